package cell

import (
	"cmp"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/polygon"
)

// A Box is a rectangle at any angle: it runs from Min to Max in a frame whose X
// is Axis and whose Y is Axis.Perp().
type Box struct {
	Origin, Axis Point
	Min, Max     Point
}

// Band returns the box that runs along e, from lo to hi on its inside.
func Band(e Edge, lo, hi float64) Box {
	return Box{e.A, e.Dir, Point{Y: lo}, Point{X: e.Len, Y: hi}}
}

// At returns the point that is (x, y) in the box's frame.
func (b *Box) At(x, y float64) Point {
	return b.Origin.Add(b.Axis.Scale(x)).Add(b.Axis.Perp().Scale(y))
}

// Local returns p in the box's frame.
func (b *Box) Local(p Point) Point {
	d := p.Sub(b.Origin)
	return Point{X: b.Axis.Dot(d), Y: b.Axis.Cross(d)}
}

// Centre returns the middle.
func (b *Box) Centre() Point { return b.At((b.Min.X+b.Max.X)/2, (b.Min.Y+b.Max.Y)/2) }

// Grow returns the box with each side moved out by margin.
func (b Box) Grow(margin float64) Box {
	b.Min, b.Max = b.Min.Sub(Point{X: margin, Y: margin}), b.Max.Add(Point{X: margin, Y: margin})
	return b
}

// Corners returns the corners, in the order that gives positive area.
func (b *Box) Corners() [4]Point {
	return [4]Point{b.At(b.Min.X, b.Min.Y), b.At(b.Max.X, b.Min.Y), b.At(b.Max.X, b.Max.Y), b.At(b.Min.X, b.Max.Y)}
}

// Ring returns the corners as a ring.
func (b *Box) Ring() polygon.Ring {
	corners := b.Corners()
	return corners[:]
}

// Sides returns the edges from each corner to the next.
func (b *Box) Sides(tag Tag) [4]Edge {
	c, size, u := b.Corners(), b.Max.Sub(b.Min), b.Axis
	return [4]Edge{
		{c[0], c[1], u, size.X, tag}, {c[1], c[2], u.Perp(), size.Y, tag},
		{c[2], c[3], u.Scale(-1), size.X, tag}, {c[3], c[0], u.Perp().Scale(-1), size.Y, tag},
	}
}

// Distance returns the distance from p to the box, which is zero inside it.
func (b *Box) Distance(p Point) float64 {
	q := b.Local(p)
	return Point{X: max(b.Min.X-q.X, q.X-b.Max.X, 0), Y: max(b.Min.Y-q.Y, q.Y-b.Max.Y, 0)}.Length()
}

// Overlaps reports whether two boxes share more than their boundaries.
func (b *Box) Overlaps(other *Box) bool { return !b.separates(other) && !other.separates(b) }

// separates reports whether other lies wholly beyond one of b's sides.
func (b *Box) separates(other *Box) bool {
	centre, half, _ := b.shadow(other)
	x, y := half.X-Eps, half.Y-Eps
	return centre.X+x <= b.Min.X || centre.X-x >= b.Max.X || centre.Y+y <= b.Min.Y || centre.Y-y >= b.Max.Y
}

// shadow returns the middle and half the size of other's bounds in b's frame, and whether it is square to that frame.
func (b *Box) shadow(other *Box) (centre, half Point, square bool) {
	half = other.Max.Sub(other.Min).Scale(0.5)
	cos, sin := math.Abs(b.Axis.Dot(other.Axis)), math.Abs(b.Axis.Cross(other.Axis))
	return b.Local(other.Centre()), Point{X: half.Dot(Point{X: cos, Y: sin}), Y: half.Dot(Point{X: sin, Y: cos})}, cos < 1e-9 || sin < 1e-9
}

// Clip returns the stretch of e that lies in the box, as distances along it. An
// edge that runs along a side counts as inside if its cell is on the box's side.
func (b *Box) Clip(e *Edge) (lo, hi float64, ok bool) {
	p, q := b.Local(e.A), b.Local(e.B)
	if p.Y <= b.Min.Y-Eps && q.Y <= b.Min.Y-Eps || p.Y >= b.Max.Y+Eps && q.Y >= b.Max.Y+Eps {
		return 0, 0, false // as most are, for a long thin box
	}
	lo, hi = 0, e.Len
	for _, side := range [4]struct{ from, to, forward float64 }{
		{p.Y - b.Min.Y, q.Y - b.Min.Y, q.X - p.X}, {b.Max.X - p.X, b.Max.X - q.X, q.Y - p.Y},
		{b.Max.Y - p.Y, b.Max.Y - q.Y, p.X - q.X}, {p.X - b.Min.X, q.X - b.Min.X, p.Y - q.Y},
	} {
		switch from, to := side.from, side.to; {
		case from < Eps && to < Eps:
			if from <= -Eps || to <= -Eps || side.forward < 0 {
				return 0, 0, false
			}
		case from <= -Eps:
			lo = max(lo, e.Len*from/(from-to))
		case to <= -Eps:
			hi = min(hi, e.Len*from/(from-to))
		}
	}
	return lo, hi, hi-lo > Eps
}

