package fractal

import (
	"math"

	"github.com/worldsmith-go/worldsmith/control"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/noise"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// steering is the control methods, sorted by the work that they need. In general they
// are called for each sample at each level. But a lone Follow with one tolerance only damps
// levels, confines rows and adds its target, and pins that come last need only see the result.
type steering struct {
	perSample control.Method // nil if no method needs it
	follows   bool           // there is a Follow, lone or not

	target    heightmap.Surface // of a lone Follow, or nil
	tolerance float64

	pins []pin
}

// These are how package control's own methods make themselves known.
type (
	chain interface {
		Unwrap() []control.Method
	}
	follower interface {
		Corridor() (target heightmap.Surface, tolerance float64, varies bool)
	}
	pin interface {
		control.Method
		PinnedArea() polygon.Rect
	}
)

func newSteering(methods []control.Method) (steering, error) {
	var s steering
	all := control.Chain(methods...)
	if v, ok := all.(interface{ Validate() error }); ok {
		return s, v.Validate()
	}
	methods = all.(chain).Unwrap()
	end := 0
	for i, m := range methods {
		if p, ok := m.(pin); ok {
			s.pins = append(s.pins, p)
		} else {
			s.pins, end = nil, i+1
		}
	}
	for _, m := range methods[:end] {
		if f, ok := m.(follower); ok {
			s.follows = true
			if target, tolerance, varies := f.Corridor(); end == 1 && !varies && tolerance >= minLength {
				s.target, s.tolerance = target, tolerance
				return s, nil
			}
		}
	}
	if end > 0 {
		s.perSample = control.Chain(methods[:end]...)
	}
	return s, nil
}

// damp returns what a lone Follow leaves of a level's amplitude.
func (s *steering) damp(amplitude float64) float64 {
	if s.target == nil {
		return amplitude
	}
	return noise.Damp(amplitude, s.tolerance)
}

// confine holds residuals to the tolerance of a lone Follow.
func (s *steering) confine(residuals []float32) {
	if s.target != nil {
		noise.ConfineRow(residuals, float32(s.tolerance))
	}
}

// A level is what the samples of one step have in common.
type level struct {
	number          int
	size, amplitude float64
}

// steer sets a sample from its mean and its draw, and lets the methods act on it.
func (s *steering) steer(sample *control.Sample, l *level, mean, draw float64) error {
	sample.Level, sample.Size, sample.Amplitude = l.number, l.size, l.amplitude
	sample.Mean, sample.Draw, sample.Height = mean, draw, mean+float64(l.amplitude*draw)
	at := sample.At
	if err := s.perSample.Steer(sample); err != nil {
		return err
	}
	sample.At = at
	return checkHeight("a control method gives", sample.Height, at.X, at.Y)
}

// stack returns the height at a point of a fractal that is a sum of levels, with one draw for each.
func (s *steering) stack(sample *control.Sample, levels []level, start float64, draws []float32) (float32, error) {
	mean := start
	if s.perSample == nil {
		for i := range levels {
			mean += float64(levels[i].amplitude * float64(draws[i]))
		}
		return float32(mean), nil
	}
	for i := range levels {
		if err := s.steer(sample, &levels[i], mean, float64(draws[i])); err != nil {
			return 0, err
		}
		mean = sample.Inherited()
	}
	return float32(sample.Height), nil
}

// maxHeight leaves room in a float32 to add up the parents of a sample.
const maxHeight = 1e37

func checkHeight(source string, height, x, y float64) error {
	if math.Abs(height) <= maxHeight {
		return nil
	}
	return fault.Invalidf("fractal: %s %g at (%g, %g)", source, height, x, y)
}

// addTarget returns a residual plus the target of a lone Follow.
func (s *steering) addTarget(residual float32, x, y float64) (float32, error) {
	height := s.target.HeightAt(x, y)
	return float32(height + float64(residual)), checkHeight("Follow's target is", height, x, y)
}

// finishPoint does to one height what a [finisher] does to a row.
func (s *steering) finishPoint(height float32, at polygon.Point) (_ float32, err error) {
	if s.target != nil {
		height, err = s.addTarget(height, at.X, at.Y)
	}
	for _, p := range s.pins {
		if err == nil {
			sample := control.Sample{At: at, Height: float64(height)}
			err = p.Steer(&sample)
			height = float32(sample.Height)
		}
	}
	return height, err
}
