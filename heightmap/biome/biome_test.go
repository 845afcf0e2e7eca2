package biome_test

import (
	"context"
	"errors"
	"image"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/heightmap/biome"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func rect(x0, y0, x1, y1 float64) polygon.Rect {
	return polygon.Rect{Min: polygon.Point{X: x0, Y: y0}, Max: polygon.Point{X: x1, Y: y1}}
}

func window(x, y int, spacing float64, cols, rows int) heightmap.Lattice {
	return heightmap.Lattice{Origin: polygon.Point{X: float64(x), Y: float64(y)}.Scale(spacing), Spacing: spacing, Cols: cols, Rows: rows}
}

func level(height float64) heightmap.Func { return func(_, _ float64) float64 { return height } }

// peaks is endless ground from −60 to 540 m, with gentle feet and steep flanks.
var peaks = heightmap.Func(func(x, y float64) float64 {
	wave := func(v float64) float64 { return math.Abs(math.Remainder(v, 2)) }
	t := float64(wave((x+450)/900) * wave((y+350)/700))
	return float64(600*t*t) - float64(60*(1-t))
})

func temperate(ground heightmap.Surface, opts ...biome.Option) *biome.Landscape {
	return must(biome.New(testkit.Rand(1), ground, biome.Defaults(0, 500), opts...))
}

// plain returns a biome with one texture of its own name.
func plain(name string, habitats ...biome.Habitat) biome.Biome {
	return biome.Biome{Name: name, Habitats: habitats, Textures: []biome.Texture{{Name: name, Share: 1}}}
}

// landscapes have every kind of ground and of paint.
func landscapes(opts ...biome.Option) map[string]*biome.Landscape {
	region := biome.WithRegion("forest", rect(-40, -30, 90, 60).Set())
	return map[string]*biome.Landscape{
		"function": temperate(peaks, opts...),
		"map":      temperate(must(heightmap.Sample(peaks, window(-40, -40, 7.3, 90, 80))), append(opts, region)...),
		"layout":   must(biome.FromLayout(testkit.Rand(2), biome.Defaults(0, 300), append(opts, biome.WithCells(150, "water", "field", "rock"), region)...)),
	}
}

func TestDefaultsFollowHeightSlopeAndMoisture(t *testing.T) {
	ramp := func(slope float64) heightmap.Func { return func(x, _ float64) float64 { return 100 + x*slope } }
	for _, c := range []struct {
		ground   heightmap.Func
		moisture float64
		want     int
	}{
		{level(-0.01), 1, biome.Water}, {level(0.1), 1, biome.Beach}, {level(50), 0.2, biome.Field},
		{level(50), 0.8, biome.Forest}, {ramp(2), 0.8, biome.Rock}, {level(500), 0.8, biome.Snow}, {level(math.NaN()), 1, biome.Beach},
	} {
		if got := temperate(c.ground, biome.WithMoisture(level(c.moisture))).BiomeAt(0, 0); got != c.want {
			t.Errorf("at %g m with moisture %g: biome %d, want %d", c.ground(0, 0), c.moisture, got, c.want)
		}
	}
}

func TestABandBlendsOverItsFadeAndWanders(t *testing.T) {
	slope := heightmap.Func(func(x, _ float64) float64 { return x })
	weight := func(band biome.Band) heightmap.Surface {
		return must(must(biome.New(testkit.Rand(1), slope, []biome.Biome{plain("low"), plain("high", biome.Habitat{Height: band})})).Mask("high"))
	}
	hard := weight(biome.Band{Min: 10, Max: 20})
	for x, want := range map[float64]float64{9.99: 0, 10: 1, 19.99: 1, 20: 0} {
		if got := hard.HeightAt(x, 0); got != want {
			t.Errorf("a hard band has the weight %g at %g m", got, x)
		}
	}
	soft, blended := weight(biome.Above(100, 4)), 0
	var edges []float64
	for y := 0.0; y < 2000; y += 20 {
		edge := 80.0
		for x := 80.0; x < 120; x += 0.25 {
			w := soft.HeightAt(x, y)
			if edge += (1 - w) / 4; w > 0 && w < 1 {
				blended++
			}
		}
		edges = append(edges, edge)
	}
	if width := float64(blended) / 4 / 100; width < 3 || width > 5 || slices.Min(edges) > 98 || slices.Max(edges) < 102 {
		t.Errorf("the edge is %g m wide, and lies from %g to %g m", width, slices.Min(edges), slices.Max(edges))
	}
}

