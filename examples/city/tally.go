package main

import (
	"slices"

	"github.com/worldsmith-go/worldsmith/building"
	"github.com/worldsmith-go/worldsmith/building/footprint"
	"github.com/worldsmith-go/worldsmith/examples/internal/cli"
	"github.com/worldsmith-go/worldsmith/mesh"
)

// leastInterior is the area, in m², from which a footprint is expected to have rooms.
const leastInterior = 12

// A tally counts how often the plans and models are what the map asks for.
type tally struct {
	models, blocks   int // parts that were modelled, and that fell back to a plain block
	roofs            int // of the models, those with a closed roof
	tagged, honoured int // those whose roof's shape is mapped, and those of them that have it
	large, interiors int // footprints of leastInterior or more, and those of them that have rooms
	rooms            int
}

func (t *tally) add(u tally) {
	t.models, t.blocks, t.roofs = t.models+u.models, t.blocks+u.blocks, t.roofs+u.roofs
	t.tagged, t.honoured = t.tagged+u.tagged, t.honoured+u.honoured
	t.large, t.interiors, t.rooms = t.large+u.large, t.interiors+u.interiors, t.rooms+u.rooms
}

// count takes note of the rooms of one footprint.
func (t *tally) count(f *footprint.Footprint, plans []*building.Building) {
	for _, plan := range plans {
		for i := 0; plan != nil && i < len(plan.Floors); i++ {
			t.rooms += len(plan.Floors[i].Rooms)
		}
	}
	grounded := slices.ContainsFunc(f.Solids(), func(part footprint.Footprint) bool { return part.MinHeight == 0 })
	if grounded && f.Outline.Area() >= leastInterior {
		t.large, t.interiors = 1, min(t.rooms, 1)
	}
}

// countRoof takes note of the roof that a part was given.
func (t *tally) countRoof(part *footprint.Footprint, roof *mesh.Node) {
	if roof.Mesh != nil && roof.Mesh.CheckClosed() == nil {
		t.roofs++
	}
	if part.Tags["roof:shape"] != "" {
		t.tagged++
		if roof.Extras["shape"] == part.Roof.Shape.String() {
			t.honoured++
		}
	}
}

func (t *tally) print(job *cli.Job, interiors bool) {
	job.Printf("%d buildings and parts modelled, %d as plain blocks, %d with a closed roof\n", t.models, t.blocks, t.roofs)
	job.Printf("%d of %d mapped roof shapes built\n", t.honoured, t.tagged)
	if interiors {
		job.Printf("%d of %d buildings on %d m² of ground or more have an interior, with %d rooms in all\n", t.interiors, t.large, leastInterior, t.rooms)
	}
}
