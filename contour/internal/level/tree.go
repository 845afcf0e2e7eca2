package level

import (
	"cmp"
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/disjoint"
)

// rise returns how many intervals b lies above a, given the uphill sides.
func (l link) rise(uphill []int8) int {
	return int(l.a.side*uphill[l.a.line]-l.b.side*uphill[l.b.line]) / 2
}

// A branch is a line's place in a tree of the surest links.
type branch struct {
	link // from its parent, a, to itself, b; a root links to itself
	// The lines beyond it follow it in the list, up to beyond. Then, up to end, come those
	// that hang from it but lie on the same side as its parent.
	beyond, end int
}

// spanningTree lists every line after its parent.
func spanningTree(lines int, links []link) []branch {
	sorted := slices.SortedStableFunc(slices.Values(links), func(a, b link) int { return cmp.Compare(b.weight, a.weight) })
	joined := disjoint.New(lines)
	out := make([][]link, lines)
	for _, l := range sorted {
		if joined.Union(l.a.line, l.b.line) {
			out[l.a.line] = append(out[l.a.line], l)
			out[l.b.line] = append(out[l.b.line], link{l.b, l.a, l.weight, l.seen, l.slope})
		}
	}
	tree := make([]branch, 0, lines)
	var grow func(in link)
	grow = func(in link) {
		i := len(tree)
		tree = append(tree, branch{link: in})
		for _, side := range [2]int8{-in.b.side, in.b.side} {
			tree[i].beyond = len(tree)
			for _, l := range out[in.b.line] {
				if l.a.side == side && l.b.line != in.a.line {
					grow(l)
				}
			}
		}
		tree[i].end = len(tree)
	}
	for line := range lines {
		if joined.Find(line) == line {
			grow(link{a: face{line, 1}, b: face{line, 1}})
		}
	}
	return tree
}

// climb sets the levels that follow from the uphill sides, along the tree.
func climb(tree []branch, uphill []int8, levels []int) {
	for _, b := range tree {
		if b.a.line == b.b.line {
			levels[b.b.line] = 0
		}
		levels[b.b.line] = levels[b.a.line] + b.rise(uphill)
	}
}
