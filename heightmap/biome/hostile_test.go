package biome_test

import (
	"cmp"
	"context"
	"image"
	"math/rand/v2"
	"testing"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/heightmap/biome"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// use asks a landscape for everything that it can give, and checks its splat maps.
func use(land *biome.Landscape, err error) error {
	if err != nil {
		return err
	}
	lattice := window(0, 0, 9, 3, 3)
	cover, windowErr := land.Window(lattice)
	if windowErr == nil {
		must(0, cover.Validate())
	}
	_, bakeErr := land.Bake(context.Background(), lattice, 2)
	_, weatherErr := land.Weather(lattice)
	_, _, floodErr := land.Flood(lattice)
	_, plantErr := land.Plants(context.Background(), rect(0, 0, 3, 3))
	return cmp.Or(windowErr, bakeErr, weatherErr, floodErr, plantErr)
}

func TestHostileArguments(t *testing.T) {
	picture, area := image.NewRGBA(image.Rect(0, 0, 2, 2)), rect(0, 0, 30, 30)
	picture.Pix[3] = 255
	ground := must(heightmap.Sample(level(20), window(0, 0, 9, 3, 3)))
	land, lattice, defaults := temperate(ground), ground.Lattice(), biome.Defaults(0, 100)
	both := func(opt biome.Option) error {
		return cmp.Or(use(biome.New(testkit.Rand(1), ground, defaults, opt)), use(biome.FromLayout(testkit.Rand(1), defaults, opt, biome.WithRegion("rock", area.Set()))))
	}
	testkit.Hostile(t, func(rng *rand.Rand, s heightmap.Surface, opt biome.Option) error {
		return use(biome.New(rng, s, defaults, opt))
	}, testkit.Rand(1), ground, biome.WithWorkers(1))
	testkit.Hostile(t, func(sea, summit, height float64) error {
		return use(biome.New(testkit.Rand(1), level(height), biome.Defaults(sea, summit)))
	}, 0.0, 100.0, 20.0)
	testkit.Hostile(t, func(b biome.Biome, h biome.Habitat, texture biome.Texture, p biome.Plant) error {
		b.Habitats, b.Textures, b.Plants = append(b.Habitats, h), append(b.Textures, texture), append(b.Plants, p)
		biomes := []biome.Biome{defaults[biome.Water], b}
		return cmp.Or(use(biome.New(testkit.Rand(1), ground, biomes)), use(biome.FromLayout(testkit.Rand(1), biomes, biome.WithCells(9, "water", b.Name))))
	}, defaults[biome.Snow], defaults[biome.Forest].Habitats[0], biome.Texture{Picture: picture, Normals: picture, TileSize: 3, Share: 1}, defaults[biome.Forest].Plants[0])
	testkit.Hostile(t, biome.FromLayout, testkit.Rand(1), defaults[:2], biome.WithCells(9, "beach"))

	for _, length := range []func(float64) biome.Option{biome.WithPatchSize, biome.WithEdgeWidth, biome.WithWavelength, biome.WithSlopeStep} {
		testkit.Hostile(t, func(metres float64) error { return both(length(metres)) }, 5.0)
	}
	testkit.Hostile(t, func(n int) error { return both(biome.WithWorkers(n)) }, 2)
	testkit.Hostile(t, func(report func(float64)) error { return both(biome.WithProgress(report)) }, func(float64) {})
	testkit.Hostile(t, func(s heightmap.Surface) error { return both(biome.WithMoisture(s)) }, ground)
	testkit.Hostile(t, func(name string, s heightmap.Surface) error { return both(biome.WithMask(name, s)) }, "rock", ground)
	testkit.Hostile(t, func(name string, s polygon.Set) error { return both(biome.WithRegion(name, s)) }, "water", area.Set())
	testkit.Hostile(t, func(p image.Image, r polygon.Rect) error { return both(biome.WithPicture(p, r)) }, picture, area)
	testkit.Hostile(t, func(size float64, names []string) error { return both(biome.WithCells(size, names...)) }, 9.0, []string{"rock"})

	testkit.Hostile(t, (*biome.Landscape).On, land, ground)
	testkit.Hostile(t, (*biome.Landscape).Mask, land, "rock")
	testkit.Hostile(t, (*biome.Landscape).Window, land, lattice)
	testkit.Hostile(t, (*biome.Landscape).Weather, land, lattice)
	testkit.Hostile(t, (*biome.Landscape).Flood, land, lattice)
	testkit.Hostile(t, (*biome.Landscape).Bake, land, t.Context(), lattice, 2)
	testkit.Hostile(t, (*biome.Landscape).Plants, land, t.Context(), area, biome.WithThinning(1))
	testkit.Hostile(t, func(s polygon.Set, margin, share float64, kinds []string) ([]biome.Placement, error) {
		return land.Plants(t.Context(), area, biome.WithClearing(s, margin), biome.WithThinning(share), biome.WithKinds(kinds...))
	}, area.Set(), 1.0, 1.0, []string{"grass"})
	testkit.Hostile(t, (*biome.Cover).Validate, must(land.Window(lattice)))
}
