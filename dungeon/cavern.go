package dungeon

import (
	"image"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/disjoint"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/random"
)

const (
	leastCave      = 3  // the side of the square that is hollowed out where nothing else is
	templateDoors  = 2  // that a template in a cave opens, if it has the marks
	longestLoop    = 14 // cells of tunnel
	cellsPerCavern = 9  // the least that a chamber, its walls and a gate can take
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
	cells := c.hollow
	if c.width > 1 {
		cells = grid.New[bool](c.cols, c.rows)
		for i, hollow := range c.hollow.Cells {
			if hollow {
				brush(cells, i, c.width)
			}
		}
	}
	for i, dug := range cells.Cells {
		c.tiles.Cells[i] = max(c.tiles.Cells[i], TileCorridor*Tile(count(dug)))
	}
	if level == 0 && c.entrance != nil {
		if err := c.digEntrance(*c.entrance); err != nil {
			return nil, err
		}
	}
	c.openPinches()
	divide(c.tiles, c.width)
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

// joinPockets fills the small pockets and tunnels between the others. All of them spread
// through the rock at once, and where two first meet lies the shortest tunnel between them.
func (c *cavern) joinPockets(porches []int) error {
	cells := pack(c.hollow)
	runs, pockets := cells.regions()
	if len(pockets) == 0 || pockets[largest(pockets)].Size < leastCave*leastCave {
		if start, space := c.startIn(c.hollow.Bounds()); space > 0 {
			for p := range grid.New[bool](leastCave+1, leastCave+1).All() {
				p = nearestIn(c.hollow.Bounds(), p.Add(start).Sub(grid.Point{X: leastCave / 2, Y: leastCave / 2}))
				c.hollow.Set(p.X, p.Y, c.allowed.At(p.X, p.Y))
			}
		}
		if runs, pockets = pack(c.hollow).regions(); len(pockets) == 0 {
			return setback("the templates left no space for a cave")
		}
	}
	labels, kept := cells.label(runs, nil), make([]bool, len(pockets))
	for i, p := range pockets {
		kept[i] = p.Size >= c.smallestPocket
	}
	for _, at := range porches {
		kept[labels.Cells[at]] = true
	}
	kept[largest(pockets)] = true

	t := tunneller{cavern: c, pocket: labels.Cells, depth: make([]int32, len(labels.Cells))}
	meetings := t.spread(runs, kept)
	joined := disjoint.New(len(pockets))
	var spare []meeting
	for _, m := range meetings {
		if joined.Union(int(t.pocket[m[0]]), int(t.pocket[m[1]])) {
			t.tunnel(m)
		} else {
			spare = append(spare, m)
		}
	}
	wanted := int(math.Ceil(c.loops * float64(len(spare))))
	shuffle(c.r, spare)
	for _, m := range spare {
		if wanted > 0 && int(t.depth[m[0]]+t.depth[m[1]]) <= longestLoop*c.width {
			t.tunnel(m)
			wanted--
		}
	}
	return nil
}

// A meeting is two neighbouring cells that lie nearest to different pockets.
type meeting [2]int

type tunneller struct {
	*cavern
	pocket []int32 // the nearest to each cell
	depth  []int32 // steps to it
}

// spread returns the first meeting of each two pockets that are kept, the nearest first.
func (t *tunneller) spread(runs []run, kept []bool) []meeting {
	const unreached, barred = -1, -2
	pocket, cols := t.pocket, t.cols
	for _, r := range runs {
		if !kept[r.region] {
			paint(t.hollow, r, false)
			paint(grid.Grid[int32]{Cols: cols, Cells: pocket}, r, unreached)
		}
	}
	if !slices.Contains(kept[slices.Index(kept, true)+1:], true) {
		return nil
	}
	for i, allowed := range t.allowed.Cells {
		pocket[i] -= int32(count(!allowed)) // from unreached to barred
	}
	front, shore := make([]int32, 0, len(pocket)), pack(t.hollow)
	for i, word := range shore.rim().rim().words {
		shore.words[i] &= word
	}
	for x, y := range shore.all() {
		front = append(front, int32(y*cols+x))
	}
	var meetings []meeting
	met := make([][]int32, len(kept))
	for head := 0; head < len(front); head++ {
		at := int(front[head])
		own := pocket[at]
		for _, next := range [4]int{at + 1, at + cols, at - 1, at - cols} {
			switch other := pocket[next]; {
			case other == unreached:
				pocket[next], t.depth[next] = own, t.depth[at]+1
				front = append(front, int32(next))
			case other == own || other == barred:
			case !slices.Contains(met[max(own, other)], min(own, other)):
				met[max(own, other)] = append(met[max(own, other)], min(own, other))
				meetings = append(meetings, meeting{at, next})
			}
		}
	}
	return meetings
}

// tunnel digs from a meeting back to both its pockets, drifting from side to side.
func (t *tunneller) tunnel(m meeting) {
	const sidestep, swing = 0.85, 0.15 // chances at each step
	steps := [4]int{1, t.cols, -1, -t.cols}
	for _, at := range m {
		heading, drift := t.r.IntN(4), 1
		for mayDrift := true; t.depth[at] > 0; at += steps[heading] {
			t.hollow.Cells[at] = true
			if t.r.Chance(swing) {
				drift = 4 - drift
			}
			// A sidestep may lead one deeper, so only every second step has one.
			aside := at + steps[(heading+drift)%4]
			if mayDrift = !mayDrift; mayDrift && t.pocket[aside] == t.pocket[at] && t.depth[aside] > 0 && t.r.Chance(sidestep) {
				at, t.hollow.Cells[aside] = aside, true
			}
			for t.pocket[at+steps[heading]] != t.pocket[at] || t.depth[at+steps[heading]] >= t.depth[at] {
				heading = (heading + drift) % 4
			}
		}
	}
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
		for x, y := range packTiles(c.tiles, 1<<TileCorridor).pinches().all() {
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
