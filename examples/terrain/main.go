// Command terrain makes fractal terrain that follows a design, or converts an
// elevation file, and writes it as heights, pictures and a model.
package main

import (
	"context"
	"flag"
	"fmt"
	"strings"

	"github.com/worldsmith-go/worldsmith/examples/internal/cli"
	"github.com/worldsmith-go/worldsmith/fractal"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/heightmap/erosion"
	"github.com/worldsmith-go/worldsmith/polygon"
)

var program = cli.Program{
	Name: "terrain",
	About: "Makes fractal terrain that follows a shape: by default, an eroded island with rivers.\n" +
		"With -dem it converts an elevation file instead, and adds detail to it if given -method or -control.\n" +
		"It writes height.asc, height.png, shaded.png, section.png and terrain.glb.",
	Setup: setup,
}

func main() { program.Main() }

type settings struct {
	method, control, shape, erode, dem string
	size, spacing, dimension, cell     float64
	tolerance, warp                    float64
	heights                            string
	compare                            bool
}

func setup(flags *flag.FlagSet) cli.Work {
	s := &settings{}
	flags.StringVar(&s.method, "method", "fbm", "the `fractal`: "+methods.String())
	flags.StringVar(&s.control, "control", "follow", "the `method` that holds it to the shape: "+controls.String())
	flags.StringVar(&s.shape, "shape", "island", "the `landform`: "+shapes.String())
	flags.StringVar(&s.erode, "erode", "", "`steps` of erosion, joined by commas: "+erosions.String()+" (default hydraulic,rivers on the island, else none)")
	flags.StringVar(&s.dem, "dem", "", "an elevation `file`: .hgt, .asc, GeoTIFF, PNG or RAW")
	flags.Float64Var(&s.cell, "cell", 1, "`metres` between the samples of a PNG or RAW file")
	flags.StringVar(&s.heights, "range", "", "the heights of black and white in a grey PNG or RAW file, as `LOW:HIGH`")
	flags.Float64Var(&s.size, "size", 4096, "the side of the map, in `metres`")
	flags.Float64Var(&s.spacing, "spacing", 0, "`metres` between samples (default a 1024th of the side, or the file's own)")
	flags.Float64Var(&s.dimension, "dimension", 2.1, "fractal `dimension`, from 2 (rolling) to 3 (jagged)")
	flags.Float64Var(&s.tolerance, "tolerance", 0, "`metres` by which the ground may stray from the shape (default to suit the shape)")
	flags.Float64Var(&s.warp, "warp", 0, "`metres` by which noise is warped, which bends its ridges")
	flags.BoolVar(&s.compare, "compare", false, "draw and measure every fractal under every control, on the crater")
	return s.run
}

// A land is ground, and what is known about its water.
type land struct {
	ground *heightmap.Map
	sea    bool
	shore  float64           // the height up to which there is sea, if any
	water  *erosion.Drainage // rivers and lakes, or nil
}

func (s *settings) run(ctx context.Context, job *cli.Job) error {
	if s.compare {
		if err := job.Refuse("with -compare", "method", "control", "shape", "erode", "dem", "size", "spacing", "dimension", "tolerance", "warp", "cell", "range"); err != nil {
			return err
		}
		return compare(ctx, job)
	}
	begin := s.invent
	if job.Given("dem") {
		begin = s.convert
	}
	steps, err := s.erosions(job)
	if err != nil {
		return err
	}
	l, err := begin(job)
	if err != nil {
		return err
	}
	for _, erode := range steps {
		if err := erode(ctx, job, l); err != nil {
			return err
		}
	}
	return l.write(job)
}

// invent makes a fractal in the chosen shape.
func (s *settings) invent(job *cli.Job) (*land, error) {
	if err := job.Refuse("without -dem", "cell", "range"); err != nil {
		return nil, err
	}
	shape, err := shapes.pick("shape", s.shape)
	if err != nil {
		return nil, err
	}
	if !(s.size >= 1 && s.size <= 1e8) {
		return nil, fmt.Errorf("-size %g is not between 1 and 100,000,000 metres", s.size)
	}
	if !job.Given("spacing") {
		s.spacing = s.size / 1024
	}
	if s.spacing > s.size {
		return nil, fmt.Errorf("-spacing %g is wider than the map, whose -size is %g", s.spacing, s.size)
	}
	d, err := shape(job.Rand("shape"), s.size)
	if err != nil {
		return nil, err
	}
	ground, err := s.generate(job, d, polygon.Rect{Max: at(s.size, 1, 1)}, s.size/4, s.size/50)
	return &land{ground: ground, sea: d.sea}, err
}

// cover returns the lattice of the chosen spacing over an area.
func (s *settings) cover(area polygon.Rect) (heightmap.Lattice, error) {
	l, err := heightmap.Cover(area, s.spacing)
	if err != nil {
		return l, fmt.Errorf("-spacing %g: %w", s.spacing, err)
	}
	return l, nil
}

// generate runs the chosen fractal under the chosen control.
func (s *settings) generate(job *cli.Job, d design, area polygon.Rect, wavelength, amplitude float64) (*heightmap.Map, error) {
	method, err := methods.pick("method", s.method)
	if err != nil {
		return nil, err
	}
	steer, err := controls.pick("control", s.control)
	if err != nil {
		return nil, err
	}
	if name := strings.ToLower(s.control); name != "follow" && !strings.HasSuffix(name, "bounds") {
		if err := job.Refuse("with -control "+name, "tolerance"); err != nil {
			return nil, err
		}
	}
	l, err := s.cover(area)
	if err != nil {
		return nil, err
	}
	if job.Given("tolerance") {
		d.tolerance, d.leeway = s.tolerance, nil
	}
	opts := []fractal.Option{
		fractal.WithWavelength(wavelength), fractal.WithAmplitude(amplitude), fractal.WithDimension(s.dimension),
		fractal.WithControl(steer(d)), fractal.WithControl(d.pins...),
	}
	if job.Given("warp") {
		opts = append(opts, fractal.WithWarp(s.warp))
	}
	job.Progress("generating")
	return method(job.Rand("fractal"), l, opts...)
}
