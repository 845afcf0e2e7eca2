package polygon

import (
	"cmp"
	"math"
	"slices"
)

// A snapRounder turns segments on the grid into edges that meet only at their ends, by the
// snap rounding of Greene and Hobby: a pixel is hot if it holds an end or a crossing, and each
// segment is bent through the middle of every hot pixel that it enters. Done exactly, this
// makes no new crossing, so one pass is enough.
//
// To find crossings and hot pixels, it cuts the plane by lines until few segments are left in each
// part. The cuts are rounded, but the parts overlap by more than that, so they never affect the result.
type snapRounder struct {
	graph    *graph
	segments []segment
	stops    []stop
	overflow bool

	pieces []piece // a stack of the parts being worked on
	boxes  []Rect
	hot    []site
	route  []int32
}

type segment struct {
	Segment
	edge           // between site ids
	lastStop int32 // 0 for none
}

// A stop is a hot pixel that a segment enters between its ends.
type stop struct{ site, previous int32 }

// reset starts on g, with room for rings of that many points and a fair share of crossings.
func (r *snapRounder) reset(g *graph, points int) {
	g.reset(points + points/2)
	r.graph, r.overflow = g, false
	r.segments, r.stops = resized(r.segments, points)[:0], append(resized(r.stops, points)[:0], stop{})
}

func (r *snapRounder) addRing(ring Ring, scale float64, step winding) {
	if len(ring) < 3 {
		return
	}
	if first, last := r.addChain(ring, scale, step); last.Point != first.Point {
		r.addSegment(last, first, step)
	}
}

func (r *snapRounder) addPath(path Path, scale float64, step winding) {
	if len(path) >= 2 {
		_, last := r.addChain(path, scale, step)
		r.addSegment(last, last, step) // only the start of a segment makes a pixel hot
	}
}

func (r *snapRounder) addChain(points []Point, scale float64, step winding) (first, last site) {
	first = r.graph.addSite(snapped(points[0], scale))
	last = first
	for _, p := range points[1:] {
		if p = snapped(p, scale); p != last.Point {
			to := r.graph.addSite(p)
			r.addSegment(last, to, step)
			last = to
		}
	}
	return first, last
}

func (r *snapRounder) addSegment(from, to site, step winding) {
	r.segments = append(r.segments, segment{Segment{from.Point, to.Point}, edge{from.id, to.id, step}, 0})
}

// run completes the graph.
func (r *snapRounder) run() error {
	const stackDepth = 6 // in multiples of the first part, if each cut about halves a part
	r.pieces = resized(r.pieces, stackDepth*len(r.segments))[:len(r.segments)]
	for i := range r.segments {
		r.pieces[i] = piece{r.segments[i].Segment, int32(i)}
	}
	if r.findCrossings(r.pieces); r.overflow {
		return errTooManyPoints()
	}
	g := r.graph
	g.numberVertices()
	g.loose = slices.Grow(g.loose, len(r.segments)+len(r.stops))
	for i := range r.segments {
		if s := &r.segments[i]; s.lastStop == 0 {
			g.connect(g.vertexOf[s.from], g.vertexOf[s.to], s.step)
		} else {
			r.bend(s)
		}
	}
	g.arrange()
	return nil
}

// findCrossings adds the crossings of the pieces as sites, and records the stops in their part of the plane.
func (r *snapRounder) findCrossings(pieces []piece) {
	defer r.release(len(r.pieces))
	for attempt := range attempts(len(pieces)) {
		low, high := r.split(pieces, cutAmongPieces(pieces, attempt))
		if tests(len(low), len(low))+tests(len(high), len(high)) < worthwhile*tests(len(pieces), len(pieces)) {
			r.findCrossings(low)
			r.findCrossings(high)
			return
		}
		r.release(len(r.pieces) - 2*len(pieces))
	}
	if len(pieces) <= 2*fewPieces {
		if r.heat(pieces); len(pieces)*len(r.hot) <= fewTests {
			r.recordStops(pieces, r.hot)
			return
		}
	} else {
		r.heat(r.withoutCopies(pieces))
	}
	r.graph.sorter.sort(r.hot, 0)
	r.findStops(pieces, slices.CompactFunc(r.hot, func(p, q site) bool { return p.Point == q.Point }))
}

// withoutCopies sorts the pieces, and returns one for each run of equal segments, which no cut can part.
func (r *snapRounder) withoutCopies(pieces []piece) []piece {
	compare := func(p, q piece) int {
		s, t := &r.segments[p.of], &r.segments[q.of]
		return cmp.Or(comparePoints(s.A, t.A), comparePoints(s.B, t.B))
	}
	slices.SortFunc(pieces, compare)
	return slices.CompactFunc(slices.Clone(pieces), func(p, q piece) bool { return compare(p, q) == 0 })
}

