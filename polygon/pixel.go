package polygon

import (
	"math"
	"math/bits"
)

// This file is exact arithmetic on points whose coordinates are whole numbers of at
// most gridBits bits. The pixel of such a point is the half-open unit square about it.

// gridBits leaves room for a product of three differences in 128 bits.
const gridBits = 40

// gridScale returns the power of two that takes coordinates up to largest onto the grid.
func gridScale(largest float64) float64 {
	_, exponent := math.Frexp(max(largest, 1/maxCoordinate))
	return math.Ldexp(1, gridBits-exponent)
}

// snapped returns the grid point nearest to p times scale.
func snapped(p Point, scale float64) Point {
	p = p.Scale(scale)
	return Point{float64(int64(math.RoundToEven(p.X))), float64(int64(math.RoundToEven(p.Y)))}
}

// gridTurn returns a number with the sign of u × v. Rounding never swaps two products,
// so only equal ones are in doubt, and they differ by so little that 64 bits tell.
func gridTurn(u, v Point) float64 {
	if turn := u.Cross(v); turn != 0 {
		return turn
	}
	return float64(wrappedCross(u, v))
}

// wrappedCross returns u × v modulo 2⁶⁴.
func wrappedCross(u, v Point) int64 { return int64(u.X)*int64(v.Y) - int64(u.Y)*int64(v.X) }

// gridCrosses reports whether s and t cross at a point inside both.
func gridCrosses(s, t Segment) bool {
	u, v := s.B.Sub(s.A), t.B.Sub(t.A)
	return gridTurn(u, t.A.Sub(s.A))*gridTurn(u, t.B.Sub(s.A)) < 0 &&
		gridTurn(v, s.A.Sub(t.A))*gridTurn(v, s.B.Sub(t.A)) < 0
}

// entersPixel reports whether s has a point in the pixel of p.
func entersPixel(s Segment, p Point) bool {
	const surelyFar = 1 << (gridBits + 8) // far more than a span, and than the rounding of a cross product
	span, offset := s.B.Sub(s.A), p.Sub(s.A)
	if math.Abs(span.Cross(offset)) > surelyFar || !s.bounds().touches(Rect{p, p}) {
		return false
	}
	twice, reach := 2*wrappedCross(span, offset), int64(math.Abs(span.X)+math.Abs(span.Y))
	if -reach < twice && twice < reach {
		return true
	}
	// Of the pixel's corners, only the one with the least coordinates belongs to it.
	return twice == int64(span.X-span.Y)
}

// crossingPixel returns the point in whose pixel s and t cross.
func crossingPixel(s, t Segment) Point {
	u, v := s.B.Sub(s.A), t.B.Sub(t.A)
	part, whole := wideCross(t.A.Sub(s.A), v), wideCross(u, v)
	if whole.negative() {
		part, whole = wide{}.minus(part), wide{}.minus(whole)
	}
	share := part.float() / whole.float()
	rounded := func(span float64) float64 {
		const doubt = 1.0 / 256 // more than five roundings of a span add up to
		estimate := float64(span*share) + 0.5
		nearest := math.RoundToEven(estimate)
		if math.Abs(estimate-nearest) > doubt {
			return math.Floor(estimate)
		}
		if part.times(2 * int64(span)).minus(whole.times(2*int64(nearest) - 1)).negative() {
			return nearest - 1
		}
		return nearest
	}
	return s.A.Add(Point{rounded(u.X), rounded(u.Y)})
}

// A wide is a 128-bit integer in two's complement.
type wide struct{ high, low uint64 }

func widened(n int64) wide { return wide{uint64(n >> 63), uint64(n)} }

func wideCross(u, v Point) wide {
	return widened(int64(u.X)).times(int64(v.Y)).minus(widened(int64(u.Y)).times(int64(v.X)))
}

func (w wide) times(n int64) wide {
	v := widened(n)
	high, low := bits.Mul64(w.low, v.low)
	return wide{high + w.high*v.low + w.low*v.high, low}
}

func (w wide) minus(v wide) wide {
	low, borrow := bits.Sub64(w.low, v.low, 0)
	return wide{w.high - v.high - borrow, low}
}

func (w wide) negative() bool { return int64(w.high) < 0 }

// float rounds a w that is not negative.
func (w wide) float() float64 { return float64(float64(w.high)*0x1p64) + float64(w.low) }
