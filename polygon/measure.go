package polygon

import "math"

// SignedArea returns the shoelace area of r: positive if r turns from +X toward +Y,
// which is clockwise on a map.
func (r Ring) SignedArea() float64 {
	// Measuring from the first point keeps the digits of a ring far from the origin.
	twice := 0.0
	for i := 2; i < len(r); i++ {
		twice += r[i-1].Sub(r[0]).Cross(r[i].Sub(r[0]))
	}
	return float64(twice / 2)
}

// Area returns the area inside r, whichever way it runs.
func (r Ring) Area() float64 { return math.Abs(r.SignedArea()) }

// Area returns the area of the outer ring less that of the holes.
func (p Polygon) Area() float64 {
	area := p.Outer.Area()
	for _, hole := range p.Holes {
		area -= hole.Area()
	}
	return area
}

// Area returns the summed area of the polygons.
func (s Set) Area() float64 {
	area := 0.0
	for _, p := range s {
		area += p.Area()
	}
	return area
}

// Length returns the distance along p from its first point to its last.
func (p Path) Length() float64 {
	length := 0.0
	for i := 1; i < len(p); i++ {
		length += p[i-1].Distance(p[i])
	}
	return length
}

// At returns the point at a distance along p. Distances beyond an end give that end,
// and an empty path gives the zero Point.
func (p Path) At(distance float64) Point {
	if len(p) == 0 {
		return Point{}
	}
	if distance <= 0 {
		return p[0]
	}
	for i := 1; i < len(p); i++ {
		length := p[i-1].Distance(p[i])
		if distance < length {
			return p[i-1].Lerp(p[i], distance/length)
		}
		distance -= length
	}
	return p[len(p)-1]
}

// Perimeter returns the distance once around r.
func (r Ring) Perimeter() float64 {
	if len(r) == 0 {
		return 0
	}
	return Path(r).Length() + r[len(r)-1].Distance(r[0])
}

// Perimeter returns the summed length of the outer ring and the holes.
func (p Polygon) Perimeter() float64 {
	length := p.Outer.Perimeter()
	for _, hole := range p.Holes {
		length += hole.Perimeter()
	}
	return length
}

// Perimeter returns the summed length of all the rings.
func (s Set) Perimeter() float64 {
	length := 0.0
	for _, p := range s {
		length += p.Perimeter()
	}
	return length
}

// Centroid is as [Set.Centroid].
func (r Ring) Centroid() Point { return Set{{Outer: r}}.Centroid() }

// Centroid is as [Set.Centroid].
func (p Polygon) Centroid() Point { return Set{p}.Centroid() }

// Centroid returns the centre of mass of s, which may lie outside it.
// A shape without area gives the middle of its bounds.
func (s Set) Centroid() Point {
	centre := s.Bounds().Centre()
	var moment Point
	mass := 0.0
	add := func(r Ring, sign float64) {
		if r.SignedArea() < 0 {
			sign = -sign
		}
		for a, b := range r.Edges() {
			a, b = a.Sub(centre), b.Sub(centre)
			weight := float64(sign * a.Cross(b))
			moment = moment.Add(a.Add(b).Scale(weight))
			mass += weight
		}
	}
	for _, p := range s {
		add(p.Outer, 1)
		for _, hole := range p.Holes {
			add(hole, -1)
		}
	}
	if mass == 0 {
		return centre
	}
	return centre.Add(Point{moment.X / (3 * mass), moment.Y / (3 * mass)})
}
