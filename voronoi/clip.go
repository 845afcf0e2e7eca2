package voronoi

import (
	"cmp"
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
	var shore []*Cell
	for i, cell := range d.Cells {
		switch {
		case len(cell.Shape) == 0:
		case len(o.near(cell.Shape.Bounds())) > 0:
			clipped.Cells[i].Shape, shore = cell.Shape, append(shore, &clipped.Cells[i])
		case o.contains(cell.Shape.Bounds().Min):
			clipped.Cells[i].Shape = cell.Shape.Oriented()
		}
	}
	if err := cut(shore, region); err != nil {
		return nil, fmt.Errorf("voronoi: clipping the cells: %w", err)
	}
	for _, b := range d.Borders {
		for _, part := range o.stretches(b.From, b.To) {
			clipped.Borders = append(clipped.Borders, Border{Cells: b.Cells, From: part[0], To: part[1]})
		}
	}
	clipped.link()
	return clipped, nil
}

// cut replaces the shapes of cells by their parts in a region. It halves the cells again and
// again, and the region with them, so that each meets only the piece of outline near it.
func cut(cells []*Cell, region polygon.Set) (err error) {
	const fewCells = 4
	if len(cells) <= fewCells {
		for _, cell := range cells {
			if cell.Shape, err = polygon.Intersect(cell.Shape, region); err != nil {
				return err
			}
		}
		return nil
	}
	bounds := cells[0].Shape.Bounds()
	for _, cell := range cells {
		bounds = bounds.Union(cell.Shape.Bounds())
	}
	size := bounds.Size()
	if region, err = polygon.Intersect(bounds.Grow(float64(max(size.X, size.Y)/64)).Set(), region); err != nil {
		return err
	}
	slices.SortStableFunc(cells, func(a, b *Cell) int {
		p, q := a.Shape.Bounds().Min, b.Shape.Bounds().Min
		if size.X < size.Y {
			return cmp.Compare(p.Y, q.Y)
		}
		return cmp.Compare(p.X, q.X)
	})
	if err := cut(cells[:len(cells)/2], region); err != nil {
		return err
	}
	return cut(cells[len(cells)/2:], region)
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
