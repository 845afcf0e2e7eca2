package main

import (
	"context"
	"slices"

	"github.com/worldsmith-go/worldsmith/examples/internal/flora"
	"github.com/worldsmith-go/worldsmith/heightmap/biome"
	"github.com/worldsmith-go/worldsmith/polygon"
)

const (
	groundPixels = 2400 // along the side of the terrain's texture
	mostPlants   = 9000
)

// plant gives the ground its biomes, and grows woods that keep off all that was built.
func (w *world) plant(ctx context.Context) (err error) {
	_, summit := w.heights.Range()
	commons := surfaceOf(func(p polygon.Point) float64 {
		if heightAt(w.heights, p) < lowestLand {
			return 0
		}
		return max(2-p.Distance(w.square.at)/(townRadius*0.5), 2-p.Distance(w.garden.at)/gardenSide)
	})
	biomes := biome.Defaults(0, summit)
	for i := range biomes[biome.Field].Plants {
		biomes[biome.Field].Plants[i].Density *= 2.5 // shade for the town
	}
	w.landscape, err = biome.New(w.job.Rand("biomes"), w.heights, biomes, biome.WithMask("field", commons))
	if err != nil {
		return err
	}
	if w.waters, err = w.inlandWaters(); err != nil {
		return err
	}
	taken := slices.Concat(w.paved, w.waters, w.garden.plot(0, gardenSide+forecourt+spacing), w.cave.plot(0, forecourt+tunnelLength))
	for _, h := range w.houses {
		taken = append(taken, h.outline)
	}
	w.woods, err = flora.Grow(ctx, w.landscape, w.heights.Bounds(), w.ground, mostPlants, biome.WithClearing(taken, 3))
	if err != nil {
		return err
	}
	w.scene.Add(w.woods)
	material, err := flora.Ground(ctx, w.landscape, w.heights.Lattice(), groundPixels, w.woods)
	w.terrain.SetMaterial(material)
	return err
}

// inlandWaters returns the lakes and rivers as they lie on the map.
func (w *world) inlandWaters() (polygon.Set, error) {
	var rings []polygon.Ring
	for _, lake := range w.drainage.Lakes {
		rings = append(rings, lake.Outline.Rings()...)
	}
	for _, river := range w.drainage.Rivers {
		left, right := river.Banks()
		slices.Reverse(right)
		rings = append(rings, polygon.Ring(append(left, right...)))
	}
	return polygon.Fill(polygon.NonZero, rings...)
}
