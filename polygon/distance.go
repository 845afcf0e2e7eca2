package polygon

import "math"

// Nearest returns the point on the path that is nearest to q, and its distance from q.
// An empty path is infinitely far away.
func (p Path) Nearest(q Point) (nearest Point, distance float64) {
	search := newNearestSearch(q)
	search.path(p)
	return search.result()
}

// Nearest is as [Set.Nearest].
func (r Ring) Nearest(q Point) (nearest Point, distance float64) { return Set{{Outer: r}}.Nearest(q) }

// Nearest is as [Set.Nearest].
func (p Polygon) Nearest(q Point) (nearest Point, distance float64) { return Set{p}.Nearest(q) }

// Nearest returns the point on the outline, holes included, that is nearest to q, and
// its distance from q, whether q is inside or outside. An empty shape is infinitely far away.
func (s Set) Nearest(q Point) (nearest Point, distance float64) {
	search := newNearestSearch(q)
	for _, p := range s {
		search.ring(p.Outer)
		for _, hole := range p.Holes {
			search.ring(hole)
		}
	}
	return search.result()
}

// SignedDistance is as [Set.SignedDistance].
func (p Polygon) SignedDistance(q Point) float64 { return Set{p}.SignedDistance(q) }

// SignedDistance returns the distance from q to the outline: negative inside, positive outside.
func (s Set) SignedDistance(q Point) float64 {
	_, distance := s.Nearest(q)
	if distance > 0 && s.Contains(q) {
		return -distance
	}
	return distance
}

// A nearestSearch keeps the nearest point to a target among those it is shown.
type nearestSearch struct {
	target, best Point
	on           Segment // where best lies
	squared      float64
}

func newNearestSearch(target Point) nearestSearch {
	return nearestSearch{target: target, squared: math.Inf(1)}
}

func (n *nearestSearch) segment(a, b Point) {
	p := Segment{a, b}.Nearest(n.target)
	if gap := p.Sub(n.target); gap.Dot(gap) < n.squared {
		n.best, n.on, n.squared = p, Segment{a, b}, gap.Dot(gap)
	}
}

func (n *nearestSearch) path(p Path) {
	for i := range p {
		n.segment(p[max(i-1, 0)], p[i])
	}
}

func (n *nearestSearch) ring(r Ring) {
	for a, b := range r.Edges() {
		n.segment(a, b)
	}
}

func (n *nearestSearch) result() (Point, float64) { return n.best, math.Sqrt(n.squared) }
