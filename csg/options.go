package csg

import (
	"math"
	"runtime"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/option"
)

// An Option changes how an operation runs.
type Option func(*config) error

type config struct {
	workers   int
	tolerance float64 // metres; zero leaves it to the operands
	maxSeams  int
}

func configure(opts []Option) (config, error) {
	cfg := config{maxSeams: maxSeams}
	err := option.Apply("csg", &cfg, opts)
	if cfg.workers == 0 {
		cfg.workers = runtime.GOMAXPROCS(0)
	}
	return cfg, err
}

// WithWorkers uses at most n goroutines, n ≥ 1. The default is one for each core.
// The result does not depend on it.
func WithWorkers(n int) Option {
	return func(c *config) error {
		if n < 1 {
			return fault.Invalidf("csg: WithWorkers(%d): at least one is needed", n)
		}
		c.workers = n
		return nil
	}
}

// WithTolerance raises ε, the size below which a gap, a step or a sheet counts as
// rounding error, to at least the given length. Use it for operands whose faces
// were meant to coincide but passed through float32 or a few decimal places.
// It must be less than a hundredth of the width of the largest operand.
func WithTolerance(metres float64) Option {
	return func(c *config) error {
		if !(metres > 0) || math.IsInf(metres, 0) {
			return fault.Invalidf("csg: WithTolerance(%g): it must be positive and finite", metres)
		}
		c.tolerance = metres
		return nil
	}
}

// relativeTolerance is ε as a share of the largest coordinate. Some 8,000 units in
// the last place leave room for the rounding of a long chain of transforms.
const relativeTolerance = 0x1p-39

// epsilon returns ε for operands that lie in bounds.
func (c config) epsilon(bounds box) float64 {
	return max(c.tolerance, relativeTolerance*bounds.reach())
}

// checkTolerance refuses a tolerance that would swallow operands of the given width.
func (c config) checkTolerance(width float64) error {
	if width > 0 && c.tolerance >= width/100 {
		return fault.Invalidf("csg: WithTolerance(%g) is too coarse for operands %g wide", c.tolerance, width)
	}
	return nil
}

// sharedAbove is the number of triangles from which a second goroutine pays for itself.
const sharedAbove = 4096

// workersFor returns how many goroutines should share the work on so many triangles.
func (c config) workersFor(triangles int) int {
	if triangles < sharedAbove {
		return 1
	}
	return c.workers
}
