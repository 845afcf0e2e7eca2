// Package decor dresses a room with what takes up no floor: skirting boards, curtains, pictures and a rug.
//
// It involves no chance. Each thing goes where the room's openings and furniture leave space, or is left out.
package decor

import (
	"cmp"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/polygon"
)

// A Room is what there is to dress. Heights count from its floor.
type Room struct {
	Shape     polygon.Polygon
	Height    float64
	Openings  []Opening
	Obstacles []Obstacle
}

// An Opening is a hole in one of the room's walls, about the middle of that wall.
type Opening struct {
	At, Normal              polygon.Point
	Width, Depth, Sill, Top float64
	Window                  bool
}

// An Obstacle is a piece of furniture or a stair.
type Obstacle struct {
	Footprint polygon.Ring
	Top       float64
}

// A Wall is one straight side of a room, which lies toward along.Perp().
type Wall struct {
	start, along polygon.Point
	length       float64
	spans        []span // in order of from
}

// A span is the part of a wall that an opening takes, or that an obstacle stands before.
type span struct {
	from, to, low, high float64
	opening, window     bool
}

func (w *Wall) at(distance float64) polygon.Point { return w.start.Add(w.along.Scale(distance)) }

func (w *Wall) stretch(from, to float64) polygon.Path { return polygon.Path{w.at(from), w.at(to)} }

// Walls returns the walls along each ring of the room.
func (r *Room) Walls() (rings [][]Wall) {
	for _, ring := range r.Shape.Oriented().Rings() {
		walls := make([]Wall, 0, len(ring))
		for p, q := range ring.Edges() {
			if p != q {
				walls = append(walls, r.wall(p, q))
			}
		}
		rings = append(rings, walls)
	}
	return rings
}

func (r *Room) wall(p, q polygon.Point) Wall {
	const near = 0.3 // metres from the wall within which an obstacle hides it
	w := Wall{start: p, along: q.Sub(p).Unit(), length: p.Distance(q)}
	add := func(s span) {
		if s.to > 0 && s.from < w.length {
			w.spans = append(w.spans, s)
		}
	}
	for _, o := range r.Openings {
		if to := o.At.Sub(p); math.Abs(w.along.Dot(o.Normal)) < 0.5 && math.Abs(w.along.Cross(to)) < o.Depth {
			middle, half := to.Dot(w.along), float64(o.Width/2)
			add(span{middle - half, middle + half, o.Sill, o.Top, true, o.Window})
		}
	}
	for _, o := range r.Obstacles {
		if box := boundsAlong(o.Footprint, p, w.along); box.Min.Y < near && box.Max.Y > 0 {
			add(span{from: box.Min.X, to: box.Max.X, high: o.Top})
		}
	}
	slices.SortStableFunc(w.spans, func(a, b span) int { return cmp.Compare(a.from, b.from) })
	return w
}

// boundsAlong returns the bounds of a ring, measured from an origin along a unit vector and its Perp.
func boundsAlong(ring polygon.Ring, origin, axis polygon.Point) polygon.Rect {
	inf := math.Inf(1)
	box := polygon.Rect{Min: polygon.Point{X: inf, Y: inf}, Max: polygon.Point{X: -inf, Y: -inf}}
	for _, p := range ring {
		x, y := axis.Dot(p.Sub(origin)), axis.Cross(p.Sub(origin))
		box.Min, box.Max = polygon.Point{X: min(box.Min.X, x), Y: min(box.Min.Y, y)}, polygon.Point{X: max(box.Max.X, x), Y: max(box.Max.Y, y)}
	}
	return box
}

// sunk is how far, in metres, a thing is let into what it is fixed to, so that no two faces lie in one plane.
const sunk = 0.004
