package roof

import (
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// The indices of a roof's materials.
const (
	covering uint32 = iota
	wall
	soffit
)

// A body lifts a plan into a mesh, as sheets at several layers and upright bands between them.
type body struct {
	*site
	plan *plan
	mesh *mesh.Mesh
}

// A layer is a copy of the plan's points at some height above the base. They enter the mesh as they are used.
type layer struct {
	height    func(point int) float64
	positions []uint32 // 1 + the index in the mesh, or 0
}

func (s *site) newBody(p *plan) *body {
	points, triangles := 3*len(p.points), 5*len(p.points)
	return &body{s, p, &mesh.Mesh{
		Positions: make([]mesh.Vec3, 0, points), Triangles: make([][3]uint32, 0, triangles),
		UVs:       mesh.Attribute[mesh.Vec2]{Values: make([]mesh.Vec2, 0, 3*triangles), Index: make([][3]uint32, 0, triangles)},
		Materials: []*mesh.Material{s.Covering, s.Wall, s.Soffit}, MaterialIndex: make([]uint32, 0, triangles),
	}}
}

func (s *body) layer(height func(point int) float64) *layer {
	return &layer{height, make([]uint32, len(s.plan.points))}
}

func (s *body) level(height float64) *layer { return s.layer(func(int) float64 { return height }) }

func (s *body) position(l *layer, point int) uint32 {
	if l.positions[point] == 0 {
		s.mesh.Positions = append(s.mesh.Positions, mesh.Lift(s.plan.points[point].Add(s.origin), s.Base+l.height(point)))
		l.positions[point] = uint32(len(s.mesh.Positions))
	}
	return l.positions[point] - 1
}

func (s *body) add(material uint32, corners [3]uint32, uvs [3]mesh.Vec2) {
	m, first := s.mesh, uint32(len(s.mesh.UVs.Values))
	m.Triangles, m.MaterialIndex = append(m.Triangles, corners), append(m.MaterialIndex, material)
	m.UVs.Values, m.UVs.Index = append(m.UVs.Values, uvs[:]...), append(m.UVs.Index, [3]uint32{first, first + 1, first + 2})
}

// A facing is the side from which a sheet is seen.
type facing bool

const up, down facing = true, false

func (s *body) sheet(l *layer, triangles [][3]int, f facing, material uint32, uv func(polygon.Point) mesh.Vec2) {
	for _, t := range triangles {
		if f == up {
			t[1], t[2] = t[2], t[1]
		}
		s.add(material, [3]uint32{s.position(l, t[0]), s.position(l, t[1]), s.position(l, t[2])},
			[3]mesh.Vec2{uv(s.plan.points[t[0]]), uv(s.plan.points[t[1]]), uv(s.plan.points[t[2]])})
	}
}

func planUV(p polygon.Point) mesh.Vec2 { return mesh.Vec2{p.X, p.Y} }

// band stands a wall on a border, facing out.
func (s *body) band(b border, low, high *layer, material uint32) {
	for from, to := range b {
		if to == offBorder {
			continue
		}
		// Seen from outside, to is on the left.
		right := s.plan.points[from].Sub(s.plan.points[to]).Unit()
		uv := func(l *layer, point int) mesh.Vec2 {
			return mesh.Vec2{right.Dot(s.plan.points[point]), -s.Base - l.height(point)}
		}
		s.add(material, [3]uint32{s.position(low, to), s.position(low, from), s.position(high, from)},
			[3]mesh.Vec2{uv(low, to), uv(low, from), uv(high, from)})
		s.add(material, [3]uint32{s.position(low, to), s.position(high, from), s.position(high, to)},
			[3]mesh.Vec2{uv(low, to), uv(high, from), uv(high, to)})
	}
}
