package heightmap

import (
	"math"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// MaxSamples is the size of the largest map: a gibibyte of heights.
const MaxSamples = 16385 * 16385

const (
	// Spacings outside this range, in metres, would let squares overflow or vanish.
	minSpacing, maxSpacing = 1e-9, 1e12

	// maxSteps is how many spacings a sample may lie from (0, 0). Beyond it a
	// float64 has too few bits left to place a point inside a cell.
	maxSteps = 1 << 50
)

// A Lattice says where samples lie: sample (x, y) is at Origin + (x, y)·Spacing.
type Lattice struct {
	Origin     polygon.Point
	Spacing    float64
	Cols, Rows int
}

// Cover returns the smallest lattice that reaches every side of r with its
// samples at whole multiples of spacing, as endless generators need them.
func Cover(r polygon.Rect, spacing float64) (Lattice, error) {
	if err := checkSpacing(spacing); err != nil {
		return Lattice{}, err
	}
	if !(r.Min.X <= r.Max.X && r.Min.Y <= r.Max.Y) {
		return Lattice{}, fault.Invalidf("heightmap: the rectangle from %v to %v is empty", r.Min, r.Max)
	}
	x, y := math.Floor(r.Min.X/spacing), math.Floor(r.Min.Y/spacing)
	cols, rows := math.Ceil(r.Max.X/spacing)-x+1, math.Ceil(r.Max.Y/spacing)-y+1
	if !(cols*rows <= MaxSamples) {
		return Lattice{}, fault.Limitf("heightmap: %.10g×%.10g samples are more than the limit of %d", cols, rows, MaxSamples)
	}
	l := Lattice{polygon.Point{X: x, Y: y}.Scale(spacing), spacing, int(cols), int(rows)}
	if err := l.Validate(); err != nil {
		return Lattice{}, err
	}
	return l, nil
}

// Validate reports why no map can lie on l: it needs at least one sample and at
// most [MaxSamples], a positive spacing and a finite origin.
func (l Lattice) Validate() error {
	if l.Cols < 1 || l.Rows < 1 {
		return fault.Invalidf("heightmap: a lattice of %d×%d samples is empty", l.Cols, l.Rows)
	}
	if l.Cols > MaxSamples/l.Rows {
		return fault.Limitf("heightmap: %d×%d samples are more than the limit of %d", l.Cols, l.Rows, MaxSamples)
	}
	if err := checkSpacing(l.Spacing); err != nil {
		return err
	}
	far := math.Max(math.Abs(l.Origin.X), math.Abs(l.Origin.Y))
	if math.IsNaN(far) || math.IsInf(far, 0) {
		return fault.Invalidf("heightmap: origin %v is not finite", l.Origin)
	}
	if far/l.Spacing > maxSteps {
		return fault.Limitf("heightmap: origin %v is too far out to tell samples %g m apart", l.Origin, l.Spacing)
	}
	return nil
}

func checkSpacing(spacing float64) error {
	if !(spacing >= minSpacing && spacing <= maxSpacing) {
		return fault.Invalidf("heightmap: spacing %g m is not between %g and %g", spacing, minSpacing, maxSpacing)
	}
	return nil
}

// Point returns the position of sample (x, y). Lattices of one spacing whose
// origins are multiples of it give the same bits for a sample that they share.
func (l Lattice) Point(x, y int) polygon.Point {
	return polygon.Point{X: newAxis(l.Origin.X, l.Spacing).at(x), Y: newAxis(l.Origin.Y, l.Spacing).at(y)}
}

// Axes returns the X of every column and the Y of every row of a valid lattice,
// as [Lattice.Point] gives them.
func (l Lattice) Axes() (xs, ys []float64) {
	return newAxis(l.Origin.X, l.Spacing).first(l.Cols), newAxis(l.Origin.Y, l.Spacing).first(l.Rows)
}

// Bounds returns the rectangle from the first sample to the last.
func (l Lattice) Bounds() polygon.Rect {
	return polygon.Rect{Min: l.Point(0, 0), Max: l.Point(l.Cols-1, l.Rows-1)}
}

// An axis places sample i at offset + (start + i)·spacing.
type axis struct{ offset, start, spacing float64 }

// newAxis counts from zero if origin is a multiple of spacing but for rounding.
func newAxis(origin, spacing float64) axis {
	start := math.Round(origin / spacing)
	if math.Abs(float64(start*spacing)-origin) <= math.Abs(origin)*0x1p-51 {
		return axis{0, start, spacing}
	}
	return axis{origin, 0, spacing}
}

func (a axis) at(i int) float64 { return a.offset + float64((a.start+float64(i))*a.spacing) }

func (a axis) first(n int) []float64 {
	positions := make([]float64, n)
	for i := range positions {
		positions[i] = a.at(i)
	}
	return positions
}
