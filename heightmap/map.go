package heightmap

import (
	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// A Lattice says where samples lie: sample (x, y) is at Origin + (x, y)·Spacing.
type Lattice struct {
	Origin     polygon.Point
	Spacing    float64
	Cols, Rows int
}

// A Map holds heights in metres on a lattice. NaN marks a sample with no data.
type Map struct {
	grid.Grid[float32]
	Origin  polygon.Point
	Spacing float64
}

// A Surface has a height at every point of the plane.
type Surface interface {
	HeightAt(x, y float64) float64
}

// A Func is a function used as a [Surface].
type Func func(x, y float64) float64

// HeightAt returns f(x, y).
func (f Func) HeightAt(x, y float64) float64 { return f(x, y) }
