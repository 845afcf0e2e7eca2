package earclip

import (
	"cmp"
	"math"
	"slices"
)

// bridgeHoles joins each hole, from right to left, to a ring that it sees on its right.
func (c *Clipper) bridgeHoles() {
	c.strips.reset(c.nodes)
	for i, n := range c.nodes {
		c.strips.add(int32(i), n.y, c.nodes[n.next].y)
	}
	for _, start := range c.outers {
		c.join(start)
	}
	slices.SortFunc(c.holes, func(a, b int32) int {
		return cmp.Or(cmp.Compare(c.nodes[b].x, c.nodes[a].x), cmp.Compare(a, b))
	})
	for _, hole := range c.holes {
		edge, x := c.edgeRightOf(c.nodes[hole].point)
		if edge == none {
			c.outers = append(c.outers, hole)
			continue
		}
		target := c.cornerSeenFrom(hole, edge, x)
		c.join(hole)
		c.splice(target, hole)
		c.splice(hole, target)
		c.swapPredecessors(target, hole)
	}
}

func (c *Clipper) join(start int32) {
	for at := start; !c.nodes[at].joined; at = c.nodes[at].next {
		c.nodes[at].joined = true
	}
}

// splice puts a copy of a node before it, whose edge will lead to the node toward.
func (c *Clipper) splice(at, toward int32) {
	twin := int32(len(c.nodes))
	c.nodes = append(c.nodes, c.nodes[at])
	c.nodes[at].copy = twin
	c.link(c.nodes[at].prev, twin)
	c.link(twin, at)
	c.strips.add(twin, c.nodes[at].y, c.nodes[toward].y)
}

func (c *Clipper) swapPredecessors(a, b int32) {
	beforeA, beforeB := c.nodes[a].prev, c.nodes[b].prev
	c.link(beforeA, b)
	c.link(beforeB, a)
}

// edgeRightOf returns the first joined edge that a ray from p toward +x meets from
// inside, or none, and the x at which it does.
func (c *Clipper) edgeRightOf(p point) (edge int32, nearest float64) {
	edge, nearest = none, math.Inf(1)
	for _, i := range c.strips.rows[c.strips.row(p.y)] {
		a := &c.nodes[i]
		b := &c.nodes[a.next]
		if !a.joined || a.y > p.y || b.y <= p.y {
			continue
		}
		if x := a.x + float64((p.y-a.y)/(b.y-a.y)*(b.x-a.x)); x >= p.x-c.slack && x < nearest {
			nearest, edge = x, i
		}
	}
	return edge, nearest
}

// cornerSeenFrom returns the right end of the edge, unless other corners hide it
// from the hole. Then it returns the one that lies at the least angle from the ray.
func (c *Clipper) cornerSeenFrom(hole, edge int32, x float64) int32 {
	h, beyond := c.nodes[hole].point, c.nodes[c.nodes[hole].next].point
	hit := point{max(x, h.x), h.y}
	low, high := c.nodes[edge].point, c.nodes[c.nodes[edge].next].point
	best, up, second, third := c.nodes[edge].next, 1.0, hit, high
	if low.x > high.x {
		best, up, second, third = edge, -1, low, hit
	}
	c.tree.search(h, second, third, c.slack, func(i int32) bool {
		for ; i != none && c.nodes[i].joined; i = c.nodes[i].copy {
			q := &c.nodes[i]
			distance := span(h, q.point)
			if distance <= c.slack && c.faces(q, beyond) {
				best = i // the hole touches it
				return true
			}
			if q.x < h.x-c.noise || up*(q.y-h.y) < -c.noise || !leftOf(low, high, q.point, -c.noise) {
				continue
			}
			b := c.nodes[best].point
			lower, doubt := float64(up*turn(h, q.point, b)), float64(c.noise*max(distance, span(h, b)))
			if (lower > doubt || lower >= -doubt && distance <= span(h, b)+c.noise) && c.faces(q, h) {
				if best = i; up > 0 {
					c.tree.sides[2] = newBound(q.point, h, c.slack)
				} else {
					c.tree.sides[0] = newBound(h, q.point, c.slack)
				}
			}
		}
		return false
	})
	return best
}

// faces reports whether p lies in the angle that the face fills at corner n.
func (c *Clipper) faces(n *node, p point) bool {
	before, after := c.nodes[n.prev].point, c.nodes[n.next].point
	in, out := leftOf(before, n.point, p, -c.noise), leftOf(n.point, after, p, -c.noise)
	if turn(before, n.point, after) > 0 {
		return in && out
	}
	return in || out
}

// strips lists the edges that reach into each horizontal strip of a face.
type strips struct {
	rows          [][]int32
	bottom, scale float64
}

func (s *strips) reset(nodes []node) {
	bottom, top := nodes[0].y, nodes[0].y
	for i := range nodes {
		bottom, top = min(bottom, nodes[i].y), max(top, nodes[i].y)
	}
	count := 1 + int(math.Sqrt(float64(len(nodes))))/4
	s.rows = slices.Grow(s.rows[:0], count)[:count]
	for i := range s.rows {
		s.rows[i] = s.rows[i][:0]
	}
	s.bottom, s.scale = bottom, 0
	if top > bottom {
		s.scale = float64(count) / (top - bottom)
	}
}

func (s *strips) row(y float64) int {
	at := (y - s.bottom) * s.scale
	switch last := len(s.rows) - 1; {
	case at >= float64(last):
		return last
	case at > 0:
		return int(at)
	}
	return 0
}

func (s *strips) add(edge int32, y0, y1 float64) {
	first, last := s.row(y0), s.row(y1)
	for i := min(first, last); i <= max(first, last); i++ {
		s.rows[i] = append(s.rows[i], edge)
	}
}
