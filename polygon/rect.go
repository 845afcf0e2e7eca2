package polygon

// A Rect is the half-open, axis-aligned rectangle from Min to Max.
type Rect struct{ Min, Max Point }

// Size returns the extent of r along X and along Y.
func (r Rect) Size() Point { return r.Max.Sub(r.Min) }

// Centre returns the middle of r.
func (r Rect) Centre() Point { return r.Min.Lerp(r.Max, 0.5) }

// Empty reports whether r contains no point.
func (r Rect) Empty() bool { return !(r.Min.X < r.Max.X && r.Min.Y < r.Max.Y) }

// Area returns the area of r, which is zero if r is empty.
func (r Rect) Area() float64 {
	if r.Empty() {
		return 0
	}
	size := r.Size()
	return float64(size.X * size.Y)
}

// Contains reports whether p lies in r. The sides through Min count; those through Max do not.
func (r Rect) Contains(p Point) bool {
	return r.Min.X <= p.X && p.X < r.Max.X && r.Min.Y <= p.Y && p.Y < r.Max.Y
}

// Overlaps reports whether r and s have a point in common.
func (r Rect) Overlaps(s Rect) bool { return !r.Intersect(s).Empty() }

// Intersect returns the part of r that lies in s, or the zero Rect if there is none.
func (r Rect) Intersect(s Rect) Rect {
	both := Rect{
		Point{max(r.Min.X, s.Min.X), max(r.Min.Y, s.Min.Y)},
		Point{min(r.Max.X, s.Max.X), min(r.Max.Y, s.Max.Y)},
	}
	if both.Empty() {
		return Rect{}
	}
	return both
}

// Union returns the smallest rectangle around r and s. The zero Rect stands for
// nothing, so a running union can start from it.
func (r Rect) Union(s Rect) Rect {
	switch {
	case r == Rect{}:
		return s
	case s == Rect{}:
		return r
	}
	return r.reach(s.Min).reach(s.Max)
}

// Grow returns r with each side moved outward by margin, or inward if margin is negative.
func (r Rect) Grow(margin float64) Rect {
	return Rect{r.Min.Sub(Point{margin, margin}), r.Max.Add(Point{margin, margin})}
}

// Ring returns the corners of r from Min onward, with positive area.
func (r Rect) Ring() Ring {
	return Ring{r.Min, {r.Max.X, r.Min.Y}, r.Max, {r.Min.X, r.Max.Y}}
}

// Set returns r as a region, which is nil if r is empty.
func (r Rect) Set() Set {
	if r.Empty() {
		return nil
	}
	return Set{{Outer: r.Ring()}}
}

// reach returns r stretched as far as p.
func (r Rect) reach(p Point) Rect {
	return Rect{
		Point{min(r.Min.X, p.X), min(r.Min.Y, p.Y)},
		Point{max(r.Max.X, p.X), max(r.Max.Y, p.Y)},
	}
}

// Bounds returns the rectangle from the least to the greatest coordinates of r,
// or the zero Rect if r has no points.
func (r Ring) Bounds() Rect {
	if len(r) == 0 {
		return Rect{}
	}
	bounds := Rect{r[0], r[0]}
	for _, p := range r[1:] {
		bounds = bounds.reach(p)
	}
	return bounds
}

// Bounds is as [Ring.Bounds].
func (p Path) Bounds() Rect { return Ring(p).Bounds() }

// Bounds returns the bounds of the outer ring.
func (p Polygon) Bounds() Rect { return p.Outer.Bounds() }

// Bounds returns the bounds of all the outer rings, or the zero Rect if s is empty.
func (s Set) Bounds() Rect {
	var bounds Rect
	for _, p := range s {
		bounds = bounds.Union(p.Bounds())
	}
	return bounds
}
