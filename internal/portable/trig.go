package portable

import "math"

// π/2 as a sum of three. The first two are short, so that their products with a
// count of quarter turns below maxReduced are exact (Cody and Waite).
const (
	quarterHigh = 0x1.921fb54p0
	quarterMid  = 0x1.10b461p-30
	quarterLow  = math.Pi/2 - quarterHigh - quarterMid
	maxReduced  = 1 << 24
)

// Taylor series in x², cut where the next term is below 2⁻⁵⁵ on the reduced range.
var (
	sinSeries = []float64{
		1. / 355687428096000, -1. / 1307674368000, 1. / 6227020800, -1. / 39916800,
		1. / 362880, -1. / 5040, 1. / 120, -1. / 6,
	}
	cosSeries = []float64{
		1. / 20922789888000, -1. / 87178291200, 1. / 479001600, -1. / 3628800,
		1. / 40320, -1. / 720, 1. / 24, -1. / 2, 1,
	}
	atanSeries = []float64{
		-1. / 27, 1. / 25, -1. / 23, 1. / 21, -1. / 19, 1. / 17, -1. / 15,
		1. / 13, -1. / 11, 1. / 9, -1. / 7, 1. / 5, -1. / 3,
	}
)

// SinCos returns the sine and cosine of x. Beyond 2²⁴ the angle loses about an ulp of x.
func SinCos(x float64) (sin, cos float64) {
	if !Finite(x) {
		return math.NaN(), math.NaN()
	}
	if math.Abs(x) > maxReduced {
		x = math.Mod(x, 2*math.Pi)
	}
	k := math.Floor(float64(x*(2/math.Pi)) + 0.5)
	r := x - float64(k*quarterHigh) - float64(k*quarterMid) - float64(k*quarterLow)
	rr := float64(r * r)
	sin, cos = r+float64(r*rr*horner(rr, sinSeries)), horner(rr, cosSeries)
	switch int(k) & 3 {
	case 1:
		return cos, -sin
	case 2:
		return -sin, -cos
	case 3:
		return -cos, sin
	}
	return sin, cos
}

// Sin returns the sine of x.
func Sin(x float64) float64 {
	sin, _ := SinCos(x)
	return sin
}

// Cos returns the cosine of x.
func Cos(x float64) float64 {
	_, cos := SinCos(x)
	return cos
}

// Tan returns the tangent of x.
func Tan(x float64) float64 {
	sin, cos := SinCos(x)
	return sin / cos
}

// Atan returns the angle in [−π/2, π/2] whose tangent is x.
func Atan(x float64) float64 {
	const sqrt3 = 1.73205080756887729352744634150587237
	switch {
	case x < 0:
		return -Atan(-x)
	case x > 1:
		return math.Pi/2 - Atan(1/x)
	case x == 1:
		return math.Pi / 4
	}
	base := 0.0
	if x > 2-sqrt3 { // tan 15°; turn back by 30°
		base, x = math.Pi/6, (float64(x*sqrt3)-1)/(sqrt3+x)
	}
	xx := float64(x * x)
	return base + (x + float64(x*xx*horner(xx, atanSeries)))
}

// Atan2 returns the angle of (x, y) from the x axis, in [−π, π]. That of (0, 0) is 0.
func Atan2(y, x float64) float64 {
	if x == 0 && y == 0 {
		return 0
	}
	angle := Atan(math.Abs(y / x))
	if x < 0 {
		angle = math.Pi - angle
	}
	return math.Copysign(angle, y)
}

// Asin returns the angle in [−π/2, π/2] whose sine is x.
func Asin(x float64) float64 { return Atan2(x, math.Sqrt((1-x)*(1+x))) }

// Acos returns the angle in [0, π] whose cosine is x.
func Acos(x float64) float64 { return Atan2(math.Sqrt((1-x)*(1+x)), x) }
