package stroke

import (
	"slices"

	"github.com/worldsmith-go/worldsmith/polygon"
)

// mostStrands is how many lines can be parted from one stroke.
const mostStrands = 8

// part undoes every junction. Where lines have run together it lays them side by side again,
// and where they meet it continues each by the straightest way that crosses no other.
// It returns the places where strokes plainly crossed.
func (n *network) part() (crossings []polygon.Point) {
	at := n.arms()
	counts := n.strandCounts(at)
	parted := *n
	parted.pieces = nil
	first := make([]int, len(n.pieces))
	for i, p := range n.pieces {
		first[i] = len(parted.pieces)
		if !p.closed() {
			p = n.trimmed(p, len(at[p.ends[0]]) > 1, len(at[p.ends[1]]) > 1)
		}
		parted.pieces = append(parted.pieces, strands(p, counts[i])...)
	}
	pairs := parted.newPairing()
	for _, arms := range at {
		if len(arms) < 2 {
			continue
		}
		long := !slices.ContainsFunc(arms, func(a arm) bool { return float64(len(n.pieces[a.piece()].path)) < n.glyph })
		if n.crosses(arms) && long {
			crossings = append(crossings, n.centre(arms))
		}
		n.clockwise(arms)
		var ends []strandEnd
		for _, a := range arms {
			deadEnd := len(at[n.node(a.other())]) == 1 && !n.atEdge(n.point(a.other(), 0))
			for k := range counts[a.piece()] {
				if a%2 == 1 {
					k = counts[a.piece()] - 1 - k
				}
				ends = append(ends, strandEnd{arm(2*(first[a.piece()]+k)) + a%2, a, n.heading(a), deadEnd})
			}
		}
		matchAround(ends, pairs)
	}
	parted.chain(pairs)
	*n = parted
	return crossings
}

// trimmed cuts from a piece the ends that a junction has pulled aside.
func (n *network) trimmed(p piece, start, end bool) piece {
	cut := min(int(n.width)+1, (len(p.path)-2)/2)
	if start {
		p.path, p.tangled = p.path[cut:], true
	}
	if end {
		p.path, p.tangled = p.path[:len(p.path)-cut], true
	}
	return p
}

// strands returns count copies of a piece, side by side from its left to its right.
func strands(p piece, count int) []piece {
	if count == 1 {
		return []piece{p}
	}
	apart := min(max(p.pen.width()/float64(count), 0.4), 1.5)
	copies := make([]piece, count)
	for k := range copies {
		copies[k] = piece{path: make(polygon.Path, len(p.path)), ends: p.ends, tangled: true}
		offset := float64(2*k-count+1) / 2 * apart
		for i, at := range p.path {
			across := p.path[min(i+3, len(p.path)-1)].Sub(p.path[max(i-3, 0)]).Unit().Perp()
			copies[k].path[i] = at.Add(across.Scale(offset))
		}
	}
	return copies
}

// strandCounts returns how many lines run in each piece: at a fork, as many as in its branches.
func (n *network) strandCounts(at [][]arm) []int {
	fed := make([]int, 2*len(n.pieces)) // the lines that enter a piece through each arm
	var feed func(a arm, depth int) int
	feed = func(a arm, depth int) int {
		if fed[a] == 0 {
			fed[a] = 1
			if arms := at[n.node(a)]; depth < mostStrands && n.isStem(a, arms) {
				sum := 0
				for _, branch := range arms {
					if branch != a {
						sum += feed(branch.other(), depth+1)
					}
				}
				fed[a] = min(sum, mostStrands)
			}
		}
		return fed[a]
	}
	counts := make([]int, len(n.pieces))
	for i, p := range n.pieces {
		counts[i] = 1
		if p.closed() {
			continue
		}
		a, b := feed(arm(2*i), 0), feed(arm(2*i+1), 0)
		held := func(end int) bool { return len(at[p.ends[end]]) > 1 || n.atEdge(n.point(arm(2*i+end), 0)) }
		swollen := p.pen.width() > 1.4*n.width && float64(len(p.path)) < 4*n.glyph
		if min(a, b) > 1 && (swollen || float64(len(p.path)) < 12*n.glyph) || held(0) && held(1) && swollen {
			counts[i] = max(a, b)
		}
	}
	return counts
}

// isStem reports whether all the other arms of a junction run into this one, as in a Y.
func (n *network) isStem(stem arm, arms []arm) bool {
	const onward = -0.6 // a cosine
	return len(arms) > 2 && !slices.ContainsFunc(arms, func(a arm) bool {
		return a != stem && n.heading(a).Dot(n.heading(stem)) > onward
	})
}

// A strandEnd is one line arriving at a junction.
type strandEnd struct {
	arm     arm
	stroke  arm // in which it arrives
	heading polygon.Point
	deadEnd bool // its other end leads nowhere
}

// matchAround pairs ends that stand in a circle, so that no two pairs cross and lines turn
// as little as they can.
func matchAround(ends []strandEnd, pairs pairing) {
	// best[i][j] is the worth of the best pairing of ends[i:j], in which i goes with mate[i][j].
	best, mate := make([][]float64, len(ends)+1), make([][]int, len(ends)+1)
	for i := len(ends); i >= 0; i-- {
		best[i], mate[i] = make([]float64, len(ends)+1), make([]int, len(ends)+1)
		for j := i + 1; j <= len(ends); j++ {
			best[i][j], mate[i][j] = best[i+1][j], i
			for k := i + 1; k < j; k++ {
				worth := 0.4 - ends[i].heading.Dot(ends[k].heading) // a line does not turn back here
				if ends[i].deadEnd || ends[k].deadEnd {
					worth /= 2
				}
				if worth += best[i+1][k] + best[k+1][j]; ends[i].stroke != ends[k].stroke && worth > best[i][j] {
					best[i][j], mate[i][j] = worth, k
				}
			}
		}
	}
	var join func(i, j int)
	join = func(i, j int) {
		for ; i < j; i = mate[i][j] + 1 {
			if k := mate[i][j]; k != i {
				pairs.join(ends[i].arm, ends[k].arm)
				join(i+1, k)
			}
		}
	}
	join(0, len(ends))
}
