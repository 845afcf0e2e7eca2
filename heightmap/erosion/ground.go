package erosion

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/parallel"
)

// stride is how many samples are handled between two looks at a context: a few milliseconds' work.
const stride = 1 << 16

// A job is one call's settings and its context. Once that has ended, every loop returns
// early and leaves nonsense behind, so the caller must look at ctx.Err before it goes on.
type job struct {
	ctx context.Context
	*config
}

// begin checks the arguments of a function that needs the whole of m.
func begin(ctx context.Context, function string, m *heightmap.Map, opts []Option, honoured ...string) (job, error) {
	cfg, err := configure(function, opts, honoured...)
	if err != nil {
		return job{}, err
	}
	if ctx == nil {
		return job{}, fault.Invalidf("erosion: the context is nil")
	}
	if err := m.Validate(); err != nil {
		return job{}, wrap(err)
	}
	for i, h := range m.Cells {
		if math.IsNaN(float64(h)) {
			return job{}, fault.Invalidf("erosion: sample (%d, %d) is void: fill the voids first", i%m.Cols, i/m.Cols)
		}
		if h > tallest || h < -tallest {
			return job{}, fault.Limitf("erosion: sample (%d, %d), at %g m, is beyond ±%g m", i%m.Cols, i/m.Cols, h, tallest)
		}
	}
	return job{ctx, cfg}, wrap(ctx.Err())
}

// wrap puts the package's name before an error that keeps its kind.
func wrap(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("erosion: %w", err)
}

func (j job) stopped() bool { return j.ctx.Err() != nil }

// stoppedAt is stopped for the i-th turn of a tight loop.
func (j job) stoppedAt(i int) bool { return i%stride == 0 && j.stopped() }

// rows calls visit for each row of a grid, on all workers.
func (j job) rows(cols, rows int, visit func(y int)) {
	parallel.Bands(j.workers, rows, stride/4/cols+1, func(lo, hi int) {
		if j.stopped() {
			return
		}
		for y := lo; y < hi; y++ {
			visit(y)
		}
	})
}

// samples calls visit for ranges of the indices below n, on all workers.
func (j job) samples(n int, visit func(from, to int)) {
	parallel.Bands(j.workers, n, stride/2, func(from, to int) {
		if !j.stopped() {
			visit(from, to)
		}
	})
}

// shares samples the mask between 0 and 1, or returns nil if there is none.
func (j job) shares(l heightmap.Lattice) ([]float32, error) {
	if j.mask == nil {
		return nil, nil
	}
	if err := checkSurface(j.mask); err != nil {
		return nil, err
	}
	xs, ys := l.Axes()
	shares := make([]float32, l.Cols*l.Rows)
	j.rows(l.Cols, l.Rows, func(y int) {
		for x := range xs {
			shares[y*l.Cols+x] = float32(min(max(j.mask.HeightAt(xs[x], ys[y]), 0), 1))
		}
	})
	if i := slices.IndexFunc(shares, func(s float32) bool { return math.IsNaN(float64(s)) }); i >= 0 {
		return nil, fault.Invalidf("erosion: the mask is NaN at (%g, %g)", xs[i%l.Cols], ys[i/l.Cols])
	}
	return shares, wrap(j.ctx.Err())
}

// checkSurface catches a surface that cannot be asked for a height.
func checkSurface(s heightmap.Surface) error {
	_, err := heightmap.Sample(s, heightmap.Lattice{Spacing: 1, Cols: 1, Rows: 1})
	return wrap(err)
}

// compass returns the steps in index to the eight neighbours, clockwise from east.
// The odd ones are diagonal.
func compass(cols int) [8]int32 {
	c := int32(cols)
	return [8]int32{1, c + 1, c, c - 1, -1, -c - 1, -c, -c + 1}
}

// outlets marks where water leaves a map: its edge, and the sea.
func outlets(g grid.Grid[float32], sea float64) []bool {
	marks := make([]bool, len(g.Cells))
	for y := range g.Rows {
		for x, h := range g.Row(y) {
			marks[y*g.Cols+x] = float64(h) <= sea || onEdge(g, x, y)
		}
	}
	return marks
}

func onEdge(g grid.Grid[float32], x, y int) bool {
	return x == 0 || y == 0 || x == g.Cols-1 || y == g.Rows-1
}

func lerp(a, b, t float32) float32 { return a + float32((b-a)*t) }

// higher and lower are max and min for the inner loops, where nothing is NaN: the built-in
// ones take several times as long to allow for it.
func higher(a, b float32) float32 {
	if a > b {
		return a
	}
	return b
}

func lower(a, b float32) float32 {
	if a < b {
		return a
	}
	return b
}

// positive is max(x, 0) without a branch.
func positive(x float32) float32 {
	bits := int32(math.Float32bits(x))
	return math.Float32frombits(uint32(bits &^ (bits >> 31)))
}

func sqrt(x float32) float32 { return float32(math.Sqrt(float64(x))) }

// above and below return a height that differs from h by a few of its last bits.
func above(h float32) float32 { return h + lastBits(h) }
func below(h float32) float32 { return h - lastBits(h) }

func lastBits(h float32) float32 { return float32(abs(h)*0x1p-23) + 1e-12 }

func abs(x float32) float32 { return math.Float32frombits(math.Float32bits(x) &^ (1 << 31)) }
