package voronoi

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/graph"

	"github.com/worldsmith-go/worldsmith/internal/disjoint"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/graphview"
	"github.com/worldsmith-go/worldsmith/internal/portable"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// maxPoints keeps a triangulation within some 7 GB, and its halfedges within 31 bits.
const maxPoints = 50_000_000

// A Triangulation is a Delaunay triangulation: no point lies strictly inside the
// circle through the corners of any triangle.
//
// Triangle i has the halfedges 3i, 3i+1 and 3i+2. Halfedge e starts at
// Points[Triangles[e]] and ends where the next one of its triangle starts.
type Triangulation struct {
	// Points is a copy of the input.
	Points []polygon.Point
	// ConvexHull has positive area, and holds every point on the hull's sides too. If
	// there are no triangles, it holds the distinct points in order along their line.
	ConvexHull []polygon.Point
	// Triangles holds three indices into Points for each triangle, in the order of positive area.
	Triangles []int
	// Halfedges holds the halfedge that runs the other way, or −1 on the hull.
	Halfedges []int
	// Duplicates maps the index of each point that equals an earlier one to the first
	// such point, which stands for it in Triangles. All other points are used.
	Duplicates map[int]int
}

// Triangulate returns the Delaunay triangulation of any finite points.
// Points that all lie on one line give no triangles, but they do have edges.
func Triangulate(points []polygon.Point) (*Triangulation, error) {
	if len(points) > maxPoints {
		return nil, fault.Limitf("voronoi: %d points are more than the limit of %d", len(points), maxPoints)
	}
	for i, p := range points {
		if p.X-p.X != 0 || p.Y-p.Y != 0 {
			return nil, fault.Invalidf("voronoi: point %d is (%v, %v), which is not finite", i, p.X, p.Y)
		}
	}
	t := &Triangulation{Points: make([]polygon.Point, len(points))}
	b := newBuilder(points, t.Points)
	spansPlane := b.begin()
	for v := 3; spansPlane && v < len(points); v++ {
		b.insert(v)
	}
	if copy(t.Points, points); spansPlane {
		b.finish(t)
	} else {
		t.finishLine()
	}
	return t, nil
}

func comparePoints(p, q polygon.Point) int {
	return cmp.Or(cmp.Compare(p.X, q.X), cmp.Compare(p.Y, q.Y))
}

// alongLine returns the indices of collinear points in order, equal ones by index.
func (t *Triangulation) alongLine() []int {
	order := make([]int, len(t.Points))
	for i := range order {
		order[i] = i
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(comparePoints(t.Points[a], t.Points[b]), a-b) })
	return order
}

func (t *Triangulation) finishLine() {
	first := -1
	for _, i := range t.alongLine() {
		if first < 0 || t.Points[i] != t.Points[first] {
			first = i
			t.ConvexHull = append(t.ConvexHull, t.Points[i])
			continue
		}
		if t.Duplicates == nil {
			t.Duplicates = map[int]int{}
		}
		t.Duplicates[i] = first
	}
}

// Edges returns each edge once, as two indices into Points, the lower first.
func (t *Triangulation) Edges() [][2]int {
	edges := make([][2]int, 0, (len(t.Triangles)+len(t.ConvexHull))/2)
	add := func(a, b int) { edges = append(edges, [2]int{min(a, b), max(a, b)}) }
	for e, twin := range t.Halfedges {
		if e > twin {
			add(t.Triangles[e], t.Triangles[next(e)])
		}
	}
	if len(t.Triangles) == 0 {
		line := slices.CompactFunc(t.alongLine(), func(a, b int) bool { return t.Points[a] == t.Points[b] })
		for i := 1; i < len(line); i++ {
			add(line[i-1], line[i])
		}
	}
	return edges
}

// Neighbours lists for each point, in rising order, the points that share an edge with it.
func (t *Triangulation) Neighbours() [][]int { return graphview.Lists(len(t.Points), t.Edges()) }

// A Graph is a read-only view that gonum's searches, spanning trees and other
// algorithms accept. It lists nodes and edges in the same order on every run.
type Graph interface {
	graph.Undirected
	graph.WeightedUndirected
	WeightedEdges() graph.WeightedEdges
}

// Graph returns the edges as a gonum graph. A node's ID is its index in Points,
// and an edge's weight is its length.
func (t *Triangulation) Graph() Graph {
	return graphview.New(t.Neighbours(), t.length)
}

func (t *Triangulation) length(a, b int) float64 {
	d := t.Points[a].Sub(t.Points[b])
	return portable.Hypot(d.X, d.Y)
}

// SpanningTree returns the edges of the shortest tree that joins all distinct points,
// shortest first. Ties go to the lower indices, so the tree is the same everywhere.
func (t *Triangulation) SpanningTree() [][2]int {
	type candidate struct {
		ends   [2]int
		length float64
	}
	edges := t.Edges()
	candidates := make([]candidate, len(edges))
	for i, e := range edges {
		candidates[i] = candidate{e, t.length(e[0], e[1])}
	}
	slices.SortFunc(candidates, func(a, b candidate) int {
		if a.length != b.length {
			return cmp.Compare(a.length, b.length)
		}
		return slices.Compare(a.ends[:], b.ends[:])
	})
	tree, joined := edges[:0], disjoint.New(len(t.Points))
	for _, c := range candidates { // Kruskal's method
		if joined.Union(c.ends[0], c.ends[1]) {
			tree = append(tree, c.ends)
		}
	}
	return tree
}
