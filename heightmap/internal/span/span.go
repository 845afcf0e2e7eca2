// Package span finds where a position lies among evenly spaced samples. Everything that
// interpolates a map starts here, and so gets the same bits.
package span

// OnSample is how near to a sample, in spacings, a point counts as lying on it, so
// that rounding in a position never lets a void next door leak in.
const OnSample = 1e-7

// A Span is a position along one axis: a share T of the way from sample Lo to sample
// Hi. On a sample, and beyond the ends, Lo and Hi are the same.
type Span struct {
	Lo, Hi int
	T      float64
}

// Locate finds u, in spacings from the first of n samples. It must not be NaN.
func Locate(u float64, n int) Span {
	if u <= 0 {
		return Span{}
	}
	if u >= float64(n-1) {
		return Span{Lo: n - 1, Hi: n - 1}
	}
	i := int(u + OnSample)
	if t := u - float64(i); t > OnSample {
		return Span{i, i + 1, t}
	}
	return Span{Lo: i, Hi: i}
}
