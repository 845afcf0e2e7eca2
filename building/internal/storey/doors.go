package storey

import (
	"cmp"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/building/internal/cell"
	"github.com/worldsmith-go/worldsmith/building/internal/walk"
)

// A Filling says what a hole in a wall is.
type Filling uint8

// The fillings.
const (
	Leaf Filling = iota
	Passage
	Hatch
)

// A Door is a hole in a wall. Normal points from Rooms[0], into which it swings,
// to Rooms[1], which is −1 for an entrance.
type Door struct {
	Filling      Filling
	Rooms        [2]int
	At, Normal   point
	Width, Depth float64
	Hinge        int
}

// A place is where the middle of a door could be, in a wall of the room that it opens into.
type place struct {
	room int
	wall cell.Edge
	s    float64
	cost float64
}

// places lists where a door of some width could be in the wall that two rooms share.
// The list is valid until the next call.
func (b *builder) places(from, to int, width float64) []place {
	const (
		nib  = 0.1 // the usual wall between a door and a corner
		step = 0.35
	)
	list := b.list[:0]
	b.shared = cell.Shared(b.shared[:0], b.Rooms[to].walls, b.Rooms[from].walls)
	margin := float64((b.divider.DoorSpan - b.DoorWidth + width) / 2)
	for _, wall := range b.shared {
		free := wall.Len - 2*margin
		if free < -cell.Eps {
			continue
		}
		lo, hi := margin+min(nib, free/2), wall.Len-margin-min(nib, free/2)
		steps := min(math.Ceil((hi-lo)/step), 8)
		for k := 0.0; k <= steps; k++ {
			s := lo + (hi-lo)*k/max(steps, 1)
			// A door by a corner leaves the most wall for furniture, and one near the spot the most floor.
			list = append(list, place{to, wall, s, min(s-lo, hi-s) + float64(0.1*wall.At(s).Distance(b.Rooms[from].Spot))})
		}
		if free > 2*nib {
			list = append(list, place{to, wall, margin, 10}, place{to, wall, wall.Len - margin, 10})
		}
	}
	b.list = list
	return list
}

// front returns where a walker stands before a hole whose middle is at, and
// whether the room's wall is whole and free of stairs there.
func (b *builder) front(r *Room, at, inward point, width float64) (point, bool) {
	face := at.Add(inward.Scale(b.Wall / 2))
	sill := cell.Box{Origin: face, Axis: inward, Min: point{X: 0.002, Y: float64(-width/2) - 0.025}, Max: point{X: 0.06, Y: float64(width/2) + 0.025}}
	ok := r.space.Walls().Holds(sill) && !slices.ContainsFunc(r.Obstacles, func(o cell.Box) bool { return o.Overlaps(&sill) })
	return face.Add(inward.Scale(walk.Standoff)), ok
}

// hang puts a door between a room that is reached and one that is not yet.
func (b *builder) hang(from, to int) bool {
	if a, c := b.Rooms[from].Kind, b.Rooms[to].Kind; a == living && (c == dining || c == hall) || a == dining && c == living {
		if b.pass(from, to, max(1.5, b.DoorWidth), Passage) {
			return true
		}
	}
	return b.pass(from, to, b.DoorWidth, Leaf)
}

// pass makes a way from a room that is reached into another.
func (b *builder) pass(from, to int, width float64, filling Filling) bool {
	list := b.places(from, to, width)
	if filling == Passage {
		for i := range list {
			list[i].cost = math.Abs(list[i].s - float64(list[i].wall.Len/2))
		}
	}
	cell.Arrange(b.DoorFit, list, func(p *place) float64 { return p.cost }, b.chance)
	source, target := &b.Rooms[from], &b.Rooms[to]
	for _, p := range list {
		at, inward := p.wall.At(p.s), p.wall.Dir.Perp()
		before, okBefore := b.front(source, at, inward.Scale(-1), width)
		if !okBefore || b.crowded(to, at, width) {
			continue
		}
		after, okAfter := b.front(target, at, inward, width)
		if !okAfter {
			continue
		}
		way := source.space.Way(before)
		if way == nil || !b.arrive(to, after, inward) {
			continue
		}
		source.Ways = append(source.Ways, way)
		door := Door{filling, [2]int{to, from}, at, inward.Scale(-1), width, b.Wall, 0}
		if filling == Leaf {
			door.Hinge = hinge(target, door)
		}
		b.Doors = append(b.Doors, door)
		return true
	}
	return false
}

