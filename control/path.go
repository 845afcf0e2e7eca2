package control

import (
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/polygon"
)

// A stretch is some consecutive pieces of a path, split in halves again and
// again, so that a search for the pieces near a point can pass over the rest.
type stretch struct {
	box    polygon.Rect
	first  int          // the number of its first piece
	points polygon.Path // a lone point is doubled, so there is always a piece
	halves []stretch    // two, or none
}

// newStretch returns the whole of a path, which it copies.
func newStretch(path polygon.Path) *stretch {
	if len(path) == 1 {
		path = polygon.Path{path[0], path[0]}
	}
	whole := split(slices.Clone(path), 0)
	return &whole
}

func split(points polygon.Path, first int) stretch {
	const fewest, rounding = 4, 1e-12 // pieces; and how far out of its box a point on one may be put
	box := points.Bounds()
	s := stretch{box: box.Grow(float64(rounding * max(box.Min.Length(), box.Max.Length()))), first: first, points: points}
	if middle := len(points) / 2; len(points) > fewest+1 {
		s.halves = []stretch{split(points[:middle+1], first), split(points[middle:], first+middle)}
	}
	return s
}

// gap returns the distance from q to the box.
func (s *stretch) gap(q polygon.Point) float64 {
	return polygon.Point{X: max(s.box.Min.X-q.X, q.X-s.box.Max.X, 0), Y: max(s.box.Min.Y-q.Y, q.Y-s.box.Max.Y, 0)}.Length()
}

// distance returns the distance from q to the stretch, or limit if that is less.
func (s *stretch) distance(q polygon.Point, limit float64) float64 {
	if s.halves == nil {
		for i, end := range s.points[1:] {
			limit = math.Min(limit, polygon.Segment{A: s.points[i], B: end}.Distance(q))
		}
		return limit
	}
	near, far := &s.halves[0], &s.halves[1]
	toNear, toFar := near.gap(q), far.gap(q)
	if toFar < toNear {
		near, far, toNear, toFar = far, near, toFar, toNear
	}
	if !(toNear > limit) {
		limit = near.distance(q, limit)
	}
	if toFar < limit {
		limit = far.distance(q, limit)
	}
	return limit
}

// around visits, in order, the pieces within reach of q, and perhaps some others.
func (s *stretch) around(q polygon.Point, reach float64, visit func(number int, piece polygon.Segment)) {
	if s.gap(q) > reach {
		return
	}
	for i := range s.halves {
		s.halves[i].around(q, reach, visit)
	}
	if s.halves == nil {
		for i, end := range s.points[1:] {
			visit(s.first+i, polygon.Segment{A: s.points[i], B: end})
		}
	}
}
