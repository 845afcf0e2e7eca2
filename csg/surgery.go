package csg

// The steps here keep a surface closed, with one fan of triangles at each vertex and two
// different vertices at the ends of each edge. They may leave two edges between the same
// vertices, which separate undoes. Each puts the vertices that it affects on the agenda.

// add appends a triangle. Reversed, its halfedges come in the opposite order.
func (t *tidier) add(a, b, c, source int32, reversed bool) {
	if reversed {
		b, c = c, b
	}
	t.from, t.sources = append(t.from, a, b, c), append(t.sources, source)
}

func (t *tidier) remove(h int32) {
	first := 3 * triangleOf(h)
	t.from[first], t.from[first+1], t.from[first+2] = none, none, none
}

// detach gives the fan of halfedge h a vertex of its own, in the same place.
func (t *tidier) detach(h int32) {
	old, v := t.from[h], int32(len(t.points))
	t.points, t.ranks = append(t.points, t.points[old]), append(t.ranks, t.ranks[old])
	t.vertices = append(t.vertices, vertexState{out: h})
	for g := h; t.from[g] != v; g = t.around(g) {
		t.from[g] = v
	}
	t.schedule(old)
	t.schedule(v)
}

// separate parts two edges between the same vertices, given their halfedges out of one.
// Exchanging their twins cuts the fan at each end in two, and each fan gets its own vertex.
func (t *tidier) separate(h, g int32) {
	backH, backG := t.twin[h], t.twin[g]
	t.glue(h, backG)
	t.glue(g, backH)
	t.vertices[t.from[h]].out, t.vertices[t.from[backG]].out = h, backG
	t.detach(g)
	t.detach(backH)
}

// dropPillow removes a vertex that has just two triangles, which lie back to back.
func (t *tidier) dropPillow(h int32) {
	g := t.around(h)
	v, a, b := t.from[h], t.to(h), t.to(g)
	t.vertices[v].out = none
	if ba, ab := t.twin[next(h)], t.twin[next(g)]; ba == next(g) {
		t.vertices[a].out, t.vertices[b].out = none, none
	} else {
		t.glue(ab, ba)
		t.vertices[a].out, t.vertices[b].out = ab, ba
		t.schedule(a)
		t.schedule(b)
	}
	t.remove(h)
	t.remove(g)
}

// collapse moves the vertex whose fan is loaded to the end of its spoke i.
// The fan has three or more spokes, and they end at different vertices.
func (t *tidier) collapse(i int) {
	h := t.fan[i].halfedge
	g := t.twin[h]
	v, w, c, d := t.from[h], t.from[g], t.from[prev(h)], t.from[prev(g)]
	for j := range t.fan {
		t.from[t.fan[j].halfedge] = w
		t.schedule(t.fan[j].end)
	}
	cw, wc, dw, wd := t.twin[next(h)], t.twin[prev(h)], t.twin[next(g)], t.twin[prev(g)]
	t.glue(cw, wc)
	t.glue(dw, wd)
	t.vertices[v].out, t.vertices[w].out, t.vertices[c].out, t.vertices[d].out = none, wc, cw, dw
	t.remove(h)
	t.remove(g)
}

// A quad is the two triangles a, b, c and b, a, d on the halfedge from a to b.
type quad struct{ a, b, c, d int32 }

func (t *tidier) quadAt(h int32) quad {
	return quad{t.from[h], t.to(h), t.from[prev(h)], t.from[prev(t.twin[h])]}
}

// flip replaces the edge of h by the other diagonal of its quad, whose c and d must differ.
// The triangle of h becomes d, c, a and the other c, d, b; they take the given sources.
func (t *tidier) flip(h, sourceA, sourceB int32) {
	g, q := t.twin[h], t.quadAt(h)
	cb, ac, da, bd := t.twin[next(h)], t.twin[prev(h)], t.twin[next(g)], t.twin[prev(g)]
	t.from[h], t.from[next(h)], t.from[prev(h)] = q.d, q.c, q.a
	t.from[g], t.from[next(g)], t.from[prev(g)] = q.c, q.d, q.b
	t.glue(next(h), ac)
	t.glue(prev(h), da)
	t.glue(next(g), bd)
	t.glue(prev(g), cb)
	t.vertices[q.a].out, t.vertices[q.b].out, t.vertices[q.c].out, t.vertices[q.d].out = prev(h), prev(g), g, h
	t.sources[triangleOf(h)], t.sources[triangleOf(g)] = sourceA, sourceB
	t.schedule(q.a)
	t.schedule(q.b)
	t.schedule(q.c)
	t.schedule(q.d)
}
