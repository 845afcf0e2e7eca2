package footprint_test

import (
	"encoding/json"
	"errors"
	"image/color"
	"math"
	"strings"
	"testing"

	"github.com/worldsmith-go/worldsmith/building"
	"github.com/worldsmith-go/worldsmith/building/footprint"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func plans(t *testing.T, f footprint.Footprint) []*building.Building {
	t.Helper()
	list, err := f.Generate(testkit.Rand(1))
	for i := 0; err == nil && i < len(list); i++ {
		err = list[i].Validate()
	}
	if err != nil {
		t.Fatal(err)
	}
	return list
}

func TestThePlanHasTheMappedHeight(t *testing.T) {
	for tags, want := range map[string]struct {
		floors      int
		bottom, top float64
	}{
		"height=22|building:levels=6|roof:shape=hipped|roof:height=4": {6, 0, 22},
		"height=10|building:levels=63":                                {3, 0, 10},
		"height=40 ft|building:levels=3;4":                            {4, 0, 12.192},
		"height=12|min_height=10|roof:shape=gabled|roof:height=5":     {1, 10, 12},
		"height=15|building:levels=5|building:min_level=2":            {3, 6, 15},
		"height=1.2":                 {1, 0, 1.2},
		"height=1100|min_height=990": {3, 990, 1000},
	} {
		b := plans(t, draw().box(1, "building=yes|"+tags, 0, 0, 14, 10).read(t).Buildings[0])[0]
		if top := b.Eaves() + b.Roof.Height; len(b.Floors) != want.floors || !near(top, want.top) || !near(max(b.Base, 0), want.bottom) || b.Eaves() <= b.Base {
			t.Errorf("%s: got %d floors from %.2f to %.2f m, want %+v", tags, len(b.Floors), b.Base, top, want)
		}
	}
}

func TestATerraceFacesItsStreetAndKeepsItsNeighboursBlind(t *testing.T) {
	d := draw().way(9, "highway=residential", -20, 18, 40, 18)
	d.node(19, 0, "entrance=main")
	d.box(1, "building=house|roof:colour=red", 0, 0, 7, 11).box(2, "building=house", 7, 0, 14, 11).way(3, "building=house", 14, 0, 19, 0, 21, 0, 21, 11, 14, 11, 14, 0)
	for i, f := range d.read(t).Buildings {
		b := plans(t, f)[0]
		door := b.Floors[0].Openings[b.Entrances[0].Opening]
		if i < 2 && door.Normal.Y < 0.99 || i == 2 && door.At.Distance(polygon.Point{X: 19}) > 0.5 {
			t.Errorf("%s: the door is at %v, facing %v", f.ID, door.At, door.Normal)
		}
		for _, floor := range b.Floors {
			for _, o := range floor.Openings {
				if o.Rooms[1] == building.NoRoom && min(math.Abs(o.At.X-7), math.Abs(o.At.X-14)) < 0.3 {
					t.Errorf("%s has a %v in a party wall", f.ID, o.Kind)
				}
			}
		}
		if roof, _ := b.Surface(b.Outside.Roof); i == 0 && roof.Colour != (color.RGBA{0xa8, 0x50, 0x3c, 255}) {
			t.Errorf("a red roof is %v", roof.Colour)
		}
	}
}

func TestEachPartGetsAPlan(t *testing.T) {
	f := draw().box(1, "building=church", 0, 0, 30, 12).box(2, "building:part=yes|height=30", 0, 0, 8, 12).box(3, "building:part=yes|height=12", 8, 0, 30, 12).read(t).Buildings[0]
	list := plans(t, f)
	if len(list) != 2 || list[0].Outside.Facade != list[1].Outside.Facade || len(list[1].Pieces) != 1 || list[1].Pieces[0].Name != "pew" {
		t.Fatalf("got %d plans; the last has the pieces %v", len(list), list[len(list)-1].Pieces)
	}
	f.Parts[0].Outline.Outer = nil
	list, err := f.Generate(testkit.Rand(1))
	if !errors.Is(err, footprint.ErrInvalid) || !strings.Contains(err.Error(), "way/2") || list[0] != nil || list[1] == nil {
		t.Errorf("with one part spoilt, got %v and %v", list, err)
	}
}

func TestTooSmallAFootprintGetsTheNearestThing(t *testing.T) {
	b := plans(t, draw().box(1, "building=apartments|building:levels=5", 0, 0, 3, 4).read(t).Buildings[0])[0]
	if len(b.Floors) != 5 || len(b.Floors[0].Rooms) == 0 || len(b.Warnings) == 0 {
		t.Errorf("got %d floors, %d rooms on the first, and the warnings %v", len(b.Floors), len(b.Floors[0].Rooms), b.Warnings)
	}
}

func TestRaisedPartsStandOnTheOutlineButAnArchStaysOpen(t *testing.T) {
	list := plans(t, draw().box(1, "building=yes|building:levels=2", 0, 0, 20, 12).
		box(2, "building:part=yes|building:levels=5|building:min_level=2", 0, 0, 16, 12).read(t).Buildings[0])
	if len(list) != 2 || !near(list[1].Eaves(), list[0].Base) || len(list[1].Floors) != 2 || len(list[1].Floors[1].Rooms) == 0 {
		t.Errorf("got %d plans; the last reaches %v m, and the first starts at %v m", len(list), list[len(list)-1].Eaves(), list[0].Base)
	}
	arch := draw().box(1, "building=yes|height=12", 0, 0, 20, 6).box(2, "building:part=yes|height=12", 0, 0, 4, 6).
		box(3, "building:part=yes|height=12", 16, 0, 20, 6).box(4, "building:part=yes|height=12|min_height=8", 4, 0, 16, 6).read(t).Buildings[0]
	if got := summary(arch.Parts); got != "way/2:24 way/3:24 way/4:72" {
		t.Errorf("an arch has the parts %s", got)
	}
}

func TestAStoredFootprintPlansAsTheOriginalDoes(t *testing.T) {
	church := draw().box(1, "building=church", 0, 0, 24, 12).read(t).Buildings[0]
	var loaded footprint.Footprint
	stored, err := json.Marshal(church)
	if err := errors.Join(err, json.Unmarshal(stored, &loaded)); err != nil {
		t.Fatal(err)
	}
	if !church.Worship || testkit.Hash(plans(t, loaded)) != testkit.Hash(plans(t, church)) {
		t.Errorf("%+v came back as %+v, with another plan", church, loaded)
	}
}
