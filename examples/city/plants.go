package main

import (
	"cmp"
	"context"
	"errors"
	"image/color"
	"math/rand/v2"
	"slices"

	"github.com/worldsmith-go/worldsmith/building/footprint"
	"github.com/worldsmith-go/worldsmith/examples/internal/flora"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/heightmap/biome"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// The size of the ground's picture, and the most plants on it.
const groundPixels, mostPlants = 2048, 20_000

// greenBiomes gives the biome of each kind of green that is not a park.
var greenBiomes = map[string]string{
	"wood": "forest", "forest": "forest", "scrub": "forest", "orchard": "forest",
	"pitch": "lawn", "farmland": "lawn", "meadow": "lawn", "grassland": "lawn", "flowerbed": "lawn", "vineyard": "lawn",
}

// biomes returns open country, for where the map says nothing, and the grounds of a town.
func biomes(lowest, highest float64) []biome.Biome {
	const inland = 50 // metres above any sea, which the map draws itself
	country := biome.Defaults(lowest-inland, 2*highest-lowest)[biome.Field:biome.Snow]
	look := func(name string, r, g, b uint8, grain, share float64) biome.Texture {
		return biome.Texture{Name: name, Colour: color.RGBA{R: r, G: g, B: b, A: 255}, Grain: grain, Share: share}
	}
	trees := func(kind string, perHectare float64) biome.Plant {
		return biome.Plant{Kind: kind, Spacing: 6, Density: perHectare, Clumping: 0.6, MinScale: 0.9, MaxScale: 1.4}
	}
	lawn := []biome.Texture{look("lawn", 0x72, 0x96, 0x48, 0.16, 1)}
	paving := []biome.Texture{look("paving", 0xb4, 0xac, 0x9c, 0.1, 3), look("yard", 0xa3, 0x9d, 0x8c, 0.16, 1)}
	return slices.Concat(country, []biome.Biome{
		{Name: "gardens", Textures: lawn, Plants: []biome.Plant{trees("oak", 22), trees("birch", 8)}},
		{Name: "streets", Textures: paving, Plants: []biome.Plant{trees("oak", 9)}},
		{Name: "quays", Textures: paving},
		{Name: "park", Textures: lawn, Plants: []biome.Plant{trees("oak", 55), trees("birch", 15)}},
		{Name: "lawn", Textures: lawn},
	})
}

// plant returns the material of the ground, and its trees. Both follow the map's
// greens, and elsewhere how thickly the buildings stand.
func (l *land) plant(ctx context.Context, rng *rand.Rand, place *footprint.Place) (*mesh.Material, *mesh.Node, error) {
	built := make(polygon.Set, len(place.Buildings))
	for i, f := range place.Buildings {
		built[i] = f.Outline
	}
	density, err := l.density(built, slices.Concat(l.roads, l.paths))
	if err != nil {
		return nil, nil, err
	}
	denser := func(from, to float64) heightmap.Func {
		return func(x, y float64) float64 { return (density.HeightAt(x, y) - from) / (to - from) }
	}
	opts := []biome.Option{
		biome.WithEdgeWidth(l.heights.Spacing * 0.4), biome.WithMask("gardens", denser(0.03, 0.1)), biome.WithMask("streets", denser(0.2, 0.3)),
	}
	if len(l.sea) > 0 {
		opts = append(opts, biome.WithMask("quays", heightmap.Func(func(x, y float64) float64 { return quayHeight + 1.5 - l.heights.HeightAt(x, y) })))
	}
	for _, name := range []string{"park", "forest", "lawn"} {
		others := func(green footprint.Area) bool { return cmp.Or(greenBiomes[green.Kind], "park") != name }
		greens, err := region(l.heights.Bounds(), slices.DeleteFunc(slices.Clone(place.Greens), others), nil)
		if err != nil {
			return nil, nil, err
		}
		if len(greens) > 0 {
			opts = append(opts, biome.WithRegion(name, greens))
		}
	}
	landscape, err := biome.New(rng, l.heights, biomes(l.heights.Range()), opts...)
	if err != nil {
		return nil, nil, err
	}
	plants, err := flora.Grow(ctx, landscape, l.heights.Bounds(), l.surface, mostPlants,
		biome.WithClearing(built, 4), biome.WithClearing(slices.Concat(l.roads, l.paths, l.water, l.sea), 1.5))
	if err != nil {
		return nil, nil, err
	}
	ground, err := flora.Ground(ctx, landscape, l.heights.Lattice(), min(groundPixels, 8*max(l.heights.Cols, l.heights.Rows)), plants)
	return ground, plants, err
}

// density returns the share of the ground about each point that buildings and, at half their weight, roads cover.
func (l *land) density(built, paved polygon.Set) (*heightmap.Map, error) {
	const reach = 25 // metres
	cover, err := heightmap.New(l.heights.Lattice())
	if err != nil {
		return nil, err
	}
	if err := errors.Join(cover.LevelPolygon(paved, 0.5, 0), cover.LevelPolygon(built, 1, 0)); err != nil {
		return nil, err
	}
	return cover.Blur(reach)
}
