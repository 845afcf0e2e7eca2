package main

import (
	"context"
	"fmt"
	"io"
	"math"

	"github.com/worldsmith-go/worldsmith/examples/internal/cli"
	"github.com/worldsmith-go/worldsmith/examples/internal/flora"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/heightmap/biome"
	"github.com/worldsmith-go/worldsmith/mesh"
)

const (
	mostSamples = 2048 // along a side of the splat maps and the model
	mostPlants  = 12_000
)

// dress covers the ground with biomes, and writes their splat maps and a model.
func dress(ctx context.Context, job *cli.Job, ground *heightmap.Map, sea float64) (err error) {
	job.Progress("texturing")
	if every := math.Ceil(float64(max(ground.Cols, ground.Rows)) / mostSamples); every > 1 {
		coarse := heightmap.Lattice{Spacing: every * ground.Spacing, Cols: (ground.Cols-1)/int(every) + 1, Rows: (ground.Rows-1)/int(every) + 1}
		if ground, err = ground.Resample(coarse); err != nil {
			return err
		}
	}
	_, summit := ground.Range()
	land, err := biome.New(job.Rand("biomes"), ground, biome.Defaults(sea, max(summit, sea+1)), biome.WithPatchSize(ground.Bounds().Size().Length()/8))
	if err != nil {
		return err
	}
	cover, err := land.Window(ground.Lattice())
	if err != nil {
		return err
	}
	for i, splat := range cover.Splats {
		name := "splat.png"
		if i > 0 {
			name = fmt.Sprintf("splat-%d.png", i+1)
		}
		job.Printf("%s holds", name)
		for _, layer := range cover.Layers[4*i : min(4*i+4, len(cover.Layers))] {
			job.Printf(" %s", layer.Name)
		}
		job.Printf("\n")
		if err := job.WritePNG(name, splat); err != nil {
			return err
		}
	}
	job.Progress("modelling")
	scene, err := model(ctx, land, ground, sea)
	if err != nil {
		return err
	}
	return job.Write("terrain.glb", func(w io.Writer) error { return mesh.WriteGLB(w, scene) })
}

func model(ctx context.Context, land *biome.Landscape, ground *heightmap.Map, sea float64) (*mesh.Node, error) {
	lowest, highest := ground.Range()
	terrain, err := mesh.Terrain(ground, mesh.WithMaxError((highest-lowest)/400))
	if err != nil {
		return nil, err
	}
	surface, err := mesh.NewGround(terrain)
	if err != nil {
		return nil, err
	}
	plants, err := flora.Grow(ctx, land, ground.Bounds(), surface, mostPlants)
	if err != nil {
		return nil, err
	}
	material, err := flora.Ground(ctx, land, ground.Lattice(), 2*min(max(ground.Cols, ground.Rows), 768), plants)
	if err != nil {
		return nil, err
	}
	terrain.SetMaterial(material)
	scene := &mesh.Node{Name: "topomap", Children: []*mesh.Node{{Name: "ground", Mesh: terrain}, plants}}
	if sea > lowest {
		water, err := mesh.Sheet(ground.Bounds().Set(), sea)
		if err != nil {
			return nil, err
		}
		blue := mesh.Matt("water", 0x3a78ad)
		blue.Colour.A, blue.Roughness = 205, 0.5
		water.SetMaterial(blue)
		scene.Add(&mesh.Node{Name: "water", Mesh: water})
	}
	return scene, nil
}
