package walk

import (
	"github.com/worldsmith-go/worldsmith/building/internal/cell"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// Lengths in metres.
const (
	square = 4.0 // the side of the index's squares
	stride = 2.0 // between the points at which a line is looked up
)

// An index lists the edges near each square of a large room, such as the
// corridors of a whole floor. A line that is blocked is then mostly found out in a stride or two.
type index struct {
	origin     polygon.Point
	cols, rows int
	near       [][]*cell.Edge
}

// newIndex returns nil where it would be no help.
func newIndex(bounds cell.Cell) *index {
	const fewEdges, mostSquares = 64, 1 << 20
	edges := 0
	for _, l := range bounds {
		edges += len(l)
	}
	if edges < fewEdges || len(bounds[0]) == 0 {
		return nil
	}
	box := bounds.Bounds(polygon.Point{X: 1})
	size := box.Max.Sub(box.Min).Scale(1 / square)
	if !((size.X+1)*(size.Y+1) < mostSquares) {
		return nil
	}
	x := &index{origin: box.Corners()[0], cols: int(size.X) + 1, rows: int(size.Y) + 1}
	x.near = make([][]*cell.Edge, x.cols*x.rows)
	// Each point of a line or an edge is within half a stride of one that is looked at.
	reach := polygon.Point{X: Radius + stride, Y: Radius + stride}
	for _, l := range bounds {
		for i := range l {
			e := &l[i]
			if !(e.Len < mostSquares) {
				return nil
			}
			for s := 0.0; s < e.Len+stride; s += stride {
				p := e.At(min(s, e.Len))
				left, top := x.square(p.Sub(reach))
				right, bottom := x.square(p.Add(reach))
				for row := top; row <= bottom; row++ {
					for at := row*x.cols + left; at <= row*x.cols+right; at++ {
						if n := len(x.near[at]); n == 0 || x.near[at][n-1] != e {
							x.near[at] = append(x.near[at], e)
						}
					}
				}
			}
		}
	}
	return x
}

// square returns the square that holds p, or else the nearest.
func (x *index) square(p polygon.Point) (col, row int) {
	clamp := func(v float64, n int) int {
		if !(v > 0) {
			return 0
		} else if v >= float64(n) {
			return n - 1
		}
		return int(v)
	}
	p = p.Sub(x.origin).Scale(1 / square)
	return clamp(p.X, x.cols), clamp(p.Y, x.rows)
}

// clear reports whether a line keeps its distance from all edges. It looks from the end back.
func (x *index) clear(step *cell.Edge) bool {
	if !(step.Len <= square*float64(x.cols+x.rows)) {
		return false
	}
	for s, last := step.Len, -1; s > -stride; s -= stride {
		col, row := x.square(step.At(max(s, 0)))
		if at := row*x.cols + col; at != last {
			for _, e := range x.near[at] {
				if cell.Near(step, e, Radius) {
					return false
				}
			}
			last = at
		}
	}
	return true
}
