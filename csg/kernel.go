package csg

import (
	"slices"
	"sync"

	"github.com/worldsmith-go/worldsmith/internal/parallel"
	"github.com/worldsmith-go/worldsmith/mesh"
)

// An operation says which part of each operand's surface is kept.
type operation struct {
	keepInside [2]bool
	growth     float64 // 1 if the second operand is nudged outward, −1 if inward
}

func union() operation        { return operation{[2]bool{false, false}, 1} }
func intersection() operation { return operation{[2]bool{true, true}, -1} }
func difference() operation   { return operation{[2]bool{false, true}, 1} }

// Lengths as shares of ε.
const (
	nudgeShare = 0.5      // how far the second operand's faces move
	noiseShare = 1. / 256 // how far rounding may move a crossing
	slackShare = 4        // how far a nudged operand overlaps itself where it touched itself
)

// A kernel holds the working state of one boolean.
type kernel struct {
	sides   [2]operand
	epsilon float64
	nudger  nudger

	crossings []crossing
	slots     []int32 // a hash table of the crossings
	seams     []seam

	// The result's vertices are the first operand's, the second's, and then the crossings.
	firstCrossing int32
	result        tidier
	renumbered    []int32
}

// An operand is a solid and what is found out about it during a boolean.
type operand struct {
	solid
	keepInside, reversed       bool
	firstVertex, firstTriangle int32

	nudged  []vec
	tree    tree    // of the triangles near the other operand; later, of the other's, for rays
	rays    int     // how many have been cast
	crossed []int32 // for each halfedge, a list of its crossings
	winding []int32
	pieces  pieces
}

// kernels lends out working memory, without which a small boolean would spend most of
// its time allocating. Nothing that a kernel holds from earlier use is ever read.
var kernels = sync.Pool{New: func() any { return new(kernel) }}

func newKernel() *kernel {
	k, _ := kernels.Get().(*kernel)
	return k
}

func (k *kernel) release() {
	const maxKept = 1 << 19 // halfedges; larger work hardly notices its allocations
	k.sides[0].mesh, k.sides[1].mesh, k.result.looks = nil, nil, nil
	if cap(k.sides[0].from)+cap(k.sides[1].from)+cap(k.result.from) <= 4*maxKept {
		kernels.Put(k)
	}
}

// run returns the result of op on the two solids that are loaded.
func (k *kernel) run(op operation, cfg config) *mesh.Mesh {
	a, b := &k.sides[0], &k.sides[1]
	workers := cfg.workersFor(int(a.triangles() + b.triangles()))
	k.prepare(op, cfg)

	parallel.For(workers, 2, k.plantTree)
	a.tree.overlapping(&b.tree, k.meet)
	parallel.For(workers, 2, func(side int) {
		k.wind(side)
		k.cutFaces(side)
	})

	looks := newLooks(a, b)
	k.assemble()
	k.result.tidy(k.epsilon, looks)
	return k.export(looks)
}

func (k *kernel) prepare(op operation, cfg config) {
	a, b := &k.sides[0], &k.sides[1]
	bounds := a.bounds
	bounds.cover(&b.bounds)
	k.epsilon = cfg.epsilon(bounds)
	k.nudger.reset(&b.surface, op.growth*nudgeShare*k.epsilon)
	a.nudged, b.nudged = a.points, k.nudger.points
	a.keepInside, b.keepInside = op.keepInside[0], op.keepInside[1]
	b.reversed = a.keepInside != b.keepInside
	b.firstVertex, b.firstTriangle = int32(len(a.points)), a.triangles()
	k.firstCrossing = int32(len(a.points) + len(b.points))
	k.crossings, k.seams, k.slots = k.crossings[:0], k.seams[:0], filled(k.slots, 128, none)
}

// plantTree indexes the triangles of a side that could meet the other, nudged or not.
func (k *kernel) plantTree(side int) {
	s, pad := &k.sides[side], maxNudge*nudgeShare*k.epsilon
	s.crossed = filled(s.crossed, len(s.from), none)
	s.tree.plant(&s.surface, pad, k.sides[1-side].bounds.padded(pad))
}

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
