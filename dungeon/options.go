package dungeon

import (
	"slices"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/fault"
)

const (
	maxSide          = 4096
	maxCells         = 1 << 24 // over all levels
	maxLevels        = 64
	maxLocks         = 64
	maxTemplates     = 256
	maxPlanSide      = 256
	maxCorridorWidth = 8
	maxCaveSteps     = 64

	minCellSize, maxCellSize       = 1.0, 20.0 // metres; a player needs a metre to pass
	minLevelHeight, maxLevelHeight = 3.0, 20.0 // metres; a door and its lintel need three

	automatic = -1 // a count that follows from the map
)

// An Option changes what a method generates. One that the method cannot honour is an error.
type Option func(*config) error

type config struct {
	method                Method
	cols, rows, levels    int
	cellSize, levelHeight float64
	width                 int // of corridors
	loops                 float64
	locks, spawns         int
	mask                  grid.Grid[bool]
	templates             []*pattern
	entrance              *Direction

	rooms               int
	leastSide, mostSide int // of a room, in cells; zero if not given
	ornament            float64

	rule           grid.Rule
	rock           float64
	steps          int
	smallestPocket int
	coverage       float64
	chain          grid.Chain
}

func inRange[T int | float64](name string, value, lo, hi T, field *T) error {
	if within := value >= lo && value <= hi; !within { // NaN is not
		return fault.Invalidf("dungeon: %s: %v is not between %v and %v", name, value, lo, hi)
	}
	*field = value
	return nil
}

// only makes an option that is an error for all but the given methods.
func only(name string, apply Option, methods ...Method) Option {
	return func(c *config) error {
		if !slices.Contains(methods, c.method) {
			return fault.Invalidf("dungeon: %s does not apply to the %v method, only to %v", name, c.method, methods)
		}
		return apply(c)
	}
}

// WithLevels stacks n levels, joined by stairs. The default is one.
func WithLevels(n int) Option {
	return func(c *config) error { return inRange("WithLevels", n, 1, maxLevels, &c.levels) }
}

// WithCellSize sets the side of a cell, from 1 to 20 m. The default is 2.
// A stair takes as many cells as its steps need.
func WithCellSize(metres float64) Option {
	return func(c *config) error { return inRange("WithCellSize", metres, minCellSize, maxCellSize, &c.cellSize) }
}

// WithLevelHeight sets the height from floor to floor, from 3 to 20 m. The default is 4.2.
func WithLevelHeight(metres float64) Option {
	return func(c *config) error {
		return inRange("WithLevelHeight", metres, minLevelHeight, maxLevelHeight, &c.levelHeight)
	}
}

// WithCorridorWidth makes corridors, and the narrowest ways through a cave, from 1 to 8
// cells wide. The default is one. Doors and stairs are always one cell wide.
func WithCorridorWidth(cells int) Option {
	return func(c *config) error { return inRange("WithCorridorWidth", cells, 1, maxCorridorWidth, &c.width) }
}

// WithLoops digs up to this share of the links that the spanning tree left out. It passes
// over those that would double a way that exists. With 0, rooms and corridors form a tree.
// The default is 0.3 for [Scatter], and 0.15 for the others.
func WithLoops(share float64) Option {
	return func(c *config) error { return inRange("WithLoops", share, 0, 1, &c.loops) }
}

// WithLocks puts exactly n locks between the start and the goal.
// The default is one for every four rooms, up to one more than there are levels.
func WithLocks(n int) Option {
	return func(c *config) error { return inRange("WithLocks", n, 0, maxLocks, &c.locks) }
}

// WithSpawns marks exactly n spawn spots on each level, none in the start's room.
// The default is one for about fifty cells of floor.
func WithSpawns(n int) Option {
	return func(c *config) error { return inRange("WithSpawns", n, 0, maxCells, &c.spawns) }
}

// WithMask keeps every level, walls included, within the true cells of a mask of the
// map's size. Of a mask in pieces, the largest is used. Only the entrance passage may leave it.
func WithMask(mask grid.Grid[bool]) Option {
	return func(c *config) error {
		if mask.Cols != c.cols || mask.Rows != c.rows || len(mask.Cells) != c.cols*c.rows {
			return fault.Invalidf("dungeon: WithMask: the mask is %d×%d with %d cells, and the map %d×%d", mask.Cols, mask.Rows, len(mask.Cells), c.cols, c.rows)
		}
		c.mask = mask
		return nil
	}
}

