// City builds a real place from a map of it, on its real ground.
package main

import (
	"context"
	"errors"
	"flag"
	"io"

	"github.com/worldsmith-go/worldsmith/building/footprint"
	"github.com/worldsmith-go/worldsmith/examples/internal/cli"
	"github.com/worldsmith-go/worldsmith/mesh"
)

var program = cli.Program{
	Name: "city",
	About: `Builds a real place from OpenStreetMap (XML, PBF or Overpass JSON) or GeoJSON, on the ground
of an elevation file. Writes city.glb, with a node for each building, and map.png. Elements
that were repaired or left out are listed in warnings.txt.`,
	Setup: setup,
}

func main() { program.Main() }

type settings struct {
	osm, dem   string
	limit, lod int
	blocks     bool
}

func setup(flags *flag.FlagSet) cli.Work {
	var s settings
	flags.StringVar(&s.osm, "osm", "", "the map `file` (required)")
	flags.StringVar(&s.dem, "dem", "", "an elevation `file` that covers the place; without one the ground is level")
	flags.IntVar(&s.limit, "limit", 0, "keep only the `N` buildings nearest the middle; 0 keeps all")
	flags.IntVar(&s.lod, "lod", 1, "the `detail`: 0 with interiors, 1 with doors and windows, 2 with walls and roofs alone")
	flags.BoolVar(&s.blocks, "blocks", false, "only extrude the outlines, on bare ground: the quickest way to see a large place")
	return s.run
}

func (s *settings) run(ctx context.Context, job *cli.Job) error {
	switch {
	case s.osm == "":
		return errors.New("-osm FILE is required (see -h)")
	case s.limit < 0:
		return errors.New("-limit cannot be negative")
	case s.lod < 0 || s.lod > 2:
		return errors.New("-lod is 0, 1 or 2")
	}
	place, err := readPlace(ctx, job, s.osm, s.limit)
	if err != nil {
		return err
	}
	job.Progress("shaping the ground")
	land, err := newLand(place, s.dem)
	if err != nil {
		return err
	}
	scenery, err := land.model()
	if err != nil {
		return err
	}
	town, err := s.raise(ctx, job, place, land.surface)
	if err != nil {
		return err
	}

	job.Progress("writing")
	root := (&mesh.Node{Name: "city"}).Add(scenery, town)
	if err := job.Write("city.glb", func(w io.Writer) error {
		return mesh.WriteGLB(w, root, mesh.WithCopyright(footprint.Credit))
	}); err != nil {
		return err
	}
	picture, err := drawMap(place, land, s.osm)
	if err != nil {
		return err
	}
	return errors.Join(job.WritePNG("map.png", picture), writeWarnings(job, place))
}
