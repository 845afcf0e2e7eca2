package polygon

import "github.com/worldsmith-go/worldsmith/grid"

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
