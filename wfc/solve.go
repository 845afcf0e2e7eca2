package wfc

import (
	"cmp"
	"context"
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/random"
	"github.com/worldsmith-go/worldsmith/wfc/internal/search"
)

// The default budget, in choices.
const (
	baseBudget    = 100_000
	budgetPerCell = 32
)

// A Map is a solved map, flat or in layers. Each cell holds an index into [Rules.Variants], or −1 if it is masked.
type Map interface {
	grid.Grid[int] | grid.Volume[int]
}

// Solve fills a map of square or hexagonal cells so that it keeps the rules.
// Each cell holds an index into [Rules.Variants]; a masked cell is −1.
//
// If it finds no map, the error is a [*SearchError] of kind [ErrImpossible] or
// [ErrGaveUp], and [Diagnose] may say more. If ctx ends, the error wraps its error.
func Solve(ctx context.Context, rng *rand.Rand, r *Rules, cols, rows int, opts ...Option) (grid.Grid[int], error) {
	if r != nil && r.shape == Cube {
		return grid.Grid[int]{}, fault.Invalidf("wfc: these rules are for cubes: use SolveVolume")
	}
	tiles, err := SolveVolume(ctx, rng, r, cols, rows, 1, opts...)
	return asMap[grid.Grid[int]](tiles), err
}

// SolveVolume is [Solve] for any shape of cell. Only cubes may have more than one layer.
func SolveVolume(ctx context.Context, rng *rand.Rand, r *Rules, cols, rows, layers int, opts ...Option) (grid.Volume[int], error) {
	seed, cfg, err := begin(ctx, rng, opts)
	if err != nil {
		return grid.Volume[int]{}, err
	}
	return solve(ctx, seed, r, [3]int{cols, rows, layers}, cfg)
}

// Resolve returns a copy of a map in which the cells of part are solved afresh
// to fit the rest. Give it the options that the map must still keep; masked cells stay masked.
func Resolve[M Map](ctx context.Context, rng *rand.Rand, r *Rules, tiles M, part Region, opts ...Option) (M, error) {
	var none M
	seed, cfg, err := begin(ctx, rng, opts)
	if err != nil {
		return none, err
	}
	if part == nil {
		return none, fault.Invalidf("wfc: the part to solve again is nil")
	}
	old, err := checkMap(r, tiles)
	if err != nil {
		return none, err
	}
	fresh, err := solve(ctx, seed, r, sizeOf(old), cfg.keeping(old, part))
	return asMap[M](fresh), err
}

func begin(ctx context.Context, rng *rand.Rand, opts []Option) (random.Seed, *config, error) {
	if ctx == nil || rng == nil {
		return 0, nil, fault.Invalidf("wfc: the context or the rng is nil")
	}
	seed := random.From(rng)
	cfg, err := configure(opts, mapOptions)
	return seed, cfg, err
}

// keeping returns a copy of c that also keeps the cells of old outside a part, and its mask.
func (c *config) keeping(old grid.Volume[int], part Region) *config {
	out := *c
	if slices.Contains(old.Cells, -1) {
		out.mask = func(p grid.Point3) bool { return old.At(p.X, p.Y, p.Z) >= 0 && (c.mask == nil || c.mask(p)) }
	}
	out.constraints = slices.Concat([]Constraint{kept{old, part}}, c.constraints)
	return &out
}

func solve(ctx context.Context, seed random.Seed, r *Rules, size [3]int, cfg *config) (grid.Volume[int], error) {
	w, err := newWave(ctx, seed, r, size, cfg)
	if err != nil {
		return grid.Volume[int]{}, err
	}
	if err := w.run(cfg); err != nil {
		return grid.Volume[int]{}, err
	}
	return w.tiles(), nil
}

// newWave checks a request and lays out its cells, with everything still possible.
func newWave(ctx context.Context, seed random.Seed, r *Rules, size [3]int, cfg *config) (*Wave, error) {
	if err := r.checkFit(size, cfg.wrap); err != nil {
		return nil, err
	}
	if states := len(r.model.Weights); int64(size[0]*size[1]*size[2])*int64(states) > maxBits {
		return nil, fault.Limitf("wfc: a map of %s with %d variants or patterns needs more than the limit of 1 GB", sizeName(size), states)
	}
	if err := ctx.Err(); err != nil {
		return nil, fmt.Errorf("wfc: %w", err)
	}
	box := r.lattice(size, cfg.wrap)
	w := &Wave{View: View{rules: r, box: box}, rng: seed.Named("constraints").Rand(), groups: map[string]*Group{}}
	lattice := box
	for axis, n := range r.window {
		if overhangs := cfg.wrap[axis] || axis == 1 && r.seam || axis < 2 && cfg.overhang; !overhangs {
			lattice.Size[axis] = max(size[axis]-n+1, 1)
		}
	}
	w.solver = &search.Solver{
		Wave:     search.NewWave(ctx, r.model, lattice),
		Rand:     seed.Stream(),
		BottomUp: cfg.bottomUp,
		Budget:   cmp.Or(cfg.budget, baseBudget+budgetPerCell*int64(box.Len())),
	}
	if cfg.mask != nil {
		masked, needed := make([]bool, box.Len()), make([]bool, lattice.Len())
		for p := range w.Cells() {
			cell, _ := w.locate(p)
			inside := cfg.mask(p)
			masked[w.index(p)], needed[cell] = !inside, needed[cell] || inside
		}
		w.masked = masked
		w.solver.Cut(needed)
	}
	return w, nil
}

