package csg

import (
	"math"
	"math/bits"
)

// A crossing is a point where an edge of one operand passes through a triangle of the other.
type crossing struct {
	nudged   vec     // where it lies while the second operand is nudged
	share    float64 // how far along the halfedge that is
	halfedge int32   // the lower of the edge's two
	triangle int32
	later    int32 // the next crossing of the same edge
	side     uint8 // the operand that the edge belongs to
	step     int8  // 1 if the halfedge enters the other operand here, −1 if it leaves
}

// A seam is the segment in which a triangle of each operand meets the other. The part
// of the first triangle that is inside the second operand lies on its left.
type seam struct {
	triangles  [2]int32
	start, end int32 // crossings
}

// A passage is an edge of one of two triangles, from its end in front of the other's
// plane to its end behind.
type passage struct {
	front, back vec
	halfedge    int32
}

// meet finds the seam of triangle i of the first operand and j of the second, if they
// have one. Each triangle cuts an interval from the line that their planes share; the
// seam is where the two overlap, and four twists order their ends (Guigue and Devillers,
// "Fast and Robust Triangle-Triangle Overlap Test Using Orientation Predicates").
func (k *kernel) meet(i, j int32) {
	a, b := &k.sides[0], &k.sides[1]
	for h := 3 * j; h < 3*j+3; h++ {
		if !k.nudger.moved[b.from[h]] {
			k.nudger.move(&b.surface, h)
		}
	}
	var p, q [3]vec
	p[0], p[1], p[2] = a.corners(a.nudged, i)
	q[0], q[1], q[2] = b.corners(b.nudged, j)
	size := p[1].sub(p[0]).taxicab() + p[2].sub(p[0]).taxicab() + q[0].sub(p[0]).taxicab() +
		q[1].sub(q[0]).taxicab() + q[2].sub(q[0]).taxicab()
	doubt := roundingBound * size * size * size

	pFront, qTrue := cornersInFront(&q, &p, doubt, still)
	if qTrue && (pFront == 0 || pFront == 7) {
		return
	}
	qFront, pTrue := cornersInFront(&p, &q, doubt, moving)
	if pTrue && (qFront == 0 || qFront == 7) || !pTrue && !qTrue {
		return
	}
	var pIn, pOut, qIn, qOut passage
	if qTrue {
		pIn, pOut = passages(&p, i, pFront)
	}
	if pTrue {
		qIn, qOut = passages(&q, j, qFront)
	}
	// Along the line, p runs from pOut to pIn, and q from qIn to qOut.
	var fromP, toP bool
	switch {
	case !pTrue: // p is a mere line, so its interval is a point
		if fromP, toP = true, true; pierces(&q, pIn.front, pIn.back, still) == 0 {
			return
		}
	case !qTrue:
		if pierces(&p, qIn.front, qIn.back, moving) == 0 {
			return
		}
	case !before(&pOut, &qOut, doubt) || before(&pIn, &qIn, doubt):
		return
	default:
		fromP, toP = !before(&pOut, &qIn, doubt), before(&pIn, &qOut, doubt)
	}
	s := seam{triangles: [2]int32{i, j}}
	if fromP {
		s.start = k.cross(0, pOut.halfedge, j, &q, -1)
	} else {
		s.start = k.cross(1, qIn.halfedge, i, &p, 1)
	}
	if toP {
		s.end = k.cross(0, pIn.halfedge, j, &q, 1)
	} else {
		s.end = k.cross(1, qOut.halfedge, i, &p, -1)
	}
	k.seams = append(k.seams, s)
}

// cornersInFront returns a bit for each corner of t that is in front of the plane, and
// whether the plane's triangle has any area. The motion is that of t.
func cornersInFront(plane, t *[3]vec, doubt float64, m motion) (front uint, proper bool) {
	normal := plane[1].sub(plane[0]).cross(plane[2].sub(plane[0]))
	for i := range t {
		height := normal.dot(t[i].sub(plane[0]))
		if math.Abs(height) <= doubt {
			if height = float64(sideOf(plane[0], plane[1], plane[2], t[i], m)); height == 0 {
				return 0, false
			}
		}
		if height > 0 {
			front |= 1 << i
		}
	}
	return front, true
}

