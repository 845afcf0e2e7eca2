package polygon

import (
	"github.com/worldsmith-go/worldsmith/internal/enum"
	"github.com/worldsmith-go/worldsmith/internal/fault"
)

// A FillRule says which places some rings enclose, by how often they wind round each.
type FillRule int

// The fill rules. A ring of positive area winds +1 times round its inside.
const (
	NonZero  FillRule = iota // any winding but zero
	EvenOdd                  // an odd winding
	Positive                 // a winding above zero
)

var ruleNames = enum.New[FillRule]("polygon", "FillRule", "non-zero", "even-odd", "positive")

// String returns the name of the rule.
func (r FillRule) String() string { return ruleNames.String(r) }

// MarshalText returns the name that String gives.
func (r FillRule) MarshalText() ([]byte, error) { return ruleNames.Marshal(r) }

// UnmarshalText reads the name that String gives, in any letter case.
func (r *FillRule) UnmarshalText(text []byte) error { return ruleNames.Unmarshal(r, text) }

// Fill returns the region that the rings enclose under rule. They may cross and
// overlap in any way. The result is valid, and rounded as the package comment describes.
func Fill(rule FillRule, rings ...Ring) (Set, error) {
	var inside func(winding) bool
	switch rule {
	case NonZero:
		inside = func(w winding) bool { return w.outerA != 0 }
	case EvenOdd:
		inside = func(w winding) bool { return w.outerA%2 != 0 }
	case Positive:
		inside = windsPositively
	default:
		return nil, fault.Invalidf("polygon: %v is not a fill rule", rule)
	}
	var e extent
	for _, r := range rings {
		e.points(r)
	}
	if e.err != nil {
		return nil, e.err
	}
	o := newOverlay(e)
	for _, r := range rings {
		o.addRing(r, winding{outerA: 1})
	}
	return o.region(inside)
}

// Union returns the region that is in a or in b.
func Union(a, b Set) (Set, error) {
	return combine(a, b, everywhere, everywhere, func(w winding) bool { return w.inA() || w.inB() })
}

// Intersect returns the region that is in both a and b.
func Intersect(a, b Set) (Set, error) {
	return combine(a, b, b.Bounds(), a.Bounds(), func(w winding) bool { return w.inA() && w.inB() })
}

// Difference returns the region that is in a and not in b.
func Difference(a, b Set) (Set, error) {
	return combine(a, b, everywhere, a.Bounds(), func(w winding) bool { return w.inA() && !w.inB() })
}

// Xor returns the region that is in just one of a and b.
func Xor(a, b Set) (Set, error) {
	return combine(a, b, everywhere, everywhere, func(w winding) bool { return w.inA() != w.inB() })
}

// UnionAll returns the region that is in any of the sets. It is quicker than
// joining them one by one, and rounds only once.
func UnionAll(sets []Set) (Set, error) {
	var e extent
	for _, s := range sets {
		e.set(s)
	}
	if e.err != nil {
		return nil, e.err
	}
	o := newOverlay(e)
	for _, s := range sets {
		o.addSet(s, everywhere, winding{outerA: 1}, winding{holesA: 1})
	}
	return o.region(winding.inA)
}

var everywhere = Rect{}.Grow(maxCoordinate)

// combine overlays a and b, of which only the parts in their windows matter.
func combine(a, b Set, windowA, windowB Rect, inside func(winding) bool) (Set, error) {
	var e extent
	e.set(a)
	if e.set(b); e.err != nil {
		return nil, e.err
	}
	o := newOverlay(e)
	o.addSet(a, windowA, winding{outerA: 1}, winding{holesA: 1})
	o.addSet(b, windowB, winding{outerB: 1}, winding{holesB: 1})
	return o.region(inside)
}

// inA reports whether more outer rings than holes go round a place. Unlike a plain sum, this
// also makes sense of a bow tie, of holes that overlap and of a hole that sticks out.
func (w winding) inA() bool { return max(w.outerA, -w.outerA) > max(w.holesA, -w.holesA) }

func (w winding) inB() bool { return winding{outerA: w.outerB, holesA: w.holesB}.inA() }

func windsPositively(w winding) bool { return w.outerA > 0 }
