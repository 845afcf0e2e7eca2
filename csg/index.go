package csg

import (
	"math"

	"github.com/worldsmith-go/worldsmith/internal/portable"
	"github.com/worldsmith-go/worldsmith/mesh"
)

// An Index answers questions about one solid, each in about logarithmic time and
// without allocating. It keeps its own copy of the shape and never changes, so any
// number of goroutines may share it. The zero value is an empty solid.
type Index struct {
	solid solid
	tree  tree
}

// A Hit is a point on the surface of a solid.
type Hit struct {
	Point    mesh.Vec3
	Normal   mesh.Vec3 // of the triangle: outward, and of length one unless it has no area
	Distance float64   // from the point that was asked about
	Triangle int       // as the indexed mesh numbers it
}

// NewIndex indexes the solid that m bounds.
func NewIndex(m *mesh.Mesh) (*Index, error) {
	x := new(Index)
	s := &x.solid
	if err := s.load(m, "the mesh"); err != nil {
		return nil, err
	}
	s.mesh, s.twin, s.shells, s.matcher = nil, nil, shells{}, matcher{}
	// The margin covers the rounding of a ray's distance to a box.
	x.tree.plant(&s.surface, relativeTolerance*s.bounds.reach(), s.bounds)
	x.tree.spare = nil
	return x, nil
}

// Contains reports whether p is in the solid. The answer is exact. A point on the surface
// counts as lying just beyond it toward +x (or failing that +y, then +z), so a box is
// half-open, and solids that share a face never both contain a point of it.
func (x *Index) Contains(p mesh.Vec3) bool {
	s, at := &x.solid, vecOf(p)
	return s.bounds.overlaps(&box{at, at}) && s.enclosures(&x.tree, s.points, s.bounds.wayOut(at), moving) > 0
}

// Raycast returns the first point at which a ray passes through the surface, inward or
// outward, if that is at most reach from its origin. The direction may have any length,
// and reach may be infinite. No ray slips between two triangles. A ray whose origin or
// direction is not finite, or whose direction is zero, hits nothing.
func (x *Index) Raycast(origin, direction mesh.Vec3, reach float64) (Hit, bool) {
	const maxOrigin = 1e60 // from farther away, products could overflow
	s, from, along := &x.solid, vecOf(origin), vecOf(direction)
	longest := (&box{along, along}).reach()
	if !portable.Finite(from.x, from.y, from.z, along.x, along.y, along.z) || longest == 0 || !(reach >= 0) ||
		len(x.tree.nodes) == 0 || from.taxicab() > maxOrigin {
		return Hit{}, false
	}
	along = vec{along.x / longest, along.y / longest, along.z / longest}
	along = along.scale(1 / along.length())
	// The ray becomes a segment that ends beyond the solid.
	length := 2 * (from.sub(s.bounds.lo).taxicab() + s.bounds.hi.sub(s.bounds.lo).taxicab())
	to := from.add(along.scale(length))
	inverse := vec{1 / along.x, 1 / along.y, 1 / along.z}
	precision := noiseShare * relativeTolerance * length
	limit, best := lesser(reach, length), int32(none)
	x.tree.descend(func(b *box) float64 { return b.entry(from, inverse) }, &limit, func(t int32) {
		corners := s.triangle(s.points, t)
		if pierces(&corners, from, to, moving) == 0 {
			return
		}
		if distance := crossingShare(&corners, from, to, precision) * length; distance <= limit {
			limit, best = distance, t
		}
	})
	if best == none {
		return Hit{}, false
	}
	return x.hit(best, from.add(along.scale(limit)), limit), true
}

// entry returns how far a ray goes before it enters the box, or infinity if it never does.
// It is given the reciprocals of the parts of its unit direction.
func (b *box) entry(from, inverse vec) float64 {
	const rounding = 1 + 0x1p-48
	lo, hi := b.lo.sub(from), b.hi.sub(from)
	lo = vec{lo.x * inverse.x, lo.y * inverse.y, lo.z * inverse.z}
	hi = vec{hi.x * inverse.x, hi.y * inverse.y, hi.z * inverse.z}
	near, far := lowest(lo, hi), highest(lo, hi)
	enter := greater(greater(near.x, near.y), greater(near.z, 0))
	if enter > rounding*lesser(lesser(far.x, far.y), far.z) {
		return math.Inf(1)
	}
	return enter
}

// Nearest returns the point of the surface that is nearest to p, whether p is inside or
// outside. There is none if the solid is empty or p is not finite.
func (x *Index) Nearest(p mesh.Vec3) (Hit, bool) {
	s, at := &x.solid, vecOf(p)
	limit, best := math.MaxFloat64, int32(none)
	var point vec
	if portable.Finite(at.x, at.y, at.z) {
		gap := func(b *box) float64 { return highest(highest(b.lo.sub(at), at.sub(b.hi)), vec{}).square() }
		x.tree.descend(gap, &limit, func(t int32) {
			corners := s.triangle(s.points, t)
			if q := nearestIn(&corners, at); q.sub(at).square() < limit {
				limit, best, point = q.sub(at).square(), t, q
			}
		})
	}
	if best == none {
		return Hit{}, false
	}
	return x.hit(best, point, math.Sqrt(limit)), true
}

// nearestIn returns the point of a triangle that is nearest to p.
func nearestIn(t *[3]vec, p vec) vec {
	normal := t[1].sub(t[0]).cross(t[2].sub(t[0]))
	nearest, least := t[0], math.Inf(1)
	inside := normal.square() > 0
	for i, a := range t {
		side, toP := t[(i+1)%3].sub(a), p.sub(a)
		if side.cross(toP).dot(normal) > 0 {
			continue
		}
		inside = false
		if side.square() > 0 {
			a = a.add(side.scale(lesser(greater(side.dot(toP)/side.square(), 0), 1)))
		}
		if distance := a.sub(p).square(); distance < least {
			nearest, least = a, distance
		}
	}
	if inside {
		return p.sub(normal.scale(normal.dot(p.sub(t[0])) / normal.square()))
	}
	return nearest
}

func (x *Index) hit(t int32, p vec, distance float64) Hit {
	a, b, c := x.solid.corners(x.solid.points, t)
	return Hit{p.array(), b.sub(a).cross(c.sub(a)).array().Unit(), distance, x.solid.origin(t)}
}
