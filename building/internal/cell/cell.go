// Package cell holds the regions that a floor is cut into.
//
// A cell reaches to the middle of its inner walls, so cells tile their floor,
// and each edge remembers what lies beyond it. The operations here are made for
// small shapes and many trials: they work to a tolerance, and report failure
// where the exact ones of package polygon would spend time.
package cell

import (
	"math"

	"github.com/worldsmith-go/worldsmith/polygon"
)

// Point is a position or a direction on the plan.
type Point = polygon.Point

// Eps is the distance, in metres, within which two points are one.
const Eps = 1e-5

// A Tag says what lies beyond an edge. An edge without one is a plain wall.
type Tag uint8

// The tags, which may be combined.
const (
	Outer Tag = 1 << iota // it is an outer wall
	Light                 // the open air, on most floors
	Front                 // a hall or corridor that a door may open from
	Entry                 // the place where the front door is wanted
)

// An Edge has its cell on the side of Dir.Perp().
type Edge struct {
	A, B Point
	Dir  Point // of length one
	Len  float64
	Tag  Tag
}

// NewEdge returns the edge from a to b.
func NewEdge(a, b Point, tag Tag) Edge {
	d := b.Sub(a)
	length := d.Length()
	if length == 0 {
		return Edge{A: a, B: b, Tag: tag}
	}
	return Edge{a, b, d.Scale(1 / length), length, tag}
}

// At returns the point at distance s from the start.
func (e *Edge) At(s float64) Point { return e.A.Add(e.Dir.Scale(s)) }

// Along returns how far from the start p's foot on the edge's line lies.
func (e *Edge) Along(p Point) float64 { return e.Dir.Dot(p.Sub(e.A)) }

// Side returns the distance of p from the edge's line, positive on the inside.
func (e *Edge) Side(p Point) float64 { return e.Dir.Cross(p.Sub(e.A)) }

// Part returns the stretch from distance lo to distance hi.
func (e *Edge) Part(lo, hi float64) Edge { return Edge{e.At(lo), e.At(hi), e.Dir, hi - lo, e.Tag} }

// Distance2 returns the square of the distance from p to the edge.
func (e *Edge) Distance2(p Point) float64 {
	d := p.Sub(e.A)
	along := e.Dir.Dot(d)
	off := Point{Y: e.Dir.Cross(d)}
	if along < 0 {
		off.X = along
	} else if along > e.Len {
		off.X = along - e.Len
	}
	return off.Dot(off)
}

// Continues reports whether next goes straight on from e.
func (e *Edge) Continues(next *Edge) bool {
	return e.Dir.Dot(next.Dir) > 0 && math.Abs(e.Dir.Cross(next.Dir))*min(e.Len, next.Len) < Eps
}

// A Loop is a closed chain of edges. It may touch itself, but not cross.
type Loop []Edge

// A Cell is an outer loop of positive area, followed by its holes.
type Cell []Loop

// NewLoop returns the edges of a ring.
func NewLoop(ring polygon.Ring, tag Tag) Loop {
	loop := make(Loop, 0, len(ring))
	for i, a := range ring {
		if e := NewEdge(a, ring[(i+1)%len(ring)], tag); e.Len > 0 {
			loop = append(loop, e)
		}
	}
	return loop
}

// New returns the cell of an oriented polygon.
func New(p polygon.Polygon, tag Tag) Cell {
	c := append(make(Cell, 0, 1+len(p.Holes)), NewLoop(p.Outer, tag))
	for _, hole := range p.Holes {
		c = append(c, NewLoop(hole, tag))
	}
	return c
}

// Area returns the signed area.
func (l Loop) Area() float64 {
	sum := 0.0
	for i := range l {
		sum += l[i].A.Sub(l[0].A).Cross(l[i].B.Sub(l[0].A))
	}
	return float64(sum / 2)
}

