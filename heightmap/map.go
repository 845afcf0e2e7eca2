package heightmap

import (
	"math"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// A Map holds heights in metres on a lattice. NaN marks a void: a sample with no data.
type Map struct {
	grid.Grid[float32]
	Origin  polygon.Point
	Spacing float64
}

// New returns level ground at height zero.
func New(l Lattice) (*Map, error) {
	if err := l.Validate(); err != nil {
		return nil, err
	}
	return blank(l), nil
}

// blank is [New] for a lattice known to be valid.
func blank(l Lattice) *Map {
	return &Map{Grid: grid.New[float32](l.Cols, l.Rows), Origin: l.Origin, Spacing: l.Spacing}
}

// Lattice returns where the samples lie.
func (m *Map) Lattice() Lattice {
	return Lattice{Origin: m.Origin, Spacing: m.Spacing, Cols: m.Cols, Rows: m.Rows}
}

// Bounds returns the rectangle, in metres, from the first sample to the last.
// For the rectangle of sample indices, use m.Grid.Bounds.
func (m *Map) Bounds() polygon.Rect { return m.Lattice().Bounds() }

// Clone returns a copy with samples of its own.
func (m *Map) Clone() *Map {
	return &Map{Grid: m.Grid.Clone(), Origin: m.Origin, Spacing: m.Spacing}
}

// Range returns the lowest and highest heights, or NaN twice if there are only voids.
func (m *Map) Range() (lowest, highest float64) {
	lo, hi := float32(math.Inf(1)), float32(math.Inf(-1))
	for _, h := range m.Cells {
		if h < lo {
			lo = h
		}
		if h > hi {
			hi = h
		}
	}
	if lo > hi {
		return math.NaN(), math.NaN()
	}
	return float64(lo), float64(hi)
}

// Voids returns how many samples have no data.
func (m *Map) Voids() int {
	count := 0
	for _, h := range m.Cells {
		if isVoid(h) {
			count++
		}
	}
	return count
}

// Validate reports a nil map, an invalid lattice, a wrong number of samples or an
// infinite height. Voids are valid.
func (m *Map) Validate() error {
	if err := m.checkShape(); err != nil {
		return err
	}
	for i, h := range m.Cells {
		if h > math.MaxFloat32 || h < -math.MaxFloat32 {
			return fault.Invalidf("heightmap: sample (%d, %d) is infinite", i%m.Cols, i/m.Cols)
		}
	}
	return nil
}

// checkShape is the part of [Map.Validate] that takes constant time.
func (m *Map) checkShape() error {
	if m == nil {
		return fault.Invalidf("heightmap: the map is nil")
	}
	if err := m.Lattice().Validate(); err != nil {
		return err
	}
	if len(m.Cells) != m.Cols*m.Rows {
		return fault.Invalidf("heightmap: a map of %d×%d holds %d samples", m.Cols, m.Rows, len(m.Cells))
	}
	return nil
}

// void returns the height of a sample with no data, in the same bits on every processor.
func void() float32 { return math.Float32frombits(0x7fc00000) }

func isVoid(h float32) bool { return math.IsNaN(float64(h)) }

// narrow rounds a height for storing. Arithmetic leaves the bits of a NaN to the processor.
func narrow(h float64) float32 {
	if math.IsNaN(h) {
		return void()
	}
	return float32(h)
}
