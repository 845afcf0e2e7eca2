package stroke

import (
	"slices"

	"github.com/worldsmith-go/worldsmith/polygon"
)

// A pen sums what was measured across a stroke at each of its pixels.
type pen struct{ weights, widths, count float64 }

func (a pen) add(b pen) pen {
	return pen{a.weights + b.weights, a.widths + b.widths, a.count + b.count}
}

func (a pen) weight() float64 { return a.weights / max(a.count, 1) }

func (a pen) width() float64 { return a.widths / max(a.count, 1) }

func (a pen) darkness() float64 { return a.weights / max(a.widths, 1) }

// A piece is a stretch of a stroke, with points about a pixel apart.
type piece struct {
	path    polygon.Path
	ends    [2]int // the nodes at its first and last points
	pen     pen
	tangled bool // it was cut free from other strokes
}

// ringEnds are the ends of a piece that has none.
var ringEnds = [2]int{-1, -1}

func (p *piece) closed() bool { return p.ends == ringEnds }

// size returns the diagonal of the piece's bounds.
func (p *piece) size() float64 { return p.path.Bounds().Size().Length() }

// An arm is one end of a piece: 2i for the start of piece i, and 2i+1 for its end.
type arm int

const noArm arm = -1

func (a arm) piece() int { return int(a / 2) }

func (a arm) other() arm { return a ^ 1 }

// A network is pieces that meet at numbered nodes.
type network struct {
	pieces   []piece
	nodes    int
	bounds   polygon.Rect // of the map, in pixels
	width    float64      // of the usual stroke
	darkness float64      // of its ink
	glyph    float64      // the size of the largest letter or digit
}

func (n *network) node(a arm) int { return n.pieces[a/2].ends[a%2] }

// point returns the k-th point from an arm's end, or the farthest there is.
func (n *network) point(a arm, k int) polygon.Point {
	path := n.pieces[a/2].path
	k = min(k, len(path)-1)
	if a%2 == 1 {
		k = len(path) - 1 - k
	}
	return path[k]
}

// heading returns the direction in which a piece leaves an end, past the blot that is there.
func (n *network) heading(a arm) polygon.Point {
	skip := min(int(n.width), len(n.pieces[a/2].path)/4)
	return n.point(a, skip+int(2*n.width)+5).Sub(n.point(a, skip)).Unit()
}

// arms lists the arms at each node.
func (n *network) arms() [][]arm {
	at := make([][]arm, n.nodes)
	for a := range arm(2 * len(n.pieces)) {
		if node := n.node(a); node >= 0 {
			at[node] = append(at[node], a)
		}
	}
	return at
}

// atEdge reports whether a point is so near the edge of the map that its stroke runs off it.
func (n *network) atEdge(p polygon.Point) bool { return !n.bounds.Grow(-n.width - 2).Contains(p) }

// remove drops the pieces that are marked.
func (n *network) remove(marked []bool) {
	kept := n.pieces[:0]
	for i, p := range n.pieces {
		if !marked[i] {
			kept = append(kept, p)
		}
	}
	n.pieces = kept
}

// A pairing holds, for each arm, the arm that continues it.
type pairing []arm

func (n *network) newPairing() pairing { return slices.Repeat(pairing{noArm}, 2*len(n.pieces)) }

func (p pairing) join(a, b arm) { p[a], p[b] = b, a }

// chain joins the pieces that continue each other.
func (n *network) chain(pairs pairing) {
	var joined []piece
	used := make([]bool, len(n.pieces))
	follow := func(first arm) {
		whole := piece{ends: ringEnds}
		a := first
		for ; a != noArm && !used[a.piece()]; a = pairs[a.other()] {
			p := n.pieces[a.piece()]
			used[a.piece()] = true
			if a%2 == 1 {
				slices.Reverse(p.path)
			}
			whole.path = append(whole.path, p.path...)
			whole.pen, whole.tangled = whole.pen.add(p.pen), whole.tangled || p.tangled
			whole.ends = [2]int{n.node(first), n.node(a.other())}
		}
		if a == first {
			whole.path, whole.ends = append(whole.path, whole.path[0]), ringEnds
		}
		if whole.path = slices.Compact(whole.path); len(whole.path) > 1 {
			joined = append(joined, whole)
		}
	}
	for _, loops := range [2]bool{false, true} {
		for a := range arm(len(pairs)) {
			if !used[a.piece()] && (loops || pairs[a] == noArm) {
				follow(a)
			}
		}
	}
	n.pieces = joined
}

// fuse joins pieces wherever just two meet.
func (n *network) fuse() {
	pairs := n.newPairing()
	for _, arms := range n.arms() {
		if len(arms) == 2 {
			pairs.join(arms[0], arms[1])
		}
	}
	n.chain(pairs)
}

// length returns how many pixels of the skeleton the pieces hold.
func (n *network) length() (sum float64) {
	for _, p := range n.pieces {
		sum += p.pen.count
	}
	return sum
}

func (n *network) paths() []polygon.Path {
	paths := make([]polygon.Path, len(n.pieces))
	for i, p := range n.pieces {
		paths[i] = p.path
	}
	return paths
}
