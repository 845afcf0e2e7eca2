package voronoi

import (
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// An outline holds a region's edges in horizontal bands, so that a question about
// one place reads only the few edges level with it.
type outline struct {
	bounds polygon.Rect
	bands  [][][2]polygon.Point
}

func newOutline(region polygon.Set) (*outline, error) {
	var edges [][2]polygon.Point
	climb := 0.0
	for i, shape := range region {
		for _, ring := range append([]polygon.Ring{shape.Outer}, shape.Holes...) {
			for k, p := range ring {
				if !inReach(p) {
					return nil, fault.Invalidf("voronoi: polygon %d of the region has a corner at %v, not within ±%g m", i, p, maxCoordinate)
				}
				q := ring[(k+1)%len(ring)]
				edges, climb = append(edges, [2]polygon.Point{p, q}), climb+math.Abs(q.Y-p.Y)
			}
		}
	}
	o := &outline{bounds: region.Bounds()}
	if o.bounds.Min.X >= o.bounds.Max.X || o.bounds.Min.Y >= o.bounds.Max.Y {
		return nil, fault.Invalidf("voronoi: the region has no area")
	}
	// With this many bands an edge lies in about three, however tall the edges are.
	height := o.bounds.Max.Y - o.bounds.Min.Y
	o.bands = make([][][2]polygon.Point, 1+int(float64(2*len(edges))*(height/max(climb, height))))
	for _, e := range edges {
		for band := o.band(min(e[0].Y, e[1].Y)); band <= o.band(max(e[0].Y, e[1].Y)); band++ {
			o.bands[band] = append(o.bands[band], e)
		}
	}
	return o, nil
}

func (o *outline) band(y float64) int {
	share := (y - o.bounds.Min.Y) / (o.bounds.Max.Y - o.bounds.Min.Y)
	return min(int(max(0, min(share, 1))*float64(len(o.bands))), len(o.bands)-1)
}

func (o *outline) contains(p polygon.Point) bool {
	inside := false
	for _, e := range o.bands[o.band(p.Y)] {
		if a, b := e[0], e[1]; a.Y <= p.Y && p.Y < b.Y && beyond(b, a, p) || b.Y <= p.Y && p.Y < a.Y && beyond(a, b, p) {
			inside = !inside
		}
	}
	return inside
}

// near returns the edges whose bounds touch box, some of them more than once.
func (o *outline) near(box polygon.Rect) [][2]polygon.Point {
	var edges [][2]polygon.Point
	for _, band := range o.bands[o.band(box.Min.Y) : o.band(box.Max.Y)+1] {
		for _, e := range band {
			if max(e[0].X, e[1].X) >= box.Min.X && min(e[0].X, e[1].X) <= box.Max.X &&
				max(e[0].Y, e[1].Y) >= box.Min.Y && min(e[0].Y, e[1].Y) <= box.Max.Y {
				edges = append(edges, e)
			}
		}
	}
	return edges
}

// stretches returns the parts of the segment from p to q that have the region on both sides.
func (o *outline) stretches(p, q polygon.Point) [][2]polygon.Point {
	const sliver = 1e-9 // of the segment's length: rounding, not a border
	along, cuts := q.Sub(p), []float64{0, 1}
	for _, e := range o.near(polygon.Ring{p, q}.Bounds()) {
		if edge := e[1].Sub(e[0]); orient(p, q, e[0]) != orient(p, q, e[1]) {
			if k := e[0].Sub(p).Cross(edge) / along.Cross(edge); k > sliver && k < 1-sliver {
				cuts = append(cuts, k)
			}
		}
	}
	slices.Sort(cuts)
	var parts [][2]polygon.Point
	aside := along.Perp().Scale(sliver)
	for i := 1; i < len(cuts); i++ {
		from, to := p.Lerp(q, cuts[i-1]), q
		if cuts[i] < 1 {
			to = p.Lerp(q, cuts[i])
		}
		if middle := from.Lerp(to, 0.5); cuts[i]-cuts[i-1] > sliver && o.contains(middle.Add(aside)) && o.contains(middle.Sub(aside)) {
			parts = append(parts, [2]polygon.Point{from, to})
		}
	}
	return parts
}
