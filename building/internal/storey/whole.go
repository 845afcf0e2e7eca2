package storey

import (
	"slices"

	"github.com/worldsmith-go/worldsmith/building/internal/cell"
	"github.com/worldsmith-go/worldsmith/building/internal/corridor"
	"github.com/worldsmith-go/worldsmith/internal/random"
)

// whole drafts a floor that is not divided into flats. It returns the best of a
// few tries, or nil if none costs less than limit.
func (p *planner) whole(l *level, floor int, specs []Spec, attempt int, limit float64, chance *random.Stream) *draft {
	tries := 2 + attempt/3
	switch {
	case len(specs) > mostCompared:
		tries = 1
	case p.Grow:
		tries *= 6
	case p.floors == 1:
		tries += 3 // there is no stair to move instead
	}
	var best *sketch
	var entry point
	for try := 0; try < tries && (best == nil || len(best.stranded) > 0 || best.cost > goodEnough(len(specs), try+1)); try++ {
		if s, at := p.tryWhole(l, floor, specs, try+attempt, min(best.costOrInf(), limit), chance); s.costOrInf() < best.costOrInf() {
			best, entry = s, at
		}
	}
	if best == nil {
		return nil
	}
	d := best.draft(lobby)
	for i := 0; p.Use == House && i < len(best.halls); i++ {
		d.rooms[i].Kind = hall
	}
	d.entry = entry
	return d
}

// goodEnough is the cost at which a sketch of some rooms is accepted. It rises with the tries that have failed.
func goodEnough(rooms, tries int) float64 {
	return float64(rooms) * (1.6 + float64(0.4*float64(tries)))
}

// tryWhole sketches a floor, and returns where its main entrance should be.
func (p *planner) tryWhole(l *level, floor int, specs []Spec, try int, limit float64, chance *random.Stream) (*sketch, point) {
	net, region, entry := l.network.Clone(), l.region, p.gateMiddle(0)
	// A hut has no hall, and one that cannot be laid out with a hall gets by without.
	hallLess := len(l.cores) == 0 && (len(specs) <= 2 || try%4 == 3 && l.area < 60 || try >= 12 && !p.Grow)
	byLiving := floor == 0 && (p.American || hallLess)
	s, stairwells := p.newSketch(specs, byLiving), l.stairwells()
	s.solids, s.fixed = l.solids, stairwells
	switch {
	case byLiving:
		gate := p.Gates[0].Stretch
		region = region.RetagAlong(cell.Band(gate, -0.1, 0.1).Grow(float64(p.divider.DoorSpan/2)+0.01), cell.Entry, 0)
		if len(l.cores) == 0 && !hallLess {
			at := region.Centroid().Add(point{X: chance.Range(-1, 1), Y: chance.Range(-1, 1)})
			group, axis := net.Landing(), region.Axis()
			net.Add(group, at, axis, p.width)
			net.Start(group, chance.Range(1.5, 3))
			net.Add(group, at, axis.Perp(), p.width)
		}
	case floor == 0:
		entry = p.enter(l, net, len(l.cores) == 0, chance)
		s.fixed = append(slices.Clip(s.fixed), p.doormat(entry))
	}
	if p.Grow {
		return p.grow(region, l, net, s, chance), entry
	}
	depth := p.depth().room
	reach := corridor.Reach{Side: depth * chance.Range(0.8, 1.15), End: depth * chance.Range(0.4, 0.9)}
	net.Cover(l.samples, l.share, reach, depth*depth/6)
	return p.fill(s, p.layOut(region, slices.Concat(stairwells, net.Boxes()), l.solids, s.thin), net, limit, chance), entry
}
