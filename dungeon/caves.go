package dungeon

import (
	"context"
	"fmt"
	"image"
	"math"
	"math/rand/v2"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/random"
)

const (
	caveRock      = 0.51 // the share of rock that the default automaton begins with
	walkerPlot    = 10   // the side of the square that one walker digs in, in cells,
	plotPerWidth  = 3    // and more for each cell of corridor width
	walkerStamina = 40   // steps for each cell that a walker has to dig, before it gives up
)

// Caves grows caverns from noise with a cellular automaton, fills the small pockets and
// tunnels to the others. Its rooms are the chambers between the narrows.
func Caves(rng *rand.Rand, cols, rows int, opts ...Option) (*Dungeon, error) {
	cfg, err := configure(rng, MethodCaves, cols, rows, opts)
	if err != nil {
		return nil, err
	}
	if cfg.rock == automatic {
		cfg.rule = grid.Rule{Birth: []int{5, 6, 7, 8}, Survival: []int{4, 5, 6, 7, 8}}
		cfg.rock = caveRock
	}
	return generateCaverns(rng, cfg, (*cavern).evolve)
}

// Drunkard lets walkers loose all over the map, who stagger by a Markov chain and dig as
// they go, and tunnels between their diggings. Its rooms are the chambers between the narrows.
func Drunkard(rng *rand.Rand, cols, rows int, opts ...Option) (*Dungeon, error) {
	cfg, err := configure(rng, MethodDrunkard, cols, rows, opts)
	if err != nil {
		return nil, err
	}
	if cfg.chain.Weights == nil {
		cfg.chain = grid.Turning(grid.Four, 1, 2, 1)
	}
	cfg.smallestPocket = 0
	return generateCaverns(rng, cfg, (*cavern).stagger)
}

// evolve hollows out what the automaton leaves open.
func (c *cavern) evolve() error {
	automaton := grid.Automaton[bool]{Neighbourhood: grid.Eight, Outside: true}
	rock, err := grid.EvolveRule(context.Background(), strew(c.r, c.open, c.rock), automaton, c.steps, c.rule, grid.WithWorkers(1))
	if err != nil {
		return fmt.Errorf("dungeon: WithAutomaton: %w", err)
	}
	for i, solid := range rock.Cells {
		rock.Cells[i] = !solid
	}
	c.hollow = erode(rock, c.width)
	hollow := c.hollow.Cells[:len(c.allowed.Cells)]
	for i, allowed := range c.allowed.Cells {
		hollow[i] = count(allowed)&count(hollow[i]) != 0
	}
	return nil
}

// strew returns rock in the cells that are not open, and by chance in a share of the others.
func strew(r *random.Stream, open grid.Grid[bool], share float64) grid.Grid[bool] {
	rock, limit := make([]bool, len(open.Cells)), uint64(share*(1<<16))
	var draws uint64 // of 16 bits each
	for i, free := range open.Cells {
		if draws >>= 16; i%4 == 0 {
			draws = r.Uint64()
		}
		rock[i] = count(free)&count(uint64(uint16(draws)) >= limit) == 0
	}
	return grid.Grid[bool]{Cols: open.Cols, Rows: open.Rows, Cells: rock}
}

// stagger sends a walker into each plot of the map, to dig that plot's share.
func (c *cavern) stagger() error {
	c.hollow = grid.New[bool](c.cols, c.rows)
	dug := grid.New[bool](c.cols, c.rows)
	plots := func(cells int) int {
		return max(1, int(math.Round(float64(cells)/float64(walkerPlot+plotPerWidth*c.width))))
	}
	across, down := plots(c.cols), plots(c.rows)
	rng, cols, width, ground, hollow := rand.New(c.r), c.cols, c.width, c.allowed.Cells, c.hollow.Cells
	allowed := func(p grid.Point) bool { return ground[p.Y*cols+p.X] } // never the edge, so a walker cannot look past it
	for i := range across * down {
		x, y := i%across, i/across
		start, space := c.startIn(image.Rect(x*c.cols/across, y*c.rows/down, (x+1)*c.cols/across, (y+1)*c.rows/down))
		quota := int(c.coverage * float64(space))
		if quota == 0 {
			continue
		}
		walk, err := grid.Walk(rng, start, c.chain, allowed)
		if err != nil {
			return err
		}
		stamina := walkerStamina * quota
		for p := range walk {
			at := p.Y*cols + p.X
			hollow[at] = true
			quota -= brush(dug, at, width)
			if stamina--; quota <= 0 || stamina == 0 {
				break
			}
		}
	}
	c.clearSpecks()
	return nil
}

// startIn returns an allowed cell near the middle of a plot, and how many the plot has.
func (c *cavern) startIn(plot image.Rectangle) (start grid.Point, space int) {
	jitter := func(side int) int { return c.r.IntN(side/2+1) - side/4 }
	start = middle(plot).Add(grid.Point{X: jitter(plot.Dx()), Y: jitter(plot.Dy())})
	for y := plot.Min.Y; y < plot.Max.Y; y++ {
		for _, allowed := range c.allowed.Row(y)[plot.Min.X:plot.Max.X] {
			space += count(allowed)
		}
	}
	if c.allowed.At(start.X, start.Y) {
		return start, space
	}
	aim, least := start, math.MaxInt
	for p, allowed := range c.allowed.Crop(plot).All() {
		if p = p.Add(plot.Min); allowed && grid.Four.Steps(p, aim) < least {
			start, least = p, grid.Four.Steps(p, aim)
		}
	}
	return start, space
}

// brush marks the square whose first cell is at, and returns how many of its cells were new.
func brush(g grid.Grid[bool], at, side int) (fresh int) {
	if side == 1 {
		fresh, g.Cells[at] = count(!g.Cells[at]), true
		return fresh
	}
	for y := range side {
		row := g.Cells[at+y*g.Cols:][:side]
		for x, marked := range row {
			row[x], fresh = true, fresh+count(!marked)
		}
	}
	return fresh
}

// clearSpecks removes rock that has open cells on three sides or four.
func (c *cavern) clearSpecks() {
	for y := 1; y < c.rows-1; y++ {
		row := c.hollow.Row(y)
		north, south, allowed := c.hollow.Row(y - 1)[:len(row)], c.hollow.Row(y + 1)[:len(row)], c.allowed.Row(y)[:len(row)]
		for x := 1; x < len(row)-1; x++ {
			if sides := count(row[x-1]) + count(row[x+1]) + count(north[x]) + count(south[x]); sides*count(!row[x]) >= 3 {
				row[x] = allowed[x]
			}
		}
	}
}
