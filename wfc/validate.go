package wfc

import (
	"context"
	"errors"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/wfc/internal/search"
)

// Validate checks that a map keeps the rules: that every pair of neighbours is allowed, or
// every window is a pattern. It also checks the wrapping, zones and constraints among opts.
func Validate[M Map](r *Rules, tiles M, opts ...Option) error {
	cfg, err := configure(opts, mapOptions)
	if err != nil {
		return err
	}
	v, err := checkMap(r, tiles)
	if err != nil {
		return err
	}
	if err := r.checkFit(sizeOf(v), cfg.wrap); err != nil {
		return err
	}
	box := r.lattice(sizeOf(v), cfg.wrap)
	if r.overlapping() {
		err = r.checkWindows(box, v.Cells)
	} else {
		err = r.checkPairs(box, v.Cells)
	}
	if err != nil || r.ground == nil && cfg.zones == nil && len(cfg.constraints) == 0 {
		return err
	}

	cfg = cfg.keeping(v, func(grid.Point3) bool { return false })
	w, err := newWave(context.Background(), 0, r, box.Size, cfg)
	if err != nil {
		return err
	}
	err = w.prepare(cfg.all(r))
	if broken := (*SearchError)(nil); errors.As(err, &broken) {
		return fault.Invalidf("wfc: the map is wrong at cell %s: %s", cellName(broken.Cell), broken.Reason)
	}
	return err
}

// checkMap checks that a map is whole, and holds nothing but variants of r and masked cells.
func checkMap[M Map](r *Rules, tiles M) (grid.Volume[int], error) {
	v := asVolume(tiles)
	if err := r.checkFit(sizeOf(v), [3]bool{}); err != nil {
		return v, err
	}
	if len(v.Cells) != v.Cols*v.Rows*v.Layers {
		return v, fault.Invalidf("wfc: a map of %s has %d cells", sizeName(sizeOf(v)), len(v.Cells))
	}
	for p, variant := range v.All() {
		if variant < -1 || variant >= len(r.variants) {
			return v, fault.Invalidf("wfc: cell %s holds %d, and the rules have %d variants", cellName(p), variant, len(r.variants))
		}
	}
	return v, nil
}

func (r *Rules) checkPairs(box search.Lattice, cells []int) error {
	for i, a := range cells {
		p := box.Position(i)
		for d, side := range r.shape.geometry().sides {
			q, ok := box.Neighbour(p, d)
			if !ok || a < 0 {
				continue
			}
			if b := cells[box.Index(q)]; b >= 0 && !r.model.Allows(a, d, b) {
				return fault.Invalidf("wfc: %q at cell %s may not have %q on side %v", r.label(a), cellName(point(p)), r.label(b), side)
			}
		}
	}
	return nil
}

func (r *Rules) checkWindows(box search.Lattice, cells []int) error {
	known := map[string]bool{}
	for state := range r.states() {
		known[string(appendKey(nil, r.patterns[state*r.area():][:r.area()]))] = true
	}
	starts, shape := windowStarts(box, r.window), search.Lattice{Size: r.window}
	window := make([]int32, r.area())
	var key []byte
	for i := range starts.Len() {
		p, masked := starts.Position(i), false
		for k := range window {
			o := shape.Position(k)
			q, _ := box.Fold([3]int{p[0] + o[0], p[1] + o[1], p[2] + o[2]})
			window[k] = int32(cells[box.Index(q)])
			masked = masked || window[k] < 0
		}
		if key = appendKey(key[:0], window); !masked && !known[string(key)] {
			return fault.Invalidf("wfc: the window at cell %s is in no sample", cellName(point(p)))
		}
	}
	return nil
}
