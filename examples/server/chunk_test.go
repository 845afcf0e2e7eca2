package main

import (
	"bytes"
	"encoding/json"
	"image/png"
	"math"
	"slices"
	"testing"

	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/mesh"
)

// A decoded is the JSON of any chunk, by the names that the manual gives.
type decoded struct {
	Format        string
	Version       int
	Origin        [2]float64
	Size, Spacing float64
	Cols, Rows    int
	Heights       []float32
	Biomes, Tiles []int
	Plants        []struct {
		Kind        string
		Position    [3]float64
		Turn, Scale float64
	}
}

func decode(t *testing.T, layer string, level, x, y int) (d decoded) {
	t.Helper()
	err := json.Unmarshal(must(testWorld().chunk(t.Context(), address{layer, level, x, y, "json"})), &d)
	if size := math.Ldexp(256, level); err != nil || d.Format != "worldsmith/"+layer+"-chunk" || d.Version != 1 || d.Size != size || d.Origin != [2]float64{size * float64(x), size * float64(y)} {
		t.Fatalf("%s, version %d, of %g m at %v: %v", d.Format, d.Version, d.Size, d.Origin, err)
	}
	return d
}

func TestEveryFormatOpensAtTheEdgeOfTheWorld(t *testing.T) {
	url := listen(t, routes(t, newCache(testWorld().chunk, 0, 1, 1)))
	for _, chunk := range []string{"terrain/0/4194303/-4194304", "plants/3/-524288/524287", "tiles/1/2097151/0"} {
		for format, open := range map[string]func(body []byte) error{
			"glb":  func(body []byte) error { _, err := mesh.ReadGLB(bytes.NewReader(body)); return err },
			"png":  func(body []byte) error { _, err := png.Decode(bytes.NewReader(body)); return err },
			"json": func(body []byte) error { return json.Unmarshal(body, new(decoded)) },
		} {
			got := get(t, url+"/v1/"+chunk+"."+format)
			if err := open(got.body); err != nil || got.header.Get("Content-Type") != mediaTypes[format] {
				t.Errorf("%s.%s: status %d, %v", chunk, format, got.status, err)
			}
		}
	}
}

func TestTerrainAgreesAcrossBordersAndLevels(t *testing.T) {
	north, south, coarse := decode(t, "terrain", 2, -8, -6), decode(t, "terrain", 2, -8, -5), decode(t, "terrain", 3, -4, -3)
	const n = 129
	if north.Cols != n || north.Rows != n || north.Spacing != 8 || !slices.Equal(north.Heights[n*(n-1):], south.Heights[:n]) || !slices.Equal(north.Biomes[n*(n-1):], south.Biomes[:n]) {
		t.Error("neighbours do not share their border")
	}
	for y := 0; y < n; y += 2 {
		for x := 0; x < n; x += 2 {
			if fine := north.Heights[y*n+x]; fine != coarse.Heights[y/2*n+x/2] {
				t.Fatalf("sample (%d, %d) is %g m, but %g m a level up", x, y, fine, coarse.Heights[y/2*n+x/2])
			}
		}
	}
	// The mesh passes through the border's samples, in the world's own coordinates.
	root := must(mesh.ReadGLB(bytes.NewReader(must(testWorld().chunk(t.Context(), address{"terrain", 2, -8, -5, "glb"})))))
	ground := must(mesh.NewGround(must(mesh.Flatten(root))))
	for x := 1; x < n-1; x++ {
		if got, want := ground.HeightAt(south.Origin[0]+8*float64(x), south.Origin[1]+1e-6), max(float64(south.Heights[x]), seaLevel); !(math.Abs(got-want) < 1e-3) {
			t.Fatalf("the mesh is at %g m where sample %d is at %g m", got, x, want)
		}
	}
}

func TestCoarsePlantsAreSomeOfTheFineOnes(t *testing.T) {
	coarse, fine := decode(t, "plants", 1, -5, -5).Plants, decode(t, "plants", 0, 0, 0).Plants[:0]
	for i := range 4 {
		fine = append(fine, decode(t, "plants", 0, -10+i%2, -10+i/2).Plants...)
	}
	for _, p := range coarse {
		if !slices.Contains(fine, p) || p.Position[1] != testWorld().relief.HeightAt(p.Position[0], p.Position[2]) {
			t.Fatalf("%+v is not on the ground at level 0", p)
		}
	}
	if share := float64(len(coarse)) / float64(len(fine)); !(share > 0.18 && share < 0.32) {
		t.Errorf("%d plants of %d", len(coarse), len(fine))
	}
}

func TestTilesAgreeAcrossLevelsAndWithTheirPicture(t *testing.T) {
	coarse, fine := decode(t, "tiles", 1, -1, 0), decode(t, "tiles", 0, -1, 1)
	picture := must(png.Decode(bytes.NewReader(must(testWorld().chunk(t.Context(), address{"tiles", 0, -1, 1, "png"})))))
	sheet := must(png.Decode(bytes.NewReader(testWorld().tiles.sheet)))
	for i, tile := range fine.Tiles {
		x, y := i%fine.Cols, i/fine.Cols
		if tile != coarse.Tiles[(y+16)*coarse.Cols+x+16] || picture.At(32*x+9, 32*y+20) != sheet.At(32*tile+9, 20) {
			t.Fatalf("cell (%d, %d) differs", x, y)
		}
	}
	if len(fine.Tiles) != 256 {
		t.Errorf("%d tiles", len(fine.Tiles))
	}
}

func TestGoldenChunks(t *testing.T) {
	var bodies [][]byte
	for _, a := range []address{{"terrain", 5, -1, -1, "json"}, {"plants", 1, -5, -5, "glb"}, {"tiles", 0, 0, 0, "json"}} {
		bodies = append(bodies, must(testWorld().chunk(t.Context(), a)))
	}
	testkit.Golden(t, "44056e69e9d877ec", bodies)
}
