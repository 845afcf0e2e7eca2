package heightmap

import (
	"math"

	"github.com/worldsmith-go/worldsmith/internal/portable"
)

// onSample is how near to a sample, in spacings, a point counts as lying on it, so
// that rounding in a position never lets a void next door leak in.
const onSample = 1e-7

// A span is a position along one axis: a share t of the way from sample lo to sample
// hi. On a sample, and beyond the ends, lo and hi are the same.
type span struct {
	lo, hi int
	t      float64
}

// newSpan locates u, in spacings from the first of n samples. It must not be NaN.
func newSpan(u float64, n int) span {
	if u <= 0 {
		return span{}
	}
	if u >= float64(n-1) {
		return span{lo: n - 1, hi: n - 1}
	}
	i := int(u + onSample)
	if t := u - float64(i); t > onSample {
		return span{i, i + 1, t}
	}
	return span{lo: i, hi: i}
}

// locate finds the cell of a point. It fails on an empty map and on NaN.
func (m *Map) locate(x, y float64) (sx, sy span, ok bool) {
	u, v := (x-m.Origin.X)/m.Spacing, (y-m.Origin.Y)/m.Spacing
	if len(m.Cells) == 0 || math.IsNaN(u) || math.IsNaN(v) {
		return span{}, span{}, false
	}
	return newSpan(u, m.Cols), newSpan(v, m.Rows), true
}

// corners returns the heights at the north-west, north-east, south-west and south-east of a cell.
func (m *Map) corners(sx, sy span) (nw, ne, sw, se float64) {
	north, south := sy.lo*m.Cols, sy.hi*m.Cols
	return float64(m.Cells[north+sx.lo]), float64(m.Cells[north+sx.hi]),
		float64(m.Cells[south+sx.lo]), float64(m.Cells[south+sx.hi])
}

// HeightAt interpolates bilinearly between the four samples around (x, y). Outside
// the map it gives the height of the nearest edge. It is NaN if a void has any weight.
func (m *Map) HeightAt(x, y float64) float64 {
	sx, sy, ok := m.locate(x, y)
	if !ok {
		return math.NaN()
	}
	nw, ne, sw, se := m.corners(sx, sy)
	return portable.Lerp(portable.Lerp(nw, ne, sx.t), portable.Lerp(sw, se, sx.t), sy.t)
}

// MeshHeightAt is like [Map.HeightAt] on the triangles that mesh.Terrain draws for a full
// grid, which split each cell from north-west to south-east. Stand things on it.
func (m *Map) MeshHeightAt(x, y float64) float64 {
	sx, sy, ok := m.locate(x, y)
	if !ok {
		return math.NaN()
	}
	nw, ne, sw, se := m.corners(sx, sy)
	switch {
	case sx.t > sy.t:
		return portable.Lerp(nw, ne, sx.t) + float64((se-ne)*sy.t)
	case sx.t < sy.t:
		return portable.Lerp(nw, sw, sy.t) + float64((se-sw)*sx.t)
	}
	return portable.Lerp(nw, se, sx.t)
}

// BicubicAt is like [Map.HeightAt] on a Catmull–Rom surface, which passes through the
// samples with a continuous slope and may overshoot them beside a cliff.
func (m *Map) BicubicAt(x, y float64) float64 {
	sx, sy, ok := m.locate(x, y)
	if !ok {
		return math.NaN()
	}
	along := func(y int) float64 {
		if y < 0 || y >= m.Rows {
			return math.NaN()
		}
		return catmullRom(m.sample(sx.lo-1, y), m.sample(sx.lo, y), m.sample(sx.hi, y), m.sample(sx.hi+1, y), sx.t)
	}
	return catmullRom(along(sy.lo-1), along(sy.lo), along(sy.hi), along(sy.hi+1), sy.t)
}

// sample returns the height of sample (x, y), or NaN outside the map.
func (m *Map) sample(x, y int) float64 {
	if !m.Contains(x, y) {
		return math.NaN()
	}
	return float64(m.Cells[y*m.Cols+x])
}

// catmullRom interpolates from b to c. Where a or d is NaN, the curve ends along the chord.
func catmullRom(a, b, c, d, t float64) float64 {
	chord := c - b
	start, end := float64((c-a)/2), float64((d-b)/2)
	if math.IsNaN(a) {
		start = chord
	}
	if math.IsNaN(d) {
		end = chord
	}
	bend := portable.Lerp(start-chord, chord-end, t)
	return portable.Lerp(b, c, t) + float64(t*(1-t)*bend)
}
