package heightmap

import (
	"math"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/fault"
)

const (
	// boxPasses box filters in a row come within 4% of a Gaussian's peak.
	boxPasses = 4

	// blurBatch columns are filtered together, to use all of each cache line.
	blurBatch = 16
)

// Blur returns the map under a Gaussian filter whose standard deviation is sigma metres,
// in a time that does not depend on sigma. The map is mirrored at its edges, so its mean
// height stays. Voids stay void and add nothing to their neighbours.
func (m *Map) Blur(sigma float64) (*Map, error) {
	if err := m.Validate(); err != nil {
		return nil, err
	}
	if !(sigma >= 0) || math.IsInf(sigma, 0) {
		return nil, fault.Invalidf("heightmap: blur of %g m is negative or not finite", sigma)
	}
	if sigma == 0 {
		return m.Clone(), nil
	}
	return m.blurred(sigma / m.Spacing), nil
}

// blurred is [Map.Blur] with sigma in spacings.
func (m *Map) blurred(sigma float64) *Map {
	out := m.Clone()
	if m.Voids() == 0 {
		blur(out.Grid, sigma)
		return out
	}
	known := grid.New[float32](m.Cols, m.Rows)
	for i, h := range m.Cells {
		if isVoid(h) {
			out.Cells[i] = 0
		} else {
			known.Cells[i] = 1
		}
	}
	blur(out.Grid, sigma)
	blur(known, sigma)
	for i, h := range m.Cells {
		if isVoid(h) {
			out.Cells[i] = void()
		} else {
			out.Cells[i] /= known.Cells[i]
		}
	}
	return out
}

// blur filters the rows of g and then its columns, in place.
func blur(g grid.Grid[float32], sigma float64) {
	across, line := newBox(sigma, g.Cols), make([]float64, g.Cols)
	for y := range g.Rows {
		row := g.Row(y)
		for x, h := range row {
			line[x] = float64(h)
		}
		across.filter(line)
		for x, h := range line {
			row[x] = float32(h)
		}
	}
	down, columns := newBox(sigma, g.Rows), make([]float64, min(blurBatch, g.Cols)*g.Rows)
	for left := 0; left < g.Cols; left += blurBatch {
		right := min(left+blurBatch, g.Cols)
		for y := range g.Rows {
			for i, h := range g.Row(y)[left:right] {
				columns[i*g.Rows+y] = float64(h)
			}
		}
		for i := range right - left {
			down.filter(columns[i*g.Rows:][:g.Rows])
		}
		for y := range g.Rows {
			for i := range right - left {
				g.Cells[y*g.Cols+left+i] = float32(columns[i*g.Rows+y])
			}
		}
	}
}

// A box is a moving average whose two end samples have a fractional weight, so that it
// can have any variance: the extended box filter of Gwosdek and others (2011).
type box struct {
	radius int       // samples of full weight on each side
	end    float64   // the weight of the next one
	sums   []float64 // running sums of a line and its mirror images
}

func newBox(sigma float64, n int) box {
	variance := float64(sigma * sigma / boxPasses)
	r := math.Floor((math.Sqrt(float64(12*variance)+1) - 1) / 2)
	// A box as wide as the line and its mirror image already gives their mean.
	b := box{radius: n - 1, end: 0.5}
	if r < float64(n-1) {
		whole := float64(r * (r + 1) / 3)
		b = box{radius: int(r), end: (float64(2*r) + 1) * (variance - whole) / (2 * (float64((r+1)*(r+1)) - variance))}
	}
	b.sums = make([]float64, n+2*b.radius+3)
	return b
}

func (b box) filter(line []float64) {
	n, pad := len(line), b.radius+1
	width := float64(2*b.radius+1) + float64(2*b.end)
	inner, outer := (1-b.end)/width, b.end/width
	sums := b.sums // sums[pad+i] is the sum of line[:i]
	for range boxPasses {
		total := 0.0
		for i, h := range line {
			total += h
			sums[pad+i+1] = total
		}
		for i := 1; i <= pad; i++ {
			sums[pad-i] = -sums[pad+i]
			sums[pad+n+i] = total + (total - sums[pad+n-i])
		}
		before, after := sums[:n+1], sums[2*pad:][:n+1]
		for i := range line {
			line[i] = float64(inner*(after[i]-before[i+1])) + float64(outer*(after[i+1]-before[i]))
		}
	}
}