// Area returns the area, less that of the holes.
func (c Cell) Area() float64 {
	sum := 0.0
	for _, l := range c {
		sum += l.Area()
	}
	return sum
}

// Centroid returns the centre of mass, which may lie outside.
func (c Cell) Centroid() Point {
	origin := c[0][0].A
	var moment Point
	weight := 0.0
	for _, l := range c {
		for i := range l {
			a, b := l[i].A.Sub(origin), l[i].B.Sub(origin)
			moment, weight = moment.Add(a.Add(b).Scale(a.Cross(b))), weight+a.Cross(b)
		}
	}
	if weight == 0 {
		return origin
	}
	return origin.Add(moment.Scale(1 / (3 * weight)))
}

// Contains reports whether p is inside. On the boundary it may say either.
func (c Cell) Contains(p Point) bool {
	inside := false
	for _, l := range c {
		for i := range l {
			if e := &l[i]; (e.A.Y > p.Y) != (e.B.Y > p.Y) && (e.Side(p) > 0) == (e.B.Y > e.A.Y) {
				inside = !inside
			}
		}
	}
	return inside
}

// Distance returns the distance from p to the boundary.
func (c Cell) Distance(p Point) float64 {
	least := math.Inf(1)
	for _, l := range c {
		for i := range l {
			if d := l[i].Distance2(p); d < least {
				least = d
			}
		}
	}
	return math.Sqrt(least)
}

// Axis returns the direction of the longest edge.
func (c Cell) Axis() Point {
	longest := &c[0][0]
	for i := range c[0] {
		if c[0][i].Len > longest.Len {
			longest = &c[0][i]
		}
	}
	return longest.Dir
}

// Bounds returns the smallest box round the cell that has the given axis.
func (c Cell) Bounds(axis Point) Box {
	r := c[0].Extent(axis)
	return Box{c[0][0].A, axis, r.Min, r.Max}
}

// Extent returns the bounds of the loop in a frame that has its first point as origin, and the given X axis.
func (l Loop) Extent(axis Point) polygon.Rect {
	var left, right, top, bottom float64
	for i := 1; i < len(l); i++ {
		d := l[i].A.Sub(l[0].A)
		x, y := axis.Dot(d), axis.Cross(d)
		if x < left {
			left = x
		} else if x > right {
			right = x
		}
		if y < top {
			top = y
		} else if y > bottom {
			bottom = y
		}
	}
	return polygon.Rect{Min: Point{X: left, Y: top}, Max: Point{X: right, Y: bottom}}
}

// Samples returns points that stand for equal shares of the cell, about
// spacing apart, and the area of a share.
func (c Cell) Samples(spacing float64) (points []Point, share float64) {
	b := c.Bounds(c.Axis())
	size := b.Max.Sub(b.Min)
	cols, rows := int(size.X/spacing)+1, int(size.Y/spacing)+1
	step := Point{X: size.X / float64(cols), Y: size.Y / float64(rows)}
	points = make([]Point, 0, min(cols*rows, 1024))
	for j := range rows {
		for i := range cols {
			if p := b.At(b.Min.X+float64((float64(i)+0.5)*step.X), b.Min.Y+float64((float64(j)+0.5)*step.Y)); c.Contains(p) {
				points = append(points, p)
			}
		}
	}
	return points, step.X * step.Y
}

// Walls appends to dst the straight runs of the edges that have all the given
// tags: edges that go straight on are joined, whatever other tags they have.
func (c Cell) Walls(dst []Edge, tag Tag) []Edge {
	for _, l := range c {
		first := len(dst)
		for i := range l {
			e := &l[i]
			switch last := len(dst) - 1; {
			case e.Tag&tag != tag:
			case last >= first && dst[last].B == e.A && dst[last].Continues(e):
				dst[last].B, dst[last].Len = e.B, dst[last].Len+e.Len
			default:
				dst = append(dst, *e)
			}
		}
		if last := len(dst) - 1; last > first && dst[last].B == dst[first].A && dst[last].Continues(&dst[first]) {
			dst[first].A, dst[first].Len = dst[last].A, dst[first].Len+dst[last].Len
			dst = dst[:last]
		}
	}
	return dst
}

