package wfc

import (
	"encoding/binary"
	"iter"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/wfc/internal/search"
)

const (
	// maxCounted is where the count of a photograph's patterns stops.
	maxCounted = 100_000
	// With more than manyPatterns, nearly none of which recur, a sample can only be copied.
	manyPatterns = 2048
)

// A census counts the windows of the samples.
type census struct {
	*learning
	patterns []int32
	counts   []float64
	bottom   []float64 // how many of each count lay at the bottom
	windows  int
}

// forms yields each sample in each of the symmetries that are asked for.
func (l *learning) forms(samples []grid.Volume[int32]) iter.Seq2[search.Lattice, []int32] {
	return func(yield func(search.Lattice, []int32) bool) {
		for _, s := range samples {
			for k := 0; k < l.symmetry && len(s.Cells) > 0; k++ {
				cells, width := turnCells(s.Cells, s.Cols, s.Rows, Transform{Turns: k / 2, Mirror: k%2 == 1})
				box := search.Lattice{
					Size:  [3]int{width, s.Cols * s.Rows / width, s.Layers},
					Wrap:  [3]bool{l.wrap, l.wrap},
					Steps: l.shape.geometry().steps,
				}
				if l.evenRows {
					box.Steps[0], box.Steps[1] = box.Steps[1], box.Steps[0]
				}
				if !yield(box, cells) {
					return
				}
			}
		}
	}
}

func takeCensus(l *learning, samples []grid.Volume[int32]) *census {
	c := &census{learning: l}
	window := l.window()
	shape := search.Lattice{Size: window}
	offsets, pattern := make([][3]int, shape.Len()), make([]int32, shape.Len())
	for k := range offsets {
		offsets[k] = shape.Position(k)
	}
	index := map[string]int{}
	var key []byte
	for box, cells := range l.forms(samples) {
		starts := windowStarts(box, window)
		for i := 0; i < starts.Len() && len(index) < maxCounted; i++ {
			p := starts.Position(i)
			for k, o := range offsets {
				x, y := p[0]+o[0], p[1]+o[1]
				if x >= box.Size[0] || y >= box.Size[1] {
					x, y = x%box.Size[0], y%box.Size[1]
				}
				pattern[k] = cells[box.Index([3]int{x, y, p[2] + o[2]})]
			}
			key = appendKey(key[:0], pattern)
			state, ok := index[string(key)]
			if !ok {
				state = len(index)
				index[string(key)] = state
				c.counts, c.bottom = append(c.counts, 0), append(c.bottom, 0)
				if state < maxPatterns {
					c.patterns = append(c.patterns, pattern...)
				}
			}
			c.counts[state]++
			c.windows++
			if l.shape.atBottom(p, starts.Size) {
				c.bottom[state]++
			}
		}
		if len(index) >= maxCounted {
			break
		}
	}
	return c
}

// windowStarts returns the box of the cells at which a whole window starts.
func windowStarts(box search.Lattice, window [3]int) search.Lattice {
	for axis, n := range window {
		if !box.Wrap[axis] {
			box.Size[axis] = max(box.Size[axis]-n+1, 0)
		}
	}
	return box
}

func (s Shape) atBottom(p, size [3]int) bool {
	if s == Cube {
		return p[2] == 0
	}
	return p[1] == size[1]-1
}

func appendKey(key []byte, cells []int32) []byte {
	for _, v := range cells {
		key = binary.AppendUvarint(key, uint64(v))
	}
	return key
}

// checkVariety refuses samples with too many patterns to be of use.
func (c *census) checkVariety(values int, whole bool) error {
	count, limit := len(c.counts), maxPatterns
	if c.side == 1 {
		limit = maxVariants
	}
	const advice = "a sample should be a small drawing whose shapes repeat: crop or shrink it, reduce it to a few colours, or lower n or the symmetry"
	atLeast := ""
	if !whole || count >= maxCounted {
		atLeast = "at least "
	}
	switch {
	case count > limit:
		return fault.Limitf("wfc: the sample has %s%d patterns of side %d in %d colours or values, and the limit is %d patterns; %s",
			atLeast, count, c.side, values, limit, advice)
	case count > manyPatterns && 20*count > 19*c.windows:
		return fault.Limitf("wfc: the sample has %d patterns of side %d in %d colours or values, and hardly any occurs twice; %s",
			count, c.side, values, advice)
	}
	return nil
}

// compile makes the rules. By adjacency, the census has found the variants in their own order.
func (c *census) compile(variants []Variant, samples []grid.Volume[int32]) (*Rules, error) {
	r := newRules(c.shape, variants)
	if c.ground {
		r.ground, r.seam = c.groundStates(), c.wrap && c.shape != Cube
	}
	if c.side > 1 {
		return r.setPatterns(c.window(), c.patterns, c.counts), nil
	}
	adjacent, err := newAdjacency(c.shape, len(variants))
	if err != nil {
		return nil, err
	}
	for box, cells := range c.forms(samples) {
		for i, v := range cells {
			p := box.Position(i)
			for side := range adjacent.sides {
				if q, ok := box.Neighbour(p, side); ok {
					adjacent.allow(int(v), side, int(cells[box.Index(q)]))
				}
			}
		}
	}
	return r.setPairs(adjacent), nil
}

// groundStates returns the patterns found at the bottom alone, or if there are none, all those found there.
func (c *census) groundStates() []int {
	var only, all []int
	for state, count := range c.bottom {
		if count > 0 {
			all = append(all, state)
		}
		if count == c.counts[state] {
			only = append(only, state)
		}
	}
	if only == nil {
		return all
	}
	return only
}

// setPatterns completes the rules as overlapping ones: two patterns may be neighbours
// if, one cell apart, they agree wherever they overlap.
func (r *Rules) setPatterns(window [3]int, patterns []int32, weights []float64) *Rules {
	r.window, r.patterns = window, patterns
	g, shape := r.shape.geometry(), search.Lattice{Size: window}

	// overlaps[side][state] names the part of a pattern that its neighbour on that side also covers.
	overlaps := make([][]int, len(g.sides))
	names := make(map[string]int, len(weights))
	var key []byte
	for side := range g.sides {
		var shared []int
		for k := range shape.Len() {
			p, step := shape.Position(k), g.steps[0][side]
			if _, ok := shape.Fold([3]int{p[0] - step[0], p[1] - step[1], p[2] - step[2]}); ok {
				shared = append(shared, k)
			}
		}
		overlaps[side] = make([]int, len(weights))
		part := make([]int32, len(shared))
		for state := range weights {
			for i, k := range shared {
				part[i] = patterns[state*shape.Len()+k]
			}
			key = appendKey(key[:0], part)
			name, ok := names[string(key)]
			if !ok {
				name = len(names)
				names[string(key)] = name
			}
			overlaps[side][state] = name
		}
	}

	// The states that show one part on one side form a list, from first through next; both count from 1.
	first, next := make([]int32, len(g.sides)*len(names)), make([]int32, len(g.sides)*len(weights))
	for side, parts := range overlaps {
		for state, name := range parts {
			head := &first[side*len(names)+name]
			next[side*len(weights)+state], *head = *head, int32(state+1)
		}
	}
	r.model = search.NewModel(weights, len(g.sides), func(state, side int, into search.Bits) {
		back := g.opposite(side)
		for other := int(first[back*len(names)+overlaps[side][state]]); other > 0; other = int(next[back*len(weights)+other-1]) {
			into.Add(other - 1)
		}
	})
	return r
}
