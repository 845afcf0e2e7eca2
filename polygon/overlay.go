package polygon

import (
	"slices"
	"sync"
)

// An overlay finds the outline of the places where some rings have a wanted winding. It snap
// rounds the rings into a graph, sweeps that for the winding beside each edge, and joins the
// edges that have the region on just one side.
type overlay struct {
	scale        float64
	keepStraight bool // whether points stay at which the outline does not turn

	graph   graph
	rounder snapRounder
	sweep   sweep

	sides   []edgeSides // by edge
	pinched []bool      // by vertex: the outline passes more than once
	onTrail []int32     // by vertex: 1 + its place on the trail, or 0
	around  []int32
	trail   []int32
	loops   []loop
	points  []Point
}

// edgeSides is what the sweep learns about an edge.
type edgeSides struct {
	above           winding
	inAbove, border bool
	floor           int32 // a border edge with the same piece of the region above it as this edge has beside it
	next            int32 // the border edge that follows, with the region on its positive side
	loop            int32 // 1 + the loop that it is part of, or 0
}

// A loop is a ring of the result.
type loop struct {
	start, end int32 // in points
	firstEdge  int32
	polygon    int32
}

// overlays lends working memory, which is most of the cost of a small call.
var overlays = sync.Pool{New: func() any { return new(overlay) }}

// pooledPoints is the size of job beyond which working memory is not kept.
const pooledPoints = 1 << 18

// newOverlay returns an overlay for points of that extent, which region uses up.
func newOverlay(e extent) *overlay {
	o, _ := overlays.Get().(*overlay)
	o.scale, o.keepStraight = gridScale(e.largest), false
	o.rounder.reset(&o.graph, e.count)
	return o
}

func (o *overlay) addRing(r Ring, step winding) { o.rounder.addRing(r, o.scale, step) }

// addSet adds the rings of s that touch window, each as if its area were positive.
func (o *overlay) addSet(s Set, window Rect, outer, hole winding) {
	add := func(r Ring, step winding) {
		if window != everywhere && !r.Bounds().touches(window) {
			return
		}
		if r.SignedArea() < 0 {
			step = step.negated()
		}
		o.addRing(r, step)
	}
	for _, p := range s {
		add(p.Outer, outer)
		for _, r := range p.Holes {
			add(r, hole)
		}
	}
}

func (o *overlay) region(inside func(winding) bool) (Set, error) {
	if err := o.rounder.run(); err != nil {
		return nil, err
	}
	return o.regionOfGraph(inside), nil
}

// regionOfGraph is region for a graph that is complete.
func (o *overlay) regionOfGraph(inside func(winding) bool) Set {
	o.findBorder(inside)
	o.traceLoops()
	defer o.release()
	return o.polygons()
}

func (o *overlay) release() {
	if len(o.graph.sites) <= pooledPoints {
		overlays.Put(o)
	}
}

func (o *overlay) findBorder(inside func(winding) bool) {
	g, s := &o.graph, &o.sweep
	o.sides, o.pinched = resized(o.sides, len(g.edges)), resized(o.pinched, len(g.vertices))
	s.start(g)
	var outside edgeSides
	for v := range g.vertices {
		s.advance(int32(v))
		below := &outside
		if s.beneath != noEdge {
			below = &o.sides[s.beneath]
		}
		around := o.around[:0]
		for _, e := range s.out {
			sides := &o.sides[e]
			*sides = edgeSides{above: below.above.plus(g.edges[e].step), floor: below.floor}
			sides.inAbove = inside(sides.above)
			if sides.border = sides.inAbove != below.inAbove; sides.border {
				around = append(around, e)
				if sides.inAbove {
					sides.floor = e
				}
			}
			below = sides
		}
		for _, e := range slices.Backward(s.in) {
			if o.sides[e].border {
				around = append(around, e)
			}
		}
		// In this order around the vertex, the region lies between each edge that leaves and the next.
		for i, e := range around {
			if o.tail(e) == int32(v) {
				o.sides[around[following(i, len(around))]].next = e
			}
		}
		o.around, o.pinched[v] = around, len(around) > 2
	}
}

// tail returns where a border edge starts, if it has the region on its positive side.
func (o *overlay) tail(e int32) int32 {
	if o.sides[e].inAbove {
		return o.graph.edges[e].from
	}
	return o.graph.edges[e].to
}

// traceLoops walks round each piece of the region, and cuts off a loop whenever it comes
// back to a vertex. So a hole that touches another ring is a ring of its own.
func (o *overlay) traceLoops() {
	o.onTrail, o.loops, o.points = zeroed(o.onTrail, len(o.graph.vertices)), o.loops[:0], resized(o.points, len(o.graph.vertices))[:0]
	for start := range o.sides {
		if !o.sides[start].border || o.sides[start].loop != 0 {
			continue
		}
		trail := o.trail[:0]
		for e := int32(start); ; e = o.sides[e].next {
			v := o.tail(e)
			if place := o.onTrail[v]; place != 0 {
				o.addLoop(trail[place-1:])
				trail = trail[:place-1]
			}
			if o.sides[e].loop != 0 {
				break
			}
			trail = append(trail, e)
			o.onTrail[v] = int32(len(trail))
		}
		o.trail = trail
	}
}

// addLoop records the ring that some edges form, from its least point onward.
func (o *overlay) addLoop(edges []int32) {
	vertices, start := o.graph.vertices, len(o.points)
	least, leastAt := o.tail(edges[0]), start
	previous, v := vertices[o.tail(edges[len(edges)-1])], least
	for i, e := range edges {
		next := o.tail(edges[following(i, len(edges))])
		o.sides[e].loop, o.onTrail[v] = int32(len(o.loops)+1), 0
		if v < least {
			least, leastAt = v, len(o.points)
		}
		p := vertices[v]
		if o.keepStraight || o.pinched[v] || gridTurn(p.Sub(previous), vertices[next].Sub(p)) != 0 {
			o.points = append(o.points, p.Scale(1/o.scale))
		}
		previous, v = p, next
	}
	if leastAt > start {
		slices.Reverse(o.points[start:leastAt])
		slices.Reverse(o.points[leastAt:])
		slices.Reverse(o.points[start:])
	}
	o.loops = append(o.loops, loop{start: int32(start), end: int32(len(o.points)), firstEdge: slices.Min(edges)})
}

// polygons gives each hole to its outer ring. A loop is an outer ring if the region lies above
// its first edge. Otherwise the floor of that edge belongs to an earlier loop of the same polygon.
func (o *overlay) polygons() Set {
	if len(o.loops) == 0 {
		return nil
	}
	order, outers := o.trail[:0], 0
	for i, l := range o.loops {
		if order = append(order, int32(i)); o.sides[l.firstEdge].inAbove {
			outers++
		}
	}
	slices.SortFunc(order, func(i, j int32) int { return int(o.loops[i].firstEdge - o.loops[j].firstEdge) })
	o.trail = order
	points, s := slices.Clone(o.points), make(Set, 0, outers)
	for _, i := range order {
		l := &o.loops[i]
		ring := points[l.start:l.end:l.end]
		if first := o.sides[l.firstEdge]; first.inAbove {
			l.polygon, s = int32(len(s)), append(s, Polygon{Outer: ring})
		} else {
			l.polygon = o.loops[o.sides[first.floor].loop-1].polygon
			s[l.polygon].Holes = append(s[l.polygon].Holes, ring)
		}
	}
	return s
}
