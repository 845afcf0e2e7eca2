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

// block drafts a floor of flats or shops: corridors first, then units, then their rooms.
func (p *planner) block(l *level, floor int, chance *random.Stream) *draft {
	depth := p.depth().room
	reach := corridor.Reach{Side: depth + 0.5, End: 0.75 * depth}
	net, entry := l.network.Clone(), p.gateMiddle(0)
	if len(l.cores) == 0 {
		entry = p.enter(net, true, chance)
	}
	net.Cover(l.samples, l.share, reach, depth*depth/4)
	shops := floor == 0 && p.Use == ShopAndFlats
	lay := l.upper
	if lay == nil && !shops {
		if lay = p.layOut(l.region, l, net.Boxes()); lay == nil {
			return nil
		}
		for _, zone := range lay.zones {
			lay.units = p.flats(lay.units, zone, l.light > 0, chance)
		}
		l.upper = lay
	}
	if floor == 0 && len(l.cores) > 0 {
		entry = p.enter(net, false, chance)
	}
	if shops {
		if lay = p.layOut(l.region, l, net.Boxes()); lay != nil {
			for _, zone := range lay.zones {
				lay.units = p.shops(lay.units, zone, chance)
			}
		}
	} else if floor == 0 && len(l.cores) > 0 {
		lay = p.withLobbies(lay, net.Boxes(), chance)
	}
	if lay == nil {
		return nil
	}
	d := &draft{entry: entry, cost: costSolid * lay.lost}
	for _, c := range lay.halls {
		d.rooms = append(d.rooms, Room{Kind: lobby, Cell: c})
	}
	number := 0
	for _, u := range lay.units {
		if u.flat || u.rooms[0].Kind == shop {
			number++
		}
		for _, room := range u.rooms {
			if u.flat || u.rooms[0].Kind == shop {
				room.Unit, room.inFlat, room.short = number, u.flat, u.missing > 0
			}
			d.rooms = append(d.rooms, room)
		}
		d.cost += u.cost
	}
	return d
}

// withLobbies returns the layout of the upper floors with the ways in from the
// street cut through it. Only the flats that those touch are planned again.
func (p *planner) withLobbies(upper *layout, boxes []cell.Box, chance *random.Stream) *layout {
	lay := &layout{halls: slices.Clone(upper.halls), lost: upper.lost}
	for _, u := range upper.units {
		taken, left, ok := carve([]cell.Cell{u.cell}, boxes)
		if !ok {
			return nil
		}
		if cell.TotalArea(taken) < 0.05 {
			lay.units = append(lay.units, u)
			continue
		}
		lay.halls, lay.zones = append(lay.halls, taken...), lay.zones[:0]
		for _, zone := range left {
			p.addZone(lay, zone)
		}
		for _, zone := range lay.zones {
			lay.units = p.flats(lay.units, zone, true, chance)
		}
	}
	return lay.merged()
}

