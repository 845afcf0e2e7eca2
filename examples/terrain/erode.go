package main

import (
	"context"
	"fmt"
	"strings"

	"github.com/worldsmith-go/worldsmith/examples/internal/cli"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/heightmap/erosion"
)

// A step wears a land down.
type step func(ctx context.Context, job *cli.Job, l *land) error

var erosions = menu[step]{
	{"none", func(context.Context, *cli.Job, *land) error { return nil }},
	{"noise", weather},
	{"thermal", slump},
	{"hydraulic", cutValleys},
	{"rivers", runRivers},
}

// erosions returns the steps that were asked for, in order.
func (s *settings) erosions(job *cli.Job) (steps []step, err error) {
	names := s.erode
	if !job.Given("erode") {
		if job.Given("dem") || !strings.EqualFold(s.shape, "island") {
			return nil, nil
		}
		names = "hydraulic,rivers"
	}
	for name := range strings.SplitSeq(names, ",") {
		next, err := erosions.pick("erode", strings.TrimSpace(name))
		if err != nil {
			return nil, err
		}
		steps = append(steps, next)
	}
	if i := strings.Index(strings.ToLower(names), "rivers"); i >= 0 && strings.Contains(names[i:], ",") {
		return nil, fmt.Errorf("-erode %s: rivers must come last, or the ground would move under them", names)
	}
	return steps, nil
}

// options returns the given ones, and the sea if there is one.
func (l *land) options(opts ...erosion.Option) []erosion.Option {
	if l.sea {
		return append(opts, erosion.WithSeaLevel(l.shore))
	}
	return opts
}

// weather pits steep ground, and leaves the plains nearly smooth.
func weather(_ context.Context, job *cli.Job, l *land) (err error) {
	job.Progress("weathering")
	ground, unit := l.ground, l.ground.Spacing
	l.ground, err = erosion.Weather(job.Rand("weather"), ground, erosion.WithWavelength(32*unit), erosion.WithAmplitudes(),
		erosion.WithMaskedAmplitudes(heightmap.Func(ground.SlopeAt), 3*unit, 2*unit, unit, unit/2))
	return err
}

func slump(ctx context.Context, job *cli.Job, l *land) (err error) {
	l.ground, err = erosion.Thermal(ctx, l.ground, erosion.WithProgress(job.Progress("slumping")))
	return err
}

func cutValleys(ctx context.Context, job *cli.Job, l *land) (err error) {
	l.ground, err = erosion.Hydraulic(ctx, job.Rand("valleys"), l.ground, l.options(erosion.WithProgress(job.Progress("cutting valleys")))...)
	return err
}

// runRivers finds the rivers and lakes, and cuts the rivers' beds.
func runRivers(ctx context.Context, job *cli.Job, l *land) (err error) {
	// Twice as wide as the default, so that small streams show in the picture.
	width := erosion.WithRiverWidth(16)
	if l.water, err = erosion.Drain(ctx, l.ground, l.options(width, erosion.WithProgress(job.Progress("finding rivers")))...); err != nil {
		return err
	}
	job.Printf("%d rivers and %d lakes\n", len(l.water.Rivers), len(l.water.Lakes))
	l.ground, err = erosion.Carve(l.ground, l.water.Rivers)
	return err
}
