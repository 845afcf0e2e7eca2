package sight

import "github.com/worldsmith-go/worldsmith/polygon"

// Spread visits n points of a path that has some length, at the middles of n equal
// stretches, each with the number of the point that begins its edge.
func Spread(p polygon.Path, n int, visit func(at polygon.Point, from int)) {
	step := p.Length() / float64(n)
	from, passed, length := 0, 0.0, p[0].Distance(p[1])
	for k := range n {
		along := float64((float64(k) + 0.5) * step)
		for passed+length <= along && from+2 < len(p) {
			from, passed = from+1, passed+length
			length = p[from].Distance(p[from+1])
		}
		at := p[from]
		if length > 0 {
			at = at.Lerp(p[from+1], (along-passed)/length)
		}
		visit(at, from)
	}
}

// Middle returns the point halfway along a path.
func Middle(p polygon.Path) polygon.Point { return p.At(p.Length() / 2) }

// Closed reports whether a path ends where it began.
func Closed(p polygon.Path) bool { return len(p) > 3 && p[0] == p[len(p)-1] }

// Extent returns the bounds of all the paths.
func Extent(paths []polygon.Path) polygon.Rect {
	var corners polygon.Path
	for _, p := range paths {
		if len(p) > 0 {
			b := p.Bounds()
			corners = append(corners, b.Min, b.Max)
		}
	}
	return corners.Bounds()
}

// Rim returns the point of the outline of r that is nearest to p, which lies in r.
func Rim(r polygon.Rect, p polygon.Point) polygon.Point {
	west, east, north, south := p.X-r.Min.X, r.Max.X-p.X, p.Y-r.Min.Y, r.Max.Y-p.Y
	switch min(west, east, north, south) {
	case west:
		p.X = r.Min.X
	case east:
		p.X = r.Max.X
	case north:
		p.Y = r.Min.Y
	default:
		p.Y = r.Max.Y
	}
	return p
}

// OnRim reports whether p is on the outline of r, or as good as on it.
func OnRim(r polygon.Rect, p polygon.Point) bool {
	return !r.Grow(-r.Size().Length() / 4000).Contains(p)
}