// heat bounds the pieces, and sets hot to their starts and their crossings, by trying every pair.
func (r *snapRounder) heat(pieces []piece) {
	r.hot = r.hot[:0]
	boxes := r.bound(pieces)
	for i := 0; i < len(pieces) && !r.overflow; i++ {
		s := &r.segments[pieces[i].of]
		if pieces[i].A == s.A {
			r.hot = append(r.hot, site{s.A, s.from})
		}
		for j := nextTouching(boxes, i+1, boxes[i]); j < len(boxes); j = nextTouching(boxes, j+1, boxes[i]) {
			if t := &r.segments[pieces[j].of]; s.to != t.from && s.from != t.to && gridCrosses(s.Segment, t.Segment) {
				r.hot = append(r.hot, r.graph.addSite(crossingPixel(s.Segment, t.Segment)))
			}
		}
		r.overflow = len(r.graph.sites) > maxPoints
	}
}

// findStops records which of the hot pixels each piece enters.
func (r *snapRounder) findStops(pieces []piece, hot []site) {
	defer r.release(len(r.pieces))
	for attempt := range attempts(min(len(hot), 4*len(pieces))) {
		c := cutAmongPixels(pieces, hot, attempt)
		low, high := r.split(pieces, c)
		n := 0
		for i, p := range hot {
			if c.beyond(p.Point) < 0 {
				hot[n], hot[i] = p, hot[n]
				n++
			}
		}
		if tests(len(low), n)+tests(len(high), len(hot)-n) < worthwhile*tests(len(pieces), len(hot)) {
			r.findStops(low, hot[:n])
			r.findStops(high, hot[n:])
			return
		}
		r.release(len(r.pieces) - 2*len(pieces))
	}
	r.bound(pieces)
	r.recordStops(pieces, hot)
}

// recordStops is findStops for the pieces that were last bounded, by trying every pair.
func (r *snapRounder) recordStops(pieces []piece, hot []site) {
	for i := 0; i < len(hot) && !r.overflow; i++ {
		p := hot[i].Point
		for j := nextTouching(r.boxes, 0, Rect{p, p}); j < len(pieces); j = nextTouching(r.boxes, j+1, Rect{p, p}) {
			if s := &r.segments[pieces[j].of]; p != s.A && p != s.B && entersPixel(s.Segment, p) {
				r.stops = append(r.stops, stop{hot[i].id, s.lastStop})
				s.lastStop = int32(len(r.stops) - 1)
			}
		}
		r.overflow = len(r.stops) > 2*maxPoints
	}
}

// bound sets boxes to the bounds of the pieces, with a pixel to spare.
func (r *snapRounder) bound(pieces []piece) []Rect {
	r.boxes = resized(r.boxes, len(pieces))
	for i, p := range pieces {
		r.boxes[i] = Rect{p.A, p.A}.reach(p.B).Grow(1)
	}
	return r.boxes
}

// nextTouching returns the first index from start on of a box that touches target, or len(boxes).
func nextTouching(boxes []Rect, start int, target Rect) int {
	for i := start; i < len(boxes); i++ {
		// One branch on all four signs is quicker than four that cannot be predicted.
		b := &boxes[i]
		signs := math.Float64bits(target.Max.X-b.Min.X) | math.Float64bits(b.Max.X-target.Min.X) |
			math.Float64bits(target.Max.Y-b.Min.Y) | math.Float64bits(b.Max.Y-target.Min.Y)
		if int64(signs) >= 0 {
			return i
		}
	}
	return len(boxes)
}

// split pushes, for each side of c, the parts of the pieces that lie there or within a pixel of it.
func (r *snapRounder) split(pieces []piece, c cut) (low, high []piece) {
	top, n := len(r.pieces), len(pieces)
	r.pieces = slices.Grow(r.pieces, 2*n)[:top+2*n]
	low, high = r.pieces[top:top:top+n], r.pieces[top+n:top+n]
	for _, p := range pieces {
		switch a, b := c.beyond(p.A), c.beyond(p.B); {
		case a < -1 && b < -1:
			low = append(low, p)
		case a > 1 && b > 1:
			high = append(high, p)
		default:
			low, high = append(low, p.trimmed(a-1, b-1)), append(high, p.trimmed(-a-1, -b-1))
		}
	}
	return low, high
}

// release pops the stack of pieces down to top.
func (r *snapRounder) release(top int) { r.pieces = r.pieces[:top] }

// bend connects the ends of s by way of its stops.
func (r *snapRounder) bend(s *segment) {
	g := r.graph
	route := append(r.route[:0], g.vertexOf[s.from], g.vertexOf[s.to])
	for at := s.lastStop; at != 0; at = r.stops[at].previous {
		route = append(route, g.vertexOf[r.stops[at].site])
	}
	r.route = route
	slices.Sort(route)
	step, line := s.step, s.sorted()
	if line.A != s.A {
		step = step.negated()
	}
	if line.B.Y < line.A.Y { // it meets the pixels of one column in falling order
		for start, i := 0, 1; i <= len(route); i++ {
			if i == len(route) || g.vertices[route[i]].X != g.vertices[route[start]].X {
				slices.Reverse(route[start:i])
				start = i
			}
		}
	}
	for i := 1; i < len(route); i++ {
		g.connect(route[i-1], route[i], step)
	}
}
