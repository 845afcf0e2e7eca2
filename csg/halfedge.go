package csg

import (
	"cmp"
	"slices"
)

// none stands for no vertex, halfedge or triangle.
const none = -1

// A surface is a set of triangles that know their neighbours.
// Halfedge 3t+i of triangle t runs from its corner i to the next.
type surface struct {
	points []vec
	from   []int32 // the vertex at the start of each halfedge; none in a deleted triangle
	twin   []int32 // the halfedge that runs the other way along the same edge
}

func next(h int32) int32 {
	if uint32(h)%3 == 2 {
		return h - 2
	}
	return h + 1
}

func prev(h int32) int32 {
	if uint32(h)%3 == 0 {
		return h + 2
	}
	return h - 1
}

func triangleOf(h int32) int32 { return int32(uint32(h) / 3) }

func (s *surface) triangles() int32 { return int32(len(s.from) / 3) }
func (s *surface) to(h int32) int32 { return s.from[next(h)] }
func (s *surface) glue(h, g int32)  { s.twin[h], s.twin[g] = g, h }

// around returns the next halfedge out of the same vertex, counter-clockwise.
func (s *surface) around(h int32) int32 { return s.twin[prev(h)] }

// corners returns where the corners of triangle t lie, given where the vertices do.
func (s *surface) corners(points []vec, t int32) (a, b, c vec) {
	from := s.from[3*t : 3*t+3]
	return points[from[0]], points[from[1]], points[from[2]]
}

func (s *surface) triangle(points []vec, t int32) [3]vec {
	a, b, c := s.corners(points, t)
	return [3]vec{a, b, c}
}

// A matcher finds the twins of halfedges.
type matcher struct {
	first, later []int32 // for each vertex, a list of the halfedges whose lower end it is
	seen         []sighting
	bucket       []int32

	// crowded lists an end of each edge that has more than two triangles.
	crowded []int32
}

// A sighting is the last halfedge found between a vertex and a lower one.
type sighting struct{ lower, halfedge int32 }

// match gives a twin to each halfedge that has none. It returns a halfedge for which
// there is none to give, or none if the surface is closed.
func (m *matcher) match(s *surface) int32 {
	m.first = filled(m.first, len(s.points), none)
	m.seen = filled(m.seen, len(s.points), sighting{none, none})
	m.later = resized(m.later, len(s.from))
	m.crowded = m.crowded[:0]
	for h := range int32(len(s.from)) {
		if s.twin[h] == none {
			lower := min(s.from[h], s.to(h))
			m.later[h], m.first[lower] = m.first[lower], h
		}
	}
	for v := range int32(len(s.points)) {
		if m.first[v] != none && !m.matchPairs(s, v) {
			if h := m.matchCrowds(s, v); h != none {
				return h
			}
			m.crowded = append(m.crowded, v)
		}
	}
	return none
}

// matchPairs matches the halfedges listed at v, and reports whether each edge had just two.
func (m *matcher) matchPairs(s *surface, v int32) bool {
	waiting := 0
	for h := m.first[v]; h != none; h = m.later[h] {
		seen := &m.seen[s.from[h]^s.to(h)^v]
		switch {
		case seen.lower != v:
			*seen = sighting{v, h}
			waiting++
		case seen.halfedge == none || s.from[seen.halfedge] == s.from[h]:
			return false
		default:
			s.glue(h, seen.halfedge)
			seen.halfedge = none
			waiting--
		}
	}
	return waiting == 0
}

// matchCrowds is like matchPairs for edges of any number of triangles, and returns as match does.
func (m *matcher) matchCrowds(s *surface, v int32) int32 {
	m.bucket = m.bucket[:0]
	for h := m.first[v]; h != none; h = m.later[h] {
		m.bucket = append(m.bucket, h)
	}
	higher := func(h int32) int32 { return s.from[h] ^ s.to(h) ^ v }
	slices.SortFunc(m.bucket, func(h, g int32) int {
		return cmp.Or(cmp.Compare(higher(h), higher(g)), cmp.Compare(s.from[h], s.from[g]), cmp.Compare(h, g))
	})
	for rest := m.bucket; len(rest) > 0; {
		n, outward := 0, 0
		for ; n < len(rest) && higher(rest[n]) == higher(rest[0]); n++ {
			if s.from[rest[n]] == v {
				outward++
			}
		}
		if 2*outward != n {
			return rest[0]
		}
		for i, h := range rest[:outward] {
			s.glue(h, rest[outward+i])
		}
		rest = rest[n:]
	}
	return none
}
