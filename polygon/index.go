package polygon

import (
	"cmp"
	"slices"
)

// An edgeIndex finds the edges of some rings that lie near a place. It is a binary
// tree of bounding boxes, each over a run of the edges.
type edgeIndex struct {
	edges []ringEdge
	boxes []Rect // box i has the children 2i+1 and 2i+2, which halve its run
}

// A ringEdge is the edge that leaves point number at of ring number ring.
type ringEdge struct {
	Segment
	ring, at int32
}

// indexLeaf is the longest run of edges that is searched one by one.
const indexLeaf = 12

func newEdgeIndex(rings []Ring) edgeIndex {
	count := 0
	for _, r := range rings {
		count += len(r)
	}
	edges := make([]ringEdge, 0, count)
	for i, r := range rings {
		for j, a := range r {
			edges = append(edges, ringEdge{Segment{a, r[following(j, len(r))]}, int32(i), int32(j)})
		}
	}
	leaves := 1
	for leaves*indexLeaf < count {
		leaves *= 2
	}
	x := edgeIndex{edges, make([]Rect, 2*leaves-1)}
	if count > 0 {
		x.build(0, edges, -1)
	}
	return x
}

// build bounds a run and orders it along its longer side, unless it is in that order already.
func (x edgeIndex) build(node int, run []ringEdge, sortedBy int) {
	box := run[0].bounds()
	for _, e := range run[1:] {
		box = box.reach(e.A).reach(e.B)
	}
	x.boxes[node] = box
	if len(run) <= indexLeaf {
		return
	}
	axis, order := 0, func(e, f ringEdge) int { return cmp.Compare(e.A.X+e.B.X, f.A.X+f.B.X) }
	if size := box.Size(); size.Y > size.X {
		axis, order = 1, func(e, f ringEdge) int { return cmp.Compare(e.A.Y+e.B.Y, f.A.Y+f.B.Y) }
	}
	if axis != sortedBy {
		slices.SortFunc(run, order)
	}
	x.build(2*node+1, run[:len(run)/2], axis)
	x.build(2*node+2, run[len(run)/2:], axis)
}

// along calls visit for each edge whose bounds meet those of s, save some that s passes by.
func (x edgeIndex) along(s Segment, visit func(ringEdge)) {
	x.descend(0, x.edges, s, s.bounds(), visit)
}

func (x edgeIndex) descend(node int, run []ringEdge, s Segment, bounds Rect, visit func(ringEdge)) {
	switch {
	case !x.boxes[node].touches(bounds):
	case len(run) <= indexLeaf:
		for _, e := range run {
			if e.bounds().touches(bounds) {
				visit(e)
			}
		}
	case !s.lineMisses(x.boxes[node]):
		x.descend(2*node+1, run[:len(run)/2], s, bounds, visit)
		x.descend(2*node+2, run[len(run)/2:], s, bounds, visit)
	}
}

// eastOf calls visit for each edge that may meet the ray from p toward +X.
func (x edgeIndex) eastOf(p Point, visit func(ringEdge)) {
	x.along(Segment{p, Point{max(p.X, x.boxes[0].Max.X), p.Y}}, visit)
}

// contains is [Set.Contains] for the rings of a valid set.
func (x edgeIndex) contains(p Point) bool {
	inside := false
	x.eastOf(p, func(e ringEdge) {
		if (e.A.Y <= p.Y) != (e.B.Y <= p.Y) && passesEastOf(e.A, e.B, p) {
			inside = !inside
		}
	})
	return inside
}

// nearest shows search the edges that might be nearer to its target than what it has.
func (x edgeIndex) nearest(node int, run []ringEdge, search *nearestSearch) {
	if x.boxes[node].squaredDistance(search.target) > search.squared {
		return
	}
	if len(run) <= indexLeaf {
		for _, e := range run {
			search.segment(e.A, e.B)
		}
		return
	}
	first, second := 2*node+1, 2*node+2
	firstRun, secondRun := run[:len(run)/2], run[len(run)/2:]
	if x.boxes[second].squaredDistance(search.target) < x.boxes[first].squaredDistance(search.target) {
		first, second, firstRun, secondRun = second, first, secondRun, firstRun
	}
	x.nearest(first, firstRun, search)
	x.nearest(second, secondRun, search)
}

func (x edgeIndex) nearestEdge(p Point) Segment {
	search := newNearestSearch(p)
	x.nearest(0, x.edges, &search)
	return search.on
}

func (s Segment) bounds() Rect {
	box := Rect{s.A, s.B}
	if s.B.X < s.A.X {
		box.Min.X, box.Max.X = s.B.X, s.A.X
	}
	if s.B.Y < s.A.Y {
		box.Min.Y, box.Max.Y = s.B.Y, s.A.Y
	}
	return box
}

// lineMisses reports whether box lies strictly to one side of a slanted s.
func (s Segment) lineMisses(box Rect) bool {
	if s.A.X == s.B.X || s.A.Y == s.B.Y {
		return false
	}
	p, q := box.Min, box.Max
	if (s.A.X < s.B.X) == (s.A.Y < s.B.Y) {
		p.Y, q.Y = q.Y, p.Y
	}
	return orient(s.A, s.B, p)*orient(s.A, s.B, q) > 0
}

// touches reports whether r and s meet, when all their sides count.
func (r Rect) touches(s Rect) bool {
	return r.Min.X <= s.Max.X && s.Min.X <= r.Max.X && r.Min.Y <= s.Max.Y && s.Min.Y <= r.Max.Y
}

func (r Rect) squaredDistance(p Point) float64 {
	gap := Point{max(r.Min.X-p.X, p.X-r.Max.X, 0), max(r.Min.Y-p.Y, p.Y-r.Max.Y, 0)}
	return gap.Dot(gap)
}
