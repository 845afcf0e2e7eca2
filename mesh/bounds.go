package mesh

// Bounds is the closed, axis-aligned box from Min to Max.
type Bounds struct{ Min, Max Vec3 }

// BoundsOf returns the smallest box that holds the points, or zero if there are none.
func BoundsOf(points ...Vec3) Bounds {
	if len(points) == 0 {
		return Bounds{}
	}
	b := Bounds{points[0], points[0]}
	for i := range points {
		for axis, x := range &points[i] {
			if x < b.Min[axis] {
				b.Min[axis] = x
			} else if x > b.Max[axis] {
				b.Max[axis] = x
			}
		}
	}
	return b
}

// Size returns the width, height and depth of b.
func (b Bounds) Size() Vec3 { return b.Max.Sub(b.Min) }

// Centre returns the middle of b.
func (b Bounds) Centre() Vec3 { return b.Min.Lerp(b.Max, 0.5) }

// Union returns the smallest box that holds b and c.
func (b Bounds) Union(c Bounds) Bounds { return BoundsOf(b.Min, b.Max, c.Min, c.Max) }

// Contains reports whether p is in b or on its surface.
func (b Bounds) Contains(p Vec3) bool { return b.Overlaps(Bounds{p, p}) }

// Overlaps reports whether b and c have a point in common. Boxes that touch do.
func (b Bounds) Overlaps(c Bounds) bool {
	return b.Min[0] <= c.Max[0] && c.Min[0] <= b.Max[0] &&
		b.Min[1] <= c.Max[1] && c.Min[1] <= b.Max[1] &&
		b.Min[2] <= c.Max[2] && c.Min[2] <= b.Max[2]
}
