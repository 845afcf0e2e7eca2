package building

import (
	"slices"

	"github.com/worldsmith-go/worldsmith/building/internal/walk"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/queue"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// A Waypoint is a corner of a route.
type Waypoint struct {
	Room   RoomID
	At     polygon.Point
	Height float64 // absolute
}

// Route returns a walk from the spot of one room to that of another, round the
// furniture, through the doors and over the treads. It is
// clear of walls if the plan passes [Building.Validate].
func (b *Building) Route(from, to RoomID) ([]Waypoint, error) {
	if b == nil {
		return nil, fault.Invalidf("building: the plan is nil")
	}
	for _, id := range [2]RoomID{from, to} {
		if id.Floor < 0 || id.Floor >= len(b.Floors) || id.Room < 0 || id.Room >= len(b.Floors[id.Floor].Rooms) {
			return nil, fault.Invalidf("building: there is no room %d on floor %d", id.Room, id.Floor)
		}
	}
	for floor := range b.Floors {
		if err := b.checkIndices(floor); err != nil {
			return nil, fault.Invalidf("building: floor %d: %w", floor, err)
		}
	}
	start := b.room(from).Spot
	var open queue.Min[*leg]
	open.Push(&leg{to: from, arrival: polygon.Path{start}}, 0)
	type place struct {
		room RoomID
		at   polygon.Point
	}
	seen := map[place]bool{}
	for open.Len() > 0 {
		l, length := open.Pop()
		if l.to == to {
			return b.waypoints(&leg{before: l, departure: polygon.Path{b.room(to).Spot}}), nil
		}
		if here := (place{l.to, last(l.arrival)}); !seen[here] {
			seen[here] = true
			for _, next := range b.exits(l) {
				open.Push(next, length+here.at.Distance(last(next.departure))+last(next.departure).Distance(last(next.arrival))+float64(float64(len(next.treads))/4))
			}
		}
	}
	return nil, fault.Impossiblef("building: no route leads from room %d on floor %d to room %d on floor %d", from.Room, from.Floor, to.Room, to.Floor)
}

// A leg of a route leaves one room by one of its ways, and arrives at the end of a way of the next.
type leg struct {
	before             *leg
	to                 RoomID
	departure, arrival polygon.Path
	treads             []Waypoint
}

func last(p polygon.Path) polygon.Point { return p[len(p)-1] }

// exits returns the legs that can follow one.
func (b *Building) exits(l *leg) []*leg {
	var legs []*leg
	add := func(next *leg) {
		if next.departure != nil && next.arrival != nil && (l.before == nil || next.to != l.before.to) {
			legs = append(legs, next)
		}
	}
	here, f := b.room(l.to), &b.Floors[l.to.Floor]
	for i := range f.Openings {
		o := &f.Openings[i]
		if side := slices.Index(o.Rooms[:], l.to.Room); side >= 0 && o.walkable() && o.Rooms[1-side] != NoRoom {
			to := RoomID{l.to.Floor, o.Rooms[1-side]}
			add(&leg{l, to, here.wayTo(o, o.inward(l.to.Room)), b.room(to).wayTo(o, o.inward(to.Room)), nil})
		}
	}
	for end := range min(l.to.Floor+1, 2) {
		lower := l.to.Floor - end
		for _, s := range b.Floors[lower].Stairs {
			if s.Rooms[end] != l.to.Room {
				continue
			}
			treads := make([]Waypoint, len(s.Treads))
			for i, tread := range s.Treads {
				treads[i] = Waypoint{RoomID{lower, s.Rooms[0]}, s.Walk[i+1], b.Floors[lower].Level + tread.Top}
			}
			if end == 1 {
				slices.Reverse(treads)
			}
			to, ends := RoomID{lower + 1 - end, s.Rooms[1-end]}, [2]polygon.Point{s.Walk[0], last(s.Walk)}
			add(&leg{l, to, here.wayEndingAt(ends[end]), b.room(to).wayEndingAt(ends[1-end]), treads})
		}
	}
	return legs
}

// waypoints returns the route that ends with a leg.
func (b *Building) waypoints(end *leg) []Waypoint {
	var legs []*leg
	for l := end; l.before != nil; l = l.before {
		legs = append(legs, l)
	}
	var route []Waypoint
	for _, l := range slices.Backward(legs) {
		id := l.before.to
		space := walk.New(b.room(id).Shape, b.obstacles(id)...)
		// Back along one way to the spot and out along the other, cutting the corners that can be cut.
		path := slices.Clone(l.before.arrival)
		slices.Reverse(path)
		path = append(path, l.departure[1:]...)
		for i := 0; i < len(path); {
			route = append(route, Waypoint{id, path[i], b.Floors[id.Floor].Level})
			next := max(len(path)-1, i+1)
			for next > i+1 && !space.Clear(path[i], path[next]) {
				next--
			}
			i = next
		}
		route = append(route, l.treads...)
	}
	return slices.Compact(route)
}
