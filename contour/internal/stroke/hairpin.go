package stroke

import (
	"slices"

	"github.com/worldsmith-go/worldsmith/contour/internal/sight"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// cutHairpins breaks lines where they turn right back among crowded neighbours. That is
// seldom a real ridge or gully, and mostly two lines whose ink has run together.
func (n *network) cutHairpins() {
	lines := sight.New(n.paths())
	leg := int(3*n.width) + 4
	var pieces []piece
	for i, p := range n.pieces {
		if p.closed() && len(p.path) > 4*leg { // look across the seam too, by starting where the ring is straightest
			span := func(k int) float64 { return p.path[k-leg].Distance(p.path[k+leg]) }
			start := leg
			for k := leg; k+leg < len(p.path); k += leg {
				if span(k) > span(start) {
					start = k
				}
			}
			p.path = slices.Concat(p.path[start:], p.path[1:start+1])
		}
		var tips []int
		for k := leg; k+leg < len(p.path); k++ {
			a, b := p.path[k-leg], p.path[k+leg]
			if a.Sub(p.path[k]).Unit().Dot(b.Sub(p.path[k]).Unit()) > 0.6 && n.hemmedIn(lines, a, b, b.Sub(a).Unit(), i) {
				tips, k = append(tips, k), k+2*leg
			}
		}
		pieces = append(pieces, p.without(tips, leg/2)...)
	}
	n.pieces = pieces
}

// hemmedIn reports whether some other line runs close beside the turn from a to b.
func (n *network) hemmedIn(lines *sight.Index, a, b, across polygon.Point, own ...int) bool {
	room := float64(2*n.width) + 2 + min(a.Distance(b), 2*n.width)
	for _, ray := range [2][2]polygon.Point{{a, across.Scale(-1)}, {b, across}} {
		hit, ok := lines.Cast(ray[0].Add(ray[1].Scale(0.3)), ray[0].Add(ray[1].Scale(room)), sight.NoEdge)
		if ok && !slices.Contains(own, int(hit.Line)) {
			return true
		}
	}
	return false
}

// without returns what is left of a piece when the points around each cut are taken out.
func (p piece) without(cuts []int, radius int) []piece {
	if len(cuts) == 0 {
		return []piece{p}
	}
	var parts []polygon.Path
	from := 0
	for _, k := range cuts {
		parts, from = append(parts, p.path[from:k-radius]), k+radius+1
	}
	if parts = append(parts, p.path[from:]); p.closed() {
		parts[0], parts = slices.Concat(p.path[from:], parts[0][1:]), parts[:len(cuts)]
	}
	pieces := make([]piece, len(parts))
	for i, part := range parts {
		share := float64(len(part)) / float64(len(p.path))
		pieces[i] = piece{path: part, tangled: true, pen: pen{p.pen.weights * share, p.pen.widths * share, p.pen.count * share}}
	}
	return pieces
}
