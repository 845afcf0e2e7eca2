package wfc

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sort"
	"strings"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/enum"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/wfc/internal/search"
)

const (
	maxConflicts = 16 // that one diagnosis lists
	probeSide    = 7  // cells across the patch in whose middle each tile is tried
)

// A ProblemKind is a kind of [Problem].
type ProblemKind int

// The kinds of problem. Only a Conflict rules out every map.
const (
	Conflict    ProblemKind = iota // constraints cannot hold together, or the rules cannot fill the map
	NoPartner                      // nothing may lie on one side of a variant
	Unplaceable                    // a variant fits no cell of this map
	EdgeOnly                       // a variant has partners, but they do not fit together around it
)

var problemNames = enum.New[ProblemKind]("wfc", "problem", "conflict", "no-partner", "unplaceable", "edge-only")

func (k ProblemKind) String() string { return problemNames.String(k) }

// MarshalText returns the kind's name.
func (k ProblemKind) MarshalText() ([]byte, error) { return problemNames.Marshal(k) }

// UnmarshalText reads a kind's name.
func (k *ProblemKind) UnmarshalText(text []byte) error { return problemNames.Unmarshal(k, text) }

// A Problem is one finding of [Diagnose].
type Problem struct {
	Kind   ProblemKind
	Reason string

	Variant int  // −1 in a Conflict
	Side    Side // for NoPartner

	// For a Conflict: constraints of which none can be spared for it to arise,
	// and where it shows, which includes the cells of any pins among them.
	Constraints []Constraint
	Cells       []grid.Point3
}

// A Diagnosis lists what is wrong with rules and constraints.
type Diagnosis struct {
	Problems []Problem // conflicts first

	// Freedom counts the variants that each cell may hold, with one constraint of each
	// conflict set aside. It is −1 in a masked cell, and 0 if the rules cannot fill the map.
	Freedom grid.Volume[int]
}

// String gives each problem a line.
func (d *Diagnosis) String() string {
	if len(d.Problems) == 0 {
		return "no problems found"
	}
	var lines []string
	for _, p := range d.Problems {
		lines = append(lines, p.Kind.String()+": "+p.Reason)
	}
	return strings.Join(lines, "\n")
}

// Diagnose looks for trouble in a map of the given size and options without solving it.
// All that it reports is certain, but it makes no choices, so a map may be impossible
// though it finds no conflict. It lists at most 16 conflicts.
func Diagnose(ctx context.Context, r *Rules, cols, rows, layers int, opts ...Option) (*Diagnosis, error) {
	if ctx == nil {
		return nil, fault.Invalidf("wfc: the context is nil")
	}
	cfg, err := configure(opts, mapOptions)
	if err != nil {
		return nil, err
	}
	if err := r.checkFit([3]int{cols, rows, layers}, cfg.wrap); err != nil {
		return nil, err
	}
	d := &doctor{ctx: ctx, rules: r, size: [3]int{cols, rows, layers}, cfg: cfg}
	d.Freedom = grid.NewVolume[int](cols, rows, layers)
	placeable := d.measure(d.findConflicts())
	d.examineTiles(placeable)
	if d.err != nil {
		return nil, d.err
	}
	if cfg.progress != nil {
		cfg.progress(1)
	}
	return &d.Diagnosis, nil
}

type doctor struct {
	Diagnosis
	ctx   context.Context
	rules *Rules
	size  [3]int
	cfg   *config
	err   error // the first that is not a finding
}

// try returns the wave that some constraints leave, or else the contradiction that they lead to.
func (d *doctor) try(size [3]int, cfg *config, constraints []Constraint) (w *Wave, failure *SearchError) {
	if d.err == nil {
		w, d.err = newWave(d.ctx, 0, d.rules, size, cfg)
	}
	if d.err == nil {
		if d.err = w.prepare(constraints); d.err == nil {
			return w, nil
		}
	}
	if errors.As(d.err, &failure) {
		d.err = nil
	}
	return nil, failure
}

func (d *doctor) fails(lists ...[]Constraint) *SearchError {
	_, failure := d.try(d.size, d.cfg, slices.Concat(lists...))
	return failure
}

