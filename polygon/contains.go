package polygon

import "github.com/worldsmith-go/worldsmith/internal/exact"

// Contains is as [Set.Contains]. A ring that crosses itself follows the even-odd rule.
func (r Ring) Contains(p Point) bool {
	if len(r) == 0 {
		return false
	}
	inside := false
	a := r[len(r)-1]
	for _, b := range r {
		if (a.Y <= p.Y) != (b.Y <= p.Y) && passesEastOf(a, b, p) {
			inside = !inside
		}
		a = b
	}
	return inside
}

// Contains is as [Set.Contains].
func (p Polygon) Contains(q Point) bool {
	if !p.Outer.Contains(q) {
		return false
	}
	for _, hole := range p.Holes {
		if hole.Contains(q) {
			return false
		}
	}
	return true
}

// Contains reports, exactly, whether q lies inside. Like a [Rect], a shape is half-open:
// a point on the outline belongs to the side just east of it (or just south, on an edge
// that runs east), so of shapes that tile the plane exactly one contains each point.
func (s Set) Contains(q Point) bool {
	for _, p := range s {
		if p.Contains(q) {
			return true
		}
	}
	return false
}

// passesEastOf reports whether the edge ab, which spans the row of p, is strictly east of p there.
func passesEastOf(a, b, p Point) bool {
	switch {
	case a.X > p.X && b.X > p.X:
		return true
	case !(a.X > p.X || b.X > p.X):
		return false
	case a.Y < b.Y:
		return orient(a, b, p) > 0
	}
	return orient(a, b, p) < 0
}

// orient returns the exact sign of the area of the triangle abc.
func orient(a, b, c Point) int { return exact.Orient(a.X, a.Y, b.X, b.Y, c.X, c.Y) }
