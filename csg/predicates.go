package csg

import (
	"math"

	"github.com/worldsmith-go/worldsmith/internal/exact"
)

// The predicates here are exact, and are never zero for a true triangle or for
// edges that are not parallel. They break ties as if one operand had moved by
// (η, η², η³) for an infinitesimal η. That is a real position, so all their answers
// are true of one arrangement and cannot contradict each other.
//
// A motion says whether it is the last argument of a predicate that moves.
type motion int

const (
	moving motion = 1
	still  motion = -1
)

// roundingBound times the cube of the longest distance among four points
// exceeds the error of their determinant in plain arithmetic.
const roundingBound = 0x1p-46

// sideOf returns 1 if p is in front of the triangle a, b, c and −1 if it is behind.
// It returns 0 only if the triangle has no area.
func sideOf(a, b, c, p vec, m motion) int {
	if sign := exact.Orient3(a.array(), b.array(), c.array(), p.array()); sign != 0 {
		return sign
	}
	return int(m) * leadingSign(a, b, a, c)
}

// twist returns the sign of ((v−u) × (r−u)) · (s−u), which tells on which hand the
// line from u to v passes the line from r to s. The motion is that of r and s.
func twist(u, v, r, s vec, m motion) int {
	if sign := exact.Orient3(u.array(), v.array(), r.array(), s.array()); sign != 0 {
		return sign
	}
	return int(m) * leadingSign(r, s, u, v)
}

// leadingSign returns the sign of the first part of (b−a) × (d−c) that is not zero.
func leadingSign(a, b, c, d vec) int {
	for range 3 {
		// With c and d lifted by one, the volume is the plane cross product, negated.
		sign := exact.Orient3([3]float64{a.y, a.z, 0}, [3]float64{b.y, b.z, 0}, [3]float64{c.y, c.z, 1}, [3]float64{d.y, d.z, 1})
		if sign != 0 {
			return -sign
		}
		a, b, c, d = vec{a.y, a.z, a.x}, vec{b.y, b.z, b.x}, vec{c.y, c.z, c.x}, vec{d.y, d.z, d.x}
	}
	return 0
}

// pierces returns 1 if the segment from u to v passes through the triangle from
// front to back, −1 if from back to front, and 0 if it misses. The motion is the segment's.
func pierces(t *[3]vec, u, v vec, m motion) int {
	side := sideOf(t[0], t[1], t[2], u, m)
	if side == sideOf(t[0], t[1], t[2], v, m) {
		return 0
	}
	for i := range t {
		if twist(u, v, t[i], t[(i+1)%3], -m) != -side {
			return 0
		}
	}
	return side
}

// crossingShare returns how far along the segment from u to v it meets the plane of
// the triangle, from 0 to 1. The point is within precision of the true one.
// It returns NaN if the segment is parallel to the plane.
func crossingShare(t *[3]vec, u, v vec, precision float64) float64 {
	ab, ac, au, av := t[1].sub(t[0]), t[2].sub(t[0]), u.sub(t[0]), v.sub(t[0])
	normal := ab.cross(ac)
	du, dv := normal.dot(au), normal.dot(av)
	doubt := 0x1p-53 * ab.taxicab() * ac.taxicab() * (au.taxicab() + av.taxicab())
	if doubt*v.sub(u).taxicab() > precision*math.Abs(du-dv) {
		a, b, c := t[0].array(), t[1].array(), t[2].array()
		du, dv = exact.Determinant3(a, b, c, u.array()), exact.Determinant3(a, b, c, v.array())
	}
	if du == dv {
		return math.NaN()
	}
	return lesser(greater(du/(du-dv), 0), 1)
}
