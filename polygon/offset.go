package polygon

import (
	"cmp"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/option"
	"github.com/worldsmith-go/worldsmith/internal/portable"
)

// Offset moves the outline of s outward by distance, or inward if that is negative.
// Parts that meet are merged and parts that are too thin vanish, so the result is valid.
func Offset(s Set, distance float64, opts ...OffsetOption) (Set, error) {
	o, err := newOffsetter(distance, opts)
	if err != nil {
		return nil, err
	}
	if o.capChosen {
		return nil, fault.Invalidf("polygon: WithCap: a set has no ends; use OffsetPaths")
	}
	if s, err = Union(s, nil); err != nil || distance == 0 {
		return s, err
	}
	closesUp := func(r Ring) bool {
		size := r.Bounds().Size()
		return min(size.X, size.Y) <= 2*o.radius
	}
	for _, p := range s {
		if distance < 0 && closesUp(p.Outer) {
			continue
		}
		o.ring(p.Outer)
		for _, hole := range p.Holes {
			if distance < 0 || !closesUp(hole) {
				o.ring(hole)
			}
		}
	}
	return o.region()
}

// OffsetPaths returns the region that reaches distance to each side of the paths, as for roads or
// corridors twice that wide. A path that ends where it began is a loop, with a join in place of caps.
func OffsetPaths(paths []Path, distance float64, opts ...OffsetOption) (Set, error) {
	if !(distance > 0) {
		return nil, fault.Invalidf("polygon: paths cannot be offset by %v; the distance must be positive", distance)
	}
	o, err := newOffsetter(distance, opts)
	if err != nil {
		return nil, err
	}
	var e extent
	for _, p := range paths {
		e.points(p)
	}
	if e.err != nil {
		return nil, e.err
	}
	scale := gridScale(e.largest + distance)
	for _, p := range paths {
		// On the grid, no edge is too short to have a direction.
		o.path(slices.Compact(mapped(p, func(q Point) Point { return snapped(q, scale).Scale(1 / scale) })))
	}
	return o.region()
}

// An offsetter draws the raw offset curves of Chen and McMains. Their winding is that of the
// original, plus (or less) a rectangle on each edge and a wedge in each gap, so that the
// places of positive winding are the result.
type offsetter struct {
	offsetConfig
	distance, radius float64
	arcStep          float64 // the widest angle that one chord may span

	points []Point
	ends   []int // of each curve, in points
}

const (
	defaultMitreLimit = 2
	defaultSag        = 0.002 // of a chord, as a share of the radius
	leastSag          = 1e-9  // which takes 70,000 chords to a circle
	straightOn        = 1e-9  // a corner whose cosine is within this of 1 always gets a mitre
)

func newOffsetter(distance float64, opts []OffsetOption) (*offsetter, error) {
	o := &offsetter{distance: distance, radius: math.Abs(distance)}
	if err := option.Apply("polygon", &o.offsetConfig, opts); err != nil {
		return nil, err
	}
	round := o.join == RoundJoin || o.cap == RoundCap
	switch {
	case !portable.Finite(distance):
		return nil, fault.Invalidf("polygon: the offset %v is not finite", distance)
	case o.radius > maxCoordinate:
		return nil, fault.Limitf("polygon: the offset %v is beyond ±%g", distance, maxCoordinate)
	case o.mitreLimit != 0 && o.join != MitreJoin:
		return nil, fault.Invalidf("polygon: WithMitreLimit: a %v join has no mitre", o.join)
	case o.tolerance != 0 && !round:
		return nil, fault.Invalidf("polygon: WithArcTolerance needs a round join or cap")
	case o.tolerance != 0 && o.tolerance < leastSag*o.radius:
		return nil, fault.Limitf("polygon: WithArcTolerance: %v is less than %g of the offset %v", o.tolerance, leastSag, distance)
	}
	o.mitreLimit = cmp.Or(o.mitreLimit, defaultMitreLimit)
	if o.join == SquareJoin {
		o.mitreLimit = 1
	}
	if round {
		sag := defaultSag
		if o.tolerance != 0 {
			sag = min(o.tolerance/o.radius, 1)
		}
		o.arcStep = min(2*portable.Acos(1-sag), math.Pi/2)
	}
	return o, nil
}

func (o *offsetter) region() (Set, error) {
	var e extent
	if e.points(o.points); e.err != nil {
		return nil, e.err
	}
	overlay, start := newOverlay(e), 0
	for _, end := range o.ends {
		overlay.addRing(o.points[start:end], winding{outerA: 1})
		start = end
	}
	return overlay.region(windsPositively)
}

