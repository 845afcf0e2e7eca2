package heightmap

import (
	"cmp"
	"iter"
	"math"
	"slices"
	"sort"

	"github.com/worldsmith-go/worldsmith/heightmap/internal/span"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/portable"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// farthest bounds the coordinates, heights and widths of shapes, in metres, so that
// their squares stay finite and their heights fit a float32.
const farthest = 1e30

// LevelPolygon sets every sample inside area or on its outline to height, and eases the
// ground within margin metres of it from that height back to its own. It changes m.
//
// The ground between samples is level wherever all the samples around are, so grow the
// area by one and a half spacings if all of it must be. Voids in the margin stay void.
func (m *Map) LevelPolygon(area polygon.Set, height, margin float64) error {
	if err := cmp.Or(m.checkShape(), checkLength("margin", margin), checkHeight(height)); err != nil {
		return err
	}
	var edges []edge
	for i, p := range area {
		for _, ring := range append([]polygon.Ring{p.Outer}, p.Holes...) {
			if err := checkPoints(ring); err != nil {
				return err
			}
			for j, a := range ring {
				edges = append(edges, edge{a, ring[(j+1)%len(ring)], height, height, i})
			}
		}
	}
	e := newEarthwork(m, 0, margin)
	for y, near := range e.rows(edges) {
		e.bank(y, near)
		e.floor(y, near)
	}
	return nil
}

// LevelPath lays a road of the given width along path: level from side to side, at
// heights[i] at point i and evenly graded between. With nil heights, each point takes
// the height of the ground under it. Within margin metres of the road's sides and round
// ends, the ground eases back to its own height. It changes m.
func (m *Map) LevelPath(path polygon.Path, heights []float64, width, margin float64) error {
	if err := cmp.Or(m.checkShape(), checkLength("width", width), checkLength("margin", margin), checkPoints(path)); err != nil {
		return err
	}
	if len(path) == 0 {
		return fault.Invalidf("heightmap: the path has no points")
	}
	if heights == nil {
		for _, p := range path {
			heights = append(heights, m.HeightAt(p.X, p.Y))
		}
	}
	if len(heights) != len(path) {
		return fault.Invalidf("heightmap: a path of %d points has %d heights", len(path), len(heights))
	}
	for i, h := range heights {
		if !(math.Abs(h) <= farthest) {
			return fault.Invalidf("heightmap: point %d of the path, at %v, has height %g", i, path[i], h)
		}
	}
	edges := make([]edge, max(len(path)-1, 1))
	for i := range edges {
		j := min(i+1, len(path)-1)
		edges[i] = edge{a: path[i], b: path[j], from: heights[i], to: heights[j]}
	}
	e := newEarthwork(m, float64(width/2), margin)
	for y, near := range e.rows(edges) {
		e.bank(y, near)
	}
	return nil
}

func checkLength(name string, metres float64) error {
	if !(metres >= 0 && metres <= farthest) {
		return fault.Invalidf("heightmap: %s %g m is not between 0 and %g", name, metres, farthest)
	}
	return nil
}

func checkHeight(metres float64) error {
	if !(math.Abs(metres) <= farthest) {
		return fault.Invalidf("heightmap: height %g m is not within ±%g", metres, farthest)
	}
	return nil
}

func checkPoints(points []polygon.Point) error {
	for i, p := range points {
		if !(math.Abs(p.X) <= farthest && math.Abs(p.Y) <= farthest) {
			return fault.Invalidf("heightmap: point %d, %v, is not within ±%g m", i, p, farthest)
		}
	}
	return nil
}

// An edge is a straight piece of a road or an outline, with the heights of its ends.
type edge struct {
	a, b     polygon.Point
	from, to float64
	polygon  int
}

// nearest returns the distance from p to the edge, and the edge's height there.
func (e edge) nearest(p polygon.Point) (distance, height float64) {
	along, t := e.b.Sub(e.a), 0.0
	if square := along.Dot(along); square > 0 {
		t = min(max(p.Sub(e.a).Dot(along)/square, 0), 1)
	}
	return p.Distance(e.a.Lerp(e.b, t)), portable.Lerp(e.from, e.to, t)
}

// xAt returns where the edge is nearest to the given y. The edge must not run along it.
func (e edge) xAt(y float64) float64 {
	return portable.Lerp(e.a.X, e.b.X, min(max((y-e.a.Y)/(e.b.Y-e.a.Y), 0), 1))
}

// An earthwork moves the ground near some edges, one row at a time.
type earthwork struct {
	m                  *Map
	xs, ys             []float64
	bed, margin, reach float64 // distances from an edge: fully level, easing, and both
	stakes             []stake // one for each column, zero between rows
}

// A stake gathers what the edges near one sample ask of it.
type stake struct {
	distance, height float64 // of the nearest edge
	weight, sum      float64 // of the heights of all edges whose margin holds it
	set              bool
}

func newEarthwork(m *Map, bed, margin float64) *earthwork {
	xs, ys := m.Lattice().Axes()
	bed += float64(span.OnSample * m.Spacing)
	return &earthwork{m, xs, ys, bed, margin, bed + margin, make([]stake, m.Cols)}
}

// rows yields each row that edges can reach, with those edges.
func (e *earthwork) rows(edges []edge) iter.Seq2[int, []edge] {
	top := func(s edge) float64 { return min(s.a.Y, s.b.Y) - e.reach }
	slices.SortStableFunc(edges, func(s, t edge) int { return cmp.Compare(top(s), top(t)) })
	return func(yield func(int, []edge) bool) {
		var near []edge
		for row, y := range e.ys {
			for len(edges) > 0 && top(edges[0]) <= y {
				near, edges = append(near, edges[0]), edges[1:]
			}
			near = slices.DeleteFunc(near, func(s edge) bool { return max(s.a.Y, s.b.Y)+e.reach < y })
			if len(near) > 0 && !yield(row, near) {
				return
			}
		}
	}
}

// columns returns the half-open range of the columns from west to east, both included.
func (e *earthwork) columns(west, east float64) (lo, hi int) {
	return sort.SearchFloat64s(e.xs, west), sort.Search(len(e.xs), func(i int) bool { return e.xs[i] > east })
}

// bank levels the samples of a row that lie on the bed and eases those in the margin.
func (e *earthwork) bank(row int, edges []edge) {
	y, first, last := e.ys[row], len(e.xs), 0
	for _, s := range edges {
		west, east := s.a.X, s.b.X
		if s.a.Y != s.b.Y {
			west, east = s.xAt(y-e.reach), s.xAt(y+e.reach)
		}
		lo, hi := e.columns(min(west, east)-e.reach, max(west, east)+e.reach)
		first, last = min(first, lo), max(last, hi)
		for x := lo; x < hi; x++ {
			if distance, height := s.nearest(polygon.Point{X: e.xs[x], Y: y}); distance < e.reach {
				e.note(&e.stakes[x], distance, height)
			}
		}
	}
	heights := e.m.Row(row)
	for x := first; x < last; x++ {
		switch s := e.stakes[x]; {
		case !s.set:
		case s.distance <= e.bed:
			heights[x] = float32(s.height)
		case s.weight > 0:
			t := (s.distance - e.bed) / e.margin
			heights[x] = narrow(portable.Lerp(s.sum/s.weight, float64(heights[x]), t*t*(3-float64(2*t))))
		}
		e.stakes[x] = stake{}
	}
}

// note adds an edge to a stake. Weights fall from infinite at the bed to zero at the end
// of the margin, so the bank between the two legs of a hairpin is a slope and not a step.
func (e *earthwork) note(s *stake, distance, height float64) {
	if !s.set || distance < s.distance {
		s.distance, s.height, s.set = distance, height, true
	}
	if distance > e.bed {
		closeness := (e.reach - distance) / (distance - e.bed)
		weight := float64(closeness * closeness)
		s.weight += weight
		s.sum += float64(weight * height)
	}
}

// floor levels the samples of a row that lie inside an odd number of one polygon's rings.
func (e *earthwork) floor(row int, edges []edge) {
	type crossing struct {
		polygon int
		x       float64
	}
	var crossings []crossing
	y := e.ys[row]
	for _, s := range edges {
		if (s.a.Y <= y) != (s.b.Y <= y) {
			crossings = append(crossings, crossing{s.polygon, s.xAt(y)})
		}
	}
	slices.SortFunc(crossings, func(a, b crossing) int {
		return cmp.Or(cmp.Compare(a.polygon, b.polygon), cmp.Compare(a.x, b.x))
	})
	for pair := range slices.Chunk(crossings, 2) {
		lo, hi := e.columns(pair[0].x, pair[1].x)
		for x := lo; x < hi; x++ {
			e.m.Set(x, row, float32(edges[0].from))
		}
	}
}