// arrive links the point p, before a door, to the rest of its room.
func (b *builder) arrive(room int, p, inward point) bool {
	r := &b.Rooms[room]
	if !r.reached {
		return b.admit(room, p, inward)
	}
	way := r.space.Way(p)
	if way != nil {
		r.Ways = append(r.Ways, way)
	}
	return way != nil
}

// crowded reports whether a hole would be too near another of the room's.
func (b *builder) crowded(room int, at point, width float64) bool {
	const pier = 0.15
	return b.Rooms[room].reached && slices.ContainsFunc(b.Doors, func(d Door) bool {
		offset := at.Sub(d.At)
		return (d.Rooms[0] == room || d.Rooms[1] == room) && math.Abs(offset.Dot(d.Normal)) < float64(d.Depth/2)+0.1 &&
			math.Abs(offset.Cross(d.Normal)) < float64((width+d.Width)/2)+pier
	})
}

// hinge returns the side of a door that is nearer a corner, so that it opens against a wall.
func hinge(r *Room, d Door) int {
	inside := d.At.Sub(d.Normal.Scale(float64(d.Depth/2) + 0.2))
	left, _ := r.Cell.Cast(inside, d.Normal.Perp())
	right, _ := r.Cell.Cast(inside, d.Normal.Perp().Scale(-1))
	if left.Distance < right.Distance {
		return 1
	}
	return -1
}

// pierce finds the depth of an entrance at distance s along an outer wall.
func (p *planner) pierce(wall *cell.Edge, s float64) (float64, bool) {
	inward := wall.Dir.Perp()
	return p.Pierce(wall.At(s).Add(inward.Scale(p.Wall/2)), inward.Scale(-1), p.DoorWidth)
}

// entrance puts a door from outside at the best place within reach of target.
// toll gives the metres of detour that it is worth to avoid a room. It returns the room, or −1.
func (b *builder) entrance(target point, reach float64, toll func(r *Room) float64) int {
	const step = 0.4
	var list []place
	var walls []cell.Edge
	margin := float64(b.divider.DoorSpan / 2)
	for i := range b.Rooms {
		r := &b.Rooms[i]
		cost := toll(r)
		if cost >= closed || r.space == nil {
			continue
		}
		walls = r.Cell.Walls(walls[:0], cell.Outer)
		for _, wall := range walls {
			if wall.Len < 2*margin || wall.Distance2(target) > reach*reach {
				continue
			}
			nearest := min(max(wall.Along(target), margin), wall.Len-margin)
			for _, shift := range [...]float64{0, step, -step, 2 * step, -2 * step, 4 * step, -4 * step, float64(wall.Len/2) - nearest} {
				if s := nearest + shift; s >= margin && s <= wall.Len-margin && wall.At(s).Distance(target) <= reach {
					list = append(list, place{i, wall, s, cost + wall.At(s).Distance(target)})
				}
			}
		}
		// The search is over if this room has the very place.
		if at := slices.IndexFunc(list, func(p place) bool { return p.cost < 0.05 }); at >= 0 && b.enterAt(list[at]) {
			return i
		}
	}
	slices.SortStableFunc(list, func(p, q place) int { return cmp.Compare(p.cost, q.cost) })
	for _, p := range list {
		if b.enterAt(p) {
			return p.room
		}
	}
	return -1
}

func (b *builder) enterAt(p place) bool {
	at, inward := p.wall.At(p.s), p.wall.Dir.Perp()
	inside, ok := b.front(&b.Rooms[p.room], at, inward, b.DoorWidth)
	// Entrances keep apart by the width of their steps.
	if !ok || slices.ContainsFunc(b.Doors, func(d Door) bool { return d.Rooms[1] < 0 && d.At.Distance(at) < b.DoorWidth+1 }) {
		return false
	}
	depth, ok := b.pierce(&p.wall, p.s)
	if !ok || !b.arrive(p.room, inside, inward) {
		return false
	}
	door := Door{Leaf, [2]int{p.room, -1}, at.Add(inward.Scale((b.Wall - depth) / 2)), inward.Scale(-1), b.DoorWidth, depth, 0}
	door.Hinge = hinge(&b.Rooms[p.room], door)
	b.Doors = append(b.Doors, door)
	return true
}

