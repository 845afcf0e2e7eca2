package storey

import (
	"slices"

	"github.com/worldsmith-go/worldsmith/building/internal/cell"
	"github.com/worldsmith-go/worldsmith/building/internal/corridor"
	"github.com/worldsmith-go/worldsmith/building/internal/divide"
	"github.com/worldsmith-go/worldsmith/building/internal/grow"
	"github.com/worldsmith-go/worldsmith/internal/random"
)

// grow lays a floor out rooms first: they grow from seeds, what they leave over
// joins a neighbour, and the hall is then cut along their walls.
func (p *planner) grow(region cell.Cell, l *level, net *corridor.Network, s *sketch, chance *random.Stream) *sketch {
	var free []cell.Cell
	var ok bool
	stairwells := l.stairwells()
	if s.halls, free, ok = carve([]cell.Cell{region}, stairwells, cell.Front); !ok || len(s.wants) == 0 {
		return nil
	}
	divide.Scale(s.wants, cell.TotalArea(free))
	order := make([]int, len(s.wants))
	for i := range order {
		order[i] = i
	}
	chance.Shuffle(len(order), func(i, j int) { order[i], order[j] = order[j], order[i] })
	areas := make([]float64, len(order))
	for i, want := range order {
		areas[i] = s.wants[want].Area
	}
	var leftovers []cell.Cell
	for i, box := range grow.Rooms(region, stairwells, areas, chance) {
		var parts []cell.Cell
		if parts, free, ok = carve(free, []cell.Box{box}, 0); !ok {
			return nil
		}
		if at := slices.IndexFunc(parts, func(c cell.Cell) bool { return c.Contains(box.Origin) }); at >= 0 {
			s.pieces = append(s.pieces, divide.Piece{Cell: parts[at], Want: order[i]})
			parts = slices.Delete(parts, at, at+1)
		}
		leftovers = append(leftovers, parts...)
	}
	for _, c := range append(leftovers, free...) {
		p.adopt(s, c)
	}
	rooms := s.cells()
	net.Serve(rooms, rooms, p.divider.DoorSpan)
	if !p.cut(s, net.Boxes()) {
		return nil
	}
	p.trim(s)
	p.judge(s)
	s.cost += s.overhead() // nothing else here holds the hall back
	return s
}
