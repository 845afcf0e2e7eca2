// Package facade deals with the outer walls: how thick they are, which are
// shared with a neighbour, and where doors and windows go through them.
package facade

import (
	"cmp"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/building/internal/cell"
	"github.com/worldsmith-go/worldsmith/polygon"
)

type point = polygon.Point

// A Blind is a stretch of wall that a neighbour covers up to some height.
type Blind struct {
	Edge cell.Edge
	Top  float64
}

// A Facade is the outer wall of a run of floors.
type Facade struct {
	Outline cell.Cell
	Blinds  []Blind
	Wall    float64 // its least thickness
}

// extraDepth is how much thicker than usual, in metres, a wall may be at an opening.
const extraDepth = 0.7

// New returns the facade of an oriented outline.
func New(outline polygon.Polygon, wall float64) *Facade {
	return &Facade{Outline: cell.New(outline, cell.Outer|cell.Light), Wall: wall}
}

// Share marks the stretches that run along a line as blind below top.
func (f *Facade) Share(line polygon.Path, top float64) {
	const (
		tolerance = 0.3
		leastCos  = 0.9
	)
	for i := 1; i < len(line); i++ {
		party := cell.NewEdge(line[i-1], line[i], 0)
		band := cell.Band(party, -tolerance, tolerance)
		for _, l := range f.Outline {
			for k := range l {
				if math.Abs(l[k].Dir.Dot(party.Dir)) < leastCos {
					continue
				}
				if lo, hi, ok := band.Clip(&l[k]); ok && hi-lo > 0.01 {
					f.Blinds = append(f.Blinds, Blind{l[k].Part(lo, hi), top})
				}
			}
		}
	}
}

// Shade takes the given tags from the walls of c that are blind at some height.
func (f *Facade) Shade(c cell.Cell, height float64, tags cell.Tag) cell.Cell {
	for _, blind := range f.Blinds {
		if blind.Top > height {
			c = c.RetagAlong(cell.Band(blind.Edge, -0.1, f.Wall+extraDepth), 0, tags)
		}
	}
	return c
}

// Interior returns the largest space that lies at least inset within the outline.
// Its boundary leaves out the outline's small kinks and bumps, which go to thicken the wall.
func Interior(outline polygon.Polygon, inset float64) (cell.Cell, bool) {
	const tag = cell.Outer | cell.Light
	tolerance := min(0.02*math.Sqrt(outline.Area()), 0.3)
	for _, try := range [3]struct{ tolerance, skew float64 }{{tolerance, tolerance / 4}, {tolerance, 0}, {tolerance / 3, 0}} {
		if inner, ok := mitred(outline, inset, try.tolerance, try.skew); ok {
			return cell.New(inner, tag), true
		}
	}
	// Walls meet somewhere inside, which only a true offset can untangle.
	for _, t := range [2]float64{tolerance / 2, 0.002} {
		pieces, err := polygon.Offset(polygon.Set{outline}, -inset-t)
		if err == nil {
			pieces, err = polygon.Simplify(pieces, t)
		}
		if inner, ok := cell.Largest(pieces); ok && err == nil && (t < 0.01 || inner.Area() > 20 && inner.Area() > 0.9*pieces.Area()) {
			return cell.New(inner, tag), true
		}
	}
	return nil, false
}

