package wfc

import (
	"fmt"
	"image"
	"math"
	"slices"
	"strings"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/option"
)

const (
	maxCells = 1 << 24
	maxBits  = 1 << 33 // cells times states: a gigabyte
)

// An Option changes how a map is solved.
type Option func(*config) error

type config struct {
	honoured []string

	wrap        [3]bool
	mask        Region
	constraints []Constraint
	zones       *Zoning
	bottomUp    bool
	budget      int64
	progress    func(done float64)
	watch       func(Step)

	// For endless worlds alone.
	chunk      int
	background *grid.Volume[int]
	workers    int
	overhang   bool // the patterns at the east and south edges run on past them
}

// The options that each kind of function honours.
var (
	mapOptions    = []string{"WithWrap", "WithMask", "WithConstraints", "WithZones", "WithBottomUp", "WithBudget", "WithProgress", "WithWatch", "WithWorkers"}
	worldOptions  = []string{"WithConstraints", "WithBottomUp", "WithBudget", "WithChunkSize", "WithBackground"}
	windowOptions = []string{"WithWorkers", "WithProgress"}
)

func configure(opts []Option, honoured []string) (*config, error) {
	cfg := &config{honoured: honoured}
	return cfg, option.Apply("wfc", cfg, opts)
}

// newOption returns an option that calls set, unless it has a problem or is not honoured.
func newOption(name, problem string, set func(*config)) Option {
	return func(c *config) error {
		if !slices.Contains(c.honoured, name) {
			return fault.Invalidf("wfc: %s does not apply here; these do: %s", name, strings.Join(c.honoured, ", "))
		}
		if problem != "" {
			return fault.Invalidf("wfc: %s: %s", name, problem)
		}
		set(c)
		return nil
	}
}

// unless returns a problem if the condition does not hold.
func unless(condition bool, problem string) string {
	if condition {
		return ""
	}
	return problem
}

// WithWrap joins the map's east edge to its west edge if x is true, and its
// south edge to its north edge if y is, so that copies of the map fit together.
func WithWrap(x, y bool) Option {
	return newOption("WithWrap", "", func(c *config) { c.wrap = [3]bool{x, y} })
}

// WithMask solves only the cells of a region. The others hold −1, and anything may lie beside them.
func WithMask(inside Region) Option {
	return newOption("WithMask", unless(inside != nil, "the region is nil"), func(c *config) { c.mask = inside })
}

// WithConstraints adds to the constraints that the map must keep.
func WithConstraints(constraints ...Constraint) Option {
	constraints = slices.Clone(constraints)
	whole := !slices.ContainsFunc(constraints, func(c Constraint) bool { return c == nil })
	return newOption("WithConstraints", unless(whole, "a constraint is nil"), func(c *config) {
		c.constraints = append(c.constraints, constraints...)
	})
}

// WithBottomUp decides each layer before the one above it, as a builder would. The weights
// of what stands on the ground then shape the map, and not those of the roofs and the air.
func WithBottomUp() Option {
	return newOption("WithBottomUp", "", func(c *config) { c.bottomUp = true })
}

// WithBudget gives up after the given number of choices, counting those that are taken back.
// The default is 100,000 and 32 for each cell; most maps need less than one a cell.
// In an endless world it is the budget of each block, by default 16 for each of its cells.
func WithBudget(choices int) Option {
	return newOption("WithBudget", unless(choices >= 1, "the budget must be at least 1"), func(c *config) { c.budget = int64(choices) })
}

// WithProgress reports the share of the work that is done, which rises to 1.
func WithProgress(report func(done float64)) Option {
	return newOption("WithProgress", unless(report != nil, "the function is nil"), func(c *config) { c.progress = report })
}

// WithWatch calls watch after each step of the solver, which waits for it to return.
func WithWatch(watch func(Step)) Option {
	return newOption("WithWatch", unless(watch != nil, "the function is nil"), func(c *config) { c.watch = watch })
}

// WithWorkers uses at most n goroutines for a window of an endless world.
// The default is one for each core. A map with edges is always solved on one.
func WithWorkers(n int) Option {
	return newOption("WithWorkers", unless(n >= 1, "there must be at least 1"), func(c *config) { c.workers = n })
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