func TestMasksSumToOneAndMatchTheWindow(t *testing.T) {
	for name, land := range landscapes() {
		lattice := window(-9, -7, 14.6, 30, 24)
		cover := must(land.Window(lattice))
		for p, got := range cover.Biomes.All() {
			at, sum := lattice.Point(p.X, p.Y), 0.0
			for _, b := range biome.Defaults(0, 1) {
				sum += must(land.Mask(b.Name)).HeightAt(at.X, at.Y)
			}
			if want := land.BiomeAt(at.X, at.Y); math.Abs(sum-1) > 1e-12 || int(got) != want {
				t.Fatalf("%s at %v: weights sum to %v; biome %d in the window and %d alone", name, at, sum, got, want)
			}
		}
	}
}

func TestWindowsAgreeWithAnyWorkers(t *testing.T) {
	alone := landscapes(biome.WithWorkers(1))
	for name, land := range landscapes(biome.WithWorkers(3)) {
		for _, spacing := range []float64{2, 7.3} {
			if testing.Short() && spacing != 2 {
				continue
			}
			whole, part, shift := window(-100, -5, spacing, 290, 36), window(20, 24, spacing, 31, 7), image.Pt(120, 29)
			coverA, coverB := must(land.Window(whole)), must(alone[name].Window(part))
			bakedA, bakedB := must(land.Bake(t.Context(), whole, 1)), must(alone[name].Bake(t.Context(), part, 1))
			heightsA, heightsB := must(land.Weather(whole)), must(alone[name].Weather(part))
			if err := coverA.Validate(); err != nil {
				t.Fatal(err)
			}
			for b, height := range heightsB.All() {
				a := b.Add(shift)
				same := heightsA.At(a.X, a.Y) == height && bakedA.Colour.At(a.X, a.Y) == bakedB.Colour.At(b.X, b.Y)
				for k := range coverA.Splats {
					same = same && coverA.Splats[k].At(a.X, a.Y) == coverB.Splats[k].At(b.X, b.Y)
				}
				if !same {
					t.Fatalf("%s at a spacing of %g m: the windows differ at %v", name, spacing, b)
				}
			}
		}
	}
}

func TestAMapGivesWhatItsHeightsDo(t *testing.T) {
	m := must(heightmap.Sample(peaks, window(20, 20, 7.3, 30, 30)))
	m.Set(9, 9, float32(math.NaN()))
	beyond := window(40, 40, 3.1, 90, 90)
	a, b := must(temperate(m).Window(beyond)), must(temperate(heightmap.Func(m.HeightAt), biome.WithSlopeStep(7.3)).Window(beyond))
	if testkit.Hash(a) != testkit.Hash(b) || a.Validate() != nil {
		t.Error("a map and its HeightAt give different covers")
	}
}

func TestALandscapeKeepsItsOwnBiomesAndDrawsOnce(t *testing.T) {
	biomes, rng, twin := biome.Defaults(0, 500), testkit.Rand(1), testkit.Rand(1)
	land := must(biome.New(rng, peaks, biomes))
	before := testkit.Hash(must(land.Plants(t.Context(), rect(100, 100, 300, 300))))
	for _, b := range biomes {
		clear(b.Plants)
	}
	twin.Uint64()
	if testkit.Hash(must(land.Plants(t.Context(), rect(100, 100, 300, 300)))) != before || rng.Uint64() != twin.Uint64() {
		t.Error("the landscape changed with its caller's list, or drew more than one number")
	}
}

