package wfc

import (
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/enum"
	"github.com/worldsmith-go/worldsmith/internal/fault"
)

// A Shape is the form of a map's cells.
type Shape int

// The shapes of cells. Hexagons stand on a corner, and odd rows lie half a cell to the east.
const (
	Square Shape = iota
	Hex
	Cube
)

// A Side is a side of a cell, or the direction of the neighbour there. North is toward row 0.
type Side int

// The sides of cells. See [Shape.Sides] for those that each shape has.
const (
	North Side = iota
	East
	South
	West
	Up
	Down
	NorthEast
	SouthEast
	SouthWest
	NorthWest
)

var (
	shapeNames = enum.New[Shape]("wfc", "shape", "square", "hex", "cube")
	sideNames  = enum.New[Side]("wfc", "side", "north", "east", "south", "west", "up", "down", "north-east", "south-east", "south-west", "north-west")
)

func (s Shape) String() string { return shapeNames.String(s) }

// MarshalText returns the shape's name.
func (s Shape) MarshalText() ([]byte, error) { return shapeNames.Marshal(s) }

// UnmarshalText reads a shape's name.
func (s *Shape) UnmarshalText(text []byte) error { return shapeNames.Unmarshal(s, text) }

func (s Side) String() string { return sideNames.String(s) }

// MarshalText returns the side's name.
func (s Side) MarshalText() ([]byte, error) { return sideNames.Marshal(s) }

// UnmarshalText reads a side's name.
func (s *Side) UnmarshalText(text []byte) error { return sideNames.Unmarshal(s, text) }

// A geometry describes a shape. Within the package a side goes by its index
// in sides, where the first turns entries run clockwise around the cell.
type geometry struct {
	sides []Side
	turns int
	steps [2][][3]int
}

var (
	cubeSteps  = [][3]int{{0, -1, 0}, {1, 0, 0}, {0, 1, 0}, {-1, 0, 0}, {0, 0, 1}, {0, 0, -1}}
	geometries = [...]geometry{
		Square: {[]Side{North, East, South, West}, 4, [2][][3]int{cubeSteps[:4], cubeSteps[:4]}},
		Cube:   {[]Side{North, East, South, West, Up, Down}, 4, [2][][3]int{cubeSteps, cubeSteps}},
		Hex: {[]Side{NorthEast, East, SouthEast, SouthWest, West, NorthWest}, 6, [2][][3]int{
			{{0, -1, 0}, {1, 0, 0}, {0, 1, 0}, {-1, 1, 0}, {-1, 0, 0}, {-1, -1, 0}},
			{{1, -1, 0}, {1, 0, 0}, {1, 1, 0}, {0, 1, 0}, {-1, 0, 0}, {0, -1, 0}},
		}},
	}
)

// Sides lists the sides of a cell, clockwise seen from above:
//
//	Square  North, East, South, West
//	Hex     NorthEast, East, SouthEast, SouthWest, West, NorthWest
//	Cube    North, East, South, West, Up, Down
func (s Shape) Sides() []Side {
	if !s.valid() {
		return nil
	}
	return slices.Clone(s.geometry().sides)
}

func (s Shape) valid() bool         { return s >= Square && s <= Cube }
func (s Shape) geometry() *geometry { return &geometries[s] }

// index returns the place of a side among the shape's own.
func (s Shape) index(side Side) (int, error) {
	i := slices.Index(s.geometry().sides, side)
	if i < 0 {
		return 0, fault.Invalidf("wfc: %v cells have no side %v", s, side)
	}
	return i, nil
}

func (g *geometry) opposite(side int) int {
	if side >= g.turns {
		return side ^ 1
	}
	return (side + g.turns/2) % g.turns
}
