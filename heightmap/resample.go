package heightmap

import (
	"image"
	"math"

	"github.com/worldsmith-go/worldsmith/heightmap/internal/span"
	"github.com/worldsmith-go/worldsmith/internal/fault"
)

// Crop returns a copy of the samples in r, which keep their place in the world.
func (m *Map) Crop(r image.Rectangle) (*Map, error) {
	if err := m.checkShape(); err != nil {
		return nil, err
	}
	if r.Empty() || !r.In(m.Grid.Bounds()) {
		return nil, fault.Invalidf("heightmap: crop %v is empty or leaves the map of %d×%d samples", r, m.Cols, m.Rows)
	}
	out := blank(Lattice{m.Lattice().Point(r.Min.X, r.Min.Y), m.Spacing, r.Dx(), r.Dy()})
	for y := range out.Rows {
		copy(out.Row(y), m.Row(r.Min.Y + y)[r.Min.X:])
	}
	return out, nil
}

// Combine returns op of each height and the height of s at the same place. Voids reach
// op as NaN. [math.Max] and [math.Min] are ready-made operations.
func (m *Map) Combine(s Surface, op func(own, other float64) float64) (*Map, error) {
	if err := m.Validate(); err != nil {
		return nil, err
	}
	if op == nil {
		return nil, fault.Invalidf("heightmap: the operation to combine with is nil")
	}
	out, err := Sample(s, m.Lattice())
	if err != nil {
		return nil, err
	}
	for i, other := range out.Cells {
		out.Cells[i] = narrow(op(float64(m.Cells[i]), float64(other)))
	}
	return validated(out)
}

// Resample returns the same ground on another lattice. A finer or equal spacing is
// bicubic. A coarser one averages the ground around each sample, so that small
// features cannot alias, and is void where most of that ground is.
// For plain bilinear samples, use [Sample].
func (m *Map) Resample(l Lattice) (*Map, error) {
	if err := m.Validate(); err != nil {
		return nil, err
	}
	if err := l.Validate(); err != nil {
		return nil, err
	}
	if l.Spacing <= m.Spacing {
		return Sample(Func(m.BicubicAt), l)
	}
	xs, ys := l.Axes()
	ratio := l.Spacing / m.Spacing
	across := make([]footprint, len(xs))
	for i, x := range xs {
		across[i] = newFootprint((x-m.Origin.X)/m.Spacing, ratio, m.Cols)
	}
	out := blank(l)
	for j, y := range ys {
		down := newFootprint((y-m.Origin.Y)/m.Spacing, ratio, m.Rows)
		for i := range xs {
			out.Set(i, j, m.average(across[i], down))
		}
	}
	return out, nil
}

// A footprint holds the weights, along one axis, of the samples from first on.
type footprint struct {
	first   int
	weights []float64
}

// newFootprint averages linearly interpolated ground over a width around u, both in
// spacings. Near the ends it narrows on both sides, so that a slope keeps its height.
func newFootprint(u, width float64, n int) footprint {
	last := float64(n - 1)
	u = min(max(u, 0), last)
	half := min(float64(width/2), u, last-u)
	if half < span.OnSample {
		return footprint{int(math.Round(u)), []float64{1}}
	}
	f := footprint{first: int(u - half)}
	for i := f.first; i < n && float64(i) < u+half+1; i++ {
		f.weights = append(f.weights, tentArea(u+half-float64(i))-tentArea(u-half-float64(i)))
	}
	return f
}

// tentArea returns the area to the left of t under the unit tent centred on zero.
func tentArea(t float64) float64 {
	gap := max(1-math.Abs(t), 0)
	tail := float64(gap * gap / 2)
	if t < 0 {
		return tail
	}
	return 1 - tail
}

func (m *Map) average(across, down footprint) float32 {
	var sum, known, missing float64
	for j, wy := range down.weights {
		row := m.Row(down.first + j)[across.first:]
		for i, wx := range across.weights {
			w := float64(wx * wy)
			if isVoid(row[i]) {
				missing += w
				continue
			}
			known += w
			sum += float64(w * float64(row[i]))
		}
	}
	if missing >= known {
		return void()
	}
	return float32(sum / known)
}
