package polygon

import (
	"math"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/portable"
)

// Circle returns a ring of positive area through evenly spaced points on a circle, starting due east.
func Circle(centre Point, radius float64, sides int) (Ring, error) {
	switch {
	case !portable.Finite(centre.X, centre.Y, radius) || radius <= 0 || sides < 3:
		return nil, fault.Invalidf("polygon: no circle about %v has radius %v and %d sides", centre, radius, sides)
	case sides > maxPoints:
		return nil, errTooManyPoints()
	}
	r := make(Ring, sides)
	for i := range r {
		r[i] = centre.Add(Direction(2 * math.Pi * float64(i) / float64(sides)).Scale(radius))
	}
	if err := checkSet(Set{{Outer: r}}); err != nil {
		return nil, err
	}
	return r, nil
}
