package tileset_test

import (
	"image"
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/worldsmith-go/worldsmith/examples/internal/tileset"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/wfc"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestEveryIslandHasATownWhoseStreetsJoinUp(t *testing.T) {
	v := must(tileset.NewVillage())
	variants := v.Rules.Variants()
	for seed := range testkit.Rounds(3, 300) {
		cols, rows := []int{26, 10, 22, 40, 15, 64}[seed%6], []int{26, 10, 23, 30, 40, 64}[seed%6]
		tiles, err := v.Island(t.Context(), testkit.Rand(uint64(seed)), cols, rows)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if cut := must(wfc.Enclosed(v.Rules, tiles, v.Streets)); len(cut) > 0 {
			t.Errorf("seed %d: streets are cut off at %v", seed, cut[0][0])
		}
		houses, roofs := 0, 0
		for _, tile := range tiles.Cells {
			if name := variants[tile].Name; strings.HasSuffix(name, "house") {
				houses++
			} else if strings.HasSuffix(name, "roof") {
				roofs++
			}
		}
		if houses != roofs || cols > 20 && houses < 10 {
			t.Errorf("seed %d: %d houses have %d roofs", seed, houses, roofs)
		}
		if seed == 0 {
			if err := mesh.WriteGLB(io.Discard, must(v.Model(tiles))); err != nil {
				t.Error(err)
			}
		}
	}
}

func TestEndlessWorldsFitAndRarelyFallBack(t *testing.T) {
	village, country := must(tileset.NewVillage()), must(tileset.Countryside())
	side := testkit.Rounds(16, 320)
	for name, world := range map[string]struct {
		rules  *wfc.Rules
		layers int
		opts   []wfc.Option
	}{
		"village":     {village.Rules, tileset.VillageLayers, village.Options},
		"countryside": {country.Rules, 1, nil},
	} {
		if testing.Short() && world.layers > 1 {
			continue
		}
		w := must(wfc.NewWorld(t.Context(), testkit.Rand(1), world.rules, world.layers, world.opts...))
		patch := must(w.Window(t.Context(), image.Rect(0, 0, side, side)))
		if err := wfc.Validate(world.rules, patch.Tiles, world.opts...); err != nil {
			t.Errorf("%s: %v", name, err)
		}
		t.Logf("%s: %d of %d blocks fell back", name, patch.Fallbacks, patch.Blocks)
		if 20*patch.Fallbacks >= patch.Blocks {
			t.Errorf("%s: too many fallbacks", name)
		}
		across := side / w.ChunkSize()
		for _, i := range testkit.Rand(1).Perm(across * across) {
			twin := must(wfc.NewWorld(t.Context(), testkit.Rand(1), world.rules, world.layers, world.opts...))
			chunk := must(twin.Chunk(t.Context(), i%across, i/across))
			for p, v := range chunk.Tiles.All() {
				if v != patch.Tiles.At(chunk.Bounds.Min.X+p.X, chunk.Bounds.Min.Y+p.Y, p.Z) {
					t.Fatalf("%s: chunk %v differs at %v", name, chunk.Bounds, p)
				}
			}
		}
	}
}

func TestGardensFitTheirSizeAndHaveOneGate(t *testing.T) {
	for seed := range testkit.Rounds(12, 2000) {
		width, depth := 15+float64(seed%11)*4.1, 15+float64(seed%7)*7.3
		garden, err := tileset.WalledGarden(t.Context(), testkit.Rand(uint64(seed)), width, depth)
		if err != nil {
			t.Fatalf("seed %d: %v", seed, err)
		}
		if size := garden.Bounds().Size(); size[0] > width+1e-9 || size[0] <= width-3 || size[2] > depth+1e-9 || size[2] <= depth-3 {
			t.Errorf("a garden for %g×%g m is %v", width, depth, size)
		}
		var gates, entrances []mesh.Vec3
		for node, placement := range garden.All() {
			switch node.Name {
			case "gate":
				gates = append(gates, placement.Apply(mesh.Vec3{0, 0, 1.2}))
			case "entrance":
				entrances = append(entrances, placement.Apply(mesh.Vec3{}))
			}
		}
		if len(gates) != 1 || !slices.EqualFunc(gates, entrances, func(a, b mesh.Vec3) bool { return a.Distance(b) < 1e-9 }) {
			t.Errorf("seed %d: gates open at %v, and entrances are at %v", seed, gates, entrances)
		}
	}
	for _, width := range []float64{0, 14.9, math.NaN(), math.Inf(1)} {
		if _, err := tileset.WalledGarden(t.Context(), testkit.Rand(1), width, 30); err == nil {
			t.Errorf("a garden %g m wide was made", width)
		}
	}
}

func TestGoldenTilesets(t *testing.T) {
	country := must(tileset.Countryside())
	testkit.Golden(t, "24ca3d408c260f09", must(country.Picture(must(wfc.Solve(t.Context(), testkit.Rand(1), country.Rules, 6, 6)))).Pix)
	testkit.Golden(t, "ff101ecbf05e3348", must(tileset.WalledGarden(t.Context(), testkit.Rand(1), 18, 18)))
	village := must(tileset.NewVillage())
	testkit.Golden(t, "9b2d605fb4755cc9", village.Models, must(village.Island(t.Context(), testkit.Rand(1), 10, 10)))
}
