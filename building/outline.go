package building

import (
	"math/rand/v2"

	"github.com/worldsmith-go/worldsmith/internal/enum"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/random"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// A Shape is a family of outlines.
type Shape int

// The values of [Shape].
const (
	Rectangle Shape = iota
	LShape
	TShape
	UShape
	Courtyard
	RandomShape // a rectangle with some corners notched or cut off
)

var shapeNames = enum.New[Shape]("building", "shape", "rectangle", "l", "t", "u", "courtyard", "random")

// String returns the name that UnmarshalText reads.
func (s Shape) String() string { return shapeNames.String(s) }

// MarshalText returns the name.
func (s Shape) MarshalText() ([]byte, error) { return shapeNames.Marshal(s) }

// UnmarshalText reads a name, in any letter case.
func (s *Shape) UnmarshalText(text []byte) error { return shapeNames.Unmarshal(s, text) }

// Outline draws an outline of some shape that spans from the origin to (width,
// depth). Chance sets the proportions of its wings. [polygon.Polygon.Transform]
// turns and moves it.
func Outline(rng *rand.Rand, shape Shape, width, depth float64) (polygon.Polygon, error) {
	if rng == nil {
		return polygon.Polygon{}, fault.Invalidf("building: rng is nil")
	}
	chance := random.From(rng).Stream()
	if err := firstError(known(shape), within("the width", width, 1, maxExtent), within("the depth", depth, 1, maxExtent)); err != nil {
		return polygon.Polygon{}, err
	}
	// A wing is a share of the whole, but no deeper than daylight reaches from both sides.
	wing := func(side, lo, hi float64) float64 { return min(side*chance.Range(lo, hi), chance.Range(12, 14)) }
	ring := func(xy ...float64) polygon.Ring {
		r := make(polygon.Ring, len(xy)/2)
		for i := range r {
			r[i] = polygon.Point{X: xy[2*i], Y: xy[2*i+1]}
		}
		return r
	}
	p := polygon.Polygon{Outer: ring(0, 0, width, 0, width, depth, 0, depth)}
	switch shape {
	case LShape:
		x, y := wing(width, 0.5, 0.62), wing(depth, 0.5, 0.62)
		p.Outer = ring(0, 0, width, 0, width, y, x, y, x, depth, 0, depth)
	case TShape:
		x, y := float64((width-wing(width, 0.4, 0.5))/2), wing(depth, 0.5, 0.62)
		p.Outer = ring(0, 0, width, 0, width, y, width-x, y, width-x, depth, x, depth, x, y, 0, y)
	case UShape:
		x, y := wing(width, 0.32, 0.38), wing(depth, 0.5, 0.62)
		p.Outer = ring(0, 0, width, 0, width, depth, width-x, depth, width-x, y, x, y, x, depth, 0, depth)
	case Courtyard:
		x, y := wing(width, 0.31, 0.36), wing(depth, 0.31, 0.36)
		p.Holes = []polygon.Ring{ring(x, y, x, depth-y, width-x, depth-y, width-x, y)}
	case RandomShape:
		p.Outer = roughen(p.Outer, chance)
	case Rectangle:
	}
	return p, nil
}

// roughen notches or cuts off some corners of a rectangle. At least one is
// changed, and each side keeps a stretch of its own.
func roughen(corners polygon.Ring, chance *random.Stream) polygon.Ring {
	var ring polygon.Ring
	sure := chance.IntN(len(corners))
	for i, corner := range corners {
		if i != sure && chance.Chance(0.45) {
			ring = append(ring, corner)
			continue
		}
		back := corners[(i+3)%4].Sub(corner).Scale(chance.Range(0.15, 0.33))
		on := corners[(i+1)%4].Sub(corner).Scale(chance.Range(0.15, 0.33))
		if ring = append(ring, corner.Add(back)); chance.Chance(0.7) {
			ring = append(ring, corner.Add(back).Add(on))
		}
		ring = append(ring, corner.Add(on))
	}
	return ring
}
