package grid

import (
	"context"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/option"
)

// An Option changes how an automaton or a synthesis runs.
type Option func(*config) error

type config struct {
	workers     int
	report      func(done float64)
	synthesis   bool // the options below are allowed
	tiling      bool
	patchRadius int
}

func configure(ctx context.Context, cfg config, opts []Option) (config, error) {
	if ctx == nil {
		return cfg, fault.Invalidf("grid: the context is nil")
	}
	cfg.report = func(float64) {}
	err := option.Apply("grid", &cfg, opts)
	return cfg, err
}

// WithWorkers uses at most n goroutines, in place of one for each core. It never changes a result.
func WithWorkers(n int) Option {
	return func(c *config) error {
		if n < 1 {
			return fault.Invalidf("grid: WithWorkers: %d is less than 1", n)
		}
		c.workers = n
		return nil
	}
}

// WithProgress reports the share of the work that is done, rising to 1, from the caller's goroutine.
func WithProgress(report func(done float64)) Option {
	return func(c *config) error {
		if report == nil {
			return fault.Invalidf("grid: WithProgress: the function is nil")
		}
		c.report = report
		return nil
	}
}

// WithTiling makes a synthesised texture whose opposite edges fit together.
func WithTiling() Option {
	return func(c *config) error {
		if !c.synthesis {
			return fault.Invalidf("grid: WithTiling is for synthesis; an automaton has its Wrap field")
		}
		c.tiling = true
		return nil
	}
}

// WithPatchRadius sets how far around a cell synthesis compares, from 1 to 6 cells at
// each scale; the default is 3. More keeps larger pieces of the sample whole, and is slower.
func WithPatchRadius(cells int) Option {
	return func(c *config) error {
		if !c.synthesis {
			return fault.Invalidf("grid: WithPatchRadius is for synthesis; an automaton has its Radius field")
		}
		if cells < 1 || cells > maxPatchRadius {
			return fault.Invalidf("grid: WithPatchRadius: %d is not between 1 and %d", cells, maxPatchRadius)
		}
		c.patchRadius = cells
		return nil
	}
}
