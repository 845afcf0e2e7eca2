package polygon

import "slices"

// A sweep moves a line over a graph, vertex by vertex, and keeps the edges that the
// line cuts in order. They sit in slots, which form both a list and a treap. An edge takes
// over the slot of one that ends where it starts, so most vertices need no search.
type sweep struct {
	graph    *graph
	slots    []slot // slot 0 is the head of the circular list, and stands for "none" in the treap
	root     int32
	free     int32     // first unused slot, linked by above
	arrivals []arrival // by vertex

	// The edges at the current vertex, lowest first. One that passes through is in both lists.
	in, out []int32
	// The nearest edge beneath the current vertex, or noEdge.
	beneath int32
}

const noEdge = -1

type slot struct {
	edge         int32
	below, above int32
	parent       int32
	children     [2]int32 // lower, higher
}

// An arrival counts the edges that end at a vertex, and names the slot of one.
type arrival struct{ slot, count int32 }

func (s *sweep) start(g *graph) {
	s.graph, s.root, s.free = g, 0, 0
	s.slots = append(s.slots[:0], slot{edge: noEdge})
	s.arrivals = zeroed(s.arrivals, len(g.vertices))
}

// advance moves to the next vertex v of a graph whose edges meet only at their ends.
func (s *sweep) advance(v int32) {
	edges := s.graph.edges
	below := s.arrivals[v].slot
	if below == 0 {
		below = s.locate(s.graph.vertices[v])
	}
	for below != 0 && edges[s.slots[below].edge].to == v {
		below = s.slots[below].below
	}
	s.in = s.in[:0]
	for at := below; len(s.in) < int(s.arrivals[v].count); {
		at = s.slots[at].above
		s.in = append(s.in, s.slots[at].edge)
	}
	s.listLeaving(v)
	s.exchange(below)
}

// advanceWarily is like advance, for any graph. It lets one edge pass through a vertex,
// and reports false, no later than at their ends, if two edges cross or overlap.
func (s *sweep) advanceWarily(v int32) bool {
	g, p := s.graph, s.graph.vertices[v]
	side := func(at int32, none int) int {
		switch e := s.slots[at].edge; {
		case e == noEdge:
			return none
		case g.edges[e].to == v:
			return 0
		default:
			return g.side(g.edges[e], p)
		}
	}
	below := s.arrivals[v].slot
	if below == 0 {
		below = s.locate(p)
	}
	for turn := side(below, 1); turn <= 0; turn = side(below, 1) {
		if turn < 0 {
			return false
		}
		below = s.slots[below].below
	}
	s.in = s.in[:0]
	s.listLeaving(v)
	ending := int32(0)
	for at := s.slots[below].above; ; at = s.slots[at].above {
		if turn := side(at, -1); turn > 0 {
			return false
		} else if turn < 0 {
			break
		}
		e := s.slots[at].edge
		if s.in = append(s.in, e); g.edges[e].to == v {
			ending++
		} else if !s.passThrough(e) || len(s.in) > int(ending)+1 {
			return false
		}
	}
	for i := 1; i < len(s.out); i++ {
		if g.side(g.edges[s.out[i-1]], g.vertices[g.edges[s.out[i]].to]) <= 0 {
			return false
		}
	}
	s.exchange(below)
	return ending == s.arrivals[v].count
}

// passThrough lists e among the edges that leave the current vertex, unless it overlaps one.
func (s *sweep) passThrough(e int32) bool {
	g := s.graph
	i, overlaps := slices.BinarySearchFunc(s.out, e, func(leaving, e int32) int {
		return g.side(g.edges[e], g.vertices[g.edges[leaving].to])
	})
	s.out = slices.Insert(s.out, i, e)
	s.arrivals[g.edges[e].to].count--
	return !overlaps
}

func (s *sweep) listLeaving(v int32) {
	s.out = s.out[:0]
	for e := s.graph.first[v]; e < s.graph.first[v+1]; e++ {
		s.out = append(s.out, e)
	}
}

// exchange replaces the edges of in, which lie just above a slot, by those of out.
func (s *sweep) exchange(at int32) {
	s.beneath = s.slots[at].edge
	for i, e := range s.out {
		if i >= len(s.in) {
			s.insertAbove(at)
		}
		at = s.slots[at].above
		s.slots[at].edge = e
		end := &s.arrivals[s.graph.edges[e].to]
		*end = arrival{at, end.count + 1}
	}
	for range len(s.in) - len(s.out) {
		s.remove(s.slots[at].above)
	}
}

// locate returns the highest slot whose edge is strictly below p.
func (s *sweep) locate(p Point) (below int32) {
	for at := s.root; at != 0; {
		here := &s.slots[at]
		if s.graph.side(s.graph.edges[here.edge], p) > 0 {
			below, at = at, here.children[1]
		} else {
			at = here.children[0]
		}
	}
	return below
}

func (s *sweep) insertAbove(below int32) {
	at := s.free
	if at != 0 {
		s.free = s.slots[at].above
	} else {
		at, s.slots = int32(len(s.slots)), append(s.slots, slot{})
	}
	above := s.slots[below].above
	s.slots[at] = slot{below: below, above: above}
	s.slots[below].above, s.slots[above].below = at, at
	switch {
	case s.root == 0:
		s.root = at
	case below != 0 && s.slots[below].children[1] == 0:
		s.slots[below].children[1], s.slots[at].parent = at, below
	default:
		s.slots[above].children[0], s.slots[at].parent = at, above
	}
	for at != s.root && priority(at) > priority(s.slots[at].parent) {
		s.raise(at)
	}
}

func (s *sweep) remove(at int32) {
	gone := &s.slots[at]
	for gone.children[0] != 0 && gone.children[1] != 0 {
		if priority(gone.children[0]) > priority(gone.children[1]) {
			s.raise(gone.children[0])
		} else {
			s.raise(gone.children[1])
		}
	}
	s.supplant(at, gone.children[0]|gone.children[1])
	s.slots[gone.below].above, s.slots[gone.above].below = gone.above, gone.below
	gone.above, s.free = s.free, at
}

// raise rotates a slot over its parent.
func (s *sweep) raise(at int32) {
	parent, side := s.slots[at].parent, 0
	if s.slots[parent].children[1] == at {
		side = 1
	}
	s.supplant(parent, at)
	inner := s.slots[at].children[1-side]
	s.slots[parent].children[side], s.slots[inner].parent = inner, parent
	s.slots[at].children[1-side], s.slots[parent].parent = parent, at
}

// supplant hangs heir in the treap where old hangs.
func (s *sweep) supplant(old, heir int32) {
	parent := s.slots[old].parent
	s.slots[heir].parent = parent
	switch children := &s.slots[parent].children; {
	case old == s.root:
		s.root = heir
	case children[0] == old:
		children[0] = heir
	default:
		children[1] = heir
	}
}

// priority scrambles the number of a slot.
func priority(at int32) uint32 {
	h := uint32(at) * 0x9E3779B1
	return (h ^ h>>15) * 0x85EBCA6B
}
