package main

import (
	"slices"

	"github.com/worldsmith-go/worldsmith/building"
	"github.com/worldsmith-go/worldsmith/building/footprint"
	"github.com/worldsmith-go/worldsmith/examples/internal/cli"
)

// leastInterior is the area, in m², from which a footprint is expected to have rooms.
const leastInterior = 12

// A tally counts how often the plans and models are what the map asks for.
type tally struct {
	models, blocks   int // parts that were modelled, and that fell back to a plain block
	roofs            int // of the models, those whose roof has the shape that was asked for
	large, interiors int // footprints of leastInterior or more, and those of them that have rooms
	rooms            int
}

func (t *tally) add(u tally) {
	t.models, t.blocks, t.roofs = t.models+u.models, t.blocks+u.blocks, t.roofs+u.roofs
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

func (t *tally) print(job *cli.Job, interiors bool) {
	job.Printf("%d buildings and parts modelled, %d as plain blocks, %d with another roof than asked for\n", t.models, t.blocks, t.models-t.roofs)
	if interiors {
		job.Printf("%d of %d buildings on %d m² of ground or more have an interior, with %d rooms in all\n", t.interiors, t.large, leastInterior, t.rooms)
	}
}
