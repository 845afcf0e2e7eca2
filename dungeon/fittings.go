package dungeon

import (
	"fmt"
	"image/color"

	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// The sizes of doors and stairs, in metres.
const (
	doorWidth     = 1.3
	doorHeight    = 2.25
	leastJamb     = 0.06
	frameDepth    = 0.5
	leafThickness = 0.08
	parapetWidth  = 0.1
	parapetHeight = 1.0
)

// lockColour tells the keys and doors of one lock from those of the next.
func lockColour(lock int) color.NRGBA {
	return [...]color.NRGBA{
		{0xd6, 0x3a, 0x30, 0xff}, {0x2b, 0x74, 0xd9, 0xff}, {0xa2, 0x45, 0xcf, 0xff}, {0xee, 0x80, 0x1c, 0xff},
		{0x12, 0xa8, 0xa8, 0xff}, {0xe0, 0x55, 0x9f, 0xff}, {0x7f, 0x96, 0x1c, 0xff}, {0x55, 0x55, 0xa8, 0xff},
	}[lock%8]
}

// facing returns the frame that stands on the middle of a cell's floor, with z ahead and y up.
func (m *modeller) facing(c Cell, ahead Direction) mesh.Mat4 {
	z := mesh.Vec3{float64(ahead.Step().X), 0, float64(ahead.Step().Y)}
	up := mesh.Vec3{0, 1, 0}
	return mesh.Axes(up.Cross(z), up, z, m.Position(c))
}

// panel extrudes a drawing whose y runs up, from z = back to z = front.
func (m *modeller) panel(drawing polygon.Polygon, back, front float64, material *mesh.Material) *mesh.Mesh {
	solid := m.prism(polygon.Set{drawing}, -front, -back, material)
	solid.Transform(mesh.Axes(mesh.Vec3{1, 0, 0}, mesh.Vec3{0, 0, -1}, mesh.Vec3{0, 1, 0}, mesh.Vec3{}))
	solid.ProjectUVs()
	return solid
}

func figure(coordinates ...float64) polygon.Polygon {
	ring := make(polygon.Ring, len(coordinates)/2)
	for i := range ring {
		ring[i] = polygon.Point{X: coordinates[2*i], Y: coordinates[2*i+1]}
	}
	return polygon.Polygon{Outer: ring}
}

func oblong(left, bottom, right, top float64) polygon.Polygon {
	return figure(left, bottom, right, bottom, right, top, left, top)
}

// arch returns the outline of a doorway, from the foot of its left jamb over to that of its right.
func arch(half float64) polygon.Ring {
	const rise, segments = 0.25, 6
	ring := polygon.Ring{{X: -half}}
	for i := range segments + 1 {
		x := float64(2*i-segments) / segments
		ring = append(ring, polygon.Point{X: x * half, Y: doorHeight - float64(rise*x*x)})
	}
	return append(ring, polygon.Point{X: half})
}

// addDoors gives each doorway a frame, which all share, and each door a leaf that is hinged at its node's origin.
func (m *modeller) addDoors(levels []*mesh.Node) {
	cell := float64(m.CellSize / 2)
	half := min(doorWidth/2, cell-leastJamb)
	outline := append(arch(half), figure(cell, 0, cell, m.headroom(), -cell, m.headroom(), -cell, 0).Outer...)
	frame := m.panel(polygon.Polygon{Outer: outline}, -frameDepth/2, frameDepth/2, m.trim)
	leaves := []*mesh.Mesh{m.leaf(half, m.iron)}
	for i, lock := range m.Locks {
		metal := &mesh.Material{Name: fmt.Sprintf("lock %d", i), Colour: lockColour(i), Roughness: 0.45, Metallic: 0.3}
		leaves = append(leaves, m.leaf(half, metal))
		levels[lock.Key.Level].Add(&mesh.Node{
			Name: fmt.Sprintf("key %d", i), Mesh: m.key(metal), Placement: m.facing(lock.Key, South),
			Extras: map[string]any{"kind": "key", "lock": i},
		})
	}
	for i, door := range m.Doors {
		if !m.built(door.Cell) {
			continue
		}
		place, extras := m.facing(door.Cell, door.Across), map[string]any{"kind": "door", "door": i}
		if door.Lock >= 0 {
			extras["lock"] = door.Lock
		}
		level := levels[door.Cell.Level]
		level.Add(&mesh.Node{Name: fmt.Sprintf("doorway %d", i), Mesh: frame, Placement: place})
		if m.Tile(door.Cell) != TileOpening {
			level.Add(&mesh.Node{Name: fmt.Sprintf("door %d", i), Mesh: leaves[door.Lock+1], Placement: place.Mul(mesh.Translation(mesh.Vec3{-half, 0, 0})), Extras: extras})
		}
	}
}

// leaf builds a door of planks, with straps and a lock plate of the given metal.
func (m *modeller) leaf(half float64, metal *mesh.Material) *mesh.Mesh {
	const face, proud = leafThickness / 2, leafThickness/2 + 0.015
	leaf := mesh.Merge(
		m.panel(polygon.Polygon{Outer: arch(half)}, -face, face, m.wood),
		m.panel(oblong(0.01-half, 0.35, half-0.08, 0.49), -proud, proud, metal),
		m.panel(oblong(0.01-half, 1.6, half-0.08, 1.74), -proud, proud, metal),
		m.panel(oblong(half-0.26, 0.9, half-0.08, 1.2), -proud, proud, metal),
	)
	leaf.Transform(mesh.Translation(mesh.Vec3{half, 0, 0}))
	return leaf
}

// key builds a key that lies on the floor, large enough to be seen from above.
func (m *modeller) key(metal *mesh.Material) *mesh.Mesh {
	drawing := figure(
		-0.2, 0.04, -0.27, 0.16, -0.43, 0.16, -0.5, 0, -0.43, -0.16, -0.27, -0.16, -0.2, -0.04,
		0.2, -0.04, 0.2, -0.18, 0.28, -0.18, 0.28, -0.04, 0.36, -0.04, 0.36, -0.18, 0.44, -0.18, 0.44, 0.04)
	drawing.Holes = []polygon.Ring{oblong(-0.41, -0.07, -0.29, 0.07).Outer}
	return m.prism(polygon.Set{drawing}, 0, 0.05, metal)
}

// addStairs builds each flight on its lower level, between two walls that rise
// with the steps, and a parapet around its well on the upper one.
func (m *modeller) addStairs(levels []*mesh.Node) {
	for i, s := range m.Stairs {
		// The flight is drawn from the side: x runs from the top step to the foot.
		run, half, steps := float64(float64(s.Length)*m.CellSize), float64(m.CellSize/2), risers(m.LevelHeight)
		profile := figure(run, 0, 0, 0)
		for k := range steps - 1 {
			height := m.LevelHeight * float64(steps-1-k) / float64(steps)
			profile.Outer = append(profile.Outer, figure(run*float64(k)/float64(steps-1), height, run*float64(k+1)/float64(steps-1), height).Outer...)
		}
		profile.Outer[len(profile.Outer)-1].X = run
		inner, top := half-parapetWidth, m.LevelHeight-slab
		side := figure(0, 0, run, 0, run, parapetHeight, run*(1-(top-parapetHeight)/m.LevelHeight), top, 0, top)
		flight := mesh.Merge(m.panel(profile, -inner, inner, m.dressed), m.panel(side, -half, -inner, m.masonry), m.panel(side, inner, half, m.masonry))
		well := figure(0, -half, run, -half, run, half, 0, half, 0, inner, run-parapetWidth, inner, run-parapetWidth, -inner, 0, -inner)
		parapet := m.prism(polygon.Set{well}, top, m.LevelHeight+parapetHeight, m.masonry)

		place := m.facing(Cell{s.Head.X, s.Head.Y, s.Head.Level + 1}, (s.Down+1)%4).Mul(mesh.Translation(mesh.Vec3{half, 0, 0}))
		levels[s.Head.Level].Add(&mesh.Node{Name: fmt.Sprintf("parapet %d", i), Mesh: parapet, Placement: place})
		levels[s.Head.Level+1].Add(&mesh.Node{Name: fmt.Sprintf("stair %d", i), Mesh: flight, Placement: place, Extras: map[string]any{"kind": "stair"}})
	}
}

func (m *modeller) addMarkers(levels []*mesh.Node) {
	mark := func(name string, c Cell, extras map[string]any) {
		levels[c.Level].Add(&mesh.Node{Name: name, Placement: mesh.Translation(m.Position(c)), Extras: extras})
	}
	mark("start", m.Start, map[string]any{"kind": "entrance"})
	mark("goal", m.Goal, map[string]any{"kind": "goal"})
	for i, room := range m.Rooms {
		extras := map[string]any{"kind": "room", "room": i, "role": room.Role.String(), "distance": room.Distance}
		if room.Template != "" {
			extras["template"] = room.Template
		}
		mark(fmt.Sprintf("room %d", i), room.Centre, extras)
	}
	for i, s := range m.Spawns {
		mark(fmt.Sprintf("spawn %d", i), s.Cell, map[string]any{"kind": "spawn", "room": s.Room, "distance": s.Distance})
	}
}
