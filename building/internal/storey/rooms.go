package storey

import (
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/building/internal/cell"
	"github.com/worldsmith-go/worldsmith/building/internal/corridor"
	"github.com/worldsmith-go/worldsmith/building/internal/divide"
	"github.com/worldsmith-go/worldsmith/internal/random"
)

// A layout is a region with its circulation cut out.
type layout struct {
	halls, zones []cell.Cell
	lost         float64 // m² that nothing can reach
	units        []unit  // what the zones became, in a block of flats
}

// carve cuts boxes out of free cells. It returns what was in them, and what is left.
func carve(free []cell.Cell, boxes []cell.Box) (taken, left []cell.Cell, ok bool) {
	for _, box := range boxes {
		left = make([]cell.Cell, 0, len(free)+1)
		for _, c := range free {
			inside, outside, ok := c.Carve(box, cell.Front)
			if !ok {
				// It all but follows a wall, so make it cross the wall.
				if inside, outside, ok = c.Carve(box.Grow(0.007), cell.Front); !ok {
					return nil, nil, false
				}
			}
			taken, left = append(taken, inside...), append(left, outside...)
		}
		free = left
	}
	return taken, free, true
}

// layOut cuts the cores and the corridors out of a region.
func (p *planner) layOut(region cell.Cell, l *level, lobbys []cell.Box) *layout {
	const sliver = 0.9
	var boxes []cell.Box
	for _, core := range l.cores {
		boxes = append(boxes, region.Snug(core.Box(), sliver))
	}
	halls, zones, ok := carve([]cell.Cell{region}, append(boxes, lobbys...))
	if !ok {
		return nil
	}
	lay := &layout{halls: halls}
	for _, zone := range zones {
		for _, solid := range l.solids {
			zone = zone.Retag(solid.Grow(0.03), 0, cell.Front)
		}
		p.addZone(lay, zone)
	}
	return lay.merged()
}

// addZone keeps a zone for rooms, gives it to the hall if it is too small for one, or leaves it solid.
func (p *planner) addZone(lay *layout, zone cell.Cell) {
	shape := p.divider.Measure(zone)
	switch {
	case shape.Area < 2.2 || shape.Width < 1.1 && shape.Area < 8:
		lay.halls = append(lay.halls, zone)
	case shape.Doors == 0 && len(lay.halls) > 0:
		lay.lost += shape.Area
	default:
		lay.zones = append(lay.zones, zone)
	}
}

// merged joins the parts of the hall, and returns the layout, or nil if that fails.
func (lay *layout) merged() *layout {
	var ok bool
	if lay.halls, ok = cell.Merge(lay.halls...); !ok {
		return nil
	}
	return lay
}

// whole drafts a floor that is not divided into flats, and returns the best of a few tries.
func (p *planner) whole(l *level, floor int, specs []Spec, attempt int, chance *random.Stream) *draft {
	tries := 3 + attempt/2
	if len(specs) > 14 {
		tries = 1
	}
	var best *draft
	for try := 0; try < tries && best.costOrInf() > 1.8*float64(len(specs)); try++ {
		if d := p.tryWhole(l, floor, specs, try+attempt, chance); d.costOrInf() < best.costOrInf() {
			best = d
		}
	}
	return best
}

func (p *planner) tryWhole(l *level, floor int, specs []Spec, try int, chance *random.Stream) *draft {
	net, region, entry := l.network.Clone(), l.region, p.gateMiddle(0)
	hallKind := hall
	if p.Use != House {
		hallKind = lobby
	}
	// A hut has no hall, and one that cannot be laid out with a hall gets by without.
	hallLess := len(l.cores) == 0 && (len(specs) <= 2 || try%4 == 3 && l.area < 60 || try >= 8)
	byLiving := floor == 0 && (p.American && p.Use == House || hallLess)
	switch {
	case byLiving:
		gate := p.Gates[0].Stretch
		region = region.RetagAlong(cell.Band(gate, -0.1, 0.1).Grow(p.divider.DoorSpan/2+0.01), cell.Entry, 0)
		if len(l.cores) == 0 && !hallLess {
			at := region.Centroid().Add(point{X: chance.Range(-1, 1), Y: chance.Range(-1, 1)})
			group, axis := net.Landing(), region.Axis()
			net.Add(group, at, axis, p.width)
			net.Start(group, chance.Range(1.5, 3))
			net.Add(group, at, axis.Perp(), p.width)
		}
	case floor == 0:
		entry = p.enter(net, len(l.cores) == 0, chance)
	}
	if p.Grow {
		return p.grow(region, l, net, specs, entry, byLiving, chance)
	}
	depth := p.depth().room
	reach := corridor.Reach{Side: depth * chance.Range(0.8, 1.15), End: depth * chance.Range(0.4, 0.9)}
	net.Cover(l.samples, l.share, reach, depth*depth/6)
	lay := p.layOut(region, l, net.Boxes())
	if lay == nil {
		return nil
	}
	d := p.divideZones(lay, specs, hallKind, byLiving, chance)
	if d != nil {
		d.entry = entry
	}
	return d
}

