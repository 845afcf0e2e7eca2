package contour

import (
	"math"
	"slices"
	"strconv"

	"github.com/worldsmith-go/worldsmith/contour/internal/numeral"
	"github.com/worldsmith-go/worldsmith/contour/internal/sight"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/spatial"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// A layout is a sheet set out in pixels, whose squares run from whole coordinates.
type layout struct {
	cols, rows int
	toPixels   polygon.Affine
	paths      []polygon.Path
	digit      float64 // the height of digits
	index      *sight.Index
	taken      *spatial.Index // by labels
}

// A label is a height written along a line.
type label struct {
	text      string
	at, along polygon.Point
}

// layOut gives the sheet one pixel for each spacing, with the first centred on the corner of area.
func (s *Sheet) layOut(area polygon.Rect, spacing, digits float64) (*layout, error) {
	if err := checkStep("spacing", spacing); err != nil {
		return nil, err
	}
	cols, rows := math.Round(area.Size().X/spacing)+1, math.Round(area.Size().Y/spacing)+1
	if cols*rows > maxPixels {
		return nil, fault.Limitf("contour: at %g m to a pixel the sheet is %g×%g pixels, which is more than %d", spacing, cols, rows, maxPixels)
	}
	l := &layout{cols: int(cols), rows: int(rows), digit: digits, taken: spatial.NewIndex(8 * digits)}
	l.toPixels = polygon.Translation(area.Min.Scale(-1)).Then(polygon.Scaling(1/spacing, 1/spacing)).Then(polygon.Translation(polygon.Point{X: 0.5, Y: 0.5}))
	for _, line := range s.Lines {
		l.paths = append(l.paths, line.Path.Transform(l.toPixels).Simplify(0.03))
	}
	l.index = sight.New(l.paths)
	return l, nil
}

func heightText(metres float64) string {
	if math.IsNaN(metres) {
		return ""
	}
	return strconv.FormatFloat(math.Round(metres*1000)/1000+0, 'f', -1, 64)
}

// breakFor finds straight and open places for a text along a line, and returns the labels and the
// pieces of the line between them. With insist, it also takes crowded places.
func (l *layout) breakFor(line int, text string, insist bool) (labels []label, pieces []polygon.Path) {
	const apart, tries = 60, 48 // in heights of a digit; for each label
	path := l.paths[line]
	width := float64(l.digit * (float64(numeral.Advance*float64(len(text))) + 0.6))
	length := path.Length()
	if text == "" || length < 3*width {
		return nil, []polygon.Path{path}
	}
	var points polygon.Path
	var edges []int
	sight.Spread(path, int(4*length/width), func(at polygon.Point, from int) { points, edges = append(points, at), append(edges, from) })
	page := polygon.Rect{Max: polygon.Point{X: float64(l.cols), Y: float64(l.rows)}}.Grow(-l.digit)
	stretches := int(length/(apart*l.digit)) + 1
	rest, from := polygon.Path{}, 0
	for stretch := range stretches {
		best, most := -1, 0.0
		lo, hi := stretch*len(points)/stretches, (stretch+1)*len(points)/stretches
		for k := lo + 1; k+5 < hi; k += (hi-lo)/tries + 1 {
			a, b := points[k], points[k+4]
			if a.Distance(b) < 0.9*width && !insist || !page.Contains(a) || !page.Contains(b) || len(l.taken.Near(polygon.Path{a, b}.Bounds())) > 0 {
				continue
			}
			room := l.room(line, a, b)
			if merit := room + float64(a.Distance(b)/4); (insist || room > 0.8*l.digit) && merit > most {
				best, most = k, merit
			}
		}
		if best < 0 {
			continue
		}
		a, b := points[best], points[best+4]
		along := b.Sub(a).Unit()
		if along.X < 0 {
			along = along.Scale(-1)
		}
		labels = append(labels, label{text, a.Lerp(b, 0.5), along})
		l.taken.Add(polygon.Path{a, b}.Bounds().Grow(l.digit))
		pieces = append(pieces, slices.Concat(rest, path[from:edges[best]+1], polygon.Path{a}))
		rest, from = polygon.Path{b}, edges[best+4]+1
	}
	return labels, append(pieces, append(rest, path[from:]...))
}

// room returns how far other lines keep from the segment between two points of one.
func (l *layout) room(line int, a, b polygon.Point) float64 {
	room := float64(1.5 * l.digit)
	for k := range 5 {
		if hit, ok := l.index.Nearest(a.Lerp(b, float64(k)/4), room, line); ok {
			room = hit.Distance
		}
	}
	return room
}
