package erosion

import (
	"fmt"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/option"
	"github.com/worldsmith-go/worldsmith/internal/portable"
)

// An Option changes how ground is eroded or drained. Each function lists those that it
// takes; any other is an error.
type Option func(*config) error

type config struct {
	given []string // the names of the options

	workers  int
	progress func(done float64)
	sea      float64
	mask     heightmap.Surface

	strength, sediment float64
	lakeDepth          float64
	talus              float64 // rise over run
	iterations         int

	riverArea, lakeArea  float64
	riverWidth, bedDepth float64

	wavelength float64
	octaves    []float64
	masked     []maskedOctaves
}

// The names of the options.
const (
	optWorkers    = "WithWorkers"
	optProgress   = "WithProgress"
	optSea        = "WithSeaLevel"
	optMask       = "WithMask"
	optStrength   = "WithStrength"
	optSediment   = "WithSediment"
	optLakeDepth  = "WithLakeDepth"
	optTalus      = "WithTalus"
	optIterations = "WithIterations"
	optRiverArea  = "WithRiverArea"
	optRiverWidth = "WithRiverWidth"
	optBedDepth   = "WithBedDepth"
	optLakeArea   = "WithLakeArea"
	optWavelength = "WithWavelength"
	optAmplitudes = "WithAmplitudes"
	optMasked     = "WithMaskedAmplitudes"
)

const (
	maxStrength   = 4
	maxIterations = 100_000
	maxOctaves    = 16

	// tallest bounds heights and lengths, in metres, so that their squares fit a float32.
	tallest = 1e15
)

func (c *config) has(name string) bool { return slices.Contains(c.given, name) }

// configure applies opts to a function that honours the named ones.
func configure(function string, opts []Option, honoured ...string) (*config, error) {
	c := &config{
		progress:   func(float64) {},
		sea:        math.Inf(-1),
		strength:   1,
		sediment:   1,
		talus:      0.7, // 35°, at which scree comes to rest
		iterations: 100,
		riverWidth: 8,
		bedDepth:   0.125,
		wavelength: 128,
		octaves:    []float64{4, 2, 1, 0.5, 0.25},
	}
	if err := option.Apply("erosion", c, opts); err != nil {
		return nil, err
	}
	return c, option.Only("erosion", function, c.given, honoured)
}

// named returns an option that records its name and, unless ok, fails with what it needs.
func named(name string, ok bool, need string, set func(*config)) Option {
	return func(c *config) error {
		if !ok {
			return fault.Invalidf("erosion: %s needs %s", name, need)
		}
		c.given = append(c.given, name)
		set(c)
		return nil
	}
}

// ranged returns an option whose value must lie from lo to hi.
func ranged(name string, value, lo, hi float64, set func(*config)) Option {
	return named(name, value >= lo && value <= hi, fmt.Sprintf("a value from %g to %g, not %g", lo, hi, value), set)
}

// WithWorkers uses at most n goroutines. The default is one for each core.
// The result does not depend on it.
func WithWorkers(n int) Option {
	return named(optWorkers, n >= 1, fmt.Sprint("at least 1, not ", n), func(c *config) { c.workers = n })
}

// WithProgress reports the share of the work that is done, which rises to 1.
func WithProgress(report func(done float64)) Option {
	return named(optProgress, report != nil, "a function", func(c *config) { c.progress = report })
}

// WithSeaLevel makes sea of all ground at or below a height. Water ends there, as it does
// at the edge of the map. By default there is no sea.
func WithSeaLevel(metres float64) Option {
	return ranged(optSea, metres, -tallest, tallest, func(c *config) { c.sea = float64(float32(metres)) })
}

// WithMask erodes fully where mask is 1 or more, not at all where it is 0 or less, and in
// proportion between. Use it to spare a town or a road.
func WithMask(mask heightmap.Surface) Option {
	return named(optMask, mask != nil, "a surface", func(c *config) { c.mask = mask })
}

// WithStrength scales how deep valleys are cut, from 0 to 4. The default is 1.
func WithStrength(factor float64) Option {
	return ranged(optStrength, factor, 0, maxStrength, func(c *config) { c.strength = factor })
}

