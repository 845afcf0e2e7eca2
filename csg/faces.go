package csg

import (
	"cmp"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/earclip"
)

// pieces holds what is kept of the triangles that the other operand cuts.
// Its vertices are numbered as in the kernel's result.
type pieces struct {
	first   []int32 // for each triangle, a list of the edges of what is kept; none if it is not cut
	edges   []edge
	from    []int32 // three vertices for each new triangle
	sources []int32 // the triangle that each is part of

	order, starts, ends []int32 // along one edge
	waiting, queued     []int32 // for each vertex, a list of the corners there that no edge leads to yet
	clipper             earclip.Clipper
}

type edge struct{ from, to, later int32 }

func (p *pieces) add(t, from, to int32) {
	p.edges = append(p.edges, edge{from, to, p.first[t]})
	p.first[t] = int32(len(p.edges) - 1)
}

// copies returns how often the surface at vertex v belongs in the result. For operands
// that do not cross themselves it is 0 or 1. As it is linear in the winding number, the
// kept edges of a triangle close into rings whatever the winding numbers are.
func (s *operand) copies(v int32) int32 {
	if s.keepInside {
		return s.winding[v]
	}
	return 1 - s.winding[v]
}

// cutFaces triangulates what is kept of each triangle of a side that has a seam.
func (k *kernel) cutFaces(side int) {
	s := &k.sides[side]
	p := &s.pieces
	p.first = filled(p.first, int(s.triangles()), none)
	p.edges, p.from, p.sources = p.edges[:0], p.from[:0], p.sources[:0]
	p.waiting = filled(p.waiting, int(k.firstCrossing)+len(k.crossings), none)
	p.clipper.Noise, p.clipper.Slack = noiseShare*k.epsilon, slackShare*k.epsilon
	for _, seam := range k.seams {
		from, to := k.firstCrossing+seam.start, k.firstCrossing+seam.end
		if s.keepInside != (side == 0) {
			from, to = to, from
		}
		p.add(seam.triangles[side], from, to)
	}
	for t := range s.triangles() {
		if p.first[t] == none {
			continue
		}
		for h := 3 * t; h < 3*t+3; h++ {
			// An edge is cut once, for the earlier of its two triangles.
			if twin := s.twin[h]; h < twin || p.first[triangleOf(twin)] == none {
				k.cutEdge(s, h)
			}
		}
		k.triangulate(s, t)
	}
}

// cutEdge gives the kept stretches of a halfedge to its triangle, and to the one beside it
// if that is cut. Rounding may misorder crossings, but there are always as many starts as ends.
func (k *kernel) cutEdge(s *operand, h int32) {
	p := &s.pieces
	p.order, p.starts, p.ends = p.order[:0], p.starts[:0], p.ends[:0]
	for c := s.crossed[h]; c != none; c = k.crossings[c].later {
		p.order = append(p.order, c)
	}
	if len(p.order) > 1 {
		slices.SortFunc(p.order, func(a, b int32) int {
			return cmp.Or(cmp.Compare(k.crossings[a].share, k.crossings[b].share), cmp.Compare(a, b))
		})
	}
	p.mark(s.firstVertex+s.from[h], s.copies(s.from[h]))
	for _, c := range p.order {
		rise := int32(k.crossings[c].step)
		if !s.keepInside {
			rise = -rise
		}
		p.mark(k.firstCrossing+c, rise)
	}
	p.mark(s.firstVertex+s.to(h), -s.copies(s.to(h)))
	beside := triangleOf(s.twin[h])
	for i, start := range p.starts {
		p.add(triangleOf(h), start, p.ends[i])
		if p.first[beside] != none {
			p.add(beside, p.ends[i], start)
		}
	}
}

// mark notes that the number of copies of an edge rises by so many at vertex v.
func (p *pieces) mark(v, rise int32) {
	for ; rise > 0; rise-- {
		p.starts = append(p.starts, v)
	}
	for ; rise < 0; rise++ {
		p.ends = append(p.ends, v)
	}
}

// triangulate fills the rings of triangle t, seen along the axis nearest its normal.
func (k *kernel) triangulate(s *operand, t int32) {
	p := &s.pieces
	origin, b, c := s.corners(s.nudged, t)
	right, up := planeAxes(b.sub(origin).cross(c.sub(origin)))
	p.clipper.Reset()
	p.queued = p.queued[:0]
	for e := p.first[t]; e != none; e = p.edges[e].later {
		v := p.edges[e].from
		var at vec
		if v >= k.firstCrossing {
			at = k.crossings[v-k.firstCrossing].nudged.sub(origin)
		} else {
			at = s.nudged[v-s.firstVertex].sub(origin)
		}
		p.clipper.Add(v, at.dot(right), at.dot(up))
		p.queued = append(p.queued, p.waiting[v])
		p.waiting[v] = int32(len(p.queued) - 1)
	}
	for e, corner := p.first[t], int32(0); e != none; e, corner = p.edges[e].later, corner+1 {
		following := &p.waiting[p.edges[e].to]
		p.clipper.Link(corner, *following)
		*following = p.queued[*following]
	}
	p.from = p.clipper.Triangulate(p.from)
	for 3*len(p.sources) < len(p.from) {
		p.sources = append(p.sources, t)
	}
}

// planeAxes returns two axes that run counter-clockwise seen from where normal points.
func planeAxes(normal vec) (right, up vec) {
	x, y, z := math.Abs(normal.x), math.Abs(normal.y), math.Abs(normal.z)
	right, up, facing := vec{x: 1}, vec{y: 1}, normal.z
	if x > y && x > z {
		right, up, facing = vec{y: 1}, vec{z: 1}, normal.x
	} else if y > z {
		right, up, facing = vec{z: 1}, vec{x: 1}, normal.y
	}
	if facing < 0 {
		return up, right
	}
	return right, up
}
