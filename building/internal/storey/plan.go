// Package storey plans the inside of a building: its stairs, and the rooms and
// doors of each floor.
//
// Nothing here has to succeed. Layouts are drafted at random and judged by
// their cost; the best is then built door by door from the entrance, and a door
// is hung only where a walker is shown to get from it to the rest of the room.
// A room that no door reaches is given to a neighbour or left solid. So every
// room that comes out can be walked to, whatever the outline.
package storey

import (
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/building/internal/cell"
	"github.com/worldsmith-go/worldsmith/building/internal/divide"
	"github.com/worldsmith-go/worldsmith/building/internal/stair"
	"github.com/worldsmith-go/worldsmith/internal/random"
	"github.com/worldsmith-go/worldsmith/polygon"
)

type point = polygon.Point

// A Use is what a building is for.
type Use uint8

// The uses, in the order of package building's.
const (
	House Use = iota
	Flats
	Offices
	ShopAndFlats
	OpenHall
)

// A Tier is a run of floors with one outline.
type Tier struct {
	Region cell.Cell // the floor inside the outer walls, grown by half an inner wall
	Floors int
}

// A Gate is where an entrance is wanted.
type Gate struct {
	Stretch cell.Edge // of the region's boundary: where the middle of the door may be
	Exact   bool      // it was given as a point
}

// A Brief says what to plan.
type Brief struct {
	Use       Use
	Tiers     []Tier // from the bottom up
	Wall      float64
	DoorWidth float64
	Stairs    []stair.Kind // that may be used
	Risers    int
	Gates     []Gate // at least one, the main one first
	// Pierce finds the way out for a door whose middle is at inner, on the inner face of an outer wall.
	Pierce func(inner, out point, width float64) (depth float64, ok bool)

	Count     int    // of rooms, or 0 for as many as suit
	Programme []Spec // if not empty, Count long
	American  bool
	Grow      bool
	Hatches   bool
	DoorFit   cell.Fit
	Seed      random.Seed
}

// A Core is a stair that runs from the ground up to floor Top.
type Core struct {
	stair.Core
	Top int
}

// A Plan is the inside of a building.
type Plan struct {
	Cores  []Core
	Floors []*Floor // floors that repeat are one value
	// Dwellings counts the houses and flats, and Short those that lack a room of their programme.
	Dwellings, Short int
	// Missed lists the gates that got no door within reach.
	Missed []int

	cost float64
}

// planner holds what is worked out once for a brief.
type planner struct {
	Brief
	floors  int
	width   float64 // of halls and corridors, to the middle of their walls
	divider divide.Divider
}

// Costs of what a finished plan can lack, in the points of package divide.
const (
	costShort = 40  // a dwelling without one of its rooms
	costSolid = 3   // a m² that no room has
	costFar   = 100 // rooms too far from a stair
)

// Design returns the best plan that it finds for a brief, or nil if it finds none.
func Design(brief Brief) *Plan {
	if slices.ContainsFunc(brief.Tiers, func(t Tier) bool { return t.Region == nil }) {
		return nil
	}
	p := newPlanner(brief)
	sites := p.firstSites()
	area := brief.Tiers[0].Region.Area()
	usual, most := 2, 12
	if area > 250 {
		usual, most = 1, 2+int(2500/area)
	}
	var best *Plan
	for attempt := range most {
		chance := brief.Seed.Index(int64(attempt)).Stream()
		var cores []Core
		if p.floors > 1 {
			if len(sites) == 0 {
				break
			}
			cores = []Core{{sites[attempt%len(sites)].Core, p.floors - 1}}
		}
		plan := p.attempt(cores, attempt, chance)
		if plan != nil && (best == nil || plan.cost < best.cost) {
			best = plan
		}
		if best == nil {
			continue
		}
		rooms := float64(best.distinctRooms())
		flawed := best.Short > 0 && (p.Count > 0 || attempt < 2*usual) || len(best.Missed) > 0 && best.Missed[0] == 0 && attempt < 2*usual
		if !flawed && (best.cost < 2.2*rooms || attempt+1 >= usual && best.cost < 5*rooms || attempt+1 >= 3*usual) {
			break
		}
	}
	return best
}

