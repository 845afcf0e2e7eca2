package dungeon

import (
	"image"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/random"
)

const (
	leastCave      = 3 // the side of the square that is hollowed out where nothing else is
	templateDoors  = 2 // that a template in a cave opens, if it has the marks
	cellsPerCavern = 9 // the least that a chamber, its walls and a gate can take
)

// A cavern is a natural level in the making. It is dug with a square brush as wide as a
// corridor, and its grids but open hold where the brush's first cell is or may be.
// So whatever is connected in them is connected by ways of that width.
type cavern struct {
	*layout
	open    grid.Grid[bool] // the cells that may be floor
	allowed grid.Grid[bool]
	hollow  grid.Grid[bool]
}

func generateCaverns(rng *rand.Rand, cfg *config, hollowOut func(*cavern) error) (*Dungeon, error) {
	open := openCells(cfg)
	allowed := erode(open, cfg.width)
	if cfg.mask.Cells != nil {
		keepLargest(allowed)
	}
	if slices.Max(pack(open).eroded(max(leastCave, cfg.width)).words) == 0 {
		return nil, fault.Impossiblef("dungeon: no cave fits %s (the least takes %d×%[2]d with its walls)", cfg.space(), max(leastCave, cfg.width)+2)
	}
	if most := cfg.levels * cfg.cols * cfg.rows / cellsPerCavern; cfg.locks > most {
		return nil, fault.Impossiblef("dungeon: %d locks do not fit %s (no more than %d can)", cfg.locks, cfg.space(), most)
	}
	lattice := newLattice(cfg)
	return generate(rng, cfg, func(r *random.Stream, level int) (*draft, error) {
		layout, err := lattice.newLayout(r, level)
		if err != nil {
			return nil, err
		}
		c := &cavern{layout: layout, open: open, allowed: allowed}
		c.avoidTemplates()
		if err := hollowOut(c); err != nil {
			return nil, err
		}
		return c.complete(level)
	})
}

// openCells returns the cells that leave room for a wall within the site and the mask.
func openCells(c *config) grid.Grid[bool] {
	open := grid.New[bool](c.cols, c.rows)
	if site := c.site(); min(site.Dx(), site.Dy()) > 2 {
		fill(open, site.Inset(1), true)
	}
	if c.mask.Cells != nil {
		roomy := erode(c.mask, 3)
		for i, inSite := range open.Cells {
			open.Cells[i] = inSite && roomy.Cells[i-c.cols-1]
		}
		closePinches(open)
	}
	return open
}

// closePinches closes cells until no two open ones touch by a corner alone.
func closePinches(open grid.Grid[bool]) {
	for again := true; again; {
		again = false
		for x, y := range pack(open).pinches().all() {
			fill(open, image.Rect(x, y+1, x+2, y+2), false)
			again = true
		}
	}
}

// erode returns the first cells of the squares of the given side that are true all over.
// For a side of one, that is g itself.
func erode(g grid.Grid[bool], side int) grid.Grid[bool] {
	if side == 1 {
		return g
	}
	return pack(g).eroded(side).unpack()
}

func (c *cavern) avoidTemplates() {
	if len(c.stamps) == 0 {
		return
	}
	c.open = c.open.Clone()
	for _, s := range c.stamps {
		fill(c.open, s.bounds, false)
	}
	c.allowed = erode(c.open, c.width).Clone()
	keepLargest(c.allowed)
}

// complete joins what has been hollowed out, digs it into the tiles, and divides it into chambers.
func (c *cavern) complete(level int) (*draft, error) {
	porches, err := c.openTemplates()
	if err != nil {
		return nil, err
	}
	if err := c.joinPockets(porches); err != nil {
		return nil, err
	}
	for _, r := range pack(c.hollow).runs() {
		for down := range int32(c.width) {
			paint(c.tiles, run{y: r.y + down, lo: r.lo, hi: r.hi + int32(c.width-1)}, TileCorridor)
		}
	}
	if level == 0 && c.entrance != nil {
		if err := c.digEntrance(*c.entrance); err != nil {
			return nil, err
		}
	}
	c.openPinches()
	c.divide(c.width)
	raiseWalls(c.tiles)
	return c.draft, nil
}

// openTemplates opens the doors of the templates, and returns the porches that must be joined.
func (c *cavern) openTemplates() (porches []int, err error) {
	for _, s := range c.stamps {
		shuffle(c.r, s.ports)
		opened := 0
		for _, p := range s.ports {
			corner := c.cells(cellRect(p.porch)).Min
			if at := corner.Y*c.cols + corner.X; c.allowed.Cells[at] && opened < templateDoors {
				c.openPort(p)
				c.hollow.Cells[at], porches = true, append(porches, at)
				opened++
			}
		}
		if opened == 0 {
			return nil, setback("the doors of template " + s.Name + " were shut in by the mask")
		}
	}
	return porches, nil
}

// digEntrance runs a straight passage from the edge of the map to the cave,
// where that is short and near the middle of the side.
func (c *cavern) digEntrance(side Direction) error {
	bounds, out := c.hollow.Bounds(), side.Step()
	centre := nearestIn(bounds, middle(bounds).Add(out.Mul(maxSide)))
	best, least := image.Rectangle{}, math.MaxInt
	for p := nearestIn(bounds, centre.Sub(side.aside().Mul(maxSide))); p.In(bounds); p = p.Add(side.aside()) {
		q := p
		for q.In(bounds) && !c.hollow.At(q.X, q.Y) {
			q = q.Sub(out)
		}
		block := image.Rect(0, 0, c.width, c.width).Add(q)
		passage := block.Union(cellRect(p))
		if cost := 4*grid.Four.Steps(p, q) + grid.Four.Steps(p, centre); q.In(bounds) && cost < least &&
			!slices.ContainsFunc(c.stamps, func(s stamp) bool { return s.bounds.Overlaps(passage) }) {
			best, least = block, cost
		}
	}
	if best.Empty() {
		return setback("nothing could be reached from the " + side.String() + " side")
	}
	c.digPassage(best, side)
	return nil
}

// openPinches digs until no two cells of the cave touch by a corner alone,
// where a player who moves diagonally could slip through.
func (c *cavern) openPinches() {
	tiles := c.tiles.Cells
	for again := true; again; {
		again = false
		for x, y := range packTiles(c.tiles, TileCorridor, TileCorridor).pinches().all() {
			a, b := y*c.cols+x, (y+1)*c.cols+x+1
			if tiles[a] == TileCorridor {
				a, b = a+1, b-1
			}
			if !c.open.Cells[a] && (c.open.Cells[b] || tiles[a] != TileRock) {
				a = b
			}
			if tiles[a] == TileRock {
				tiles[a], again = TileCorridor, true
			}
		}
	}
}
