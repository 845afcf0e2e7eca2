package polygon

import (
	"math"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/queue"
)

// maxProbes bounds the search for the roomiest point.
const maxProbes = 1 << 20

// Roomiest returns a point inside s that is as far from the outline as any, to within precision,
// and that distance. It suits a label, a lamp or a spawn point. Where the centroid does as well
// as any point, as in a rectangle, it is the centroid. The set must be valid.
func Roomiest(s Set, precision float64) (centre Point, radius float64, err error) {
	if !(precision > 0) || math.IsInf(precision, 0) {
		return Point{}, 0, fault.Invalidf("polygon: Roomiest: the precision %v is not a positive length", precision)
	}
	if err := checkSet(s); err != nil {
		return Point{}, 0, err
	}
	index := newEdgeIndex(s.Rings())
	centre = s.Centroid()
	if radius = index.room(centre).radius; !(radius > 0) {
		if centre, err = interiorPoint(s); err != nil {
			return Point{}, 0, err
		}
		radius = max(index.room(centre).radius, 0)
	}
	// Branch and bound: quarter the square that may hold the most room, while that beats the best so far.
	bounds := s.Bounds()
	noise := float64(0x1p-46 * max(bounds.Min.Length(), bounds.Max.Length()))
	var squares queue.Min[square] // by the most room that each may hold, negated
	squares.Push(square{bounds.Centre(), max(bounds.Size().X, bounds.Size().Y) / 2}, math.Inf(-1))
	for probes := 0; squares.Len() > 0; probes += 4 {
		next, priority := squares.Pop()
		if -priority <= radius+precision+noise {
			break
		}
		if probes > maxProbes {
			return Point{}, 0, fault.Limitf("polygon: Roomiest: a precision of %v takes more than %d probes", precision, maxProbes)
		}
		for _, p := range squareCorners(next.centre, next.half/2) {
			here := index.room(p)
			if here.radius > radius+noise {
				centre, radius = p, here.radius
			}
			if promise := index.mostRoom(p, next.half/2, here); promise > radius+precision {
				squares.Push(square{p, next.half / 2}, -promise)
			}
		}
	}
	return centre, radius, nil
}

// A square reaches half its side from its centre along each axis.
type square struct {
	centre Point
	half   float64
}

// interiorPoint returns the middle of the largest triangle of s.
func interiorPoint(s Set) (Point, error) {
	points, triangles, err := Triangulate(s)
	if err != nil {
		return Point{}, err
	}
	if len(triangles) == 0 {
		return Point{}, fault.Invalidf("polygon: Roomiest: the set is empty")
	}
	var best Point
	largest := -1.0
	for _, t := range triangles {
		if r := (Ring{points[t[0]], points[t[1]], points[t[2]]}); r.Area() > largest {
			best, largest = mean(r), r.Area()
		}
	}
	return best, nil
}

// A room is the distance from a point to the nearest wall, negative outside.
type room struct {
	radius float64
	wall   Segment
}

func (x edgeIndex) room(p Point) room {
	wall := x.nearestEdge(p)
	if x.contains(p) {
		return room{wall.Distance(p), wall}
	}
	return room{-wall.Distance(p), wall}
}

// mostRoom bounds the room in the square about p. The mean distance to two walls is convex,
// so it peaks at a corner; that settles a corridor without cutting up its whole middle line.
func (x edgeIndex) mostRoom(p Point, half float64, here room) float64 {
	reach := float64(half * math.Sqrt2)
	if here.radius <= 0 {
		return here.radius + reach
	}
	facing := x.nearestEdge(p.Add(p.Sub(here.wall.Nearest(p)).Unit().Scale(reach)))
	most := 0.0
	for _, corner := range squareCorners(p, half) {
		most = max(most, (here.wall.Distance(corner)+facing.Distance(corner))/2)
	}
	return min(most, here.radius+reach)
}

func squareCorners(centre Point, half float64) [4]Point {
	rising, falling := Point{1, 1}.Scale(half), Point{1, -1}.Scale(half)
	return [4]Point{centre.Sub(rising), centre.Add(falling), centre.Add(rising), centre.Sub(falling)}
}
