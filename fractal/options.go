package fractal

import (
	"math/rand/v2"
	"slices"

	"github.com/worldsmith-go/worldsmith/control"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/option"
	"github.com/worldsmith-go/worldsmith/internal/portable"
	"github.com/worldsmith-go/worldsmith/internal/random"
)

// An Option changes a fractal. One that a generator cannot honour is an error.
type Option func(*config) error

type config struct {
	seed       random.Seed
	wavelength float64
	amplitude  float64
	hurst      float64 // a level's amplitude goes as its size to this power
	period     float64
	workers    int
	methods    []control.Method
	steering   steering

	basis     Basis
	shape     Shape
	octaves   int
	warp      float64
	noiseOnly string // the name of an option given that only noise honours
}

const (
	// Lengths in this range, in metres, keep every level's size and amplitude well inside a float32.
	minLength, maxLength = 1e-6, 1e12

	// maxOctaves is where an octave's weight at the usual roughness is lost in a float32's rounding.
	maxOctaves = 32
)

// configure draws the seed, and applies opts to the defaults.
func configure(rng *rand.Rand, opts []Option) (*config, error) {
	if rng == nil {
		return nil, fault.Invalidf("fractal: rng is nil")
	}
	cfg := &config{seed: random.From(rng), wavelength: 512, amplitude: 64, hurst: 0.8, octaves: 8}
	err := option.Apply("fractal", cfg, opts)
	if err == nil {
		cfg.steering, err = newSteering(cfg.methods)
	}
	return cfg, err
}

// refuseNoiseOptions is for generators that use no noise.
func (c *config) refuseNoiseOptions(generator string) error {
	if c.noiseOnly != "" {
		return fault.Invalidf("fractal: %s is for FBM and NewNoise, not for %s", c.noiseOnly, generator)
	}
	return nil
}

// amplitudeAt returns the amplitude of the level with the given size in metres.
func (c *config) amplitudeAt(size float64) float64 {
	return float64(c.amplitude * portable.Pow(size/c.wavelength, c.hurst))
}

func checkLength(name string, metres float64) error {
	if !(metres >= minLength && metres <= maxLength) {
		return fault.Invalidf("fractal: %s: %g m is not between %g and %g", name, metres, minLength, maxLength)
	}
	return nil
}

// WithWavelength sets the size of the largest hills, in metres. The default is 512.
func WithWavelength(metres float64) Option {
	return func(c *config) error {
		c.wavelength = metres
		return checkLength("WithWavelength", metres)
	}
}

// WithAmplitude sets how far the terrain rises and falls from zero, in metres. The default
// is 64. Noise never exceeds it. In the other fractals it is the reach of a level as large as the
// wavelength, to which finer levels add, so their extremes lie at up to about twice that.
func WithAmplitude(metres float64) Option {
	return func(c *config) error {
		c.amplitude = metres
		if metres == 0 {
			return nil
		}
		return checkLength("WithAmplitude", metres)
	}
}

// WithRoughness sets the amplitude of each level as a share, above 0 and at most 1, of that
// of the level twice its size. Other libraries call it gain or persistence. The default is 0.574.
func WithRoughness(share float64) Option {
	return func(c *config) error {
		if !(share > 0 && share <= 1) {
			return fault.Invalidf("fractal: WithRoughness: %g is not above 0 and at most 1", share)
		}
		c.hurst = -portable.Log2(share)
		return nil
	}
}

// WithDimension sets the roughness as a fractal dimension, from 2 (rolling) to 3
// (as rough at every scale). It equals a roughness of 2^(dimension − 3). The default is 2.2.
func WithDimension(dimension float64) Option {
	return func(c *config) error {
		if !(dimension >= 2 && dimension <= 3) {
			return fault.Invalidf("fractal: WithDimension: %g is not between 2 and 3", dimension)
		}
		c.hurst = 3 - dimension
		return nil
	}
}

// WithPeriod makes the terrain repeat at this distance, in metres, along x and y, so that a map of
// that size tiles. Noise takes any period, and stretches each octave to fit. A subdivision needs a
// whole number of its coarsest cells: the spacing times a power of two always serves.
// Control surfaces repeat only if they are made to.
func WithPeriod(metres float64) Option {
	return func(c *config) error {
		c.period = metres
		return checkLength("WithPeriod", metres)
	}
}

// WithControl makes the fractal obey the methods, in order, after any given before.
func WithControl(methods ...control.Method) Option {
	methods = slices.Clone(methods)
	return func(c *config) error {
		c.methods = append(c.methods, methods...)
		return nil
	}
}

// WithWorkers limits a window to n goroutines. The default is one for each core.
func WithWorkers(n int) Option {
	return func(c *config) error {
		if n < 1 {
			return fault.Invalidf("fractal: WithWorkers: %d is less than 1", n)
		}
		c.workers = n
		return nil
	}
}

// WithBasis chooses the kind of noise. The default is [Simplex].
func WithBasis(b Basis) Option {
	return func(c *config) error {
		c.basis, c.noiseOnly = b, "WithBasis"
		_, err := b.MarshalText()
		return err
	}
}

// WithShape chooses how octaves of noise are folded. The default is [Plain].
func WithShape(s Shape) Option {
	return func(c *config) error {
		c.shape, c.noiseOnly = s, "WithShape"
		_, err := s.MarshalText()
		return err
	}
}

// WithOctaves sets how many octaves of noise are summed, from 1 to 32, each with half the
// wavelength of the last. The default is 8. Those finer than the spacing only add grain.
func WithOctaves(n int) Option {
	return func(c *config) error {
		if n < 1 || n > maxOctaves {
			return fault.Invalidf("fractal: WithOctaves: %d is not between 1 and %d", n, maxOctaves)
		}
		c.octaves, c.noiseOnly = n, "WithOctaves"
		return nil
	}
}

// WithWarp reads noise from a place that other noise has moved by up to this many metres along each
// axis, which bends ridges and draws out hills. A quarter of the wavelength is a good start.
// Warped samples share no work, so a window takes several times as long.
func WithWarp(metres float64) Option {
	return func(c *config) error {
		c.warp, c.noiseOnly = metres, "WithWarp"
		if metres == 0 {
			return nil
		}
		return checkLength("WithWarp", metres)
	}
}
