package biome_test

import (
	"context"
	"fmt"
	"image/color"
	"log"
	"math/rand/v2"

	"github.com/worldsmith-go/worldsmith/fractal"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/heightmap/biome"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func Example() {
	rng := rand.New(rand.NewPCG(1, 2))
	ground, err := fractal.FBM(rng, heightmap.Lattice{Spacing: 4, Cols: 129, Rows: 129})
	if err != nil {
		log.Fatal(err)
	}
	_, summit := ground.Range()
	land, err := biome.New(rng, ground, biome.Defaults(0, summit))
	if err != nil {
		log.Fatal(err)
	}
	cover, err := land.Window(ground.Lattice())
	if err != nil {
		log.Fatal(err)
	}
	for k, layer := range cover.Layers[:5] {
		fmt.Printf("%s is channel %c of splat map %d\n", layer.Name, "RGBA"[k%4], k/4)
	}
	// Output:
	// sand is channel R of splat map 0
	// moss is channel G of splat map 0
	// grass is channel B of splat map 0
	// hay is channel A of splat map 0
	// soil is channel R of splat map 1
}

// A desert, with palms wherever the ground is low and level.
func ExampleBiome() {
	biomes := []biome.Biome{{
		Name:     "dunes",
		Textures: []biome.Texture{{Name: "sand", Colour: color.RGBA{R: 222, G: 190, B: 130}, Grain: 0.1, Share: 1}},
	}, {
		Name:     "oasis",
		Habitats: []biome.Habitat{{Height: biome.Below(5, 1), Slope: biome.Below(0.2, 0.05)}},
		Textures: []biome.Texture{{Name: "grass", Colour: color.RGBA{R: 100, G: 140, B: 60}, Grain: 0.3, Share: 1}},
		Plants:   []biome.Plant{{Kind: "palm", Spacing: 6, Density: 80, Clumping: 0.5, MinScale: 0.8, MaxScale: 1.2}},
	}}
	bowl := heightmap.Func(func(x, y float64) float64 { return polygon.Point{X: x, Y: y}.Length() / 20 })
	land, err := biome.New(rand.New(rand.NewPCG(1, 2)), bowl, biomes)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(biomes[land.BiomeAt(0, 0)].Name, biomes[land.BiomeAt(500, 0)].Name)
	// Output: oasis dunes
}

func ExampleLandscape_Plants() {
	plain := heightmap.Func(func(_, _ float64) float64 { return 20 })
	hectare := polygon.Rect{Max: polygon.Point{X: 100, Y: 100}}
	road := polygon.Rect{Min: polygon.Point{Y: 45}, Max: polygon.Point{X: 100, Y: 55}}

	land, err := biome.New(rand.New(rand.NewPCG(1, 2)), plain, biome.Defaults(0, 100), biome.WithRegion("forest", hectare.Set()))
	if err != nil {
		log.Fatal(err)
	}
	trees, err := land.Plants(context.Background(), hectare, biome.WithKinds("oak", "pine"), biome.WithClearing(road.Set(), 2))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d trees; the first: %s at %.1f\n", len(trees), trees[0].Kind, trees[0].At)
	// Output: 69 trees; the first: pine at {23.7 1.7}
}

// An endless archipelago, from nothing but its biomes.
func ExampleFromLayout() {
	land, err := biome.FromLayout(rand.New(rand.NewPCG(1, 2)), biome.Defaults(0, 200),
		biome.WithCells(400, "water", "water", "field", "forest", "rock"))
	if err != nil {
		log.Fatal(err)
	}
	ground, err := land.Weather(heightmap.Lattice{Spacing: 16, Cols: 129, Rows: 129})
	if err != nil {
		log.Fatal(err)
	}
	lowest, highest := ground.Range()
	fmt.Printf("from %.0f to %.0f m\n", lowest, highest)
	// Output: from -22 to 178 m
}
