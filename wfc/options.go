package wfc

import (
	"fmt"
	"image"
	"math"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/option"
)

// maxCells is the size of the largest map, for which the solver needs about half a gigabyte.
const maxCells = 1 << 24

// An Option changes how a map is solved.
type Option func(*config) error

type config struct {
	wrap        [3]bool
	mask        Region
	constraints []Constraint
	zones       *Zoning
	budget      int64
	progress    func(done float64)
	watch       func(Step)

	// For endless worlds alone.
	chunk      int
	background *grid.Volume[int]
	workers    int
}

// configure applies the options of a map with edges.
func configure(opts []Option) (*config, error) {
	cfg := &config{}
	if err := option.Apply("wfc", cfg, opts); err != nil {
		return nil, err
	}
	if cfg.chunk != 0 || cfg.background != nil {
		return nil, fault.Invalidf("wfc: WithChunkSize and WithBackground are for NewWorld alone")
	}
	return cfg, nil
}

// WithWrap joins the map's east edge to its west edge if x is true, and its
// south edge to its north edge if y is, so that copies of the map fit together.
func WithWrap(x, y bool) Option {
	return func(c *config) error { c.wrap = [3]bool{x, y}; return nil }
}

// WithMask solves only the cells of a region. The others hold −1, and anything may lie beside them.
func WithMask(inside Region) Option {
	return func(c *config) error {
		if inside == nil {
			return fault.Invalidf("wfc: WithMask: the region is nil")
		}
		c.mask = inside
		return nil
	}
}

// WithConstraints adds to the constraints that the map must keep.
func WithConstraints(constraints ...Constraint) Option {
	return func(c *config) error {
		for i, constraint := range constraints {
			if constraint == nil {
				return fault.Invalidf("wfc: WithConstraints: constraint %d is nil", i+1)
			}
		}
		c.constraints = append(c.constraints, constraints...)
		return nil
	}
}

// WithBudget gives up after the given number of choices, counting those that are
// taken back. The default is 100,000 and 32 for each cell; most maps need less than one a cell.
// In an endless world it is the budget of each block, and by default 8 for each cell.
func WithBudget(choices int) Option {
	return func(c *config) error {
		if choices < 1 {
			return fault.Invalidf("wfc: WithBudget(%d): the budget must be at least 1", choices)
		}
		c.budget = int64(choices)
		return nil
	}
}

// WithProgress reports the share of the work that is done, which rises to 1.
func WithProgress(report func(done float64)) Option {
	return func(c *config) error {
		if report == nil {
			return fault.Invalidf("wfc: WithProgress: the function is nil")
		}
		c.progress = report
		return nil
	}
}

// WithWatch calls watch after each step of the solver, which waits for it to return.
func WithWatch(watch func(Step)) Option {
	return func(c *config) error {
		if watch == nil {
			return fault.Invalidf("wfc: WithWatch: the function is nil")
		}
		c.watch = watch
		return nil
	}
}

// WithWorkers uses at most n goroutines for the blocks of an endless world.
// The default is one for each core. A map with edges is solved on one.
func WithWorkers(n int) Option {
	return func(c *config) error {
		if n < 1 {
			return fault.Invalidf("wfc: WithWorkers(%d): there must be at least 1", n)
		}
		c.workers = n
		return nil
	}
}

// A Region says which cells belong to it. In a flat map, Z is 0.
type Region func(p grid.Point3) bool

// Rect returns the region of the cells within a rectangle, in all layers.
func Rect(r image.Rectangle) Region {
	return func(p grid.Point3) bool { return image.Pt(p.X, p.Y).In(r) }
}

// cellCount multiplies a size, and reports whether it is positive and within the range of an int32.
func cellCount(size [3]int) (count int, ok bool) {
	count = 1
	for _, n := range size {
		if n < 1 || n > math.MaxInt32/count {
			return 0, false
		}
		count *= n
	}
	return count, true
}

func checkSize(size [3]int) error {
	if min(size[0], size[1], size[2]) < 1 {
		return fault.Invalidf("wfc: a map of %s has no cells", sizeName(size))
	}
	if count, ok := cellCount(size); !ok || count > maxCells {
		return fault.Limitf("wfc: a map of %s has more than the limit of %d cells; NewWorld has no limit", sizeName(size), maxCells)
	}
	return nil
}

func sizeName(size [3]int) string {
	if size[2] == 1 {
		return fmt.Sprintf("%d×%d", size[0], size[1])
	}
	return fmt.Sprintf("%d×%d×%d", size[0], size[1], size[2])
}