// passages returns the edges by which triangle t goes behind a plane and comes out again.
func passages(corners *[3]vec, t int32, front uint) (in, out passage) {
	nextFront := front>>1 | front&1<<2
	i, o := bits.TrailingZeros(front&^nextFront), bits.TrailingZeros(nextFront&^front)
	return passage{corners[i], corners[(i+1)%3], 3*t + int32(i)}, passage{corners[(o+1)%3], corners[o], 3*t + int32(o)}
}

// before reports whether an edge of the first operand meets the shared line before one of the second.
func before(p, q *passage, doubt float64) bool {
	volume := p.back.sub(p.front).cross(q.front.sub(p.front)).dot(q.back.sub(p.front))
	if math.Abs(volume) > doubt {
		return volume > 0
	}
	return twist(p.front, p.back, q.front, q.back, moving) > 0
}

// cross returns the crossing of a halfedge of one side with triangle t of the other,
// whose corners are given. The triangles on both sides of the edge get the same one.
func (k *kernel) cross(side uint8, h, t int32, corners *[3]vec, step int8) int32 {
	s := &k.sides[side]
	if s.twin[h] < h {
		h, step = s.twin[h], -step
	}
	slot := k.slot(side, h, t)
	if *slot != none {
		return *slot
	}
	u, v := s.nudged[s.from[h]], s.nudged[s.to(h)]
	share := crossingShare(corners, u, v, k.epsilon*noiseShare)
	if math.IsNaN(share) {
		share = 0.5
	}
	id := int32(len(k.crossings))
	k.crossings = append(k.crossings, crossing{u.add(v.sub(u).scale(share)), share, h, t, s.crossed[h], side, step})
	*slot, s.crossed[h] = id, id
	if 2*len(k.crossings) > len(k.slots) {
		k.slots = filled(k.slots, 4*len(k.slots), none)
		for i, c := range k.crossings {
			*k.slot(c.side, c.halfedge, c.triangle) = int32(i)
		}
	}
	return id
}

// slot returns the place in the hash table that holds a crossing, or is free for it.
func (k *kernel) slot(side uint8, h, t int32) *int32 {
	const golden = 0x9e3779b97f4a7c15
	for hash := (uint64(h)<<32 | uint64(t)) * golden >> (64 - bits.Len(uint(len(k.slots)-1))); ; hash++ {
		slot := &k.slots[hash&uint64(len(k.slots)-1)]
		if *slot == none {
			return slot
		}
		if c := &k.crossings[*slot]; c.halfedge == h && c.triangle == t && c.side == side {
			return slot
		}
	}
}

// maxSlide is how far, in units of ε, a crossing may move along its edge when the nudge
// is undone. An edge that would take it farther is so nearly in the triangle's plane
// that the crossing is close to both where it is.
const maxSlide = 1024

// restore returns where a crossing lies between the operands as they were given, and
// how many of its coordinates are copied from theirs.
func (k *kernel) restore(c *crossing) (vec, uint8) {
	s, other := &k.sides[c.side], &k.sides[1-c.side]
	u, v := s.points[s.from[c.halfedge]], s.points[s.to(c.halfedge)]
	t := other.triangle(other.points, c.triangle)
	along := v.sub(u)
	share := crossingShare(&t, u, v, k.epsilon*noiseShare)
	if !(math.Abs(share-c.share)*along.taxicab() <= maxSlide*k.epsilon) {
		return u.add(along.scale(c.share)), 0
	}
	// In a plane across an axis, multiplying before dividing keeps round numbers exact.
	at := func(done, whole float64) vec {
		p := along.scale(done)
		return u.add(vec{p.x / whole, p.y / whole, p.z / whole})
	}
	p, copied := u.add(along.scale(share)), uint8(1)
	switch {
	case share == 0:
		return u, 3
	case share == 1:
		return v, 3
	case t[0].x == t[1].x && t[0].x == t[2].x:
		p = at(t[0].x-u.x, along.x)
		p.x = t[0].x
	case t[0].y == t[1].y && t[0].y == t[2].y:
		p = at(t[0].y-u.y, along.y)
		p.y = t[0].y
	case t[0].z == t[1].z && t[0].z == t[2].z:
		p = at(t[0].z-u.z, along.z)
		p.z = t[0].z
	default:
		copied = 0
	}
	for _, d := range along.array() {
		if d == 0 {
			copied++
		}
	}
	return p, copied
}
