package roof

import (
	"cmp"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// A site is a roof's specification and outline, moved so that origin is at zero.
type site struct {
	Spec
	origin polygon.Point
	walls  polygon.Polygon
}

const (
	wobble      = 0.05  // metres by which a wall may stray before the roof follows it
	mostCorners = 400   // beyond which the roof follows the walls less closely
	clearance   = 0.002 // metres by which the surface at least passes the walls
)

func newSite(outline polygon.Polygon, spec Spec, origin polygon.Point, hair float64) (*site, error) {
	walls, err := whole(polygon.Offset(polygon.Set{outline.Transform(polygon.Translation(origin.Scale(-1)))}, hair))
	return &site{spec, origin, walls}, err
}

// whole returns the polygon of a set that should have just one.
func whole(s polygon.Set, err error) (polygon.Polygon, error) {
	if err != nil || len(s) != 1 {
		return polygon.Polygon{}, cmp.Or(err, fault.GaveUpf("the outline falls into %d parts", len(s)))
	}
	return s[0], nil
}

// extents returns the area over which the surface must reach, and the part of that which the roof covers.
func (s *site) extents() (reach, covered polygon.Polygon, err error) {
	plain, stray := s.plainWalls()
	if reach, err = whole(polygon.Offset(polygon.Set{plain}, max(s.Eaves, stray+clearance))); err != nil {
		return reach, covered, err
	}
	if s.Eaves < stray+clearance {
		covered, err = whole(polygon.Offset(polygon.Set{s.walls}, s.Eaves))
	} else {
		covered = reach
	}
	if err != nil || s.Eaves == 0 || len(s.PartyWalls) == 0 {
		return reach, covered, err
	}
	left, err := polygon.Difference(polygon.Set{covered}, s.neighbours())
	if err == nil {
		left, err = polygon.Union(left, polygon.Set{s.walls})
	}
	if err != nil || len(left) == 0 {
		return reach, s.walls, err
	}
	// Scraps of eaves that no longer touch the walls are dropped.
	return reach, slices.MaxFunc(left, func(p, q polygon.Polygon) int { return cmp.Compare(p.Area(), q.Area()) }), nil
}

// plainWalls returns the walls without their slight bends, and how far the true walls stick out from those.
func (s *site) plainWalls() (plain polygon.Polygon, stray float64) {
	plain = s.walls
	for tolerance := min(wobble, s.walls.Area()/s.walls.Perimeter()/10); tolerance < 100*wobble; tolerance *= 2 {
		simpler, err := whole(polygon.Simplify(polygon.Set{s.walls}, tolerance))
		if err != nil {
			break
		}
		if plain = simpler; len(corners(plain)) <= mostCorners {
			break
		}
	}
	for _, p := range corners(s.walls) {
		stray = max(stray, plain.SignedDistance(p))
	}
	return plain, stray
}

func corners(p polygon.Polygon) []polygon.Point {
	if len(p.Holes) == 0 {
		return p.Outer
	}
	return slices.Concat(p.Rings()...)
}

// neighbours returns a strip in front of each party wall, which the eaves must stay out of.
func (s *site) neighbours() (strips polygon.Set) {
	const (
		near    = 0.25  // metres from the outline within which a party wall counts as on it
		overlap = 0.005 // metres by which a strip enters the walls, so that it leaves no sliver
		sharp   = 0.4   // the sine of the least turn that makes a corner
	)
	depth := float64(2.1 * s.Eaves) // past the longest mitre
	for _, r := range s.walls.Rings() {
		for i, a := range r {
			b := r[(i+1)%len(r)]
			along, length := b.Sub(a).Unit(), a.Distance(b)
			wall := polygon.Affine{X: along, Y: along.Perp(), Origin: a}
			toWall, _ := wall.Then(polygon.Translation(s.origin)).Inverse()
			for _, party := range s.PartyWalls {
				for j := 1; j < len(party); j++ {
					p, q := toWall.Apply(party[j-1]), toWall.Apply(party[j])
					from, to := max(min(p.X, q.X), 0), min(max(p.X, q.X), length)
					aside := func(x float64) float64 { return math.Abs(p.Lerp(q, (x-p.X)/(q.X-p.X)).Y) }
					if to-from < min(near, length/2) || math.Abs(p.Y-q.Y) > sharp*math.Abs(p.X-q.X) || max(aside(from), aside(to)) > near {
						continue
					}
					// At a corner, the eaves of the next wall stop in line with the party wall.
					if from < near {
						from = -reachPast(a.Sub(r[(i+len(r)-1)%len(r)]).Unit().Cross(along) > sharp, depth, overlap)
					}
					if to > length-near {
						to = length + reachPast(along.Cross(r[(i+2)%len(r)].Sub(b).Unit()) > sharp, depth, overlap)
					}
					strip := polygon.Rect{Min: polygon.Point{X: from, Y: -depth}, Max: polygon.Point{X: to, Y: overlap}}
					strips = append(strips, polygon.Polygon{Outer: strip.Ring().Transform(wall)})
				}
			}
		}
	}
	return strips
}

// reachPast returns how far a strip runs past the end of its wall: at a slight bend, just enough to meet the next.
func reachPast(corner bool, depth, overlap float64) float64 {
	if corner {
		return depth
	}
	return float64(depth/4) + overlap
}

// A bearing is the way a roof lies on its outline.
type bearing struct {
	ridge, facing polygon.Point // unit vectors; facing is ridge.Perp()
	boxy          bool          // the outline nearly fills a rectangle
	turned        bool          // the ridge was told to leave the long side
}

func (s *site) bearing(reach polygon.Polygon) bearing {
	const (
		boxyShare      = 0.85
		lightWellShare = 0.03
		nearlyOne      = 0.92 // the cosine of 23°, which covers the rounding to a point of the compass
	)
	box := polygon.SmallestRectangle(reach.Outer)
	b := bearing{ridge: box.Axis, boxy: reach.Area() >= boxyShare*box.Length*box.Width}
	if !b.boxy { // the smallest rectangle of an L may lie askew to all its walls
		longest := 0.0
		for p, q := range reach.Outer.Edges() {
			if p.Distance(q) > longest {
				longest, b.ridge = p.Distance(q), q.Sub(p).Unit()
			}
		}
		if size := b.bounds(reach).Size(); size.Y > size.X {
			b.ridge = b.ridge.Perp()
		}
	}
	// A courtyard has slopes all round, and so has an apse; a light well is just cut out.
	rounded := len(reach.Outer) > 10 && reach.Area() > (1-lightWellShare)*polygon.ConvexHull(reach.Outer).Area()
	b.boxy = b.boxy && !rounded && reach.Area() > (1-lightWellShare)*reach.Outer.Area()
	long := b.ridge
	if wanted := s.Direction.Unit().Perp().Scale(-1); wanted != (polygon.Point{}) {
		b.ridge = wanted
		for _, axis := range [...]polygon.Point{long, long.Perp(), long.Scale(-1), long.Perp().Scale(-1)} {
			if axis.Dot(wanted) > nearlyOne {
				b.ridge = axis
			}
		}
	} else if s.Across {
		b.ridge = long.Perp()
	}
	b.facing, b.turned = b.ridge.Perp(), math.Abs(b.ridge.Dot(long)) < nearlyOne
	return b
}

// frame maps X along the ridge and Y down the main slope.
func (b bearing) frame() polygon.Affine { return polygon.Affine{X: b.ridge, Y: b.ridge.Perp()} }

// bounds returns those of p in the frame.
func (b bearing) bounds(p polygon.Polygon) polygon.Rect {
	back, _ := b.frame().Inverse()
	return p.Outer.Transform(back).Bounds()
}
