package heightmap

import "github.com/worldsmith-go/worldsmith/internal/fault"

// A Surface has a height at every point of the plane, or NaN where it has no data.
// Other packages call it from many goroutines at once.
type Surface interface {
	HeightAt(x, y float64) float64
}

// A Func is a function used as a [Surface].
type Func func(x, y float64) float64

// HeightAt returns f(x, y).
func (f Func) HeightAt(x, y float64) float64 { return f(x, y) }

// Sample returns the heights of s at the points of l, which it asks for in order from
// one goroutine. NaN becomes a void; a height too large for a float32 is an error.
func Sample(s Surface, l Lattice) (*Map, error) {
	if err := checkSurface(s); err != nil {
		return nil, err
	}
	m, err := New(l)
	if err != nil {
		return nil, err
	}
	xs, ys := l.Axes()
	for j, y := range ys {
		row := m.Row(j)
		for i, x := range xs {
			row[i] = narrow(s.HeightAt(x, y))
		}
	}
	return validated(m)
}

// validated returns a computed map unless one of its heights overflowed.
func validated(m *Map) (*Map, error) {
	if err := m.Validate(); err != nil {
		return nil, err
	}
	return m, nil
}

// checkSurface catches the surfaces of this package that would panic.
func checkSurface(s Surface) error {
	switch s := s.(type) {
	case *Map:
		return s.checkShape()
	case Func:
		if s != nil {
			return nil
		}
	case nil:
	default:
		return nil
	}
	return fault.Invalidf("heightmap: the surface is nil")
}