// findConflicts sets aside the last constraint of each conflict, and returns the wave that the rest leave, if any.
func (d *doctor) findConflicts() *Wave {
	constraints := d.cfg.all(d.rules)
	for range maxConflicts {
		w, failure := d.try(d.size, d.cfg, constraints)
		if failure == nil {
			return w
		}
		// The shortest run that fails together with the core ends in a constraint that the core needs.
		var core []Constraint
		last := -1
		for rest := constraints; len(rest) > 0 && d.fails(core) == nil && d.err == nil; {
			n := sort.Search(len(rest)-1, func(n int) bool { return d.fails(rest[:n+1], core) != nil })
			core, rest, last = slices.Insert(core, 0, rest[n]), rest[:n], max(last, n)
		}
		d.reportConflict(core)
		if last < 0 {
			break
		}
		constraints = slices.Delete(constraints, last, last+1)
	}
	return nil
}

func (d *doctor) reportConflict(core []Constraint) {
	failure := d.fails(core)
	if failure == nil {
		return
	}
	problem := Problem{Kind: Conflict, Variant: -1, Constraints: core, Cells: []grid.Point3{failure.Cell}}
	var names []string
	for _, c := range core {
		names = append(names, describe(c))
		if p, ok := c.(pin); ok && !slices.Contains(problem.Cells, p.at) {
			problem.Cells = append(problem.Cells, p.at)
		}
	}
	if len(core) > 1 {
		failure.Reason = strings.Join(names, " and ") + " cannot hold together"
	}
	problem.Reason = fmt.Sprintf("at cell %s, %s", cellName(failure.Cell), failure.Reason)
	d.Problems = append(d.Problems, problem)
}

// measure fills in Freedom, and returns the variants that some cell may hold, or nil if there is no wave.
func (d *doctor) measure(w *Wave) search.Bits {
	if w == nil {
		return nil
	}
	for i := range d.Freedom.Cells {
		d.Freedom.Cells[i] = -1
	}
	placeable, here := search.NewBits(len(d.rules.variants)), search.NewBits(len(d.rules.variants))
	for p := range w.Cells() {
		clear(here)
		for v := range w.Possible(p) {
			here.Add(v)
			placeable.Add(v)
		}
		d.Freedom.Set(p.X, p.Y, p.Z, here.Count())
	}
	return placeable
}

func (d *doctor) examineTiles(placeable search.Bits) {
	r := d.rules
	patch, _ := d.try([3]int{probeSide, probeSide, min(d.size[2], probeSide)}, &config{overhang: true}, nil)
	for v := 0; v < len(r.variants) && d.ctx.Err() == nil; v++ {
		report := func(kind ProblemKind, side Side, text string) {
			d.Problems = append(d.Problems, Problem{Kind: kind, Variant: v, Side: side, Reason: fmt.Sprintf("%q %s", r.label(v), text)})
		}
		before := len(d.Problems)
		for _, side := range r.shape.geometry().sides {
			if len(r.Beside(v, side)) == 0 {
				report(NoPartner, side, fmt.Sprintf("has nothing that fits its %v side, so it can only lie at that edge of a map", side))
			}
		}
		if placeable != nil && !placeable.Has(v) {
			report(Unplaceable, 0, "can never be placed in this map")
		}
		if len(d.Problems) == before && (patch == nil || !patch.admits(v)) {
			report(EdgeOnly, 0, "can only lie near the edge of a map, as no neighbours fit all round it")
		}
	}
	if err := d.ctx.Err(); err != nil {
		d.err = fmt.Errorf("wfc: %w", err)
	}
}

// admits reports whether variant v can stand, without a contradiction, on some layer of the middle of the wave.
func (w *Wave) admits(v int) bool {
	g, size := w.group(v), w.Size()
	for z := range size.Z {
		mark := w.solver.Mark()
		w.Keep(grid.Point3{X: size.X / 2, Y: size.Y / 2, Z: z}, g)
		ok := w.solver.Propagate()
		if w.solver.Undo(mark); ok {
			return true
		}
	}
	return false
}
