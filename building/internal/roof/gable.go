package roof

import (
	"cmp"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/building/internal/skeleton"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// halfHipStart is the share of a gable's height at which a half hip starts.
const halfHipStart = 0.55

// oneRidge returns two slopes over the rectangle around reach. The walls cut the gables out of them.
func oneRidge(reach polygon.Polygon, b bearing, halfHips bool) surface {
	frame, box := b.frame(), b.bounds(reach)
	box.Min.X, box.Max.X = box.Min.X-1, box.Max.X+1
	back, front := box, box
	back.Max.Y, front.Min.Y = box.Centre().Y, box.Centre().Y
	s := surface{
		{back.Ring().Transform(frame), planeThrough(frame.Apply(box.Min), b.facing, 0)},
		{front.Ring().Transform(frame), planeThrough(frame.Apply(box.Max), b.facing.Scale(-1), 0)},
	}
	if !halfHips {
		return s
	}
	ridge := polygon.Segment{A: frame.Apply(front.Min), B: frame.Apply(back.Max)}
	run := box.Size().Y / 2
	// Each hip takes no more than a third of the ridge.
	steepness := max(1, 3*(1-halfHipStart)*run/(box.Size().X-2))
	var hips [2]plane
	for i, end := range [2]polygon.Point{ridge.A, ridge.B} {
		hips[i] = plane{gableWall(reach.Outer, ridge, end).Scale(steepness), 0}.above(reach.Outer, halfHipStart*run)
	}
	for i, hip := range hips {
		s = append(s, facet{clipped(box.Ring().Transform(frame), hip.minus(hips[1-i])), hip})
		s.fitHip(len(s)-1, 0, 1)
	}
	return s
}

// gableWall returns the inward normal of the wall at one end of a ridge, or the
// ridge's own direction if that wall is far from square or other walls stand beyond it.
func gableWall(outline polygon.Ring, ridge polygon.Segment, end polygon.Point) polygon.Point {
	const leastCosine, beyond = 0.8, 0.3
	along := ridge.A.Lerp(ridge.B, 0.5).Sub(end).Unit()
	for a, b := range outline.Edges() {
		wall := planeThrough(a, b.Sub(a).Unit().Perp(), 0)
		if _, hit := ridge.Intersection(polygon.Segment{A: a, B: b}); hit && wall.gradient.Dot(along) > leastCosine && wall.least(outline) > -beyond {
			return wall.gradient
		}
	}
	return along
}

// least returns the least value of f at the points.
func (f plane) least(points []polygon.Point) float64 {
	least := math.Inf(1)
	for _, p := range points {
		least = min(least, f.at(p))
	}
	return least
}

// above returns f moved up or down so that its least value at the points is floor.
func (f plane) above(points []polygon.Point, floor float64) plane {
	return plane{f.gradient, f.offset + float64(floor) - f.least(points)}
}

// fitHip trims a hip that overlaps two slopes, and them, so that the lowest remains everywhere.
func (s surface) fitHip(hip, left, right int) {
	for _, side := range [2]int{left, right} {
		s[hip].ring = clipped(s[hip].ring, s[hip].minus(s[side].plane))
		s[side].ring = clipped(s[side].ring, s[side].minus(s[hip].plane))
	}
}

// A wingEnd is a run of walls between two that face each other.
type wingEnd struct {
	left, right int   // the faces before and after it
	faces       []int // its own
	walls       polygon.Path
}

func (e wingEnd) chord() polygon.Segment {
	return polygon.Segment{A: e.walls[0], B: e.walls[len(e.walls)-1]}
}

// gabledWings returns a hipped surface on which the end of each wing has become a gable.
// It reports false if there is neither such an end nor a courtyard for the ridge to go round.
func gabledWings(reach polygon.Polygon, halfHips bool) (surface, bool) {
	faces, err := skeleton.Faces(reach)
	if err != nil {
		return nil, false
	}
	s := facetsOf(faces)
	isSide := make([]bool, len(faces))
	var gables []wingEnd
	for _, end := range wingEnds(faces) {
		if slices.ContainsFunc(end.faces, func(f int) bool { return isSide[f] || s[f].ring == nil }) {
			continue
		}
		if region, ridgeEnd, ok := s.raiseGable(end); ok {
			isSide[end.left], isSide[end.right] = true, true
			if gables = append(gables, end); halfHips {
				inward := end.chord().B.Sub(end.chord().A).Unit().Perp()
				s = append(s, facet{region, plane{inward, 0}.above(end.walls, halfHipStart*s[end.left].at(ridgeEnd))})
			}
		}
	}
	for i := len(faces); i < len(s); i++ {
		end := gables[i-len(faces)]
		// A hip that would cut into the rest of the wing is left off.
		clears := func(side int) bool { return s[i].minus(s[side].plane).least(faces[side].Ring) >= 0 }
		if clears(end.left) && clears(end.right) {
			s.fitHip(i, end.left, end.right)
		} else {
			s[i].ring = nil
		}
	}
	return slices.DeleteFunc(s, func(f facet) bool { return len(f.ring) < 3 }), len(gables) > 0 || len(reach.Holes) > 0
}

// wingEnds returns the runs of walls that might be gables: those of most walls first, and then the narrowest.
func wingEnds(faces []skeleton.Face) (ends []wingEnd) {
	const (
		mostWalls = 7
		facing    = -0.8 // the cosine between side walls
		// Shares of the width: how far an end may bulge, beyond which it is an apse or a wing
		// of its own; and how long one side must be, or it is only a step in a longer wall.
		bulge, leastSide = 0.25, 0.3
	)
	length := func(f int) float64 { return faces[f].Ring[0].Distance(faces[f].Ring[1]) }
	for left, side := range faces {
		end := wingEnd{left: left, walls: polygon.Path{side.Ring[1]}}
		for f := side.Next; len(end.faces) < mostWalls && faces[f].Next != left; f = end.right {
			end.faces, end.walls, end.right = append(end.faces, f), append(end.walls, faces[f].Ring[1]), faces[f].Next
			chord := end.chord()
			if side.Inward.Dot(faces[end.right].Inward) < facing && max(length(left), length(end.right)) >= leastSide*chord.Length() &&
				!slices.ContainsFunc(end.walls, func(p polygon.Point) bool { return chord.Distance(p) > bulge*chord.Length() }) {
				ends = append(ends, end)
			}
		}
	}
	slices.SortStableFunc(ends, func(a, b wingEnd) int {
		return cmp.Or(len(b.faces)-len(a.faces), cmp.Compare(a.chord().Length(), b.chord().Length()))
	})
	return ends
}

// raiseGable carries the two side slopes on over the faces of a wing's end, if they alone surround those.
// It returns the region that they take over, and where the ridge now meets the walls.
func (s surface) raiseGable(end wingEnd) (region polygon.Ring, ridgeEnd polygon.Point, ok bool) {
	const slack = 0.002 // metres
	left, right := &s[end.left], &s[end.right]
	leftRing, rightRing := startingAt(left.ring, end.chord().A), startingAt(right.ring, end.chord().B)
	apex := slices.IndexFunc(leftRing, func(p polygon.Point) bool { return slices.Contains(rightRing, p) })
	if apex <= 0 {
		return nil, ridgeEnd, false
	}
	rightApex := slices.Index(rightRing, leftRing[apex])
	leftSeam, rightSeam := leftRing[:apex+1], rightRing[rightApex:]
	inner := slices.Concat(leftSeam[1:apex], rightSeam)
	slices.Reverse(inner)
	region = slices.Concat(polygon.Ring(end.walls), inner)

	unclaimed := region.SignedArea()
	for _, f := range end.faces {
		unclaimed -= s[f].ring.SignedArea()
	}
	lean := left.minus(right.plane) // negative on the left of the ridge
	cross := slices.IndexFunc(end.walls, func(p polygon.Point) bool { return lean.at(p) > 0 })
	if math.Abs(unclaimed) > slack || cross <= 0 ||
		min(lean.least(end.walls[cross:]), lean.least(rightSeam), right.minus(left.plane).least(leftSeam), left.least(region), right.least(region)) < -slack {
		return nil, ridgeEnd, false
	}
	a, b := end.walls[cross-1], end.walls[cross]
	ridgeEnd = a.Lerp(b, lean.at(a)/(lean.at(a)-lean.at(b)))
	left.ring = slices.Concat(polygon.Ring(end.walls[:cross]), polygon.Ring{ridgeEnd}, leftRing[apex:])
	right.ring = slices.Concat(rightRing[:rightApex+1], polygon.Ring{ridgeEnd}, polygon.Ring(end.walls[cross:len(end.walls)-1]))
	for _, f := range end.faces {
		s[f].ring = nil
	}
	return region, ridgeEnd, true
}

// startingAt returns r turned to start at p, or nil if p is not on it.
func startingAt(r polygon.Ring, p polygon.Point) polygon.Ring {
	i := slices.Index(r, p)
	if i < 0 {
		return nil
	}
	return slices.Concat(r[i:], r[:i])
}
