package polygon

import "math"

// A halfedgeMesh is a triangulation whose inner sides can be flipped.
type halfedgeMesh struct {
	points    []Point
	halfedges []halfedge // three to a triangle
	suspects  []int32
}

type halfedge struct{ from, twin int32 } // the twin is noEdge on the outline

// flipsPerHalfedge bounds the work: a few shapes would need a number of flips that grows as their square.
const flipsPerHalfedge = 16

func (m *halfedgeMesh) reset(points []Point) {
	m.points, m.halfedges, m.suspects = points, m.halfedges[:0], m.suspects[:0]
}

func (m *halfedgeMesh) addHalfedge(from, twin int32) int32 {
	h := int32(len(m.halfedges))
	m.halfedges = append(m.halfedges, halfedge{from, twin})
	if twin != noEdge {
		m.halfedges[twin].twin = h
	}
	return h
}

// flipTowardDelaunay applies Lawson's flips to sides that clearly fail the circle test.
func (m *halfedgeMesh) flipTowardDelaunay() {
	budget := flipsPerHalfedge * len(m.halfedges)
	for start := range m.halfedges {
		if m.halfedges[start].twin < int32(start) {
			continue
		}
		suspects := append(m.suspects[:0], int32(start))
		for len(suspects) > 0 && budget > 0 {
			h := suspects[len(suspects)-1]
			suspects = suspects[:len(suspects)-1]
			if twin := m.halfedges[h].twin; twin != noEdge && m.flip(h, twin) {
				suspects = append(suspects, h, twin, nextSide(h), nextSide(twin))
				budget--
			}
		}
		m.suspects = suspects
	}
}

// flip turns the side between the triangles abc and bad into cd, if d is in the circle through abc.
func (m *halfedgeMesh) flip(ab, ba int32) bool {
	h := m.halfedges
	ca, db := nextSide(nextSide(ab)), nextSide(nextSide(ba))
	if !clearlyInCircle(m.points[h[ab].from], m.points[h[ba].from], m.points[h[ca].from], m.points[h[db].from]) {
		return false
	}
	h[ab], h[ba] = h[db], h[ca]
	h[ca].twin, h[db].twin = db, ca
	for _, moved := range [2]int32{ab, ba} {
		if twin := h[moved].twin; twin != noEdge {
			h[twin].twin = moved
		}
	}
	return true
}

func nextSide(h int32) int32 {
	if h%3 == 2 {
		return h - 2
	}
	return h + 1
}

// clearlyInCircle reports whether d is inside the circle through the positive triangle abc,
// by far more than rounding could account for. It leaves the corners of a rectangle alone.
func clearlyInCircle(a, b, c, d Point) bool {
	a, b, c = a.Sub(d), b.Sub(d), c.Sub(d)
	aa, bb, cc := a.Dot(a), b.Dot(b), c.Dot(c)
	det := float64(aa*b.Cross(c)) + float64(bb*c.Cross(a)) + float64(cc*a.Cross(b))
	if det < 0x1p-900 { // which may be underflow
		return false
	}
	size := func(p, q Point) float64 { return math.Abs(float64(p.X*q.Y)) + math.Abs(float64(p.Y*q.X)) }
	return det > 0x1p-40*(float64(aa*size(b, c))+float64(bb*size(c, a))+float64(cc*size(a, b)))
}
