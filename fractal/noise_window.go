package fractal

import (
	"github.com/worldsmith-go/worldsmith/control"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/noise"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func (n *Noise) prepare(window *patch) (painter, error) {
	if n == nil || n.cfg == nil {
		return nil, fault.Invalidf("fractal: the Noise was not made by NewNoise")
	}
	const maxCells = 1 << 48 // beyond it, a float64 has under five bits to place a point in a cell
	if finest := n.levels[len(n.levels)-1].size; window.farthest()/finest > maxCells {
		return nil, fault.Limitf("fractal: the window reaches %g m from the origin, too far for an octave of %g m", window.farthest(), finest)
	}
	rows := 288 // a tile stays in the processor's cache while its octaves are added
	if n.cfg.steering.perSample != nil || n.warps != nil {
		rows = 16
	}
	return func(window *patch) error {
		return eachTile(window, n.cfg.workers, noise.MaxCols, rows, func(w *weaver, tile *patch) error {
			w.start(n, tile)
			if n.cfg.steering.perSample == nil {
				w.compute(tile, n.sum())
			} else if err := w.steer(tile); err != nil {
				return err
			}
			return w.finisher.finishAll()
		})
	}, nil
}

// A weaver computes noise on one tile.
type weaver struct {
	noise    *Noise
	scanner  *noise.Scanner
	sampler  *noise.Sampler // only for a warp
	xs, ys   []float64
	warps    [2]patch     // how far each sample is moved along x and y
	moved    [2][]float64 // where those of one row are moved to
	draws    []patch      // of each octave
	sample   control.Sample
	finisher finisher
}

func (w *weaver) start(n *Noise, tile *patch) {
	if w.scanner == nil {
		w.scanner = new(noise.Scanner)
	}
	w.noise, w.xs, w.ys = n, resize(w.xs, tile.cols), resize(w.ys, tile.rows)
	for i := range w.xs {
		w.xs[i] = tile.xAt(i)
	}
	for j := range w.ys {
		w.ys[j] = tile.yAt(j)
	}
	w.finisher.start(&n.cfg.steering, tile)
	if n.warps != nil {
		if w.sampler == nil {
			w.sampler = new(noise.Sampler)
		}
		for axis := range w.warps {
			w.moved[axis] = resize(w.moved[axis], tile.cols)
			w.warps[axis].mirror(tile)
			w.scan(&w.warps[axis], n.warps[axis])
		}
	}
}

// compute sets dst, which has the tile's samples, to a sum of octaves, warped if need be.
func (w *weaver) compute(dst *patch, sum *noise.Sum) {
	n := w.noise
	if n.warps == nil {
		w.scan(dst, sum)
		return
	}
	us, vs := w.moved[0], w.moved[1]
	for j := range dst.rows {
		dx, dy, y := w.warps[0].row(j), w.warps[1].row(j), n.wrap(w.ys[j])
		for i, x := range w.xs {
			us[i], vs[i] = n.wrap(x)+float64(dx[i]), y+float64(dy[i])
		}
		w.sampler.Fill(dst.row(j), sum, us, vs)
	}
}

// scan is compute with no warp.
func (w *weaver) scan(dst *patch, sum *noise.Sum) {
	w.scanner.Fill(dst.cells, dst.stride, sum, w.xs, w.ys)
}

// steer computes each octave apart, and lets the methods add them up.
func (w *weaver) steer(tile *patch) (err error) {
	n := w.noise
	w.draws = resize(w.draws, len(n.draws))
	for o := range w.draws {
		w.draws[o].mirror(tile)
		w.compute(&w.draws[o], &n.draws[o])
	}
	var draws [maxOctaves]float32
	for j := range tile.rows {
		row, y := tile.row(j), tile.yAt(j)
		for i, x := range w.xs {
			for o := range w.draws {
				draws[o] = w.draws[o].cells[j*tile.cols+i]
			}
			w.sample.At = polygon.Point{X: x, Y: y}
			if row[i], err = n.cfg.steering.stack(&w.sample, n.levels, n.start, draws[:]); err != nil {
				return err
			}
		}
	}
	return nil
}