// WithEntrance digs a passage from the first level out through one side of the map.
// The start is its outermost cell, and [Dungeon.Entrance] describes its mouth.
func WithEntrance(side Direction) Option {
	return func(c *config) error {
		if side > North {
			return fault.Invalidf("dungeon: WithEntrance: there is no side %v", side)
		}
		c.entrance = &side
		return nil
	}
}

// WithTemplates places each template once, dealing them over the levels in turn.
func WithTemplates(templates ...Template) Option {
	return func(c *config) error {
		if n := len(c.templates) + len(templates); n > maxTemplates {
			return fault.Limitf("dungeon: WithTemplates: %d templates are more than the limit of %d", n, maxTemplates)
		}
		for _, t := range templates {
			p, err := t.compile()
			if err != nil {
				return err
			}
			c.templates = append(c.templates, p)
		}
		return nil
	}
}

// WithRooms makes exactly n rooms on each level of [Scatter] or [BSP], templates included.
// The default fills the map: about 22 rooms in 64×64 cells.
func WithRooms(n int) Option {
	const name = "WithRooms"
	return only(name, func(c *config) error { return inRange(name, n, 1, maxCells, &c.rooms) }, MethodScatter, MethodBSP)
}

// WithRoomSize keeps the sides of the rooms of [Scatter] or [BSP] between least and most
// cells. Rooms span two or more corridors and the walls between them, so with corridors
// of width 1 their sides are 3, 5, 7…, and with width 2 they are 5, 8, 11….
func WithRoomSize(least, most int) Option {
	const name = "WithRoomSize"
	return only(name, func(c *config) error {
		if err := inRange(name, least, 1, maxSide, &c.leastSide); err != nil {
			return err
		}
		return inRange(name, most, least, maxSide, &c.mostSide)
	}, MethodScatter, MethodBSP)
}

// WithOrnament gives this share of the larger rooms of [Scatter] or [BSP] pillars or
// cut corners, where their doors allow. The default is 0.6; with 0 all are rectangles.
func WithOrnament(share float64) Option {
	const name = "WithOrnament"
	return only(name, func(c *config) error { return inRange(name, share, 0, 1, &c.ornament) }, MethodScatter, MethodBSP)
}

// WithAutomaton makes [Caves] begin with the given share of rock, and run a rule such as
// "B678/S345678" for so many steps, with rock as the live cells. The default is
// B5678/S45678 on 0.51 for 4 steps.
func WithAutomaton(rule string, rock float64, steps int) Option {
	const name = "WithAutomaton"
	return only(name, func(c *config) (err error) {
		if c.rule, err = grid.ParseRule(rule); err != nil {
			return fault.Invalidf("dungeon: %s: %w", name, err)
		}
		if err := inRange(name+": the share of rock", rock, 0, 1, &c.rock); err != nil {
			return err
		}
		return inRange(name+": the number of steps", steps, 0, maxCaveSteps, &c.steps)
	}, MethodCaves)
}

// WithSmallestPocket makes [Caves] fill the pockets of fewer cells, and tunnel to the
// others. The largest always stays. The default is 12.
func WithSmallestPocket(cells int) Option {
	const name = "WithSmallestPocket"
	return only(name, func(c *config) error {
		if cells < 0 {
			return fault.Invalidf("dungeon: %s: %d is negative", name, cells)
		}
		c.smallestPocket = cells
		return nil
	}, MethodCaves)
}

// WithCoverage makes [Drunkard] dig about this share of the map, from 0.05 to 0.9. The default is 0.35.
func WithCoverage(share float64) Option {
	const name = "WithCoverage"
	return only(name, func(c *config) error { return inRange(name, share, 0.05, 0.9, &c.coverage) }, MethodDrunkard)
}

// WithChain steers the walkers of [Drunkard] by a Markov chain over [grid.Four].
// Walkers that tend to keep on dig mines; those that turn at will dig caverns.
func WithChain(chain grid.Chain) Option {
	return only("WithChain", func(c *config) error {
		if err := chain.Validate(); err != nil {
			return fault.Invalidf("dungeon: WithChain: %w", err)
		}
		if chain.Neighbourhood != grid.Four {
			return fault.Invalidf("dungeon: WithChain: the chain is over %v neighbours, not four", chain.Neighbourhood)
		}
		c.chain = chain
		return nil
	}, MethodDrunkard)
}
