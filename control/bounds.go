package control

import (
	"math"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/option"
)

// Bounds clamps each sample between two surfaces, one of which may be nil to leave
// that side open. Where it clamps, the ground is as smooth as the bound; its options
// lessen that. It is an error for lower to rise above upper.
func Bounds(lower, upper heightmap.Surface, opts ...BoundsOption) Method {
	b := &bounds{lower: lower, upper: upper}
	return checked(b, option.Apply("control", b, opts), b.check())
}

// A BoundsOption chooses a variant of [Bounds].
type BoundsOption func(*bounds) error

// WithGapScaling shrinks the random offsets of any level that would
// span more than the gap between the bounds. It needs both of them.
func WithGapScaling() BoundsOption {
	return func(b *bounds) error {
		if b.lower == nil || b.upper == nil {
			return fault.Invalidf("control: WithGapScaling needs both bounds")
		}
		b.gapScaling = true
		return nil
	}
}

// WithOvershoot adds noise to samples within the given distance of a bound, most at
// the bound itself. It roughens clamped ground, and may pass the bound by that distance.
func WithOvershoot(metres float64) BoundsOption {
	return func(b *bounds) error {
		b.overshoot = metres
		return checkLength("WithOvershoot's distance", metres)
	}
}

type bounds struct {
	lower, upper heightmap.Surface
	gapScaling   bool
	overshoot    float64
}

const lowerBound, upperBound = "the lower bound", "the upper bound"

func (b *bounds) check() error {
	if b.lower == nil && b.upper == nil {
		return fault.Invalidf("control: both bounds are nil")
	}
	if err := checkSurface(lowerBound, b.lower); b.lower != nil && err != nil {
		return err
	}
	if b.upper == nil {
		return nil
	}
	return checkSurface(upperBound, b.upper)
}

// at returns the bounds on a sample, with an infinity for an open side.
func (b *bounds) at(s *Sample) (lo, hi float64, err error) {
	lo, hi = math.Inf(-1), math.Inf(1)
	if b.lower != nil {
		lo, err = read(lowerBound, b.lower, s.At)
	}
	if b.upper != nil && err == nil {
		hi, err = read(upperBound, b.upper, s.At)
	}
	if err == nil && lo > hi {
		err = fault.Invalidf("control: the bounds cross at (%g, %g): the lower is %g m and the upper %g m", s.At.X, s.At.Y, lo, hi)
	}
	return lo, hi, err
}

func (b *bounds) Steer(s *Sample) error {
	lo, hi, err := b.at(s)
	if err != nil {
		return err
	}
	if half := (hi - lo) / 2; b.gapScaling && s.Amplitude > half {
		s.Height = s.Mean + (s.Height-s.Mean)*half/s.Amplitude
		s.Amplitude = half
	}
	s.Height = min(max(s.Height, lo), hi)
	if clearance := min(s.Height-lo, hi-s.Height); clearance < b.overshoot {
		s.Height += float64(s.Draw * min(s.Amplitude, b.overshoot) * (1 - clearance/b.overshoot))
	}
	return nil
}
