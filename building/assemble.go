package building

import (
	"slices"

	"github.com/worldsmith-go/worldsmith/building/internal/cell"
	"github.com/worldsmith-go/worldsmith/building/internal/stair"
	"github.com/worldsmith-go/worldsmith/building/internal/storey"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// handrail is the height, in metres, of a railing.
const handrail = 0.95

// assemble fills in the floors from the interior's plan.
func (g *generator) assemble() {
	floors := g.b.Floors
	for i := range floors {
		if !g.repeats(i) {
			g.fill(i)
		}
	}
	for i, o := range floors[0].Openings {
		if o.Rooms[1] == NoRoom {
			g.b.Entrances = append(g.b.Entrances, g.approach(i))
		}
	}
	g.glaze()
	g.furnish()
	for i := range floors {
		if g.repeats(i) {
			floors[i].Rooms, floors[i].Openings = cloneRooms(floors[i-1].Rooms), slices.Clone(floors[i-1].Openings)
		}
	}
	if g.plan != nil {
		g.addStairs()
	}
	g.b.Surfaces = g.usedSurfaces()
}

// planned returns the plan of a floor, or nil if it is solid.
func (g *generator) planned(floor int) *storey.Floor {
	if g.plan == nil || floor >= len(g.plan.Floors) {
		return nil
	}
	return g.plan.Floors[floor]
}

func (g *generator) tierOf(floor int) *tier {
	return &g.tiers[slices.IndexFunc(g.tiers, func(t tier) bool { return floor < t.first+t.floors })]
}

// repeats reports whether a floor has the same rooms and openings as the one below.
func (g *generator) repeats(floor int) bool {
	if floor < 2 || g.planned(floor) != g.planned(floor-1) || g.tierOf(floor).first == floor {
		return false
	}
	below, here := g.b.Floors[floor-1], g.b.Floors[floor]
	return !slices.ContainsFunc(g.b.PartyWalls, func(w PartyWall) bool { return w.Top > below.Level && w.Top <= here.Level })
}

// fill gives a floor its rooms and doors.
func (g *generator) fill(floor int) {
	f, plan := &g.b.Floors[floor], g.planned(floor)
	if plan == nil {
		if floor == 0 {
			g.falseDoors(f)
		}
		return
	}
	f.Rooms = make([]Room, len(plan.Rooms))
	for i := range plan.Rooms {
		r := &plan.Rooms[i]
		kind := RoomKind(r.Kind)
		f.Rooms[i] = Room{Kind: kind, Unit: r.Unit, Shape: r.Shape, Spot: r.Spot, Ways: r.Ways, Surfaces: g.dress(kind, r.Unit, floor, i)}
	}
	if floor > 0 && plan == g.planned(floor-1) {
		f.Rooms = cloneRooms(f.Rooms)
	}
	f.Openings = make([]Opening, len(plan.Doors), len(plan.Doors)+2*len(plan.Rooms))
	for i, d := range plan.Doors {
		o := Opening{Kind: Door, Shape: g.doorShape, Rooms: d.Rooms, At: d.At, Normal: d.Normal, Width: d.Width, Depth: d.Depth, Height: g.door.height, Hinge: d.Hinge}
		switch d.Filling {
		case storey.Passage:
			o.Kind = Passage
		case storey.Hatch:
			o.Kind, o.Shape, o.Sill, o.Height = Hatch, Rectangular, 1, 0.7
		case storey.Leaf:
		}
		f.Openings[i] = o
	}
}

func cloneRooms(rooms []Room) []Room {
	rooms = slices.Clone(rooms)
	for i := range rooms {
		r := &rooms[i]
		r.Shape, r.Furniture, r.Ways = clonePolygon(r.Shape), slices.Clone(r.Furniture), slices.Clone(r.Ways)
		for k := range r.Ways {
			r.Ways[k] = slices.Clone(r.Ways[k])
		}
	}
	return rooms
}

// addStairs draws each core's stairs, floor by floor, and checks that they are near enough.
func (g *generator) addStairs() {
	floors := g.b.Floors
	for k := range g.plan.Cores {
		core := &g.plan.Cores[k]
		var here cell.Cell
		for i := 0; i <= core.Top; i++ {
			room := g.plan.Floors[i].Stairs[k]
			if i == 0 || g.plan.Floors[i] != g.plan.Floors[i-1] {
				here = cell.New(floors[i].Rooms[room].Shape, 0)
			}
			if i > 0 {
				floors[i].Guards = g.railings(floors[i].Guards, core.Guards(here, i == core.Top), 0)
			}
			if i < core.Top {
				floors[i].Stairs = append(floors[i].Stairs, g.flight(&core.Core, here, [2]int{room, g.plan.Floors[i+1].Stairs[k]}))
			}
		}
	}
	for i := 1; i < len(g.plan.Floors); i++ {
		if room := farFromStairs(&floors[i], floors[i-1].Stairs); room >= 0 {
			g.warn(FarStair, "no stair fits within %d m of room %d on floor %d", storey.StairReach, room, i)
			return
		}
	}
}

// flight draws the stair of a core that stands in a room.
func (g *generator) flight(core *stair.Core, room cell.Cell, rooms [2]int) Stair {
	shapes := core.Treads()
	riser := (g.b.Floors[0].Height + g.slab) / float64(len(shapes)+1)
	s := Stair{Kind: StairKind(core.Kind), Rooms: rooms, Well: core.Well(), Treads: make([]Tread, len(shapes)),
		Walk: append(make(polygon.Path, 0, len(shapes)+2), core.Foot()), Railings: g.railings(nil, core.Rails(room), riser)}
	for i, shape := range shapes {
		s.Treads[i] = Tread{shape, float64(i+1) * riser}
		s.Walk = append(s.Walk, shape.Centroid())
	}
	s.Walk = append(s.Walk, core.Head())
	return s
}

func (g *generator) railings(list []Railing, rails []stair.Rail, riser float64) []Railing {
	for _, rail := range rails {
		for i := range rail.Rises {
			rail.Rises[i] *= riser
		}
		list = append(list, Railing{g.railing, rail.Path, rail.Rises, handrail})
	}
	return list
}
