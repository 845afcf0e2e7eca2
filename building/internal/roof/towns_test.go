package roof_test

import (
	"os"
	"testing"

	"github.com/worldsmith-go/worldsmith/building/footprint"
	"github.com/worldsmith-go/worldsmith/building/internal/roof"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
)

// footprints returns the buildings and their parts in a file of real map data.
func footprints(tb testing.TB, name string) (all []footprint.Footprint) {
	tb.Helper()
	file, err := os.Open(testkit.Data(tb, "osm/"+name))
	if err != nil {
		tb.Fatal(err)
	}
	defer file.Close()
	place, err := footprint.Read(tb.Context(), file)
	if err != nil {
		tb.Fatal(err)
	}
	for _, f := range place.Buildings {
		all = append(append(all, f), f.Parts...)
	}
	return all
}

func specOf(f footprint.Footprint, shape roof.Shape) roof.Spec {
	spec := roof.Spec{Shape: shape, Base: 6, Height: f.Roof.Height, Eaves: 0.4, Direction: f.Roof.Direction, Across: f.Roof.Across}
	for _, wall := range f.PartyWalls {
		spec.PartyWalls = append(spec.PartyWalls, wall.Path)
	}
	return spec
}

func TestRealFootprintsGetEveryShape(t *testing.T) {
	names := []string{"berlin-neukoelln.osm", "monaco-old.osm.gz", "wuerzburg.overpass.json.gz", "wisconsin-suburb.osm", "manhattan.geojson"}
	for _, name := range names[:testkit.Rounds(1, len(names))] {
		for i, f := range footprints(t, name) {
			for j := range testkit.Rounds(1, 10) {
				build(t, f.Outline, specOf(f, roof.Shape((i+j)%10)))
			}
		}
	}
}
