package storey

import (
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/building/internal/cell"
	"github.com/worldsmith-go/worldsmith/building/internal/corridor"
	"github.com/worldsmith-go/worldsmith/building/internal/divide"
	"github.com/worldsmith-go/worldsmith/internal/random"
)

// A unit is a flat, a shop or a store room, with the rooms that it was cut into.
type unit struct {
	cell cell.Cell
	*draft
	flat bool
}

// A block is a floor of units off shared corridors.
type block struct {
	halls []cell.Cell
	units []unit
	lost  float64 // m²
}

// flatsFloor drafts a floor of flats: corridors first, then units, then their rooms.
func (p *planner) flatsFloor(l *level, floor int, chance *random.Stream) *draft {
	depth := p.depth().room
	net, entry := p.corridors(l, corridor.Reach{Side: depth + 0.5, End: 0.75 * depth}, depth*depth/4, chance)
	if l.flats == nil {
		s := p.parcel(l, net, entry, p.flatWant(), chance)
		if s == nil {
			return nil
		}
		l.flats = &block{halls: s.halls, lost: s.lost}
		for _, piece := range s.pieces {
			l.flats.units = p.flats(l.flats.units, piece, l.light > 0, chance)
		}
	}
	b := l.flats
	if floor == 0 && len(l.cores) > 0 {
		var lobbies []cell.Box
		lobbies, entry = p.lobbies(l, net, chance)
		if b = p.withLobbies(l, lobbies, chance); b == nil {
			return nil
		}
	}
	return b.draft(entry)
}

// shopsFloor drafts a floor of shops. They are deeper than flats, so it has less corridor.
func (p *planner) shopsFloor(l *level, chance *random.Stream) *draft {
	const depth = 15
	net := l.network.Clone()
	entry := p.enter(l, net, len(l.cores) == 0, chance)
	net.Cover(l.samples, l.share, corridor.Reach{Side: depth, End: 0.7 * depth}, depth*depth/4)
	s := p.parcel(l, net, entry, divide.Want{Area: 110, Width: 4, Window: 5, Light: 10, Front: 20}, chance)
	if s == nil {
		return nil
	}
	b := &block{halls: s.halls, lost: s.lost}
	for _, piece := range s.pieces {
		b.units = p.shop(b.units, piece, chance)
	}
	return b.draft(entry)
}

// parcel cuts a level into corridors, and pieces of about the size of want. It returns nil if that fails.
func (p *planner) parcel(l *level, net *corridor.Network, entry point, want divide.Want, chance *random.Stream) *sketch {
	stairwells := l.stairwells()
	lay := p.layOut(l.region, slices.Concat(stairwells, net.Boxes()), l.solids, thinInBlock)
	if lay == nil {
		return nil
	}
	s := &sketch{halls: lay.halls, lost: lay.lost, fixed: append(stairwells, p.doormat(entry)), solids: l.solids}
	for _, zone := range lay.zones {
		for _, piece := range p.units(zone, want, chance) {
			own := want
			own.Area, piece.Want = piece.Shape.Area, len(s.wants)
			s.pieces, s.wants = append(s.pieces, piece), append(s.wants, own)
		}
	}
	p.trim(s)
	return s
}

// draft numbers the flats and shops, and lists all rooms.
func (b *block) draft(entry point) *draft {
	count := len(b.halls)
	for _, u := range b.units {
		count += len(u.rooms)
	}
	d := &draft{rooms: make([]Room, 0, count), entry: entry, cost: costSolid * b.lost}
	for _, c := range b.halls {
		d.rooms = append(d.rooms, Room{Kind: lobby, Cell: c})
	}
	number := 0
	for _, u := range b.units {
		numbered := u.flat || u.rooms[0].Kind == shop
		if numbered {
			number++
		}
		for _, room := range u.rooms {
			if numbered {
				room.Unit, room.inFlat, room.short = number, u.flat, u.missing > 0
			}
			d.rooms = append(d.rooms, room)
		}
		d.cost += u.cost
	}
	return d
}

