package contour

import (
	"context"
	"fmt"
	"image/color"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/control"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/option"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// An Option changes how a stage works. Each function lists those that it takes;
// any other is an error.
type Option func(*config) error

type config struct {
	given []string // the names of the options

	workers  int
	progress func(done float64)

	ink, paper     color.Color
	threshold, gap float64
	lineWidth      float64

	base        float64
	indexEvery  int
	spots       []control.Spot
	depressions []polygon.Point

	passes     int
	wavelength float64

	frame    polygon.Frame
	property string
}

// The names of the options.
const (
	optWorkers     = "WithWorkers"
	optProgress    = "WithProgress"
	optInk         = "WithInk"
	optPaper       = "WithPaper"
	optThreshold   = "WithThreshold"
	optGap         = "WithGap"
	optTints       = "WithTints"
	optLineWidth   = "WithLineWidth"
	optNoLabels    = "WithoutLabels"
	optBase        = "WithBase"
	optIndexEvery  = "WithIndexEvery"
	optSpots       = "WithSpots"
	optDepressions = "WithDepressions"
	optTerraces    = "WithTerraces"
	optWavelength  = "WithWavelength"
	optFrame       = "WithFrame"
	optProperty    = "WithProperty"
)

func (c *config) has(name string) bool { return slices.Contains(c.given, name) }

// configure applies opts to a function that honours the named ones.
func configure(function string, opts []Option, honoured ...string) (*config, error) {
	c := &config{progress: func(float64) {}, gap: -1, lineWidth: 1}
	if err := option.Apply("contour", c, opts); err != nil {
		return nil, err
	}
	return c, option.Only("contour", function, c.given, honoured)
}

// begin is configure for long work, which also takes a context, workers and progress.
func begin(ctx context.Context, function string, opts []Option, honoured ...string) (*config, error) {
	if ctx == nil {
		return nil, fault.Invalidf("contour: the context is nil")
	}
	return configure(function, opts, append(honoured, optWorkers, optProgress)...)
}

// stopped names the package in the error of a context that has ended.
func stopped(err error) error { return fmt.Errorf("contour: %w", err) }

// checkStep reports an argument that is not a usable length or height in metres.
func checkStep(name string, metres float64) error {
	if !(metres >= finest && metres <= farthest) {
		return fault.Invalidf("contour: the %s must be from %g to %g m, not %g", name, finest, farthest, metres)
	}
	return nil
}

// named returns an option that records its name and, unless ok, fails with what it needs.
func named(name string, ok bool, need string, set func(*config)) Option {
	return func(c *config) error {
		if !ok {
			return fault.Invalidf("contour: %s needs %s", name, need)
		}
		c.given = append(c.given, name)
		set(c)
		return nil
	}
}

// ranged returns an option whose value must lie from lo to hi.
func ranged[T int | float64](name string, value, lo, hi T, set func(*config)) Option {
	return named(name, value >= lo && value <= hi, fmt.Sprintf("a value from %v to %v, not %v", lo, hi, value), set)
}

// WithWorkers uses at most n goroutines. The default is one for each core.
// The result does not depend on it.
func WithWorkers(n int) Option {
	return ranged(optWorkers, n, 1, math.MaxInt, func(c *config) { c.workers = n })
}

// WithProgress reports the share of the work that is done, which rises to 1.
func WithProgress(report func(done float64)) Option {
	return named(optProgress, report != nil, "a function", func(c *config) { c.progress = report })
}

// WithInk gives the colour of the lines. By default [Trace] takes the commonest ink,
// with a preference for brown, and sheets are drawn in brown.
func WithInk(ink color.Color) Option {
	return named(optInk, ink != nil, "a colour", func(c *config) { c.ink = ink })
}

// WithThreshold traces only lines that differ from their ground by this share of full
// contrast, from 0.01 to 1. By default it is set from the grain of the picture.
func WithThreshold(contrast float64) Option {
	return ranged(optThreshold, contrast, 0.01, 1, func(c *config) { c.threshold = contrast })
}

// WithGap bridges gaps in lines of up to this many pixels, at most 500. The default is about
// thirty times the width of a line and at least 70, which spans a label.
func WithGap(pixels float64) Option {
	return ranged(optGap, pixels, 0, 500, func(c *config) { c.gap = pixels })
}

// WithTints traces the borders between bands of colour, and not lines of ink.
// By default that is done if the picture has far more borders than lines.
func WithTints() Option { return named(optTints, true, "", func(*config) {}) }

// WithBase puts the levels of lines at this height plus whole intervals. The default is 0.
// If [Assign] is given no other height, it is that of the lowest line.
func WithBase(metres float64) Option {
	return ranged(optBase, metres, -farthest, farthest, func(c *config) { c.base = metres })
}

// WithIndexEvery says that every n-th level is an index line, for n from 2 to 100.
// By default [Extract] marks every fifth, and [Assign] tries 4, 5 and 10.
func WithIndexEvery(n int) Option {
	return ranged(optIndexEvery, n, 2, 100, func(c *config) { c.indexEvery = n })
}

// WithSpots adds known heights to the sheet. One sets the height of the whole map; two or more
// also settle which way the ground slopes between them. The terrain passes through them.
func WithSpots(spots ...control.Spot) Option {
	return named(optSpots, true, "", func(c *config) { c.spots = append(c.spots, spots...) })
}

// WithDepressions makes a hollow of the smallest closed line around each point.
// Lines within that one go on descending, as far as they look like one slope.
func WithDepressions(points ...polygon.Point) Option {
	return named(optDepressions, true, "", func(c *config) { c.depressions = append(c.depressions, points...) })
}

// WithTerraces makes each band between lines level, at its middle height, and then blurs the
// terraces with up to 10,000 passes of a 3×3 box. With none, the terrain is a stack of plates.
// It needs unbroken lines, and ignores spot heights.
func WithTerraces(passes int) Option {
	return ranged(optTerraces, passes, 0, 10_000, func(c *config) { c.passes = passes })
}

// WithWavelength sets the length, in metres, of the largest bends that [Roughen] adds
// and of the largest bumps that [AddDetail] does. The default is eight times their reach.
func WithWavelength(metres float64) Option {
	return ranged(optWavelength, metres, finest, farthest, func(c *config) { c.wavelength = metres })
}

// WithPaper gives the colour of a drawn sheet's ground, which may be transparent. The default is cream.
func WithPaper(paper color.Color) Option {
	return named(optPaper, paper != nil, "a colour", func(c *config) { c.paper = paper })
}

// WithLineWidth draws lines this many pixels wide, from 0.25 to 32, and index lines twice
// that. Labels grow with it. The default is 1.
func WithLineWidth(pixels float64) Option {
	return ranged(optLineWidth, pixels, 0.25, 32, func(c *config) { c.lineWidth = pixels })
}

// WithoutLabels draws no heights on the index lines.
func WithoutLabels() Option { return named(optNoLabels, true, "", func(*config) {}) }

// WithFrame projects longitudes and latitudes through a frame, so that the sheet lines up with
// other things in it. The default is centred on the lines.
func WithFrame(frame polygon.Frame) Option {
	return named(optFrame, frame.Validate() == nil, "a place on the Earth", func(c *config) { c.frame = frame })
}

// WithProperty names the property that holds a feature's height. By default it is the first
// of elevation, elev, ele, height, contour, level, altitude, alt, z and elev_min, in either case,
// or else the third coordinate.
func WithProperty(name string) Option {
	return named(optProperty, name != "", "a name", func(c *config) { c.property = name })
}
