package building_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/worldsmith-go/worldsmith/building"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func TestValidateFindsEachKindOfFault(t *testing.T) {
	type plan = *building.Building
	first := func(b plan, floor int, kind building.OpeningKind) *building.Opening {
		for i, o := range b.Floors[floor].Openings {
			if o.Kind == kind && (floor > 0 || i > 0) {
				return &b.Floors[floor].Openings[i]
			}
		}
		t.Fatalf("floor %d has no %v", floor, kind)
		return nil
	}
	furnished := func(b plan, floor int) *building.Room {
		for i, r := range b.Floors[floor].Rooms {
			if r.Kind == building.Bedroom {
				return &b.Floors[floor].Rooms[i]
			}
		}
		return nil
	}
	// Floor 3 repeats floor 2, and must be checked all the same.
	for want, spoil := range map[string]func(b plan){
		"cannot be reached":        func(b plan) { first(b, 3, building.Door).Kind = building.Hatch },
		"only through a bathroom":  func(b plan) { b.Floors[1].Rooms[0].Kind = building.Bathroom },
		"cannot be walked through": func(b plan) { first(b, 0, building.Door).Width = 0.8 },
		"does not open into room":  func(b plan) { first(b, 3, building.Door).At.X += 30 },
		"go through the outer wall": func(b plan) {
			o := first(b, 0, building.Window)
			o.At, o.Depth = o.At.Sub(o.Normal.Scale(0.05)), o.Depth-0.1
		},
		"meet":                       func(b plan) { b.Floors[3].Openings = append(b.Floors[3].Openings, *first(b, 3, building.Window)) },
		"party wall":                 func(b plan) { b.PartyWalls = []building.PartyWall{{To: polygon.Point{X: 11}, Top: 4}} },
		"no wall between them":       func(b plan) { b.Floors[3].Rooms = append(b.Floors[3].Rooms, b.Floors[3].Rooms[1]) },
		"not inside the outer walls": func(b plan) { b.Floors[3].Outline = box(10, 9) },
		"overhangs":                  func(b plan) { b.Floors[3].Outline = box(12, 9) },
		"beside the way": func(b plan) {
			r := furnished(b, 3)
			b.Pieces = append(b.Pieces, building.Piece{Width: 0.1, Height: 1, Depth: 0.1})
			r.Furniture = []building.Furniture{{Piece: len(b.Pieces) - 1, At: r.Spot.Add(polygon.Point{X: 0.2}), Facing: polygon.Point{X: 1}}}
		},
		"another piece":        func(b plan) { r := furnished(b, 3); r.Furniture = append(r.Furniture, r.Furniture[0]) },
		"not among the pieces": func(b plan) { furnished(b, 1).Furniture[0].Piece = 99 },
		"no way leads to it":   func(b plan) { furnished(b, 3).Ways = nil },
		"riser":                func(b plan) { b.Floors[2].Stairs[0].Treads[3].Top += 0.1 },
		"not under the well":   func(b plan) { s := &b.Floors[0].Stairs[0]; s.Well = s.Treads[0].Shape },
		"from a stair":         func(b plan) { b.Floors[2].Stairs = nil },
		"not on the slab":      func(b plan) { b.Floors[3].Level += 0.1 },
		"too steep": func(b plan) {
			e := &b.Entrances[0]
			e.Steps = append(e.Steps, building.Tread{Shape: e.Steps[0].Shape, Top: -0.1})
		},
		"no way in":          func(b plan) { b.Entrances = nil },
		"is not in the plan": func(b plan) { b.Surfaces = b.Surfaces[1:] },
	} {
		b := generate(t, 1, box(11, 9), building.WithFloors(4))
		spoil(b)
		if err := b.Validate(); !errors.Is(err, building.ErrInvalid) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want an error with %q", err, want)
		}
	}
}
