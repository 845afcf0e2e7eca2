package voronoi

import (
	"math"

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
	sites        []site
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

func next(e int) int {
	if uint32(e)%3 == 2 {
		return e - 2
	}
	return e + 1
}

func previous(e int) int {
	if uint32(e)%3 == 0 {
		return e + 2
	}
	return e - 1
}

func orient(a, b, c polygon.Point) int { return exact.Orient(a.X, a.Y, b.X, b.Y, c.X, c.Y) }

// begin moves three sites that span a triangle to the front, and makes that triangle
// and its ghosts. It reports false if all sites lie on one line.
func (b *builder) begin() bool {
	s := b.sites
	promote := func(to int, suits func(polygon.Point) bool) bool {
		for i := to; i < len(s); i++ {
			if found := s[i]; suits(found.Point) {
				copy(s[to+1:i+1], s[to:i])
				s[to] = found
				return true
			}
		}
		return false
	}
	if !promote(1, func(p polygon.Point) bool { return p != s[0].Point }) ||
		!promote(2, func(p polygon.Point) bool { return orient(s[0].Point, s[1].Point, p) != 0 }) {
		return false
	}
	if orient(s[0].Point, s[1].Point, s[2].Point) < 0 {
		s[0], s[1] = s[1], s[0]
	}
	b.corner = append(make([]int, 0, 6*len(s)), 0, 1, 2, 1, 0, ghost, 2, 1, ghost, 0, 2, ghost)
	b.twin = append(make([]int, 0, 6*len(s)), 3, 6, 9, 0, 11, 7, 1, 5, 10, 2, 8, 4)
	return true
}

func (b *builder) insert(v int) {
	t := b.walk(b.sites[v].Point)
	for _, u := range b.corner[t : t+3] {
		if u != ghost && b.sites[u].Point == b.sites[v].Point {
			if b.duplicates == nil {
				b.duplicates = map[int]int{}
			}
			b.duplicates[int(b.sites[v].index)] = int(b.sites[u].index)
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
	u, v := sites[corner[e]].Point, sites[corner[next(e)]].Point
	if beyond(u, v, p) {
		e, u, v = twin[e], v, u
	} else if corner[previous(e)] == ghost {
		if orient(u, v, p) > 0 {
			return e - e%3
		}
		e, u, v = twin[e], v, u
	}
	for {
		back := previous(e)
		if corner[back] == ghost {
			break
		}
		if w := sites[corner[back]].Point; beyond(v, w, p) {
			e, u = twin[next(e)], w
		} else if beyond(w, u, p) {
			e, v = twin[back], w
		} else {
			break
		}
	}
	return e - int(uint32(e)%3)
}

// beyond reports whether p lies strictly on the outer side of the halfedge from a to b.
func beyond(a, b, p polygon.Point) bool {
	left, right := float64((a.X-p.X)*(b.Y-p.Y)), float64((a.Y-p.Y)*(b.X-p.X))
	if math.Abs(left-right) > float64(orientError*math.Abs(left+right))+underflow {
		return left < right
	}
	return orient(a, b, p) < 0
}

// dig grows the cavity of vertex v from triangle t. No vertex lies inside a cavity,
// so its triangles form a tree, and a depth-first search meets the rim in order.
func (b *builder) dig(t, v int) {
	corner, twin, sites := b.corner, b.twin, b.sites
	p := sites[v].Point
	spokeTo := func(vertex, edge int) spoke {
		q := sites[max(vertex, 0)].Point
		x, y := q.X-p.X, q.Y-p.Y
		return spoke{x, y, float64(x*x) + float64(y*y), vertex, edge}
	}
	cavity, rim := append(b.cavity[:0], t), b.rim[:0]
	pending := append(b.pending[:0], spokeTo(corner[t], twin[t+2]), spokeTo(corner[t+2], twin[t+1]), spokeTo(corner[t+1], twin[t]))
	ax, ay, aLift, a := pending[0].x, pending[0].y, pending[0].lift, pending[0].vertex
	for len(pending) > 0 {
		to := &pending[len(pending)-1]
		e := to.edge
		slot := uint32(e) % 3
		first := e - int(slot)
		ahead, back := first+int(0b001001>>(2*slot&7)&3), first+int(0b010010>>(2*slot&7)&3)
		c := corner[back]
		q := sites[max(c, 0)].Point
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
			pending = append(pending, spoke{cx, cy, cLift, c, twin[ahead]})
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
		return inCircle(b.sites[u].Point, b.sites[v].Point, b.sites[w].Point, p)
	}
	from, to := b.sites[u].Point, b.sites[v].Point
	if side := orient(from, to, p); side != 0 {
		return side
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
			corner[e] = int(b.sites[v].index)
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
