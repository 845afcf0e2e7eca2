package control

import (
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/noise"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// Follow keeps every sample within tolerance metres of target, up to the
// rounding of a float32, and leaves the fractal as free as that allows.
//
// The result is the target plus a fractal residual. Levels whose amplitude is above
// half the tolerance are damped, and finer ones are left alone. Should the residual still
// near the tolerance, it is bent away, not cut off. As the target is added to the
// fractal and never interpolated by it, round shapes stay round and no stars appear.
//
// Methods after it may take a sample past the tolerance. Of several Follows,
// the first shapes the terrain and the others only hold it to their tolerances. Give it to
// the generator or to a [Chain], not to a method of your own that calls it only for some samples.
func Follow(target heightmap.Surface, tolerance float64) Method {
	return checked(&follow{target: target, tolerance: tolerance},
		checkSurface("Follow's target", target), checkLength("Follow's tolerance", tolerance))
}

// FollowVarying is [Follow] with a tolerance, in metres, that varies over
// the map: wild mountains, say, above a calm plain. It must be nowhere negative.
func FollowVarying(target, tolerance heightmap.Surface) Method {
	return checked(&follow{target: target, varying: tolerance},
		checkSurface("Follow's target", target), checkSurface("Follow's tolerance", tolerance))
}

type follow struct {
	target    heightmap.Surface
	tolerance float64
	varying   heightmap.Surface // replaces tolerance, unless nil
}

// A corridor is the heights that a Follow allows at one point. A sample remembers
// its last, which saves reading the surfaces again for each octave of noise.
type corridor struct {
	owner             *follow
	at                polygon.Point
	target, tolerance float64
	entered           bool
}

func (f *follow) corridorAt(p polygon.Point) (c corridor, err error) {
	c = corridor{owner: f, at: p, tolerance: f.tolerance}
	if c.target, err = read("Follow's target", f.target, p); err != nil || f.varying == nil {
		return c, err
	}
	if c.tolerance, err = read("Follow's tolerance", f.varying, p); c.tolerance < 0 {
		err = fault.Invalidf("control: Follow's tolerance is negative, %g m, at (%g, %g)", c.tolerance, p.X, p.Y)
	}
	return c, err
}

// enter turns a sample of the residual into one of the terrain. The residual is counted
// in tolerances, so wild ground does not spill into a narrow corridor beside it.
func (f *follow) enter(s *Sample) error {
	c := &s.corridor
	if c.owner != f || c.at != s.At {
		found, err := f.corridorAt(s.At)
		if err != nil {
			return err
		}
		*c = found
	}
	c.entered = true
	s.Amplitude = noise.Damp(s.Amplitude, c.tolerance)
	s.Mean = c.target + float64(s.Mean*c.tolerance)
	s.Height = s.Mean + float64(s.Amplitude*s.Draw)
	return nil
}

func (f *follow) Steer(s *Sample) error {
	if !s.corridor.entered {
		if err := f.enter(s); err != nil {
			return err
		}
	}
	target, tolerance := s.corridor.target, s.corridor.tolerance
	if s.corridor.owner != f {
		c, err := f.corridorAt(s.At)
		if err != nil {
			return err
		}
		target, tolerance = c.target, c.tolerance
	}
	s.Height = target + noise.Confine(s.Height-target, tolerance)
	return nil
}

// Corridor tells package fractal what is followed, so that it can work a row at a time.
func (f *follow) Corridor() (target heightmap.Surface, tolerance float64, varies bool) {
	return f.target, f.tolerance, f.varying != nil
}
