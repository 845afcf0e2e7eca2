package contour

import (
	"math"

	"github.com/worldsmith-go/worldsmith/contour/internal/sight"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/geojson"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// polygons takes in each ring of a feature as a line, with the polygon on its uphill side.
func (in *intake) polygons(f geojson.Feature, height float64) {
	for _, rings := range f.Polygons {
		for k, positions := range rings {
			path := pathOf(positions)
			if len(path) > 2 && !sight.Closed(path) {
				path = append(path, path[0])
			}
			if !sight.Closed(path) {
				continue
			}
			line := Line{Path: path, Height: heightOf(height, positions...), Uphill: Right}
			if (polygon.Ring(path).SignedArea() > 0) == (k == 0) { // y runs north here
				line.Uphill = Left
			}
			if math.IsNaN(line.Height) {
				line.Uphill = UnknownSide
			} else {
				in.rings[len(in.Lines)] = true
			}
			in.Lines = append(in.Lines, line)
		}
	}
}

// cutRings turns the rings of polygons into contours. Polygons either lie side by side, and then a
// contour is an edge that one shares with a lower one; or they are stacked, and then it is any
// edge but those of the sheet.
func (in *intake) cutRings() error {
	if len(in.rings) == 0 {
		return nil
	}
	owners := map[polygon.Segment]int{} // with the polygon on the right
	edge := func(l Line, k int) polygon.Segment {
		if l.Uphill == Left {
			return polygon.Segment{A: l.Path[k+1], B: l.Path[k]}
		}
		return polygon.Segment{A: l.Path[k], B: l.Path[k+1]}
	}
	repeats := map[polygon.Segment]int{}
	for i, l := range in.Lines {
		for k := 0; in.rings[i] && k+1 < len(l.Path); k++ {
			owners[edge(l, k)] = i
			repeats[edge(l, k)]++
		}
	}
	area := in.area()
	tiled := false
	for e := range owners {
		_, shared := owners[polygon.Segment{A: e.B, B: e.A}]
		tiled = tiled || shared
	}
	var lines []Line
	for i, l := range in.Lines {
		if !in.rings[i] {
			lines = append(lines, l)
			continue
		}
		lines = append(lines, stretches(l, func(k int) bool {
			e := edge(l, k)
			if other, shared := owners[polygon.Segment{A: e.B, B: e.A}]; shared {
				return in.Lines[other].Height < l.Height
			}
			return !tiled && repeats[e] == 1 && !alongEdge(area, e)
		})...)
	}
	if in.Lines = lines; len(lines) == 0 {
		return fault.Formatf("contour: the polygons have no edge between two heights")
	}
	return nil
}

// alongEdge reports whether a segment runs along a side of a rectangle.
func alongEdge(r polygon.Rect, s polygon.Segment) bool {
	return s.A.X == s.B.X && (s.A.X == r.Min.X || s.A.X == r.Max.X) || s.A.Y == s.B.Y && (s.A.Y == r.Min.Y || s.A.Y == r.Max.Y)
}

// stretches returns the runs of a closed line's edges that are kept.
func stretches(l Line, keep func(edge int) bool) []Line {
	n, start := len(l.Path)-1, 0
	for start < n && keep(start) {
		start++
	}
	if start == n {
		return []Line{l}
	}
	var lines []Line
	run := l
	run.Path = nil
	for i := 1; i <= n; i++ {
		k := (start + i) % n
		if keep(k) {
			run.Path = append(run.Path, l.Path[k])
		} else if run.Path != nil {
			run.Path = append(run.Path, l.Path[k])
			lines, run.Path = append(lines, run), nil
		}
	}
	return lines
}
