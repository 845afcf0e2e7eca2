// Package exact decides geometric questions without rounding error.
//
// Each predicate returns the sign of a determinant, exactly, for all finite
// input: swapping two points negates it, and it is zero only in a true
// degeneracy. A float64 estimate with a proven error bound decides almost
// always. Otherwise the determinant is summed as an expansion, after Shewchuk's
// "Adaptive Precision Floating-Point Arithmetic and Fast Robust Geometric
// Predicates", or in rationals where an expansion could overflow or underflow.
// Input that is not finite gives an arbitrary sign.
package exact

import "math"

const (
	epsilon = 0x1p-53

	// Bounds on each estimate's error, as shares of the sum of its terms' sizes.
	orientError   = (3 + 16*epsilon) * epsilon
	orient3Error  = (7 + 56*epsilon) * epsilon
	inCircleError = (10 + 96*epsilon) * epsilon

	// underflow exceeds what a product loses when it is too small for a float64.
	underflow = 0x1p-1000
)

// Orient returns the sign of the shoelace area of the triangle a, b, c.
func Orient(ax, ay, bx, by, cx, cy float64) int {
	det, size := minor(ax-cx, ay-cy, bx-cx, by-cy)
	if math.Abs(det) > float64(orientError*size)+underflow {
		return sign(det)
	}
	return orientSlowly(ax, ay, bx, by, cx, cy)
}

// InCircle returns 1 if d lies inside the circle through a, b and c, −1 if it lies
// outside and 0 if on it, given that Orient(a, b, c) is 1. If that is −1, the signs swap.
func InCircle(ax, ay, bx, by, cx, cy, dx, dy float64) int {
	px, py, qx, qy, rx, ry := ax-dx, ay-dy, bx-dx, by-dy, cx-dx, cy-dy
	p := float64(px*px) + float64(py*py)
	q := float64(qx*qx) + float64(qy*qy)
	r := float64(rx*rx) + float64(ry*ry)
	qr, qrSize := minor(qx, qy, rx, ry)
	rp, rpSize := minor(rx, ry, px, py)
	pq, pqSize := minor(px, py, qx, qy)
	det := float64(p*qr) + float64(q*rp) + float64(r*pq)
	size := float64(p*qrSize) + float64(q*rpSize) + float64(r*pqSize)
	if math.Abs(det) > float64(inCircleError*size)+float64(underflow*(1+p+q+r)) {
		return sign(det)
	}
	return determinantSign(&[4][3]float64{{ax, ay}, {bx, by}, {cx, cy}, {dx, dy}}, true)
}

// Orient3 returns the sign of ((b−a) × (c−a)) · (d−a): 1 if d lies on the side
// from which the triangle a, b, c winds counter-clockwise.
func Orient3(a, b, c, d [3]float64) int {
	px, py, qx, qy, rx, ry := b[0]-a[0], b[1]-a[1], c[0]-a[0], c[1]-a[1], d[0]-a[0], d[1]-a[1]
	p, q, r := b[2]-a[2], c[2]-a[2], d[2]-a[2]
	qr, qrSize := minor(qx, qy, rx, ry)
	rp, rpSize := minor(rx, ry, px, py)
	pq, pqSize := minor(px, py, qx, qy)
	det := float64(p*qr) + float64(q*rp) + float64(r*pq)
	p, q, r = math.Abs(p), math.Abs(q), math.Abs(r)
	size := float64(p*qrSize) + float64(q*rpSize) + float64(r*pqSize)
	if math.Abs(det) > float64(orient3Error*size)+float64(underflow*(1+p+q+r)) {
		return sign(det)
	}
	return determinantSign(&[4][3]float64{b, c, d, a}, false)
}

// minor estimates px·qy − py·qx, and returns the sum of the sizes of its terms.
func minor(px, py, qx, qy float64) (det, size float64) {
	left, right := float64(px*qy), float64(py*qx)
	return left - right, math.Abs(left) + math.Abs(right)
}

func sign(x float64) int {
	if x > 0 {
		return 1
	}
	return -1
}
