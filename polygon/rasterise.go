package polygon

import (
	"cmp"
	"math"
	"slices"
	"sort"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/fault"
)

// maxCells bounds the grid that Rasterise makes.
const maxCells = 1 << 28

// Rasterise returns a grid that is true in the cells whose centres s contains. It undoes [Outline].
// For cells of another size or in another place, transform the set first.
func Rasterise(s Set, cols, rows int) (grid.Grid[bool], error) {
	if cols < 0 || rows < 0 {
		return grid.Grid[bool]{}, fault.Invalidf("polygon: Rasterise: %d × %d is not a size", cols, rows)
	}
	if float64(max(cols, 1))*float64(max(rows, 1)) > maxCells {
		return grid.Grid[bool]{}, fault.Limitf("polygon: Rasterise: %d × %d is more than %d cells", cols, rows, maxCells)
	}
	if err := checkSet(s); err != nil {
		return grid.Grid[bool]{}, err
	}
	g := grid.New[bool](cols, rows)
	for _, p := range s {
		crossings, err := rowCrossings(p, cols, rows)
		if err != nil {
			return grid.Grid[bool]{}, err
		}
		for run := range slices.Chunk(crossings, 2) {
			for x := run[0].X; x < run[1].X; x++ {
				g.Cells[run[0].Y*cols+x] = true
			}
		}
	}
	return g, nil
}

// rowCrossings returns, row by row, the first cell east of each edge of p that crosses the row.
func rowCrossings(p Polygon, cols, rows int) (crossings []grid.Point, err error) {
	for _, r := range p.Rings() {
		for a, b := range r.Edges() {
			top, bottom := firstCentre(min(a.Y, b.Y), rows), firstCentre(max(a.Y, b.Y), rows)
			if len(crossings)+bottom-top > maxPoints {
				return nil, fault.Limitf("polygon: Rasterise: an outline crosses more than %d rows of cells", maxPoints)
			}
			for y := top; y < bottom; y++ {
				crossings = append(crossings, grid.Point{X: firstCellEastOf(a, b, y, cols), Y: y})
			}
		}
	}
	slices.SortFunc(crossings, func(p, q grid.Point) int { return cmp.Or(cmp.Compare(p.Y, q.Y), cmp.Compare(p.X, q.X)) })
	return crossings, nil
}

// firstCentre returns the first of n cells whose centre is at or past a coordinate, or n.
func firstCentre(coordinate float64, n int) int {
	cell := math.Floor(coordinate)
	if cell+0.5 < coordinate {
		cell++
	}
	return int(min(max(cell, 0), float64(n)))
}

// firstCellEastOf returns the first cell in row y whose centre is on or east of the edge ab, or cols.
func firstCellEastOf(a, b Point, y, cols int) int {
	centreY := float64(y) + 0.5
	east := func(x int) bool { return x == cols || !passesEastOf(a, b, Point{float64(x) + 0.5, centreY}) }
	if guess := firstCentre(a.Lerp(b, (centreY-a.Y)/(b.Y-a.Y)).X, cols); east(guess) && (guess == 0 || !east(guess-1)) {
		return guess
	}
	return sort.Search(cols, east)
}
