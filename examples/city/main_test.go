package main

import (
	"bytes"
	"image/png"
	"io"
	"math"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/worldsmith-go/worldsmith/building/footprint"
	"github.com/worldsmith-go/worldsmith/examples/internal/cli"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

const village = "-osm testdata/village.osm -dem testdata/village.asc "

func run(tb testing.TB, args string) (dir, output string, ok bool) {
	var out strings.Builder
	dir = tb.TempDir()
	code := program.Run(tb.Context(), append(strings.Fields(args), "-out", dir), &out, &out)
	return dir, out.String(), code == 0
}

func build(t *testing.T, args string) (city *mesh.Node, dir, output string) {
	t.Helper()
	dir, output, ok := run(t, args)
	if !ok {
		t.Fatal(output)
	}
	city, err := cli.Read(filepath.Join(dir, "city.glb"), func(r io.Reader) (*mesh.Node, error) { return mesh.ReadGLB(r) })
	if err != nil {
		t.Fatal(err)
	}
	return city, dir, output
}

func count(root *mesh.Node, kind string) (n int) {
	for node := range root.All() {
		if node.Extras["kind"] == kind {
			n++
		}
	}
	return n
}

func TestVillageStandsFurnishedOnItsShore(t *testing.T) {
	city, dir, output := build(t, village+"-lod 0")
	ground, err := mesh.NewGround(city.Find("terrain").Mesh)
	if err != nil {
		t.Fatal(err)
	}
	houses := city.Find("buildings").Children
	if len(houses) != 5 || !strings.Contains(output, "5 of 5 mapped roof shapes") {
		t.Fatalf("%d buildings: %s", len(houses), output)
	}
	for _, house := range houses {
		box := house.Bounds()
		under := ground.HeightAt(box.Centre()[0], box.Centre()[2])
		if count(house, "room") == 0 || count(house, "entrance") == 0 || !(box.Min[1] < under && under < box.Max[1]-2) {
			t.Errorf("%s has %d rooms, and fills %v on ground at %v", house.Name, count(house, "room"), box, under)
		}
	}
	// As mapped: way 3 is north-east of way 4, the land rises to the north, and the sea is to the south.
	northEast, southWest := city.Find("way/3").Bounds(), city.Find("way/4").Bounds()
	if offset := northEast.Centre().Sub(southWest.Centre()); offset[0] < 20 || offset[2] > -15 ||
		northEast.Min[1] < southWest.Min[1]+1 || city.Find("sea").Bounds().Min[2] < southWest.Max[2] {
		t.Errorf("way 3 fills %v, way 4 %v, and the sea %v", northEast, southWest, city.Find("sea").Bounds())
	}
	plants := city.Find("plants").Children
	if len(plants) < 10 || city.Find("terrain").Mesh.Materials[0].Texture == nil {
		t.Errorf("%d plants, on ground of %+v", len(plants), city.Find("terrain").Mesh.Materials[0])
	}
	roads, err := mesh.NewGround(mesh.Merge(city.Find("roads").Mesh, city.Find("sea").Mesh))
	if err != nil {
		t.Fatal(err)
	}
	for _, plant := range plants {
		if foot := plant.Placement.Apply(mesh.Vec3{}); !math.IsNaN(roads.HeightAt(foot[0], foot[2])) {
			t.Errorf("a plant stands on the road or in the sea, at %v", foot)
		}
	}
	if _, err := cli.Read(filepath.Join(dir, "map.png"), png.DecodeConfig); err != nil {
		t.Error(err)
	}
	model, _ := os.ReadFile(filepath.Join(dir, "city.glb"))
	warnings, _ := os.ReadFile(filepath.Join(dir, "warnings.txt"))
	if !bytes.Contains(model, []byte("OpenStreetMap contributors")) || !bytes.Contains(warnings, []byte("way/10 is left out")) || !bytes.Contains(warnings, []byte("sawtooth")) {
		t.Errorf("the credit or a warning is missing: %s", warnings)
	}
}

func TestBlocksAreBareAndLimited(t *testing.T) {
	city, _, _ := build(t, "-osm testdata/village.osm -blocks -compact -limit 2")
	if count(city, "building") != 2 || count(city, "roof") != 0 || city.Find("plants") != nil {
		t.Errorf("%d buildings, %d roofs", count(city, "building"), count(city, "roof"))
	}
}

func TestABuildingThatFailsBecomesABlock(t *testing.T) {
	outline := polygon.Polygon{Outer: polygon.Rect{Max: polygon.Point{X: 9, Y: 8}}.Ring()}
	for name, inside := range map[string]func() float64{"error": math.NaN, "panic": func() float64 { panic("no ground") }} {
		ground := heightmap.Func(func(x, _ float64) float64 {
			if x > 1 && x < 8 {
				return inside()
			}
			return 0
		})
		o := (&settings{lod: 1}).build(new(cli.Job), &footprint.Footprint{ID: "way/1", Outline: outline, Levels: 2}, ground)
		if len(o.nodes) != 1 || o.blocks != 1 || o.nodes[0].Mesh.Volume() != 9*8*(6+3) || len(o.warnings) != 1 || o.warnings[0].ID != "way/1" {
			t.Errorf("%s: %+v", name, o)
		}
	}
}

func TestFailuresNameTheirCause(t *testing.T) {
	for args, want := range map[string]string{
		"": "-osm", village + "-lod 3": "-lod", village + "-limit -1": "-limit", village + "-blocks -lod 2": "-blocks",
		"-osm missing.osm": "missing.osm", "-osm testdata/village.asc": "village.asc", village + "-dem main.go": "main.go",
	} {
		if _, output, ok := run(t, args); ok || !strings.Contains(output, want) {
			t.Errorf("%s: %q", args, output)
		}
	}
}

func BenchmarkCity(b *testing.B) {
	for _, c := range []struct{ name, osm, dem, flags string }{
		{"wuerzburg", "wuerzburg.overpass.json.gz", "", "-lod 1"},
		{"monaco-blocks", "monaco.osm.pbf", "N43E007.hgt.zip", "-blocks"},
	} {
		b.Run(c.name, func(b *testing.B) {
			args := c.flags + " -osm " + testkit.Data(b, "osm/"+c.osm)
			if c.dem != "" {
				args += " -dem " + testkit.Data(b, "dem/"+c.dem)
			}
			for b.Loop() {
				if _, output, ok := run(b, args); !ok {
					b.Fatal(output)
				}
			}
		})
	}
}
