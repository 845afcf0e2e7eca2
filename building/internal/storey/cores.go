package storey

import (
	"cmp"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/building/internal/cell"
	"github.com/worldsmith-go/worldsmith/building/internal/corridor"
	"github.com/worldsmith-go/worldsmith/building/internal/stair"
	"github.com/worldsmith-go/worldsmith/internal/random"
)

// Distances from a stair, in metres.
const (
	// StairReach is the farthest that a room on an upper floor may be.
	StairReach = 35
	// sampleSpacing is how finely a floor is checked against that, and sampleReach what that leaves.
	sampleSpacing = 4
	sampleReach   = StairReach - sampleSpacing
)

// A site is a place for a core, with its cost.
type site struct {
	stair.Core
	cost  float64
	score float64 // what it was last found to serve, which can only fall
}

// templates draws the stairs that may be used.
func (p *planner) templates() []*stair.Template {
	spec := stair.Spec{Risers: p.Risers, Width: 1, Landing: p.width, Wall: p.Wall}
	if p.width > 1.5 {
		spec.Width = 1.15
	}
	list := make([]*stair.Template, len(p.kinds))
	for i, kind := range p.kinds {
		list[i] = stair.New(kind, spec)
	}
	return list
}

// sites lists the places for a core in a region, with their backs at an offset from its walls.
func (p *planner) sites(region cell.Cell, offsets ...float64) []site {
	const (
		sliver = 2.3 // a gap narrower than this makes no room
		roomy  = 250 // m² from which a floor has U stairs, if they fit at all well
	)
	centre, area := region.Centroid(), region.Area()
	walls := corridor.LongWalls(region, 5+int(math.Sqrt(area)/3))
	taste := p.Seed.Named("stairs").Stream()
	found := make([]stair.Site, 0, 16)
	list := make([]site, 0, 40*len(walls))
	for _, template := range p.templates() {
		if template.Kind != stair.U && area > roomy && len(list) > 2*len(walls) {
			break
		}
		// Blocks have U stairs wherever they fit. Houses differ.
		bias := taste.Range(0, 1.6) + float64(0.12*template.Size.X*template.Size.Y)
		if template.Kind != stair.U && (p.Use != House || area > roomy) {
			bias += 4
		}
		for i := range len(walls) * len(offsets) {
			found = template.Sites(found[:0], region, walls[i/len(offsets)], offsets[i%len(offsets)], centre)
			for _, s := range found {
				cost := bias + taste.Range(0, 0.8) + float64(0.25*s.Lit) - float64(0.12*s.Contact) + float64(2*s.Cornered)
				for _, gap := range s.Gaps {
					if gap > 0.35 && gap < sliver {
						cost += 3
					}
				}
				list = append(list, site{s.Core, cost + p.gateCost(&s.Core), math.Inf(1)})
			}
		}
	}
	return list
}

// gateCost is the cost of a core that stands in the way of an entrance.
func (p *planner) gateCost(core *stair.Core) float64 {
	cost, box := 0.0, core.Box()
	for i, gate := range p.Gates {
		inside := p.gateMiddle(i).Add(gate.Stretch.Dir.Perp().Scale(0.5))
		if gate.Stretch.Len < 3 && box.Distance(inside) < 0.7 &&
			slices.ContainsFunc(core.Solids(), func(b cell.Box) bool { return b.Distance(inside) < 0.65 }) {
			cost += 12 / float64(i+1)
		}
	}
	return cost
}

// firstSites returns the best places for the stair that goes to the top floor, the best first.
func (p *planner) firstSites() []site {
	const (
		keep      = 12
		leastRest = 2.5 // m² that a floor must have beside its core
	)
	if p.floors == 1 {
		return nil
	}
	region := p.Tiers[len(p.Tiers)-1].Region
	area, centre := region.Area(), region.Centroid()
	list := p.sites(region, 0)
	if len(list) < keep {
		list = p.sites(region, 0, 0.15, 0.5) // for walls that curve
	}
	list = slices.DeleteFunc(list, func(s site) bool { return area < float64(s.Size.X*s.Size.Y)+leastRest })
	samples := farSamples(region)
	if reach := slices.MaxFunc(samples, func(a, b point) int { return cmp.Compare(a.Distance(centre), b.Distance(centre)) }); reach.Distance(centre) > sampleReach {
		for i := range list {
			list[i].cost -= served(list[i].Foot(), samples)
		}
	} else {
		pull := 0.7
		if p.Use == OpenHall {
			pull = -0.5 // out of the way
		}
		for i := range list {
			list[i].cost += float64(pull * list[i].Foot().Lerp(list[i].Head(), 0.5).Distance(centre))
		}
	}
	return shortlist(list, keep)
}

// shortlist returns up to n of the cheapest sites, no two alike. It spoils the costs in list.
func shortlist(list []site, n int) []site {
	const near = 0.1 // metres
	best := make([]site, 0, n)
	for range list {
		next := &list[0]
		for i := range list {
			if list[i].cost < next.cost {
				next = &list[i]
			}
		}
		// A U stair fares no better for being mirrored.
		middle, landing := next.Middle(), next.Foot().Lerp(next.Head(), 0.5)
		if next.Kind != stair.U || !slices.ContainsFunc(best, func(s site) bool {
			return s.Kind == stair.U && s.Middle().Distance(middle) < near && s.Foot().Lerp(s.Head(), 0.5).Distance(landing) < near
		}) {
			best = append(best, *next)
		}
		if next.cost = math.Inf(1); len(best) == n {
			break
		}
	}
	return best
}

