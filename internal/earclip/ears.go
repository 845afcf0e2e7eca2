package earclip

import "math"

// A standard says which corners count as ears. A ring is held to the strictest
// one that any of its corners meets.
type standard int

const (
	spike  standard = iota // its edges double back, or one has no length
	clean                  // convex, and no other corner is in it or on it
	thin                   // no thicker than the slack, so it cannot cover anything
	grazed                 // convex, and no other corner is deeper in it than the slack
	convex                 // convex
	anyhow                 // any corner at all
)

// A ring is the state of the clipping of one ring.
type ring struct {
	at, size int32 // a corner that is left, and how many are
	ids      []int32
}

func (c *Clipper) clipRing(start int32, ids []int32) []int32 {
	r := ring{at: start, size: 1, ids: ids}
	for at := c.nodes[start].next; at != start; at = c.nodes[at].next {
		r.size++
	}
	// Each time the ring has no clean ear, more of the next best are taken at once,
	// so that a hopeless ring costs few rounds.
	for stuck := int32(0); r.size > 3; stuck++ {
		if c.classify(&r) {
			c.clipEars(&r, spike, r.size)
		}
		c.clipEars(&r, clean, r.size)
		for s, size := thin, r.size; r.size == size && size > 3; s++ {
			c.clipEars(&r, s, 1<<min(stuck/4, 30))
		}
	}
	if r.size == 3 {
		c.clip(&r, r.at)
	}
	c.nodes[r.at].blocks, c.nodes[c.nodes[r.at].next].blocks = false, false
	return r.ids
}

// classify marks the ring's corners as convex or blocking, and reports whether any is a spike.
func (c *Clipper) classify(r *ring) (spiked bool) {
	for at, left := r.at, r.size; left > 0; at, left = c.nodes[at].next, left-1 {
		n := &c.nodes[at]
		n.convex = c.bulges(n)
		n.blocks = !n.convex
		spiked = spiked || n.blocks && c.isEar(n, spike)
	}
	return spiked
}

// bulges reports whether the corner is convex beyond doubt.
func (c *Clipper) bulges(n *node) bool {
	a, b := c.nodes[n.prev].point, c.nodes[n.next].point
	return turn(a, n.point, b) > c.noise*(span(a, n.point)+span(n.point, b))
}

// clipEars clips up to limit ears. The neighbours of each go to the back of the
// queue, so the ring shrinks evenly and not into a fan.
func (c *Clipper) clipEars(r *ring, s standard, limit int32) {
	c.queue = c.queue[:0]
	for at, left := r.at, r.size; left > 0; at, left = c.nodes[at].next, left-1 {
		c.enqueue(at)
	}
	for i := 0; i < len(c.queue) && r.size > 3 && limit > 0; i++ {
		at := c.queue[i]
		n := &c.nodes[at]
		if n.ticket != int32(i) || !c.isEar(n, s) {
			continue
		}
		c.clipWithSpikes(r, at)
		limit--
	}
}

// clipWithSpikes clips a corner, and at once any spike that this leaves where the ring
// touched itself: the corners beside a spike look convex when they are not.
func (c *Clipper) clipWithSpikes(r *ring, at int32) {
	for more := true; more && r.size > 3; {
		c.clip(r, at)
		more = false
		for _, beside := range [2]int32{c.nodes[at].prev, c.nodes[at].next} {
			n := &c.nodes[beside]
			c.enqueue(beside)
			n.convex = c.bulges(n)
			if n.blocks = !n.convex; n.blocks && c.isEar(n, spike) {
				at, more = beside, true
			}
		}
	}
}

func (c *Clipper) enqueue(at int32) {
	c.nodes[at].ticket = int32(len(c.queue))
	c.queue = append(c.queue, at)
}

// clip cuts a corner off. A triangle that names an id twice adds nothing to the
// sum of the edges, and is left out.
func (c *Clipper) clip(r *ring, at int32) {
	n := &c.nodes[at]
	if a, b := c.nodes[n.prev].id, c.nodes[n.next].id; a != b && a != n.id && b != n.id {
		r.ids = append(r.ids, a, n.id, b)
	}
	if a, b := c.nodes[n.prev].point, c.nodes[n.next].point; !n.convex || r.size == 3 {
		if area := -turn(a, n.point, b); area > c.Slack*(span(a, n.point)+span(n.point, b)) {
			c.folded += area
		}
	}
	c.link(n.prev, n.next)
	n.ticket, n.blocks = none, false
	r.at = n.next
	r.size--
}

func (c *Clipper) isEar(n *node, s standard) bool {
	switch s {
	case spike:
		a, b := c.nodes[n.prev].point, c.nodes[n.next].point
		in, out := span(a, n.point), span(n.point, b)
		backward := float64((a.x-n.x)*(b.x-n.x))+float64((a.y-n.y)*(b.y-n.y)) > 0
		return in <= c.noise || out <= c.noise || backward && math.Abs(turn(a, n.point, b)) <= c.noise*(in+out)
	case clean:
		return n.convex && !c.blocked(n, -c.noise, c.noise)
	case thin:
		a, b := c.nodes[n.prev].point, c.nodes[n.next].point
		area, doubt := turn(a, n.point, b), float64(c.slack*max(span(a, n.point), span(n.point, b)))
		return -doubt <= area && area <= doubt
	case grazed:
		return n.convex && !c.blocked(n, c.slack, c.slack)
	case convex:
		return n.convex
	}
	return true
}

// blocked reports whether the ring enters the triangle at corner n by more than
// margin. Corners within near of each other count as one point.
func (c *Clipper) blocked(n *node, margin, near float64) bool {
	a, tip, b := c.nodes[n.prev].point, n.point, c.nodes[n.next].point
	return c.tree.search(a, tip, b, near, func(i int32) bool {
		for ; i != none; i = c.nodes[i].copy {
			q := &c.nodes[i]
			switch {
			case !q.blocks || i == n.prev || i == n.next:
			case span(q.point, tip) <= near:
				for _, beside := range [2]int32{q.prev, q.next} {
					if p := c.nodes[beside].point; leftOf(a, tip, p, near) && leftOf(tip, b, p, near) {
						return true
					}
				}
			case span(q.point, a) <= near || span(q.point, b) <= near:
			case leftOf(b, a, q.point, -c.noise) && leftOf(a, tip, q.point, margin) && leftOf(tip, b, q.point, margin):
				return true
			}
		}
		return false
	})
}
