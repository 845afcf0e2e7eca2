package dungeon

import (
	"math"
	"math/bits"
	"slices"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/disjoint"
)

// longestLoop is the longest tunnel that is dug only to make a loop, in corridor widths.
const longestLoop = 14

// joinPockets fills the small pockets and tunnels between the others. All of them spread
// through the rock at once, and where two first meet lies the shortest tunnel between them.
func (c *cavern) joinPockets(porches []int) error {
	runs, pockets := pack(c.hollow).regions()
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
	labels, kept := c.labels, make([]bool, len(pockets))
	label(labels, runs, nil)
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

// What a cell holds while no pocket does.
const unreached, barred = -1, -2

// spread returns the first meeting of each two pockets that are kept, the nearest first.
func (t *tunneller) spread(runs []run, kept []bool) []meeting {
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
	for i, allowed := range t.allowed.Cells[:len(pocket)] {
		pocket[i] -= int32(count(!allowed)) // from unreached to barred
	}
	var meetings []meeting
	met, w := make([][]int32, len(kept)), wave{front: shore(pack(t.hollow))}
	for depth := int32(0); len(w.front) > 0; depth++ {
		for _, at := range w.front {
			t.depth[at] = depth
		}
		claimed, borders := claim(pocket, cols, w.front, w.space())
		for _, cell := range borders {
			at, own := int(cell), pocket[cell]
			for _, beside := range [4]int{at + 1, at + cols, at - 1, at - cols} {
				if a, b := min(own, pocket[beside]), max(own, pocket[beside]); a != b && a != barred && !slices.Contains(met[b], a) {
					met[b], meetings = append(met[b], a), append(meetings, meeting{at, beside})
				}
			}
		}
		w.advance(claimed)
	}
	return meetings
}

// claim gives the unreached neighbours of each cell of a front to that cell's pocket, and lists them
// in next. It returns their number, and in the front's place those of its cells that touch another pocket.
func claim(pocket []int32, cols int, front, next []int32) (claimed int, borders []int32) {
	touching := 0
	for _, cell := range front {
		at, own, foreign := int(cell), pocket[cell], int32(0)
		reach := func(beside int) {
			other := pocket[beside]
			next[claimed] = int32(beside)
			if other == unreached {
				other = own
				claimed++
			}
			pocket[beside], foreign = other, max(foreign, other^own) // what is barred stays negative
		}
		reach(at + 1)
		reach(at + cols)
		reach(at - 1)
		reach(at - cols)
		front[touching] = cell
		touching += count(foreign > 0)
	}
	return claimed, front[:touching]
}

// shore lists the cells of a cave that have rock at a side.
func shore(cave bitmap) []int32 {
	edge, n := newBitmap(cave.cols, cave.rows), 0
	for i := cave.stride; i < len(cave.words)-cave.stride; i++ {
		edge.words[i] = cave.words[i] &^ (cave.east(i) & cave.west(i) & cave.words[i-cave.stride] & cave.words[i+cave.stride])
		n += bits.OnesCount64(edge.words[i])
	}
	cells := make([]int32, 0, n)
	for x, y := range edge.all() {
		cells = append(cells, int32(y*cave.cols+x))
	}
	return cells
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
