package main

import (
	"context"
	"errors"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/heightmap/biome"
)

// A world is the generators of one seed. None of them ever changes, so all requests share them
// with no lock. Each works on one goroutine, as there are other chunks for the other cores.
type world struct {
	relief *relief
	land   *biome.Landscape
	tiles  *tiling
	legend []byte // world.json
}

// A legend tells a client what it may ask for, and what the numbers in a chunk mean.
type legend struct {
	Format    string         `json:"format"`
	Version   int            `json:"version"`
	Seed      uint64         `json:"seed,string"` // a JSON number would lose digits in JavaScript
	ChunkSize int            `json:"chunkSize"`
	Reach     int            `json:"reach"`
	MaxLevel  map[string]int `json:"maxLevel"`
	SeaLevel  float64        `json:"seaLevel"`
	Biomes    []string       `json:"biomes"`
	Plants    []string       `json:"plants"`
	Tiles     []tileName     `json:"tiles"`
}

func newWorld(ctx context.Context, seed uint64) (*world, error) {
	const summit, patchSize = 760, 1400 // metres
	var w world
	var reliefErr, tilesErr, err error
	w.relief, reliefErr = newRelief(grid.RandFor(seed, "relief"))
	w.tiles, tilesErr = newTiling(ctx, grid.RandFor(seed, "tiles"))
	if err := errors.Join(reliefErr, tilesErr); err != nil {
		return nil, err
	}
	biomes := biome.Defaults(seaLevel, summit)
	if w.land, err = biome.New(grid.RandFor(seed, "biomes"), w.relief, biomes, biome.WithPatchSize(patchSize), biome.WithWorkers(1)); err != nil {
		return nil, err
	}
	l := legend{
		Format: "worldsmith/served-world", Version: version, Seed: seed, ChunkSize: chunkSize, Reach: reach,
		MaxLevel: coarsest, SeaLevel: seaLevel, Plants: plantKinds, Tiles: w.tiles.names(),
	}
	for _, b := range biomes {
		l.Biomes = append(l.Biomes, b.Name)
	}
	w.legend, err = encodeJSON(l)
	return &w, err
}

// chunk makes the file at an address.
func (w *world) chunk(ctx context.Context, a address) ([]byte, error) {
	switch a.layer {
	case "terrain":
		return w.terrain(ctx, a)
	case "plants":
		return w.plants(ctx, a)
	}
	return w.tiles.chunk(ctx, a)
}
