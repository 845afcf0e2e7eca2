package dungeon

import (
	"fmt"
	"image"
	"math"

	"gonum.org/v1/gonum/graph"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/graphview"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// A Dungeon is the result of every method. Its parts refer to each other by their
// indices in its slices, with −1 for none. A player steps between cells that share a side.
type Dungeon struct {
	Method      Method
	CellSize    float64 // metres
	LevelHeight float64 // metres from one floor down to the next

	Levels    []Level // from the top down, all of one size
	Rooms     []Room
	Corridors []Corridor
	Doors     []Door
	Stairs    []Stair // stair i leads from level i down to the next
	Locks     []Lock  // in the order in which a player opens them
	Spawns    []Spawn

	Start, Goal Cell      // on the first level and the last
	Entrance    *Entrance // nil without [WithEntrance]
}

// A Cell is a column, a row and a level.
type Cell struct{ X, Y, Level int }

// Point returns the cell's column and row.
func (c Cell) Point() grid.Point { return grid.Point{X: c.X, Y: c.Y} }

// String returns the cell as errors name it, such as "(8,1) on level 0".
func (c Cell) String() string { return fmt.Sprintf("%v on level %d", c.Point(), c.Level) }

func (c Cell) plus(d grid.Point) Cell { return Cell{c.X + d.X, c.Y + d.Y, c.Level} }

// A Level is one storey.
type Level struct {
	Tiles grid.Grid[Tile]
	// Rooms holds the index of the room that each cell belongs to. Stairs lie in
	// rooms; doors, openings and corridors lie between them.
	Rooms grid.Grid[int32]
	// Partitions is the tree of a [BSP] level, root first, and nil for other methods.
	Partitions []Partition
}

// A Partition is a node of a binary space partition.
type Partition struct {
	Bounds   image.Rectangle
	Children [2]int // indices into the level's Partitions; −1 in a leaf
	Room     int    // the room that a leaf holds
}

// A Room is a connected piece of floor, which is entered only by its doors and stairs.
// [Dungeon.Outline] gives its shape.
type Room struct {
	Centre     Cell            // the middle of its widest clear square
	Bounds     image.Rectangle // of its cells
	Area       int             // cells
	Role       Role
	Template   string // the name of the template that it was made from, if any
	Distance   int    // steps from the start to its centre, with all locks open
	Doors      []int
	Neighbours []int // the rooms that a door, a corridor or a stair leads to, in rising order
}

// A Corridor is a connected passage, with all its branches.
type Corridor struct {
	Level int
	Cells []grid.Point // row by row
	Doors []int
}

// A Door is a way into a room: a door or an archway of one cell, or an opening across a cave.
// Its tile says which, and whether it is locked.
type Door struct {
	Cell   Cell            // a cell of it with floor before and behind
	Span   image.Rectangle // all its cells, in a line from wall to wall
	Across Direction       // the way through it: East or South
	Rooms  [2]int          // to its west or north, and to its east or south; −1 for a corridor
	Lock   int             // the lock that closes it, or −1
}

// A Lock closes one or more doors, which together cut the goal off from the start.
// Its key can be reached with the keys of the locks before it.
type Lock struct {
	Key   Cell
	Doors []int
}

// A Stair is a straight flight, one cell wide, that fills the same cells on two levels.
// It is entered only at its ends.
type Stair struct {
	Head   Cell      // the floor cell at the top
	Down   Direction // the way that one faces going down
	Length int       // cells between the head and the foot
}

// Foot returns the floor cell at the bottom of the stair.
func (s Stair) Foot() Cell {
	foot := s.Head.plus(s.Down.Step().Mul(s.Length + 1))
	foot.Level++
	return foot
}

// A Spawn is a free floor cell for a monster or a find.
type Spawn struct {
	Cell     Cell
	Room     int
	Distance int // steps from the start, with all locks open
}

// An Entrance is the mouth of a passage through the edge of the first level.
type Entrance struct {
	Side     Direction
	Span     image.Rectangle // the passage's cells on the edge; the start is one of them
	Position polygon.Point   // the middle of the mouth, on the very edge, in metres
}

func (d *Dungeon) contains(c Cell) bool {
	if c.Level < 0 || c.Level >= len(d.Levels) {
		return false
	}
	tiles := &d.Levels[c.Level].Tiles
	return c.X >= 0 && c.X < tiles.Cols && c.Y >= 0 && c.Y < tiles.Rows
}

// Tile returns the tile at c. Outside the map all is rock.
func (d *Dungeon) Tile(c Cell) Tile {
	if !d.contains(c) {
		return TileRock
	}
	tiles := &d.Levels[c.Level].Tiles
	return tiles.Cells[c.Y*tiles.Cols+c.X]
}

// RoomAt returns the index of the room that holds c, or −1.
func (d *Dungeon) RoomAt(c Cell) int {
	if !d.contains(c) {
		return -1
	}
	rooms := &d.Levels[c.Level].Rooms
	return int(rooms.Cells[c.Y*rooms.Cols+c.X])
}

// Outline returns the edge of a room's cells, in metres. Pillars are holes in it.
// It panics if there is no such room.
func (d *Dungeon) Outline(room int) polygon.Set {
	r := d.Rooms[room]
	cells := polygon.Outline(d.Levels[r.Centre.Level].Rooms.Crop(r.Bounds), func(in int32) bool { return int(in) == room })
	corner := polygon.Point{X: float64(r.Bounds.Min.X), Y: float64(r.Bounds.Min.Y)}
	return cells.Transform(polygon.Translation(corner)).Transform(polygon.Scaling(d.CellSize, d.CellSize))
}

// Position returns the middle of a cell's floor, in the space of [Dungeon.Model]: the
// first level's floor has its north-west corner at the origin, and the others lie below.
func (d *Dungeon) Position(c Cell) mesh.Vec3 {
	return mesh.Lift(polygon.Point{X: float64(c.X) + 0.5, Y: float64(c.Y) + 0.5}.Scale(d.CellSize), d.floorHeight(c.Level))
}

func (d *Dungeon) floorHeight(level int) float64 { return float64(float64(-level) * d.LevelHeight) }

// CellAt returns the cell that holds a position, and false if none does.
// A level reaches from the underside of its floor to that of the floor above.
func (d *Dungeon) CellAt(p mesh.Vec3) (Cell, bool) {
	x, y, level := math.Floor(p[0]/d.CellSize), math.Floor(p[2]/d.CellSize), -math.Floor((p[1]+slab)/d.LevelHeight)
	if !(min(x, y, level) >= 0 && max(x, y, level) <= maxSide) {
		return Cell{}, false
	}
	if c := (Cell{int(x), int(y), int(level)}); d.contains(c) {
		return c, true
	}
	return Cell{}, false
}

// A Graph is a read-only view that gonum's searches, spanning trees and other
// algorithms accept. It lists nodes and edges in the same order on every run.
type Graph interface {
	graph.Undirected
	graph.WeightedUndirected
	WeightedEdges() graph.WeightedEdges
}

// Graph returns the rooms as a gonum graph. A node's ID is its index in Rooms, and an
// edge between neighbours weighs the straight distance between their centres, in metres.
func (d *Dungeon) Graph() Graph {
	lists := make([][]int, len(d.Rooms))
	for i, room := range d.Rooms {
		lists[i] = room.Neighbours
	}
	return graphview.New(lists, func(a, b int) float64 {
		return d.Position(d.Rooms[a].Centre).Distance(d.Position(d.Rooms[b].Centre))
	})
}
