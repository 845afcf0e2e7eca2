package voronoi

import (
	"math"
	"math/rand/v2"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/option"
	"github.com/worldsmith-go/worldsmith/internal/random"
	"github.com/worldsmith-go/worldsmith/polygon"
)

const (
	minSpacing      = 1e-9 // metres
	maxSpacing      = 1e9  // metres
	maxSpacingRatio = 32   // the time for a point grows with its square
	maxWindowArea   = 1e8  // in squares of the spacing: some 75 million points
	maxReach        = 1e12 // in spacings from the origin, where a float64 still resolves 1/4000 of one
)

// An Option changes how points are scattered.
type Option func(*config) error

type config struct {
	spacing, widest float64
	spacingAt       func(polygon.Point) float64
}

// WithVaryingSpacing lets the spacing vary over the plane, from the scatter's own up to
// widest, which is at most 32 times as large. No two points are nearer than the lesser
// of their two spacings. A value outside that range is an error. at must depend on its
// argument alone; it is also asked about places outside the window, from any goroutine
// that calls [Field.Window].
func WithVaryingSpacing(widest float64, at func(polygon.Point) float64) Option {
	return func(c *config) error {
		if at == nil {
			return fault.Invalidf("voronoi: WithVaryingSpacing: the function is nil")
		}
		if !(widest >= c.spacing && widest <= maxSpacingRatio*c.spacing) {
			return fault.Invalidf("voronoi: WithVaryingSpacing: %v m is not 1 to %d times the spacing of %v m", widest, maxSpacingRatio, c.spacing)
		}
		c.widest, c.spacingAt = widest, at
		return nil
	}
}

// A Field is an endless Poisson-disc scatter: points that look random but keep their
// distance, and leave no gap wide enough to notice. It is immutable, and safe to share.
type Field struct {
	config
	seed random.Seed
}

// NewField returns a scatter over the whole plane, with no two points nearer than
// spacing metres. It has about 0.7 points to a square of the spacing.
func NewField(rng *rand.Rand, spacing float64, opts ...Option) (*Field, error) {
	if rng == nil {
		return nil, fault.Invalidf("voronoi: rng is nil")
	}
	if !(spacing >= minSpacing && spacing <= maxSpacing) {
		return nil, fault.Invalidf("voronoi: a spacing of %v m is not between %g and %g", spacing, minSpacing, maxSpacing)
	}
	cfg := config{spacing: spacing, widest: spacing}
	if err := option.Apply("voronoi", &cfg, opts); err != nil {
		return nil, err
	}
	return &Field{config: cfg, seed: random.From(rng)}, nil
}

// Window returns the field's points in a half-open rectangle. A point has the same bits
// in every window that holds it, and any two points come in the same order.
func (f *Field) Window(window polygon.Rect) ([]polygon.Point, error) { return f.sample(window, nil) }

// Scatter fills a region with points, no two nearer than spacing metres. Unlike a window
// of a [Field], it follows the outline: parts narrower than the spacing get points too.
func Scatter(rng *rand.Rand, region polygon.Set, spacing float64, opts ...Option) ([]polygon.Point, error) {
	o, err := newOutline(region)
	if err != nil {
		return nil, err
	}
	f, err := NewField(rng, spacing, opts...)
	if err != nil {
		return nil, err
	}
	return f.sample(o.bounds, o)
}

func (f *Field) checkWindow(w polygon.Rect) error {
	if f == nil || f.spacing == 0 {
		return fault.Invalidf("voronoi: the field was not made by NewField")
	}
	size := w.Max.Sub(w.Min)
	if !(size.X >= 0 && size.Y >= 0) {
		return fault.Invalidf("voronoi: the window %v is inside out or not finite", w)
	}
	if reach := max(math.Abs(w.Min.X), math.Abs(w.Min.Y), math.Abs(w.Max.X), math.Abs(w.Max.Y)); reach > maxReach*f.spacing {
		return fault.Limitf("voronoi: %v lies more than %g spacings from the origin", w, maxReach)
	}
	margin := float64(tileSpacings * f.widest)
	if area := (size.X + margin) / f.spacing * ((size.Y + margin) / f.spacing); area > maxWindowArea {
		return fault.Limitf("voronoi: %v × %v m holds %.3g squares of the %v m spacing; the limit is %g", size.X, size.Y, area, f.spacing, maxWindowArea)
	}
	return nil
}
