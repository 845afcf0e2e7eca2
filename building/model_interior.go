package building

import (
	"reflect"
	"slices"
	"strconv"

	"github.com/worldsmith-go/worldsmith/building/internal/flight"
	"github.com/worldsmith-go/worldsmith/building/internal/solid"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// The meshes of one floor at detail 0. Any may be nil.
type floorMeshes struct {
	slab, band, lamps            *mesh.Mesh // those under the floor, which go when it is hidden
	walls, dressing, trim, decor *mesh.Mesh
	stairs, railings, guards     *mesh.Mesh
}

// addInterior builds detail 0.
func (m *modeller) addInterior(root *mesh.Node) error {
	var meshes floorMeshes
	for i := range m.Floors {
		if err := m.renew(&meshes, i); err != nil {
			return err
		}
		node := m.floorNode(i)
		addMesh(node, "slab", meshes.slab)
		addMesh(node, "band", meshes.band)
		addMesh(node, "lamps", meshes.lamps)
		addMesh(node, "walls", meshes.walls)
		addMesh(node, "stairs", meshes.stairs)
		addMesh(node, "railings", meshes.railings)
		addMesh(node, "guards", meshes.guards)
		addMesh(node, "dressing", meshes.dressing)
		addMesh(node, "trim", meshes.trim)
		if meshes.decor != nil {
			node.Add(&mesh.Node{Name: "decor", Mesh: meshes.decor, Extras: map[string]any{"kind": "decor"}})
		}
		if i == 0 {
			addMesh(node, "steps", m.mapped(m.steps(m.Floors[0].Level)))
		}
		m.addFittings(node, i)
		m.addRooms(node, i)
		root.Add(node)
	}
	slab, err := m.slab(len(m.Floors))
	if err != nil {
		return err
	}
	ceiling := &mesh.Node{Name: "slab", Mesh: slab, Placement: mesh.Translation(mesh.Vec3{0, m.Eaves(), 0})}
	addMesh(ceiling, "band", m.band(len(m.Floors)-1, 0))
	addMesh(ceiling, "lamps", m.lamps(len(m.Floors)-1))
	root.Add(m.roof().Add(ceiling))
	return nil
}

// renew turns the meshes of the floor below into those of floor i. Each stays if all that it depends on is equal.
func (m *modeller) renew(meshes *floorMeshes, i int) (err error) {
	f, below := &m.Floors[i], &m.Floors[max(i-1, 0)]
	sameRooms := m.sameRooms(i)
	sameWalls := sameRooms && slices.Equal(f.Openings, below.Openings)
	if !sameRooms || !m.sameStairs(i-1) {
		if meshes.slab, err = m.slab(i); err != nil {
			return err
		}
		meshes.band, meshes.lamps = m.band(i-1, 0), m.lamps(i-1)
	}
	if !sameWalls {
		if meshes.walls, err = m.walls(i); err != nil {
			return err
		}
	}
	if !sameWalls || i == 1 {
		meshes.dressing = m.dressing(i, outerOpenings(f))
	}
	furnishedAlike := func(a, b Room) bool { return slices.Equal(a.Furniture, b.Furniture) }
	if !sameWalls || !m.sameStairs(i) || !m.sameStairs(i-1) || !slices.EqualFunc(f.Rooms, below.Rooms, furnishedAlike) {
		meshes.trim, meshes.decor = m.decorate(i)
	}
	if !m.sameStairs(i) {
		meshes.stairs, meshes.railings = m.stairs(f)
	}
	if !sameRooms || !reflect.DeepEqual(f.Guards, below.Guards) {
		var b solid.Builder
		m.railings(&b, f.Guards, nil, f.Height)
		meshes.guards = b.Mesh()
	}
	return nil
}

// sameRooms reports whether floor i has the outline, the height and the rooms of the floor below.
func (m *modeller) sameRooms(i int) bool {
	alike := func(a, b Room) bool {
		return a.Surfaces == b.Surfaces && a.Kind == b.Kind && equalPolygons(a.Shape, b.Shape)
	}
	return i > 0 && m.Floors[i].Height == m.Floors[i-1].Height && !m.stepsBack(i-1) && slices.EqualFunc(m.Floors[i].Rooms, m.Floors[i-1].Rooms, alike)
}

// sameStairs reports whether it has its stairs too.
func (m *modeller) sameStairs(i int) bool {
	return m.sameRooms(i) && reflect.DeepEqual(m.Floors[i].Stairs, m.Floors[i-1].Stairs)
}

// patches returns the rooms of a floor, each with one of its surfaces.
func (m *modeller) patches(f *Floor, glow float64, pick func(SurfaceSet) SurfaceCode) []solid.Patch {
	patches := make([]solid.Patch, len(f.Rooms))
	for i, room := range f.Rooms {
		patches[i] = solid.Patch{Shape: room.Shape, Material: m.glowing(pick(room.Surfaces), glow)}
	}
	return patches
}

// slab returns the slab under floor i, or under the roof, with its top at height 0. The first is the plinth.
func (m *modeller) slab(i int) (*mesh.Mesh, error) {
	facade := m.finish(m.Outside.Facade)
	s := solid.Slab{Low: -m.Slab, Edge: facade, Top: solid.Face{Between: facade}, Bottom: solid.Face{Between: facade}}
	if i < len(m.Floors) {
		s.Top.Between = m.painted(thresholdPaint)
		if !m.collision {
			s.Top.Patches = m.patches(&m.Floors[i], floorGlow, func(s SurfaceSet) SurfaceCode { return s.Floor })
		}
	}
	if i == 0 {
		s.Outline, s.Low = m.Floors[0].Outline, min(m.Base-m.Floors[0].Level, -0.01)
		s.Edge, s.Bottom.Between = m.plinth(), m.plinth()
	} else {
		below := &m.Floors[i-1]
		s.Outline = below.Outline
		if !m.collision {
			s.Bottom.Patches = m.patches(below, ceilingGlow, func(s SurfaceSet) SurfaceCode { return s.Ceiling })
		}
		if m.stepsBack(i - 1) {
			s.Top.Between = m.lid(i - 1)
		}
		for _, stair := range below.Stairs {
			finish := m.glowing(below.Rooms[stair.Rooms[0]].Surfaces.Well, roomGlow)
			s.Wells = append(s.Wells, solid.Patch{Shape: polygon.Polygon{Outer: stair.Well}, Material: finish})
		}
	}
	slab, err := s.Mesh()
	return m.shaded(m.mapped(slab), m.grain, 0), err
}

// walls returns the walls of floor i with their openings cut. A collision model has only the doorways.
func (m *modeller) walls(i int) (*mesh.Mesh, error) {
	f := &m.Floors[i]
	if len(f.Rooms) == 0 {
		return m.shell(i, outerOpenings(f), f.Height)
	}
	rooms := m.patches(f, roomGlow, func(s SurfaceSet) SurfaceCode { return s.Wall })
	walls, err := solid.Walls(f.Outline, rooms, 0, f.Height, m.finish(m.Outside.Facade), m.painted(corePaint))
	if err != nil {
		return nil, err
	}
	openings := f.Openings
	if m.collision {
		openings = slices.DeleteFunc(slices.Clone(openings), func(o Opening) bool { return !isDoorway(o) })
	}
	walls = m.cut(walls, i, openings, func(o Opening) *mesh.Mesh { return m.cutter(f, o) })
	return m.shaded(m.mapped(walls), m.grain, f.Height), nil
}

// stairs returns the stairs that start on a floor, and their railings. Either may be nil.
func (m *modeller) stairs(f *Floor) (steps, railings *mesh.Mesh) {
	var b, rails solid.Builder
	for _, stair := range f.Stairs {
		treads := make([]flight.Tread, len(stair.Treads))
		for i, t := range stair.Treads {
			treads[i] = flight.Tread(t)
		}
		if m.collision {
			flight.Ramps(&b, treads, 0, f.Height+m.Slab)
		} else {
			flight.Steps(&b, treads, m.glowing(f.Rooms[stair.Rooms[0]].Surfaces.Steps, floorGlow), m.painted(stairPaint))
		}
		if stair.Kind == SpiralStair {
			const newelAbove = 0.005 // metres: the next newel starts lower, and so hides the end of this one
			flight.Newel(&b, treads, f.Height+m.Slab+newelAbove, m.painted(stairPaint))
		}
		m.railings(&rails, stair.Railings, treads, f.Height)
	}
	return m.shaded(m.mapped(b.Mesh()), m.grain, 0), rails.Mesh()
}

func (m *modeller) railings(b *solid.Builder, railings []Railing, treads []flight.Tread, ceiling float64) {
	for _, railing := range railings {
		r, ok := flight.NewRailing(railing.Path, railing.Feet, railing.Height, treads)
		switch {
		case !ok:
			continue
		case m.collision || railing.Kind == Panels:
			r.Panel(b, m.painted(joineryPaint))
		case railing.Kind == TallPosts:
			r.Posts(b, ceiling, m.painted(joineryPaint))
		default:
			r.Posts(b, 0, m.painted(joineryPaint))
		}
		if !m.collision {
			r.Handrail(b, m.painted(handrailPaint))
		}
	}
}

// addRooms adds the marker and the furniture of each room of floor i.
func (m *modeller) addRooms(floor *mesh.Node, i int) {
	for k, room := range m.Floors[i].Rooms {
		floor.Add(&mesh.Node{
			Name:      string(room.Kind) + " " + strconv.Itoa(i) + "." + strconv.Itoa(k),
			Extras:    map[string]any{"kind": "room", "floor": i, "room": k, "use": string(room.Kind)},
			Placement: mesh.Translation(mesh.Lift(room.Spot, 0)),
		})
		if m.collision {
			continue
		}
		for _, item := range room.Furniture {
			floor.Add(&mesh.Node{
				Name: m.Pieces[item.Piece].Name, Extras: map[string]any{"kind": "furniture"},
				Mesh: m.piece(item.Piece), Placement: facingFrame(item.At, 0, item.Facing),
			})
		}
	}
}
