package csg

import (
	"image/color"
	"math"

	"github.com/worldsmith-go/worldsmith/mesh"
)

// looks carries the operands' materials and attributes over to the result. Each of its
// triangles has a source: a triangle of an operand, in whose plane it lies, and whose
// attributes extend over that plane as linear functions.
type looks struct {
	sides    [2]*operand
	painted  bool // some triangle may have a material
	channels []carrier
	scratch  [2]source
}

// A carrier is a channel of any type.
type carrier interface {
	agree(base, other *source) bool
	apply(l *looks, m *mesh.Mesh, sources []int32)
}

// A source is a triangle of an operand.
type source struct {
	side     *operand
	triangle int // as the operand's mesh numbers it
	corners  [3]vec
	normal   vec
	size     float64 // the squared length of normal
}

func newLooks(a, b *operand) *looks {
	l := &looks{sides: [2]*operand{a, b}, painted: len(a.mesh.Materials)+len(b.mesh.Materials) > 0}
	if a.mesh.Normals.Present() || b.mesh.Normals.Present() {
		l.channels = append(l.channels, normalChannel())
	}
	if a.mesh.UVs.Present() || b.mesh.UVs.Present() {
		a.mesh, b.mesh = withUVs(a.mesh), withUVs(b.mesh)
		l.channels = append(l.channels, uvChannel())
	}
	if a.mesh.Colours.Present() || b.mesh.Colours.Present() {
		l.channels = append(l.channels, colourChannel())
	}
	return l
}

// withUVs returns m, or if it has no UVs a shallow copy with UVs in metres.
func withUVs(m *mesh.Mesh) *mesh.Mesh {
	if m.UVs.Present() {
		return m
	}
	shallow := *m
	shallow.UVs = mesh.Attribute[mesh.Vec2]{}
	shallow.ProjectUVs()
	return &shallow
}

// locate returns the operand that a source belongs to, and its number there.
func (l *looks) locate(id int32) (*operand, int32) {
	if b := l.sides[1]; id >= b.firstTriangle {
		return b, id - b.firstTriangle
	}
	return l.sides[0], id
}

func (l *looks) material(id int32) *mesh.Material {
	side, t := l.locate(id)
	return side.mesh.Material(side.origin(t))
}

func (l *looks) load(s *source, id int32) {
	side, t := l.locate(id)
	a, b, c := side.corners(side.points, t)
	s.side, s.triangle = side, side.origin(t)
	s.corners[0], s.corners[1], s.corners[2] = a, b, c
	s.normal = b.sub(a).cross(c.sub(a))
	s.size = s.normal.square()
}

// weights returns the shares of the source's second and third corners in a point of its plane.
func (s *source) weights(p vec) (float64, float64) {
	if s.size == 0 {
		return 0, 0
	}
	a := s.corners[0]
	p = p.sub(a)
	return p.cross(s.corners[2].sub(a)).dot(s.normal) / s.size, s.corners[1].sub(a).cross(p).dot(s.normal) / s.size
}

// same reports whether two sources in one plane would make it look the same.
func (l *looks) same(i, j int32) bool {
	if i == j {
		return true
	}
	if l.painted && l.material(i) != l.material(j) {
		return false
	}
	if len(l.channels) == 0 {
		return true
	}
	base, other := &l.scratch[0], &l.scratch[1]
	l.load(base, i)
	l.load(other, j)
	if other.size > base.size {
		base, other = other, base
	}
	for _, c := range l.channels {
		if !c.agree(base, other) {
			return false
		}
	}
	return true
}

// apply gives the triangles of m the looks of their sources.
func (l *looks) apply(m *mesh.Mesh, sources []int32) {
	if l.painted {
		m.Paint(func(t int) *mesh.Material { return l.material(sources[t]) })
	}
	for _, c := range l.channels {
		c.apply(l, m, sources)
	}
}

func normalChannel() *channel[mesh.Vec3] {
	return &channel[mesh.Vec3]{
		of:     func(m *mesh.Mesh) *mesh.Attribute[mesh.Vec3] { return &m.Normals },
		absent: (*source).unitNormal,
		invert: func(n mesh.Vec3) mesh.Vec3 { return mesh.Vec3{}.Sub(n) },
		lift:   func(n mesh.Vec3) sample { return sample{n[0], n[1], n[2], 0} },
		lower: func(s sample, from *source) mesh.Vec3 {
			if n := (mesh.Vec3{s.a, s.b, s.c}).Unit(); n != (mesh.Vec3{}) {
				return n
			}
			return from.unitNormal()
		},
		slack: 1e-6,
	}
}

// unitNormal returns the way that the source faces, or up if it has no area.
func (s *source) unitNormal() mesh.Vec3 {
	if s.size == 0 {
		return mesh.Vec3{0, 1, 0}
	}
	return s.normal.array().Unit()
}

func uvChannel() *channel[mesh.Vec2] {
	return &channel[mesh.Vec2]{
		of:    func(m *mesh.Mesh) *mesh.Attribute[mesh.Vec2] { return &m.UVs },
		lift:  func(uv mesh.Vec2) sample { return sample{a: uv[0], b: uv[1]} },
		lower: func(s sample, _ *source) mesh.Vec2 { return mesh.Vec2{s.a, s.b} },
		slack: 1e-7,
	}
}

func colourChannel() *channel[color.NRGBA] {
	level := func(v float64) uint8 { return uint8(lesser(greater(math.Floor(v+0.5), 0), 255)) }
	return &channel[color.NRGBA]{
		of:     func(m *mesh.Mesh) *mesh.Attribute[color.NRGBA] { return &m.Colours },
		absent: func(*source) color.NRGBA { return color.NRGBA{255, 255, 255, 255} },
		lift: func(c color.NRGBA) sample {
			return sample{float64(c.R), float64(c.G), float64(c.B), float64(c.A)}
		},
		lower: func(s sample, _ *source) color.NRGBA {
			return color.NRGBA{level(s.a), level(s.b), level(s.c), level(s.d)}
		},
		slack: 0.5,
	}
}
