//go:build !cgo

// With cgo, the PBF reader needs zlib's headers.

package footprint_test

import (
	"context"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/paulmach/osm/osmpbf"

	"github.com/worldsmith-go/worldsmith/building"
	"github.com/worldsmith-go/worldsmith/building/footprint"
	"github.com/worldsmith-go/worldsmith/internal/parallel"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func town(tb testing.TB, name string) *footprint.Place {
	tb.Helper()
	file, err := os.Open(testkit.Data(tb, "osm/"+name))
	if err != nil {
		tb.Fatal(err)
	}
	defer file.Close()
	var place *footprint.Place
	if strings.HasSuffix(name, ".pbf") {
		scanner := osmpbf.New(context.Background(), file, 1)
		defer scanner.Close()
		place, err = footprint.Scan(tb.Context(), scanner)
	} else {
		place, err = footprint.Read(tb.Context(), file)
	}
	if err != nil {
		tb.Fatal(err)
	}
	return place
}

// A share counts cases, and those that are as they should be.
type share struct{ good, all int }

func (s *share) count(good bool) {
	if s.all++; good {
		s.good++
	}
}

// A census measures plans by their rooms alone.
type census struct{ interiors, grounded, homes, rooms, daylight share }

func (c *census) add(b *building.Building) {
	type home struct{ floor, unit int }
	kinds, areas := map[home][]building.RoomKind{}, map[home]float64{}
	for floor, f := range b.Floors {
		lit := map[int]bool{}
		for _, o := range f.Openings {
			lit[o.Rooms[0]] = lit[o.Rooms[0]] || o.Kind == building.Window
		}
		for i, r := range f.Rooms {
			if h := (home{floor * min(r.Unit, 1), r.Unit}); b.Use == building.House || r.Unit > 0 {
				kinds[h], areas[h] = append(kinds[h], r.Kind), areas[h]+r.Shape.Area()
			}
			least := 1.8
			switch r.Kind {
			case building.Hall, building.Corridor:
				continue
			case building.Toilet, building.Cupboard:
				least = 1.2
			case building.LivingRoom, building.Bedroom:
				c.daylight.count(lit[i])
			}
			size := polygon.SmallestRectangle(r.Shape.Outer)
			c.rooms.count(size.Width >= least && size.Length <= 3*size.Width)
		}
	}
	for h, has := range kinds {
		if areas[h] > 60 && !slices.Contains(has, building.Shop) {
			c.homes.count(!slices.ContainsFunc([]building.RoomKind{building.LivingRoom, building.Kitchen, building.Bedroom, building.Bathroom},
				func(kind building.RoomKind) bool { return !slices.Contains(has, kind) }))
		}
	}
}

// visit plans a footprint, and counts it.
func (c *census) visit(t *testing.T, f *footprint.Footprint, seed uint64) {
	plans, err := f.Generate(testkit.Rand(seed))
	if err != nil {
		t.Error(err)
		return
	}
	entered := false
	for _, b := range plans {
		if err := b.Validate(); err != nil || len(b.Floors[len(b.Floors)-1].Rooms) == 0 && len(b.Warnings) == 0 {
			t.Errorf("%s is solid without a warning, or not valid: %v", f.ID, err)
		}
		entered = entered || len(b.Floors[0].Rooms) > 0
		c.add(b)
	}
	if f.Outline.Area() >= 12 {
		if c.interiors.count(entered); !entered {
			t.Logf("%s: %v", f.ID, plans[0].Warnings)
		}
		if f.MinHeight == 0 {
			c.grounded.count(entered) // a canopy or a spire has no way in
		}
	}
}

// TestRealTownsGetInteriors plans a small file or, when soaking, every file. With -v it prints the counts.
func TestRealTownsGetInteriors(t *testing.T) {
	if testing.Short() {
		t.Skip("plans whole towns")
	}
	files := []string{"wisconsin-suburb.osm", "berlin-neukoelln.osm", "helsinki.osm.pbf", "manhattan.geojson", "monaco-old.osm.gz", "wuerzburg.overpass.json.gz", "monaco.osm.pbf"}
	for _, name := range files[:testkit.Rounds(1, len(files))] {
		t.Run(name, func(t *testing.T) {
			var c census
			place := town(t, name)
			for i, f := range place.Buildings {
				c.visit(t, &f, uint64(i))
			}
			t.Logf("%d footprints; good and all: %+v", len(place.Buildings), c)
			for what, s := range map[int][]share{99: {c.grounded}, 95: {c.homes, c.rooms, c.daylight}} {
				if slices.ContainsFunc(s, func(s share) bool { return 100*s.good < what*s.all }) {
					t.Errorf("one of %v is below %d%%", s, what)
				}
			}
		})
	}
}

// BenchmarkGenerateTown plans all of Würzburg, on every core.
func BenchmarkGenerateTown(b *testing.B) {
	place := town(b, "wuerzburg.overpass.json.gz")
	for b.Loop() {
		err := parallel.Try(b.Context(), 0, len(place.Buildings), func(i int) error {
			_, err := place.Buildings[i].Generate(testkit.Rand(uint64(i)))
			return err
		})
		if err != nil {
			b.Fatal(err)
		}
	}
}
