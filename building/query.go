package building

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/worldsmith-go/worldsmith/internal/graphview"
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

// wayTo returns the way that ends squarely before an opening, in direction inward from it, or nil.
func (r *Room) wayTo(o *Opening, inward polygon.Point) polygon.Path {
	for _, way := range r.Ways {
		if len(way) == 0 {
			continue
		}
		offset := last(way).Sub(o.At)
		if ahead := offset.Dot(inward) - float64(o.Depth/2); math.Abs(offset.Cross(inward)) < 0.02 && ahead > 0 && ahead < 1.25*Clearance {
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
