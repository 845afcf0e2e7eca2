package control

import (
	"math"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/fault"
)

// Spring pulls each sample toward target by a share of the distance between them:
// a strength of 0 leaves the fractal free, and 1 gives the target itself.
// It smooths fine detail, and leaves stars on diamond-square.
func Spring(target heightmap.Surface, strength float64) Method {
	const what = "Spring's target"
	if !(strength >= 0 && strength <= 1) {
		return invalid{fault.Invalidf("control: Spring's strength of %g is not between 0 and 1", strength)}
	}
	return checked(Func(func(s *Sample) error {
		goal, err := read(what, target, s.At)
		s.Height = float64(s.Height*(1-strength)) + float64(goal*strength)
		return err
	}), checkSurface(what, target))
}

// Directed is directed randomisation. While a level's size exceeds the distance from a
// sample's Mean to target, its offset is a random share of that distance, toward the
// target. Otherwise the sample is free, so some seeds stray far; [Bounds] after it reins those in.
func Directed(target heightmap.Surface) Method {
	const what = "Directed's target"
	return checked(Func(func(s *Sample) error {
		goal, err := read(what, target, s.At)
		if distance := goal - s.Mean; s.Size > math.Abs(distance) {
			s.Height = s.Mean + float64(math.Abs(s.Draw)*distance)
		}
		return err
	}), checkSurface(what, target))
}

// Interpolate is stochastic interpolation: the given number of coarsest levels are
// read from target, and the finer ones are free. In a subdivision fractal,
// the samples that are read are the same for every seed.
func Interpolate(target heightmap.Surface, levels int) Method {
	const what = "Interpolate's target"
	if levels < 0 {
		return invalid{fault.Invalidf("control: Interpolate's count of %d levels is negative", levels)}
	}
	return checked(Func(func(s *Sample) (err error) {
		if s.Level < levels {
			s.Height, err = read(what, target, s.At)
		}
		return err
	}), checkSurface(what, target))
}
