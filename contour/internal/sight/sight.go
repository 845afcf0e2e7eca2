// Package sight answers what can be seen among many lines on the plane: the first line
// along a ray, the nearest line to a point, and the places where lines cross.
package sight

import (
	"image"
	"math"

	"github.com/worldsmith-go/worldsmith/polygon"
)

// An Edge is the stretch of a line from its point From to the next.
type Edge struct{ Line, From int32 }

// NoEdge is an edge of no line.
var NoEdge = Edge{-1, -1}

// An Index sorts the edges of lines into square cells. Queries may run concurrently.
type Index struct {
	paths      []polygon.Path
	bounds     polygon.Rect
	side       float64
	cols, rows int
	starts     []int32 // the edges of cell i are edges[starts[i]:starts[i+1]]
	edges      []Edge
}

// New indexes paths of finite points, and keeps them.
func New(paths []polygon.Path) *Index {
	x := &Index{paths: paths, bounds: Extent(paths)}
	count := 1.0
	for _, p := range paths {
		count += float64(len(p))
	}
	size := x.bounds.Size()
	x.side = max(math.Sqrt(size.X*size.Y/count), max(size.X, size.Y)/count, 1e-9)
	x.cols, x.rows = int(size.X/x.side)+1, int(size.Y/x.side)+1
	x.starts = make([]int32, x.cols*x.rows+2)
	x.eachEntry(func(cell int, _ Edge) { x.starts[cell+2]++ })
	for i := 1; i < len(x.starts); i++ {
		x.starts[i] += x.starts[i-1]
	}
	x.edges = make([]Edge, x.starts[len(x.starts)-1])
	x.eachEntry(func(cell int, e Edge) {
		x.edges[x.starts[cell+1]] = e
		x.starts[cell+1]++
	})
	return x
}

// eachEntry visits every edge with each cell that it touches.
func (x *Index) eachEntry(visit func(cell int, e Edge)) {
	for line, p := range x.paths {
		for i := 1; i < len(p); i++ {
			x.sweep(p[i-1], p[i], func(cell int, _ float64) bool {
				visit(cell, Edge{int32(line), int32(i - 1)})
				return true
			})
		}
	}
}

// sweep visits the cells along the segment from a to b in order, each once, until visit
// returns false. With each comes the share of the segment that earlier cells have covered.
func (x *Index) sweep(a, b polygon.Point, visit func(cell int, covered float64) bool) {
	pieces := int(min(a.Distance(b)/x.side, float64(4*(x.cols+x.rows)))) + 1
	var last image.Rectangle
	from := x.cell(a)
	for k := range pieces {
		to := x.cell(a.Lerp(b, float64(k+1)/float64(pieces)))
		box := image.Rectangle{from, to}.Canon()
		box.Max = box.Max.Add(image.Pt(1, 1))
		for row := box.Min.Y; row < box.Max.Y; row++ {
			for col := box.Min.X; col < box.Max.X; col++ {
				if !image.Pt(col, row).In(last) && !visit(row*x.cols+col, float64(k)/float64(pieces)) {
					return
				}
			}
		}
		from, last = to, box
	}
}

func (x *Index) cell(p polygon.Point) image.Point {
	p = p.Sub(x.bounds.Min)
	return image.Pt(int(min(max(p.X/x.side, 0), float64(x.cols-1))), int(min(max(p.Y/x.side, 0), float64(x.rows-1))))
}

func (x *Index) in(cell int) []Edge { return x.edges[x.starts[cell]:x.starts[cell+1]] }

// Path returns a line.
func (x *Index) Path(line int) polygon.Path { return x.paths[line] }

// Segment returns where an edge lies.
func (x *Index) Segment(e Edge) polygon.Segment {
	p := x.paths[e.Line]
	return polygon.Segment{A: p[e.From], B: p[e.From+1]}
}

// A Hit is a place on a line, as seen from some point.
type Hit struct {
	Edge
	At       polygon.Point
	Distance float64
	Side     int8 // the side of the line that was seen: +1 for its right, −1 for its left
}

func sideOf(cross float64) int8 {
	if cross > 0 {
		return 1
	}
	return -1
}

// Cast returns the first edge, other than skip, on the way from a to b.
func (x *Index) Cast(a, b polygon.Point, skip Edge) (hit Hit, ok bool) {
	way, best := b.Sub(a), 1.0
	x.sweep(a, b, func(cell int, covered float64) bool {
		if covered > best {
			return false
		}
		for _, e := range x.in(cell) {
			s := x.Segment(e)
			along, offset := s.B.Sub(s.A), s.A.Sub(a)
			cross := way.Cross(along)
			if e == skip || cross == 0 {
				continue
			}
			if t, u := offset.Cross(along)/cross, offset.Cross(way)/cross; t > 0 && t < best && u >= 0 && u <= 1 {
				best, ok, hit = t, true, Hit{Edge: e, Side: sideOf(cross)}
			}
		}
		return true
	})
	hit.At, hit.Distance = a.Lerp(b, best), float64(best*way.Length())
	return hit, ok
}

// Nearest returns the nearest place within reach of p on any line but skip.
func (x *Index) Nearest(p polygon.Point, reach float64, skip int) (hit Hit, ok bool) {
	for radius := min(x.side, reach); ; radius = min(2*radius, reach) {
		hit.Distance = radius
		corner := polygon.Point{X: radius, Y: radius}
		lo, hi := x.cell(p.Sub(corner)), x.cell(p.Add(corner))
		for row := lo.Y; row <= hi.Y; row++ {
			for _, e := range x.edges[x.starts[row*x.cols+lo.X]:x.starts[row*x.cols+hi.X+1]] {
				if int(e.Line) == skip {
					continue
				}
				s := x.Segment(e)
				if q := s.Nearest(p); q.Distance(p) < hit.Distance {
					hit, ok = Hit{e, q, q.Distance(p), sideOf(s.B.Sub(s.A).Cross(p.Sub(s.A)))}, true
				}
			}
		}
		if ok || radius >= reach {
			return hit, ok
		}
	}
}

// A Crossing is where two edges pass through each other.
type Crossing struct {
	A, B Edge
	At   polygon.Point
}

// Crossings yields the places where lines meet each other or themselves, some more than
// once. Edges that share an end do not count.
func (x *Index) Crossings(yield func(Crossing) bool) {
	for cell := range x.cols * x.rows {
		edges := x.in(cell)
		for i, a := range edges {
			s := x.Segment(a)
			for _, b := range edges[:i] {
				t := x.Segment(b)
				if s.A == t.A || s.A == t.B || s.B == t.A || s.B == t.B {
					continue
				}
				if p, ok := s.Intersection(t); ok && !yield(Crossing{b, a, p}) {
					return
				}
			}
		}
	}
}