// farSamples returns points such that all of a region is near one of them.
func farSamples(region cell.Cell) []point {
	var samples []point
	if box := region.Bounds(region.Axis()); box.Max.Distance(box.Min) > sampleReach {
		samples, _ = region.Samples(sampleSpacing)
	}
	for _, l := range region {
		for i := range l {
			for s := 0.0; s < l[i].Len; s += 2 * sampleSpacing {
				samples = append(samples, l[i].At(s))
			}
		}
	}
	return samples
}

// served scores a stair by the samples that it brings within reach, near ones most.
func served(foot point, samples []point) float64 {
	const weight = 0.3
	score := 0.0
	for _, s := range samples {
		if d := s.Sub(foot); d.Dot(d) < sampleReach*sampleReach {
			score += float64(weight * (1.5 - d.Dot(d)/(sampleReach*sampleReach)))
		}
	}
	return score
}

// A level is what the floors of one tier have in common.
type level struct {
	region      cell.Cell
	cores       []Core
	far         bool    // part of it is out of reach of a stair
	area, light float64 // m² beside the cores, and metres of wall for windows

	solids  []cell.Box
	network *corridor.Network // with the cores joined
	samples []point
	share   float64
	flats   *block  // of the upper floors, once they are drafted
	offices *sketch // likewise
}

// stairwells returns the cores as boxes to carve.
func (l *level) stairwells() []cell.Box {
	const sliver = 0.9
	boxes := make([]cell.Box, len(l.cores), len(l.cores)+1)
	for i, core := range l.cores {
		boxes[i] = l.region.Snug(core.Box(), sliver)
	}
	return boxes
}

// newLevel joins the cores that come down from above, and adds those that its
// floors, up to top, still need. It returns nil if the former cannot be joined.
func (p *planner) newLevel(region cell.Cell, cores []Core, top int, chance *random.Stream) *level {
	l := &level{region: region, cores: slices.Clone(cores)}
	if top > 0 {
		p.addCores(l, top, chance)
	}
	for {
		stranded := p.joinCores(l)
		if stranded < 0 {
			break
		}
		if stranded < len(cores) {
			return nil
		}
		l.cores, l.far = slices.Delete(l.cores, stranded, stranded+1), true
	}
	shape := p.divider.Measure(region)
	l.area, l.light = shape.Area, shape.Light
	for _, core := range l.cores {
		l.area -= float64(0.7 * core.Size.X * core.Size.Y)
	}
	l.samples, l.share = region.Samples(max(p.depth().room/3.5, math.Sqrt(shape.Area/1500)))
	return l
}

// addCores adds stairs, greedily, until all of the level is within reach of one.
func (p *planner) addCores(l *level, top int, chance *random.Stream) {
	const apart = 3.5 // metres between cores
	samples := farSamples(l.region)
	var list []site
	for inland, applied := 0.0, 0; ; {
		for _, core := range l.cores[applied:] {
			foot, box := core.Foot(), core.Box().Grow(apart)
			samples = slices.DeleteFunc(samples, func(s point) bool { return s.Distance(foot) < sampleReach })
			list = slices.DeleteFunc(list, func(s site) bool { b := s.Box(); return b.Overlaps(&box) })
		}
		if applied = len(l.cores); len(samples) == 0 {
			return
		}
		best, least := -1, math.Inf(1)
		for i := range list {
			if s, whim := &list[i], chance.Float(); s.score > 0 && s.cost+whim-s.score < least {
				if s.score = served(s.Foot(), samples); s.score > 0 && s.cost+whim-s.score < least {
					best, least = i, s.cost+whim-s.score
				}
			}
		}
		if best >= 0 {
			l.cores = append(l.cores, Core{list[best].Core, top})
			continue
		}
		// No place at this distance from the walls helps, so try farther in.
		if list = p.sites(l.region, inland, inland+0.5); len(list) == 0 {
			l.far = true
			return
		}
		applied = 0
		inland += float64(2.4*p.depth().room) + p.width
	}
}

// joinCores starts the level's network. It returns the index of a core that it cannot join, or −1.
func (p *planner) joinCores(l *level) int {
	l.solids = l.solids[:0]
	for _, core := range l.cores {
		l.solids = append(l.solids, core.Solids()...)
	}
	if p.Use == OpenHall {
		return -1
	}
	depth := p.depth()
	l.network = corridor.New(l.region, l.solids, p.width, depth.shallow)
	groups := make([]int, len(l.cores))
	for i, core := range l.cores {
		groups[i] = l.network.Landing()
		for _, lane := range core.Lanes() {
			// In a block a lobby is as wide as its stair. In a house that would waste a room.
			if lane.Width <= p.width || p.Use != House {
				l.network.Add(groups[i], lane.At, lane.Dir, lane.Width)
			}
		}
	}
	if area := l.region.Area(); area > 5*depth.room*depth.room || len(l.cores) != 1 || len(l.region[0]) > 5 {
		l.network.Follow(corridor.LongWalls(l.region, 3+int(math.Sqrt(area)/2)), depth.room)
	}
	for i, group := range groups {
		if i == 0 {
			l.network.Start(group, 0)
		} else if _, ok := l.network.Join(group, math.Inf(1)); !ok {
			return i
		}
	}
	return -1
}

// depths are the usual and the least depth of what lies beside a corridor.
type depths struct{ room, shallow float64 }

func (p *planner) depth() depths {
	switch p.Use {
	case Flats, ShopAndFlats:
		return depths{9, 3.6}
	case Offices:
		return depths{6.5, 2.8}
	default:
		return houseDepth
	}
}

var houseDepth = depths{5, 2.2}
