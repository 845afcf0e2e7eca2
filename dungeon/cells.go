package dungeon

import (
	"image"
	"slices"

	"github.com/worldsmith-go/worldsmith/grid"
)

func cellRect(p grid.Point) image.Rectangle {
	return image.Rectangle{Min: p, Max: p.Add(grid.Point{X: 1, Y: 1})}
}

// middle returns the middle cell of r, or the one to the north-west of its middle.
func middle(r image.Rectangle) grid.Point {
	return grid.Point{X: (r.Min.X + r.Max.X - 1) / 2, Y: (r.Min.Y + r.Max.Y - 1) / 2}
}

// nearestIn returns the cell of r nearest to p.
func nearestIn(r image.Rectangle, p grid.Point) grid.Point {
	return grid.Point{X: max(r.Min.X, min(p.X, r.Max.X-1)), Y: max(r.Min.Y, min(p.Y, r.Max.Y-1))}
}

// fill sets the cells of r that lie in g.
func fill[T any](g grid.Grid[T], r image.Rectangle, value T) {
	r = r.Intersect(g.Bounds())
	if r.Empty() {
		return
	}
	first := g.Row(r.Min.Y)[r.Min.X:r.Max.X]
	for x := range first {
		first[x] = value
	}
	for y := r.Min.Y + 1; y < r.Max.Y; y++ {
		copy(g.Cells[y*g.Cols+r.Min.X:], first)
	}
}

// holds reports whether value is in a cell of r, which lies in g.
func holds[T comparable](g grid.Grid[T], r image.Rectangle, value T) bool {
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for _, v := range g.Row(y)[r.Min.X:r.Max.X] {
			if v == value {
				return true
			}
		}
	}
	return false
}

// all reports whether value is in every cell of r, which lies in g.
func all[T comparable](g grid.Grid[T], r image.Rectangle, value T) bool {
	for y := r.Min.Y; y < r.Max.Y; y++ {
		if slices.ContainsFunc(g.Row(y)[r.Min.X:r.Max.X], func(v T) bool { return v != value }) {
			return false
		}
	}
	return true
}

// raiseWalls turns the rock that touches an open cell into wall.
func raiseWalls(tiles grid.Grid[Tile]) {
	for x, y := range packTiles(tiles, TileFloor, TileStairsUp).rim().all() {
		tiles.Cells[y*tiles.Cols+x] = TileWall
	}
}

// keepLargest clears all but the largest connected group of true cells.
func keepLargest(g grid.Grid[bool]) {
	runs, regions := pack(g).regions()
	keep := largest(regions)
	for _, r := range runs {
		paint(g, r, int(r.region) == keep)
	}
}

// largest returns the index of the largest region, or 0 if there is none.
func largest(regions []grid.Region) int {
	best := 0
	for i, region := range regions {
		if region.Size > regions[best].Size {
			best = i
		}
	}
	return best
}

// A wave is the front of a breadth-first search. Which neighbours join the next front is
// more than a processor can guess, so searches write down every one, and count those that do.
type wave struct{ front, next []int32 }

// space returns room for all the neighbours of the front.
func (w *wave) space() []int32 {
	w.next = slices.Grow(w.next[:0], 4*len(w.front))
	return w.next[:4*len(w.front)]
}

// advance makes a front of the first n cells in that space.
func (w *wave) advance(n int) { w.front, w.next = w.next[:n], w.front }
