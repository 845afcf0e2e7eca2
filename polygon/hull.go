package polygon

import (
	"math"
	"slices"
)

// ConvexHull returns the corners of the smallest convex ring around the points, with positive
// area. Points on one line give its two ends, and one point gives itself. The points must be finite.
func ConvexHull(points []Point) Ring {
	sorted := slices.Clone(points)
	slices.SortFunc(sorted, comparePoints)
	if sorted = slices.Compact(sorted); len(sorted) < 3 {
		return sorted
	}
	// Andrew's monotone chain: out along one side, and back along the other.
	hull := make(Ring, 0, min(len(sorted)+1, 32))
	for range 2 {
		start := len(hull)
		for _, p := range sorted {
			for len(hull) >= start+2 && orient(hull[len(hull)-2], hull[len(hull)-1], p) <= 0 {
				hull = hull[:len(hull)-1]
			}
			hull = append(hull, p)
		}
		hull = hull[:len(hull)-1]
		slices.Reverse(sorted)
	}
	return hull
}

// A RotatedRect is a rectangle at any angle.
type RotatedRect struct {
	Centre        Point
	Axis          Point // a unit vector along the length
	Length, Width float64
}

// Ring returns the corners of r, with positive area. The first edge runs along Axis.
func (r RotatedRect) Ring() Ring {
	half := Point{r.Length, r.Width}.Scale(0.5)
	return Rect{half.Scale(-1), half}.Ring().Transform(Affine{r.Axis, r.Axis.Perp(), r.Centre})
}

// SmallestRectangle returns the rectangle of least area around the points, which must be finite.
// Its Length is no less than its Width, and its Axis has a positive X or is due south.
func SmallestRectangle(points []Point) RotatedRect {
	hull := ConvexHull(points)
	best := RotatedRect{Centre: hull.Bounds().Centre(), Axis: Point{1, 0}}
	if len(hull) < 2 {
		return best
	}
	// One side lies along an edge of the hull. As that edge goes round, so do the
	// corners that reach farthest ahead, across and behind (Toussaint's calipers).
	var ahead, across, behind int
	leastArea := math.Inf(1)
	for i, origin := range hull {
		axis := hull[following(i, len(hull))].Sub(origin).Unit()
		advance := func(from int, direction Point) (corner int, reach float64) {
			at := func(j int) Point { return hull[j%len(hull)] }
			for corner = from; corner < i+len(hull); corner++ {
				// An edge that is square to direction but for rounding must not stop the search.
				if at(corner+1).Sub(at(corner)).Unit().Dot(direction) < -1e-14 {
					break
				}
			}
			return corner, at(corner).Sub(origin).Dot(direction)
		}
		var front, width, back float64
		ahead, front = advance(max(ahead, i+1), axis)
		across, width = advance(max(across, ahead), axis.Perp())
		behind, back = advance(max(behind, across), axis.Scale(-1))
		if area := (front + back) * width; area < leastArea {
			centre := origin.Add(axis.Scale(front - back).Add(axis.Perp().Scale(width)).Scale(0.5))
			best, leastArea = RotatedRect{centre, axis, front + back, max(width, 0)}, area
		}
	}
	if best.Width > best.Length {
		best.Axis, best.Length, best.Width = best.Axis.Perp(), best.Width, best.Length
	}
	if best.Axis.before(Point{}) {
		best.Axis = Point{}.Sub(best.Axis)
	}
	return best
}
