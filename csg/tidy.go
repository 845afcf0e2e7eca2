package csg

import "slices"

// A tidier turns the triangles that a boolean keeps into a clean surface. It works from
// an agenda of vertices that starts with those of the cut triangles, and spreads only as
// far as it finds things to change. No step can open the surface, or move it by more than 16ε.
type tidier struct {
	surface
	sources  []int32 // for each triangle, the operands' triangle that gives it its look
	ranks    []uint8 // of two vertices that merge, the one of higher rank gives the position
	firstCut int32   // triangles from here on are pieces of cut ones

	looks    *looks
	epsilon2 float64 // ε²
	budget   int     // spokes that may still be visited for the sake of geometry

	vertices []vertexState
	agenda   []int32
	touched  []int32 // every vertex that has been on the agenda
	fan      []spoke
	visits   int32
	pending  []int32 // halfedges

	matcher matcher
	shells  shells
	walked  []bool
}

type vertexState struct {
	out                int32 // a halfedge that starts here; none if the vertex is unused
	visit, spoke       int32 // the last fan that it was seen in, and by which halfedge
	scheduled, touched bool
}

// A spoke is an edge out of the vertex whose fan is loaded, and the triangle on its left.
type spoke struct {
	halfedge, end int32
	along, normal vec
	length2, size float64 // the squared lengths of along and normal
	thin          bool    // the triangle is a sliver, and faces no way in particular
	crease        bool    // the triangles on its two sides are not one face
}

// A stage says how much is put right at each vertex. Each includes those before it.
type stage int

const (
	doubledEdges stage = iota
	shortEdges
	needlessParts
)

// Rounding can make steps undo each other, so those that only improve the geometry stop
// after so many spokes for each cut triangle.
const spokesPerTriangle = 512

func (t *tidier) tidy(epsilon float64, looks *looks) {
	t.looks, t.epsilon2 = looks, epsilon*epsilon
	t.budget = spokesPerTriangle * min(int(t.triangles()-t.firstCut), 1<<21)
	t.agenda, t.touched, t.visits = t.agenda[:0], t.touched[:0], 0
	t.vertices = filled(t.vertices, len(t.points), vertexState{out: none})
	t.matcher.match(&t.surface)
	for _, v := range t.matcher.crowded {
		t.schedule(v)
	}
	for _, v := range t.from[3*t.firstCut:] {
		t.schedule(v)
	}
	t.splitPinches()
	t.work(shortEdges)
	for _, v := range t.touched {
		t.schedule(v)
	}
	t.work(needlessParts)
	t.evenOut()
	t.work(doubledEdges)
	t.dropHusks(epsilon)
}

// splitPinches gives each fan of triangles a vertex of its own.
func (t *tidier) splitPinches() {
	t.walked = filled(t.walked, len(t.from), false)
	for h := range int32(len(t.from)) {
		if t.walked[h] {
			continue
		}
		for g := h; !t.walked[g]; g = t.around(g) {
			t.walked[g] = true
		}
		if v := &t.vertices[t.from[h]]; v.out == none {
			v.out = h
		} else {
			t.detach(h)
		}
	}
}

func (t *tidier) schedule(v int32) {
	state := &t.vertices[v]
	if !state.scheduled {
		t.agenda = append(t.agenda, v)
	}
	if !state.touched {
		t.touched = append(t.touched, v)
	}
	state.scheduled, state.touched = true, true
}

// work empties the agenda, taking one step at a time at each vertex.
func (t *tidier) work(s stage) {
	for done := 0; done < len(t.agenda); {
		v := t.agenda[done]
		done++
		t.vertices[v].scheduled = false
		for busy := true; busy; {
			busy = t.vertices[v].out != none && t.improve(v, s)
		}
	}
	t.agenda = t.agenda[:0]
}

// improve takes a step at vertex v, and reports whether there was one to take.
func (t *tidier) improve(v int32, s stage) bool {
	if h, g := t.loadFan(v); h != none {
		t.separate(h, g)
		return true
	}
	if len(t.fan) == 2 {
		t.dropPillow(t.fan[0].halfedge)
		return true
	}
	if t.budget -= len(t.fan); s == doubledEdges || t.budget < 0 {
		return false
	}
	if t.mergeNeighbour(v, t.epsilon2) {
		return true
	}
	if s == shortEdges {
		return false
	}
	t.measureFan()
	if found, flipped := t.flipSliver(); found {
		return flipped || t.mergeNeighbour(v, needleWidth*needleWidth*t.epsilon2) || t.simplify(true)
	}
	return t.simplify(false)
}

