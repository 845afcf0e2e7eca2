package voronoi

import (
	"fmt"
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// maxRelaxRounds is far past the point where cells stop moving visibly.
const maxRelaxRounds = 1000

// Clip returns the diagram cut to a region, which may be concave, have holes or be in
// pieces. Two cells stay neighbours only if some of their border lies inside it.
func (d *Diagram) Clip(region polygon.Set) (*Diagram, error) {
	if err := d.validateIndices(); err != nil {
		return nil, err
	}
	o, err := newOutline(region)
	if err != nil {
		return nil, err
	}
	clipped := &Diagram{Sites: slices.Clone(d.Sites), Cells: make([]Cell, len(d.Cells))}
	for i, cell := range d.Cells {
		switch {
		case len(cell.Shape) == 0:
		case len(o.near(cell.Shape.Bounds())) > 0:
			if clipped.Cells[i].Shape, err = polygon.Intersect(cell.Shape, region); err != nil {
				return nil, fmt.Errorf("voronoi: clipping cell %d: %w", i, err)
			}
		case o.contains(cell.Shape.Bounds().Min):
			clipped.Cells[i].Shape = cell.Shape.Oriented()
		}
	}
	for _, b := range d.Borders {
		for _, part := range o.stretches(b.From, b.To) {
			clipped.Borders = append(clipped.Borders, Border{Cells: b.Cells, From: part[0], To: part[1]})
		}
	}
	clipped.link()
	return clipped, nil
}

// Relax returns the sites after rounds of Lloyd's method, each of which moves every site
// to the centroid of its cell in the region. Two or three rounds give even cells that
// still look natural. A site stays where it is if its cell is empty, or has its centroid
// outside the region.
func Relax(sites []polygon.Point, region polygon.Set, rounds int) ([]polygon.Point, error) {
	if rounds < 0 || rounds > maxRelaxRounds {
		return nil, fault.Invalidf("voronoi: %d rounds of relaxation are not between 0 and %d", rounds, maxRelaxRounds)
	}
	o, err := newOutline(region)
	if err != nil {
		return nil, err
	}
	if i := slices.IndexFunc(sites, func(p polygon.Point) bool { return !inReach(p) }); i >= 0 {
		return nil, fault.Invalidf("voronoi: site %d is %v, not within ±%g m", i, sites[i], maxCoordinate)
	}
	sites = slices.Clone(sites)
	for range rounds {
		d, err := NewDiagram(sites, o.bounds)
		if err != nil {
			return nil, err
		}
		if d, err = d.Clip(region); err != nil {
			return nil, err
		}
		for i, cell := range d.Cells {
			if centroid := cell.Shape.Centroid(); len(cell.Shape) > 0 && inReach(centroid) && o.contains(centroid) {
				sites[i] = centroid
			}
		}
	}
	return sites, nil
}
