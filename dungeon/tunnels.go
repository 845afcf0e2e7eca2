package dungeon

import (
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/disjoint"
)

// longestLoop is the longest tunnel that is dug only to make a loop, in corridor widths.
const longestLoop = 14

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
		own, deeper := pocket[at], t.depth[at]+1
		for _, next := range [4]int{at + 1, at + cols, at - 1, at - cols} {
			switch other := pocket[next]; {
			case other == own:
			case other == unreached:
				pocket[next], t.depth[next], front = own, deeper, append(front, int32(next))
			case other != barred && !slices.Contains(met[max(own, other)], min(own, other)):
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
