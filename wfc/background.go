package wfc

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"slices"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/random"
)

// The search for a background.
const (
	uniformTries   = 32 // the heaviest states that fit themselves
	triesPerPeriod = 4
)

var periods = []int{1, 2, 3, 4, 5, 6, 8, 12, 16, 24, 32}

// WithBackground gives an endless world its background: a map, of any size, that keeps the
// rules and constraints when it wraps both ways. The plainer it is, the better; one cell of grass will do.
func WithBackground[M Map](tiles M) Option {
	background := asVolume(tiles).Clone()
	return newOption("WithBackground", "", func(c *config) { c.background = &background })
}

func (w *World) adoptBackground(ctx context.Context, tiles grid.Volume[int]) error {
	if _, err := checkMap(w.rules, tiles); err != nil {
		return fmt.Errorf("%w (in WithBackground)", err)
	}
	if tiles.Layers != w.layers || slices.Contains(tiles.Cells, -1) {
		return fault.Invalidf("wfc: WithBackground: the background must have the world's %d layers, and no masked cell", w.layers)
	}
	// Twice the rows let an odd number of rows of hexagons wrap.
	doubled := grid.NewVolume[int](tiles.Cols, tiles.Rows*(1+tiles.Rows%2), tiles.Layers)
	for p := range doubled.All() {
		doubled.Set(p.X, p.Y, p.Z, tiles.At(p.X, p.Y%tiles.Rows, p.Z))
	}
	var err error
	w.background, err = w.wrapped(ctx, w.seed, sizeOf(doubled), w.cfg.keeping(doubled, func(grid.Point3) bool { return false }), -1)
	if failure := (*SearchError)(nil); errors.As(err, &failure) {
		return fault.Invalidf("wfc: WithBackground: repeated, it does not fit at cell %s: %s", cellName(failure.Cell), failure.Reason)
	}
	return err
}

// wrapped solves a map that wraps both ways, and that starts with the given state unless that is negative.
func (w *World) wrapped(ctx context.Context, seed random.Seed, size [3]int, cfg *config, first int) (grid.Volume[int32], error) {
	wrapping := *cfg
	wrapping.wrap = [3]bool{true, true}
	wave, err := newWave(ctx, seed, w.rules, size, &wrapping)
	if err != nil {
		return grid.Volume[int32]{}, err
	}
	if first >= 0 {
		wave.solver.Fix(0, first)
	}
	if err := wave.run(&wrapping); err != nil {
		return grid.Volume[int32]{}, err
	}
	return wave.states(size[0], size[1]), nil
}

// findBackground tries maps of rising period, and keeps the one whose rim leaves a block most free.
// That matters: within a rim of solid floor, some rules allow nothing but more floor.
func (w *World) findBackground(ctx context.Context) error {
	var best grid.Volume[int32]
	var most, centre int
	for _, period := range periods {
		size := [3]int{period, period, w.layers}
		if w.rules.shape == Hex {
			size[1] += period % 2
		}
		for try, first := range w.firstStates(period) {
			candidate, err := w.wrapped(ctx, w.seed.Named("background").At(int64(period), int64(try)), size, w.cfg, first)
			if failure := (*SearchError)(nil); errors.As(err, &failure) {
				continue
			} else if err != nil {
				return err
			}
			w.background = candidate
			total, middle, err := w.freedom(ctx)
			if err != nil {
				return err
			}
			if total > most {
				best, most, centre = candidate, total, middle
			}
		}
		if 2*centre > len(w.rules.model.Weights) {
			break
		}
	}
	if w.background = best; best.Cells == nil {
		return fault.GaveUpf("wfc: an endless world needs a map that wraps both ways, and none of up to %d cells a side was found: "+
			"add a tile that fits itself, or give one with WithBackground", periods[len(periods)-1])
	}
	return nil
}

// firstStates lists the state to start each try with, or −1 to leave it to chance.
func (w *World) firstStates(period int) []int {
	r := w.rules
	var states []int
	for state := range r.states() {
		fits := period == 1
		for side := range r.shape.geometry().turns {
			fits = fits && r.model.Allows(state, side, state)
		}
		if fits {
			states = append(states, state)
		}
	}
	slices.SortStableFunc(states, func(a, b int) int { return cmp.Compare(r.model.Weights[b], r.model.Weights[a]) })
	return append(states[:min(len(states), uniformTries)], slices.Repeat([]int{-1}, triesPerPeriod)...)
}

// freedom counts the states that a rim of the background leaves possible in a block, and in its middle column.
func (w *World) freedom(ctx context.Context) (total, middle int, err error) {
	side := w.chunk + w.rim
	wave, err := w.framed(ctx, w.seed, w.gather(-1, image.Rect(0, 0, side, side), nil))
	if err == nil {
		err = wave.prepare(w.cfg.all(w.rules))
	}
	if err != nil {
		return 0, 0, err
	}
	for i := range wave.solver.Len() {
		count := wave.solver.States(i).Count()
		if total += count; i%(side*side) == side/2*(side+1) {
			middle += count
		}
	}
	return total, middle, nil
}
