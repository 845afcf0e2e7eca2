package dungeon

import (
	"fmt"
	"image/color"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/option"
	"github.com/worldsmith-go/worldsmith/internal/texture"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

const (
	slab          = 0.3 // metres: the thickness of a floor or a ceiling
	maxModelCells = 1 << 20
)

// A ModelOption changes what [Dungeon.Model] builds.
type ModelOption func(*modelConfig) error

type modelConfig struct{ ceilings, plain, bare bool }

// WithCeilings roofs every level. Without it a level is open above, to be seen into.
func WithCeilings() ModelOption {
	return func(c *modelConfig) error {
		c.ceilings = true
		return nil
	}
}

// WithoutTextures gives the materials plain colours, which is quicker and makes smaller files.
func WithoutTextures() ModelOption {
	return func(c *modelConfig) error {
		c.plain = true
		return nil
	}
}

// WithoutDecoration leaves out mouldings, torches and dripstones, and makes pillars square,
// for a game that brings its own or for a collision mesh.
func WithoutDecoration() ModelOption {
	return func(c *modelConfig) error {
		c.bare = true
		return nil
	}
}

// A palette holds a model's materials.
type palette struct {
	masonry, trim, rock, flags, cobbles, earth, wood, dressed, iron, gold, core *mesh.Material
}

func (d *Dungeon) palette(plain bool) palette {
	material := func(name string, draw func(uint32) *mesh.Material, rgb uint32, used bool) *mesh.Material {
		if plain || !used {
			return mesh.Matt(name, rgb)
		}
		return draw(rgb)
	}
	natural := d.Method.natural()
	p := palette{
		masonry: material("stone", texture.Stone, 0xb9b2a4, true),
		flags:   material("flagstones", texture.Flagstones, 0xd2c3a5, true),
		wood:    material("planks", texture.Planks, 0x9a6a3e, true),
		cobbles: material("cobbles", texture.Cobbles, 0xa9a08f, !natural),
		rock:    material("rock", texture.Rock, 0x9c9184, natural),
		earth:   material("earth", texture.Earth, 0xc2a982, natural),
		dressed: material("dressed stone", texture.Plaster, 0xaaa294, true),
		gold:    &mesh.Material{Name: "gold", Colour: goalInk, Roughness: 0.4, Metallic: 0.3},
		iron:    mesh.Matt("iron", 0x3a3b40),
		core:    mesh.Matt("wall core", 0x4a4642),
	}
	trim := *p.masonry
	trim.Name, trim.Colour = "trim", color.NRGBA{R: 0xe2, G: 0xd9, B: 0xc6, A: 0xff}
	p.trim = &trim
	return p
}

// A modeller builds one model. It keeps the first error, so that its steps read as a list.
type modeller struct {
	*Dungeon
	modelConfig
	palette
	err error
}

// Model builds the dungeon as a scene, in the space of [Dungeon.Position]. Its root has the
// extra "kind": "dungeon", and a child for each level, with floors, walls, door frames and
// stairs as closed solids. Nodes of the kinds "door", "key" and "torch" can be moved or lit,
// and empty nodes mark the start (of kind "entrance"), the "goal", each "room" and each "spawn".
func (d *Dungeon) Model(opts ...ModelOption) (*mesh.Node, error) {
	m := &modeller{Dungeon: d}
	if err := option.Apply("dungeon", &m.modelConfig, opts); err != nil {
		return nil, err
	}
	if err := d.checkShape(); err != nil {
		return nil, err
	}
	if open := d.countTiles(Tile.Walkable); open > maxModelCells {
		return nil, fault.Limitf("dungeon: a model of %d open cells is past the limit of %d", open, maxModelCells)
	}
	m.palette = d.palette(m.plain)
	root := &mesh.Node{Name: "dungeon", Extras: map[string]any{"kind": "dungeon", "method": d.Method.String(), "cellSize": d.CellSize}}
	for i := range d.Levels {
		root.Add(m.level(i))
	}
	m.addStairs(root.Children)
	m.addDoors(root.Children)
	m.addMarkers(root.Children)
	if !m.bare {
		m.decorate(root.Children)
	}
	if m.err != nil {
		return nil, fmt.Errorf("dungeon: building the model: %w", m.err)
	}
	return root, nil
}

func (m *modeller) check(err error) {
	if m.err == nil {
		m.err = err
	}
}

// headroom is the height of the walls above the floor.
func (m *modeller) headroom() float64 {
	if m.ceilings {
		return m.LevelHeight - 2*slab
	}
	return m.LevelHeight - slab
}

func (m *modeller) level(level int) *mesh.Node {
	node := &mesh.Node{Name: fmt.Sprintf("level %d", level), Extras: map[string]any{"kind": "level", "level": level}}
	add := func(name string, solid *mesh.Mesh) {
		if len(solid.Triangles) > 0 {
			node.Add(&mesh.Node{Name: fmt.Sprintf("%s %d", name, level), Mesh: solid})
		}
	}
	ground, floors := m.floorHeight(level), &mesh.Mesh{}
	for _, material := range []*mesh.Material{m.flags, m.cobbles, m.earth} {
		shape := m.shape(level, func(c Cell, t Tile) bool { return m.floorMaterial(c, t) == material })
		floors.Append(m.prism(shape, ground-slab, ground, material))
	}
	add("floor", floors)
	add("walls", m.walls(level))
	if top := ground + m.headroom(); m.ceilings {
		material := m.masonry
		if m.Method.natural() {
			material = m.rock
		}
		add("ceiling", m.prism(m.shape(level, func(_ Cell, t Tile) bool { return t != TileRock && t != TileStairsUp }), top, top+slab, material))
	}
	return node
}

func (m *modeller) floorMaterial(c Cell, t Tile) *mesh.Material {
	switch {
	case m.pillar(c):
		return m.flags
	case !t.Walkable() || t == TileStairsDown:
		return nil
	case !m.built(c):
		return m.earth
	case t == TileCorridor && !m.Method.natural():
		return m.cobbles
	}
	return m.flags
}

// prism extrudes a shape, which may be empty.
func (m *modeller) prism(shape polygon.Set, bottom, top float64, material *mesh.Material) *mesh.Mesh {
	solid, err := mesh.Extrude(shape, bottom, top)
	if m.check(err); err != nil {
		return &mesh.Mesh{}
	}
	solid.SetMaterial(material)
	solid.ProjectUVs()
	return solid
}
