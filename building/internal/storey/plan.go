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
}

// A Brief says what to plan.
type Brief struct {
	Use       Use
	Tiers     []Tier // from the bottom up
	Wall      float64
	DoorWidth float64
	Stair     *stair.Kind // nil for whichever fits best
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

	cost   float64
	faults int // rooms that are entered through private ones, and a main door that missed its gate
}

// planner holds what is worked out once for a brief.
type planner struct {
	Brief
	floors  int
	width   float64 // of halls and corridors, to the middle of their walls
	divider divide.Divider
	kinds   []stair.Kind // that may be used

	walls, shared []cell.Edge // scratch
	list          []place     // scratch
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
	if brief.Stair != nil {
		return p.search(*brief.Stair)
	}
	plan := p.search(stair.U, stair.Straight, stair.L)
	if p.floors > 1 && (plan == nil || plan.Short > 0 && p.Count > 0) {
		if tight := p.search(stair.Spiral); plan == nil || tight != nil && tight.Short == 0 {
			return tight
		}
	}
	return plan
}

// search makes attempts with stairs of some kinds, and returns the best, or nil.
func (p *planner) search(kinds ...stair.Kind) *Plan {
	p.kinds = kinds
	sites := p.firstSites()
	if p.floors > 1 && len(sites) == 0 {
		return nil
	}
	// A small building stands or falls by where its stair is. In a large one that matters little.
	area := p.Tiers[0].Region.Area()
	patience, most := min(int(640/area), 5), 12
	if area > 250 {
		most = 3 + int(2500/area)
	}
	var best *Plan
	for attempt := 0; attempt < most && (best == nil || !p.content(best, attempt, patience)); attempt++ {
		var cores []Core
		if p.floors > 1 {
			cores = []Core{{sites[attempt%len(sites)].Core, p.floors - 1}}
		}
		limit := math.Inf(1)
		if best != nil {
			limit = best.cost
		}
		if plan := p.attempt(cores, attempt, limit, p.Seed.Index(int64(attempt)).Stream()); plan != nil && plan.cost < limit {
			best = plan
		}
	}
	return best
}

// content reports whether a plan is good enough to stop at, after some attempts.
func (p *planner) content(plan *Plan, attempts, patience int) bool {
	switch {
	case plan.Short > 0 && p.Count > 0:
		return false
	case plan.cost > 10*float64(plan.distinctRooms()):
		return attempts > patience+1
	case attempts >= patience:
		return true
	}
	return plan.faults == 0 && plan.Short == 0 && plan.cost < goodEnough(plan.distinctRooms(), 2*attempts)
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
// It returns nil if it fails, or as soon as the plan costs more than limit.
func (p *planner) attempt(cores []Core, attempt int, limit float64, chance *random.Stream) *Plan {
	plan := &Plan{Floors: make([]*Floor, p.floors)}
	levels := make([]*level, p.floors)
	for t, top := len(p.Tiers)-1, p.floors-1; t >= 0; t-- {
		l := p.newLevel(p.Tiers[t].Region, cores, top, chance)
		if l == nil {
			return nil
		}
		if cores = l.cores; l.far {
			plan.cost += costFar
		}
		for range p.Tiers[t].Floors {
			levels[top], top = l, top-1
		}
	}
	plan.Cores = cores
	drafts, programmes := make([]*draft, p.floors), make([][]Spec, p.floors)
	for floor, l := range levels {
		if p.Use == House || p.Use == Offices && (p.Count > 0 || p.Grow) {
			programmes[floor] = p.programme(floor, programmes[:floor], l.area, l.light)
		}
		if floor > 1 && l == levels[floor-1] && slices.Equal(programmes[floor], programmes[floor-1]) && (p.Use != House || floor > 2) {
			continue
		}
		if drafts[floor] = p.draft(l, floor, programmes[floor], attempt, limit-plan.cost, chance); drafts[floor] == nil {
			return nil
		}
		if plan.cost += drafts[floor].cost; plan.cost >= limit {
			return nil
		}
	}
	lacking := false
	for floor, d := range drafts {
		if d == nil {
			plan.Floors[floor] = plan.Floors[floor-1]
		} else if plan.Floors[floor] = p.build(d, levels[floor], floor == 0, chance); plan.Floors[floor] == nil {
			return nil
		} else {
			plan.cost, plan.faults = plan.cost+plan.Floors[floor].cost, plan.faults+plan.Floors[floor].faults
		}
		f := plan.Floors[floor]
		plan.Dwellings, plan.Short, lacking = plan.Dwellings+f.dwellings, plan.Short+f.short, lacking || f.lacking
	}
	if p.Use == House {
		plan.Dwellings = 1
	}
	if lacking && (p.Use == House || p.Count > 0) {
		plan.Short = 1
	}
	return plan
}

// draft cuts one floor into rooms, or returns nil.
func (p *planner) draft(l *level, floor int, specs []Spec, attempt int, limit float64, chance *random.Stream) *draft {
	switch {
	case p.Use == OpenHall:
		return &draft{rooms: []Room{{Kind: open, Cell: l.region}}, entry: p.gateMiddle(0)}
	case p.Use == ShopAndFlats && floor == 0:
		return p.shopsFloor(l, chance)
	case p.Use == Flats || p.Use == ShopAndFlats:
		return p.flatsFloor(l, floor, chance)
	case p.Use == Offices && p.Count == 0 && !p.Grow:
		return p.offices(l, floor, chance)
	}
	return p.whole(l, floor, specs, attempt, limit, chance)
}

func (p *planner) gateMiddle(i int) point {
	return p.Gates[i].Stretch.At(p.Gates[i].Stretch.Len / 2)
}

// A draft is a floor cut into rooms, but without doors.
type draft struct {
	rooms    []Room
	entry    point // where the main entrance should be
	cost     float64
	missing  int // rooms that were wanted and not cut
	stranded int // rooms that are entered through private ones
}
