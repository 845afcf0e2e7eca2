package heightmap

import (
	"math"

	"github.com/worldsmith-go/worldsmith/polygon"
)

// GradientAt returns the rise per metre eastward and southward at (x, y): the central
// differences of the samples around it, interpolated, so it varies without jumps.
// Outside the map it is that of the nearest edge, and on a void it is NaN.
func (m *Map) GradientAt(x, y float64) polygon.Point {
	sx, sy, ok := m.locate(x, y)
	if !ok {
		return polygon.Point{X: math.NaN(), Y: math.NaN()}
	}
	north := m.gradient(sx.Lo, sy.Lo).Lerp(m.gradient(sx.Hi, sy.Lo), sx.T)
	south := m.gradient(sx.Lo, sy.Hi).Lerp(m.gradient(sx.Hi, sy.Hi), sx.T)
	return north.Lerp(south, sy.T)
}

// SlopeAt returns the steepness at (x, y) as rise over run: 0 is level and 1 is 45°.
func (m *Map) SlopeAt(x, y float64) float64 { return m.GradientAt(x, y).Length() }

// NormalAt returns the upward unit normal at (x, y) as (east, up, south).
// It converts to a mesh.Vec3.
func (m *Map) NormalAt(x, y float64) [3]float64 { return normal(m.GradientAt(x, y)) }

func normal(gradient polygon.Point) [3]float64 {
	length := math.Sqrt(1 + gradient.Dot(gradient))
	return [3]float64{-gradient.X / length, 1 / length, -gradient.Y / length}
}

// gradient returns the gradient at sample (x, y).
func (m *Map) gradient(x, y int) polygon.Point {
	here := m.sample(x, y)
	return polygon.Point{
		X: difference(m.sample(x-1, y), here, m.sample(x+1, y)) / m.Spacing,
		Y: difference(m.sample(x, y-1), here, m.sample(x, y+1)) / m.Spacing,
	}
}

// difference returns the rise per step at here, one-sided beside a missing neighbour.
func difference(before, here, after float64) float64 {
	switch {
	case math.IsNaN(here):
		return here
	case math.IsNaN(before) && math.IsNaN(after):
		return 0
	case math.IsNaN(before):
		return after - here
	case math.IsNaN(after):
		return here - before
	}
	return float64((after - before) / 2)
}