// enter runs corridors to the gates, and returns where the main one meets the
// wall. If first is set, the network starts there.
func (p *planner) enter(net *corridor.Network, first bool, chance *random.Stream) point {
	const farthest = 16 // metres of corridor that a side door is worth
	entry := p.gateMiddle(0)
	for i, gate := range p.Gates {
		if i > 0 && p.Use == ShopAndFlats {
			break
		}
		group, wall := net.Door(), gate.Stretch
		places := append(net.Parallels(&wall), wall.Len/2, 0, wall.Len)
		if first && i == 0 {
			places = []float64{wall.Len * chance.Range(0.3, 0.7), wall.Len / 2, 0, wall.Len}
		}
		for k, s := range places {
			if s < -cell.Eps || s > wall.Len+cell.Eps || k > len(places)-3 && wall.Len == 0 {
				continue
			}
			if _, ok := p.pierce(&wall, s); ok && net.Add(group, wall.At(s), wall.Dir.Perp(), p.width) && first && i == 0 {
				net.Start(group, chance.Range(2.3, 4))
				entry = wall.At(s)
				break
			}
		}
		if i > 0 {
			net.Join(group, farthest)
		} else if !first {
			if at, ok := net.Join(group, math.Inf(1)); ok {
				entry = at
			}
		}
	}
	return entry
}

// wants returns the needs of rooms, as cells.
func (p *planner) wants(specs []Spec, byLiving bool) []divide.Want {
	wants := make([]divide.Want, len(specs))
	for i, spec := range specs {
		wants[i] = spec.Kind.want()
		wants[i].Width += p.Wall
		if spec.Area > 0 {
			wants[i].Area = spec.Area
		}
	}
	if byLiving && len(specs) > 0 {
		wants[max(slices.IndexFunc(specs, func(s Spec) bool { return s.Kind == living }), 0)].Entry = 10
	}
	return wants
}

// divideZones cuts the zones of a layout into the given rooms.
func (p *planner) divideZones(lay *layout, specs []Spec, hallKind Kind, byLiving bool, chance *random.Stream) *draft {
	const costHall = 0.12 // for each m²
	for len(lay.zones) > len(specs) {
		if p.Count == 0 && len(specs) > 0 {
			specs = append(slices.Clip(specs), Spec{Kind: cupboard})
			continue
		}
		smallest := 0
		for i, zone := range lay.zones {
			if zone.Area() < lay.zones[smallest].Area() {
				smallest = i
			}
		}
		lay.halls, lay.zones = append(lay.halls, lay.zones[smallest]), slices.Delete(lay.zones, smallest, smallest+1)
		if lay.merged() == nil {
			return nil
		}
	}
	d := &draft{rooms: make([]Room, 0, len(lay.halls)+len(specs)), cost: costSolid*lay.lost + costHall*cell.TotalArea(lay.halls)}
	for _, c := range lay.halls {
		d.rooms = append(d.rooms, Room{Kind: hallKind, Cell: c})
	}
	wants := p.wants(specs, byLiving)
	if len(lay.halls) == 0 {
		for i := range wants {
			wants[i].Front = 0
		}
	}
	var pieces []divide.Piece
	if len(lay.zones) > 0 {
		pieces = p.divider.Bisect(lay.zones, wants, chance)
	}
	p.name(d, pieces, specs, wants)
	return d
}

// name adds pieces to a draft as rooms, after swapping their kinds for as long as that helps.
func (p *planner) name(d *draft, pieces []divide.Piece, specs []Spec, wants []divide.Want) {
	const (
		mostSwapped = 60
		costMissing = 25
	)
	cost := func(piece, want int) float64 { return pieces[piece].Shape.Cost(&wants[pieces[want].Want]) }
	for i := range pieces {
		// In a long list, only the few rooms unlike the rest look for a better place.
		if len(pieces) > mostSwapped && specs[pieces[i].Want].Kind == office {
			continue
		}
		for j := range pieces {
			if specs[pieces[i].Want] != specs[pieces[j].Want] && (j > i || len(pieces) > mostSwapped) &&
				cost(i, j)+cost(j, i) < cost(i, i)+cost(j, j)-0.01 {
				pieces[i].Want, pieces[j].Want = pieces[j].Want, pieces[i].Want
			}
		}
	}
	first := len(d.rooms)
	for i, piece := range pieces {
		d.cost += cost(i, i)
		d.rooms = append(d.rooms, Room{Kind: specs[piece.Want].Kind, Cell: piece.Cell, shape: piece.Shape})
	}
	d.missing = len(specs) - len(pieces)
	d.cost += costMissing * float64(d.missing)
	if len(pieces) <= mostSwapped {
		d.cost += p.accessCost(d.rooms[first:], first > 0)
	}
}

// accessCost is the cost of the ways into the rooms that have no wall on the hall.
func (p *planner) accessCost(rooms []Room, hasHall bool) float64 {
	const (
		costCutOff = 25
		costApart  = 1 // a kitchen that is not next to where people eat
	)
	var mine, theirs, shared [12]cell.Edge
	total := 0.0
	for i := range rooms {
		r := &rooms[i]
		served := r.shape.Doors > 0 || !hasHall && r.shape.Entry
		if served && r.Kind != kitchen {
			continue
		}
		toll, apart, walls := float64(costCutOff), r.Kind == kitchen, r.Cell.Walls(mine[:0], 0)
		for j := range rooms {
			other := &rooms[j]
			if j == i || other.Kind.toll(r.Kind) >= toll && !apart {
				continue
			}
			if slices.ContainsFunc(cell.Shared(shared[:0], walls, other.Cell.Walls(theirs[:0], 0)), func(e cell.Edge) bool { return e.Len >= p.divider.DoorSpan }) {
				apart = apart && other.Kind != living && other.Kind != dining
				detour := 0.0
				if other.shape.Doors == 0 && !other.shape.Entry {
					detour = 3
				}
				toll = min(toll, other.Kind.toll(r.Kind)-0.8+detour)
			}
		}
		if apart {
			total += costApart
		}
		if !served {
			total += toll
		}
	}
	return total
}
