package polygon

import (
	"math"
	"slices"
	"sync"

	"github.com/worldsmith-go/worldsmith/internal/fault"
)

// Triangulate covers s with triangles of positive area, which face down in 3D.
//
// It never moves a point. The points are the distinct points of each polygon in turn, in the order
// of its rings. Every edge of a ring is the side of a triangle, or of several if another ring touches
// it; no corner lies inside a side, even where the outline runs straight on. The inner sides are
// flipped toward the constrained Delaunay triangulation, which avoids slivers.
//
// A polygon whose rings cross or overlap is first repaired as by [Union]. That adds points where
// edges cross, drops those not on the new outline, and changes their order.
func Triangulate(s Set) (points []Point, triangles [][3]uint32, err error) {
	var e extent
	if e.set(s); e.err != nil || e.count == 0 {
		return nil, nil, e.err
	}
	holes := 0
	for _, p := range s {
		holes += len(p.Holes)
	}
	t, _ := triangulators.Get().(*triangulator)
	out := triangulation{make([]Point, 0, e.count), make([][3]uint32, 0, max(e.count+2*holes-2*len(s), 0))}
	for i, p := range s {
		if t.triangulate(p, &out) {
			continue
		}
		if ok, err := t.triangulateRepaired(p, &out); err != nil {
			return nil, nil, err
		} else if !ok {
			return nil, nil, fault.Invalidf("polygon: the rings of polygon %d cross too narrowly to repair without moving a point; use Fill first", i)
		}
	}
	if e.count <= pooledPoints {
		triangulators.Put(t)
	}
	return out.points, out.triangles, nil
}

// triangulateRepaired is triangulate for a p that needs repair. Putting the points back where they
// were can fold a sliver over; on a coarser grid that sliver vanishes.
func (t *triangulator) triangulateRepaired(p Polygon, out *triangulation) (ok bool, err error) {
	for _, coarseness := range [...]float64{1, 0x1p3, 0x1p6, 0x1p9, 0x1p12} {
		parts, err := repair(p, coarseness)
		if err != nil {
			return false, err
		}
		trial := *out
		if !slices.ContainsFunc(parts, func(part Polygon) bool { return !t.triangulate(part, &trial) }) {
			*out = trial
			return true, nil
		}
	}
	return false, nil
}

// repair returns the region of p, found on a grid that many times coarser than
// usual, with each of its points where it was before rounding.
func repair(p Polygon, coarseness float64) (Set, error) {
	var e extent
	e.set(Set{p})
	e.largest *= coarseness
	o := newOverlay(e)
	o.keepStraight = true
	moved := map[Point]Point{}
	for _, r := range p.Rings() {
		for _, q := range r {
			if rounded := snapped(q, o.scale).Scale(1 / o.scale); rounded != q {
				moved[rounded] = q
			}
		}
	}
	o.addSet(Set{p}, everywhere, winding{outerA: 1}, winding{holesA: 1})
	s, err := o.region(winding.inA)
	for _, r := range s.Rings() {
		for i, q := range r {
			if original, ok := moved[q]; ok {
				r[i] = original
			}
		}
	}
	return s, err
}

type triangulation struct {
	points    []Point
	triangles [][3]uint32
}

// A triangulator sweeps over a polygon, after Hertel and Mehlhorn. Behind the sweep line, each
// stretch of the interior is filled up to a front: a chain of vertices from its lower edge to its
// upper one. A new vertex joins a front, and takes the triangles that it can see there.
type triangulator struct {
	graph  graph
	sweep  sweep
	fronts []front // by the edge beneath
	nodes  []frontNode
	waits  []int32 // by link: the halfedge on its one side, until the other side has one too
	mesh   halfedgeMesh
	number []int32 // by vertex: its index in the result
}

// A front names the ends of its chain and the node that came last.
type front struct{ low, high, latest int32 }

// A frontNode is a vertex on a front, with the link that joins it to the node above.
type frontNode struct{ vertex, below, above, link int32 }

var triangulators = sync.Pool{New: func() any { return new(triangulator) }}

// triangulate appends the triangles of p to out, or reports false if p needs repair.
func (t *triangulator) triangulate(p Polygon, out *triangulation) bool {
	g := &t.graph
	t.load(p)
	t.fronts, t.nodes, t.waits = resized(t.fronts, len(g.edges)), t.nodes[:0], t.waits[:0]
	t.mesh.reset(g.vertices)
	t.sweep.start(g)
	for v := range g.vertices {
		if !t.sweep.advanceWarily(int32(v)) || !t.visit(int32(v)) {
			return false
		}
	}
	t.mesh.flipTowardDelaunay()
	t.emit(out)
	return true
}

func (t *triangulator) load(p Polygon) {
	g := &t.graph
	g.reset(len(p.Outer))
	for i := -1; i < len(p.Holes); i++ {
		for _, q := range p.ring(i) {
			g.addSite(q)
		}
	}
	g.numberVertices()
	rest := g.vertexOf
	for i := -1; i < len(p.Holes); i++ {
		r := p.ring(i)
		vertices := rest[:len(r)]
		if rest = rest[len(r):]; len(r) < 3 {
			continue
		}
		step := winding{outerA: 1}
		if r.runsBackward() == (i < 0) {
			step = step.negated()
		}
		for j, v := range vertices {
			g.connect(v, vertices[following(j, len(r))], step)
		}
	}
	g.arrange()
}

// runsBackward reports whether the area of r is negative. For a sliver, whose
// area is lost in rounding, it asks which way r turns at its least point.
func (r Ring) runsBackward() bool {
	area, size := r.SignedArea(), r.Bounds().Size()
	if math.Abs(area) > 0x1p-30*size.Dot(size) {
		return area < 0
	}
	least := slices.Index(r, slices.MinFunc(r, comparePoints))
	turn := orient(r[preceding(least, len(r))], r[least], r[following(least, len(r))])
	return turn < 0 || turn == 0 && area < 0
}

