package csg

import (
	"fmt"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/mesh"
)

// A vec is a [mesh.Vec3] as a struct, which the compiler keeps in registers.
// It never does so for an array.
type vec struct{ x, y, z float64 }

func vecOf(p mesh.Vec3) vec    { return vec{p[0], p[1], p[2]} }
func (v vec) array() mesh.Vec3 { return mesh.Vec3{v.x, v.y, v.z} }
func (v vec) String() string   { return fmt.Sprintf("(%.9g, %.9g, %.9g)", v.x, v.y, v.z) }

func (v vec) add(w vec) vec       { return vec{v.x + w.x, v.y + w.y, v.z + w.z} }
func (v vec) sub(w vec) vec       { return vec{v.x - w.x, v.y - w.y, v.z - w.z} }
func (v vec) scale(k float64) vec { return vec{float64(v.x * k), float64(v.y * k), float64(v.z * k)} }
func (v vec) dot(w vec) float64   { return float64(v.x*w.x) + float64(v.y*w.y) + float64(v.z*w.z) }
func (v vec) square() float64     { return v.dot(v) }
func (v vec) length() float64     { return math.Sqrt(v.dot(v)) }

func (v vec) cross(w vec) vec {
	return vec{
		float64(v.y*w.z) - float64(v.z*w.y),
		float64(v.z*w.x) - float64(v.x*w.z),
		float64(v.x*w.y) - float64(v.y*w.x),
	}
}

// taxicab returns the sum of the sizes of v's parts, which is no less than its length.
func (v vec) taxicab() float64 { return math.Abs(v.x) + math.Abs(v.y) + math.Abs(v.z) }

// greater and lesser are max and min without their costly care for NaN and −0.
func greater(a, b float64) float64 {
	if a > b {
		return a
	}
	return b
}

func lesser(a, b float64) float64 {
	if a < b {
		return a
	}
	return b
}

// A box is closed and axis-aligned.
type box struct{ lo, hi vec }

// noBox returns the box that holds nothing.
func noBox() box {
	far := math.Inf(1)
	return box{vec{far, far, far}, vec{-far, -far, -far}}
}

func lowest(a, b vec) vec  { return vec{lesser(a.x, b.x), lesser(a.y, b.y), lesser(a.z, b.z)} }
func highest(a, b vec) vec { return vec{greater(a.x, b.x), greater(a.y, b.y), greater(a.z, b.z)} }

func (b *box) include(p vec) { b.lo, b.hi = lowest(b.lo, p), highest(b.hi, p) }

func (b *box) cover(c *box) {
	b.lo = lowest(b.lo, c.lo)
	b.hi = highest(b.hi, c.hi)
}

func (b *box) overlaps(c *box) bool {
	return b.lo.x <= c.hi.x && c.lo.x <= b.hi.x && b.lo.y <= c.hi.y && c.lo.y <= b.hi.y &&
		b.lo.z <= c.hi.z && c.lo.z <= b.hi.z
}

func (b *box) holds(c *box) bool { return lowest(b.lo, c.lo) == b.lo && highest(b.hi, c.hi) == b.hi }

func (b *box) padded(by float64) box {
	margin := vec{1, 1, 1}.scale(by)
	return box{b.lo.sub(margin), b.hi.add(margin)}
}

// width returns the length of the longest side, or zero for the box that holds nothing.
func (b *box) width() float64 {
	size := b.hi.sub(b.lo)
	return greater(greater(size.x, size.y), greater(size.z, 0))
}

// reach returns the size of the largest coordinate, or zero for the box that holds nothing.
func (b *box) reach() float64 {
	far := highest(b.hi, b.lo.scale(-1))
	return greater(greater(far.x, far.y), greater(far.z, 0))
}

// resized returns a slice of n stale values, in the memory of s if they fit.
func resized[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

// filled is like resized, with every element set to value.
func filled[T any](s []T, n int, value T) []T {
	s = resized(s, n)
	for i := range s {
		s[i] = value
	}
	return s
}
