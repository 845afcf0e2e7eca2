package main

import (
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/worldsmith-go/worldsmith/examples/internal/cli"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/heightmap/dem"
)

// convert reads the elevation file, and adds the detail that lies between its samples if asked to.
func (s *settings) convert(job *cli.Job) (*land, error) {
	if err := job.Refuse("with -dem", "shape", "size"); err != nil {
		return nil, err
	}
	raster, err := s.read(job)
	if err != nil {
		return nil, err
	}
	ground, err := raster.Map()
	if err != nil {
		return nil, err
	}
	if voids := ground.Voids(); voids > 0 {
		job.Warn(fmt.Sprintf("%d samples have no data, and are filled from those around them", voids))
	}
	_, onEarth := raster.Frame()
	cell := ground.Spacing
	if cell == 1 && !onEarth && !job.Given("cell") {
		job.Warn("the samples are taken to be 1 m apart; for a PNG or RAW file, -cell says otherwise")
	}
	if !job.Given("spacing") {
		s.spacing = cell
	} else if ground, err = s.resample(raster, ground); err != nil {
		return nil, err
	}
	if ground, err = ground.FillVoids(); err != nil {
		return nil, err
	}
	// Surveys of the Earth hold the sea as a plain at zero, give or take their rounding.
	lowest, _ := ground.Range()
	l := &land{ground: ground, sea: onEarth && lowest <= 0, shore: 0.5}
	if job.Given("method") || job.Given("control") || job.Given("dimension") || job.Given("tolerance") || job.Given("warp") {
		d := design{target: ground, tolerance: cell / 5}
		d.leeway = heightmap.Func(func(x, y float64) float64 { // level ground and water stay level
			return d.tolerance * min(1, ground.SlopeAt(x, y)*2)
		})
		l.ground, err = s.generate(job, d, ground.Bounds(), 4*cell, cell/6)
	}
	return l, err
}

func (s *settings) read(job *cli.Job) (*dem.Raster, error) {
	var opts []dem.Option
	if job.Given("cell") {
		opts = append(opts, dem.WithSpacing(s.cell))
	}
	if job.Given("range") {
		first, second, _ := strings.Cut(s.heights, ":")
		low, lowErr := strconv.ParseFloat(first, 64)
		high, highErr := strconv.ParseFloat(second, 64)
		if lowErr != nil || highErr != nil {
			return nil, fmt.Errorf("-range %q is not two heights, as in -20:1500", s.heights)
		}
		opts = append(opts, dem.WithRange(low, high))
	}
	job.Progress("reading")
	raster, err := cli.Read(s.dem, func(r io.Reader) (*dem.Raster, error) { return dem.Read(r, s.dem, opts...) })
	if err != nil {
		return nil, err
	}
	for _, w := range raster.Warnings {
		job.Warn(w.String())
	}
	return raster, nil
}

// resample returns the raster's ground at the chosen spacing.
func (s *settings) resample(raster *dem.Raster, ground *heightmap.Map) (*heightmap.Map, error) {
	l, err := s.cover(ground.Bounds())
	if err != nil {
		return nil, err
	}
	if frame, onEarth := raster.Frame(); onEarth && s.spacing < ground.Spacing {
		return raster.Project(frame, l) // which, unlike Resample, leaves no ripples along a coast
	}
	return ground.Resample(l)
}
