package storey

import (
	"slices"

	"github.com/worldsmith-go/worldsmith/building/internal/cell"
)

// A layout is a region with its circulation cut out.
type layout struct {
	halls, zones []cell.Cell
	lost         float64 // m² that nothing can reach
}

// The least widths, in metres, of a strip that is worth keeping from the hall.
const (
	thinInHome  = 1.3
	thinInBlock = 1.9
)

// carve cuts boxes out of free cells, and tags the new walls. It returns what was in them, and what is left.
func carve(free []cell.Cell, boxes []cell.Box, tag cell.Tag) (taken, left []cell.Cell, ok bool) {
	for _, box := range boxes {
		left = make([]cell.Cell, 0, len(free)+1)
		for _, c := range free {
			if !c.Meets(&box) {
				left = append(left, c)
				continue
			}
			inside, outside, ok := c.Carve(box, tag)
			if !ok {
				// It all but follows a wall, so make it cross the wall.
				if inside, outside, ok = c.Carve(box.Grow(0.007), tag); !ok {
					return nil, nil, false
				}
			}
			taken, left = append(taken, inside...), append(left, outside...)
		}
		free = left
	}
	return taken, free, true
}

// layOut cuts stairwells and corridors out of a region. No door opens on the solids.
func (p *planner) layOut(region cell.Cell, boxes, solids []cell.Box, thin float64) *layout {
	halls, zones, ok := carve([]cell.Cell{region}, boxes, cell.Front)
	if !ok {
		return nil
	}
	lay := &layout{halls: halls}
	for _, zone := range zones {
		p.addZone(lay, withoutFronts(zone, solids), thin)
	}
	if lay.halls, ok = cell.Merge(lay.halls...); !ok {
		return nil
	}
	return lay
}

func withoutFronts(c cell.Cell, solids []cell.Box) cell.Cell {
	for _, solid := range solids {
		if solid = solid.Grow(0.03); c.Meets(&solid) {
			c = c.Retag(solid, 0, cell.Front)
		}
	}
	return c
}

// addZone keeps a zone for rooms, gives it to the hall if it is too small for one, or leaves it solid.
func (p *planner) addZone(lay *layout, zone cell.Cell, thin float64) {
	shape := p.divider.Measure(zone)
	switch {
	case shape.Area < 2.2 || shape.Width < 1.1 && shape.Area < 8 || shape.Doors > 0 && p.sliver(zone, thin):
		lay.halls = append(lay.halls, zone)
	case shape.Doors == 0 && len(lay.halls) > 0:
		lay.lost += shape.Area
	default:
		zone, lay.halls = p.shave(zone, lay.halls, thin)
		lay.zones = append(lay.zones, zone)
	}
}

// sliver reports whether a cell is a strip, narrower than thin, along the hall.
func (p *planner) sliver(c cell.Cell, thin float64) bool {
	front, perimeter := 0.0, 0.0
	for i := range c[0] {
		if perimeter += c[0][i].Len; c[0][i].Tag&cell.Front != 0 {
			front += c[0][i].Len
		}
	}
	if area := c.Area(); front < perimeter/5 || 2*area > thin*perimeter {
		return false
	}
	// It is nowhere as deep as thin.
	for i := range c[0] {
		if e := &c[0][i]; e.Len >= thin {
			if hit, ok := c.Cast(e.At(e.Len/2), e.Dir.Perp()); ok && hit.Distance >= thin {
				return false
			}
		}
	}
	return true
}

// shave cuts from a cell the slivers that run on beside the hall, and appends them to halls.
func (p *planner) shave(c cell.Cell, halls []cell.Cell, thin float64) (cell.Cell, []cell.Cell) {
	for i := 0; i < len(c[0]); i++ {
		before, after := &c[0][(i+len(c[0])-1)%len(c[0])], &c[0][i]
		if before.Dir.Cross(after.Dir) > -0.5 {
			continue
		}
		for _, dir := range [2]point{before.Dir, after.Dir.Scale(-1)} {
			hit, ok := c.Cast(after.A, dir)
			if !ok || hit.Distance >= thin || hit.Loop != 0 || hit.Edge == i {
				continue
			}
			halves := c.Cut(cell.Chord{From: cell.Place{Edge: i}, To: hit.Place})
			if at := slices.IndexFunc(halves, func(half cell.Cell) bool { return p.sliver(half, thin) }); at >= 0 && len(halves) == 2 {
				c, halls, i = halves[1-at], append(halls, halves[at]), -1
				break
			}
		}
	}
	return c, halls
}