// A leg is an edge at a corner.
type leg struct {
	along  Point // a unit vector
	length float64
}

func legOf(a, b Point) leg {
	span := b.Sub(a)
	length := span.Length()
	return leg{Point{span.X / length, span.Y / length}, length}
}

// shift returns how far, and which way, the offset moves an edge that runs along a unit vector.
func (o *offsetter) shift(along Point) Point { return along.Perp().Scale(-o.distance) }

func (o *offsetter) add(points ...Point) {
	if len(o.points) <= maxPoints { // past which region refuses them
		o.points = append(o.points, points...)
	}
}

func (o *offsetter) ring(r Ring) {
	o.points = slices.Grow(o.points, len(r)+8)
	in, allTrimmed := legOf(r[len(r)-1], r[0]), true
	for i, p := range r {
		out := legOf(p, r[following(i, len(r))])
		// Trimming every corner would take away every rectangle from a place that lies in all of them.
		trimmed := o.corner(p, in, out, !allTrimmed || i < len(r)-1)
		in, allTrimmed = out, allTrimmed && trimmed
	}
	o.ends = append(o.ends, len(o.points))
}

// path draws round a path whose neighbouring points differ, and may change it.
func (o *offsetter) path(p Path) {
	last := len(p) - 1
	switch {
	case last < 0:
	case last == 0:
		o.end(p[0], Point{1, 0})
		o.end(p[0], Point{-1, 0})
		o.ends = append(o.ends, len(o.points))
	case p[0] == p[last]:
		o.ring(Ring(p[:last]))
		slices.Reverse(p)
		o.ring(Ring(p[:last]))
	default:
		for range 2 {
			in := legOf(p[0], p[1])
			for i := 1; i < last; i++ {
				out := legOf(p[i], p[i+1])
				o.corner(p[i], in, out, true)
				in = out
			}
			o.end(p[last], in.along)
			slices.Reverse(p)
		}
		o.ends = append(o.ends, len(o.points))
	}
}

// corner draws the offset of a corner at p. Where the offset edges cross, it
// trims them back to that crossing if it may and both are long enough.
func (o *offsetter) corner(p Point, in, out leg, mayTrim bool) (trimmed bool) {
	from, to := o.shift(in.along), o.shift(out.along)
	sin, cos := in.along.Cross(out.along), in.along.Dot(out.along)
	mitre := func() Point {
		sum := from.Add(to)
		return p.Add(Point{sum.X / (1 + cos), sum.Y / (1 + cos)})
	}
	reverses := cos < 0 && math.Abs(sin) < straightOn
	switch {
	case (sin > 0) != (o.distance > 0) && !reverses:
		if mayTrim && o.radius*math.Abs(sin) <= min(in.length, out.length)*min(1+cos, 1) && 1+cos > straightOn {
			o.add(mitre())
			return true
		}
		o.add(p.Add(from), p, p.Add(to))
	case 1-cos < straightOn:
		o.add(mitre())
	case o.join == RoundJoin:
		o.arc(p, from, to, portable.Atan2(math.Abs(sin), cos))
	case (1+cos)*o.mitreLimit*o.mitreLimit >= 2:
		o.add(mitre())
	default:
		run := o.radius * (o.mitreLimit - math.Sqrt(max(1+cos, 0)/2)) / math.Sqrt((1-cos)/2)
		o.add(p.Add(from).Add(in.along.Scale(run)), p.Add(to).Sub(out.along.Scale(run)))
	}
	return false
}

// end draws the cap of a path that arrives at p along a unit vector.
func (o *offsetter) end(p, along Point) {
	side := o.shift(along)
	if o.cap == RoundCap {
		o.arc(p, side, side.Scale(-1), math.Pi)
		return
	}
	if o.cap == SquareCap {
		p = p.Add(along.Scale(o.radius))
	}
	o.add(p.Add(side), p.Sub(side))
}

// arc draws from centre + from to centre + to, which are angle apart.
func (o *offsetter) arc(centre, from, to Point, angle float64) {
	chords := math.Ceil(angle / o.arcStep)
	step := Rotation(math.Copysign(angle/chords, o.distance))
	for ; chords > 0 && len(o.points) <= maxPoints; chords-- {
		o.add(centre.Add(from))
		from = step.linear(from)
	}
	o.add(centre.Add(to))
}