// loadFan lists the spokes of v, unless it finds two with the same end, which it returns.
func (t *tidier) loadFan(v int32) (h, g int32) {
	t.visits++
	t.fan = t.fan[:0]
	first := t.vertices[v].out
	for h := first; ; {
		end := t.to(h)
		state := &t.vertices[end]
		if state.visit == t.visits {
			return state.spoke, h
		}
		state.visit, state.spoke = t.visits, h
		t.fan = slices.Grow(t.fan, 1)[:len(t.fan)+1]
		s := &t.fan[len(t.fan)-1]
		s.halfedge, s.end = h, end
		if h = t.around(h); h == first {
			return none, none
		}
	}
}

// needleWidth is the longest edge, in units of ε, that is collapsed to remove a triangle
// that has no height and that no flip helps.
const needleWidth = 16

// mergeNeighbour collapses an edge of v whose squared length is at most limit2.
func (t *tidier) mergeNeighbour(v int32, limit2 float64) bool {
	p := t.points[v]
	for i := range t.fan {
		s := &t.fan[i]
		s.along = t.points[s.end].sub(p)
		if s.length2 = s.along.square(); s.length2 > limit2 {
			continue
		}
		if t.ranks[v] > t.ranks[s.end] {
			t.points[s.end], t.ranks[s.end] = p, t.ranks[v]
		}
		t.collapse(i)
		return true
	}
	return false
}

// following returns the spoke after spoke i, counter-clockwise.
func (t *tidier) following(i int) *spoke {
	if i+1 == len(t.fan) {
		return &t.fan[0]
	}
	return &t.fan[i+1]
}

func (t *tidier) preceding(i int) *spoke {
	if i == 0 {
		return &t.fan[len(t.fan)-1]
	}
	return &t.fan[i-1]
}

func (t *tidier) measureFan() {
	for i := range t.fan {
		s := &t.fan[i]
		s.normal = s.along.cross(t.following(i).along)
		s.size = s.normal.square()
	}
}

// sliver reports whether a triangle is no higher than ε, given the squared lengths of
// its normal and its longest side.
func (t *tidier) sliver(size, longest2 float64) bool { return size <= t.epsilon2*longest2 }

// level reports whether a tetrahedron is no higher than ε, given its determinant and the
// squared lengths of the normals of two of its faces.
func (t *tidier) level(volume, size, otherSize float64) bool {
	return volume*volume <= t.epsilon2*greater(size, otherSize)
}

// flipSliver removes a triangle of the fan whose corners lie on a line, by flipping its
// longest edge. That splits the triangle beyond at the middle corner.
func (t *tidier) flipSliver() (found, flipped bool) {
	for i := range t.fan {
		s, following := &t.fan[i], t.following(i)
		h, longest2 := s.halfedge, s.length2
		rim2 := following.along.sub(s.along).square()
		if rim2 > longest2 {
			h, longest2 = next(s.halfedge), rim2
		}
		if following.length2 > longest2 {
			h, longest2 = prev(s.halfedge), following.length2
		}
		if s.thin = t.sliver(s.size, longest2); !s.thin {
			continue
		}
		if found = true; rim2 <= t.epsilon2 {
			t.schedule(s.end) // the rim collapses there
			continue
		}
		q := t.quadAt(h)
		a, b, c, d := t.points[q.a], t.points[q.b], t.points[q.c], t.points[q.d]
		// Of several slivers on one line the longest goes first, so that the flips end.
		between := d.sub(a).dot(d.sub(b)) < 0 && c.sub(d).square() < longest2
		if q.c != q.d && (between || t.sound(d, c, a) && t.sound(c, d, b)) {
			source := t.sources[triangleOf(t.twin[h])]
			t.flip(h, source, source)
			return true, true
		}
	}
	return found, false
}

// sound reports whether a triangle is higher than ε.
func (t *tidier) sound(a, b, c vec) bool {
	ab, ac := b.sub(a), c.sub(a)
	return !t.sliver(ab.cross(ac).square(), greater(greater(ab.square(), ac.square()), c.sub(b).square()))
}

// dropHusks removes the shells that bound nothing: flat ones, and those that undoing the
// nudge has turned inside out.
func (t *tidier) dropHusks(epsilon float64) {
	t.shells.find(&t.surface)
	drop := func(s *shell) {
		for _, triangle := range s.triangles {
			t.remove(3 * triangle)
		}
		s.volume = 0
	}
	for i := range t.shells.list {
		if s := &t.shells.list[i]; s.flat(epsilon) || s.volume < 0 && s.flat(maxNudge*nudgeShare*epsilon) {
			drop(s)
		}
	}
	for _, s := range t.shells.insideOut() {
		drop(s)
	}
}
