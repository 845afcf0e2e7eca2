// City builds a real place from a map of it, on its real ground.
package main

import (
	"bytes"
	"context"
	"errors"
	"flag"
	"fmt"
	"io"
	"runtime/debug"

	"golang.org/x/sync/errgroup"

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

func main() {
	debug.SetGCPercent(150) // nearly all that is allocated lives until it is written, so collecting often gains little
	program.Main()
}

type settings struct {
	osm, dem        string
	limit, lod      int
	blocks, compact bool
}

func setup(flags *flag.FlagSet) cli.Work {
	var s settings
	flags.StringVar(&s.osm, "osm", "", "the map `file` (required)")
	flags.StringVar(&s.dem, "dem", "", "an elevation `file` that covers the place; without one the ground is level")
	flags.IntVar(&s.limit, "limit", 0, "keep only the `N` buildings nearest the middle; 0 keeps all")
	flags.IntVar(&s.lod, "lod", 1, "the `detail`: 0 with interiors, 1 with doors and windows, 2 with walls and roofs alone")
	flags.BoolVar(&s.blocks, "blocks", false, "only extrude the outlines, on bare ground: the quickest way to see a large place")
	flags.BoolVar(&s.compact, "compact", false, "leave out flat normals: a far smaller file, for viewers that work them out, as three.js does")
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
	case s.blocks && s.lod != 1:
		return errors.New("-blocks has no levels of detail: leave out -lod")
	}
	place, err := readPlace(ctx, job, s.osm, s.limit)
	if err != nil {
		return err
	}
	if err := s.checkSize(job, place); err != nil {
		return err
	}
	job.Progress("shaping the ground")
	land, err := newLand(place, s.dem)
	if err != nil {
		return err
	}

	var (
		work          errgroup.Group
		scenery, town *mesh.Node
		sheet         bytes.Buffer
		warnings      []footprint.Warning
	)
	work.Go(func() (err error) { scenery, err = land.model(ctx, job.Rand("land"), place, s.blocks); return err })
	work.Go(func() (err error) { town, warnings, err = s.raise(ctx, job, place, land); return err })
	if err := work.Wait(); err != nil {
		return err
	}

	job.Progress("writing")
	root := (&mesh.Node{Name: "city"}).Add(scenery, town)
	opts := []mesh.GLBOption{mesh.WithCopyright(footprint.Credit)}
	if s.compact {
		opts = append(opts, mesh.WithoutFlatNormals())
	}
	work.Go(func() error { return drawMap(&sheet, place, land, s.osm) })
	err = job.Write("city.glb", func(w io.Writer) error { return mesh.WriteGLB(w, root, opts...) })
	if err := errors.Join(err, work.Wait()); err != nil {
		return err
	}
	if err := job.Write("map.png", func(w io.Writer) error { _, err := sheet.WriteTo(w); return err }); err != nil {
		return err
	}
	return writeWarnings(job, len(place.Buildings), append(place.Warnings, warnings...))
}

// checkSize refuses at once to furnish more than one file can hold, and warns of a long job.
func (s *settings) checkSize(job *cli.Job, place *footprint.Place) error {
	const mostFloor, manyBuildings = 4e6, 10_000 // the first in m²
	area := 0.0
	for _, f := range place.Buildings {
		for _, part := range f.Solids() {
			area += float64(part.Outline.Area() * float64(part.Levels-part.MinLevel))
		}
	}
	if s.lod == 0 && area > mostFloor {
		return fmt.Errorf("-lod 0 furnishes at most %.0f km² of floor, and these buildings have %.1f: use -limit or -lod 1", mostFloor/1e6, area/1e6)
	}
	if n := len(place.Buildings); n > manyBuildings && !s.blocks {
		job.Warn(fmt.Sprintf("%d buildings take gigabytes of memory; -blocks and -limit are lighter", n))
	}
	return nil
}
