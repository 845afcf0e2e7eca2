package roof

import (
	"cmp"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/building/internal/skeleton"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// A plane is a linear function of position. On a roof it gives the depth: how far in from the eaves a point is.
type plane struct {
	gradient polygon.Point
	offset   float64
}

func planeThrough(p, gradient polygon.Point, value float64) plane {
	return plane{gradient, value - gradient.Dot(p)}
}

func (f plane) at(p polygon.Point) float64 { return f.gradient.Dot(p) + f.offset }

func (f plane) minus(g plane) plane { return plane{f.gradient.Sub(g.gradient), f.offset - g.offset} }

// A facet is a flat part of a surface. Its ring has positive area.
type facet struct {
	ring polygon.Ring
	plane
}

// A surface is a depth that is continuous over facets which do not overlap.
type surface []facet

// run returns the greatest depth.
func (s surface) run() (run float64) {
	for _, f := range s {
		for _, p := range f.ring {
			run = max(run, f.at(p))
		}
	}
	return run
}

// surface returns the facets of the site's shape over reach.
func (s *site) surface(reach polygon.Polygon) (surface, error) {
	if s.Shape == Pyramidal || s.Shape == Dome {
		return pyramid(reach), nil
	}
	b := s.bearing(reach)
	switch s.Shape {
	case Skillion:
		box := b.bounds(reach)
		return surface{{box.Ring().Transform(b.frame()), planeThrough(b.frame().Apply(box.Max), b.facing.Scale(-1), 0)}}, nil
	case Hipped, Mansard:
		return hipped(reach, b, b.turned || b.boxy && s.Direction != polygon.Point{})
	}
	if !b.boxy && !b.turned {
		if wings, ok := gabledWings(reach, s.Shape == HalfHipped); ok {
			return wings, nil
		}
	}
	return oneRidge(reach, b, s.Shape == HalfHipped), nil
}

// hipped returns the faces of the straight skeleton. To steer the ridge, it finds them
// on an outline that is stretched until the ridge's side is the long one.
func hipped(reach polygon.Polygon, b bearing, steer bool) (surface, error) {
	const leastAspect = 1.5
	size := b.bounds(reach).Size()
	if !steer || size.X >= leastAspect*size.Y {
		faces, err := skeleton.Faces(reach)
		return facetsOf(faces), err
	}
	toFrame, _ := b.frame().Inverse()
	stretch := toFrame.Then(polygon.Scaling(leastAspect*size.Y/size.X, 1))
	back, _ := stretch.Inverse()
	faces, err := skeleton.Faces(reach.Transform(stretch))
	facets := facetsOf(faces)
	for i, f := range facets {
		gradient := polygon.Point{X: f.gradient.Dot(stretch.X), Y: f.gradient.Dot(stretch.Y)}
		facets[i] = facet{f.ring.Transform(back), plane{gradient, f.offset}}
	}
	return facets, err
}

func facetsOf(faces []skeleton.Face) surface {
	facets := make(surface, len(faces))
	for i, f := range faces {
		facets[i] = facet{f.Ring, plane{f.Inward, -f.Offset}}
	}
	return facets
}

// pyramid returns triangles from the outline to its centroid, or from
// its convex hull if the centroid does not have a good view of every wall.
func pyramid(reach polygon.Polygon) surface {
	base := reach.Outer
	apex := base.Centroid()
	nearest, farthest := wallDistances(base, apex)
	if nearest < farthest/4 {
		base = polygon.ConvexHull(base)
		apex = base.Centroid()
		nearest, _ = wallDistances(base, apex)
	}
	facets := make(surface, 0, len(base))
	for a, b := range base.Edges() {
		inward := b.Sub(a).Unit().Perp()
		facets = append(facets, facet{polygon.Ring{a, b, apex}, planeThrough(a, inward.Scale(nearest/inward.Dot(apex.Sub(a))), 0)})
	}
	return facets
}

// wallDistances returns how far p is inside the lines of the edges of r, at the least and at the most.
func wallDistances(r polygon.Ring, p polygon.Point) (least, most float64) {
	least = math.Inf(1)
	for a, b := range r.Edges() {
		distance := b.Sub(a).Unit().Cross(p.Sub(a))
		least, most = min(least, distance), max(most, distance)
	}
	return least, most
}

// clipped returns the part of r where f is not positive.
func clipped(r polygon.Ring, f plane) (part polygon.Ring) {
	for a, b := range r.Edges() {
		from, to := f.at(a), f.at(b)
		if from <= 0 {
			part = append(part, a)
		}
		if (from <= 0) != (to <= 0) {
			part = append(part, a.Lerp(b, from/(from-to)))
		}
	}
	return part
}

// creases returns the outlines of the facets, and the lines across them at the given depths.
func (s surface) creases(depths []float64) []polygon.Path {
	lines := make([]polygon.Path, 0, len(s)*(1+len(depths)))
	for _, f := range s {
		if len(f.ring) > 0 {
			lines = append(lines, append(slices.Clip(polygon.Path(f.ring)), f.ring[0]))
		}
	}
	if len(depths) == 0 {
		return lines
	}
	// Facets that meet must agree to the bit on where a line passes from one to the other.
	depthOf := map[polygon.Point]float64{}
	for _, f := range s {
		for _, p := range f.ring {
			depthOf[p] = f.at(p)
		}
	}
	for _, f := range s {
		for _, depth := range depths {
			var ends polygon.Path
			for a, b := range f.ring.Edges() {
				if depthOf[a] > depthOf[b] {
					a, b = b, a
				}
				if low, high := depthOf[a], depthOf[b]; low <= depth && depth < high {
					ends = append(ends, a.Lerp(b, (depth-low)/(high-low)))
				}
			}
			slices.SortStableFunc(ends, func(p, q polygon.Point) int { return cmp.Compare(f.gradient.Cross(p), f.gradient.Cross(q)) })
			lines = slices.AppendSeq(lines, slices.Chunk(ends, 2))
		}
	}
	return lines
}

// planeAt returns that of the facet in which p lies, or else of the nearest.
// The bounds of the facets are given.
func (s surface) planeAt(p polygon.Point, bounds []polygon.Rect) plane {
	for i, f := range s {
		if bounds[i].Contains(p) && f.ring.Contains(p) {
			return f.plane
		}
	}
	best, least := s[0].plane, math.Inf(1)
	for _, f := range s {
		if _, distance := f.ring.Nearest(p); distance < least {
			best, least = f.plane, distance
		}
	}
	return best
}
