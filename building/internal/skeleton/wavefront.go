package skeleton

import (
	"math"

	"github.com/worldsmith-go/worldsmith/polygon"
)

// A wavefront is the shrinking outline of a polygon in general position: loops of moving vertices.
// Either an edge between two of them shrinks to nothing, or a reflex one splits an edge that it runs into.
type wavefront struct {
	edges    []edge
	vertices []vertex
	nodes    []node
	events   events
	alive    int

	// No event happens later than this, or farther from the origin along either axis.
	lastTime float64
	reach    polygon.Point
}

// An edge is a line of the polygon. Splits leave several stretches of it on the wavefront.
type edge struct {
	along  polygon.Point // a unit vector
	offset float64
	starts []int // the vertices, living or not, at which its stretches start
}

// reaches returns the time at which the line of e passes p.
func (e *edge) reaches(p polygon.Point) float64 { return e.along.Cross(p) - e.offset }

// A vertex is where the edges in and out meet, from one event to another.
type vertex struct {
	birth          int // a node
	velocity       polygon.Point
	in, out        int
	previous, next int
	dead           bool
}

// A node is a corner of the polygon or the place of an event.
type node struct {
	at    polygon.Point
	time  float64
	arcs  [3]arc
	count int
}

// An arc leads to the next node around a face.
type arc struct{ face, to int }

func (n *node) link(face, to int) {
	n.arcs[n.count] = arc{face, to}
	n.count++
}

func (n *node) onward(face int) (to int, ok bool) {
	for _, a := range n.arcs[:n.count] {
		if a.face == face {
			return a.to, true
		}
	}
	return 0, false
}

// newWavefront starts on a polygon of the given size about the origin, whose edge i runs from corner i to next[i].
func newWavefront(corners []polygon.Point, next []int, size polygon.Point) *wavefront {
	const spare = 0.51 // a half, with room for the shaking
	n := len(corners)
	w := &wavefront{
		edges: make([]edge, n), vertices: make([]vertex, 0, 3*n), nodes: make([]node, n, 2*n), events: make(events, 0, 3*n),
		lastTime: spare * min(size.X, size.Y), reach: size.Scale(spare),
	}
	previous, starts := make([]int, n), make([]int, 4*n)
	for i, corner := range corners {
		along := corners[next[i]].Sub(corner).Unit()
		w.edges[i], w.nodes[i] = edge{along, along.Cross(corner), starts[4*i : 4*i : 4*i+4]}, node{at: corner}
		previous[next[i]] = i
	}
	for i := range corners {
		w.addVertex(i, previous[i], i)
	}
	for i := range corners {
		w.join(i, next[i])
	}
	return w
}

// run plays out the events, and reports whether the wavefront has vanished.
func (w *wavefront) run() bool {
	// Each event adds a node, and a skeleton has fewer than two for each corner.
	for w.alive > 0 && len(w.events) > 0 && len(w.nodes) <= 3*len(w.edges) {
		switch e := w.events.pop(); {
		case w.vertices[e.vertex].dead:
		case e.splits:
			w.split(int(e.vertex), int(e.target), e.time)
		case w.vertices[e.vertex].next == int(e.target):
			w.collapse(int(e.vertex), int(e.target), e.time)
		}
	}
	return w.alive == 0
}

func (w *wavefront) position(v int, time float64) polygon.Point {
	birth := &w.nodes[w.vertices[v].birth]
	return birth.at.Add(w.vertices[v].velocity.Scale(time - birth.time))
}

func (w *wavefront) addNode(at polygon.Point, time float64) int {
	w.nodes = append(w.nodes, node{at: at, time: time})
	return len(w.nodes) - 1
}

// addVertex starts a vertex at a node and, if it is reflex, notes when it reaches the line of each edge.
func (w *wavefront) addVertex(birth, in, out int) int {
	from, to := w.edges[in].along, w.edges[out].along
	sin, cos := from.Cross(to), from.Dot(to)
	velocity := from.Add(to).Perp().Scale(1 / (1 + cos))
	if cos < 0 { // the same, without losing the digits of a sharp corner
		velocity = to.Sub(from).Scale(1 / sin)
	}
	v := len(w.vertices)
	w.vertices = append(w.vertices, vertex{birth: birth, velocity: velocity, in: in, out: out})
	w.edges[out].starts = append(w.edges[out].starts, v)
	w.alive++
	if sin >= 0 {
		return v
	}
	start := w.nodes[birth]
	for e := range w.edges {
		gap, closing := w.edges[e].reaches(start.at)-start.time, 1-w.edges[e].along.Cross(velocity)
		if e == in || e == out || gap < 0 || closing <= 0 {
			continue
		}
		time := start.time + gap/closing
		if p := w.position(v, time); time <= w.lastTime && math.Abs(p.X)+time <= w.reach.X && math.Abs(p.Y)+time <= w.reach.Y {
			w.events.push(event{time, int32(v), int32(e), true})
		}
	}
	return v
}

// join makes b the vertex after a, and notes when the stretch between them vanishes.
func (w *wavefront) join(a, b int) {
	from, to := &w.vertices[a], &w.vertices[b]
	from.next, to.previous = b, a
	along := w.edges[from.out].along
	now := max(w.nodes[from.birth].time, w.nodes[to.birth].time)
	if shrinking := from.velocity.Sub(to.velocity).Dot(along); shrinking > 0 {
		length := w.position(b, now).Sub(w.position(a, now)).Dot(along)
		w.events.push(event{now + max(length, 0)/shrinking, int32(a), int32(b), false})
	}
}

// end stops a vertex at a node. Its track is an arc between the faces of its two edges.
func (w *wavefront) end(v, at int) vertex {
	ended := &w.vertices[v]
	ended.dead = true
	w.alive--
	w.nodes[ended.birth].link(ended.in, at)
	w.nodes[at].link(ended.out, ended.birth)
	return *ended
}

func (w *wavefront) collapse(a, b int, time float64) {
	meeting := []int{a, b, w.vertices[b].next}
	if meeting[2] != w.vertices[a].previous { // else the whole triangle vanishes
		meeting = meeting[:2]
	}
	// The slowest vertex knows the place best.
	slowest := a
	for _, v := range meeting {
		if w.vertices[v].velocity.Length() < w.vertices[slowest].velocity.Length() {
			slowest = v
		}
	}
	at := w.addNode(w.position(slowest, time), time)
	for _, v := range meeting {
		w.end(v, at)
	}
	if len(meeting) == 2 {
		v := w.addVertex(at, w.vertices[a].in, w.vertices[b].out)
		w.join(w.vertices[a].previous, v)
		w.join(v, w.vertices[b].next)
	}
}

// split parts the stretch of edge e that v has reached, if there is one at that place.
func (w *wavefront) split(v, e int, time float64) {
	p, along := w.position(v, time), w.edges[e].along
	for _, a := range w.edges[e].starts {
		b := w.vertices[a].next
		// Reaching the next stretch but one is the collapse of the stretch between.
		if w.vertices[a].dead || a == w.vertices[v].next || b == w.vertices[v].previous ||
			p.Sub(w.position(a, time)).Dot(along) < 0 || w.position(b, time).Sub(p).Dot(along) < 0 {
			continue
		}
		at := w.addNode(p, time)
		old := w.end(v, at)
		left, right := w.addVertex(at, old.in, e), w.addVertex(at, e, old.out)
		w.join(old.previous, left)
		w.join(left, b)
		w.join(a, right)
		w.join(right, old.next)
		return
	}
}
