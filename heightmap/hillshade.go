package heightmap

import (
	"image"
	"image/color"
	"math"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/option"
	"github.com/worldsmith-go/worldsmith/internal/portable"
)

// skylight is the share of the light that comes from the whole sky and not from the
// sun. It keeps the relief readable on slopes that face away.
const skylight = 0.3

// A ShadeOption changes how [Map.Hillshade] draws.
type ShadeOption func(*shading) error

type shading struct {
	sun          [3]float64
	exaggeration float64
	sea          float64
	tint         func(height float64) color.RGBA
}

// WithSun places the sun by its azimuth, clockwise from north, and its altitude above the
// horizon, in radians. It stands in the north-west at 45° by default, as on printed maps.
func WithSun(azimuth, altitude float64) ShadeOption {
	return func(s *shading) error {
		if !portable.Finite(azimuth) || !(altitude >= 0 && altitude <= math.Pi/2) {
			return fault.Invalidf("heightmap: WithSun(%g, %g) needs a finite azimuth and an altitude from 0 to π/2", azimuth, altitude)
		}
		east, north := portable.SinCos(azimuth)
		up, level := portable.SinCos(altitude)
		s.sun = [3]float64{east * level, up, -north * level}
		return nil
	}
}

// WithExaggeration shades slopes as if they were factor times as steep.
func WithExaggeration(factor float64) ShadeOption {
	return func(s *shading) error {
		if !(factor > 0 && factor <= farthest) {
			return fault.Invalidf("heightmap: WithExaggeration(%g) is not positive and at most %g", factor, farthest)
		}
		s.exaggeration = factor
		return nil
	}
}

// WithTint colours the ground by its height. The default is grey.
func WithTint(tint func(height float64) color.RGBA) ShadeOption {
	return func(s *shading) error {
		if tint == nil {
			return fault.Invalidf("heightmap: WithTint(nil) has no colours")
		}
		s.tint = tint
		return nil
	}
}

// WithAtlasTint colours the ground as an atlas does: level blue water at and below the
// height sea, and above it green, brown and at last white at the height summit.
func WithAtlasTint(sea, summit float64) ShadeOption {
	return func(s *shading) error {
		if !portable.Finite(sea, summit, summit-sea) || summit <= sea {
			return fault.Invalidf("heightmap: WithAtlasTint(%g, %g) needs a summit above the sea", sea, summit)
		}
		s.sea = sea
		s.tint = func(height float64) color.RGBA { return atlas((height - sea) / (summit - sea)) }
		return nil
	}
}

// Hillshade returns the relief as lit by the sun and the sky, one pixel to a sample, with
// north at the top. Voids are transparent. Nothing is scaled to the map's own range, so
// the pictures of neighbouring windows match.
func (m *Map) Hillshade(opts ...ShadeOption) (*image.RGBA, error) {
	s := shading{
		sun:          [3]float64{-0.5, math.Sqrt2 / 2, -0.5},
		exaggeration: 1,
		sea:          math.Inf(-1),
		tint:         func(float64) color.RGBA { return color.RGBA{R: 208, G: 208, B: 208, A: 255} },
	}
	if err := option.Apply("heightmap", &s, opts); err != nil {
		return nil, err
	}
	level := s.light([3]float64{0, 1, 0})
	return m.paint(func(x, y int, height float64) color.RGBA {
		c := s.tint(height)
		if height <= s.sea {
			return c
		}
		light := s.light(normal(m.gradient(x, y).Scale(s.exaggeration))) / level
		lit := func(v uint8) uint8 { return uint8(min(float64(float64(v)*light)+0.5, float64(c.A))) }
		return color.RGBA{R: lit(c.R), G: lit(c.G), B: lit(c.B), A: c.A}
	})
}

func (s *shading) light(normal [3]float64) float64 {
	return portable.Lerp(max(dot(normal[:], s.sun[:]), 0), normal[1], skylight)
}

// atlas returns the colour of a height, counted from 0 at the sea to 1 at the summit.
func atlas(share float64) color.RGBA {
	stops := [...]struct{ share, r, g, b float64 }{
		{-0.4, 38, 78, 130}, {-0.06, 66, 128, 176}, {0, 132, 188, 210},
		{0, 118, 156, 104}, {0.12, 146, 172, 112}, {0.32, 196, 192, 136},
		{0.55, 192, 162, 120}, {0.78, 176, 156, 142}, {1, 236, 234, 232},
	}
	i := 1
	for i < len(stops)-1 && share > stops[i].share {
		i++
	}
	lo, hi := stops[i-1], stops[i]
	t := min(max((share-lo.share)/(hi.share-lo.share), 0), 1)
	mix := func(a, b float64) uint8 { return uint8(portable.Lerp(a, b, t) + 0.5) }
	return color.RGBA{R: mix(lo.r, hi.r), G: mix(lo.g, hi.g), B: mix(lo.b, hi.b), A: 255}
}
