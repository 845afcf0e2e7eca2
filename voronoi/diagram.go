package voronoi

import (
	"math"
	"math/big"
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/graphview"
	"github.com/worldsmith-go/worldsmith/polygon"
)

const (
	// maxCoordinate, in metres, keeps the products of a circumcentre finite.
	maxCoordinate = 1e50
	// horizon stands in for any greater distance: it is far outside all bounds.
	horizon = 1e100
	// sameCorner is the share of their radius within which the centres of two
	// circumcircles are one corner, so that a turned grid's squares have four neighbours.
	sameCorner = 1e-10
)

// A Diagram divides a region among sites: each gets the part that is nearest to it.
type Diagram struct {
	Sites   []polygon.Point
	Cells   []Cell   // one for each site
	Borders []Border // ordered as the triangulation's edges are
}

// A Cell is the part of the region that is nearest to one site.
type Cell struct {
	// Shape is one convex polygon in a rectangle; [Diagram.Clip] may cut it to several.
	// It is empty if the cell misses the region, or the site repeats an earlier one.
	Shape polygon.Set
	// Neighbours lists, in rising order, the cells that share a border with this one.
	Neighbours []int
}

// A Border is a straight stretch of positive length between two cells, inside the region.
type Border struct {
	Cells    [2]int // the lower index first
	From, To polygon.Point
}

// NewDiagram returns the Voronoi cells of the sites within bounds. The cells tile the
// bounds, and have the very same corners where they meet. Sites may lie outside.
func NewDiagram(sites []polygon.Point, bounds polygon.Rect) (*Diagram, error) {
	if !inReach(bounds.Min) || !inReach(bounds.Max) || bounds.Min.X >= bounds.Max.X || bounds.Min.Y >= bounds.Max.Y {
		return nil, fault.Invalidf("voronoi: the bounds %v must have an area, and lie within ±%g m", bounds, maxCoordinate)
	}
	t, err := Triangulate(sites)
	if err != nil {
		return nil, err
	}
	if i := slices.IndexFunc(sites, func(p polygon.Point) bool { return !inReach(p) }); i >= 0 {
		return nil, fault.Limitf("voronoi: site %d lies beyond ±%g m", i, maxCoordinate)
	}
	d := &Diagram{Sites: t.Points, Cells: make([]Cell, len(sites)), Borders: t.borders(bounds)}
	corners := make([][]polygon.Point, len(sites))
	for _, b := range d.Borders {
		for _, cell := range b.Cells {
			if corners[cell] == nil {
				corners[cell] = make([]polygon.Point, 0, 16)
			}
			corners[cell] = append(corners[cell], b.From, b.To)
		}
	}
	for _, p := range []polygon.Point{bounds.Min, {X: bounds.Max.X, Y: bounds.Min.Y}, bounds.Max, {X: bounds.Min.X, Y: bounds.Max.Y}} {
		if owner := d.owner(t, p, bounds); owner >= 0 {
			corners[owner] = append(corners[owner], p)
		}
	}
	for i, points := range corners {
		if ring := polygon.ConvexHull(points); len(ring) >= 3 {
			d.Cells[i].Shape = polygon.Set{{Outer: ring}}
		}
	}
	d.link()
	return d, nil
}

func inReach(p polygon.Point) bool {
	return math.Abs(p.X) <= maxCoordinate && math.Abs(p.Y) <= maxCoordinate
}

// owner returns the cell that holds a corner of the bounds, or −1 if a border ends there.
// It asks the border that ends nearest along the top or bottom side, if there is one,
// because distances cannot tell two sites apart that are nearly the same.
func (d *Diagram) owner(t *Triangulation, corner polygon.Point, bounds polygon.Rect) int {
	owner, least := -1, math.Inf(1)
	for _, b := range d.Borders {
		for _, end := range []polygon.Point{b.From, b.To} {
			if end == corner {
				return -1
			}
			if end.X != corner.X && end.Y != corner.Y || end.Distance(corner) > least {
				continue
			}
			// Of the cells that meet at this end, the one whose site lies farthest toward the corner.
			toward := corner.Sub(end)
			for _, cell := range b.Cells {
				if end.Distance(corner) < least || d.Sites[cell].Sub(d.Sites[owner]).Dot(toward) > 0 {
					owner, least = cell, end.Distance(corner)
				}
			}
		}
	}
	if owner < 0 { // one cell holds both sides, so any point just inside the corner will do
		opposite := bounds.Min.Add(bounds.Max).Sub(corner)
		return t.Nearest(polygon.Point{X: corner.X, Y: corner.Lerp(opposite, 0.5).Y}.Lerp(corner.Lerp(opposite, 0.5), 0x1p-30))
	}
	return owner
}

