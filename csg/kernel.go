package csg

import (
	"sync"

	"github.com/worldsmith-go/worldsmith/internal/fault"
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
	const maxKept = 1 << 21 // halfedges and seams; larger work hardly notices its allocations
	k.sides[0].mesh, k.sides[1].mesh, k.result.looks = nil, nil, nil
	if cap(k.sides[0].from)+cap(k.sides[1].from)+cap(k.result.from)+cap(k.seams) <= maxKept {
		kernels.Put(k)
	}
}

// run returns the result of op on the two solids that are loaded.
func (k *kernel) run(op operation, cfg config) (*mesh.Mesh, error) {
	a, b := &k.sides[0], &k.sides[1]
	workers := cfg.workersFor(int(a.triangles() + b.triangles()))
	k.prepare(op, cfg)

	parallel.For(workers, 2, k.plantTree)
	if !a.tree.overlapping(&b.tree, func(i, j int32) bool {
		k.meet(i, j)
		return len(k.seams) <= cfg.maxSeams
	}) {
		return nil, fault.Limitf("csg: more than %d pairs of the operands' triangles cross", cfg.maxSeams)
	}
	parallel.For(workers, 2, func(side int) {
		k.wind(side)
		k.cutFaces(side)
	})

	looks := newLooks(a, b)
	k.assemble()
	k.result.tidy(k.epsilon, looks)
	return k.export(looks), nil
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
