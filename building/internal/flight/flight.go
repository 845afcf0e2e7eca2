// Package flight builds steps, the ramps that stand for them in a collision model, and railings.
package flight

import (
	"github.com/worldsmith-go/worldsmith/building/internal/solid"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// A Tread is a step or a landing. Shape is convex, with positive area, and a walker going up crosses its first edge.
type Tread struct {
	Shape polygon.Ring
	Top   float64
}

// Sizes in metres.
const (
	board        = 0.035 // the thickness of a tread's finish
	nosing       = 0.02
	waist        = 0.09 // by which each step reaches below the one before
	rampDepth    = 0.09
	rampDrop     = 0.002 // below its landing, so that the two share no edge
	going        = 0.26  // of the ramp that leads up to the first nosing
	leastLanding = 0.6
)

// steepest is the greatest slope of a ramp round a newel. Engines stop a walker at 45°, which would
// leave only the rim of a spiral stair, so near the newel a low step makes up the rest.
const steepest = 0.75

// Steps adds a stair that rises from height 0: a board with a nosing on a block for each tread.
func Steps(b *solid.Builder, treads []Tread, finish, body *mesh.Material) {
	below := 0.0
	for _, t := range treads {
		b.Prism(t.Shape, max(below-waist, 0), t.Top-board, body, body)
		lip := append(polygon.Ring(nil), t.Shape...)
		if n := len(lip); t.isStep() { // along its sides, so that it stays within their lines
			lip[0] = lip[0].Add(lip[0].Sub(lip[n-1]).Unit().Scale(nosing))
			lip[1] = lip[1].Add(lip[1].Sub(lip[2]).Unit().Scale(nosing))
		}
		b.Prism(lip, t.Top-board-board/8, t.Top, finish, finish)
		below = t.Top
	}
}

func (t Tread) isStep() bool {
	return len(t.Shape) == 4 && t.Shape.Area() < leastLanding*t.Shape[0].Distance(t.Shape[1])
}

// Ramps adds slopes through the nosings of the treads, which lead from one height to another. Landings stay level.
func Ramps(b *solid.Builder, treads []Tread, from, to float64) {
	rib := func(p, q polygon.Point, height float64) solid.Rib {
		return solid.Rib{From: p, To: q, Low: height - rampDepth, High: height - rampDrop}
	}
	var ribs []solid.Rib // of the straight run so far
	endRun := func() {
		if len(ribs) > 1 {
			b.Loft(ribs, nil)
		}
		ribs = nil
	}
	for i, t := range treads {
		s, next := t.Shape, to
		if i+1 < len(treads) {
			next = treads[i+1].Top
		}
		if !t.isStep() {
			endRun()
			b.Prism(s, t.Top-waist-rampDepth, t.Top, nil, nil)
			from = t.Top
			continue
		}
		if i == 0 || !treads[i-1].isStep() {
			lead := s[0].Sub(s[1]).Unit().Perp().Scale(going)
			ribs = append(ribs, rib(s[0].Add(lead), s[1].Add(lead), from))
		}
		if len(ribs) < 2 {
			ribs = append(ribs, rib(s[0], s[1], t.Top))
		}
		if s[0].Sub(s[1]).Unit().Dot(s[3].Sub(s[2]).Unit()) > 0.999 {
			ribs = append(ribs, rib(s[3], s[2], next))
			continue
		}
		endRun()
		b.Winder(rib(s[0], s[1], t.Top+rampDrop/2), rib(s[3], s[2], next-rampDrop/2), steepest, nil)
	}
	endRun()
}

// Wedge adds, for a distant view, one slope from a base up in place of a straight flight of
// rectangular steps that ends in a landing. It reports false, and adds nothing, for any other treads.
func Wedge(b *solid.Builder, treads []Tread, base float64, material *mesh.Material) bool {
	if len(treads) < 2 || len(treads[0].Shape) != 4 || len(treads[len(treads)-1].Shape) != 4 {
		return false
	}
	first, landing := treads[0], treads[len(treads)-1]
	b.Loft([]solid.Rib{
		{From: first.Shape[0], To: first.Shape[1], Low: base, High: first.Top},
		{From: landing.Shape[0], To: landing.Shape[1], Low: base, High: landing.Top},
		{From: landing.Shape[3], To: landing.Shape[2], Low: base, High: landing.Top},
	}, material)
	return true
}

// Newel adds the pole that the treads of a spiral stair wind round.
func Newel(b *solid.Builder, treads []Tread, high float64, material *mesh.Material) {
	const radius, sides = 0.09, 10
	first, second := treads[0].Shape, treads[len(treads)/3].Shape
	along, other := first[1].Sub(first[0]), second[1].Sub(second[0])
	if along.Cross(other) == 0 {
		return
	}
	centre := first[0].Add(along.Scale(second[0].Sub(first[0]).Cross(other) / along.Cross(other)))
	if ring, err := polygon.Circle(centre, radius, sides); err == nil {
		b.Prism(ring, -board, high, material, material)
	}
}
