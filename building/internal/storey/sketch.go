package storey

import (
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/building/internal/cell"
	"github.com/worldsmith-go/worldsmith/building/internal/corridor"
	"github.com/worldsmith-go/worldsmith/building/internal/divide"
	"github.com/worldsmith-go/worldsmith/internal/random"
)

// A sketch is a floor or a flat cut into pieces round its hall. It is changed
// for as long as that lowers its cost, and the best of a few becomes a draft.
type sketch struct {
	halls  []cell.Cell
	pieces []divide.Piece
	specs  []Spec // Piece.Want indexes these, and wants
	wants  []divide.Want

	fixed  []cell.Box // what must stay hall: the stairwells, and the floor inside the front door
	solids []cell.Box
	thin   float64
	lost   float64 // m²

	cost     float64
	stranded []int // the pieces that are entered through a private room, or not at all
}

// Costs, in the points of package divide.
const (
	costHall    = 0.12 // for each m²
	costMissing = 25   // a room for which no cut was found
	costCutOff  = 25   // a room with no way in
)

// mostCompared is the most pieces whose ways to each other are weighed.
const mostCompared = 24

func (p *planner) newSketch(specs []Spec, byLiving bool) *sketch {
	return &sketch{specs: specs, wants: p.wants(specs, byLiving), thin: thinInHome}
}

func (s *sketch) clone() *sketch {
	c := *s
	c.halls, c.pieces, c.stranded = slices.Clone(s.halls), slices.Clone(s.pieces), nil
	return &c
}

func (s *sketch) cells() []cell.Cell {
	cells := make([]cell.Cell, len(s.pieces))
	for i := range s.pieces {
		cells[i] = s.pieces[i].Cell
	}
	return cells
}

func (s *sketch) costOrInf() float64 {
	if s == nil {
		return math.Inf(1)
	}
	return s.cost
}

// draft returns the sketch as rooms.
func (s *sketch) draft(hallKind Kind) *draft {
	d := &draft{rooms: make([]Room, 0, len(s.halls)+len(s.pieces)), cost: s.cost, missing: len(s.specs) - len(s.pieces), stranded: len(s.stranded)}
	for _, c := range s.halls {
		d.rooms = append(d.rooms, Room{Kind: hallKind, Cell: c})
	}
	for _, piece := range s.pieces {
		d.rooms = append(d.rooms, Room{Kind: s.specs[piece.Want].Kind, Cell: piece.Cell, shape: piece.Shape})
	}
	return d
}

// wants returns the needs of rooms, as cells.
func (p *planner) wants(specs []Spec, byLiving bool) []divide.Want {
	wants := make([]divide.Want, len(specs))
	for i, spec := range specs {
		wants[i] = spec.Kind.want()
		wants[i].Width += p.Wall
		if spec.Area > 0 {
			wants[i].Area, wants[i].Least, wants[i].Most = spec.Area, 0, 0
		}
	}
	if byLiving && len(specs) > 0 {
		wants[max(slices.IndexFunc(specs, func(s Spec) bool { return s.Kind == living }), 0)].Entry = 10
	}
	return wants
}

// fill cuts the zones of a layout into the sketch's rooms, and then fits the hall
// to them. It returns nil if that fails, or looks like costing more than limit.
func (p *planner) fill(s *sketch, lay *layout, net *corridor.Network, limit float64, chance *random.Stream) *sketch {
	const hope, relief = 1, 10 // what trimming the hall may gain, and extending it to one room
	if lay == nil || !p.matchZones(s, lay) {
		return nil
	}
	s.halls, s.lost = lay.halls, lay.lost
	for i := 0; len(s.halls) == 0 && i < len(s.wants); i++ {
		s.wants[i].Front = 0
	}
	if len(lay.zones) > 0 {
		if s.pieces = p.divider.Bisect(lay.zones, s.wants, limit+hope-s.overhead(), chance); s.pieces == nil {
			return nil
		}
	}
	p.judge(s)
	if n := len(s.stranded); n > 0 && net != nil && len(s.halls) > 0 && s.cost < limit+float64(relief*n) {
		if longer := p.extend(s, net); longer.costOrInf() < s.cost {
			s = longer
		}
	}
	if p.trim(s) {
		p.judge(s)
	}
	return s
}

// matchZones sees to it that each zone has a room: it adds cupboards if it may,
// and otherwise gives the smallest zones to the hall.
func (p *planner) matchZones(s *sketch, lay *layout) (ok bool) {
	if len(lay.zones) <= len(s.specs) {
		return true
	}
	for p.Count == 0 && len(s.specs) > 0 && len(lay.zones) > len(s.specs) {
		s.specs = append(slices.Clip(s.specs), Spec{Kind: cupboard})
		s.wants = append(s.wants, p.wants(s.specs[len(s.specs)-1:], false)...)
	}
	for len(lay.zones) > len(s.specs) {
		smallest := 0
		for i, zone := range lay.zones {
			if zone.Area() < lay.zones[smallest].Area() {
				smallest = i
			}
		}
		lay.halls, lay.zones = append(lay.halls, lay.zones[smallest]), slices.Delete(lay.zones, smallest, smallest+1)
	}
	lay.halls, ok = cell.Merge(lay.halls...)
	return ok
}