func (r *Rules) lattice(size [3]int, wrap [3]bool) search.Lattice {
	return search.Lattice{Size: size, Wrap: wrap, Steps: r.shape.geometry().steps}
}

func (r *Rules) checkFit(size [3]int, wrap [3]bool) error {
	if err := cmp.Or(r.check(), checkSize(size)); err != nil {
		return err
	}
	switch {
	case r.shape != Cube && size[2] > 1:
		return fault.Invalidf("wfc: a map of %v cells has one layer, not %d", r.shape, size[2])
	case r.shape == Hex && wrap[1] && size[1]%2 == 1:
		return fault.Invalidf("wfc: WithWrap: hexagons wrap from south to north only with an even number of rows, not %d", size[1])
	case r.ground != nil && r.shape != Cube && wrap[1] && !r.seam:
		return fault.Invalidf("wfc: WithWrap: a map with ground wraps from south to north only if its sample does")
	}
	return nil
}

// all lists the ground and the zones, and then the caller's constraints.
func (c *config) all(r *Rules) []Constraint {
	var all []Constraint
	if r.ground != nil {
		all = append(all, ground{})
	}
	if c.zones != nil {
		all = append(all, zoned{c.zones})
	}
	return append(all, c.constraints...)
}

// start applies one constraint, and reports whether the wave is still consistent.
func (w *Wave) start(c Constraint) (bool, error) {
	w.acting = c
	check, err := c.Start(w)
	if err != nil {
		return false, fmt.Errorf("%w (in %s)", err, describe(c))
	}
	if check != nil {
		w.checks, w.owners = append(w.checks, check), append(w.owners, c)
	}
	return w.solver.Propagate(), nil
}

// settle starts the checks, and reports whether the wave is still consistent.
func (w *Wave) settle() bool {
	if len(w.checks) > 0 {
		w.solver.Check = func(changed []int32) {
			w.changed = changed
			for i, check := range w.checks {
				w.acting = w.owners[i]
				check(w)
			}
			w.changed = nil
		}
	}
	return w.solver.Start()
}

// prepare draws every conclusion that needs no choice.
func (w *Wave) prepare(constraints []Constraint) error {
	ok := w.solver.Propagate()
	for _, c := range constraints {
		if !ok {
			break
		}
		var err error
		if ok, err = w.start(c); err != nil {
			return err
		}
	}
	if ok && w.settle() {
		return nil
	}
	if err := w.solver.Err(); err != nil {
		return fmt.Errorf("wfc: %w", err)
	}
	return &SearchError{Cell: w.trouble(), Reason: w.cause(), kind: ErrImpossible}
}

func (w *Wave) trouble() grid.Point3 {
	cell, _ := w.solver.Trouble()
	return point(w.solver.Position(cell))
}

func (w *Wave) cause() string {
	if w.blame == nil {
		return "no tile fits: under these rules the tiles cannot fill a map of " + sizeName(w.box.Size)
	}
	return describe(w.blame) + " cannot hold"
}

func (w *Wave) run(cfg *config) error {
	if err := w.prepare(cfg.all(w.rules)); err != nil {
		return err
	}
	w.observe(cfg)
	s := w.solver
	switch outcome, worst := s.Run(), point(s.Position(s.Worst)); outcome {
	case search.Impossible:
		return &SearchError{worst, "no tile fits, whatever is chosen elsewhere: every possibility was tried", ErrImpossible}
	case search.GaveUp:
		cause := fmt.Sprintf("the last trouble was met, and %d cells were undecided when the budget of %d choices ran out", s.Undecided(), s.Budget)
		return &SearchError{worst, cause, ErrGaveUp}
	case search.Stopped:
		return fmt.Errorf("wfc: %w", s.Err())
	case search.Solved:
	}
	if cfg.progress != nil {
		cfg.progress(1)
	}
	return nil
}

func (w *Wave) tiles() grid.Volume[int] {
	size := w.Size()
	tiles := grid.NewVolume[int](size.X, size.Y, size.Z)
	for row := range size.Y * size.Z {
		p := grid.Point3{Y: row % size.Y, Z: row / size.Y}
		for i := row * size.X; p.X < size.X; i, p.X = i+1, p.X+1 {
			if cell, offset := w.locate(p); w.masked == nil || !w.masked[i] {
				tiles.Cells[i] = w.rules.variantAt(w.solver.State(cell), offset)
			} else {
				tiles.Cells[i] = -1
			}
		}
	}
	return tiles
}

func sizeOf[T any](v grid.Volume[T]) [3]int { return [3]int{v.Cols, v.Rows, v.Layers} }

func asVolume[M Map](tiles M) grid.Volume[int] {
	if g, flat := any(tiles).(grid.Grid[int]); flat {
		return grid.Volume[int]{Cols: g.Cols, Rows: g.Rows, Layers: 1, Cells: g.Cells}
	}
	v, _ := any(tiles).(grid.Volume[int])
	return v
}

func asMap[M Map](v grid.Volume[int]) M {
	if m, layered := any(v).(M); layered {
		return m
	}
	m, _ := any(grid.Grid[int]{Cols: v.Cols, Rows: v.Rows, Cells: v.Cells}).(M)
	return m
}
