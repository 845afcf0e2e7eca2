package polygon

import (
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/fault"
)

// Simplify returns some of the points of p, its ends among them, such that those left out are
// within tolerance of the result (Douglas and Peucker). A negative tolerance keeps them all.
func (p Path) Simplify(tolerance float64) Path {
	if len(p) < 3 {
		return slices.Clone(p)
	}
	keep := make([]bool, len(p))
	keep[0], keep[len(p)-1] = true, true
	markFarthest(p, keep, tolerance)
	return kept(p, keep)
}

// Simplify is like [Path.Simplify], but any point may go, the first too, as long as three
// remain. The result may cross itself; the function [Simplify] gives a valid one.
func (r Ring) Simplify(tolerance float64) Ring {
	if r = r.distinct(); len(r) < 4 {
		return r
	}
	// The point that is farthest from any other is a true corner, so start and end there.
	start, _ := farthest(r, Segment{r[0], r[0]})
	loop := slices.Concat(r[start:], r[:start+1])
	opposite, _ := farthest(loop, Segment{loop[0], loop[0]})
	third, _ := farthest(loop, Segment{loop[0], loop[opposite]})
	keep := make([]bool, len(loop))
	keep[0], keep[opposite], keep[len(r)] = true, true, true
	if markFarthest(loop, keep, tolerance) == 0 {
		keep[third] = true
		markFarthest(loop, keep, tolerance)
	}
	return kept(r, slices.Concat(keep[len(r)-start:len(r)], keep[:len(r)-start]))
}

// Simplify returns the region of s after [Ring.Simplify] on each ring. It is valid: rings
// that have come to cross are resolved as by [Union].
func Simplify(s Set, tolerance float64) (Set, error) {
	if !(tolerance >= 0) || math.IsInf(tolerance, 0) {
		return nil, fault.Invalidf("polygon: Simplify: the tolerance %v is not a length", tolerance)
	}
	if err := checkSet(s); err != nil {
		return nil, err
	}
	simplify := func(r Ring) Ring { return r.Simplify(tolerance) }
	return Union(mapped(s, func(p Polygon) Polygon { return Polygon{simplify(p.Outer), mapped(p.Holes, simplify)} }), nil)
}

// markFarthest keeps the farthest point between two kept ones until none is beyond tolerance.
// It returns how many it added.
func markFarthest(points []Point, keep []bool, tolerance float64) (added int) {
	for from := 0; from < len(points)-1; {
		to := from + 1 + slices.Index(keep[from+1:], true)
		if i, distance := farthest(points[from+1:to], Segment{points[from], points[to]}); to == from+1 || distance <= tolerance {
			from = to
		} else {
			keep[from+1+i] = true
			added++
		}
	}
	return added
}

// farthest returns the index of the point farthest from s. Of equals it takes
// the middlemost, so that a long zigzag is halved and not peeled.
func farthest(points []Point, s Segment) (index int, distance float64) {
	for i, p := range points {
		if d := s.Distance(p); d > distance || d == distance && i+index < len(points)-1 {
			index, distance = i, d
		}
	}
	return index, distance
}

func kept(points []Point, keep []bool) []Point {
	var out []Point
	for i, p := range points {
		if keep[i] {
			out = append(out, p)
		}
	}
	return out
}
