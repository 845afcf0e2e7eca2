package dungeon

import (
	"fmt"
	"slices"
	"strings"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/fault"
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

var tileNames = []string{"rock", "wall", "floor", "corridor", "opening", "door", "locked door", "stairs down", "stairs up"}

// Walkable reports whether a player who has every key can stand on the tile.
func (t Tile) Walkable() bool { return t >= TileFloor && t <= TileStairsUp }

// String returns the tile's name.
func (t Tile) String() string { return nameOf(tileNames, t) }

func (t Tile) flat() bool   { return t >= TileFloor && t <= TileLockedDoor }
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

var methodNames = []string{"scatter", "bsp", "caves", "drunkard"}

// String returns the method's name in lower case.
func (m Method) String() string { return nameOf(methodNames, m) }

// MarshalText returns the method's name.
func (m Method) MarshalText() ([]byte, error) { return marshalName(methodNames, m) }

// UnmarshalText reads a method's name, in any letter case.
func (m *Method) UnmarshalText(text []byte) error { return parseName(methodNames, "method", text, m) }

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

var roleNames = []string{"chamber", "hall", "treasure", "stairs", "key", "goal", "start"}

// String returns the role's name.
func (r Role) String() string { return nameOf(roleNames, r) }

// MarshalText returns the role's name.
func (r Role) MarshalText() ([]byte, error) { return marshalName(roleNames, r) }

// UnmarshalText reads a role's name, in any letter case.
func (r *Role) UnmarshalText(text []byte) error { return parseName(roleNames, "role", text, r) }

// A Direction is a way to face, or a side of the map.
type Direction uint8

// The directions, in the order of [grid.Four].
const (
	East Direction = iota
	South
	West
	North
)

var directionNames = []string{"east", "south", "west", "north"}

// Step returns the move of one cell in the direction.
func (d Direction) Step() grid.Point { return [...]grid.Point{{X: 1}, {Y: 1}, {X: -1}, {Y: -1}}[d%4] }

// String returns the direction's name.
func (d Direction) String() string { return nameOf(directionNames, d) }

// MarshalText returns the direction's name.
func (d Direction) MarshalText() ([]byte, error) { return marshalName(directionNames, d) }

// UnmarshalText reads a direction's name, in any letter case.
func (d *Direction) UnmarshalText(text []byte) error {
	return parseName(directionNames, "direction", text, d)
}

// aside returns a step at right angles to d, toward the east or the south.
func (d Direction) aside() grid.Point { return (1 - d%2).Step() }

func nameOf[T ~uint8](names []string, value T) string {
	if int(value) >= len(names) {
		return fmt.Sprintf("%T(%d)", value, uint8(value))
	}
	return names[value]
}

func marshalName[T ~uint8](names []string, value T) ([]byte, error) {
	if int(value) >= len(names) {
		return nil, fault.Invalidf("dungeon: there is no %s", nameOf(names, value))
	}
	return []byte(names[value]), nil
}

func parseName[T ~uint8](names []string, kind string, text []byte, value *T) error {
	if value == nil {
		return fault.Invalidf("dungeon: the %s to read into is nil", kind)
	}
	i := slices.Index(names, strings.ToLower(strings.TrimSpace(string(text))))
	if i < 0 {
		return fault.Invalidf("dungeon: the %s %.40q is not one of %s", kind, text, strings.Join(names, ", "))
	}
	*value = T(i)
	return nil
}
