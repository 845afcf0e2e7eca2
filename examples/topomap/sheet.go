package main

import (
	"context"
	"image"
	"slices"

	"github.com/worldsmith-go/worldsmith/contour"
	"github.com/worldsmith-go/worldsmith/control"
	"github.com/worldsmith-go/worldsmith/examples/internal/cli"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/heightmap/erosion"
)

// drawSheet makes up an island, and draws and saves a map of it.
func drawSheet(ctx context.Context, job *cli.Job) (image.Image, error) {
	const spacing, interval, summit = 2, 10, 130
	area := heightmap.Lattice{Spacing: 3 * spacing, Cols: 214, Rows: 214}
	island, err := control.Island(job.Rand("island"), area.Bounds().Centre(), 620, summit)
	if err != nil {
		return nil, err
	}
	ground, err := heightmap.Sample(island, area)
	if err != nil {
		return nil, err
	}
	if ground, err = ground.Blur(1.5 * area.Spacing); err != nil {
		return nil, err
	}
	if ground, err = erosion.FillDepressions(ctx, ground, erosion.WithSeaLevel(-10)); err != nil { // a ring does not show that it is a hollow
		return nil, err
	}
	sheet, err := contour.Extract(ctx, ground, interval)
	if err != nil {
		return nil, err
	}
	sheet.Lines = slices.DeleteFunc(sheet.Lines, func(l contour.Line) bool { return l.Height < 0 })
	picture, err := sheet.Picture(spacing)
	if err != nil {
		return nil, err
	}
	return picture, job.WritePNG("sheet.png", picture)
}
