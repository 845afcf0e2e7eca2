// Package stroke follows the ink of a map, and returns it as whole lines that do not branch.
//
// The ink is thinned to a skeleton and cut at its junctions. Roads are told by what they cross,
// lines that touch are parted, frames and lettering are dropped, and gaps are bridged.
// Coordinates are in pixels, with the centre of the first at the origin.
package stroke

import (
	"context"
	"slices"

	"github.com/worldsmith-go/worldsmith/contour/internal/ink"
	"github.com/worldsmith-go/worldsmith/contour/internal/sight"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// A Line is one contour. If it is closed, it repeats its first point.
type Line struct {
	Path  polygon.Path
	Heavy bool
}

// A Drawing is the lines of a plate, and the places where they may be wrong.
type Drawing struct {
	Lines   []Line
	Bounds  polygon.Rect // of the map within the picture
	Strokes int          // of ink, whatever became of them
	// Whole is the share of the ink that became lines with no loose end,
	// and Kept is the share that became lines at all.
	Whole, Kept float64

	Crossings []polygon.Point // of strokes that were taken to touch instead
	Roads     []polygon.Point // on strokes that were dropped for crossing others
	Bridges   []polygon.Point // over wide gaps with no label in them
	LooseEnds []polygon.Point
}

// precision is how far, in pixels, a line may stray from the middle of its ink to save points.
const precision = 0.08

// Follow returns the lines of a plate, whose mask it changes. It bridges gaps of up to reach
// pixels, or if that is negative, of the length of a label.
func Follow(ctx context.Context, plate *ink.Plate, reach float64) (*Drawing, error) {
	s, err := thin(ctx, plate)
	if err != nil {
		return nil, err
	}
	n, d := s.network(), &Drawing{}
	zoom := float64(plate.Zoom)
	d.Strokes = len(n.pieces)
	inked := float64(len(s.pixels))
	discounted := func(drop func()) func() { // roads and frames are no sign that this is not a map
		return func() {
			inked -= n.length()
			drop()
			inked += n.length()
		}
	}
	n.bounds = polygon.Rect{Max: polygon.Point{X: float64(plate.Cols - 1), Y: float64(plate.Rows - 1)}}
	for _, stage := range []func(){
		func() { n.gauge(zoom) },
		n.tidy,
		discounted(func() { d.Roads = n.dropRoads() }),
		func() { d.Crossings = n.part() },
		discounted(n.dropBoxes),
		n.findMargins,
		n.closeOverlaps,
		n.cutHairpins,
	} {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		stage()
	}
	if reach *= zoom; reach < 0 {
		reach = 3.5 * n.glyph
	}
	lettering := n.dropLettering()
	bridges, err := n.bridge(ctx, reach, lettering)
	if err != nil {
		return nil, err
	}
	for _, b := range bridges {
		if b.Length() > n.glyph && len(lettering.Near(b.Bounds().Grow(n.width))) == 0 {
			d.Bridges = append(d.Bridges, sight.Middle(b))
		}
	}
	n.closeOverlaps()
	n.dropScraps()
	d.collect(n, max(inked, n.length()))
	d.shrink(zoom)
	return d, nil
}

// shrink takes the drawing from the pixels of its plate to those of the picture.
func (d *Drawing) shrink(zoom float64) {
	all := []polygon.Path{d.Crossings, d.Roads, d.Bridges, d.LooseEnds}
	for _, l := range d.Lines {
		all = append(all, l.Path)
	}
	for _, points := range all {
		for i, p := range points {
			points[i] = p.Scale(1 / zoom)
		}
	}
	d.Bounds = polygon.Rect{Min: d.Bounds.Min.Scale(1 / zoom), Max: d.Bounds.Max.Scale(1 / zoom)}
}

func (d *Drawing) collect(n *network, inked float64) {
	d.Bounds = n.bounds
	heavy := n.heavyFrom()
	for _, p := range n.pieces {
		for i, at := range p.path {
			p.path[i] = polygon.Point{X: min(max(at.X, n.bounds.Min.X), n.bounds.Max.X), Y: min(max(at.Y, n.bounds.Min.Y), n.bounds.Max.Y)}
		}
		path := slices.Compact(p.path.Simplify(precision))
		if len(path) < 2 || p.closed() && !sight.Closed(path) {
			continue
		}
		loose := len(d.LooseEnds)
		for _, end := range [2]polygon.Point{path[0], path[len(path)-1]} {
			if !p.closed() && !n.atEdge(end) {
				d.LooseEnds = append(d.LooseEnds, end)
			}
		}
		d.Kept += p.pen.count / inked
		if loose == len(d.LooseEnds) {
			d.Whole += p.pen.count / inked
		}
		d.Lines = append(d.Lines, Line{path, p.pen.weight() >= heavy})
	}
}