func TestProgressRisesToOneAndAContextStopsWork(t *testing.T) {
	var reports []float64
	must(temperate(peaks, biome.WithProgress(func(done float64) { reports = append(reports, done) })).Bake(t.Context(), window(0, 0, 1, 4, 100), 1))
	if len(reports) < 2 || !slices.IsSorted(reports) || reports[len(reports)-1] != 1 {
		t.Errorf("progress: %v", reports)
	}
	ctx, cancel := context.WithCancel(t.Context())
	land := temperate(peaks, biome.WithProgress(func(float64) { cancel() }))
	_, bakeErr := land.Bake(ctx, window(0, 0, 1, 500, 500), 2)
	_, plantErr := land.Plants(ctx, rect(0, 0, 1e4, 1e4))
	if !errors.Is(bakeErr, context.Canceled) || !errors.Is(plantErr, context.Canceled) {
		t.Errorf("got %v and %v", bakeErr, plantErr)
	}
}

func TestErrorsNameTheirCause(t *testing.T) {
	spoilt := func(change func(b *biome.Biome), opts ...biome.Option) error {
		biomes := biome.Defaults(0, 100)
		change(&biomes[biome.Forest])
		land, err := biome.New(testkit.Rand(1), level(20), biomes, opts...)
		if err == nil {
			_, err = land.Window(window(0, 0, 1, 2, 2))
		}
		return err
	}
	keep, land := func(*biome.Biome) {}, temperate(peaks)
	second := func(_ []biome.Placement, err error) error { return err }
	_, unpainted := biome.FromLayout(testkit.Rand(1), biome.Defaults(0, 100))
	_, huge := land.Bake(t.Context(), window(0, 0, 1, 1000, 1), 17)
	for text, err := range map[string]error{
		`two biomes are named "field"`: spoilt(func(b *biome.Biome) { b.Name = "field" }),
		"no texture":                   spoilt(func(b *biome.Biome) { b.Textures = nil }),
		"empty band":                   spoilt(func(b *biome.Biome) { b.Habitats[0].Slope = biome.Band{Min: 2, Max: 1} }),
		"at most 172.8 fit":            spoilt(func(b *biome.Biome) { b.Plants[0].Density = 200 }),
		"plants, but is water":         spoilt(func(b *biome.Biome) { b.Water = true }),
		`named "swamp"`:                spoilt(keep, biome.WithCells(10, "swamp")),
		"WithEdgeWidth(0)":             spoilt(keep, biome.WithEdgeWidth(0)),
		"moisture is NaN at (0, 0)":    spoilt(keep, biome.WithMoisture(level(math.NaN()))),
		"mask is NaN at (0, 0)":        spoilt(keep, biome.WithMask("rock", level(math.NaN()))),
		"limit of 256":                 spoilt(keep, slices.Repeat([]biome.Option{biome.WithMask("rock", peaks)}, 257)...),
		"raise WithEdgeWidth":          spoilt(keep, biome.WithRegion("rock", rect(0, 0, 1e6, 1).Set())),
		"67108864 pixels":              spoilt(func(b *biome.Biome) { b.Textures[0].Picture = image.Black }),
		`kind "palm"`:                  second(land.Plants(t.Context(), rect(0, 0, 1, 1), biome.WithKinds("palm"))),
		"too large to plant":           second(land.Plants(t.Context(), rect(0, 0, 1e7, 1e7))),
		"to raise ground from":         unpainted,
		"limit of 16384":               huge,
	} {
		if !errors.Is(err, biome.ErrInvalid) && !errors.Is(err, biome.ErrLimit) || !strings.HasPrefix(err.Error(), "biome: ") || !strings.Contains(err.Error(), text) {
			t.Errorf("got %v, want an error with %q", err, text)
		}
	}
}

func TestGoldenLandscapes(t *testing.T) {
	var results []string
	all, lattice := landscapes(), window(-3, -3, 23, 24, 18)
	for _, name := range []string{"function", "map", "layout"} {
		land := all[name]
		bed, pools, err := land.Flood(lattice)
		results = append(results, testkit.Hash(must(bed, err), pools, must(land.Weather(lattice)), must(land.Window(lattice)).Splats,
			must(land.Bake(t.Context(), lattice, 2)), must(land.Plants(t.Context(), rect(60, 60, 220, 220)))))
	}
	testkit.Golden(t, "f04cecdd53a7b0ed", results)
}
