package dungeon

import (
	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/enum"
)

// A Tile is what fills one cell.
type Tile uint8

// The tiles, with the characters that [Dungeon.ASCII] and JSON files use for them.
const (
	TileRock       Tile = iota // ' ' solid, and touching no open cell
	TileWall                   // '#' solid, with an open cell at a side or a corner
	TileFloor                  // '.' in a room
	TileCorridor               // ',' in a corridor
	TileOpening                // ':' an archway, or where two parts of a cave meet
	TileDoor                   // '+'
	TileLockedDoor             // '='
	TileStairsDown             // '>' the well of a stair, on its upper level
	TileStairsUp               // '<' the flight of a stair, on its lower level
)

const tileCharacters = " #.,:+=><"

var tileNames = enum.New[Tile]("dungeon", "Tile", "rock", "wall", "floor", "corridor", "opening", "door", "locked door", "stairs down", "stairs up")

// Walkable reports whether a player who has every key can stand on the tile.
func (t Tile) Walkable() bool { return t >= TileFloor && t <= TileStairsUp }

// String returns the tile's name.
func (t Tile) String() string { return tileNames.String(t) }

func (t Tile) flat() bool   { return t-TileFloor <= TileLockedDoor-TileFloor }
func (t Tile) portal() bool { return t >= TileOpening && t <= TileLockedDoor }

// A Method names one of the functions that make a dungeon.
type Method uint8

// The methods.
const (
	MethodScatter Method = iota
	MethodBSP
	MethodCaves
	MethodDrunkard
)

var methodNames = enum.New[Method]("dungeon", "Method", "scatter", "bsp", "caves", "drunkard")

// String returns the method's name in lower case.
func (m Method) String() string { return methodNames.String(m) }

// MarshalText returns the method's name.
func (m Method) MarshalText() ([]byte, error) { return methodNames.Marshal(m) }

// UnmarshalText reads a method's name, in any letter case.
func (m *Method) UnmarshalText(text []byte) error { return methodNames.Unmarshal(m, text) }

// natural reports whether the method digs caves and not masonry.
func (m Method) natural() bool { return m == MethodCaves || m == MethodDrunkard }

// A Role says what a room is for. Of several that apply, a room has the last in this list.
type Role uint8

// The roles.
const (
	RoleChamber  Role = iota // nothing in particular
	RoleHall                 // well above the mean size
	RoleTreasure             // a dead end
	RoleStairs               // holds a stair
	RoleKey                  // holds a key
	RoleGoal                 // holds the goal
	RoleStart                // holds the start, or is the first room behind the entrance
)

var roleNames = enum.New[Role]("dungeon", "Role", "chamber", "hall", "treasure", "stairs", "key", "goal", "start")

// String returns the role's name.
func (r Role) String() string { return roleNames.String(r) }

// MarshalText returns the role's name.
func (r Role) MarshalText() ([]byte, error) { return roleNames.Marshal(r) }

// UnmarshalText reads a role's name, in any letter case.
func (r *Role) UnmarshalText(text []byte) error { return roleNames.Unmarshal(r, text) }

// A Direction is a way to face, or a side of the map.
type Direction uint8

// The directions, in the order of [grid.Four].
const (
	East Direction = iota
	South
	West
	North
)

var directionNames = enum.New[Direction]("dungeon", "Direction", "east", "south", "west", "north")

// Step returns the move of one cell in the direction.
func (d Direction) Step() grid.Point { return [...]grid.Point{{X: 1}, {Y: 1}, {X: -1}, {Y: -1}}[d%4] }

// String returns the direction's name.
func (d Direction) String() string { return directionNames.String(d) }

// MarshalText returns the direction's name.
func (d Direction) MarshalText() ([]byte, error) { return directionNames.Marshal(d) }

// UnmarshalText reads a direction's name, in any letter case.
func (d *Direction) UnmarshalText(text []byte) error {
	return directionNames.Unmarshal(d, text)
}

// aside returns a step at right angles to d, toward the east or the south.
func (d Direction) aside() grid.Point { return (1 - d%2).Step() }
