package stroke

import (
	"cmp"
	"slices"

	"github.com/worldsmith-go/worldsmith/contour/internal/sight"
	"github.com/worldsmith-go/worldsmith/internal/disjoint"
)

// gauge sets the width of the usual stroke, and from it the size of lettering.
func (n *network) gauge(zoom float64) {
	pens := make([]pen, len(n.pieces))
	total := 0.0
	for i, p := range n.pieces {
		pens[i], total = p.pen, total+p.pen.count
	}
	slices.SortStableFunc(pens, func(a, b pen) int { return cmp.Compare(a.width(), b.width()) })
	n.width = 1
	for _, p := range pens {
		if total -= 2 * p.count; total <= 0 {
			n.width, n.darkness = max(p.width(), 1), p.darkness()
			break
		}
	}
	n.glyph = max(float64(20*zoom), float64(9*n.width))
}

// tidy removes what thinning and an unsteady hand add to a line.
func (n *network) tidy() {
	for range 3 {
		n.closeEyes()
		n.fuse()
		n.pruneSpurs()
		n.fuse()
	}
	n.contractKnots()
	n.fuse()
}

// closeOverlaps closes each ring whose pen came round to its start and ran on beside it.
func (n *network) closeOverlaps() {
	tail := int(2 * n.glyph)
	for k := range n.pieces {
		p := &n.pieces[k]
		if p.closed() || len(p.path) < 3*tail || n.atEdge(p.path[0]) || p.path[0].Distance(p.path[len(p.path)-1]) > 2*n.glyph {
			continue
		}
		from, to, least := 0, 0, float64(2*n.width)+2
		for i, a := range p.path[:tail] {
			for j := len(p.path) - tail; j < len(p.path); j++ {
				if d := a.Distance(p.path[j]); d < least && p.path[i+3].Sub(a).Dot(p.path[j].Sub(p.path[j-3])) > 0 {
					from, to, least = i, j, d
				}
			}
		}
		if to > 0 {
			p.path, p.ends = append(p.path[from+1:to], p.path[from+1]), ringEnds
		}
	}
}

// pruneSpurs drops short dead ends from junctions, the shortest first.
func (n *network) pruneSpurs() {
	at := n.arms()
	spurs := make([]bool, len(n.pieces))
	length := func(a arm) int { return len(n.pieces[a.piece()].path) }
	for _, arms := range at {
		left := len(arms)
		for _, a := range slices.SortedStableFunc(slices.Values(arms), func(a, b arm) int { return length(a) - length(b) }) {
			longest := n.glyph
			if n.atEdge(n.point(a.other(), 0)) {
				longest = n.width + 2
			}
			if left > 2 && len(at[n.node(a.other())]) == 1 && float64(length(a)) < longest {
				spurs[a.piece()] = true
				left--
			}
		}
	}
	n.remove(spurs)
}

// closeEyes drops one side of each pinhole or slit in a stroke.
func (n *network) closeEyes() {
	eyes := make([]bool, len(n.pieces))
	first := map[[2]int]int{}
	for i, p := range n.pieces {
		if p.closed() || float64(len(p.path)) > 2*n.glyph {
			continue
		}
		key := [2]int{min(p.ends[0], p.ends[1]), max(p.ends[0], p.ends[1])}
		if j, twin := first[key]; key[0] == key[1] {
			eyes[i] = p.size() < float64(2*n.width)+3
		} else if twin {
			eyes[i] = sight.Middle(p.path).Distance(sight.Middle(n.pieces[j].path)) < float64(1.5*n.width)+1.5
		} else {
			first[key] = i
		}
	}
	n.remove(eyes)
}

// contractKnots makes one junction of those that lie within a stroke's width or two.
func (n *network) contractKnots() {
	const mostArms = 8
	at := n.arms()
	knots := disjoint.New(n.nodes)
	degree := make([]int, n.nodes)
	for node, arms := range at {
		degree[node] = len(arms)
	}
	inner := make([]bool, len(n.pieces))
	for i, p := range n.pieces {
		if p.closed() || len(at[p.ends[0]]) < 3 || len(at[p.ends[1]]) < 3 || p.path.Length() > float64(2*n.width)+1.5 {
			continue
		}
		a, b := knots.Find(p.ends[0]), knots.Find(p.ends[1])
		inner[i] = true
		if sum := degree[a] + degree[b] - 2; sum <= mostArms && knots.Union(a, b) {
			degree[min(a, b)] = sum
		}
	}
	n.remove(inner)
	for i := range n.pieces {
		if p := &n.pieces[i]; !p.closed() {
			p.ends = [2]int{knots.Find(p.ends[0]), knots.Find(p.ends[1])}
		}
	}
	n.pieces = slices.DeleteFunc(n.pieces, func(p piece) bool {
		return !p.closed() && p.ends[0] == p.ends[1] && p.path[0] != p.path[len(p.path)-1] && float64(len(p.path)) < n.glyph/3
	})
}
