package voronoi

import (
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/exact"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// ghost is the vertex at infinity. Each hull edge makes a triangle with it, so every
// halfedge has a twin and a point outside the hull is inserted like any other.
const ghost = -1

// Bounds on the rounding error of the two determinants, a little above Shewchuk's
// ("Adaptive precision floating-point arithmetic and fast robust geometric predicates").
const (
	orientError   = 0x1p-51  // times the sum of the two products
	inCircleError = 0x1p-51  // times the square of the sum of the three squared distances
	underflow     = 0x1p-900 // below this, a determinant may have lost its bits
)

// A builder inserts points one by one, after Bowyer and Watson: the triangles whose
// circumcircles hold the new point make a cavity, which a fan from that point replaces.
type builder struct {
	sites        []polygon.Point // in the order of insertion
	index        []int32         // of each site among the caller's points
	corner, twin []int
	last         int         // the first halfedge of the newest triangle
	duplicates   map[int]int // by the caller's indices

	pending     []spoke
	cavity, rim []int
}

// A spoke is a corner of the cavity as seen from the new point, with the halfedge
// that leaves that corner on the far side of the cavity's rim.
type spoke struct {
	x, y, lift   float64
	vertex, edge int
}

// turns returns the first halfedge of e's triangle, and those after and before e, without a branch.
func turns(e int) (first, ahead, back int) {
	slot := uint32(e) % 3
	first = e - int(slot)
	return first, first + int(uint32(0b001001)>>(2*slot&7)&3), first + int(uint32(0b010010)>>(2*slot&7)&3)
}

func next(e int) int {
	_, ahead, _ := turns(e)
	return ahead
}

func previous(e int) int {
	_, _, back := turns(e)
	return back
}

func orient(a, b, c polygon.Point) int { return exact.Orient(a.X, a.Y, b.X, b.Y, c.X, c.Y) }

// newBuilder puts the points in order. Fresh memory costs a quarter of all the time,
// so the sort borrows the space of the triangles, and the sites that of the result's points.
func newBuilder(points, store []polygon.Point) *builder {
	b := &builder{sites: store, corner: make([]int, 6*len(points)), twin: make([]int, 6*len(points))}
	b.index = insertionOrder(points, b.corner)
	for v, i := range b.index {
		b.sites[v] = points[i]
	}
	return b
}

// begin moves three sites that span a triangle to the front, and makes that triangle
// and its ghosts. It reports false if all sites lie on one line.
func (b *builder) begin() bool {
	s := b.sites
	move := func(from, to int) {
		for v := from; v > to; v-- {
			s[v-1], s[v], b.index[v-1], b.index[v] = s[v], s[v-1], b.index[v], b.index[v-1]
		}
	}
	second := slices.IndexFunc(s, func(p polygon.Point) bool { return p != s[0] })
	if second < 0 {
		return false
	}
	move(second, 1)
	third := slices.IndexFunc(s, func(p polygon.Point) bool { return orient(s[0], s[1], p) != 0 })
	if third < 0 {
		return false
	}
	if move(third, 2); orient(s[0], s[1], s[2]) < 0 {
		move(1, 0)
	}
	b.corner = append(b.corner[:0], 0, 1, 2, 1, 0, ghost, 2, 1, ghost, 0, 2, ghost)
	b.twin = append(b.twin[:0], 3, 6, 9, 0, 11, 7, 1, 5, 10, 2, 8, 4)
	return true
}

func (b *builder) insert(v int) {
	t := b.walk(b.sites[v])
	for _, u := range b.corner[t : t+3] {
		if u != ghost && b.sites[u] == b.sites[v] {
			if b.duplicates == nil {
				b.duplicates = map[int]int{}
			}
			b.duplicates[int(b.index[v])] = int(b.index[u])
			return
		}
	}
	b.dig(t, v)
	b.fan(v)
}

// walk returns the first halfedge of a triangle that holds p, or of a ghost
// triangle whose hull edge p lies strictly beyond.
func (b *builder) walk(p polygon.Point) int {
	corner, twin, sites := b.corner, b.twin, b.sites
	e := b.last
	if corner[e] == ghost {
		e++
	} else if corner[e+1] == ghost {
		e += 2
	}
	// The walk stands on halfedge e from u to v, with p on its inner side.
	u, v := sites[corner[e]], sites[corner[next(e)]]
	if beyond(u, v, p) {
		e, u, v = twin[e], v, u
	} else if corner[previous(e)] == ghost {
		if orient(u, v, p) > 0 {
			return e - e%3
		}
		e, u, v = twin[e], v, u
	}
	for {
		first, ahead, back := turns(e)
		if corner[back] == ghost {
			return first
		}
		w := sites[corner[back]]
		right, sureRight := side(v, w, p)
		left, sureLeft := side(w, u, p)
		if !sureRight || !sureLeft {
			right, left = float64(orient(v, w, p)), float64(orient(w, u, p))
		}
		switch {
		case right < 0:
			e, u = twin[ahead], w
		case left < 0:
			e, v = twin[back], w
		default:
			return first
		}
	}
}

// side estimates twice the area of a triangle, and reports whether its sign is certain.
func side(a, b, p polygon.Point) (area float64, sure bool) {
	left, right := float64((a.X-p.X)*(b.Y-p.Y)), float64((a.Y-p.Y)*(b.X-p.X))
	return left - right, math.Abs(left-right) > float64(orientError*math.Abs(left+right))+underflow
}

// beyond reports whether p lies strictly on the outer side of the halfedge from a to b.
func beyond(a, b, p polygon.Point) bool { return orient(a, b, p) < 0 }

// dig grows the cavity of vertex v from triangle t. No vertex lies inside a cavity,
// so its triangles form a tree, and a depth-first search meets the rim in order.
func (b *builder) dig(t, v int) {
	corner, twin, sites := b.corner, b.twin, b.sites
	p := sites[v]
	cavity, rim, pending := append(b.cavity[:0], t), b.rim[:0], slices.Grow(b.pending[:0], 3)[:3]
	for k, slot := range [3]int{0, 2, 1} {
		s := &pending[k]
		s.vertex, s.edge = corner[t+slot], twin[t+2-k]
		s.x, s.y = sites[max(s.vertex, 0)].X-p.X, sites[max(s.vertex, 0)].Y-p.Y
		s.lift = float64(s.x*s.x) + float64(s.y*s.y)
	}
	ax, ay, aLift, a := pending[0].x, pending[0].y, pending[0].lift, pending[0].vertex
	for len(pending) > 0 {
		to := &pending[len(pending)-1]
		e := to.edge
		first, ahead, back := turns(e)
		c := corner[back]
		q := sites[max(c, 0)]
		cx, cy := q.X-p.X, q.Y-p.Y
		cLift := float64(cx*cx) + float64(cy*cy)
		det := float64(to.lift*(float64(ax*cy)-float64(ay*cx))) +
			float64(aLift*(float64(cx*to.y)-float64(cy*to.x))) +
			float64(cLift*(float64(to.x*ay)-float64(to.y*ax)))
		sum := aLift + to.lift + cLift
		if a|to.vertex|c < 0 || !(math.Abs(det) > float64(inCircleError*float64(sum*sum))+underflow) {
			det = float64(b.conflict(to.vertex, a, c, p))
		}
		if det > 0 {
			cavity = append(cavity, first)
			to.edge = twin[back]
			pending = append(pending, spoke{})
			s := &pending[len(pending)-1] // field by field: copying a fresh struct stalls the processor
			s.x, s.y, s.lift, s.vertex, s.edge = cx, cy, cLift, c, twin[ahead]
		} else {
			rim = append(rim, e)
			ax, ay, aLift, a = to.x, to.y, to.lift, to.vertex
			pending = pending[:len(pending)-1]
		}
	}
	b.cavity, b.rim, b.pending = cavity, rim, pending
}

// conflict is positive if p lies strictly inside the circumcircle of a triangle. For a
// ghost triangle, that is the open half-plane beyond its hull edge, and the edge itself.
func (b *builder) conflict(u, v, w int, p polygon.Point) int {
	switch ghost {
	case u:
		u, v = v, w
	case v:
		u, v = w, u
	case w:
	default:
		return inCircle(b.sites[u], b.sites[v], b.sites[w], p)
	}
	from, to := b.sites[u], b.sites[v]
	if turn := orient(from, to, p); turn != 0 {
		return turn
	}
	if comparePoints(from, p) == comparePoints(p, to) {
		return 1
	}
	return -1
}

// inCircle is positive if d lies inside the circle through a, b and c, which have positive area.
func inCircle(a, b, c, d polygon.Point) int {
	// The corners of an upright rectangle, by far the commonest tie, need no arithmetic.
	corners := func(p, q, r, s polygon.Point) bool {
		return p.X == q.X && q.Y == r.Y && r.X == s.X && s.Y == p.Y || p.Y == q.Y && q.X == r.X && r.Y == s.Y && s.X == p.X
	}
	if corners(a, b, c, d) || corners(b, c, a, d) || corners(c, a, b, d) {
		return 0
	}
	return exact.InCircle(a.X, a.Y, b.X, b.Y, c.X, c.Y, d.X, d.Y)
}

// fan joins v to each edge of the rim, in the cavity's triangles and two new ones.
func (b *builder) fan(v int) {
	n := len(b.corner)
	b.corner, b.twin = b.corner[:n+6], b.twin[:n+6]
	b.cavity = append(b.cavity, n, n+3)
	corner, twin, slots := b.corner, b.twin, b.cavity[:len(b.rim)]
	before, from := n+3, corner[b.rim[len(b.rim)-1]]
	for i, e := range b.rim {
		t, to := slots[i], corner[e]
		corners, twins := corner[t:t+3:t+3], twin[t:t+3:t+3]
		corners[0], corners[1], corners[2] = from, to, v
		twins[0], twin[e] = e, t
		twins[2], twin[before+1] = before+1, t+2
		before, from = t, to
	}
	b.last = before
}

// finish takes out the ghosts, and names vertices as the caller does.
func (b *builder) finish(t *Triangulation) {
	corner, twin := b.corner, b.twin
	var ghosts []int // the halfedge that leaves the ghost vertex in each of its triangles
	for e, v := range corner {
		if v == ghost {
			ghosts = append(ghosts, e)
		} else {
			corner[e] = int(b.index[v])
		}
	}
	for e := ghosts[0]; len(t.ConvexHull) < len(ghosts); e = next(twin[e]) {
		t.ConvexHull = append(t.ConvexHull, t.Points[corner[next(e)]])
	}
	for _, e := range ghosts {
		twin[twin[next(e)]] = -1
	}
	end := len(corner)
	for i := len(ghosts) - 1; i >= 0; i-- { // from the back, so that the last triangle is never another ghost
		hole := ghosts[i] - ghosts[i]%3
		end -= 3
		for k := 0; k < 3 && hole != end; k++ {
			corner[hole+k], twin[hole+k] = corner[end+k], twin[end+k]
			if other := twin[hole+k]; other >= 0 {
				twin[other] = hole + k
			}
		}
	}
	t.Triangles, t.Halfedges, t.Duplicates = corner[:end:end], twin[:end:end], b.duplicates
}
