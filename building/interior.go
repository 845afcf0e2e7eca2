package building

import (
	"math"
	"sort"

	"github.com/worldsmith-go/worldsmith/building/internal/cell"
	"github.com/worldsmith-go/worldsmith/building/internal/stair"
	"github.com/worldsmith-go/worldsmith/building/internal/storey"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// interior is the generator's state for the inside of the building.
type interior struct {
	gates []storey.Gate
	plan  *storey.Plan // nil if all floors are solid
}

// planInterior designs the inside, asking for less by steps until something fits.
func (g *generator) planInterior() error {
	area := g.tiers[0].outline.Area()
	switch {
	case g.minHeight > 0:
		if !g.shell {
			g.warn(NoInterior, "it is %.4g m above the ground, where no door reaches", g.minHeight)
		}
		return nil
	case g.b.Floors[0].Height < minRoomHeight-1e-6:
		g.warn(NoInterior, "it is too low to stand in")
		return nil
	}
	if g.shell {
		return nil
	}
	switch total := area * float64(len(g.b.Floors)); {
	case g.tiers[0].region == nil || g.tiers[0].region.Area() < 1:
		return g.settle(NoInterior, "an outline of %.3g m² leaves no space inside walls of %v m", area, g.wall)
	case len(g.gates) == 0:
		return g.settle(NoInterior, "no free wall has space for a door of %v m", g.door.width)
	case (area > maxArea || total > maxFloorArea) && !g.nearest:
		return fault.Limitf("building: %d floors of %.0f m² are too much for an interior; the limits are %d m² a floor and %d m² in all",
			len(g.b.Floors), area, maxArea, maxFloorArea)
	case area > maxArea || total > maxFloorArea:
		return g.settle(NoInterior, "%d floors of %.0f m² are too much for an interior", len(g.b.Floors), area)
	}
	if g.layout == SeedAndGrow && (area > maxGrownArea || g.rooms > maxGrownRooms*len(g.b.Floors)) {
		const reason = "the layout %q is for floors of up to %d m² and %d rooms"
		if !g.nearest {
			return fault.Limitf("building: "+reason, g.layout, maxGrownArea, maxGrownRooms)
		}
		g.warn(IgnoredOption, reason, g.layout, maxGrownArea, maxGrownRooms)
		g.layout = CorridorFirst
	}
	brief := g.brief()
	g.plan = storey.Design(brief)
	for _, step := range []func(*storey.Brief) error{g.otherStairs, g.houseForFlats, g.fewerFloors, g.fewerRooms, g.oneRoom} {
		if err := step(&brief); err != nil {
			return err
		}
	}
	if g.plan == nil {
		return g.settle(NoInterior, "an outline of %.3g m² is too thin to walk in", area)
	}
	g.b.Dwellings, g.b.CompleteDwellings = g.plan.Dwellings, max(g.plan.Dwellings-g.plan.Short, 0)
	if g.plan.Short > 0 {
		g.warn(FewerRooms, "rooms of the programme are missing from %d of %d dwellings", g.plan.Short, g.plan.Dwellings)
	}
	return nil
}

func (g *generator) brief() storey.Brief {
	first := g.b.Floors[0]
	brief := storey.Brief{
		Use: storey.Use(g.use), Wall: g.partition, DoorWidth: g.door.width, Gates: g.gates,
		Risers: int(math.Ceil((first.Height+g.slab)/g.riser - 1e-9)),
		Pierce: func(inner, out polygon.Point, width float64) (float64, bool) {
			return g.tiers[0].facade.PierceDoor(inner, out, width, first.Level)
		},
		Count: g.rooms, American: g.style == American, Grow: g.layout == SeedAndGrow, Hatches: g.hatches,
		DoorFit: cell.Fit(g.doorFit), Seed: g.seed.Named("interior"),
	}
	if g.stair != nil {
		kind := stair.Kind(*g.stair)
		brief.Stair = &kind
	}
	for _, t := range g.tiers {
		brief.Tiers = append(brief.Tiers, storey.Tier{Region: t.region, Floors: t.floors})
	}
	for _, room := range g.programme {
		brief.Programme = append(brief.Programme, storey.Spec{Kind: storey.Kind(room.Kind), Area: room.Area})
	}
	return brief
}

// otherStairs tries every kind of stair if the one that was asked for does not fit.
func (g *generator) otherStairs(brief *storey.Brief) error {
	if g.plan != nil || g.stair == nil || len(g.b.Floors) == 1 {
		return nil
	}
	brief.Stair = nil
	if g.plan = storey.Design(*brief); g.plan == nil {
		return nil
	}
	return g.settle(ChangedStair, "a stair of kind %q does not fit (one of kind %q does)", *g.stair, StairKind(g.plan.Cores[0].Kind))
}

// houseForFlats plans a house where there is no space for flats beside a shared stair.
func (g *generator) houseForFlats(brief *storey.Brief) error {
	wantsFlats := g.use == Flats || g.use == ShopAndFlats && len(g.b.Floors) > 1
	if !wantsFlats || g.plan != nil && g.plan.Dwellings > 0 || g.rooms > 0 && g.plan != nil {
		return nil
	}
	house := *brief
	house.Use = storey.House
	plan := storey.Design(house)
	if plan == nil {
		return nil
	}
	g.plan, *brief, g.b.Use = plan, house, House
	return g.settle(FewerRooms, "floors of %.0f m² have no space for flats (a house fits)", g.tiers[len(g.tiers)-1].outline.Area())
}

// fewerFloors leaves solid the upper floors that no stair can reach.
func (g *generator) fewerFloors(brief *storey.Brief) error {
	floors := len(g.b.Floors)
	for g.plan == nil && floors > 1 {
		if last := len(brief.Tiers) - 1; last > 0 {
			floors, brief.Tiers = floors-brief.Tiers[last].Floors, brief.Tiers[:last]
		} else {
			floors, brief.Tiers[0].Floors = 1, 1
		}
		g.plan = storey.Design(*brief)
	}
	if floors == len(g.b.Floors) {
		return nil
	}
	const reason = "no stair fits %d floors of %.0f m² (%d can be reached)"
	area := g.tiers[len(g.tiers)-1].outline.Area()
	if g.floors == 0 && g.height == 0 && len(g.setbacks) == 0 {
		g.warn(SealedFloors, reason, len(g.b.Floors), area, floors)
		return nil
	}
	return g.settle(SealedFloors, reason, len(g.b.Floors), area, floors)
}

// fewerRooms finds, by bisection, how many of the rooms that were asked for do fit.
func (g *generator) fewerRooms(brief *storey.Brief) error {
	fits := func(plan *storey.Plan) bool {
		return plan != nil && plan.Short == 0 && (plan.Dwellings > 0 || brief.Use == storey.Offices || len(plan.Floors) == 1 && brief.Use == storey.ShopAndFlats)
	}
	if g.rooms == 0 || fits(g.plan) {
		return nil
	}
	g.plan = nil
	count := sort.Search(g.rooms-1, func(i int) bool {
		fewer := *brief
		fewer.Count, fewer.Programme = i+1, brief.Programme[:min(i+1, len(brief.Programme))]
		plan := storey.Design(fewer)
		if fits(plan) {
			g.plan = plan
		}
		return !fits(plan)
	})
	return g.settle(FewerRooms, "%d rooms do not fit %d floors of %.0f m² (%d do)", g.rooms, len(g.b.Floors), g.tiers[0].outline.Area(), count)
}

// oneRoom leaves a floor undivided if nothing else works.
func (g *generator) oneRoom(brief *storey.Brief) error {
	if g.plan != nil || brief.Use == storey.OpenHall {
		return nil
	}
	brief.Use, brief.Count, brief.Programme = storey.OpenHall, 0, nil
	if g.plan = storey.Design(*brief); g.plan == nil {
		return nil
	}
	g.b.Use = OpenHall
	return g.settle(FewerRooms, "an outline of %.0f m² cannot be divided (an open hall fits)", g.tiers[0].outline.Area())
}
