package voronoi

import (
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/exact"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/graphview"
	"github.com/worldsmith-go/worldsmith/internal/portable"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// Validate checks, exactly, that the triangles have positive area, fit together, fill
// the convex hull and are Delaunay, and that each point is used or listed as a duplicate.
func (t *Triangulation) Validate() error {
	if t == nil {
		return fault.Invalidf("voronoi: the triangulation is nil")
	}
	if err := t.validateIndices(); err != nil {
		return err
	}
	if len(t.Triangles) == 0 {
		for i := 2; i < len(t.ConvexHull); i++ {
			if orient(t.ConvexHull[0], t.ConvexHull[1], t.ConvexHull[i]) != 0 {
				return fault.Invalidf("voronoi: there are no triangles, but the points are not on one line")
			}
		}
		if len(t.ConvexHull)+len(t.Duplicates) != len(t.Points) {
			return fault.Invalidf("voronoi: some points are neither on the line nor listed as duplicates")
		}
		return nil
	}
	after := map[polygon.Point]polygon.Point{} // along the hull
	for e, twin := range t.Halfedges {
		a, b, c := t.Points[t.Triangles[e]], t.Points[t.Triangles[next(e)]], t.Points[t.Triangles[previous(e)]]
		if orient(a, b, c) <= 0 {
			return fault.Invalidf("voronoi: triangle %d has no positive area", e/3)
		}
		if twin < 0 {
			after[a] = b
		} else if d := t.Points[t.Triangles[previous(twin)]]; e < twin && exact.InCircle(a.X, a.Y, b.X, b.Y, c.X, c.Y, d.X, d.Y) > 0 {
			return fault.Invalidf("voronoi: the circle of triangle %d holds point %d", e/3, t.Triangles[previous(twin)])
		}
	}
	n := len(t.ConvexHull)
	for i, p := range t.ConvexHull {
		q, r := t.ConvexHull[(i+1)%n], t.ConvexHull[(i+2)%n]
		if to, ok := after[p]; !ok || to != q || orient(p, q, r) < 0 {
			return fault.Invalidf("voronoi: corner %d of the hull is not a convex corner of the triangles", i)
		}
	}
	if want := 2*(len(t.Points)-len(t.Duplicates)) - 2 - n; len(after) != n || len(t.Triangles) != 3*want {
		return fault.Invalidf("voronoi: %d triangles do not fill a hull that takes %d", len(t.Triangles)/3, want)
	}
	return nil
}

func (t *Triangulation) validateIndices() error {
	if len(t.Triangles)%3 != 0 || len(t.Halfedges) != len(t.Triangles) {
		return fault.Invalidf("voronoi: %d corners and %d halfedges do not make triangles", len(t.Triangles), len(t.Halfedges))
	}
	used := make([]bool, len(t.Points))
	for e, v := range t.Triangles {
		if v < 0 || v >= len(used) {
			return fault.Invalidf("voronoi: triangle %d names point %d of %d", e/3, v, len(used))
		}
		used[v] = true
		twin := t.Halfedges[e]
		if twin != -1 && (twin < 0 || twin >= len(t.Halfedges) || t.Halfedges[twin] != e || t.Triangles[next(twin)] != v) {
			return fault.Invalidf("voronoi: halfedge %d and its twin %d do not match", e, twin)
		}
	}
	for i, p := range t.Points {
		first, repeated := t.Duplicates[i]
		switch {
		case !portable.Finite(p.X, p.Y):
			return fault.Invalidf("voronoi: point %d is not finite", i)
		case repeated && (first < 0 || first >= i || t.Points[first] != p):
			return fault.Invalidf("voronoi: point %d does not repeat point %d", i, first)
		case len(t.Triangles) > 0 && used[i] == repeated:
			return fault.Invalidf("voronoi: point %d must be either used or listed as a duplicate", i)
		}
	}
	return nil
}

// Validate checks that cells are neighbours exactly where they share a border, and that no
// corner of a cell is nearer to a neighbour's site than to its own, but for rounding.
func (d *Diagram) Validate() error {
	const rounding = 1e-8 // of the largest coordinate involved
	if err := d.validateIndices(); err != nil {
		return err
	}
	pairs := make([][2]int, len(d.Borders))
	for i, b := range d.Borders {
		pairs[i] = b.Cells
	}
	size := func(p polygon.Point) float64 { return max(math.Abs(p.X), math.Abs(p.Y)) }
	for i, neighbours := range graphview.Lists(len(d.Cells), pairs) {
		if !slices.Equal(neighbours, d.Cells[i].Neighbours) {
			return fault.Invalidf("voronoi: cell %d lists the neighbours %v, but has borders with %v", i, d.Cells[i].Neighbours, neighbours)
		}
		rings := d.Cells[i].Shape.Rings()
		reach := 0.0
		for _, p := range slices.Concat(rings...) {
			reach = max(reach, size(p), size(d.Sites[i]))
		}
		for _, p := range slices.Concat(rings...) {
			own := p.Distance(d.Sites[i]) - float64(rounding*reach)
			if k := slices.IndexFunc(neighbours, func(n int) bool { return p.Distance(d.Sites[n]) < own }); k >= 0 {
				return fault.Invalidf("voronoi: the corner %v of cell %d is nearer to site %d", p, i, neighbours[k])
			}
		}
	}
	return nil
}

func (d *Diagram) validateIndices() error {
	if d == nil || len(d.Cells) != len(d.Sites) {
		return fault.Invalidf("voronoi: the diagram is nil, or does not have one cell for each site")
	}
	for i, cell := range d.Cells {
		if !inReach(d.Sites[i]) || slices.ContainsFunc(slices.Concat(cell.Shape.Rings()...), func(p polygon.Point) bool { return !inReach(p) }) {
			return fault.Invalidf("voronoi: site %d or a corner of its cell is not within ±%g m", i, maxCoordinate)
		}
	}
	for i, b := range d.Borders {
		if b.Cells[0] < 0 || b.Cells[0] >= b.Cells[1] || b.Cells[1] >= len(d.Cells) || !inReach(b.From) || !inReach(b.To) {
			return fault.Invalidf("voronoi: border %d from %v to %v does not lie between two cells of %d", i, b.From, b.To, len(d.Cells))
		}
	}
	return nil
}
