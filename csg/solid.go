package csg

import (
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/mesh"
)

// Limits on the operands.
const (
	maxTriangles = 1 << 27 // and positions; the halfedges of two operands and their pieces fit an int32
	minWidth     = 1e-20   // metres; sixth powers of lengths down to ε do not underflow
	maxSeams     = 1 << 24 // pairs of triangles that cross, of which small operands can have billions
)

// A solid is the surface of a mesh that has been found to be closed and to face outward.
type solid struct {
	surface
	mesh    *mesh.Mesh
	origins []int32 // the mesh's number for each triangle; empty if they are the same
	bounds  box
	shells  shells
	matcher matcher
}

// crowded reports whether any edge has more than two triangles.
func (s *solid) crowded() bool { return len(s.matcher.crowded) > 0 }

// mended reports whether the mesh's own indices fall short of two triangles to each edge.
func (s *solid) mended() bool {
	return s.crowded() || len(s.origins) > 0 || len(s.points) < len(s.mesh.Positions)
}

// noise returns the thickness that rounding can give to a flat shell.
func (s *solid) noise() float64 { return 0x1p-50 * s.bounds.reach() }

// origin returns the mesh's number for triangle t.
func (s *solid) origin(t int32) int {
	if len(s.origins) > 0 {
		return int(s.origins[t])
	}
	return int(t)
}

// Validate returns nil if m can be an operand, and otherwise the error that an operation would.
func Validate(m *mesh.Mesh) error {
	k := newKernel()
	defer k.release()
	return k.sides[0].load(m, "the mesh")
}

// load makes s the solid that m bounds. Errors call the mesh by the given name.
func (s *solid) load(m *mesh.Mesh, name string) error {
	switch {
	case m == nil:
		return fault.Invalidf("csg: %s is nil", name)
	case max(len(m.Triangles), len(m.Positions)) > maxTriangles:
		return fault.Limitf("csg: %s has more than %d triangles or positions", name, maxTriangles)
	}
	if err := m.Validate(); err != nil {
		return fault.Invalidf("csg: %s is malformed: %w", name, err)
	}
	s.mesh, s.origins = m, s.origins[:0]
	s.points, s.from = resized(s.points, len(m.Positions)), resized(s.from, 3*len(m.Triangles))
	for i := range m.Positions {
		p := &m.Positions[i]
		s.points[i] = vec{p[0], p[1], p[2]}
	}
	for i := range m.Triangles {
		t := &m.Triangles[i]
		s.from[3*i], s.from[3*i+1], s.from[3*i+2] = int32(t[0]), int32(t[1]), int32(t[2])
	}
	if s.findTwins() != none {
		s.weld()
		if h := s.findTwins(); h != none {
			return fault.Invalidf("csg: %s is not closed: the edge from %v to %v of triangle %d has no triangle that runs back along it",
				name, s.points[s.from[h]], s.points[s.to(h)], s.origin(triangleOf(h)))
		}
	}
	s.shells.find(&s.surface)
	s.bounds = noBox()
	for i := range s.shells.list {
		s.bounds.cover(&s.shells.list[i].bounds)
	}
	if len(m.Triangles) == 0 {
		return nil
	}
	if width := s.bounds.width(); width > 0 && width < minWidth {
		return fault.Limitf("csg: %s at %v is %g wide, less than %g", name, s.bounds.lo, width, minWidth)
	}
	return s.checkVolume(name)
}

// findTwins drops the triangles that name a vertex twice, and returns as match does.
func (s *solid) findTwins() int32 {
	kept := int32(0)
	for t := range s.triangles() {
		a, b, c := s.from[3*t], s.from[3*t+1], s.from[3*t+2]
		switch {
		case a == b || b == c || c == a:
			for i := int32(len(s.origins)); i < s.triangles(); i++ {
				s.origins = append(s.origins, i)
			}
			continue
		case kept < t:
			s.from[3*kept], s.from[3*kept+1], s.from[3*kept+2], s.origins[kept] = a, b, c, s.origins[t]
		}
		kept++
	}
	s.from = s.from[:3*kept]
	s.twin = filled(s.twin, len(s.from), none)
	return s.matcher.match(&s.surface)
}

// weld merges the vertices that lie in the same place.
func (s *solid) weld() {
	numbers := make(map[vec]int32, len(s.from)/6)
	merged := make([]int32, len(s.points))
	count := int32(0)
	for v, p := range s.points {
		number, seen := numbers[p]
		if !seen {
			number, numbers[p], s.points[count] = count, count, p
			count++
		}
		merged[v] = number
	}
	s.points = s.points[:count]
	for h, v := range s.from {
		s.from[h] = merged[v]
	}
}

// checkVolume makes sure that the surface encloses something, and faces outward.
func (s *solid) checkVolume(name string) error {
	noise := s.noise()
	if !slices.ContainsFunc(s.shells.list, func(sh shell) bool { return !sh.flat(noise) }) {
		return fault.Invalidf("csg: %s is flat: its surface at %v encloses nothing", name, vecOf(s.mesh.Corners(0)[0]))
	}
	for _, sh := range s.shells.insideOut() {
		if !sh.flat(noise) {
			return fault.Invalidf("csg: %s is inside out: the triangles of the part at %v wind clockwise seen from outside",
				name, s.points[s.from[3*sh.triangles[0]]])
		}
	}
	return nil
}
