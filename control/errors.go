package control

import (
	"math"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// The kinds of error that this package returns, for [errors.Is].
var (
	ErrInvalid = fault.ErrInvalid // an argument breaks its contract, or a surface has no height where one is needed
	ErrLimit   = fault.ErrLimit   // there are too many spot heights
)

// maxMetres bounds every length, height and coordinate given here, so that their squares are finite.
const maxMetres = 1e15

func inRange(values ...float64) bool {
	for _, v := range values {
		if !(math.Abs(v) <= maxMetres) {
			return false
		}
	}
	return true
}

// In the checks below, what names an argument, as in "Crater's radius".

func checkHeight(what string, metres float64) error {
	if !inRange(metres) {
		return fault.Invalidf("control: %s of %g m is not within ±%g", what, metres, maxMetres)
	}
	return nil
}

func checkLength(what string, metres float64) error {
	if metres < 0 {
		return fault.Invalidf("control: %s of %g m is negative", what, metres)
	}
	return checkHeight(what, metres)
}

func checkPositive(what string, metres float64) error {
	if metres == 0 {
		return fault.Invalidf("control: %s is zero", what)
	}
	return checkLength(what, metres)
}

func checkPoints(what string, points ...polygon.Point) error {
	if len(points) == 0 {
		return fault.Invalidf("control: %s has no points", what)
	}
	for _, p := range points {
		if !inRange(p.X, p.Y) {
			return fault.Invalidf("control: %s has the point (%g, %g), which is not within ±%g m", what, p.X, p.Y, maxMetres)
		}
	}
	return nil
}

func checkSurface(what string, s heightmap.Surface) error {
	if f, isFunc := s.(heightmap.Func); s == nil || isFunc && f == nil {
		return fault.Invalidf("control: %s is nil", what)
	}
	if m, isMap := s.(*heightmap.Map); isMap {
		if err := m.Validate(); err != nil {
			return fault.Invalidf("control: %s: %w", what, err)
		}
	}
	return nil
}

// read returns the height of s at p, which must be a number.
func read(what string, s heightmap.Surface, p polygon.Point) (float64, error) {
	h := s.HeightAt(p.X, p.Y)
	if !(math.Abs(h) <= math.MaxFloat32) {
		return 0, fault.Invalidf("control: %s is %g at (%g, %g)", what, h, p.X, p.Y)
	}
	return h, nil
}