func newPlanner(brief Brief) *planner {
	const (
		hallWidth  = 1.15
		lobbyWidth = 1.5
		jamb       = 0.04 // the least wall beside a door
	)
	p := &planner{Brief: brief, width: hallWidth}
	for _, tier := range brief.Tiers {
		p.floors += tier.Floors
	}
	if p.Use != House && p.Use != OpenHall && brief.Tiers[0].Region.Area() > 150 {
		p.width = lobbyWidth
	}
	p.divider.DoorSpan = p.DoorWidth + p.Wall + 2*jamb
	p.width = max(p.width+p.Wall, p.divider.DoorSpan+0.1)
	return p
}

func (p *Plan) distinctRooms() int {
	n := 0
	for i, f := range p.Floors {
		if i == 0 || f != p.Floors[i-1] {
			n += len(f.Rooms)
		}
	}
	return n
}

// attempt plans every floor round a first core, adding the others that it needs.
func (p *planner) attempt(cores []Core, attempt int, chance *random.Stream) *Plan {
	plan := &Plan{}
	levels := make([]*level, len(p.Tiers))
	for t, top := len(p.Tiers)-1, p.floors-1; t >= 0; t-- {
		levels[t] = p.newLevel(p.Tiers[t].Region, cores, top, chance)
		if levels[t] == nil {
			return nil
		}
		if cores = levels[t].cores; levels[t].far {
			plan.cost += costFar
		}
		top -= p.Tiers[t].Floors
	}
	plan.Cores = cores
	var programmes [][]Spec
	lacking := false
	for t, tier := range p.Tiers {
		for i := range tier.Floors {
			floor := len(plan.Floors)
			var specs []Spec
			if p.Use == House || p.Use == Offices {
				specs = p.programme(floor, programmes, levels[t].area, levels[t].light)
				programmes = append(programmes, specs)
			}
			var f *Floor
			if i > 0 && floor > 1 && (specs == nil && p.Use != House || slices.Equal(specs, programmes[floor-1]) && (p.Use != House || floor > 2)) {
				f = plan.Floors[floor-1]
			} else if f = p.floor(levels[t], floor, specs, attempt, chance); f != nil {
				plan.cost += f.cost
			} else {
				return nil
			}
			plan.Floors = append(plan.Floors, f)
			plan.Dwellings, plan.Short = plan.Dwellings+f.dwellings, plan.Short+f.short
			lacking = lacking || f.lacking
		}
	}
	if p.Use == House {
		plan.Dwellings = 1
	}
	if lacking && (p.Use == House || p.Count > 0) {
		plan.Short = 1
	}
	plan.Missed = plan.Floors[0].missed
	return plan
}

// floor drafts and builds one floor, or returns nil.
func (p *planner) floor(l *level, floor int, specs []Spec, attempt int, chance *random.Stream) *Floor {
	var d *draft
	switch p.Use {
	case OpenHall:
		d = &draft{rooms: []Room{{Kind: open, Cell: l.region}}, entry: p.gateMiddle(0)}
	case Flats, ShopAndFlats:
		d = p.block(l, floor, chance)
	default:
		d = p.whole(l, floor, specs, attempt, chance)
	}
	if d == nil {
		return nil
	}
	return p.build(d, l, floor == 0, chance)
}

func (p *planner) gateMiddle(i int) point {
	return p.Gates[i].Stretch.At(p.Gates[i].Stretch.Len / 2)
}

// A draft is a floor cut into rooms, but without doors.
type draft struct {
	rooms   []Room
	entry   point // where the main entrance should be
	cost    float64
	missing int // rooms that were wanted and not cut
}

func (d *draft) costOrInf() float64 {
	if d == nil {
		return math.Inf(1)
	}
	return d.cost
}
