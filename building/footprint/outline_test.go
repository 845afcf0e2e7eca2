package footprint_test

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"github.com/worldsmith-go/worldsmith/polygon"
)

func TestMultipolygons(t *testing.T) {
	courtyard := func(outerTags string) *drawing {
		return draw().box(1, outerTags, 0, 0, 20, 20).box(2, "", 5, 5, 15, 15)
	}
	split := func() *drawing {
		return draw().way(1, "", 0, 0, 20, 0).way(3, "", 0, 0, 0, 20, 20, 20).way(4, "", 20, 0, 20, 20).box(2, "", 5, 5, 15, 15)
	}
	const tags = "type=multipolygon|building=yes"
	for name, c := range map[string]struct {
		file *drawing
		want string
	}{
		"tags on the relation":   {courtyard("").relation(7, tags, []int{1}, []int{2}), "relation/7:300"},
		"tags on the outer way":  {courtyard("building=yes").relation(7, "type=multipolygon", []int{1}, []int{2}), "relation/7:300"},
		"tags on both":           {courtyard("building=yes").relation(7, tags, []int{1}, []int{2}), "relation/7:300"},
		"split, reversed ways":   {split().relation(7, tags, []int{4, 3, 1}, []int{2}), "relation/7:300"},
		"two outlines":           {courtyard("").box(3, "", 30, 0, 35, 5).relation(7, tags, []int{1, 3}, []int{2}), "relation/7:300 relation/7:25"},
		"a missing hole":         {courtyard("").relation(7, tags, []int{1}, []int{9}), "relation/7:400"},
		"a hole without a ring":  {split().relation(7, tags, []int{4, 3, 9}, []int{2}), ""},
		"a hole against an edge": {courtyard("").box(3, "", 0, 5, 4, 10).relation(7, tags, []int{1}, []int{3}), "relation/7:380"},
	} {
		if got := summary(c.file.read(t).Buildings); got != c.want {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}

func TestABrokenWayIsNamedAndTheRestIsRead(t *testing.T) {
	nullIsland := draw().frame.Project(0, 0)
	for name, c := range map[string]struct {
		xy   []float64
		want string
	}{
		"a missing node":    {[]float64{0, 0, 10, 0, 10, 10, math.NaN(), 0, 0, 10, 0, 0}, "way/-5:100 "},
		"a node at 0°, 0°":  {[]float64{0, 0, 10, 0, nullIsland.X, nullIsland.Y, 10, 10, 0, 10, 0, 0}, "way/-5:100 "},
		"a stray node":      {[]float64{9e4, 0, 0, 0, 10, 0, 10, 10, 0, 10, 9e4, 0}, "way/-5:100 "},
		"a spike":           {[]float64{0, 0, 10, 0, 10, 5, 40, 5, 10, 5.01, 10, 10, 0, 10, 0, 0}, "way/-5:100 "},
		"a bow tie":         {[]float64{0, 0, 10, 10, 10, 0, 0, 10, 0, 0}, "way/-5:25 way/-5:25 "},
		"a millimetre edge": {[]float64{0, 0, 10, 0, 10, 0.001, 10, 10, 0, 10, 0, 0}, "way/-5:100 "},
		"an open outline":   {[]float64{0, 0, 10, 0, 10, 10, 0, 10}, "way/-5:100 "},
		"no area":           {[]float64{0, 0, 10, 0, 0, 0}, ""},
		"no nodes":          {nil, ""},
	} {
		place := draw().way(-5, "building=yes", c.xy...).box(6, "building=yes", 50, 50, 58, 58).read(t)
		if got := summary(place.Buildings); got != c.want+"way/6:64" {
			t.Errorf("%s: got %q", name, got)
		}
		if w := place.Warnings; len(w) != 1 || w[0].ID != "way/-5" || w[0].Lost != (c.want == "") {
			t.Errorf("%s: warnings %v", name, w)
		}
	}
}

func TestABuildingMayStandAtTheOriginOrOnTheAntimeridian(t *testing.T) {
	for _, frame := range []polygon.Frame{{}, {Lon: 180, Lat: -16.8}} {
		d := draw()
		d.frame = frame
		if place := read(t, d.way(1, "building=yes", 0, 0, 10, 0, 10, 10, -10, 10, 0, 0).String()); summary(place.Buildings) != "way/1:150" {
			t.Errorf("%v: got %q, %v", frame, summary(place.Buildings), place.Warnings)
		}
	}
}

func TestDeletedObjectsAreNotBuilt(t *testing.T) {
	file := draw().box(1, "building=yes", 0, 0, 5, 5).box(2, "building=yes", 9, 0, 14, 5).box(3, "building=yes", 20, 0, 25, 5).String()
	file = strings.NewReplacer("<way id='1'", "<way action='delete' id='1'", "<way id='3'", "<way visible='false' id='3'").Replace(file)
	if got := summary(read(t, file).Buildings); got != "way/2:25" {
		t.Errorf("got %q", got)
	}
}

func TestPartsStandInPlaceOfTheOutline(t *testing.T) {
	whole := func() *drawing { return draw().box(1, "building=yes|building:levels=2", 0, 0, 30, 20) }
	const tower = "building:part=yes|building:levels=9"
	for name, c := range map[string]struct {
		file *drawing
		want string
	}{
		"side by side":      {whole().box(2, "building:part=yes", 0, 0, 20, 20).box(3, tower, 20, 0, 30, 20), "way/3:200 way/2:400"},
		"a tower within":    {whole().box(2, "building:part=yes", 0, 0, 30, 20).box(3, tower, 5, 5, 15, 15), "way/3:100 way/2:500"},
		"a tower on top":    {whole().box(2, "building:part=yes", 0, 0, 30, 20).box(3, tower+"|building:min_level=2", 5, 5, 15, 15), "way/3:100 way/2:600"},
		"only a tower part": {whole().box(3, tower, 0, 0, 10, 10), "way/3:100 way/1:500"},
	} {
		if place := c.file.read(t); len(place.Buildings) != 1 || summary(place.Buildings[0].Parts) != c.want {
			t.Errorf("%s: got %q with parts %q", name, summary(place.Buildings), summary(place.Buildings[0].Parts))
		}
	}
}

func TestSurroundings(t *testing.T) {
	d := draw()
	d.node(10, 12, "entrance=yes")
	d.node(4, 12, "entrance=main")
	d.way(1, "building=house", 0, 0, 14, 0, 14, 12, 10, 12, 4, 12, 0, 12, 0, 0).box(2, "building=garage|height=3", 14, 2, 18, 8)
	d.way(3, "highway=footway", -20, 15, 40, 15).way(4, "highway=residential|lanes=2", -20, -8, 40, -8)
	place := d.read(t)
	house := place.Buildings[0]
	if w := house.PartyWalls; len(w) != 1 || !near(w[0].Path.Length(), 6) || !near(w[0].Path[0].X, 14) || w[0].Height != 3 {
		t.Errorf("party walls %v, want 6 m along x = 14, 3 m high", w)
	}
	if e := house.Entrances; len(e) != 2 || !near(e[0].X, 4) || !near(e[1].X, 10) {
		t.Errorf("entrances %v, want the main one at x = 4 first", e)
	}
	if house.Street == nil || !near(house.Street.Y, -8) || place.Roads[1].Width != 6.5 {
		t.Errorf("street at %v, want it on the 6.5 m road at y = −8: %v", house.Street, place.Roads)
	}
}

func TestTheSeaLiesRightOfTheCoast(t *testing.T) {
	d := draw().way(1, "natural=coastline", 50, 60, 95, 60).way(2, "natural=coastline", -30, 60, 50, 60) // eastward: sea to the south
	d.way(3, "natural=coastline", 10, 70, 10, 80, 20, 80, 20, 70, 10, 70)                                // an island
	sea, err := d.read(t).Sea(polygon.Rect{Max: polygon.Point{X: 100, Y: 100}})
	if got := fmt.Sprintf("%.0f", sea.Area()/10); err != nil || got != "390" || !sea.Contains(polygon.Point{X: 50, Y: 90}) {
		t.Errorf("got %v m², %v; want 3900 m² in the south", sea.Area(), err)
	}
}
