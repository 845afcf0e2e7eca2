package polygon

import "slices"

// A winding counts how often the outer rings and the holes of the first operand, and
// then those of the second, go round a place.
type winding struct {
	outerA, holesA, outerB, holesB int32

	cut bool // marks a step that counts whichever way it runs, and so never cancels
}

func (w winding) plus(v winding) winding {
	return winding{w.outerA + v.outerA, w.holesA + v.holesA, w.outerB + v.outerB, w.holesB + v.holesB, w.cut || v.cut}
}

func (w winding) negated() winding { return winding{-w.outerA, -w.holesA, -w.outerB, -w.holesB, w.cut} }

// An edge joins two numbered points. "Above" it means on its positive side, which for an
// edge that runs toward +X has greater Y; step is the winding above less that below.
type edge struct {
	from, to int32
	step     winding
}

// A site is a point with the number under which it was added.
type site struct {
	Point
	id int32
}

// A graph is a set of edges, arranged for a sweep toward +X. It is filled in three steps:
// add sites, numberVertices, then connect vertices and arrange.
type graph struct {
	sites    []site
	vertexOf []int32 // by site id
	vertices []Point // distinct and in the order of before
	edges    []edge  // from < to; ordered by from, then from the lowest to the highest
	first    []int32 // edges[first[v]:first[v+1]] leave v

	loose  []edge
	sorter siteSorter
}

// reset empties g, and makes room for some sites.
func (g *graph) reset(sites int) { g.sites, g.loose = resized(g.sites, sites)[:0], g.loose[:0] }

func (g *graph) addSite(p Point) site {
	s := site{p, int32(len(g.sites))}
	g.sites = append(g.sites, s)
	return s
}

func (g *graph) numberVertices() {
	g.sorter.sort(g.sites, 0)
	g.vertexOf, g.vertices = resized(g.vertexOf, len(g.sites)), resized(g.vertices, len(g.sites))[:0]
	for i, s := range g.sites {
		if i == 0 || s.Point != g.sites[i-1].Point {
			g.vertices = append(g.vertices, s.Point)
		}
		g.vertexOf[s.id] = int32(len(g.vertices) - 1)
	}
}

func (g *graph) connect(from, to int32, step winding) {
	switch {
	case from < to:
		g.loose = append(g.loose, edge{from, to, step})
	case to < from:
		g.loose = append(g.loose, edge{to, from, step.negated()})
	}
}

// arrange orders the edges, sums those that coincide, and drops those that then cancel.
func (g *graph) arrange() {
	g.first, g.edges = zeroed(g.first, len(g.vertices)+1), resized(g.edges, len(g.loose))
	for _, e := range g.loose {
		g.first[e.from]++
	}
	startsFromCounts(g.first)
	for _, e := range g.loose {
		g.edges[g.first[e.from]] = e
		g.first[e.from]++
	}
	kept, start := 0, int32(0)
	for v, end := range g.first {
		fan := g.edges[start:end]
		start, g.first[v] = end, int32(kept)
		g.sortFan(fan)
		for i := 0; i < len(fan); {
			e := fan[i]
			for i++; i < len(fan) && fan[i].to == e.to; i++ {
				e.step = e.step.plus(fan[i].step)
			}
			if e.step != (winding{}) {
				g.edges[kept] = e
				kept++
			}
		}
	}
	g.edges = g.edges[:kept]
}

func (g *graph) sortFan(fan []edge) {
	switch {
	case len(fan) > 2:
		slices.SortFunc(fan, g.compareInFan)
	case len(fan) == 2 && g.compareInFan(fan[0], fan[1]) > 0:
		fan[0], fan[1] = fan[1], fan[0]
	}
}

// compareInFan orders edges that leave one vertex.
func (g *graph) compareInFan(e, f edge) int {
	if e.to == f.to {
		return 0
	}
	if side := g.side(e, g.vertices[f.to]); side != 0 {
		return -side
	}
	return int(e.to - f.to)
}

// side returns 1 if p is above the line of e, −1 if below, and 0 if on it.
func (g *graph) side(e edge, p Point) int { return orient(g.vertices[e.from], g.vertices[e.to], p) }

// resized returns a slice of n items of any value, in the storage of s if that is enough.
func resized[T any](s []T, n int) []T { return slices.Grow(s[:0], n)[:n] }

// zeroed is like resized, with items that are zero.
func zeroed[T any](s []T, n int) []T {
	s = resized(s, n)
	clear(s)
	return s
}
