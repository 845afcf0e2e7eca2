package biome_test

import (
	"image"
	"image/color"
	"math"
	"slices"
	"testing"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/heightmap/biome"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

var dry = biome.WithMoisture(level(0))

func TestARegionHasANaturalEdgeNearItsOwn(t *testing.T) {
	land := temperate(level(50), dry, biome.WithRegion("forest", rect(0, 0, 200, 1000).Set()), biome.WithMask("rock", heightmap.Func(func(_, y float64) float64 { return y - 900 })))
	var edges []float64
	for y := 50.0; y < 850; y += 10 {
		x := -100.0
		for land.BiomeAt(x, y) == biome.Field {
			x += 0.5
		}
		edges = append(edges, x)
	}
	if west, east := slices.Min(edges), slices.Max(edges); west < -16 || east > 16 || east-west < 6 {
		t.Errorf("the edge lies between x = %g and %g", west, east)
	}
	if land.BiomeAt(100, 500) != biome.Forest || land.BiomeAt(100, 950) != biome.Rock || land.BiomeAt(1e9, 500) != biome.Field {
		t.Error("later paint must lie on top, and a region must end")
	}
}

func TestOverlaysAndTheSeaLieOverPaint(t *testing.T) {
	cliff := heightmap.Func(func(x, _ float64) float64 { return min(3*x, 90) })
	land := temperate(cliff, biome.WithMask("forest", level(1)))
	if got := []int{land.BiomeAt(-5, 0), land.BiomeAt(15, 0), land.BiomeAt(50, 0)}; !slices.Equal(got, []int{biome.Water, biome.Rock, biome.Forest}) {
		t.Errorf("biomes %v", got)
	}
}

func TestAPicturePaintsByItsNearestKeys(t *testing.T) {
	picture := image.NewNRGBA(image.Rect(3, 3, 5, 5))
	picture.Set(3, 3, color.RGBA{B: 255, A: 255})
	picture.Set(4, 3, color.RGBA{G: 90, A: 255})
	picture.Set(3, 4, color.RGBA{R: 120, G: 120, B: 120, A: 255})
	large := image.NewNRGBA(image.Rect(0, 0, 40, 40))
	for i := range 1600 {
		large.Set(i%40, i/40, picture.At(3+i%40/20, 3+i/800))
	}
	for _, p := range []image.Image{picture, large} {
		land := temperate(level(50), dry, biome.WithPicture(p, rect(0, 0, 400, 800)))
		got := []int{land.BiomeAt(100, 200), land.BiomeAt(300, 200), land.BiomeAt(100, 600), land.BiomeAt(300, 600), land.BiomeAt(-1e6, -1e6)}
		if !slices.Equal(got, []int{biome.Water, biome.Forest, biome.Rock, biome.Field, biome.Water}) {
			t.Errorf("a picture of %v paints %v", p.Bounds().Size(), got)
		}
	}
}

func TestCellsTakeTheirNamesInProportion(t *testing.T) {
	counts := map[uint8]float64{}
	for _, b := range must(temperate(level(50), biome.WithCells(100, "forest", "field", "forest", "forest")).Window(window(-40, -40, 50, 80, 80))).Biomes.Cells {
		counts[b] += 1.0 / 6400
	}
	if len(counts) != 2 || math.Abs(counts[biome.Forest]-0.75) > 0.04 {
		t.Errorf("shares %v", counts)
	}
}

func TestALayoutRaisesRockAndSinksWater(t *testing.T) {
	land := must(biome.FromLayout(testkit.Rand(1), biome.Defaults(10, 210),
		biome.WithRegion("water", rect(-2000, -1000, -500, 1000).Set()), biome.WithRegion("rock", rect(500, -1000, 2000, 1000).Set())))
	for y := -500.0; y <= 500; y += 100 {
		deep, shallow, shore := land.HeightAt(-1000, y), land.HeightAt(-530, y), land.HeightAt(-470, y)
		field, rock := land.HeightAt(0, y), land.HeightAt(1000, y)
		if !slices.IsSorted([]float64{-15, deep, shallow, 10, shore, field, 30, 75, rock, 210}) {
			t.Errorf("at y = %g the heights from the deep to the rock are %v", y, []float64{deep, shallow, shore, field, rock})
		}
	}
}

func TestALayoutOfCellsHasNoSteps(t *testing.T) {
	land := must(biome.FromLayout(testkit.Rand(1), biome.Defaults(0, 100), biome.WithCells(200, "water", "field", "forest", "rock")))
	const step = 0.25
	for i := range testkit.Rounds(40_000, 4_000_000) {
		x, y := float64(i)*step, float64(i/5000)*77
		if rise := land.HeightAt(x+step, y) - land.HeightAt(x, y); !(math.Abs(rise) < 6*step) {
			t.Fatalf("the ground rises by %g m in %g m at (%g, %g)", rise, step, x, y)
		}
	}
}

func TestWeatherKeepsToEachBiomesAmplitudes(t *testing.T) {
	smooth, rough := plain("smooth"), plain("rough")
	rough.Amplitudes = []float64{2, 1}
	east := heightmap.Func(func(x, _ float64) float64 { return x })
	m := must(must(biome.New(testkit.Rand(1), level(7), []biome.Biome{smooth, rough}, biome.WithMask("rough", east))).Weather(window(-49, 0, 9, 100, 50)))
	westLow, westHigh := must(m.Crop(image.Rect(0, 0, 50, 50))).Range()
	if low, high := m.Range(); westLow != 7 || westHigh != 7 || low < 4 || low > 6 || high < 8 || high > 10 {
		t.Errorf("smooth ground lies from %g to %g m, and rough from %g to %g m", westLow, westHigh, low, high)
	}
}

func TestFloodLevelsTheSeaAndAPaintedLake(t *testing.T) {
	hillside := heightmap.Func(func(x, _ float64) float64 { return x/20 - 3 })
	lattice, lake := window(0, 0, 5, 100, 60), polygon.Point{X: 350, Y: 150}
	land := temperate(hillside, biome.WithRegion("water", rect(300, 100, 400, 200).Set()))
	bed, pools, err := land.Flood(lattice)
	if err != nil || len(pools) != 2 {
		t.Fatalf("%d pools, %v", len(pools), err)
	}
	if pools[0].Level != 0 || math.Abs(pools[1].Level-11.5) > 1 || !pools[1].Outline.Contains(lake) || bed.HeightAt(lake.X, lake.Y) > pools[1].Level-5 {
		t.Errorf("the levels are %g and %g m, and the lake's bed is at %g m", pools[0].Level, pools[1].Level, bed.HeightAt(lake.X, lake.Y))
	}
	for _, p := range pools[1].Outline[0].Outer {
		if h := bed.HeightAt(p.X, p.Y); h < pools[1].Level {
			t.Errorf("the lake spills at %v, where the ground is at %g m", p, h)
		}
	}
	for p, h := range bed.All() {
		at := lattice.Point(p.X, p.Y)
		if (at.X < 250 || land.BiomeAt(at.X, at.Y) != biome.Water) && h != float32(hillside(at.X, at.Y)) {
			t.Fatalf("the ground outside the lake has moved at %v", at)
		}
	}
}