// ring returns hole i, or the outer ring for −1.
func (p Polygon) ring(i int) Ring {
	if i < 0 {
		return p.Outer
	}
	return p.Holes[i]
}

// visit brings the fronts up to v, or reports false if the edges there do not lead in and out by turns.
func (t *triangulator) visit(v int32) bool {
	s := &t.sweep
	insideBelow := s.beneath != noEdge && t.opens(s.beneath)
	insideAbove := insideBelow
	for _, e := range s.out {
		if step := t.graph.edges[e].step.outerA; insideAbove && step != -1 || !insideAbove && step != 1 {
			return false
		}
		insideAbove = !insideAbove
	}
	var lower, upper front
	if insideBelow {
		lower = t.fronts[s.beneath]
	}
	if last := len(s.in) - 1; last >= 0 {
		if insideAbove != t.opens(s.in[last]) {
			return false
		}
		for _, e := range s.in[:last] {
			if t.opens(e) {
				t.joinHigh(t.fronts[e], v, t.newLink())
			}
		}
		if insideBelow {
			lower = t.joinHigh(lower, v, t.newLink())
		}
		if insideAbove {
			upper = t.joinLow(t.fronts[s.in[last]], v, t.newLink())
		}
	} else if insideAbove != insideBelow {
		return false
	} else if insideBelow {
		lower, upper = t.split(lower, v)
	}
	if len(s.out) == 0 && insideBelow {
		lower = t.merge(lower, upper)
	}
	if insideBelow {
		t.fronts[s.beneath] = lower
	}
	for i, e := range s.out {
		if i == len(s.out)-1 {
			t.fronts[e] = upper
		} else if t.opens(e) {
			n := t.newNode(frontNode{vertex: v})
			t.fronts[e] = front{n, n, n}
		}
	}
	return true
}

// opens reports whether the interior lies above e.
func (t *triangulator) opens(e int32) bool { return t.graph.edges[e].step.outerA > 0 }

// joinHigh links v to the high end of f.
func (t *triangulator) joinHigh(f front, v, link int32) front {
	at := f.high
	for at != f.low {
		near, far := t.nodes[at], t.nodes[t.nodes[at].below]
		if !t.turns(far.vertex, v, near.vertex) {
			break
		}
		diagonal := t.newLink()
		t.addTriangle([3]int32{far.vertex, v, near.vertex}, [3]int32{diagonal, link, far.link})
		at, link = near.below, diagonal
	}
	n := t.newNode(frontNode{vertex: v, below: at})
	t.nodes[at].above, t.nodes[at].link = n, link
	return front{f.low, n, n}
}

// joinLow links v to the low end of f.
func (t *triangulator) joinLow(f front, v, link int32) front {
	at := f.low
	for at != f.high {
		near, far := t.nodes[at], t.nodes[t.nodes[at].above]
		if !t.turns(near.vertex, v, far.vertex) {
			break
		}
		diagonal := t.newLink()
		t.addTriangle([3]int32{near.vertex, v, far.vertex}, [3]int32{link, diagonal, near.link})
		at, link = near.above, diagonal
	}
	n := t.newNode(frontNode{vertex: v, above: at, link: link})
	t.nodes[at].below = n
	return front{n, f.high, n}
}

// split parts f by a diagonal from its latest node to v, which always sees it.
func (t *triangulator) split(f front, v int32) (lower, upper front) {
	twin, diagonal := t.newNode(t.nodes[f.latest]), t.newLink()
	upper = front{low: twin, high: twin}
	if f.latest != f.high {
		t.nodes[t.nodes[twin].above].below, upper.high = twin, f.high
	}
	return t.joinHigh(front{low: f.low, high: f.latest}, v, diagonal), t.joinLow(upper, v, diagonal)
}

// merge joins two fronts that end and begin at the same vertex.
func (t *triangulator) merge(lower, upper front) front {
	joint, twin := &t.nodes[lower.high], t.nodes[upper.low]
	joint.above, joint.link = twin.above, twin.link
	t.nodes[twin.above].below = lower.high
	return front{lower.low, upper.high, lower.high}
}

func (t *triangulator) turns(a, b, c int32) bool {
	return orient(t.graph.vertices[a], t.graph.vertices[b], t.graph.vertices[c]) > 0
}

func (t *triangulator) newNode(n frontNode) int32 {
	t.nodes = append(t.nodes, n)
	return int32(len(t.nodes) - 1)
}

func (t *triangulator) newLink() int32 {
	t.waits = append(t.waits, noEdge)
	return int32(len(t.waits) - 1)
}

// addTriangle adds a triangle whose side i leaves corner i along links[i].
func (t *triangulator) addTriangle(corners, links [3]int32) {
	for i, link := range links {
		t.waits[link] = t.mesh.addHalfedge(corners[i], t.waits[link])
	}
}

// emit appends the triangles and the vertices that they use, in the order of the input.
func (t *triangulator) emit(out *triangulation) {
	const used = -1
	t.number = zeroed(t.number, len(t.graph.vertices))
	for _, h := range t.mesh.halfedges {
		t.number[h.from] = used
	}
	for _, v := range t.graph.vertexOf {
		if t.number[v] == used {
			t.number[v] = int32(len(out.points))
			out.points = append(out.points, t.graph.vertices[v])
		}
	}
	for h := t.mesh.halfedges; len(h) >= 3; h = h[3:] {
		out.triangles = append(out.triangles,
			[3]uint32{uint32(t.number[h[0].from]), uint32(t.number[h[1].from]), uint32(t.number[h[2].from])})
	}
}
