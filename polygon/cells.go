package polygon

import (
	"cmp"
	"image"
	"math"
	"slices"
	"sort"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/fault"
)

// maxCells bounds the grid that Rasterise makes.
const maxCells = 1 << 30

// Outline returns the region that the cells for which inside is true cover. Cell (x, y) is the
// unit square from (x, y) to (x+1, y+1). Cells that meet only at a corner are not joined.
func Outline[T any](g grid.Grid[T], inside func(T) bool) Set {
	if len(g.Cells) == 0 {
		return nil
	}
	o := newOverlay(extent{})
	o.scale = 1
	var steps []winding
	addEdge := func(a, b Point, step int32) {
		o.graph.addSite(a)
		o.graph.addSite(b)
		steps = append(steps, winding{outerA: step})
	}
	// Rows of ones and zeros, with a zero at each end. Edges end at the corners around which the cells change.
	north, south := make([]int32, g.Cols+2), make([]int32, g.Cols+2)
	columnStarts := make([]Point, g.Cols+1)
	for y := range g.Rows + 1 {
		north, south = south, north
		clear(south)
		for x := 0; x < g.Cols && y < g.Rows; x++ {
			if inside(g.Cells[y*g.Cols+x]) {
				south[x+1] = 1
			}
		}
		var rowStart Point
		for x := range g.Cols + 1 {
			west := south[x] - north[x]
			if west == south[x+1]-north[x+1] {
				continue
			}
			corner := Point{float64(x), float64(y)}
			if west != 0 {
				addEdge(rowStart, corner, west)
			}
			if step := north[x] - north[x+1]; step != 0 {
				addEdge(columnStarts[x], corner, step)
			}
			rowStart, columnStarts[x] = corner, corner
		}
	}
	o.graph.numberVertices()
	for i, step := range steps {
		o.graph.connect(o.graph.vertexOf[2*i], o.graph.vertexOf[2*i+1], step)
	}
	o.graph.arrange()
	return o.regionOfGraph(windsPositively)
}

// Rasterise returns a grid that is true in the cells whose centres s contains. It undoes [Outline].
func Rasterise(s Set, cols, rows int) (grid.Grid[bool], error) {
	if cols < 0 || rows < 0 {
		return grid.Grid[bool]{}, fault.Invalidf("polygon: Rasterise: %d × %d is not a size", cols, rows)
	}
	if float64(cols)*float64(rows) > maxCells {
		return grid.Grid[bool]{}, fault.Limitf("polygon: Rasterise: %d × %d is more than %d cells", cols, rows, maxCells)
	}
	runs, err := Runs(s, image.Rect(0, 0, cols, rows))
	if err != nil {
		return grid.Grid[bool]{}, err
	}
	g := grid.New[bool](cols, rows)
	for _, run := range runs {
		for x := run.Min.X; x < run.Max.X; x++ {
			g.Cells[run.Min.Y*cols+x] = true
		}
	}
	return g, nil
}

// Runs returns the cells of window whose centres s contains, as rectangles one cell high,
// polygon by polygon and row by row. It paints a valid set on any grid or picture at a cost
// that does not grow with the window.
func Runs(s Set, window image.Rectangle) ([]image.Rectangle, error) {
	if err := checkSet(s); err != nil || window.Empty() {
		return nil, err
	}
	if min(window.Min.X, window.Min.Y) < -maxCells || max(window.Max.X, window.Max.Y) > maxCells {
		return nil, fault.Limitf("polygon: the window %v reaches beyond ±%d", window, maxCells)
	}
	var runs []image.Rectangle
	var crossings []image.Point // the first cell that lies east of an edge, in each row
	for _, p := range s {
		crossings = crossings[:0]
		for _, r := range p.Rings() {
			for a, b := range r.Edges() {
				top := firstCentre(min(a.Y, b.Y), window.Min.Y, window.Max.Y)
				bottom := firstCentre(max(a.Y, b.Y), window.Min.Y, window.Max.Y)
				if int64(bottom)-int64(top)+int64(len(crossings)+len(runs)) > maxPoints {
					return nil, fault.Limitf("polygon: the outline crosses more than %d rows of cells", maxPoints)
				}
				for y := top; y < bottom; y++ {
					crossings = append(crossings, image.Pt(firstCellEastOf(a, b, y, window), y))
				}
			}
		}
		slices.SortFunc(crossings, func(p, q image.Point) int { return cmp.Or(cmp.Compare(p.Y, q.Y), cmp.Compare(p.X, q.X)) })
		for i := 0; i < len(crossings); i += 2 {
			if run := (image.Rectangle{Min: crossings[i], Max: crossings[i+1].Add(image.Pt(0, 1))}); !run.Empty() {
				runs = append(runs, run)
			}
		}
	}
	return runs, nil
}

// firstCentre returns the first cell from low to high whose centre is at or past a coordinate.
func firstCentre(coordinate float64, low, high int) int {
	cell := math.Floor(coordinate)
	if cell+0.5 < coordinate {
		cell++
	}
	return int(min(max(cell, float64(low)), float64(high)))
}

// firstCellEastOf returns the first cell in row y of window whose centre is on or east of the edge ab.
func firstCellEastOf(a, b Point, y int, window image.Rectangle) int {
	centreY := float64(y) + 0.5
	east := func(x int) bool { return x == window.Max.X || !passesEastOf(a, b, Point{float64(x) + 0.5, centreY}) }
	x := firstCentre(a.Lerp(b, (centreY-a.Y)/(b.Y-a.Y)).X, window.Min.X, window.Max.X)
	switch {
	case !east(x):
		return x + sort.Search(window.Max.X-x, func(i int) bool { return east(x + i) })
	case x > window.Min.X && east(x-1):
		return window.Min.X + sort.Search(x-window.Min.X, func(i int) bool { return east(window.Min.X + i) })
	}
	return x
}
