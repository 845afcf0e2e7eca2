package decor

import (
	"slices"

	"github.com/worldsmith-go/worldsmith/building/internal/solid"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// The size of a skirting board, in metres.
const skirtingThickness, skirtingHeight = 0.014, 0.11

// Skirting adds a board along the foot of a ring of walls, from doorway to doorway.
func Skirting(b *solid.Builder, ring []Wall, paint *mesh.Material) {
	for _, run := range runs(ring) {
		b.Ribbon(run, -sunk, skirtingThickness, solid.Level(-sunk, skirtingHeight), paint)
	}
}

// runs returns the stretches of a ring between the openings that reach its skirting.
func runs(ring []Wall) (runs []polygon.Path) {
	const (
		gap      = 0.002                 // metres short of an opening
		shortest = 3 * skirtingThickness // a shorter board would fold over at its mitres
	)
	var run polygon.Path
	extend := func(p polygon.Point) {
		if len(run) == 0 || p.Distance(run[len(run)-1]) > shortest {
			run = append(run, p)
		}
	}
	for _, w := range ring {
		extend(w.start)
		for _, s := range w.spans {
			if s.opening && s.low < skirtingHeight {
				extend(w.at(max(s.from-gap, 0)))
				runs, run = append(runs, run), polygon.Path{w.at(min(s.to+gap, w.length))}
			}
		}
		extend(w.at(w.length))
	}
	if len(runs) > 0 { // the last goes on into the first
		for _, p := range runs[0] {
			extend(p)
		}
		runs[0] = run
	} else if len(run) > 3 {
		runs = append(runs, solid.Loop(polygon.Ring(run[:len(run)-1])))
	}
	return slices.DeleteFunc(runs, func(run polygon.Path) bool { return len(run) < 2 })
}
