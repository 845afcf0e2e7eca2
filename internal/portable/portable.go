// Package portable computes elementary functions with the same bits on every processor.
//
// Package math uses assembly on some processors and lets the compiler fuse a
// product with a sum on others. The functions here use only operations that
// IEEE 754 defines exactly, and round each product by converting it. They are
// accurate to a few units in the last place, except where they say otherwise.
package portable

import "math"

// Finite reports whether no value is NaN or infinite.
func Finite(values ...float64) bool {
	for _, v := range values {
		if !(math.Abs(v) <= math.MaxFloat64) {
			return false
		}
	}
	return true
}

// Lerp returns the number a share t of the way from a to b.
func Lerp(a, b, t float64) float64 { return a + float64((b-a)*t) }

// Smoothstep rises from 0 at lo to 1 at hi, with no slope at either end.
// It falls if lo is above hi, and is a step if they are equal.
func Smoothstep(lo, hi, x float64) float64 {
	t := (x - lo) / (hi - lo)
	if !(t > 0) {
		return 0
	}
	t = min(t, 1)
	return float64(float64(t*t) * (3 - float64(2*t)))
}

// Hypot returns √(x² + y²), without needless overflow or underflow.
func Hypot(x, y float64) float64 {
	const low, high = 0x1p-500, 0x1p500
	scale := 1.0
	switch largest := max(math.Abs(x), math.Abs(y)); {
	case largest > high:
		scale = 0x1p600
	case largest < low:
		scale = 0x1p-600
	}
	x, y = x/scale, y/scale
	return float64(scale * math.Sqrt(float64(x*x)+float64(y*y)))
}

// horner evaluates the polynomial in x whose coefficients c start at the highest power.
func horner(x float64, c []float64) float64 {
	sum := c[0]
	for _, k := range c[1:] {
		sum = float64(sum*x) + k
	}
	return sum
}
