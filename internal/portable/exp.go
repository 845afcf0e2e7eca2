package portable

import "math"

// ln 2 as a sum of two. The first is short, so that its product with an exponent is exact.
const (
	ln2High = 0x1.62e42feep-1
	ln2Low  = math.Ln2 - ln2High
)

// maxExponent is past the binary exponent of every float64.
const maxExponent = 1100

// Taylor series, cut where the next term is below 2⁻⁵⁵ on the reduced range.
var (
	expSeries = []float64{
		1. / 6227020800, 1. / 479001600, 1. / 39916800, 1. / 3628800, 1. / 362880,
		1. / 40320, 1. / 5040, 1. / 720, 1. / 120, 1. / 24, 1. / 6, 1. / 2, 1, 1,
	}
	atanhSeries = []float64{
		1. / 21, 1. / 19, 1. / 17, 1. / 15, 1. / 13, 1. / 11, 1. / 9, 1. / 7, 1. / 5, 1. / 3, 1,
	}
)

// Exp returns eˣ.
func Exp(x float64) float64 {
	k := math.Floor(float64(x*math.Log2E) + 0.5)
	return scaledExp(x-float64(k*ln2High)-float64(k*ln2Low), k)
}

// Exp2 returns 2ˣ, exactly for a whole x.
func Exp2(x float64) float64 {
	k := math.Floor(float64(x) + 0.5)
	return scaledExp(float64((float64(x)-k)*math.Ln2), k)
}

// scaledExp returns eʳ·2ᵏ, for a whole k and an r within ln √2 of zero.
func scaledExp(r, k float64) float64 {
	switch {
	case math.IsNaN(k):
		return k
	case k > maxExponent:
		return math.Inf(1)
	case k < -maxExponent:
		return 0
	}
	return math.Ldexp(horner(r, expSeries), int(k))
}

// Log returns the natural logarithm of x.
func Log(x float64) float64 {
	k, rest := splitLog(x)
	return float64(k*ln2High) + (rest + float64(k*ln2Low))
}

// Log2 returns the binary logarithm of x, exactly for a power of two.
func Log2(x float64) float64 {
	k, rest := splitLog(x)
	return k + float64(rest*math.Log2E)
}

// splitLog returns a whole k and a small rest such that ln x = k·ln 2 + rest.
func splitLog(x float64) (k, rest float64) {
	switch {
	case x == 0:
		return 0, math.Inf(-1)
	case !(x > 0):
		return 0, math.NaN()
	case math.IsInf(x, 1):
		return 0, x
	}
	m, e := math.Frexp(x)
	if m < math.Sqrt2/2 {
		m, e = float64(m*2), e-1
	}
	s := (m - 1) / (m + 1)
	return float64(e), float64(2 * s * horner(float64(s*s), atanhSeries))
}

// Pow returns xʸ. Its error grows with the size of the result's exponent.
// A negative x needs a whole y.
func Pow(x, y float64) float64 {
	switch {
	case y == 0 || x == 1:
		return 1
	case y == 1:
		return x
	case y == 2:
		return float64(x * x)
	case y == 0.5:
		return math.Sqrt(x)
	case x < 0 && y == math.Floor(y):
		if math.Mod(y, 2) != 0 {
			return -Pow(-x, y)
		}
		return Pow(-x, y)
	}
	return Exp2(float64(y * Log2(x)))
}
