// Package stair draws stairs and finds places for them.
//
// A stair is planned together with the floor that it needs at both ends, as a
// rectangular core. The cores of all floors stand one above another, so the
// head of one flight always leads to the foot of the next.
package stair

import (
	"math"

	"github.com/worldsmith-go/worldsmith/building/internal/walk"
	"github.com/worldsmith-go/worldsmith/internal/portable"
	"github.com/worldsmith-go/worldsmith/polygon"
)

type point = polygon.Point

// A Kind is a shape of stair.
type Kind uint8

// The kinds, in the order of package building's.
const (
	U Kind = iota
	Straight
	L
	Spiral
)

// Sizes in metres.
const (
	going     = 0.26 // the depth of a tread
	wallGap   = 0.02 // between a well and a wall
	eye       = 0.08 // between the flights of a U
	railInset = 0.03 // from the edge of a tread or a well to the line of its railing
	guardRoom = 0.05 // what a guard takes of the floor round a well
	standoff  = walk.Standoff + guardRoom
)

// A Spec holds the sizes that a stair is drawn to.
type Spec struct {
	Risers  int     // at least so many
	Width   float64 // of a flight
	Landing float64 // the width of the floor at each end, to the middle of its wall
	Wall    float64 // the thickness of the walls round the core
}

// A Lane is a line on which a corridor may leave a core.
type Lane struct {
	At, Dir point
	Width   float64
}

// A post is a point of a railing, with the height of its foot in risers.
type post struct {
	at   point
	rise float64
}

// A Template is a stair in the frame of its core, which runs from the origin to Size.
type Template struct {
	Kind Kind
	Size point

	treads     []polygon.Ring
	well       polygon.Ring
	solids     []polygon.Rect // the part of the core that is not floor
	foot, head point
	lanes      []Lane
	rails      [][]post
	guards     []polygon.Path // round the well; the first ends at the foot
	gate       point          // where that one goes on to, across the foot, on the last floor
	backs      []point        // the directions in which the core may stand against a wall
}

// New draws a stair.
func New(kind Kind, spec Spec) *Template {
	t := &Template{Kind: kind}
	spec.Risers = max(spec.Risers, 8)
	switch kind {
	case U:
		t.drawU(spec)
	case Straight:
		t.drawStraight(spec)
	case L:
		t.drawL(spec)
	case Spiral:
		t.drawSpiral(spec)
	}
	return t
}

func pt(x, y float64) point { return point{X: x, Y: y} }

func rect(x0, y0, x1, y1 float64) polygon.Rect { return polygon.Rect{Min: pt(x0, y0), Max: pt(x1, y1)} }

var east, south = pt(1, 0), pt(0, 1)

// flight adds n treads of the given depth. The first has its corner at start,
// and is width wide toward dir.Perp().
func (t *Template) flight(start, dir point, width, depth float64, n int) {
	across := dir.Perp().Scale(width)
	corners := make(polygon.Ring, 0, 4*n)
	for i := range n {
		near, far := start.Add(dir.Scale(float64(i)*depth)), start.Add(dir.Scale(float64(i+1)*depth))
		corners = append(corners, near.Add(across), near, far, far.Add(across))
		t.treads = append(t.treads, corners[4*i:4*i+4:4*i+4])
	}
}

func (t *Template) drawU(s Spec) {
	n := (s.Risers - 1) / 2 // treads in each flight
	w, m, rise := s.Landing, float64(s.Wall/2)+wallGap, float64(n)
	half := float64(w / 2)
	turn := w + float64(rise*going)
	back, y1, y2, y3 := turn+s.Width, m+s.Width, m+s.Width+eye, m+2*s.Width+eye
	t.Size = pt(back+m, y3+m)
	t.flight(pt(w, m), east, s.Width, going, n)
	t.flight(pt(turn, m), east, y3-m, s.Width, 1)
	t.flight(pt(turn, y3), pt(-1, 0), s.Width, going, n)
	t.well = rect(w, m, back, y3).Ring()
	t.solids = []polygon.Rect{rect(w, 0, t.Size.X, t.Size.Y)}
	t.foot, t.head = pt(w-standoff, (m+y1)/2), pt(w-standoff, (y2+y3)/2)
	middle := t.Size.Y / 2
	t.lanes = []Lane{
		{pt(half, middle), south, w}, {pt(half, half), east, w}, {pt(half, t.Size.Y-half), east, w}, {pt(half, middle), east, t.Size.Y},
	}
	const r = railInset
	t.rails = [][]post{
		{{pt(w, m+r), 1}, {pt(turn, m+r), rise + 1}, {pt(back-r, m+r), rise + 1}, {pt(back-r, y3-r), rise + 1},
			{pt(turn, y3-r), rise + 1}, {pt(w, y3-r), 2*rise + 1}},
		{{pt(w, y1-r), 1}, {pt(turn+r, y1-r), rise + 1}, {pt(turn+r, y2+r), rise + 1}, {pt(w, y2+r), 2*rise + 1}},
	}
	t.guards = []polygon.Path{{pt(w-r, y3+r), pt(back+r, y3+r), pt(back+r, m-r), pt(w-r, m-r)}}
	t.gate = pt(w-r, y2)
	t.backs = []point{east, pt(0, -1)}
}