// overhead is the cost of what is not a room.
func (s *sketch) overhead() float64 {
	return float64(costSolid*s.lost) + float64(costHall*cell.TotalArea(s.halls))
}

// misfit returns how badly one piece would suit the room that another now is.
func (s *sketch) misfit(piece, other int) float64 {
	return s.pieces[piece].Shape.Cost(&s.wants[s.pieces[other].Want])
}

func (s *sketch) kind(piece int) Kind { return s.specs[s.pieces[piece].Want].Kind }

// judge swaps the kinds of the pieces for as long as that helps, and sets the cost.
func (p *planner) judge(s *sketch) {
	var neighbours []uint32
	if len(s.pieces) <= mostCompared {
		neighbours = p.neighbours(s.pieces)
	}
	access := s.access(neighbours)
	for i := range s.pieces {
		// In a long list, only the few rooms unlike the rest look for a better place.
		if neighbours == nil && s.kind(i) == office {
			continue
		}
		for j := range s.pieces {
			a, b := &s.pieces[i].Want, &s.pieces[j].Want
			if j <= i && neighbours != nil || s.specs[*a] == s.specs[*b] {
				continue
			}
			if loss := s.misfit(i, j) + s.misfit(j, i) - s.misfit(i, i) - s.misfit(j, j) + 0.01; loss < access {
				*a, *b = *b, *a
				if after := s.access(neighbours); loss+after < access {
					access = after
				} else {
					*a, *b = *b, *a
				}
			}
		}
	}
	s.cost = s.overhead() + s.access(neighbours) + float64(costMissing*(len(s.specs)-len(s.pieces)))
	for i := range s.pieces {
		s.cost += s.misfit(i, i)
	}
}

// neighbours returns, for each piece, the set of those with which it shares wall enough for a door.
func (p *planner) neighbours(pieces []divide.Piece) []uint32 {
	var shared [8]cell.Edge
	var ends [mostCompared + 1]int
	p.walls = p.walls[:0]
	sets := make([]uint32, len(pieces))
	for i := range pieces {
		for _, wall := range pieces[i].Cell.Walls(shared[:0], 0) {
			if wall.Len >= p.divider.DoorSpan && wall.Tag&cell.Outer == 0 {
				p.walls = append(p.walls, wall)
			}
		}
		ends[i+1] = len(p.walls)
		for j := range i {
			for _, e := range cell.Shared(shared[:0], p.walls[ends[i]:], p.walls[ends[j]:ends[j+1]]) {
				if e.Len >= p.divider.DoorSpan {
					sets[i], sets[j] = sets[i]|1<<j, sets[j]|1<<i
				}
			}
		}
	}
	return sets
}

// access returns the cost of the ways into the rooms that have no wall on the
// hall, and of a kitchen or a dining room that is far from the other. It lists the stranded pieces.
func (s *sketch) access(neighbours []uint32) float64 {
	const (
		costApart  = 1.8
		costDetour = 3
		private    = 4 // the toll from which a way in is a fault
	)
	served := func(i int) bool {
		return s.pieces[i].Shape.Doors > 0 || s.pieces[i].Shape.Entry && s.wants[s.pieces[i].Want].Entry > 0
	}
	s.stranded = s.stranded[:0]
	total := 0.0
	for i, set := range neighbours {
		kind := s.kind(i)
		apart, toll := kind == kitchen || kind == dining, float64(costCutOff)
		for j := 0; j < len(neighbours) && (apart || !served(i)); j++ {
			if set>>j&1 == 0 {
				continue
			}
			other := s.kind(j)
			if kind == kitchen && (other == living || other == dining) || kind == dining && other == kitchen {
				apart = false
			}
			if served(j) {
				toll = min(toll, other.toll(kind)-0.8)
			} else {
				toll = min(toll, other.toll(kind)+costDetour)
			}
		}
		if apart {
			total += costApart
		}
		if !served(i) {
			if kind == bathroom && !s.hasBathroom(served) {
				toll = max(toll, private) // the only one must not be a bedroom's own
			}
			if total += toll; toll >= private {
				s.stranded = append(s.stranded, i)
			}
		}
	}
	return total
}

func (s *sketch) hasBathroom(served func(piece int) bool) bool {
	for i := range s.pieces {
		if s.kind(i) == bathroom && served(i) {
			return true
		}
	}
	return false
}
