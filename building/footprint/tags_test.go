package footprint_test

import (
	"image/color"
	"testing"

	"github.com/worldsmith-go/worldsmith/building"
	"github.com/worldsmith-go/worldsmith/building/footprint"
)

// tagged returns a building of 20 by 10 m with the given tags, and its number of warnings.
func tagged(t *testing.T, tags string) (footprint.Footprint, int) {
	t.Helper()
	place := draw().box(1, "building=yes|"+tags, 0, 0, 20, 10).read(t)
	return place.Buildings[0], len(place.Warnings)
}

func TestHeightsAsPeopleWriteThem(t *testing.T) {
	for text, want := range map[string]float64{
		"22": 22, "22m": 22, "22 m": 22, "22 M": 22, "2.2E+01": 22, "22,5": 22.5, "574'": 174.955, `7'4"`: 2.235, "40 ft": 12.192, "12;15": 15, "~9": 9,
		"tall": 0, "-4": 0, "NaN": 0, "1e9": 0, "99999": 0, "3 floors": 0,
	} {
		if f, warnings := tagged(t, "height="+text); !near(f.Height, want) || (warnings > 0) != (want == 0) {
			t.Errorf("%q: got %v m and %d warnings, want %v m", text, f.Height, warnings, want)
		}
	}
}

func TestLevelsAndHeightsAgree(t *testing.T) {
	for tags, want := range map[string]struct {
		levels, minLevel int
		minHeight, roof  float64
	}{
		"building:levels=3;4|roof:shape=flat":                       {levels: 4},
		"building:levels=2.5|roof:shape=flat":                       {levels: 3},
		"building:levels=63|height=10":                              {levels: 3},
		"building:levels=5|building:min_level=2|height=20":          {levels: 5, minLevel: 2, minHeight: 8},
		"height=10|roof:shape=gabled|roof:height=4":                 {levels: 2, roof: 4},
		"height=12|min_height=9|roof:shape=dome|roof:height=8":      {levels: 4, minLevel: 3, minHeight: 9, roof: 3},
		"building:levels=1|roof:shape=gabled|roof:angle=45":         {levels: 1, roof: 5},
		"building:levels=1|building:min_level=4|roof:shape=hipped ": {levels: 5, minLevel: 4, minHeight: 12},
	} {
		f, _ := tagged(t, tags)
		if f.Levels != want.levels || f.MinLevel != want.minLevel || !near(f.MinHeight, want.minHeight) || !near(f.Roof.Height, want.roof) {
			t.Errorf("%s: got levels %d from %d, underside %v, roof %v; want %+v", tags, f.Levels, f.MinLevel, f.MinHeight, f.Roof.Height, want)
		}
	}
}

func TestRoofsAndColours(t *testing.T) {
	f, warnings := tagged(t, "roof:shape=Half-Hipped|roof:orientation=across|roof:direction=W|roof:colour=#c30|building:colour=Light Grey")
	if r := f.Roof; r.Shape != building.HalfHippedRoof || !r.Across || !near(r.Direction.X, -1) || warnings > 0 {
		t.Errorf("got %+v and %d warnings", r, warnings)
	}
	if f.RoofColour != (color.RGBA{0xcc, 0x33, 0, 255}) || f.WallColour != (color.RGBA{211, 211, 211, 255}) {
		t.Errorf("got colours %v and %v", f.RoofColour, f.WallColour)
	}
	if f, warnings = tagged(t, "roof:shape=onion|roof:direction=180"); f.Roof.Shape != building.DomeRoof || !near(f.Roof.Direction.Y, 1) || warnings != 1 {
		t.Errorf("an onion facing south: got %+v and %d warnings", f.Roof, warnings)
	}
}

func TestUntaggedBuildingsTakeAfterTheirNeighbours(t *testing.T) {
	d := draw().box(1, "building=yes", 0, 0, 20, 15).box(2, "building=yes", 0, 20, 4, 24).box(3, "building=house", 0, 30, 10, 40)
	for i := range 3 {
		d.box(10+i, "building=yes|building:levels=6", 25, float64(20*i), 45, float64(20*i+15))
	}
	b := d.read(t).Buildings
	if b[0].Levels != 6 || b[0].Use != building.Flats || b[1].Levels != 1 || b[1].Use != building.OpenHall || b[2].Levels != 2 {
		t.Errorf("got %v of %d levels, %v of %d and %v of %d", b[0].Use, b[0].Levels, b[1].Use, b[1].Levels, b[2].Use, b[2].Levels)
	}
}
