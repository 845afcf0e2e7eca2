package csg

import (
	"slices"

	"github.com/worldsmith-go/worldsmith/mesh"
)

// Ranks of the operands' own vertices. A crossing's is lower; see restore.
const firstRank, secondRank = 5, 4

// assemble gathers what is kept of both operands into the result, with the nudge undone.
func (k *kernel) assemble() {
	a, b, r := &k.sides[0], &k.sides[1], &k.result
	vertices := int(k.firstCrossing) + len(k.crossings)
	r.points = append(append(slices.Grow(r.points[:0], vertices), a.points...), b.points...)
	r.ranks = filled(r.ranks, vertices, secondRank)
	for v := range a.points {
		r.ranks[v] = firstRank
	}
	for i := range k.crossings {
		p, rank := k.restore(&k.crossings[i])
		r.ranks[len(r.points)] = rank
		r.points = append(r.points, p)
	}
	halfedges := a.keptHalfedges() + b.keptHalfedges()
	r.from, r.sources = slices.Grow(r.from[:0], halfedges), slices.Grow(r.sources[:0], halfedges/3)
	r.twin = filled(r.twin, halfedges, none)
	k.keepWhole(a)
	k.keepWhole(b)
	r.firstCut = r.triangles()
	for _, s := range [2]*operand{a, b} {
		for i, t := range s.pieces.sources {
			from := s.pieces.from[3*i : 3*i+3]
			r.add(from[0], from[1], from[2], s.firstTriangle+t, s.reversed)
		}
	}
}

func (s *operand) keptHalfedges() int {
	count := len(s.pieces.from)
	for t, first := range s.pieces.first {
		if first == none {
			copies := int(s.copies(s.from[3*t]))
			count += 3 * max(copies, -copies)
		}
	}
	return count
}

// keepWhole copies the kept triangles that were not cut. Where two of them are
// neighbours and nothing else can share their edge, they stay twins.
func (k *kernel) keepWhole(s *operand) {
	r := &k.result
	k.renumbered = filled(k.renumbered, int(s.triangles()), none)
	place := func(h int32) int32 {
		t := triangleOf(h)
		if s.reversed {
			return 3*k.renumbered[t] + 2 - (h - 3*t)
		}
		return 3*k.renumbered[t] + h - 3*t
	}
	for t := range s.triangles() {
		if s.pieces.first[t] != none {
			continue
		}
		from := s.from[3*t : 3*t+3]
		copies := s.copies(from[0])
		for range max(copies, -copies) {
			r.add(s.firstVertex+from[0], s.firstVertex+from[1], s.firstVertex+from[2], s.firstTriangle+t, s.reversed != (copies < 0))
		}
		if copies != 1 || s.crowded() {
			continue
		}
		k.renumbered[t] = r.triangles() - 1
		for h := 3 * t; h < 3*t+3; h++ {
			if twin := s.twin[h]; k.renumbered[triangleOf(twin)] != none {
				r.glue(place(h), place(twin))
			}
		}
	}
}

// export returns the result as a mesh that shares no memory with the kernel.
func (k *kernel) export(looks *looks) *mesh.Mesh {
	r := &k.result
	k.renumbered = filled(k.renumbered, len(r.points), none)
	vertices, triangles := 0, 0
	for t := range r.triangles() {
		if from := r.from[3*t : 3*t+3]; from[0] != none {
			k.renumbered[from[0]], k.renumbered[from[1]], k.renumbered[from[2]] = 0, 0, 0
			triangles++
		}
	}
	if triangles == 0 {
		return &mesh.Mesh{}
	}
	for v, mark := range k.renumbered {
		if mark != none {
			k.renumbered[v] = int32(vertices)
			vertices++
		}
	}
	m := &mesh.Mesh{Positions: make([]mesh.Vec3, vertices), Triangles: make([][3]uint32, 0, triangles)}
	for v, number := range k.renumbered {
		if number != none {
			m.Positions[number] = r.points[v].array()
		}
	}
	for t := range r.triangles() {
		if from := r.from[3*t : 3*t+3]; from[0] != none {
			r.sources[len(m.Triangles)] = r.sources[t]
			m.Triangles = append(m.Triangles, [3]uint32{
				uint32(k.renumbered[from[0]]), uint32(k.renumbered[from[1]]), uint32(k.renumbered[from[2]]),
			})
		}
	}
	looks.apply(m, r.sources[:triangles])
	return m
}
