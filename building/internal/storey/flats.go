package storey

import (
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/building/internal/cell"
	"github.com/worldsmith-go/worldsmith/building/internal/corridor"
	"github.com/worldsmith-go/worldsmith/building/internal/divide"
	"github.com/worldsmith-go/worldsmith/internal/random"
)

// flats appends the flats that a piece makes. What is too small or, in a
// building that has daylight, too dark for a flat becomes store rooms.
func (p *planner) flats(units []unit, piece divide.Piece, daylight bool, chance *random.Stream) []unit {
	const studio = 38 // m²
	least := 16.0
	if p.Count > 0 {
		least = 0.7 * p.flatWant().Area
	}
	s := piece.Shape
	if s.Area < least || s.Width < 2.2 || s.Doors == 0 || daylight && s.Light < leastFrontage/2 {
		return p.stores(units, piece.Cell, chance)
	}
	if p.Count == 0 && daylight && s.Light < leastFrontage && s.Area > 1.3*studio {
		// There is light for one room only, so the rest is better used for storage.
		wants := []divide.Want{{Area: studio, Width: 3, Window: s.Light, Light: 20, Front: 20}, {Area: s.Area - studio, Width: 2, Front: 20}}
		parts := p.divider.Bisect([]cell.Cell{piece.Cell}, wants, 15, chance)
		if len(parts) != 2 {
			return p.stores(units, piece.Cell, chance)
		}
		for _, part := range parts {
			if part.Want == 0 {
				units = p.flats(units, part, daylight, chance)
			} else {
				units = p.stores(units, part.Cell, chance)
			}
		}
		return units
	}
	return append(units, unit{piece.Cell, p.flat(piece.Cell, s, chance), true})
}

// flatWant returns what a flat needs.
func (p *planner) flatWant() divide.Want {
	want := divide.Want{Area: 62 + float64(26*p.Seed.Named("flats").Float()), Width: 4.2, Window: 7, Light: 8, Front: 20}
	if p.Count > 0 {
		want.Area = 4
		for _, w := range p.wants(p.flatProgramme(0, 0), false) {
			want.Area += float64(1.1 * w.Area)
		}
	}
	return want
}

func (p *planner) flatProgramme(area, light float64) []Spec {
	switch {
	case len(p.Programme) > 0:
		return p.Programme
	case p.Count > 0:
		return flatRooms.first(p.Count)
	default:
		return flatRooms.filling(area, light, 0.1)
	}
}

// flat drafts the rooms of a flat round a hall of its own, and returns the best of a few tries.
func (p *planner) flat(c cell.Cell, shape divide.Shape, chance *random.Stream) *draft {
	const tries = 5
	specs := p.flatProgramme(shape.Area, shape.Light)
	fronts := slices.DeleteFunc(c.Walls(nil, cell.Front), func(e cell.Edge) bool { return e.Len < p.divider.DoorSpan })
	inner := c.Without(cell.Front)
	var best *sketch
	for try := 0; try < tries && len(specs) > 1 && len(fronts) > 0 && best.costOrInf() > goodEnough(len(specs), 3*try); try++ {
		front := fronts[chance.IntN(len(fronts))]
		if other := fronts[chance.IntN(len(fronts))]; other.Len > front.Len {
			front = other
		}
		var s *sketch
		if len(specs) == 2 && try%2 == 0 || try == tries-1 {
			lay := &layout{zones: []cell.Cell{inner.RetagAlong(cell.Band(front, -0.1, 0.1), cell.Entry, 0)}}
			s = p.fill(p.newSketch(specs, true), lay, nil, best.costOrInf(), chance)
		} else {
			net, boxes, door := p.flatHall(inner, front, shape.Area, chance)
			if lay := p.layOut(inner, boxes, nil, thinInHome); lay != nil && len(lay.halls) == 1 {
				s = p.newSketch(specs, false)
				s.fixed = []cell.Box{p.doormat(door)}
				s = p.fill(s, lay, net, best.costOrInf(), chance)
			}
		}
		if s.costOrInf() < best.costOrInf() {
			best = s
		}
	}
	if best == nil {
		return &draft{rooms: []Room{{Kind: specs[0].Kind, Cell: c, shape: shape, entrance: true}}, missing: len(specs) - 1, cost: float64(costMissing * (len(specs) - 1))}
	}
	d := best.draft(hall)
	for i := range d.rooms {
		r := &d.rooms[i]
		r.entrance = r.Kind == hall || r.shape.Entry && r.Kind.toll(kitchen) < closed
	}
	return d
}

// flatHall lays out a hall that starts at a door in the wall front. The network is nil if the hall is a plain box.
func (p *planner) flatHall(c cell.Cell, front cell.Edge, area float64, chance *random.Stream) (net *corridor.Network, boxes []cell.Box, door point) {
	width := max(1.15+p.Wall, p.divider.DoorSpan+0.1)
	half := float64(min(width, front.Len) / 2)
	s := min(max(front.Along(c.Centroid())+chance.Range(-1.5, 1.5), half), front.Len-half)
	door, inward := front.At(s), front.Dir.Perp()
	// A hall that would just miss a side wall is put against it.
	for _, side := range [2]float64{-1, 1} {
		if hit, ok := c.Cast(door.Add(inward.Scale(0.3)), front.Dir.Scale(side)); ok && hit.Distance < width/2 {
			door = door.Sub(front.Dir.Scale(side * (float64(width/2) - hit.Distance)))
		}
	}
	net = corridor.New(c, nil, width, houseDepth.shallow)
	group := net.Door()
	if !net.Add(group, door, inward, width) && !net.Add(group, door, inward, width-0.1) {
		return nil, []cell.Box{c.Snug(cell.Box{Origin: door, Axis: inward, Min: point{X: -0.05, Y: -width / 2}, Max: point{X: 2.5, Y: width / 2}}, 0.9)}, door
	}
	// The hall may turn along the front wall, or behind a row of small rooms.
	inset := [3]float64{0, 0, 2 + p.Wall}[chance.IntN(3)]
	turn := width
	if inset == 0 && chance.Chance(0.5) {
		turn = 2 + p.Wall
	}
	net.Start(group, inset+turn)
	net.Add(corridor.NoGroup, door.Add(inward.Scale(inset+float64(turn/2))), front.Dir, turn)
	if area > 80 || len(c[0]) > 7 {
		net.Follow(corridor.LongWalls(c, 3), houseDepth.room)
	}
	samples, share := c.Samples(max(1.4, math.Sqrt(area/100)))
	net.Cover(samples, share, corridor.Reach{Side: chance.Range(3.2, 6), End: chance.Range(2, 3.8)}, 4)
	return net, net.Boxes(), door
}