// units cuts a zone into parts of about the size of want, each with a wall on the corridor.
func (p *planner) units(zone cell.Cell, want divide.Want, round func(float64) float64, chance *random.Stream) []divide.Piece {
	shape := p.divider.Measure(zone)
	n := max(min(int(round(shape.Area/want.Area)), shape.Doors), 1)
	pieces := p.divider.Bisect([]cell.Cell{zone}, slices.Repeat([]divide.Want{want}, n), chance)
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

// longestNeighbour returns which of n candidates shares the most wall with c, or −1.
func longestNeighbour(c cell.Cell, n int, candidate func(i int) (cell.Cell, bool)) int {
	walls := c.Walls(nil, 0)
	var theirs, shared []cell.Edge
	best, most := -1, 0.3
	for i := range n {
		if other, ok := candidate(i); ok {
			theirs = other.Walls(theirs[:0], 0)
			length := 0.0
			shared = cell.Shared(shared[:0], walls, theirs)
			for _, e := range shared {
				length += e.Len
			}
			if length > most {
				best, most = i, length
			}
		}
	}
	return best
}

// flats appends the flats that a zone is cut into. What is too small or, in a
// building that has daylight, too dark for a flat becomes store rooms.
func (p *planner) flats(units []unit, zone cell.Cell, daylight bool, chance *random.Stream) []unit {
	want := divide.Want{Area: 62 + 26*p.Seed.Named("flats").Float(), Width: 4.2, Window: 7, Light: 8, Front: 20}
	least, round := 16.0, math.Round
	if p.Count > 0 {
		want.Area, round = 4, math.Floor
		for _, w := range p.wants(p.flatProgramme(0, 0), false) {
			want.Area += 1.1 * w.Area
		}
		least = 0.7 * want.Area
	}
	for _, piece := range p.units(zone, want, round, chance) {
		if s := piece.Shape; s.Area < least || s.Width < 2.2 || s.Doors == 0 || daylight && s.Light == 0 {
			units = p.stores(units, piece.Cell, chance)
		} else {
			units = append(units, unit{piece.Cell, p.flat(piece.Cell, s, chance), true})
		}
	}
	return units
}

func (p *planner) stores(units []unit, zone cell.Cell, chance *random.Stream) []unit {
	for _, piece := range p.units(zone, divide.Want{Area: 36, Width: 2, Front: 20}, math.Round, chance) {
		room := Room{Kind: store, Cell: piece.Cell, shape: piece.Shape}
		if piece.Shape.Area < 6 || piece.Shape.Width < 1.9 {
			room.Kind = cupboard
		}
		units = append(units, unit{cell: piece.Cell, draft: &draft{rooms: []Room{room}}})
	}
	return units
}

func (p *planner) flatProgramme(area, light float64) []Spec {
	switch {
	case len(p.Programme) > 0:
		return p.Programme
	case p.Count > 0:
		return flatRooms.first(p.Count)
	default:
		return flatRooms.filling(area, light)
	}
}

// flat drafts the rooms of a flat round a hall of its own, and returns the best of a few tries.
func (p *planner) flat(c cell.Cell, shape divide.Shape, chance *random.Stream) *draft {
	specs := p.flatProgramme(shape.Area, shape.Light)
	best := &draft{rooms: []Room{{Kind: specs[0].Kind, Cell: c, shape: shape, entrance: true}}, missing: len(specs) - 1}
	if len(specs) == 1 {
		return best
	}
	best.cost = 30 * float64(len(specs))
	fronts := slices.DeleteFunc(c.Walls(nil, cell.Front), func(e cell.Edge) bool { return e.Len < p.divider.DoorSpan })
	inner := c.Without(cell.Front)
	rooms := float64(len(specs))
	for try := 0; try < 8 && best.cost > (1.6+0.6*float64(try))*rooms; try++ {
		front := fronts[chance.IntN(len(fronts))]
		if other := fronts[chance.IntN(len(fronts))]; other.Len > front.Len {
			front = other
		}
		var d *draft
		if len(specs) == 2 && try%2 == 0 || try == 7 {
			d = p.divideZones(&layout{zones: []cell.Cell{inner.RetagAlong(cell.Band(front, -0.1, 0.1), cell.Entry, 0)}}, specs, hall, true, chance)
		} else if lay := p.layOut(inner, &level{}, p.flatHall(inner, front, shape.Area, chance)); lay != nil && len(lay.halls) == 1 {
			d = p.divideZones(lay, specs, hall, false, chance)
		}
		if d.costOrInf() < best.cost {
			best = d
		}
	}
	for i := range best.rooms {
		r := &best.rooms[i]
		r.entrance = r.entrance || r.Kind == hall || r.shape.Entry && r.Kind.toll(kitchen) < closed
	}
	return best
}

// flatHall returns the boxes of a hall that starts at a door in the wall front.
func (p *planner) flatHall(c cell.Cell, front cell.Edge, area float64, chance *random.Stream) []cell.Box {
	width := max(1.15+p.Wall, p.divider.DoorSpan+0.1)
	half := min(width, front.Len) / 2
	s := min(max(front.Along(c.Centroid())+chance.Range(-1.5, 1.5), half), front.Len-half)
	door, inward := front.At(s), front.Dir.Perp()
	// A hall that would just miss a side wall is put against it.
	for _, side := range [2]float64{-1, 1} {
		if hit, ok := c.Cast(door.Add(inward.Scale(0.3)), front.Dir.Scale(side)); ok && hit.Distance < width/2 {
			door = door.Sub(front.Dir.Scale(side * (width/2 - hit.Distance)))
		}
	}
	net := corridor.New(c, nil, width, houseDepth.shallow)
	group := net.Door()
	if !net.Add(group, door, inward, width) && !net.Add(group, door, inward, width-0.1) {
		return []cell.Box{c.Snug(cell.Box{Origin: door, Axis: inward, Min: point{X: -0.05, Y: -width / 2}, Max: point{X: 2.5, Y: width / 2}}, 0.9)}
	}
	// The hall may turn along the front wall, or behind a row of small rooms.
	inset := [3]float64{0, 0, 2 + p.Wall}[chance.IntN(3)]
	turn := width
	if inset == 0 && chance.Chance(0.5) {
		turn = 2 + p.Wall
	}
	net.Start(group, inset+turn)
	net.Add(corridor.NoGroup, door.Add(inward.Scale(inset+turn/2)), front.Dir, turn)
	if area > 80 || len(c[0]) > 7 {
		net.Follow(corridor.LongWalls(c, 3), houseDepth.room)
	}
	samples, share := c.Samples(max(1.4, math.Sqrt(area/100)))
	net.Cover(samples, share, corridor.Reach{Side: chance.Range(3.2, 6), End: chance.Range(2, 3.8)}, 4)
	return net.Boxes()
}

// shops appends the shops that a zone is cut into, each with a store room if it is large enough.
func (p *planner) shops(units []unit, zone cell.Cell, chance *random.Stream) []unit {
	const leastShop, leastDivided = 9, 45 // m²
	for _, piece := range p.units(zone, divide.Want{Area: 110, Width: 4, Window: 5, Light: 10, Front: 20}, math.Round, chance) {
		s := piece.Shape
		if s.Area < leastShop || s.Light == 0 {
			units = p.stores(units, piece.Cell, chance)
			continue
		}
		d := &draft{rooms: []Room{{Kind: shop, Cell: piece.Cell, shape: s}}}
		if s.Area >= leastDivided {
			// The shop keeps the side that faces the street.
			gate := p.Gates[0].Stretch
			street := cell.Box{Origin: gate.A, Axis: gate.Dir, Min: point{X: -1e3, Y: -2}, Max: point{X: 1e3, Y: 2}}
			wants := []divide.Want{{Area: 4, Width: 3, Window: s.Light, Light: 6, Entry: 10}, {Area: 1, Width: 2}}
			divide.Scale(wants, s.Area)
			parts := p.divider.Bisect([]cell.Cell{piece.Cell.RetagAlong(street, cell.Entry, 0)}, wants, chance)
			if len(parts) == 2 && min(parts[0].Shape.Width, parts[1].Shape.Width) >= 2 {
				d.rooms = make([]Room, 2)
				for _, part := range parts {
					d.rooms[part.Want] = Room{Kind: [2]Kind{shop, store}[part.Want], Cell: part.Cell, shape: part.Shape}
				}
			}
		}
		for i := range d.rooms {
			d.rooms[i].entrance = true
		}
		units = append(units, unit{cell: piece.Cell, draft: d})
	}
	return units
}