// WithSediment scales how much is laid on valley floors and off river mouths, from 0 to 4.
// The default is 1.
func WithSediment(factor float64) Option {
	return ranged(optSediment, factor, 0, maxStrength, func(c *config) { c.sediment = factor })
}

// WithLakeDepth keeps the basins, such as craters, that are at least this deep below their
// rims. Rivers cut a way out of the rest. The default is 15% of the land's relief; but where
// that would flood more than a 25th of the land, as on a bare fractal, it is 60%.
func WithLakeDepth(metres float64) Option {
	return ranged(optLakeDepth, metres, 0, math.Inf(1), func(c *config) { c.lakeDepth = metres })
}

// WithTalus sets the steepest angle, in radians, at which loose ground rests.
// The default is 35°.
func WithTalus(angle float64) Option {
	return named(optTalus, angle >= 0 && angle < math.Pi/2, fmt.Sprint("an angle from 0 to below π/2, not ", angle),
		func(c *config) { c.talus = portable.Tan(angle) })
}

// WithIterations sets the most steps of slumping, up to 100,000. The default is 100.
// Scree spreads by about the square root of that many samples.
func WithIterations(n int) Option {
	return ranged(optIterations, float64(n), 1, maxIterations, func(c *config) { c.iterations = n })
}

// WithRiverArea starts a river where this many square metres drain through one place.
// The default is a 400th of the land.
func WithRiverArea(squareMetres float64) Option {
	return ranged(optRiverArea, squareMetres, 0, math.Inf(1), func(c *config) { c.riverArea = squareMetres })
}

// WithRiverWidth sets the width of a river that drains one square kilometre. Widths grow
// with the square root of the area. The default is 8 m.
func WithRiverWidth(metres float64) Option {
	return ranged(optRiverWidth, metres, 1e-9, tallest, func(c *config) { c.riverWidth = metres })
}

// WithBedDepth sets how deep a river's bed is in the middle, as a share of its
// width, from 0 to 1. The default is an eighth.
func WithBedDepth(share float64) Option {
	return ranged(optBedDepth, share, 0, 1, func(c *config) { c.bedDepth = share })
}

// WithLakeArea sets the square metres of the smallest lake. Rivers run level across
// smaller pools. The default is the area of 64 samples.
func WithLakeArea(squareMetres float64) Option {
	return ranged(optLakeArea, squareMetres, 0, math.Inf(1), func(c *config) { c.lakeArea = squareMetres })
}

// WithWavelength sets the size of the first octave of noise. The default is 128 m.
func WithWavelength(metres float64) Option {
	return ranged(optWavelength, metres, 1e-6, tallest, func(c *config) { c.wavelength = metres })
}

// WithAmplitudes sets the most metres by which each octave of noise moves the ground. Each has
// half the wavelength of the last. The default is 4, 2, 1, ½ and ¼.
func WithAmplitudes(amplitudes ...float64) Option {
	amplitudes = slices.Clone(amplitudes)
	return named(optAmplitudes, areOctaves(amplitudes), octavesNeed(amplitudes), func(c *config) { c.octaves = amplitudes })
}

// WithMaskedAmplitudes replaces the amplitudes where mask is 1 or more, and blends them in
// where it is between 0 and 1. Give it once for each kind of ground; later masks lie on top.
func WithMaskedAmplitudes(mask heightmap.Surface, amplitudes ...float64) Option {
	layer := maskedOctaves{mask, slices.Clone(amplitudes)}
	return named(optMasked, mask != nil && areOctaves(amplitudes), "a mask and "+octavesNeed(amplitudes),
		func(c *config) { c.masked = append(c.masked, layer) })
}

func areOctaves(amplitudes []float64) bool {
	return len(amplitudes) <= maxOctaves && !slices.ContainsFunc(amplitudes, func(a float64) bool { return !(a >= 0 && a <= tallest) })
}

func octavesNeed(amplitudes []float64) string {
	return fmt.Sprintf("up to %d amplitudes from 0 to %g, not %v", maxOctaves, tallest, amplitudes)
}
