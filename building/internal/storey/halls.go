package storey

import (
	"slices"

	"github.com/worldsmith-go/worldsmith/building/internal/cell"
	"github.com/worldsmith-go/worldsmith/building/internal/corridor"
	"github.com/worldsmith-go/worldsmith/building/internal/divide"
)

// extend returns a copy of a sketch with its hall carried on to the stranded rooms, or nil.
func (p *planner) extend(s *sketch, net *corridor.Network) *sketch {
	rooms := s.cells()
	need := make([]cell.Cell, len(s.stranded))
	for i, piece := range s.stranded {
		need[i] = rooms[piece]
	}
	net.Serve(rooms, need, p.divider.DoorSpan)
	if s = s.clone(); !p.cut(s, net.Boxes()) {
		return nil
	}
	p.judge(s)
	return s
}

// cut adds boxes to the hall, at the cost of the pieces that they cross. It reports whether that worked.
func (p *planner) cut(s *sketch, boxes []cell.Box) (ok bool) {
	var offcuts []cell.Cell
	kept := s.pieces[:0]
	for _, piece := range s.pieces {
		taken, left, ok := carve([]cell.Cell{piece.Cell}, boxes, cell.Front)
		if !ok {
			return false
		}
		if s.halls = append(s.halls, taken...); len(taken) == 0 {
			kept = append(kept, piece)
			continue
		}
		largest := -1
		for i, part := range left {
			if !p.sliver(part, s.thin) && part.Area() > 2 && (largest < 0 || part.Area() > left[largest].Area()) {
				largest = i
			}
		}
		if largest >= 0 {
			piece.Cell, s.halls = p.shave(left[largest], s.halls, s.thin)
			piece.Shape = divide.Shape{}
			kept, left = append(kept, piece), slices.Delete(left, largest, largest+1)
		}
		offcuts = append(offcuts, left...)
	}
	s.pieces = kept
	for _, c := range offcuts {
		if p.sliver(c, s.thin) {
			s.halls = append(s.halls, c)
		} else {
			p.adopt(s, c)
		}
	}
	if s.halls, ok = cell.Merge(s.halls...); !ok {
		return false
	}
	walls := s.hallWalls()
	for i := range s.pieces {
		piece := &s.pieces[i]
		if piece.Shape.Area == 0 || slices.ContainsFunc(boxes, func(b cell.Box) bool { b = b.Grow(0.01); return piece.Cell.Meets(&b) }) {
			p.refront(piece, walls, s.solids)
		}
	}
	return true
}

// adopt gives a scrap of floor to the piece that shares the most wall with it, or else to the hall.
// That piece's Shape is left zero.
func (p *planner) adopt(s *sketch, scrap cell.Cell) {
	near := scrap.Bounds(scrap.Axis()).Grow(0.01)
	if i := longestNeighbour(scrap, len(s.pieces), func(i int) (cell.Cell, bool) { return s.pieces[i].Cell, s.pieces[i].Cell.Meets(&near) }); i >= 0 {
		if joined, ok := cell.Merge(s.pieces[i].Cell, scrap); ok && len(joined) == 1 {
			s.pieces[i].Cell, s.pieces[i].Shape = joined[0], divide.Shape{}
			return
		}
	}
	s.halls = append(s.halls, scrap)
}

// longestNeighbour returns which of n candidates shares the most wall with c, or −1.
func longestNeighbour(c cell.Cell, n int, candidate func(i int) (cell.Cell, bool)) int {
	var mine, theirs, shared [12]cell.Edge
	walls := c.Walls(mine[:0], 0)
	best, most := -1, 0.3
	for i := range n {
		if other, ok := candidate(i); ok {
			length := 0.0
			for _, e := range cell.Shared(shared[:0], walls, other.Walls(theirs[:0], 0)) {
				length += e.Len
			}
			if length > most {
				best, most = i, length
			}
		}
	}
	return best
}