// mitred simplifies the outline, and moves each side in by inset and as far as the outline comes in from it.
// Sides that are no more than skew metres out of square are made square.
func mitred(outline polygon.Polygon, inset, tolerance, skew float64) (inner polygon.Polygon, ok bool) {
	var axes []point
	for k, ring := range outline.Rings() {
		simple := ring.Simplify(tolerance)
		walls := cell.NewLoop(simple, 0)
		dents := make([]float64, len(walls))
		at := slices.Index(ring, simple[0])
		for i := 0; i < len(walls) && at >= 0; i++ {
			for steps := 0; ring[at] != walls[i].B && steps < len(ring); steps++ {
				if dent := walls[i].Side(ring[at]); dent > cell.Eps {
					dents[i] = max(dents[i], dent)
				}
				at = (at + 1) % len(ring)
			}
		}
		if skew > 0 {
			axes = square(walls, axes, skew)
		}
		moved, ok := cell.Mitre(walls, func(i int) float64 { return inset + dents[i] })
		if !ok {
			return inner, false
		}
		if k == 0 {
			inner.Outer = moved
		} else {
			inner.Holes = append(inner.Holes, moved)
		}
	}
	if inner.Validate() != nil || inner.Outer.SignedArea() <= 0 || !outline.Contains(inner.Outer[0]) {
		return inner, false
	}
	outer := slices.Concat(cell.New(outline, 0)...)
	for _, e := range slices.Concat(cell.New(inner, 0)...) {
		for i := range outer {
			if cell.Near(&e, &outer[i], 0.98*inset) {
				return inner, false
			}
		}
	}
	return inner, true
}

// square turns inward each wall that is all but parallel or square to one of the
// axes or to a longer wall, as those of a surveyed outline are. It returns the axes with the new ones added.
func square(walls cell.Loop, axes []point, skew float64) []point {
	order := make([]int, len(walls))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(i, j int) int { return cmp.Compare(walls[j].Len, walls[i].Len) })
	for _, i := range order {
		w := &walls[i]
		at := slices.IndexFunc(axes, func(axis point) bool { return axis.Dot(w.Dir) > 0.999 && math.Abs(axis.Cross(w.Dir))*w.Len < skew })
		if at < 0 {
			axes = append(axes, w.Dir, w.Dir.Perp(), w.Dir.Scale(-1), w.Dir.Perp().Scale(-1))
		} else if math.Abs(axes[at].Cross(w.Dir)) > 1e-12 {
			w.Dir = axes[at]
			w.A = w.A.Add(w.Dir.Perp().Scale(max(w.Side(w.B), 0)))
			w.B = w.At(w.Len)
		}
	}
	return axes
}

// Pierce returns the depth of an opening whose middle is at inner, on the inner
// face of the wall, and whose lowest point is at height. It fails where the wall
// is blind or too thick, or has less than apron metres of open air before it.
func (f *Facade) Pierce(inner, out point, width, height, apron float64) (depth float64, ok bool) {
	const jamb = 0.03
	deepest := f.Wall + extraDepth
	strip := cell.Box{Origin: inner, Axis: out, Min: point{Y: float64(-width/2) - jamb}, Max: point{X: deepest + apron, Y: float64(width/2) + jamb}}
	facing := math.Inf(1) // the distance to a wall that faces this one
	for _, l := range f.Outline {
		for i := range l {
			if lo, hi, ok := strip.Clip(&l[i]); ok {
				a, b := strip.Local(l[i].At(lo)).X, strip.Local(l[i].At(hi)).X
				if out.Cross(l[i].Dir) < -0.1 {
					facing = min(facing, a, b)
				} else {
					depth = max(depth, a, b)
				}
			}
		}
	}
	if depth == 0 || depth > deepest || facing < depth+apron {
		return 0, false
	}
	strip.Max.X = depth + 0.01
	for i := range f.Blinds {
		if f.Blinds[i].Top > height {
			if _, _, hit := strip.Clip(&f.Blinds[i].Edge); hit {
				return 0, false
			}
		}
	}
	return depth, true
}

// PierceDoor is like Pierce for an entrance, which needs room for steps before it.
func (f *Facade) PierceDoor(inner, out point, width, level float64) (depth float64, ok bool) {
	const apron, elbow = 1.4, 0.5
	depth, ok = f.Pierce(inner, out, width, level, apron)
	return depth, ok && f.Outline.Distance(inner.Add(out.Scale(depth+0.8))) > elbow
}
