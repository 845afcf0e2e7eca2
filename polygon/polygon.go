package polygon

// A Ring is a closed outline: its last point joins its first.
type Ring []Point

// A Path is an open line through its points.
type Path []Point

// A Polygon is an outer ring less its holes.
type Polygon struct {
	Outer Ring
	Holes []Ring
}

// A Set is a region made of polygons whose interiors do not overlap.
type Set []Polygon

// A Rect is the half-open, axis-aligned rectangle from Min to Max.
type Rect struct{ Min, Max Point }
