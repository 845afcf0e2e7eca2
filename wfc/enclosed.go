package wfc

import (
	"slices"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/wfc/internal/search"
)

// Enclosed returns the cells of each walkable space that is cut off from the largest one,
// the larger spaces first. Of the options, only [WithWrap] makes a difference.
func Enclosed[M Map](r *Rules, tiles M, walk Walk, opts ...Option) ([][]grid.Point3, error) {
	cfg, err := configure(opts, mapOptions)
	if err != nil {
		return nil, err
	}
	s, err := survey(r, tiles, walk, cfg)
	if err != nil || len(s.spaces) == 0 {
		return nil, err
	}
	var enclosed [][]grid.Point3
	for _, cells := range s.spaces[1:] {
		enclosed = append(enclosed, s.points(cells))
	}
	return enclosed, nil
}

// A floorPlan is a solved map, divided into the spaces that can be walked.
type floorPlan struct {
	*geometry
	box    search.Lattice
	tiles  grid.Volume[int]
	spaces [][]int // their cells; the largest first
}

func survey[M Map](r *Rules, tiles M, walk Walk, cfg *config) (*floorPlan, error) {
	v, err := checkMap(r, tiles)
	if err != nil {
		return nil, err
	}
	if err := r.checkFit(sizeOf(v), cfg.wrap); err != nil {
		return nil, err
	}
	exits, err := walk.exits(r)
	if err != nil {
		return nil, err
	}
	exits = append([]uint8{0}, exits...) // so that a masked cell has none
	f := &floorPlan{geometry: r.shape.geometry(), box: r.lattice(sizeOf(v), cfg.wrap), tiles: v}
	seen := make([]bool, len(v.Cells))
	for first, variant := range v.Cells {
		if seen[first] || exits[variant+1] == 0 {
			continue
		}
		seen[first] = true
		space := []int{first}
		for k := 0; k < len(space); k++ {
			f.neighbours(space[k], func(side, j int) {
				if !seen[j] && exits[v.Cells[space[k]]+1]>>side&(exits[v.Cells[j]+1]>>f.opposite(side))&1 != 0 {
					seen[j], space = true, append(space, j)
				}
			})
		}
		f.spaces = append(f.spaces, space)
	}
	slices.SortStableFunc(f.spaces, func(a, b []int) int { return len(b) - len(a) })
	return f, nil
}

// neighbours visits those of cell i that are not masked.
func (f *floorPlan) neighbours(i int, visit func(side, j int)) {
	p := f.box.Position(i)
	for side := range f.sides {
		if q, ok := f.box.Neighbour(p, side); ok && f.tiles.Cells[f.box.Index(q)] >= 0 {
			visit(side, f.box.Index(q))
		}
	}
}

func (f *floorPlan) points(cells []int) []grid.Point3 {
	points := make([]grid.Point3, len(cells))
	for k, i := range cells {
		points[k] = point(f.box.Position(i))
	}
	return points
}
