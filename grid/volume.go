package grid

import (
	"fmt"
	"iter"
	"math"
	"slices"
)

// A Point3 names a cell of a [Volume]: its column, its row and its layer.
// Z counts upward, so the cell stands at (X, Z, Y) in the space of meshes.
type Point3 struct{ X, Y, Z int }

// A Volume is a stack of grids, stored layer by layer, bottom first:
// cell (x, y, z) is Cells[(z*Rows+y)*Cols+x]. A copy of a Volume shares its cells.
type Volume[T any] struct {
	Cols, Rows, Layers int
	Cells              []T
}

// NewVolume returns a volume of zero cells. Like make, it panics on a negative size.
func NewVolume[T any](cols, rows, layers int) Volume[T] {
	if rows < 0 || layers < 0 || (layers > 0 && rows > math.MaxInt/layers) {
		panic(fmt.Sprintf("grid: size %d×%d×%d out of range", cols, rows, layers))
	}
	return Volume[T]{Cols: cols, Rows: rows, Layers: layers, Cells: New[T](cols, rows*layers).Cells}
}

// Contains reports whether (x, y, z) is a cell of the volume.
func (v Volume[T]) Contains(x, y, z int) bool {
	return uint(x) < uint(v.Cols) && uint(y) < uint(v.Rows) && uint(z) < uint(v.Layers)
}

// At returns the cell in column x and row y of layer z. It panics outside the volume.
func (v Volume[T]) At(x, y, z int) T { return v.Layer(z).At(x, y) }

// Set changes the cell in column x and row y of layer z. It panics outside the volume.
func (v Volume[T]) Set(x, y, z int, value T) { v.Layer(z).Set(x, y, value) }

// Layer returns layer z, which shares its cells with the volume.
func (v Volume[T]) Layer(z int) Grid[T] {
	n := v.Cols * v.Rows
	return Grid[T]{Cols: v.Cols, Rows: v.Rows, Cells: v.Cells[z*n : (z+1)*n : len(v.Cells)]}
}

// All yields every cell with its position, in the order of Cells.
func (v Volume[T]) All() iter.Seq2[Point3, T] {
	return func(yield func(Point3, T) bool) {
		for z := range v.Layers {
			for p, value := range v.Layer(z).All() {
				if !yield(Point3{p.X, p.Y, z}, value) {
					return
				}
			}
		}
	}
}

// Clone returns a copy with cells of its own.
func (v Volume[T]) Clone() Volume[T] {
	v.Cells = slices.Clone(v.Cells)
	return v
}
