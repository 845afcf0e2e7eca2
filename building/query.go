package building

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/worldsmith-go/worldsmith/building/internal/walk"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/graphview"
	"github.com/worldsmith-go/worldsmith/internal/queue"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// RoomAt returns the room that holds the point p at an absolute height. A floor
// takes in the heights from its level up to the next floor's. There is no room
// inside a wall or a doorway.
func (b *Building) RoomAt(p polygon.Point, height float64) (RoomID, bool) {
	const sag = 0.01 // feet that rounding has put just under a floor are on it
	for floor := range b.Floors {
		if f := &b.Floors[floor]; height+sag >= f.Level && height+sag < f.Level+f.Height+b.Slab {
			if room := slices.IndexFunc(f.Rooms, func(r Room) bool { return r.Shape.Contains(p) }); room >= 0 {
				return RoomID{floor, room}, true
			}
		}
	}
	return RoomID{}, false
}

// RoomIDs lists the rooms floor by floor. A room's place in the list is its node's ID in [Building.Graph].
func (b *Building) RoomIDs() []RoomID {
	var ids []RoomID
	for floor := range b.Floors {
		for room := range b.Floors[floor].Rooms {
			ids = append(ids, RoomID{floor, room})
		}
	}
	return ids
}

// A Graph is a read-only view that gonum's searches, components and spanning trees accept.
type Graph interface {
	graph.Undirected
	graph.WeightedUndirected
	WeightedEdges() graph.WeightedEdges
}

// Graph returns the rooms as nodes, joined by their doors, passages and stairs.
// An edge weighs the straight distance between the spots of its rooms.
func (b *Building) Graph() Graph {
	ids, edges := b.links()
	return graphview.New(graphview.Lists(len(ids), edges), func(i, j int) float64 { return b.distance(ids[i], ids[j]) })
}

func (b *Building) room(id RoomID) *Room { return &b.Floors[id.Floor].Rooms[id.Room] }

func (b *Building) distance(from, to RoomID) float64 {
	return polygon.Point{X: b.room(from).Spot.Distance(b.room(to).Spot), Y: b.Floors[to.Floor].Level - b.Floors[from.Floor].Level}.Length()
}

// links returns the rooms, and the pairs of them that a walker can pass between.
func (b *Building) links() (ids []RoomID, edges [][2]int) {
	first := 0
	for i := range b.Floors {
		f := &b.Floors[i]
		for k := range f.Openings {
			if o := &f.Openings[k]; o.walkable() && min(o.Rooms[0], o.Rooms[1]) >= 0 {
				edges = append(edges, [2]int{first + o.Rooms[0], first + o.Rooms[1]})
			}
		}
		for _, s := range f.Stairs {
			edges = append(edges, [2]int{first + s.Rooms[0], first + len(f.Rooms) + s.Rooms[1]})
		}
		first += len(f.Rooms)
	}
	return b.RoomIDs(), edges
}

// A Waypoint is a corner of a route.
type Waypoint struct {
	Room   RoomID
	At     polygon.Point
	Height float64 // absolute
}

// Route returns a walk from the spot of one room to that of another, round the
// furniture, through the doors and over the treads. The plan must be valid.
func (b *Building) Route(from, to RoomID) ([]Waypoint, error) {
	if b == nil {
		return nil, fault.Invalidf("building: the plan is nil")
	}
	for _, id := range [2]RoomID{from, to} {
		if id.Floor < 0 || id.Floor >= len(b.Floors) || id.Room < 0 || id.Room >= len(b.Floors[id.Floor].Rooms) {
			return nil, fault.Invalidf("building: there is no room %d on floor %d", id.Room, id.Floor)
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
				open.Push(next, length+here.at.Distance(last(next.departure))+last(next.departure).Distance(last(next.arrival))+float64(len(next.treads))/4)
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
		space := walk.New(b.room(id).Shape)
		for _, obstacle := range b.obstacles(id) {
			space.Block(obstacle)
		}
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

// wayTo returns the way that ends squarely before an opening, in direction inward from it, or nil.
func (r *Room) wayTo(o *Opening, inward polygon.Point) polygon.Path {
	for _, way := range r.Ways {
		if len(way) == 0 {
			continue
		}
		offset := last(way).Sub(o.At)
		if ahead := offset.Dot(inward) - o.Depth/2; math.Abs(offset.Cross(inward)) < 0.02 && ahead > 0 && ahead < 1.25*Clearance {
			return way
		}
	}
	return nil
}

func (r *Room) wayEndingAt(p polygon.Point) polygon.Path {
	if i := slices.IndexFunc(r.Ways, func(way polygon.Path) bool { return len(way) > 0 && last(way).Distance(p) < slack }); i >= 0 {
		return r.Ways[i]
	}
	return nil
}

func (o *Opening) walkable() bool { return o.Kind == Door || o.Kind == Passage }

// inward returns the direction from an opening into one of its rooms.
func (o *Opening) inward(room int) polygon.Point {
	if o.Rooms[0] == room {
		return o.Normal.Scale(-1)
	}
	return o.Normal
}

// rectangle returns the ring that reaches depth/2 each way along facing, and width/2 each way across it.
func rectangle(centre, facing polygon.Point, width, depth float64) polygon.Ring {
	ahead, across := facing.Scale(depth/2), facing.Perp().Scale(width/2)
	return polygon.Ring{centre.Sub(ahead).Sub(across), centre.Add(ahead).Sub(across), centre.Add(ahead).Add(across), centre.Sub(ahead).Add(across)}
}

func (o *Opening) footprint() polygon.Ring { return rectangle(o.At, o.Normal, o.Width, o.Depth) }

func (b *Building) footprint(item Furniture) polygon.Ring {
	return rectangle(item.At, item.Facing, b.Pieces[item.Piece].Width, b.Pieces[item.Piece].Depth)
}
