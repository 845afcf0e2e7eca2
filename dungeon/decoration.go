package dungeon

import (
	"fmt"
	"image/color"
	"math"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/random"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// The sizes of decoration, in metres.
const (
	skirtingDepth, skirtingHeight = 0.05, 0.4
	corniceDepth, corniceHeight   = 0.12, 0.22
	torchHeight                   = 2.2 // of the flame's foot; its bracket clears a player's head
	torchSpacing                  = 8.0
	clearHeight                   = 2.2 // under a stalactite
)

const stalagmiteShare, stalactiteShare = 0.22, 0.2 // of the cells that could have one

// props holds the meshes that all decoration shares.
type props struct{ column, torch, spikes *mesh.Mesh }

func (m *modeller) decorate(levels []*mesh.Node) {
	shared := props{m.column(), m.torch(), m.spikes()}
	for level, parent := range levels {
		node := &mesh.Node{Name: fmt.Sprintf("decoration %d", level), Extras: map[string]any{"kind": "decoration"}}
		if trim := m.mouldings(level); len(trim.Triangles) > 0 {
			node.Add(&mesh.Node{Name: "mouldings", Mesh: trim})
		}
		for p, tile := range m.Levels[level].Tiles.All() {
			switch c := (Cell{p.X, p.Y, level}); {
			case m.pillar(c):
				parent.Add(&mesh.Node{Name: "column", Mesh: shared.column, Placement: m.facing(c, South)})
			case tile != TileFloor && tile != TileCorridor:
			case m.built(c):
				m.addTorches(node, c, shared.torch)
			default:
				m.addDripstones(node, c, shared.spikes)
			}
		}
		if m.Goal.Level == level {
			inlay := m.prism(polygon.Set{star().Transform(polygon.Scaling(0.45*m.CellSize, 0.45*m.CellSize))}, 0, 0.01, m.gold)
			node.Add(&mesh.Node{Name: "inlay", Mesh: inlay, Placement: m.facing(m.Goal, South)})
		}
		parent.Add(node)
	}
}

// pillar reports whether a column takes the place of a wall that stands alone on laid floor.
func (m *modeller) pillar(c Cell) bool {
	return !m.bare && m.Tile(c) == TileWall && m.built(c.plus(East.Step())) && m.builtAround(c) == 8
}

// builtAround counts the cells of laid floor among the eight around c.
func (m *modeller) builtAround(c Cell) (n int) {
	for p := range grid.Eight.Around(c.Point()) {
		n += count(m.built(Cell{p.X, p.Y, c.Level}))
	}
	return n
}

func (m *modeller) solidWall(c Cell) bool { return m.Tile(c) == TileWall && !m.pillar(c) }

// mouldings runs a skirting and a cornice along the walls of laid floor.
func (m *modeller) mouldings(level int) *mesh.Mesh {
	floor := m.squares(level, func(c Cell, _ Tile) bool { return m.built(c) }).Transform(polygon.Scaling(m.CellSize, m.CellSize))
	if len(floor) == 0 {
		return &mesh.Mesh{}
	}
	lining := func(c Cell, _ Tile) bool { return m.solidWall(c) && m.builtAround(c) > 0 }
	walls := m.squares(level, lining).Transform(polygon.Scaling(m.CellSize, m.CellSize))
	moulding := func(depth, bottom, height float64) *mesh.Mesh {
		proud, err := polygon.Offset(walls, depth)
		m.check(err)
		strip, err := polygon.Intersect(proud, floor)
		m.check(err)
		return m.prism(strip, bottom, bottom+height, m.dressed)
	}
	const belowTop = 0.02 // so that the cornice's top does not flicker against that of a door frame
	ground := m.floorHeight(level)
	return mesh.Merge(moulding(skirtingDepth, ground, skirtingHeight), moulding(corniceDepth, ground+m.headroom()-corniceHeight-belowTop, corniceHeight))
}

// addTorches spaces torches evenly along each stretch of wall that begins at c.
// A corridor has them on one side.
func (m *modeller) addTorches(node *mesh.Node, c Cell, torch *mesh.Mesh) {
	for toward := range North + 1 {
		lined := func(d Cell) bool { return m.Tile(d) == m.Tile(c) && m.built(d) && m.solidWall(d.plus(toward.Step())) }
		if m.Tile(c) == TileCorridor && toward < West || lined(c.plus(toward.aside().Mul(-1))) {
			continue
		}
		cells := 0
		for lined(c.plus(toward.aside().Mul(cells))) {
			cells++
		}
		torches := int(math.Round(float64(cells) * m.CellSize / torchSpacing))
		along := mesh.Vec3{float64(toward.aside().X), 0, float64(toward.aside().Y)}.Scale(m.CellSize)
		onWall := m.facing(c, (toward+2)%4).Mul(mesh.Translation(mesh.Vec3{0, torchHeight, torchReach - float64(m.CellSize/2)}))
		for k := range torches {
			place := mesh.Translation(along.Scale(float64((2*k+1)*cells-torches) / float64(2*torches))).Mul(onWall)
			node.Add(&mesh.Node{Name: "torch", Mesh: torch, Placement: place, Extras: map[string]any{"kind": "torch"}})
		}
	}
}

// addDripstones may hang stalactites over c, and stand stalagmites at its wall where the cave is wide.
func (m *modeller) addDripstones(node *mesh.Node, c Cell, spikes *mesh.Mesh) {
	r := random.Seed(c.Level).Named("dripstones").At(int64(c.X), int64(c.Y)).Stream()
	add := func(name string, place mesh.Mat4, height float64) {
		girth := min(m.CellSize, 3) * r.Range(0.35, 0.6)
		place = place.Mul(mesh.Yaw(r.Range(0, 2*math.Pi))).Mul(mesh.Scaling(mesh.Vec3{girth, height * r.Range(0.35, 1), girth}))
		node.Add(&mesh.Node{Name: name, Mesh: spikes, Placement: place})
	}
	if m.ceilings && r.Chance(stalactiteShare) {
		aside := func() float64 { return float64(r.Range(-0.3, 0.3) * m.CellSize) }
		roof := m.Position(c).Add(mesh.Vec3{aside(), m.headroom(), aside()})
		add("stalactites", mesh.Axes(mesh.Vec3{1, 0, 0}, mesh.Vec3{0, -1, 0}, mesh.Vec3{0, 0, -1}, roof), min(m.headroom()-clearHeight, 3))
	}
	if room := m.RoomAt(c); room < 0 || m.Rooms[room].Centre == c || c == m.Goal || !r.Chance(stalagmiteShare) {
		return
	}
	for away := range North + 1 {
		space := cellRect(c.Point().Add(away.Step().Mul(2))).Inset(-1)
		if tiles := m.Levels[c.Level].Tiles; m.Tile(c.plus(away.Step().Mul(-1))) == TileWall && !m.square(c) && space.In(tiles.Bounds()) && all(tiles, space, TileFloor) {
			add("stalagmites", m.facing(c, away).Mul(mesh.Translation(mesh.Vec3{0, 0, -0.4 * m.CellSize})), 0.6*min(m.headroom(), 4))
			return
		}
	}
}

// turn revolves a profile, given as a radius and a height for each of its points.
func (m *modeller) turn(segments int, material *mesh.Material, profile ...float64) *mesh.Mesh {
	solid, err := mesh.Revolve(polygon.Path(figure(profile...).Outer), segments)
	if m.check(err); err != nil {
		return &mesh.Mesh{}
	}
	solid.SetMaterial(material)
	return solid
}

// column builds a round shaft between a square plinth and a square capital.
func (m *modeller) column() *mesh.Mesh {
	const block, ring = skirtingHeight, 0.12
	half, top := float64(0.36*min(m.CellSize, 4)), m.headroom()
	wide, shaft, neck := 0.92*half, 0.72*half, 0.62*half
	square := polygon.Set{oblong(-half, -half, half, half)}
	return mesh.Merge(
		m.prism(square, 0, block, m.dressed),
		m.turn(16, m.dressed, 0, block, wide, block, wide, block+ring, shaft, block+2*ring,
			neck, top-corniceHeight-3*ring, wide, top-corniceHeight-ring, wide, top-corniceHeight, 0, top-corniceHeight),
		m.prism(square, top-corniceHeight, top, m.dressed),
	)
}

// torchReach is how far a flame stands from its wall, in metres.
const torchReach = 0.2

// torch builds a sconce whose wall is behind it in z, with the foot of its flame at the origin.
func (m *modeller) torch() *mesh.Mesh {
	fire := &mesh.Material{Name: "flame", Colour: color.NRGBA{R: 0x60, G: 0x30, A: 0xff}, Emissive: color.NRGBA{R: 0xff, G: 0xa8, B: 0x28, A: 0xff}, Roughness: 1}
	return mesh.Merge(
		m.panel(oblong(-0.07, -0.36, 0.07, -0.02), -torchReach, 0.02-torchReach, m.iron),
		m.panel(oblong(-0.015, -0.24, 0.015, -0.2), 0.02-torchReach, 0, m.iron),
		m.turn(8, m.iron, 0, -0.36, 0.035, -0.12, 0.1, 0, 0, 0),
		m.turn(6, fire, 0, 0, 0.085, 0.06, 0.045, 0.15, 0, 0.2+min(m.headroom()-torchHeight-0.2, 0.12)),
	)
}

// spikes builds three dripstones on the origin, the tallest a metre high.
func (m *modeller) spikes() *mesh.Mesh {
	cluster := &mesh.Mesh{}
	for _, s := range []struct{ x, z, girth, height float64 }{{0, 0, 1, 1}, {0.26, 0.1, 0.65, 0.55}, {-0.14, 0.24, 0.5, 0.35}} {
		spike := m.turn(7, m.rock, 0, 0, 0.3, 0, 0.19, 0.2, 0.12, 0.55, 0.04, 0.93, 0, 1)
		spike.Transform(mesh.Translation(mesh.Vec3{s.x, 0, s.z}).Mul(mesh.Scaling(mesh.Vec3{s.girth, s.height, s.girth})))
		cluster.Append(spike)
	}
	return cluster
}
