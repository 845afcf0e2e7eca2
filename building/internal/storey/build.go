package storey

import (
	"slices"

	"github.com/worldsmith-go/worldsmith/building/internal/cell"
	"github.com/worldsmith-go/worldsmith/building/internal/divide"
	"github.com/worldsmith-go/worldsmith/building/internal/walk"
	"github.com/worldsmith-go/worldsmith/internal/queue"
	"github.com/worldsmith-go/worldsmith/internal/random"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// A Room is a part of a floor.
type Room struct {
	Kind Kind
	Unit int
	Cell cell.Cell

	Shape     polygon.Polygon // inside the walls
	Spot      point
	Ways      []polygon.Path
	Obstacles []cell.Box // the stairs in it

	shape    divide.Shape
	entrance bool // the way into its unit
	inFlat   bool
	short    bool // its flat lacks a room

	walls   []cell.Edge
	bounds  polygon.Rect
	space   *walk.Space
	reached bool
	private bool // it is entered through a bedroom
}

// A Floor is a storey whose rooms can all be walked to.
type Floor struct {
	Rooms []Room
	Doors []Door // entrances come first
	// Stairs holds, for each core that comes to this floor, the index of its room.
	Stairs []int

	cost             float64 // over that of its draft
	dwellings, short int
	lacking          bool // a room of the programme is missing or unfit
	faults           int
}

// A builder hangs the doors of one floor.
type builder struct {
	*planner
	*Floor
	cores  []Core
	chance *random.Stream
}

// build turns a draft into a floor, or returns nil if its stairs or its entrance cannot be reached.
func (p *planner) build(d *draft, l *level, ground bool, chance *random.Stream) *Floor {
	const repairs = 2
	b := &builder{planner: p, Floor: &Floor{Rooms: d.rooms, faults: d.stranded, lacking: d.missing > 0}, cores: l.cores, chance: chance}
	for round := 0; ; round++ {
		b.prepare()
		if !b.connect(ground, d.entry) {
			return nil
		}
		if round == repairs || !b.absorb() {
			break
		}
	}
	if ground {
		b.sideDoors()
	}
	b.openUp()
	b.dropUnreached()
	b.review(l.light > 0)
	return b.Floor
}

// prepare finds the floor inside each room's walls, and forgets all doors.
func (b *builder) prepare() {
	b.Doors = make([]Door, 0, len(b.Rooms)+2)
	b.Stairs = slices.Repeat([]int{-1}, len(b.cores))
	for i := range b.Rooms {
		r := &b.Rooms[i]
		r.reached, r.Ways = false, nil
		fresh := r.walls == nil
		if fresh {
			r.walls, r.space, r.Obstacles = r.Cell.Walls(make([]cell.Edge, 0, len(r.Cell[0])), 0), nil, nil
			r.Shape, _ = r.Cell.Inset(b.Wall / 2)
			r.bounds = r.Shape.Bounds().Grow(float64(4 * b.Wall))
		}
		if len(r.Shape.Outer) == 0 {
			continue
		}
		for k := range b.cores {
			if core := &b.cores[k]; r.bounds.Contains(core.Foot()) && r.Shape.Contains(core.Foot()) {
				if b.Stairs[k] = i; fresh {
					r.Obstacles = append(r.Obstacles, core.Obstacles()...)
				}
			}
		}
		if fresh {
			rings := make([]polygon.Ring, len(r.Obstacles))
			for k := range rings {
				rings[k] = r.Obstacles[k].Ring()
			}
			r.space = walk.New(r.Shape, rings...)
		}
	}
}

// A link is a door that may be tried.
type link struct{ from, to int }

// connect hangs doors outward from the entrance or the stairs, the likeliest first.
func (b *builder) connect(ground bool, entry point) bool {
	if slices.Contains(b.Stairs, -1) {
		return false
	}
	var start int
	if ground {
		if start = b.mainDoor(entry); start < 0 {
			return false
		}
	} else if start = b.Stairs[0]; !b.admit(start, b.cores[0].Head(), point{}) {
		return false
	}
	var links queue.Min[link]
	entered := map[int]bool{}
	for next := start; next >= 0; {
		entered[b.Rooms[next].Unit] = true
		for to := range b.Rooms {
			if from, r := &b.Rooms[next], &b.Rooms[to]; !r.reached && r.space != nil && r.bounds.Overlaps(from.bounds) {
				if toll := linkToll(from, r); toll < closed {
					links.Push(link{next, to}, toll)
				}
			}
		}
		for next = -1; next < 0 && links.Len() > 0; {
			l, _ := links.Pop()
			from, to := &b.Rooms[l.from], &b.Rooms[l.to]
			if to.reached || !b.hang(l.from, l.to) {
				continue
			}
			to.private = from.Kind == bedroom
			if next = l.to; from.Unit != to.Unit && to.Unit != 0 && entered[to.Unit] {
				// Only the corridor reaches it, so it is no part of its flat.
				b.lose(to)
				to.Kind, to.Unit, to.inFlat = store, 0, false
			}
		}
	}
	return !slices.ContainsFunc(b.Stairs, func(room int) bool { return !b.Rooms[room].reached })
}

func linkToll(from, to *Room) float64 {
	const sideDoor = 50
	switch {
	case from.Unit == to.Unit:
		return from.Kind.toll(to.Kind)
	case from.Kind == lobby && to.entrance:
		return to.Kind.toll(kitchen) / 100
	case from.Kind == lobby:
		return sideDoor + to.Kind.toll(kitchen)/100
	case from.Kind == shop && to.Kind == lobby:
		return sideDoor
	}
	return closed
}

// admit lets a walker into a room at p, heading in direction inward. It fails
// if there is no space there, or no way from there to the room's stairs.
func (b *builder) admit(room int, p, inward point) bool {
	const (
		stride = 0.45 // the spot is a step farther in, so that furniture leaves the doorway open
		snug   = 10   // m² below which a room has no floor to spare for that
	)
	r := &b.Rooms[room]
	if !r.space.Stands(p) {
		return false
	}
	spot := p
	if towards := r.Cell.Centroid().Sub(p); inward != (point{}) && (r.shape.Area > snug || r.Kind.circulation()) {
		for _, step := range [2]point{towards.Unit().Scale(min(towards.Length(), stride)), inward.Scale(stride / 2)} {
			if r.space.Clear(p, p.Add(step)) {
				spot = p.Add(step)
				break
			}
		}
	}
	r.space.SetRoot(spot)
	ways := append(make([]polygon.Path, 0, 4), polygon.Path{spot, p})
	for k := range b.cores {
		if b.Stairs[k] != room {
			continue
		}
		for _, end := range [2]point{b.cores[k].Foot(), b.cores[k].Head()} {
			way := r.space.Way(end)
			if way == nil || !b.holdsWell(r, &b.cores[k]) {
				return false
			}
			ways = append(ways, way)
		}
	}
	r.Spot, r.Ways, r.reached = spot, ways, true
	return true
}

// holdsWell reports whether a core's well is clear of its room's walls.
func (b *builder) holdsWell(r *Room, core *Core) bool {
	const gap = 0.005
	well := cell.NewLoop(core.Well(), 0)
	for _, l := range r.space.Walls() {
		for i := range l {
			for k := range well {
				if cell.Near(&well[k], &l[i], gap) {
					return false
				}
			}
		}
	}
	return r.space.Walls().Contains(well[0].A)
}

// lose notes that a room of the programme is gone.
func (b *builder) lose(r *Room) {
	if r.Kind.circulation() || r.Unit == 0 && (b.Use == Flats || b.Use == ShopAndFlats) {
		return
	}
	b.cost += costShort
	b.lacking = b.lacking || r.Unit == 0
	for i := range b.Rooms {
		if b.Rooms[i].Unit == r.Unit {
			b.Rooms[i].short = true
		}
	}
}

// absorb gives each room that has no door to a neighbour that has. It reports whether it changed any.
func (b *builder) absorb() bool {
	changed := false
	for i := len(b.Rooms) - 1; i >= 0; i-- {
		r := &b.Rooms[i]
		if r.reached {
			continue
		}
		j := -1
		for pass := 0; pass < 2 && j < 0; pass++ {
			j = longestNeighbour(r.Cell, len(b.Rooms), func(j int) (cell.Cell, bool) {
				other := &b.Rooms[j]
				return other.Cell, other.reached && (pass == 1 || other.Unit == r.Unit && !other.Kind.circulation()) &&
					(len(r.Shape.Outer) == 0 || other.bounds.Overlaps(r.bounds))
			})
		}
		if j < 0 {
			continue
		}
		if joined, ok := cell.Merge(r.Cell, b.Rooms[j].Cell); ok && len(joined) == 1 {
			b.lose(r)
			into := &b.Rooms[j]
			if r.Unit == into.Unit && !into.Kind.circulation() && !r.Kind.circulation() && r.Kind.want().Area > into.Kind.want().Area {
				into.Kind = r.Kind
			}
			into.Cell, into.shape, into.walls = joined[0], b.divider.Measure(joined[0]), nil
			b.Rooms, changed = slices.Delete(b.Rooms, i, i+1), true
		}
	}
	return changed
}

// dropUnreached leaves solid the rooms that still have no door.
func (b *builder) dropUnreached() {
	index := make([]int, len(b.Rooms))
	kept := 0
	for i := range b.Rooms {
		if r := &b.Rooms[i]; r.reached {
			index[i] = kept
			kept++
		} else {
			b.lose(r)
			b.cost += float64(costSolid * r.Cell.Area())
		}
	}
	b.Rooms = slices.DeleteFunc(b.Rooms, func(r Room) bool { return !r.reached })
	for i := range b.Doors {
		for side, room := range b.Doors[i].Rooms {
			if room >= 0 {
				b.Doors[i].Rooms[side] = index[room]
			}
		}
	}
	for k, room := range b.Stairs {
		b.Stairs[k] = index[room]
	}
}

// review renames the rooms that turned out unfit for their kind, and counts the flats.
func (b *builder) review(daylight bool) {
	for i := range b.Rooms {
		switch r := &b.Rooms[i]; {
		case r.Kind.circulation() || r.Kind == open:
		case b.Count == 0:
			b.rename(i, daylight && r.shape.Light == 0)
		case r.shape.Width < 1.2+b.Wall:
			b.lose(r)
		}
	}
	counted := 0 // flats come in order
	for i := range b.Rooms {
		if r := &b.Rooms[i]; r.inFlat && r.Unit > counted {
			counted = r.Unit
			b.dwellings++
			if r.short {
				b.short++
			}
		}
	}
}

// rename gives a room the kind that it has turned out to be fit for.
func (b *builder) rename(room int, dark bool) {
	const wide = 1.8 // the least width of all rooms but toilets and cupboards
	r := &b.Rooms[room]
	narrow, area := r.shape.Width < wide+b.Wall, r.shape.Area
	spare := func() bool {
		return slices.ContainsFunc(b.Rooms, func(other Room) bool { return other.Kind == r.Kind && other.Unit == r.Unit && other.Spot != r.Spot })
	}
	switch {
	case r.Kind == office && dark && area < 45:
		r.Kind = [2]Kind{store, meeting}[min(int(area/18), 1)]
	case r.Kind == bedroom && (dark || r.private || area < 6) && spare():
		r.Kind = study
	case r.Kind == bedroom && dark:
		b.lose(r)
		r.Kind = study
	case r.Kind == toilet && b.Use != Offices && !narrow && area > 5.5:
		r.Kind = bathroom
	case r.Kind == bathroom && narrow && spare():
		r.Kind = toilet
	case r.Kind == cupboard && area > 7 && !narrow:
		r.Kind = store
	}
	if (r.Kind == store || r.Kind == study) && narrow && area < 7 && b.doorsOf(room) == 1 {
		r.Kind = cupboard
	}
}

func (b *builder) doorsOf(room int) (n int) {
	for i := range b.Doors {
		if b.Doors[i].Rooms[0] == room || b.Doors[i].Rooms[1] == room {
			n++
		}
	}
	return n
}
