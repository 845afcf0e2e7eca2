// Package earclip triangulates the plane faces of a surface that must stay closed: those
// that a boolean leaves, and those of an OBJ file.
//
// It changes its rings in two ways only: it clips a corner off, and it joins two
// rings by an edge that runs both ways. Neither changes the sum of the edges, so
// the triangles have exactly the given boundary whatever the coordinates are, even
// if rings touch or cross. Geometry only chooses among these steps, and where the
// rings bound a true polygon it chooses so that no triangles overlap.
package earclip

import (
	"math"
	"slices"
)

// A Clipper triangulates one face after another, and reuses its memory.
type Clipper struct {
	// Noise is the distance by which rounding may have moved a point, and Slack the
	// greater one by which rings that only touch may seem to overlap.
	Noise, Slack float64

	corners      []corner
	noise, slack float64 // those of this try
	folded       float64 // twice the area of the triangles that came out backward

	nodes  []node
	outers []int32 // one node of each ring to be clipped
	holes  []int32 // the rightmost node of each hole
	strips strips
	tree   kdTree
	queue  []int32
}

type point struct{ x, y float64 }

type corner struct {
	point
	id, next int32
}

// A node is a corner of a ring, and the start of the edge to the next corner.
type node struct {
	point
	id, prev, next int32
	copy           int32 // the next node that a bridge made of the same corner
	ticket         int32 // where the node last entered the queue; none once it is clipped
	traced         bool
	joined         bool // part of an outer ring, or of a hole that is bridged to one
	convex         bool

	// If a triangle holds any corner of a ring, it holds one that is not convex.
	// Those of the ring that is being clipped block.
	blocks bool
}

const none = -1

// Reset begins a new face.
func (c *Clipper) Reset() { c.corners = c.corners[:0] }

// Add adds a corner, which triangles will call id. Corners are numbered from zero.
func (c *Clipper) Add(id int32, x, y float64) {
	c.corners = append(c.corners, corner{point: point{x, y}, id: id})
}

// Link adds the edge from one corner to another, with the face on its left.
// Each corner must start one edge and end one.
func (c *Clipper) Link(from, to int32) { c.corners[from].next = to }

func (c *Clipper) link(from, to int32) {
	c.nodes[from].next, c.nodes[to].prev = to, from
}

// Triangulate appends three ids for each triangle of the face to ids.
func (c *Clipper) Triangulate(ids []int32) []int32 {
	c.tree.build(c.corners)
	start := len(ids)
	ids = c.try(ids, c.Noise)
	// Folds mean that rings overlap, and with blurred sight they may merely touch.
	// A glancing cut magnifies an overlap, so the blur grows until it is enough.
	const retries, growth = 4, 256
	least, blur := c.folded, c.Slack
	for retry := 0; retry < retries && least > 0; retry, blur = retry+1, blur*growth {
		end := len(ids)
		if ids = c.try(ids, blur); c.folded < least {
			ids, least = slices.Delete(ids, start, end), c.folded
		} else {
			ids = ids[:end]
		}
	}
	return ids
}

func (c *Clipper) try(ids []int32, noise float64) []int32 {
	c.noise, c.slack, c.folded = noise, max(noise, c.Slack), 0
	c.nodes = slices.Grow(c.nodes[:0], len(c.corners))[:len(c.corners)]
	clear(c.nodes)
	for i, from := range c.corners {
		c.nodes[i].point, c.nodes[i].id, c.nodes[i].copy = from.point, from.id, none
		c.link(int32(i), from.next)
	}
	c.traceRings()
	if len(c.outers) == 0 {
		c.outers, c.holes = c.holes, c.outers
	}
	if len(c.holes) > 0 {
		c.bridgeHoles()
	}
	for _, start := range c.outers {
		ids = c.clipRing(start, ids)
	}
	return ids
}

// traceRings sorts the rings into outer ones and holes by the sign of their area.
func (c *Clipper) traceRings() {
	c.outers, c.holes = c.outers[:0], c.holes[:0]
	for i := range c.nodes {
		if c.nodes[i].traced {
			continue
		}
		area, origin, rightmost := 0.0, c.nodes[i].point, int32(i)
		for at := int32(i); !c.nodes[at].traced; at = c.nodes[at].next {
			n := &c.nodes[at]
			n.traced = true
			area += turn(origin, n.point, c.nodes[n.next].point)
			if n.x > c.nodes[rightmost].x {
				rightmost = at
			}
		}
		if area < 0 {
			c.holes = append(c.holes, rightmost)
		} else {
			c.outers = append(c.outers, rightmost)
		}
	}
}

// turn returns twice the signed area of the triangle a, b, c.
func turn(a, b, c point) float64 {
	return float64((b.x-a.x)*(c.y-a.y)) - float64((b.y-a.y)*(c.x-a.x))
}

// span returns the distance from a to b, or up to √2 times it.
func span(a, b point) float64 { return math.Abs(b.x-a.x) + math.Abs(b.y-a.y) }

// leftOf reports whether p is farther than margin to the left of the line from a to b.
// A negative margin admits points on the line and just right of it.
func leftOf(a, b, p point, margin float64) bool {
	return turn(a, b, p) > margin*span(a, b)
}