// withLobbies returns the flats of the upper floors with the ways in from the
// street cut through. Only the flats that those touch are planned again.
func (p *planner) withLobbies(l *level, boxes []cell.Box, chance *random.Stream) *block {
	b := &block{lost: l.flats.lost}
	lay := &layout{halls: slices.Clone(l.flats.halls)}
	for _, u := range l.flats.units {
		taken, left, ok := carve([]cell.Cell{u.cell}, boxes, cell.Front)
		if !ok {
			return nil
		}
		if cell.TotalArea(taken) < 0.05 {
			b.units = append(b.units, u)
			continue
		}
		lay.halls, lay.zones = append(lay.halls, taken...), lay.zones[:0]
		for _, zone := range left {
			p.addZone(lay, zone, thinInBlock)
		}
		for _, zone := range lay.zones {
			for _, piece := range p.units(zone, p.flatWant(), chance) {
				b.units = p.flats(b.units, piece, l.light > 0, chance)
			}
		}
	}
	var ok bool
	if b.halls, ok = cell.Merge(lay.halls...); !ok {
		return nil
	}
	b.lost += lay.lost
	return b
}

// units cuts a zone into parts of about the size of want, each with a wall on the corridor.
func (p *planner) units(zone cell.Cell, want divide.Want, chance *random.Stream) []divide.Piece {
	shape := p.divider.Measure(zone)
	n := shape.Area / want.Area
	if p.Count == 0 {
		n += 0.5 // a flat may be smaller than usual, unless its rooms are given
	}
	pieces := p.divider.Bisect([]cell.Cell{zone}, slices.Repeat([]divide.Want{want}, max(min(int(n), shape.Doors), 1)), math.Inf(1), chance)
	for i := 0; i < len(pieces); i++ {
		if pieces[i].Shape.Doors > 0 {
			continue
		}
		j := longestNeighbour(pieces[i].Cell, len(pieces), func(j int) (cell.Cell, bool) { return pieces[j].Cell, j != i })
		if j < 0 {
			continue
		}
		if joined, ok := cell.Merge(pieces[i].Cell, pieces[j].Cell); ok && len(joined) == 1 {
			pieces[j].Cell, pieces[j].Shape = joined[0], p.divider.Measure(joined[0])
			pieces, i = slices.Delete(pieces, i, i+1), -1
		}
	}
	return pieces
}

// stores appends the store rooms that a zone is cut into.
func (p *planner) stores(units []unit, zone cell.Cell, chance *random.Stream) []unit {
	for _, piece := range p.units(zone, divide.Want{Area: 45, Width: 2, Front: 20}, chance) {
		room := Room{Kind: store, Cell: piece.Cell, shape: piece.Shape}
		if piece.Shape.Area < 6 || piece.Shape.Width < 1.9 {
			room.Kind = cupboard
		}
		units = append(units, unit{cell: piece.Cell, draft: &draft{rooms: []Room{room}}})
	}
	return units
}

// shop appends the shop that a piece makes, with a store room if it is large enough.
func (p *planner) shop(units []unit, piece divide.Piece, chance *random.Stream) []unit {
	const leastShop, leastDivided = 9, 45 // m²
	s := piece.Shape
	if s.Area < leastShop || s.Light == 0 {
		return p.stores(units, piece.Cell, chance)
	}
	d := &draft{rooms: []Room{{Kind: shop, Cell: piece.Cell, shape: s}}}
	if s.Area >= leastDivided {
		// The shop keeps the side that faces the street.
		gate := p.Gates[0].Stretch
		street := cell.Box{Origin: gate.A, Axis: gate.Dir, Min: point{X: -1e3, Y: -2}, Max: point{X: 1e3, Y: 2}}
		wants := []divide.Want{{Area: 0.8 * s.Area, Width: 3, Window: s.Light, Light: 6, Entry: 10}, {Area: 0.2 * s.Area, Width: 2}}
		parts := p.divider.Bisect([]cell.Cell{piece.Cell.RetagAlong(street, cell.Entry, 0)}, wants, math.Inf(1), chance)
		if len(parts) == 2 && min(parts[0].Shape.Width, parts[1].Shape.Width) >= 2 && math.Abs(parts[0].Shape.Area-parts[1].Shape.Area) > s.Area/4 {
			d.rooms = make([]Room, 2)
			for _, part := range parts {
				d.rooms[part.Want] = Room{Kind: [2]Kind{shop, store}[part.Want], Cell: part.Cell, shape: part.Shape}
			}
		}
	}
	for i := range d.rooms {
		d.rooms[i].entrance = true
	}
	return append(units, unit{cell: piece.Cell, draft: d})
}