// gateReach is how far, in metres, a door may be from its gate.
const gateReach = 1.5

// mainDoor puts in the main entrance: into the hall or the living room as the
// style has it, or failing that into the largest room. It returns the room, or −1.
func (b *builder) mainDoor(target point) int {
	toll := func(r *Room) float64 {
		switch {
		case r.Unit != 0 && r.Kind != shop || r.Kind.toll(kitchen) >= closed:
			return closed
		case r.shape.Entry && r.Kind == living || r.Kind == open:
			return 0
		case r.Kind.circulation() && !b.American:
			return 0
		case r.Kind.circulation() || r.Kind == living:
			return 3
		}
		return 5 + 20/(1+r.shape.Area) + r.Kind.toll(kitchen)
	}
	if gate := b.Gates[0].Stretch; gate.Distance2(target) < gateReach*gateReach {
		if room := b.entrance(target, gateReach+float64(gate.Len/2), toll); room >= 0 {
			b.cost += toll(&b.Rooms[room])
			return room
		}
	}
	b.cost += costShort
	b.faults++
	return b.entrance(target, math.Inf(1), toll)
}

// sideDoors puts in the other entrances that were asked for, and gives each shop one.
func (b *builder) sideDoors() {
	for i := 1; i < len(b.Gates); i++ {
		b.entrance(b.gateMiddle(i), gateReach, func(r *Room) float64 {
			if !r.reached || r.Kind == bathroom || r.Kind == toilet {
				return closed
			}
			return min(r.Kind.toll(kitchen), 1)
		})
	}
	for i := range b.Rooms {
		r := &b.Rooms[i]
		if r.Kind != shop || !r.reached || slices.ContainsFunc(b.Doors, func(d Door) bool { return d.Rooms == [2]int{i, -1} }) {
			continue
		}
		// The middle of its longest wall, by preference one that faces the same way as the main door.
		target, most := point{}, 0.0
		for _, wall := range r.Cell.Walls(nil, cell.Light) {
			if score := min(wall.Len, 4) * (2 + wall.Dir.Dot(b.Gates[0].Stretch.Dir)); score > most {
				target, most = wall.At(wall.Len/2), score
			}
		}
		b.entrance(target, 10, func(other *Room) float64 {
			if other != r {
				return closed
			}
			return 0
		})
	}
	slices.SortStableFunc(b.Doors, func(d, e Door) int { return cmp.Compare(min(d.Rooms[1], 0), min(e.Rooms[1], 0)) })
}

// openUp joins each dining room to the living room beside it, and gives kitchens their hatches.
func (b *builder) openUp() {
	for i := range b.Rooms {
		r := &b.Rooms[i]
		if !r.reached || r.Kind != dining && (r.Kind != kitchen || !b.Hatches) {
			continue
		}
		done := false
		for _, kind := range [2]Kind{dining, living} {
			for j := 0; j < len(b.Rooms) && !done; j++ {
				if other := &b.Rooms[j]; j == i || other.Kind != kind || other.Unit != r.Unit || !other.reached {
					continue
				}
				if r.Kind == kitchen {
					done = b.hatch(i, j)
				} else {
					done = slices.ContainsFunc(b.Doors, func(d Door) bool { return d.Rooms == [2]int{i, j} || d.Rooms == [2]int{j, i} }) ||
						b.pass(j, i, max(1.5, b.DoorWidth), Passage)
				}
			}
		}
	}
}

// hatch puts a serving hatch between two rooms, if they share enough wall and no door.
func (b *builder) hatch(from, to int) bool {
	const width = 0.8
	if slices.ContainsFunc(b.Doors, func(d Door) bool { return d.Rooms == [2]int{from, to} || d.Rooms == [2]int{to, from} }) {
		return true
	}
	list := b.places(from, to, width)
	cell.Arrange(b.DoorFit, list, func(p *place) float64 { return math.Abs(p.s - float64(p.wall.Len/2)) }, b.chance)
	for _, p := range list {
		at, inward := p.wall.At(p.s), p.wall.Dir.Perp()
		_, okFrom := b.front(&b.Rooms[from], at, inward.Scale(-1), width)
		if _, okTo := b.front(&b.Rooms[to], at, inward, width); okFrom && okTo {
			b.Doors = append(b.Doors, Door{Hatch, [2]int{to, from}, at, inward.Scale(-1), width, b.Wall, 0})
			return true
		}
	}
	return false
}
