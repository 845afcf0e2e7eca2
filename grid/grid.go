package grid

import (
	"fmt"
	"image"
	"iter"
	"math"
	"slices"
)

// A Point names a cell: X is its column, running east, and Y its row, running south.
type Point = image.Point

// A Grid is a rectangle of cells, stored row by row: cell (x, y) is Cells[y*Cols+x].
// Like a slice, a copy of a Grid shares its cells. The zero Grid is empty.
type Grid[T any] struct {
	Cols, Rows int
	Cells      []T
}

// New returns a grid of zero cells. Like make, it panics on a negative size.
func New[T any](cols, rows int) Grid[T] {
	if cols < 0 || rows < 0 || (rows > 0 && cols > math.MaxInt/rows) {
		panic(fmt.Sprintf("grid: size %d×%d out of range", cols, rows))
	}
	return Grid[T]{Cols: cols, Rows: rows, Cells: make([]T, cols*rows)}
}

// Bounds returns the half-open rectangle of the grid's cells.
func (g Grid[T]) Bounds() image.Rectangle { return image.Rect(0, 0, g.Cols, g.Rows) }

// Contains reports whether (x, y) is a cell of the grid.
func (g Grid[T]) Contains(x, y int) bool { return uint(x) < uint(g.Cols) && uint(y) < uint(g.Rows) }

// At returns cell (x, y). It panics outside the grid.
func (g Grid[T]) At(x, y int) T { return g.Row(y)[x] }

// Set changes cell (x, y). It panics outside the grid.
func (g Grid[T]) Set(x, y int, v T) { g.Row(y)[x] = v }

// Row returns row y, which shares its cells with the grid.
func (g Grid[T]) Row(y int) []T { return g.Cells[y*g.Cols : (y+1)*g.Cols : len(g.Cells)] }

// All yields every cell with its position, row by row.
func (g Grid[T]) All() iter.Seq2[Point, T] {
	return func(yield func(Point, T) bool) {
		for y := range g.Rows {
			for x, v := range g.Row(y) {
				if !yield(Point{X: x, Y: y}, v) {
					return
				}
			}
		}
	}
}

// Fill sets every cell to v.
func (g Grid[T]) Fill(v T) {
	for i := range g.Cells {
		g.Cells[i] = v
	}
}

// Clone returns a copy with cells of its own.
func (g Grid[T]) Clone() Grid[T] {
	g.Cells = slices.Clone(g.Cells)
	return g
}
