// World makes an island from a seed alone, with everything that the library can put on it.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"io"

	"golang.org/x/sync/errgroup"

	"github.com/worldsmith-go/worldsmith/building"
	"github.com/worldsmith-go/worldsmith/dungeon"
	"github.com/worldsmith-go/worldsmith/examples/internal/cli"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/heightmap/biome"
	"github.com/worldsmith-go/worldsmith/heightmap/erosion"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// The sizes, in metres, of the worlds that have room for everything and still fit one file.
const smallest, usual, largest = 800, 1200, 3000

var program = cli.Program{
	Name: "world",
	About: `Makes an eroded island with rivers and woods, a town of furnished houses, roads and bridges,
a walled garden, and a dungeon under a hill. Writes world.glb and map.png.`,
	Setup: func(flags *flag.FlagSet) cli.Work {
		size := flags.Float64("size", usual, fmt.Sprintf("the width of the world in `metres`, from %d to %d", smallest, largest))
		return func(ctx context.Context, job *cli.Job) error {
			w, err := newWorld(ctx, job, *size)
			if err != nil {
				return err
			}
			return w.write(ctx)
		}
	},
}

func main() { program.Main() }

// A world is what the stages of newWorld have made so far.
type world struct {
	job  *cli.Job
	size float64

	heights  *heightmap.Map // the ground, which earthworks change
	survey   *heightmap.Map // a coarse copy from before them, to search on
	dryness  *heightmap.Map // metres to the nearest water
	drainage *erosion.Drainage

	square, garden, cave site
	dungeon              *dungeon.Dungeon
	dungeonPlot          polygon.Set
	roads                []road
	houses               []house
	paved                polygon.Set // the roads and the square

	terrain   *mesh.Mesh
	ground    *mesh.Ground // the very triangles of terrain, to stand things on
	landscape *biome.Landscape
	waters    polygon.Set // the lakes and rivers
	woods     *mesh.Node
	scene     *mesh.Node
}

type house struct {
	lot     building.Lot
	outline polygon.Polygon
	level   float64 // of its street
	plan    *building.Building
	path    polygon.Path // from the street to the door
}

// newWorld settles the ground first, then stands everything on it.
func newWorld(ctx context.Context, job *cli.Job, size float64) (*world, error) {
	if !(size >= smallest && size <= largest) {
		return nil, fmt.Errorf("-size %v is not from %d to %d metres", size, smallest, largest)
	}
	w := &world{job: job, size: size, scene: &mesh.Node{Name: "world"}}
	for _, stage := range []struct {
		name string
		run  func(context.Context) error
	}{
		{"raising the island", w.raiseIsland},
		{"choosing sites", w.chooseSites},
		{"planning the dungeon", w.planDungeon},
		{"laying roads", w.layRoads},
		{"marking lots", w.markLots},
		{"shaping the ground", w.shapeGround},
		{"building houses", w.buildHouses},
		{"laying out the garden", w.layOutGarden},
		{"paving", w.pave},
		{"planting", w.plant},
		{"digging the dungeon", w.digDungeon},
		{"letting in the water", w.flood},
	} {
		job.Progress(stage.name)
		if err := errors.Join(ctx.Err(), stage.run(ctx)); err != nil {
			return nil, fmt.Errorf("%s: %w", stage.name, err)
		}
	}
	return w, nil
}

func (w *world) write(ctx context.Context) error {
	w.job.Progress("writing")
	var drawing errgroup.Group
	drawing.Go(func() error { return w.writeMap(ctx) })
	err := w.job.Write("world.glb", func(out io.Writer) error { return mesh.WriteGLB(out, w.scene) })
	return errors.Join(err, drawing.Wait())
}

// add puts a mesh of one material into the scene.
func (w *world) add(m *mesh.Mesh, material *mesh.Material) {
	m.SetMaterial(material)
	w.scene.Add(&mesh.Node{Name: material.Name, Mesh: m})
}

func heightAt(s heightmap.Surface, p polygon.Point) float64 { return s.HeightAt(p.X, p.Y) }