func (s *sketch) hallWalls() (walls []cell.Edge) {
	for _, c := range s.halls {
		walls = c.Walls(slices.Grow(walls, len(c[0])), 0)
	}
	return walls
}

// refront finds anew which of a piece's walls are on the hall, and measures it.
func (p *planner) refront(piece *divide.Piece, hallWalls []cell.Edge, solids []cell.Box) {
	piece.Cell = withoutFronts(piece.Cell.Facing(hallWalls, cell.Front), solids)
	piece.Shape = p.divider.Measure(piece.Cell)
}

// trim takes the dead ends of the hall back out of the pieces that they poke
// into, as far as every door allows. It reports whether it changed any.
func (p *planner) trim(s *sketch) (changed bool) {
	const widest = 2.4
	for h := range s.halls {
		var buffer [24]cell.Edge
		walls := s.halls[h][:1].Walls(buffer[:0], 0)
		for i := 0; i < len(walls); i++ {
			before, end, after := &walls[(i+len(walls)-1)%len(walls)], &walls[i], &walls[(i+1)%len(walls)]
			if end.Len < widest && end.Tag&cell.Outer == 0 && before.Dir.Cross(end.Dir) > 0.7 && end.Dir.Cross(after.Dir) > 0.7 && p.trimEnd(s, h, before, end, after) {
				walls, changed = s.halls[h][:1].Walls(buffer[:0], 0), true
			}
		}
	}
	return changed
}

// trimEnd tries to give one dead end to the piece beyond it, back to where that piece stops on either side.
func (p *planner) trimEnd(s *sketch, h int, before, end, after *cell.Edge) bool {
	beyond := end.At(end.Len / 2).Sub(end.Dir.Perp().Scale(0.01))
	owner := slices.IndexFunc(s.pieces, func(piece divide.Piece) bool { return piece.Cell.Contains(beyond) })
	if owner < 0 {
		return false
	}
	var buffer [12]cell.Edge
	var depths []float64
	for _, e := range cell.Shared(nil, []cell.Edge{*before, *after}, s.pieces[owner].Cell.Walls(buffer[:0], 0)) {
		if a, b := end.Side(e.A), end.Side(e.B); min(a, b) < 0.01 {
			depths = append(depths, min(max(a, b), end.Side(before.A), end.Side(after.B)))
		}
	}
	slices.Sort(depths)
	for _, depth := range slices.Backward(slices.Compact(depths)) {
		tail := cell.Band(*end, 0, depth)
		if !slices.ContainsFunc(s.fixed, func(b cell.Box) bool { return b.Overlaps(&tail) }) && p.giveBack(s, h, owner, tail) {
			return true
		}
	}
	return false
}

// giveBack moves the part of a hall that is in the box tail to a piece, if all are the better for it.
func (p *planner) giveBack(s *sketch, h, owner int, tail cell.Box) bool {
	const margin = 0.3 // for side walls that are not quite square
	tail.Min.X, tail.Max.X, tail.Min.Y = tail.Min.X-margin, tail.Max.X+margin, -0.01
	inside, outside, ok := s.halls[h].Carve(tail, 0)
	if !ok || len(inside) != 1 || len(outside) != 1 {
		return false
	}
	joined, ok := cell.Merge(s.pieces[owner].Cell, inside[0])
	if !ok || len(joined) != 1 {
		return false
	}
	next := s.clone()
	next.halls[h], next.pieces[owner].Cell = outside[0], joined[0]
	gain, walls := float64(costHall*inside[0].Area()), next.hallWalls()
	for i := range next.pieces {
		if piece := &next.pieces[i]; piece.Cell.Meets(&tail) {
			if p.refront(piece, walls, s.solids); piece.Shape.Doors == 0 && s.pieces[i].Shape.Doors > 0 {
				return false
			}
			gain += s.misfit(i, i) - next.misfit(i, i)
		}
	}
	if gain > 0 {
		s.halls, s.pieces = next.halls, next.pieces
	}
	return gain > 0
}