func (t *Template) drawStraight(s Spec) {
	n := s.Risers - 1
	w, m := s.Landing, float64(s.Wall/2)+wallGap
	half := float64(w / 2)
	end, y1 := w+float64(float64(n)*going), m+s.Width
	t.Size = pt(end+w, y1+w)
	t.flight(pt(w, m), east, s.Width, going, n)
	t.well = rect(w, m, end, y1).Ring()
	t.solids = []polygon.Rect{rect(w, 0, end, y1)}
	t.foot, t.head = pt(w-standoff, (m+y1)/2), pt(end+standoff, (m+y1)/2)
	beside := y1 + half
	t.lanes = []Lane{
		{pt(half, beside), south, w}, {pt(end+half, beside), south, w}, {pt(half, beside), east, w}, {pt(end+half, beside), east, w},
		{pt(half, half), east, w}, {pt(end+half, half), east, w},
	}
	const r = railInset
	t.rails = [][]post{{{pt(w, m+r), 1}, {pt(end, m+r), float64(n)}}, {{pt(w, y1-r), 1}, {pt(end, y1-r), float64(n)}}}
	t.guards = []polygon.Path{{pt(end, y1+r), pt(w-r, y1+r)}, {pt(end, m-r), pt(w+r, m-r)}}
	t.gate = pt(w-r, m-r)
	t.backs = []point{pt(0, -1)}
}

func (t *Template) drawL(s Spec) {
	const short = 3 // treads after the turn
	long := s.Risers - 2 - short
	w, m, rise := s.Landing, float64(s.Wall/2)+wallGap, float64(long)
	half := float64(w / 2)
	turn, y1 := w+float64(rise*going), m+s.Width
	back, end := turn+s.Width, y1+short*going
	t.Size = pt(back+m, end+w)
	t.flight(pt(w, m), east, s.Width, going, long)
	t.flight(pt(turn, m), east, s.Width, s.Width, 1)
	t.flight(pt(back, y1), south, s.Width, going, short)
	t.well = polygon.Ring{pt(w, m), pt(back, m), pt(back, end), pt(turn, end), pt(turn, y1), pt(w, y1)}
	t.solids = []polygon.Rect{rect(w, 0, t.Size.X, y1), rect(turn, 0, t.Size.X, end)}
	t.foot, t.head = pt(w-standoff, (m+y1)/2), pt((turn+back)/2, end+standoff)
	corner := pt(half, end+half)
	t.lanes = []Lane{
		{corner, south, w}, {corner, east, w}, {pt(half, half), east, w}, {pt(t.Size.X-half, corner.Y), south, w},
		{pt(t.Size.X-half, corner.Y), east, w},
	}
	const r = railInset
	top := rise + 1 + short
	t.rails = [][]post{
		{{pt(w, m+r), 1}, {pt(turn, m+r), rise + 1}, {pt(back-r, m+r), rise + 1}, {pt(back-r, y1), rise + 1}, {pt(back-r, end), top}},
		{{pt(w, y1-r), 1}, {pt(turn+r, y1-r), rise + 1}, {pt(turn+r, end), top}},
	}
	t.guards = []polygon.Path{{pt(turn-r, end), pt(turn-r, y1+r), pt(w-r, y1+r)}, {pt(back+r, end), pt(back+r, m-r), pt(w+r, m-r)}}
	t.gate = pt(w-r, m-r)
	t.backs = []point{pt(0, -1), east}
}

// drawSpiral winds the treads through three quarters of a turn. The fourth quarter is the landing.
func (t *Template) drawSpiral(s Spec) {
	const (
		narrowest = 0.125 // the least going that can be walked on
		walkway   = 0.88  // the width over which treads have at least that
		newel     = 0.08
	)
	n := s.Risers - 1
	step := 1.5 * math.Pi / float64(n)
	radius, m := narrowest/step+walkway, float64(s.Wall/2)+wallGap
	c := max(radius+m, s.Landing)
	centre := pt(c, c)
	t.Size = pt(c+radius+m, c+radius+m)
	spokes := make([]point, n+1)
	for i := range spokes {
		sin, cos := portable.SinCos(float64(i) * step)
		spokes[i] = pt(sin, -cos)
	}
	spokes[0], spokes[n] = pt(0, -1), pt(-1, 0)
	at := func(i int, r float64) point { return centre.Add(spokes[i].Scale(r)) }
	t.well, t.rails, t.guards = polygon.Ring{centre}, make([][]post, 1), make([]polygon.Path, 1)
	for i := range spokes {
		if i < n {
			t.treads = append(t.treads, polygon.Ring{at(i, newel), at(i, radius), at(i+1, radius), at(i+1, newel)})
		}
		t.well = append(t.well, at(i, radius))
		t.rails[0] = append(t.rails[0], post{at(i, radius-railInset), float64(min(i+1, n))})
		t.guards[0] = append(t.guards[0], at(n-i, radius+railInset))
	}
	t.guards[0][n].X -= railInset
	t.gate = centre.Sub(pt(railInset, railInset))
	t.solids = []polygon.Rect{rect(c, 0, t.Size.X, t.Size.Y), rect(0, c, t.Size.X, t.Size.Y)}
	t.foot = centre.Sub(pt(standoff+0.1, standoff+0.1))
	t.head = t.foot
	t.lanes = []Lane{{pt(s.Landing/2, s.Landing/2), south, s.Landing}, {pt(s.Landing/2, s.Landing/2), east, s.Landing}}
	t.backs = []point{south}
}
