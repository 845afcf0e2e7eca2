package stroke

import (
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/contour/internal/sight"
	"github.com/worldsmith-go/worldsmith/internal/spatial"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// ruled reports whether a piece is a box, or the part of one that stands out from a frame:
// nearly all of it runs straight, in two square directions close to those of the picture.
func (n *network) ruled(p *piece) bool {
	if p.size() < 2*n.glyph {
		return false
	}
	const upright = 0.06 // the sine of the most that a scan is askew
	var across, down float64
	corners := p.path.Simplify(float64(n.width/2) + 1)
	for i := 1; i < len(corners); i++ {
		switch leg := corners[i].Sub(corners[i-1]); {
		case leg.Length() < n.glyph:
		case math.Abs(leg.Unit().Y) < upright:
			across += leg.Length()
		case math.Abs(leg.Unit().X) < upright:
			down += leg.Length()
		}
	}
	return min(across, down) > 0 && across+down > 0.9*corners.Length()
}

// dropBoxes removes the frame and all outside it, and legends with all inside them.
func (n *network) dropBoxes() {
	picture := n.bounds
	gone := make([]bool, len(n.pieces))
	var legends []polygon.Rect
	for i := range n.pieces {
		if p := &n.pieces[i]; n.ruled(p) {
			if box := p.path.Bounds(); box.Area() > picture.Area()/3 && (!p.closed() || p.tangled || box.Area() > picture.Area()*2/3) {
				gone[i], n.bounds = true, n.bounds.Intersect(box)
			} else if n.lettered(box) {
				gone[i], legends = true, append(legends, box.Grow(n.width))
			}
		}
	}
	for i, p := range n.pieces {
		box := p.path.Bounds()
		gone[i] = gone[i] || !n.bounds.Grow(1).Contains(box.Centre()) ||
			slices.ContainsFunc(legends, func(r polygon.Rect) bool { return r.Contains(box.Min) && r.Contains(box.Max) })
	}
	n.remove(gone)
}

// lettered reports whether there is writing in a box.
func (n *network) lettered(box polygon.Rect) bool {
	marks := 0
	for i := range n.pieces {
		if p := &n.pieces[i]; box.Contains(p.path[0]) && p.size() < n.glyph {
			marks++
		}
	}
	return marks >= 3
}

// dropLettering removes specks, smudges, digits and letters, and returns where they were. It spares
// small rings that stand alone, which are summits, and dashes, which may be part of a line.
func (n *network) dropLettering() *spatial.Index {
	n.pieces = slices.DeleteFunc(n.pieces, func(p piece) bool { return p.size() < 2*n.glyph && p.pen.darkness() < n.darkness/3 && p.pen.count > 0 })
	small, removed := spatial.NewIndex(n.glyph), spatial.NewIndex(n.glyph)
	for i := range n.pieces {
		if p := &n.pieces[i]; p.size() < n.glyph && p.size() > n.width+2 {
			small.Add(p.path.Bounds())
		}
	}
	gone := make([]bool, len(n.pieces))
	for i := range n.pieces {
		p := &n.pieces[i]
		size, first, last := p.size(), p.path[0], p.path[len(p.path)-1]
		switch {
		case size >= n.glyph:
		case size <= n.width+2:
			gone[i] = true
		case p.closed():
			gone[i] = p.tangled || len(small.Near(p.path.Bounds().Grow(float64(size/2)))) > 1
		case !n.atEdge(first) || !n.atEdge(last):
			gone[i] = first.Distance(last) < 0.85*p.path.Length()
		}
		if gone[i] {
			removed.Add(p.path.Bounds())
		}
	}
	n.remove(gone)
	return removed
}

// dropScraps removes short lines that lead nowhere. If the rest are whole, it also removes the
// longer tails that were cut from them.
func (n *network) dropScraps() {
	whole := func(p piece) bool { return p.closed() || n.atEdge(p.path[0]) && n.atEdge(p.path[len(p.path)-1]) }
	tail := func(p piece) bool { return !whole(p) && p.tangled && p.size() < 3*n.glyph }
	n.pieces = slices.DeleteFunc(n.pieces, func(p piece) bool { return !whole(p) && p.size() < n.glyph })
	if !slices.ContainsFunc(n.pieces, func(p piece) bool { return !whole(p) && !tail(p) }) {
		n.pieces = slices.DeleteFunc(n.pieces, tail)
	}
}

// findMargins narrows the bounds to each side of the drawing along which lines stop,
// if several do along one.
func (n *network) findMargins() {
	const several = 3
	var long []polygon.Path
	for i := range n.pieces {
		if n.pieces[i].size() > 2*n.glyph {
			long = append(long, n.pieces[i].path)
		}
	}
	drawn := sight.Extent(long)
	var stops [4]int
	for _, path := range long {
		if sight.Closed(path) {
			continue
		}
		for _, p := range [2]polygon.Point{path[0], path[len(path)-1]} {
			for side, d := range [4]float64{p.X - drawn.Min.X, p.Y - drawn.Min.Y, drawn.Max.X - p.X, drawn.Max.Y - p.Y} {
				if d < n.width+2 && !n.atEdge(p) {
					stops[side]++
				}
			}
		}
	}
	edges := [4]float64{drawn.Min.X, drawn.Min.Y, drawn.Max.X, drawn.Max.Y}
	narrowed := n.bounds
	for side, edge := range [4]*float64{&narrowed.Min.X, &narrowed.Min.Y, &narrowed.Max.X, &narrowed.Max.Y} {
		if stops[side] >= several || stops[side] > 0 && slices.Max(stops[:]) >= several {
			*edge = edges[side]
		}
	}
	if narrowed = narrowed.Intersect(n.bounds); !narrowed.Empty() {
		n.bounds = narrowed
	}
	n.pieces = slices.DeleteFunc(n.pieces, func(p piece) bool { return !n.bounds.Grow(1).Contains(p.path.Bounds().Centre()) })
}