// Longest keeps, in place, the walls of at least some length, the longest first.
func Longest(walls []Edge, least float64) []Edge {
	kept := walls[:0]
	for i := range walls {
		if wall := walls[i]; wall.Len >= least {
			at := len(kept)
			for kept = kept[:at+1]; at > 0 && kept[at-1].Len < wall.Len; at-- {
				kept[at] = kept[at-1]
			}
			kept[at] = wall
		}
	}
	return kept
}

// Shared appends to dst the stretches of the walls a that lie against the walls b.
func Shared(dst, a, b []Edge) []Edge {
	const tolerance = 10 * Eps
	for i := range a {
		e := &a[i]
		for j := range b {
			f := &b[j]
			if e.Dir.Dot(f.Dir) > -0.999 {
				continue
			}
			lo, hi := max(0, e.Along(f.B)), min(e.Len, e.Along(f.A))
			if hi-lo > tolerance && math.Abs(f.Side(e.At(lo))) < tolerance && math.Abs(f.Side(e.At(hi))) < tolerance {
				dst = append(dst, e.Part(lo, hi))
			}
		}
	}
	return dst
}

// Facing returns a copy in which the given tag is on just the stretches that lie against the walls.
func (c Cell) Facing(walls []Edge, tag Tag) Cell {
	var buffer [4]Edge
	out := make(Cell, len(c))
	for k, l := range c {
		loop := make(Loop, 0, len(l)+2)
		for _, e := range l {
			e.Tag &^= tag
			reached := 0.0
			for _, part := range e.against(buffer[:0], walls) {
				if start := e.Along(part.A); start-reached > Eps {
					loop = append(loop, e.Part(reached, start))
				}
				part.Tag |= tag
				loop, reached = append(loop, part), e.Along(part.B)
			}
			if e.Len-reached > Eps || reached == 0 {
				loop = append(loop, e.Part(reached, e.Len))
			}
		}
		out[k] = loop.tidy()
	}
	return out
}

// against appends, in order along e, the stretches of it that lie against the walls.
func (e *Edge) against(dst, walls []Edge) []Edge {
	dst = Shared(dst, []Edge{*e}, walls)
	for i := 1; i < len(dst); i++ {
		for j := i; j > 0 && e.Along(dst[j].A) < e.Along(dst[j-1].A); j-- {
			dst[j], dst[j-1] = dst[j-1], dst[j]
		}
	}
	return dst
}

// Without returns a copy in which no edge has the given tags.
func (c Cell) Without(tag Tag) Cell {
	out := make(Cell, len(c))
	for k, l := range c {
		out[k] = append(Loop(nil), l...)
		for i := range l {
			out[k][i].Tag &^= tag
		}
		out[k] = out[k].tidy()
	}
	return out
}

// tidy joins, in place, edges that go straight on with the same tag, and makes
// each edge end exactly where the next begins.
func (l Loop) tidy() Loop {
	out := l[:0]
	joins := func(e, f *Edge) bool { return f.Len < Eps || e.Len < Eps || e.Tag == f.Tag && e.Continues(f) }
	join := func(e, f *Edge) Edge {
		if f.Len > e.Len {
			return NewEdge(e.A, f.B, f.Tag)
		}
		return NewEdge(e.A, f.B, e.Tag)
	}
	for _, e := range l {
		if last := len(out) - 1; last >= 0 && joins(&out[last], &e) {
			out[last] = join(&out[last], &e)
		} else {
			out = append(out, e)
		}
	}
	if last := len(out) - 1; last > 0 && joins(&out[last], &out[0]) {
		out[0] = join(&out[last], &out[0])
		out = out[:last]
	}
	for i := range out {
		out[i].B = out[(i+1)%len(out)].A
	}
	return out
}
