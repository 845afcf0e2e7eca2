package storey

import (
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/building/internal/cell"
	"github.com/worldsmith-go/worldsmith/building/internal/corridor"
	"github.com/worldsmith-go/worldsmith/building/internal/divide"
	"github.com/worldsmith-go/worldsmith/internal/random"
)

// offices drafts a floor of as many offices as suit it. All floors of a tier share
// their walls: the first is the others with the ways in from the street cut through.
func (p *planner) offices(l *level, floor int, chance *random.Stream) *draft {
	depth := p.depth().room
	net, entry := p.corridors(l, corridor.Reach{Side: depth + 0.5, End: 0.7 * depth}, depth*depth/5, chance)
	if l.offices == nil {
		fixed := append(l.stairwells(), p.doormat(entry))
		lay := p.layOut(l.region, slices.Concat(fixed[:len(l.cores)], net.Boxes()), l.solids, thinInBlock)
		if lay == nil {
			return nil
		}
		l.offices = &sketch{halls: lay.halls, lost: lay.lost, fixed: fixed, solids: l.solids, thin: thinInBlock}
		p.divideOffices(l.offices, lay.zones, l.light > 0, chance)
		p.trim(l.offices)
		p.judge(l.offices)
	}
	s := l.offices
	if floor == 0 && len(l.cores) > 0 {
		var lobbies []cell.Box
		lobbies, entry = p.lobbies(l, net, chance)
		s = s.clone()
		s.thin = thinInBlock + 0.5 // what is left beside the way in makes a foyer
		if !p.cut(s, lobbies) {
			return nil
		}
	}
	d := s.draft(lobby)
	d.entry, d.missing = entry, 0
	return d
}

// divideOffices cuts each zone into rooms: small offices along the windows, and
// in the middle of a deep floor large ones, with the rooms that need no daylight.
func (p *planner) divideOffices(s *sketch, zones []cell.Cell, daylight bool, chance *random.Stream) {
	outer, inner := 0, 0        // how many of each sequence are dealt
	const bay, deepest = 170, 9 // m², and metres of floor behind each metre of window
	var parts []divide.Piece
	for _, zone := range zones {
		if shape := p.divider.Measure(zone); shape.Light > 0 && shape.Area > deepest*shape.Light {
			parts = append(parts, p.units(zone, divide.Want{Area: bay, Width: 4, Front: 20}, chance)...)
		} else {
			parts = append(parts, divide.Piece{Cell: zone, Shape: shape})
		}
	}
	for _, part := range parts {
		zone, shape := part.Cell, part.Shape
		rooms, dealt := officeRooms, &outer
		if daylight && shape.Area > 2*deepest*shape.Light {
			rooms, dealt = innerRooms, &inner
		}
		var specs []Spec
		for sum := 0.0; len(specs) < max(shape.Doors, 1); *dealt++ {
			spec := Spec{Kind: rooms.at(*dealt)}
			switch {
			case spec.Kind == office && dealt == &inner:
				spec.Area = 4 * office.want().Area
			case spec.Kind == toilet:
				spec.Area = 3 * toilet.want().Area
			default:
				spec.Area = spec.Kind.want().Area
			}
			if len(specs) > 0 && sum+float64(spec.Area/2) > shape.Area {
				break
			}
			specs, sum = append(specs, spec), sum+spec.Area
		}
		wants := p.wants(specs, false)
		for _, piece := range p.divider.Bisect([]cell.Cell{zone}, wants, math.Inf(1), chance) {
			s.specs, s.wants = append(s.specs, specs[piece.Want]), append(s.wants, wants[piece.Want])
			piece.Want = len(s.pieces)
			s.pieces = append(s.pieces, piece)
		}
	}
}
