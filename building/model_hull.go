package building

import (
	"slices"

	"github.com/worldsmith-go/worldsmith/building/internal/roof"
	"github.com/worldsmith-go/worldsmith/building/internal/solid"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// addBlocks builds detail 2: a block for each run of floors that have one outline.
func (m *modeller) addBlocks(root *mesh.Node) error {
	low := m.Floors[0].Level
	for i := range m.Floors {
		f := &m.Floors[i]
		if i+1 < len(m.Floors) && !m.stepsBack(i) {
			continue
		}
		high := f.Level + f.Height + m.Slab
		block, err := solid.Walls(f.Outline, nil, low, high, m.finish(m.Outside.Facade), m.lid(i))
		if err != nil {
			return err
		}
		addMesh(root, "walls", m.mapped(block))
		low = high
	}
	return m.addEnds(root)
}

// addFacades builds detail 1: solid floors with a niche for each door and window.
func (m *modeller) addFacades(root *mesh.Node) error {
	var (
		shell *mesh.Mesh
		last  []Opening
	)
	for i := range m.Floors {
		f := &m.Floors[i]
		openings := outerOpenings(f)
		if i <= 1 || m.stepsBack(i-1) || m.stepsBack(i) || f.Height != m.Floors[i-1].Height || !slices.Equal(openings, last) {
			var err error
			if shell, err = m.shell(i, openings, f.Height+m.Slab); err != nil {
				return err
			}
			shell.Append(m.fromAtlas(m.band(i, f.Height+m.Slab)), m.fromAtlas(m.dressing(i, openings)))
		}
		node := m.floorNode(i)
		node.Mesh, last = shell, openings
		root.Add(node)
	}
	return m.addEnds(root)
}

// outerOpenings returns the openings that are seen from outside, without the rooms that they lead to.
func outerOpenings(f *Floor) []Opening {
	outer := make([]Opening, 0, len(f.Openings))
	for _, o := range f.Openings {
		if o.Rooms[1] == NoRoom {
			o.Rooms[0] = NoRoom
			outer = append(outer, o)
		}
	}
	return outer
}

// shell returns floor i as a solid block with niches.
func (m *modeller) shell(i int, openings []Opening, height float64) (*mesh.Mesh, error) {
	block, err := solid.Walls(m.Floors[i].Outline, nil, 0, height, m.finish(m.Outside.Facade), m.lid(i))
	if err != nil || m.collision {
		return block, err
	}
	return m.cut(m.mapped(block), i, openings, m.niche), nil
}

// stepsBack reports whether the floor above floor i has another outline.
func (m *modeller) stepsBack(i int) bool {
	return i+1 < len(m.Floors) && !equalPolygons(m.Floors[i].Outline, m.Floors[i+1].Outline)
}

func equalPolygons(p, q polygon.Polygon) bool {
	return slices.Equal(p.Outer, q.Outer) && slices.EqualFunc(p.Holes, q.Holes, slices.Equal)
}

// lid returns the material on top of the slab over floor i. Where it is hidden it is
// the facade's, so that the mesh needs no other.
func (m *modeller) lid(i int) *mesh.Material {
	if m.stepsBack(i) {
		return m.finish(m.Outside.Floor)
	}
	return m.finish(m.Outside.Facade)
}

// plinth returns the material below the first floor. A raised part has none of its own.
func (m *modeller) plinth() *mesh.Material {
	if len(m.Entrances) == 0 && m.Floors[0].Level-m.Base < m.Slab+1e-6 {
		return m.finish(m.Outside.Facade)
	}
	return m.painted(plinthPaint)
}

// addEnds puts a plinth with its steps under solid floors, and a roof on them.
func (m *modeller) addEnds(root *mesh.Node) error {
	base := m.steps(0)
	if first := &m.Floors[0]; m.Base < first.Level {
		plinth, err := solid.Walls(first.Outline, nil, m.Base, first.Level, m.plinth(), m.plinth())
		if err != nil {
			return err
		}
		plinth.Append(base)
		base = plinth
	}
	addMesh(root, "plinth", m.mapped(base))
	root.Add(m.roof())
	return nil
}

// roof returns the node of the roof. If none can be built, the last slab is left bare.
func (m *modeller) roof() *mesh.Node {
	node := &mesh.Node{Name: "roof", Extras: map[string]any{"kind": "roof"}}
	spec := roof.Spec{
		Shape: roof.Shape(m.Roof.Shape), Base: m.Eaves(), Height: m.Roof.Height, Eaves: m.Roof.Overhang,
		Direction: m.Roof.Direction, Across: m.Roof.Across,
		Covering: m.finish(m.Outside.Roof), Wall: m.finish(m.Outside.Facade), Soffit: m.painted(soffitPaint),
	}
	for _, wall := range m.PartyWalls {
		if wall.Top >= spec.Base {
			spec.PartyWalls = append(spec.PartyWalls, polygon.Path{wall.From, wall.To})
		}
	}
	if m.Use == House || m.Use == Flats || m.Use == ShopAndFlats {
		const heated, most = 110, 6 // m² for each chimney
		spec.Chimneys = int(min(m.Floors[len(m.Floors)-1].Outline.Area()/heated+0.8, most))
	}
	if m.detail == 2 {
		spec.Soffit = spec.Wall
	}
	built, err := roof.Build(m.Floors[len(m.Floors)-1].Outline, spec)
	if err != nil {
		m.warn("the %v roof is left out: %v", m.Roof.Shape, err)
		return node
	}
	if built.Fallback != "" {
		m.warn("the roof is %v, not %v: %s", RoofShape(built.Shape), m.Roof.Shape, built.Fallback)
	}
	node.Mesh, node.Extras["shape"] = built.Mesh, RoofShape(built.Shape).String()
	if m.detail == 2 {
		node.Mesh.Paint(node.Mesh.Material) // merges the two slots that have one material
	}
	if m.plain {
		node.Mesh.UVs = mesh.Attribute[mesh.Vec2]{}
	}
	return node
}
