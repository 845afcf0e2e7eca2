package polygon

// A Segment is the straight line from A to B.
type Segment struct{ A, B Point }

// Length returns the distance from A to B.
func (s Segment) Length() float64 { return s.A.Distance(s.B) }

// Nearest returns the point of s that is nearest to p.
func (s Segment) Nearest(p Point) Point {
	span := s.B.Sub(s.A)
	along, whole := p.Sub(s.A).Dot(span), span.Dot(span)
	switch {
	case along <= 0:
		return s.A
	case along >= whole:
		return s.B
	}
	return s.A.Add(span.Scale(along / whole))
}

// Distance returns the distance from p to the nearest point of s.
func (s Segment) Distance(p Point) float64 { return p.Distance(s.Nearest(p)) }

// Intersection returns a point that s and t have in common, ends included.
// Whether there is one is decided exactly; the point is rounded.
func (s Segment) Intersection(t Segment) (p Point, ok bool) {
	kind, p := s.meet(t)
	return p, kind != apart
}

// A meeting is the way in which two segments meet.
type meeting int

const (
	apart       meeting = iota
	touching            // at one point, which is an end of one of them
	crossing            // at one point inside both
	overlapping         // along a stretch
)

// meet returns how s and t meet, and where that starts.
func (s Segment) meet(t Segment) (meeting, Point) {
	if !s.bounds().touches(t.bounds()) {
		return apart, Point{}
	}
	ta, tb := orient(s.A, s.B, t.A), orient(s.A, s.B, t.B)
	if ta*tb > 0 {
		return apart, Point{}
	}
	sa, sb := orient(t.A, t.B, s.A), orient(t.A, t.B, s.B)
	switch {
	case sa*sb > 0:
		return apart, Point{}
	case ta == 0 && tb == 0:
		s, t = s.sorted(), t.sorted()
		if s.A.before(t.A) {
			s, t = t, s
		}
		if s.A == s.B || s.A == t.B {
			return touching, s.A
		}
		return overlapping, s.A
	case ta == 0:
		return touching, t.A
	case tb == 0:
		return touching, t.B
	case sa == 0:
		return touching, s.A
	case sb == 0:
		return touching, s.B
	}
	span := t.B.Sub(t.A)
	share := t.A.Sub(s.A).Cross(span) / s.B.Sub(s.A).Cross(span)
	if !(share > 0) { // so nearly parallel that rounding has lost the crossing
		share = 0
	}
	p, box := s.A.Lerp(s.B, min(share, 1)), t.bounds()
	return crossing, Point{min(max(p.X, box.Min.X), box.Max.X), min(max(p.Y, box.Min.Y), box.Max.Y)}
}

// sorted returns s with A before B.
func (s Segment) sorted() Segment {
	if s.B.before(s.A) {
		return Segment{s.B, s.A}
	}
	return s
}

// before orders points by X, and then by Y.
func (p Point) before(q Point) bool { return p.X < q.X || p.X == q.X && p.Y < q.Y }

// comparePoints is the order of before, for sorting.
func comparePoints(p, q Point) int {
	switch {
	case p.before(q):
		return -1
	case p == q:
		return 0
	}
	return 1
}
