package voronoi

import (
	"math"

	"github.com/worldsmith-go/worldsmith/internal/portable"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// Locate returns a triangle that holds p, on its border or within. It reports false
// if p lies outside the hull. It takes time in the cube root of the number of points.
func (t *Triangulation) Locate(p polygon.Point) (triangle int, ok bool) {
	if len(t.Triangles) == 0 || !portable.Finite(p.X, p.Y) {
		return -1, false
	}
	if e, inside := t.walkTo(p); inside {
		return e / 3, true
	}
	return -1, false
}

// Nearest returns the index of the point nearest to p, whose Voronoi cell holds p.
// It returns −1 if there are no points, or p is not finite.
func (t *Triangulation) Nearest(p polygon.Point) int {
	if len(t.Points) == 0 || !portable.Finite(p.X, p.Y) {
		return -1
	}
	distance := func(v int) float64 { // a quarter of it, which is finite
		d := t.Points[v].Scale(0.25).Sub(p.Scale(0.25))
		return portable.Hypot(d.X, d.Y)
	}
	if len(t.Triangles) == 0 {
		best := 0
		for v := range t.Points {
			if distance(v) < distance(best) {
				best = v
			}
		}
		return best
	}
	// A point that is not the nearest always has a nearer neighbour. Rounding can
	// hide that among points almost equally far, so the search crosses such plateaus.
	const rounding = 1 + 0x1p-48
	start, _ := t.walkTo(p)
	best := t.Triangles[start]
	least := distance(best)
	seen := map[int]bool{best: true}
	for pending := append(make([]int, 0, 16), start); len(pending) > 0; {
		e := pending[len(pending)-1]
		pending = pending[:len(pending)-1]
		if distance(t.Triangles[e]) > least*rounding {
			continue
		}
		t.around(e, func(leaving int) {
			v := t.Triangles[leaving]
			if d := distance(v); d <= least*rounding && !seen[v] {
				seen[v], pending = true, append(pending, leaving)
				if d < least {
					best, least = v, d
				}
			}
		})
	}
	return best
}

// around calls visit with a halfedge that leaves each neighbour of the point that e leaves.
func (t *Triangulation) around(start int, visit func(leaving int)) {
	for e := start; ; {
		visit(next(e))
		back := previous(e)
		if e = t.Halfedges[back]; e == start {
			return
		} else if e < 0 {
			visit(back)
			break
		}
	}
	for e := t.Halfedges[start]; e >= 0; e = t.Halfedges[next(e)] { // the hull cut the turn short
		visit(previous(e))
	}
}

// walkTo jumps to the nearest of a few triangles and walks on toward p. It returns
// a halfedge of the triangle that holds p, or the hull edge where the walk left.
func (t *Triangulation) walkTo(p polygon.Point) (e int, inside bool) {
	samples := 1
	for samples*samples*samples < len(t.Points) {
		samples++
	}
	least := math.Inf(1)
	for i, stride := 0, max(1, len(t.Triangles)/samples); i < len(t.Triangles); i += stride {
		if d := t.Points[t.Triangles[i]].Sub(p); d.Dot(d) < least {
			e, least = i, d.Dot(d)
		}
	}
	for passed := 0; passed < 3; e = next(e) {
		passed++
		if beyond(t.Points[t.Triangles[e]], t.Points[t.Triangles[next(e)]], p) {
			if t.Halfedges[e] < 0 {
				return e, false
			}
			e, passed = t.Halfedges[e], 1
		}
	}
	return e, true
}
