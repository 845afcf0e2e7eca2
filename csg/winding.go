package csg

import "math"

// unknown marks a winding number that has not been found yet.
const unknown = math.MinInt32

// wind finds how many times the other operand encloses each vertex of a side. One ray
// settles it for a vertex of each shell, and the crossings carry it along the edges.
func (k *kernel) wind(side int) {
	s := &k.sides[side]
	s.winding = filled(s.winding, len(s.points), unknown)
	s.rays = 0
	for i := range s.shells.list {
		triangles := s.shells.list[i].triangles
		if seed := s.from[3*triangles[0]]; s.winding[seed] == unknown {
			s.winding[seed] = k.castRay(side, s.nudged[seed])
		}
		for _, t := range triangles {
			h := 3 * t
			for s.winding[s.from[h]] == unknown {
				h++
			}
			for range 2 {
				if to := s.to(h); s.winding[to] == unknown {
					s.winding[to] = s.winding[s.from[h]] + k.stepsAlong(s, h)
				}
				h = next(h)
			}
		}
	}
}

// stepsAlong returns how much the winding number rises along a halfedge.
func (k *kernel) stepsAlong(s *operand, h int32) int32 {
	sum := int32(0)
	for c := s.crossed[min(h, s.twin[h])]; c != none; c = k.crossings[c].later {
		sum += int32(k.crossings[c].step)
	}
	if s.twin[h] < h {
		return -sum
	}
	return sum
}

// raysBeforeTree is how many rays are tried on every triangle before a tree pays for itself.
const raysBeforeTree = 8

// castRay returns how many times the other operand encloses p, a point of the given side.
func (k *kernel) castRay(side int, p vec) int32 {
	s, other := &k.sides[side], &k.sides[1-side]
	pad := maxNudge * k.epsilon
	bounds := other.bounds.padded(pad)
	if !bounds.overlaps(&box{p, p}) {
		return 0
	}
	m := [2]motion{still, moving}[side]
	r := bounds.wayOut(p)
	if s.rays++; s.rays <= raysBeforeTree {
		s.tree.plant(&other.surface, pad, r.bounds())
	} else if s.rays == raysBeforeTree+1 {
		s.tree.plant(&other.surface, pad, bounds)
	}
	return other.enclosures(&s.tree, other.nudged, r, m)
}

// A ray runs along an axis.
type ray struct{ from, to vec }

func (r ray) bounds() box { return box{lowest(r.from, r.to), highest(r.from, r.to)} }

// wayOut returns a ray that leaves the box from p through the nearest side. Along one fixed
// axis, each ray out of a row of solids could have all the others in its way.
func (b *box) wayOut(p vec) ray {
	below, above, far := p.sub(b.lo).array(), b.hi.sub(p).array(), b.padded(b.width())
	to, least := p.array(), math.Inf(1)
	for axis := range to {
		if gap := lesser(below[axis], above[axis]); gap < least {
			to, least = p.array(), gap
			if to[axis] = far.hi.array()[axis]; below[axis] < above[axis] {
				to[axis] = far.lo.array()[axis]
			}
		}
	}
	return ray{p, vecOf(to)}
}

// enclosures returns how many times the surface, with its vertices at points, encloses
// the start of a ray that ends outside it. The motion is the ray's.
func (s *surface) enclosures(t *tree, points []vec, r ray, m motion) int32 {
	count, bounds := 0, r.bounds()
	t.search(&bounds, func(i int32) {
		corners := s.triangle(points, i)
		count -= pierces(&corners, r.from, r.to, m)
	})
	return int32(count)
}
