package noise

import "math"

// Scales that bring the extremes of Perlin noise to ±1.
const (
	perlinScale  = margin * math.Sqrt2
	perlinScale3 = 1 / 1.04
)

// fade is Perlin's quintic: it rises from 0 to 1 with no slope or curvature at either end.
func fade(t float32) float32 {
	return float32(t * t * t * (float32(t*(float32(t*6)-15)) + 10))
}

// perlinEdge blends the gradients of two corners in a row, for a column at f between
// them with u = fade(f). At a distance d from the row, they give value + d·slope.
func perlinEdge(left, right vector, f, u float32) (value, slope float32) {
	return lerp(float32(left.x*f), float32(right.x*(f-1)), u), lerp(left.y, right.y, u)
}

// perlinWeights returns the weights of the value and slope of the upper edge,
// then of the lower, for a row at f between them.
func perlinWeights(f float32) [4]float32 {
	lower := float32(fade(f) * perlinScale)
	upper := perlinScale - lower
	return [4]float32{upper, upper * f, lower, lower * (f - 1)}
}

func (o *Octave) perlin(u, v float64) float32 {
	col, fx := split(u)
	row, fy := split(v)
	left, right := o.x.key(col), o.x.key(col+1)
	upper, lower := o.rows.key(row), o.rows.key(row+1)
	eased := fade(fx)
	a, b := perlinEdge(gradient(left^upper), gradient(right^upper), fx, eased)
	c, d := perlinEdge(gradient(left^lower), gradient(right^lower), fx, eased)
	w := perlinWeights(fy)
	return dot(a, w[0], b, w[1]) + dot(c, w[2], d, w[3])
}

func (o *Octave) perlin3(u, v, w float64) float32 {
	i, x := split(u)
	j, y := split(v)
	k, z := split(w)
	x0, x1, y0, y1 := o.x.key(i), o.x.key(i+1), o.y.key(j), o.y.key(j+1)
	easedX, easedY := fade(x), fade(y)
	face := func(key uint32, z float32) float32 {
		return lerp(
			lerp(ramp(key^x0^y0, x, y, z), ramp(key^x1^y0, x-1, y, z), easedX),
			lerp(ramp(key^x0^y1, x, y-1, z), ramp(key^x1^y1, x-1, y-1, z), easedX), easedY)
	}
	return float32(lerp(face(o.z.key(k), z), face(o.z.key(k+1), z-1), fade(z)) * perlinScale3)
}
