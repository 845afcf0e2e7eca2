package fractal

import (
	"context"
	"fmt"
	"math"
	"sync"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/parallel"
)

// A patch is a rectangle of samples, numbered from the world's origin, and their values.
type patch struct {
	x, y       int64 // number of the first column and row
	cols, rows int
	spacing    float64
	stride     int
	cells      []float32
}

func (p *patch) row(j int) []float32 { return p.cells[j*p.stride:][:p.cols] }

// xAt and yAt return where a column and a row lie, in metres.
func (p *patch) xAt(i int) float64 { return float64(float64(p.x+int64(i)) * p.spacing) }
func (p *patch) yAt(j int) float64 { return float64(float64(p.y+int64(j)) * p.spacing) }

// mirror gives p the samples of other, with cells of its own.
func (p *patch) mirror(other *patch) {
	cells := resize(p.cells, other.cols*other.rows)
	*p = *other
	p.stride, p.cells = p.cols, cells
}

// farthest returns the largest coordinate of any sample, in metres.
func (p *patch) farthest() float64 {
	return max(-p.xAt(0), -p.yAt(0), p.xAt(p.cols-1), p.yAt(p.rows-1))
}

// locate checks a lattice and numbers its samples. The patch has no cells yet.
func locate(l heightmap.Lattice) (patch, error) {
	if err := l.Validate(); err != nil {
		return patch{}, fmt.Errorf("fractal: %w", err)
	}
	x, onX := wholeSteps(l.Origin.X, l.Spacing)
	y, onY := wholeSteps(l.Origin.Y, l.Spacing)
	if !onX || !onY {
		return patch{}, fault.Invalidf("fractal: the origin (%g, %g) is not a multiple of the spacing, %g m; heightmap.Cover gives one that is",
			l.Origin.X, l.Origin.Y, l.Spacing)
	}
	return patch{x: int64(x), y: int64(y), cols: l.Cols, rows: l.Rows, spacing: l.Spacing, stride: l.Cols}, nil
}

// wholeSteps returns the whole number of steps nearest to length, and whether they differ only by rounding.
func wholeSteps(length, step float64) (float64, bool) {
	exact := length / step
	steps := math.Round(exact)
	return steps, math.Abs(exact-steps) <= max(1e-9, math.Abs(steps)*0x1p-51)
}

// A painter fills in a window of one fractal. Making it has found every fault that needs no heights.
type painter func(window *patch) error

// A prepare function returns the painter for a window, which has no cells yet.
type prepare func(window *patch) (painter, error)

func newWindow(l heightmap.Lattice, prepare prepare) (*heightmap.Map, error) {
	window, err := locate(l)
	if err != nil {
		return nil, err
	}
	paint, err := prepare(&window)
	if err != nil {
		return nil, err
	}
	m, err := heightmap.New(l)
	if err != nil {
		return nil, err
	}
	window.cells = m.Cells
	if err := paint(&window); err != nil {
		return nil, err
	}
	return m, nil
}

func fillWindow(m *heightmap.Map, prepare prepare) error {
	if m == nil {
		return fault.Invalidf("fractal: the map to fill is nil")
	}
	window, err := locate(m.Lattice())
	if err != nil {
		return err
	}
	if len(m.Cells) != m.Cols*m.Rows {
		return fault.Invalidf("fractal: a map of %d×%d samples has %d cells", m.Cols, m.Rows, len(m.Cells))
	}
	paint, err := prepare(&window)
	if err != nil {
		return err
	}
	window.cells = m.Cells
	return paint(&window)
}

// eachTile cuts a window into tiles of at most cols×rows samples and paints them in parallel.
// Each call of paint is lent working memory, zero or as an earlier call left it.
func eachTile[Scratch any](window *patch, workers, cols, rows int, paint func(*Scratch, *patch) error) error {
	const vector = 16 // columns; tiles begin on a multiple, so that only the last has leftovers
	cols = min(cols, ceilDiv(ceilDiv(window.cols, ceilDiv(window.cols, cols)), vector)*vector)
	rows = ceilDiv(window.rows, ceilDiv(window.rows, rows))
	across, down := ceilDiv(window.cols, cols), ceilDiv(window.rows, rows)
	pool := sync.Pool{New: func() any { return new(Scratch) }}
	return parallel.Try(context.Background(), workers, across*down, func(n int) error {
		// Tiles go column by column: workers side by side would fight over the cache lines between them.
		i, j := n/down*cols, n%down*rows
		tile := *window
		tile.x, tile.cols = window.x+int64(i), min(cols, window.cols-i)
		tile.y, tile.rows = window.y+int64(j), min(rows, window.rows-j)
		tile.cells = window.cells[j*window.stride+i:]
		scratch := pool.Get().(*Scratch)
		defer pool.Put(scratch)
		return paint(scratch, &tile)
	})
}

func ceilDiv(a, b int) int { return (a + b - 1) / b }

// resize returns a slice of n values, whatever they may be, in the memory of s if it is large enough.
func resize[T any](s []T, n int) []T {
	if cap(s) < n {
		return make([]T, n)
	}
	return s[:n]
}