// link fills in the cells' neighbours from the borders, less those of cells too thin to have a shape.
func (d *Diagram) link() {
	d.Borders = slices.DeleteFunc(d.Borders, func(b Border) bool {
		return len(d.Cells[b.Cells[0]].Shape) == 0 || len(d.Cells[b.Cells[1]].Shape) == 0
	})
	pairs := make([][2]int, len(d.Borders))
	for i, b := range d.Borders {
		pairs[i] = b.Cells
	}
	for i, list := range graphview.Lists(len(d.Cells), pairs) {
		d.Cells[i].Neighbours = list
	}
}

// Graph returns the cells as a gonum graph. A node's ID is its index in Cells, and an
// edge between neighbours weighs the distance between their sites.
func (d *Diagram) Graph() Graph {
	lists := make([][]int, len(d.Cells))
	for i, c := range d.Cells {
		lists[i] = c.Neighbours
	}
	return graphview.New(lists, func(a, b int) float64 { return d.Sites[a].Distance(d.Sites[b]) })
}

// borders returns the dual of each edge, where some of it lies inside bounds.
func (t *Triangulation) borders(bounds polygon.Rect) []Border {
	var borders []Border
	add := func(a, b int, from, to *polygon.Point) {
		if p, q, ok := cutBisector(t.Points[a], t.Points[b], from, to, bounds); ok {
			borders = append(borders, Border{Cells: [2]int{min(a, b), max(a, b)}, From: p, To: q})
		}
	}
	if len(t.Triangles) == 0 {
		for _, e := range t.Edges() {
			add(e[0], e[1], nil, nil)
		}
	}
	centres := t.circumcentres()
	for e, twin := range t.Halfedges {
		if twin < 0 {
			add(t.Triangles[e], t.Triangles[next(e)], nil, &centres[e/3])
		} else if e > twin && centres[twin/3] != centres[e/3] {
			add(t.Triangles[e], t.Triangles[next(e)], &centres[twin/3], &centres[e/3])
		}
	}
	return borders
}

// cutBisector returns the part within bounds of the bisector of a and b between two
// points on it, which runs toward the inner side of the edge from a to b. A nil end is
// at infinity. It works from the middle of the edge, since the ends may be far away.
func cutBisector(a, b polygon.Point, from, to *polygon.Point, bounds polygon.Rect) (p, q polygon.Point, ok bool) {
	within := func(c *polygon.Point) bool {
		return c != nil && c.X > bounds.Min.X && c.X < bounds.Max.X && c.Y > bounds.Min.Y && c.Y < bounds.Max.Y
	}
	if within(from) && within(to) {
		return *from, *to, true
	}
	middle, along := a.Lerp(b, 0.5), b.Sub(a).Perp()
	longer := max(math.Abs(along.X), math.Abs(along.Y))
	along = polygon.Point{X: along.X / longer, Y: along.Y / longer}
	enter, leave := math.Inf(-1), math.Inf(1)
	for axis, s := range [2]struct{ at, step, lo, hi float64 }{
		{middle.X, along.X, bounds.Min.X, bounds.Max.X}, {middle.Y, along.Y, bounds.Min.Y, bounds.Max.Y},
	} {
		if s.step == 0 {
			if s.at <= s.lo || s.at >= s.hi {
				return p, q, false
			}
			continue
		}
		if s.step < 0 {
			s.lo, s.hi = s.hi, s.lo
		}
		onSide := func(side float64) (float64, polygon.Point) {
			k := max(-horizon, min((side-s.at)/s.step, horizon))
			c := middle.Add(along.Scale(k))
			if axis == 0 {
				return k, polygon.Point{X: side, Y: max(bounds.Min.Y, min(c.Y, bounds.Max.Y))}
			}
			return k, polygon.Point{X: max(bounds.Min.X, min(c.X, bounds.Max.X)), Y: side}
		}
		if k, c := onSide(s.lo); k > enter {
			enter, p = k, c
		}
		if k, c := onSide(s.hi); k < leave {
			leave, q = k, c
		}
	}
	place := func(c *polygon.Point) float64 { return c.Sub(middle).Dot(along) / along.Dot(along) }
	mid := float64((enter + leave) / 2)
	switch {
	case within(from):
		p = *from
	case within(to):
		q = *to
	case enter >= leave || from != nil && place(from) > mid || to != nil && place(to) < mid:
		return p, q, false
	}
	return p, q, p != q
}

