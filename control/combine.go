package control

import (
	"math"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/portable"
)

// Flat returns level ground at a height.
func Flat(height float64) heightmap.Surface {
	return heightmap.Func(func(_, _ float64) float64 { return height })
}

// Sum returns the sum of the surfaces. As in [Min], [Max] and [Blend],
// a nil surface has no data, so it makes the result NaN.
func Sum(first heightmap.Surface, rest ...heightmap.Surface) heightmap.Surface {
	return fold(first, rest, func(a, b float64) float64 { return a + b })
}

// Min returns the lowest of the surfaces at each point.
func Min(first heightmap.Surface, rest ...heightmap.Surface) heightmap.Surface {
	return fold(first, rest, func(a, b float64) float64 { return min(a, b) })
}

// Max returns the highest of the surfaces at each point.
func Max(first heightmap.Surface, rest ...heightmap.Surface) heightmap.Surface {
	return fold(first, rest, func(a, b float64) float64 { return max(a, b) })
}

// Blend returns a where mask is 0 or less, b where it is 1 or more, and a mix of the
// two between. A surface need have no data where it has no share.
func Blend(a, b, mask heightmap.Surface) heightmap.Surface {
	a, b, mask = orVoid(a), orVoid(b), orVoid(mask)
	return heightmap.Func(func(x, y float64) float64 {
		switch share := mask.HeightAt(x, y); {
		case share <= 0:
			return a.HeightAt(x, y)
		case share >= 1:
			return b.HeightAt(x, y)
		default:
			return portable.Lerp(a.HeightAt(x, y), b.HeightAt(x, y), share)
		}
	})
}

func fold(first heightmap.Surface, rest []heightmap.Surface, join func(a, b float64) float64) heightmap.Surface {
	result := orVoid(first)
	for _, s := range rest {
		a, b := result, orVoid(s)
		result = heightmap.Func(func(x, y float64) float64 { return join(a.HeightAt(x, y), b.HeightAt(x, y)) })
	}
	return result
}

// orVoid returns s, or a surface with no data if s cannot be read.
func orVoid(s heightmap.Surface) heightmap.Surface {
	if checkSurface("a surface", s) != nil {
		return Flat(math.NaN())
	}
	return s
}
