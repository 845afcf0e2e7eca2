package building

import (
	"fmt"
	"math/rand/v2"
	"slices"

	"github.com/worldsmith-go/worldsmith/building/internal/cell"
	"github.com/worldsmith-go/worldsmith/building/internal/facade"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/option"
	"github.com/worldsmith-go/worldsmith/internal/random"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// Generate plans a building on an outline, which is the outer face of its walls.
//
// The plan passes [Building.Validate]: every room can be walked to from the main
// entrance. If the options ask for what does not fit, the error says what would,
// unless [WithNearest] is given.
func Generate(rng *rand.Rand, outline polygon.Polygon, opts ...Option) (*Building, error) {
	if rng == nil {
		return nil, fault.Invalidf("building: rng is nil")
	}
	g := &generator{seed: random.From(rng), b: &Building{}}
	if err := g.configure(opts); err != nil {
		return nil, err
	}
	if err := g.mass(outline); err != nil {
		return nil, err
	}
	if err := g.dressOutside(); err != nil {
		return nil, err
	}
	g.raiseWalls()
	g.findWayIn()
	if err := g.planInterior(); err != nil {
		return nil, err
	}
	g.assemble()
	if err := g.checkEntrances(); err != nil {
		return nil, err
	}
	return g.b, nil
}

// generator holds one call's working state.
type generator struct {
	config
	seed random.Seed
	b    *Building

	groundLevel float64 // the highest ground under the outline
	tiers       []tier
	interior
	wardrobe
}

// A tier is a run of floors with one outline.
type tier struct {
	first, floors int
	outline       polygon.Polygon
	facade        *facade.Facade
	region        cell.Cell // inside the walls; nil if there is no space
}

// configure applies the options, and refuses those that contradict each other.
func (g *generator) configure(opts []Option) error {
	g.config = config{
		partition: 0.1, slab: 0.2, riser: 0.19, door: openingSize{width: 0.94, height: 2.1}, windowRate: 0.12, hatches: true,
		pieces: defaultFurniture, surfaces: defaultSurfaces,
	}
	if err := option.Apply("building", &g.config, opts); err != nil {
		return err
	}
	if len(g.programme) > 0 {
		if g.rooms != 0 && g.rooms != len(g.programme) {
			return fault.Invalidf("building: WithRooms asks for %d rooms, and WithProgramme for %d", g.rooms, len(g.programme))
		}
		g.rooms = len(g.programme)
	}
	if g.height > 0 && g.height <= g.minHeight && !g.nearest {
		return fault.Invalidf("building: the height, %v m, is not above the minimum height, %v m", g.height, g.minHeight)
	}
	if err := g.reconcile(); err != nil {
		return err
	}
	g.b.Use, g.b.Slab = g.use, g.slab
	return g.checkProfile()
}

// reconcile deals with the options that do not apply to the use. Under [WithNearest] it drops them, with a warning.
func (g *generator) reconcile() (err error) {
	drop := func(format string, args ...any) {
		if g.nearest {
			g.warn(IgnoredOption, format, args...)
		} else if err == nil {
			err = fault.Invalidf("building: "+format, args...)
		}
	}
	if g.rooms > 0 && (g.use == OpenHall || g.shell || g.minHeight > 0) {
		drop("WithRooms and WithProgramme are not for an open hall, or a building that is raised or has no interior")
		g.rooms, g.programme = 0, nil
	}
	if g.layout == SeedAndGrow && g.use != House && g.use != Offices {
		drop("the layout %q is for houses and offices, not for %q", g.layout, g.use)
		g.layout = CorridorFirst
	}
	if g.style == American && g.use != House {
		drop("the entrance style %q is for houses, not for %q", g.style, g.use)
		g.style = European
	}
	return err
}

// checkProfile checks the shape of profiled openings against what they are for.
func (g *generator) checkProfile() error {
	if used := g.doorShape == Profiled || g.windowShape == Profiled; used != (g.profile != nil) {
		return fault.Invalidf("building: WithProfile and the opening shape %q need each other", Profiled)
	} else if !used {
		return nil
	}
	shape := polygon.Polygon{Outer: g.profile}.Oriented()
	if err := shape.Validate(); err != nil {
		return fault.Invalidf("building: the profile is not a valid ring: %w", err)
	}
	if g.b.Profile = shape.Outer; g.doorShape == Profiled && !letsThrough(shape, g.door.width, g.door.height) {
		return fault.Invalidf("building: a door of this profile, %v by %v m, leaves no way through of %v by %v m",
			g.door.width, g.door.height, 2*Clearance, walkerHeight)
	}
	return nil
}

// walkerHeight is the height, in metres, that a doorway must have across a walker's whole width.
const walkerHeight = 1.85

// letsThrough reports whether a walker fits through the middle of a profile of some size.
func letsThrough(profile polygon.Polygon, width, height float64) bool {
	const sill = 0.01
	half := (Clearance + frameWidth) / width
	return cell.New(profile, 0).Holds(cell.Box{Axis: polygon.Point{X: 1},
		Min: polygon.Point{X: 0.5 - half, Y: sill}, Max: polygon.Point{X: 0.5 + half, Y: walkerHeight / height}})
}

// warn records a way in which the plan differs from what was asked.
func (g *generator) warn(kind WarningKind, format string, args ...any) {
	g.b.Warnings = append(g.b.Warnings, Warning{kind, fmt.Sprintf(format, args...)})
}

// settle deals with a request that cannot be met: it is a warning under
// [WithNearest], and otherwise an error.
func (g *generator) settle(kind WarningKind, format string, args ...any) error {
	if !g.nearest {
		return fault.Impossiblef("building: "+format, args...)
	}
	g.warn(kind, format, args...)
	return nil
}

// raiseWalls gives each tier its outer walls and the space inside them.
func (g *generator) raiseWalls() {
	const shedArea = 30 // m² below which walls are thinner
	if g.wall == 0 {
		if g.wall = 0.3; g.tiers[0].outline.Area() < shedArea {
			g.wall = 0.15
		}
	}
	top := g.b.Eaves() + g.b.Roof.Height
	for i := range g.tiers {
		t := &g.tiers[i]
		t.facade = facade.New(t.outline, g.wall)
		for _, line := range g.partyWalls {
			t.facade.Share(line.path, min(g.groundLevel+line.height, top))
		}
		for _, blind := range t.facade.Blinds {
			if wall := (PartyWall{blind.Edge.A, blind.Edge.B, blind.Top}); i == 0 || !slices.Contains(g.b.PartyWalls, wall) {
				g.b.PartyWalls = append(g.b.PartyWalls, wall)
			}
		}
		if region, ok := facade.Interior(t.outline, g.wall-float64(g.partition/2)); ok {
			// Rooms are laid out for the daylight that half the floors have.
			t.region = t.facade.Shade(region, g.b.Floors[t.first+(t.floors-1)/2].Level+1, cell.Light)
		}
	}
}