// Holds reports whether the box lies inside the cell. They may touch.
func (c Cell) Holds(b Box) bool {
	b = b.Grow(-100 * Eps)
	for _, l := range c {
		for i := range l {
			if _, _, crosses := b.Clip(&l[i]); crosses {
				return false
			}
		}
	}
	return c.Contains(b.Centre())
}

// Meets is a quick test: if it is false, the box and the cell share no more than their boundaries.
func (c Cell) Meets(b *Box) bool {
	start, r := b.Local(c[0][0].A), c[0].Extent(b.Axis)
	lo, hi := start.Add(r.Min), start.Add(r.Max)
	return lo.X < b.Max.X-Eps && hi.X > b.Min.X+Eps && lo.Y < b.Max.Y-Eps && hi.Y > b.Min.Y+Eps
}

// A Span is a stretch of a line.
type Span struct{ Lo, Hi float64 }

// Runs slides band along its own X axis without end, and appends to dst the
// spans, no shorter than least, in which it lies inside the cell and off the obstacles.
func (c Cell) Runs(dst []Span, band Box, obstacles []Box, least float64) []Span {
	const far = 1e6
	band.Min.X, band.Max.X = -far, far
	band = band.Grow(-10 * Eps)
	blocked := make([]Span, 0, 16)
	block := func(e *Edge) {
		if lo, hi, ok := band.Clip(e); ok {
			a, b := band.Local(e.At(lo)).X, band.Local(e.At(hi)).X
			blocked = append(blocked, Span{min(a, b), max(a, b)})
		}
	}
	for _, l := range c {
		for i := range l {
			block(&l[i])
		}
	}
	for i := range obstacles {
		centre, half, square := band.shadow(&obstacles[i])
		switch {
		case centre.Y+half.Y <= band.Min.Y+Eps || centre.Y-half.Y >= band.Max.Y-Eps:
		case square:
			blocked = append(blocked, Span{centre.X - half.X, centre.X + half.X})
		default:
			first, sides := len(blocked), obstacles[i].Sides(0)
			for k := range sides {
				block(&sides[k])
			}
			for ; len(blocked) > first+1; blocked = blocked[:len(blocked)-1] {
				last := blocked[len(blocked)-1]
				blocked[first] = Span{min(blocked[first].Lo, last.Lo), max(blocked[first].Hi, last.Hi)}
			}
		}
	}
	slices.SortFunc(blocked, func(a, b Span) int { return cmp.Compare(a.Lo, b.Lo) })
	for i, reached := 1, -far; i < len(blocked); i++ {
		reached = max(reached, blocked[i-1].Hi)
		if next := blocked[i].Lo; next-reached >= least && c.Contains(band.At((reached+next)/2, (band.Min.Y+band.Max.Y)/2)) {
			dst = append(dst, Span{reached, next})
		}
	}
	return dst
}

// Gaps returns the least and the greatest distance from a side of a box, which
// lies in the cell, out to the cell's boundary.
func (c Cell) Gaps(side *Edge) (least, most float64) {
	const inside = 0.01 // rays start in the box, so that they find a wall that it touches
	out := side.Dir.Perp().Scale(-1)
	least = math.Inf(1)
	for _, s := range [3]float64{inside, side.Len / 2, side.Len - inside} {
		gap := 0.0
		if hit, ok := c.Cast(side.At(s).Sub(out.Scale(inside)), out); ok {
			gap = hit.Distance - inside
		}
		least, most = min(least, gap), max(most, gap)
	}
	return least, most
}

// Snug pushes each side of b through the boundary of the cell if it is nearer
// than limit, so that carving b leaves no sliver there.
func (c Cell) Snug(b Box, limit float64) Box {
	const through = 0.05
	sides := b.Sides(0)
	var push [4]float64
	for k := range sides {
		if least, most := c.Gaps(&sides[k]); least < limit && most < 1.5*limit {
			push[k] = most + through
		}
	}
	b.Min, b.Max = b.Min.Sub(Point{X: push[3], Y: push[0]}), b.Max.Add(Point{X: push[1], Y: push[2]})
	return b
}

// Retag returns the cell with the tags set added to, and the tags unset taken
// from, the parts of its edges that lie in b.
func (c Cell) Retag(b Box, set, unset Tag) Cell { return c.retag(b, set, unset, -2) }

// RetagAlong is like Retag, for the edges that run roughly the way of the box's axis.
func (c Cell) RetagAlong(b Box, set, unset Tag) Cell { return c.retag(b, set, unset, 0.7) }

func (c Cell) retag(b Box, set, unset Tag, leastCos float64) Cell {
	out := c // until an edge changes
	for k, l := range c {
		var changed Loop
		for i := range l {
			e := &l[i]
			tag, lo, hi := e.Tag&^unset|set, 0.0, 0.0
			ok := tag != e.Tag && e.Dir.Dot(b.Axis) >= leastCos
			if ok {
				lo, hi, ok = b.Clip(e)
			}
			if ok {
				if changed == nil {
					changed = append(make(Loop, 0, len(l)+2), l[:i]...)
				}
				changed = append(changed, e.Part(0, lo), e.Part(lo, hi), e.Part(hi, e.Len))
				changed[len(changed)-2].Tag = tag
			} else if changed != nil {
				changed = append(changed, *e)
			}
		}
		if changed != nil {
			if &out[0] == &c[0] {
				out = slices.Clone(c)
			}
			out[k] = changed.tidy()
		}
	}
	return out
}