// circumcentres returns the corner of the diagram that belongs to each triangle.
// Neighbouring triangles on the same circle get the same bits.
func (t *Triangulation) circumcentres() []polygon.Point {
	centres := make([]polygon.Point, len(t.Triangles)/3)
	for i := range centres {
		centres[i] = circumcentre(t.Points[t.Triangles[3*i]], t.Points[t.Triangles[3*i+1]], t.Points[t.Triangles[3*i+2]])
	}
	settled := make([]bool, len(centres))
	var pending []int
	for i, centre := range centres {
		if settled[i] {
			continue
		}
		settled[i] = true
		tolerance := sameCorner * centre.Distance(t.Points[t.Triangles[3*i]])
		for pending = append(pending, i); len(pending) > 0; {
			j := pending[len(pending)-1]
			pending = pending[:len(pending)-1]
			for _, twin := range t.Halfedges[3*j : 3*j+3] {
				if k := twin / 3; twin >= 0 && !settled[k] && centres[k].Distance(centre) <= tolerance {
					centres[k], settled[k], pending = centre, true, append(pending, k)
				}
			}
		}
	}
	return centres
}

func circumcentre(a, b, c polygon.Point) polygon.Point {
	// Rounding matters least from the corner that faces the longest side.
	if ab, bc, ca := a.Distance(b), b.Distance(c), c.Distance(a); ab > bc && ab >= ca {
		a, b, c = c, a, b
	} else if ca > bc {
		a, b, c = b, c, a
	}
	u, v := b.Sub(a), c.Sub(a)
	uu, vv, area := u.Dot(u), v.Dot(v), u.Cross(v)
	const flat, tiny = 1e-10, 1e-200 // the squared sine below which rounding rules, and underflow
	if area*area <= float64(flat*uu*vv)+tiny {
		return preciseCircumcentre(a, b, c)
	}
	offset := u.Scale(vv).Sub(v.Scale(uu)).Perp()
	return a.Add(offset.Scale(0.5 / area))
}

// preciseCircumcentre serves triangles that are nearly flat. It brings a centre beyond the horizon back to it.
func preciseCircumcentre(a, b, c polygon.Point) polygon.Point {
	const precision = 4400 // bits: enough for the product of any two differences of float64s
	number := func() *big.Float { return new(big.Float).SetPrec(precision) }
	minus := func(x, y float64) *big.Float { return number().Sub(big.NewFloat(x), big.NewFloat(y)) }
	times := func(x, y *big.Float) *big.Float { return number().Mul(x, y) }
	ux, uy, vx, vy := minus(b.X, a.X), minus(b.Y, a.Y), minus(c.X, a.X), minus(c.Y, a.Y)
	uu, vv := number().Add(times(ux, ux), times(uy, uy)), number().Add(times(vx, vx), times(vy, vy))
	area := number().Sub(times(ux, vy), times(uy, vx))
	area.Add(area, area)
	x, y := number().Sub(times(vy, uu), times(uy, vv)), number().Sub(times(ux, vv), times(vx, uu))
	x.SetPrec(64).Quo(x, area)
	y.SetPrec(64).Quo(y, area)
	_, far := math.Frexp(horizon)
	excess := max(0, x.MantExp(nil)-far, y.MantExp(nil)-far)
	dx, _ := x.SetMantExp(x, -excess).Float64()
	dy, _ := y.SetMantExp(y, -excess).Float64()
	return a.Add(polygon.Point{X: dx, Y: dy})
}
