package polygon

import (
	"math"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/portable"
)

const (
	// maxCoordinate keeps the fourth power of a length finite.
	maxCoordinate = 1e50
	// maxPoints bounds the points of one call, with those it adds where edges cross.
	maxPoints = 1 << 24
)

// An extent sums up the points that a call was given, and checks them against the limits.
type extent struct {
	largest float64 // the largest magnitude of a coordinate
	count   int
	err     error
}

func (e *extent) points(points []Point) {
	if e.count += len(points); e.count > maxPoints {
		e.count, e.err = maxPoints, errTooManyPoints()
		return
	}
	for _, p := range points {
		x, y := math.Abs(p.X), math.Abs(p.Y)
		switch {
		case x <= e.largest && y <= e.largest:
		case x <= maxCoordinate && y <= maxCoordinate:
			e.largest = max(e.largest, x, y)
		case e.err != nil:
		case portable.Finite(x, y):
			e.err = fault.Limitf("polygon: point %v is beyond ±%g", p, maxCoordinate)
		default:
			e.err = fault.Invalidf("polygon: point %v is not finite", p)
		}
	}
}

func (e *extent) set(s Set) {
	for _, p := range s {
		e.points(p.Outer)
		for _, hole := range p.Holes {
			e.points(hole)
		}
	}
}

// checkSet returns an error if a point of s is not finite, or s is past a limit.
func checkSet(s Set) error {
	var e extent
	e.set(s)
	return e.err
}

func errTooManyPoints() error {
	return fault.Limitf("polygon: more than %d points, counting those where edges cross", maxPoints)
}
