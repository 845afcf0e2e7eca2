package grid

import "image"

// A Region is a connected group of cells.
type Region struct {
	First  Point           // its first cell in row order
	Bounds image.Rectangle // the smallest rectangle that holds it
	Size   int             // how many cells it has
}

// Flood marks the cells that can be reached from start through cells for which
// inside is true. It marks none if start is not such a cell.
func Flood[T any](g Grid[T], start Point, n Neighbourhood, inside func(T) bool) Grid[bool] {
	reached := New[bool](g.Cols, g.Rows)
	if g.Contains(start.X, start.Y) && inside(g.At(start.X, start.Y)) {
		f := flooder[T, bool]{cells: g, marks: reached, touch: n, inside: inside}
		f.fill(start, true)
	}
	return reached
}

// Regions finds the connected groups of the cells for which inside is true, in the order
// of their first cells. Each cell's label is the index of its region, or −1 if it has none.
func Regions[T any](g Grid[T], n Neighbourhood, inside func(T) bool) (labels Grid[int], regions []Region) {
	labels = New[int](g.Cols, g.Rows)
	labels.Fill(-1)
	f := flooder[T, int]{cells: g, marks: labels, blank: -1, touch: n, inside: inside}
	for i, cell := range g.Cells {
		if labels.Cells[i] < 0 && inside(cell) {
			regions = append(regions, f.fill(Point{X: i % g.Cols, Y: i / g.Cols}, len(regions)))
		}
	}
	return labels, regions
}

// A flooder fills a row's run of cells at a time, and keeps one seed for each
// run that it has seen and not filled.
type flooder[T any, M comparable] struct {
	cells  Grid[T]
	marks  Grid[M]
	blank  M
	touch  Neighbourhood
	inside func(T) bool
	seeds  []Point
}

func (f *flooder[T, M]) open(x, y int) bool {
	i := y*f.cells.Cols + x
	return f.marks.Cells[i] == f.blank && f.inside(f.cells.Cells[i])
}

func (f *flooder[T, M]) fill(start Point, mark M) Region {
	region := Region{First: start}
	for f.seeds = append(f.seeds, start); len(f.seeds) > 0; {
		p := f.seeds[len(f.seeds)-1]
		f.seeds = f.seeds[:len(f.seeds)-1]
		if f.marks.At(p.X, p.Y) != f.blank {
			continue
		}
		lo, hi := p.X, p.X+1
		for lo > 0 && f.open(lo-1, p.Y) {
			lo--
		}
		for hi < f.cells.Cols && f.open(hi, p.Y) {
			hi++
		}
		Grid[M]{Cells: f.marks.Row(p.Y)[lo:hi]}.Fill(mark)
		region.Size += hi - lo
		region.Bounds = region.Bounds.Union(image.Rect(lo, p.Y, hi, p.Y+1))

		west, east := f.touch.reach(p.Y)
		lo, hi = max(lo-west, 0), min(hi+east, f.cells.Cols)
		f.seedRuns(lo, hi, p.Y-1)
		f.seedRuns(lo, hi, p.Y+1)
	}
	return region
}

func (f *flooder[T, M]) seedRuns(lo, hi, y int) {
	if y < 0 || y >= f.cells.Rows {
		return
	}
	inRun := false
	for x := lo; x < hi; x++ {
		open := f.open(x, y)
		if open && !inRun {
			f.seeds = append(f.seeds, Point{X: x, Y: y})
		}
		inRun = open
	}
}
