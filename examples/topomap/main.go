// Topomap turns a picture of a contour map, or a pen sketch, into textured and planted terrain.
package main

import (
	"context"
	"flag"
	"fmt"
	"image"
	"io"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/contour"
	"github.com/worldsmith-go/worldsmith/examples/internal/cli"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/heightmap/dem"
)

var program = cli.Program{
	Name:  "topomap",
	About: "Turns a picture of a contour map, or a pen sketch, into textured and planted terrain.\nWith no picture, it draws a sheet of its own. Places are given in pixels of the picture.",
	Setup: setup,
}

func main() { program.Main() }

func setup(flags *flag.FlagSet) cli.Work {
	r := newRequest(flags)
	return func(ctx context.Context, job *cli.Job) error {
		picture, err := r.picture(ctx, job)
		if err != nil {
			return err
		}
		sheet, err := r.read(ctx, job, picture)
		if err != nil {
			return err
		}
		ground, err := r.raise(ctx, job, sheet, picture.Bounds().Size())
		if err != nil {
			return err
		}
		if err := job.Write("height.asc", func(w io.Writer) error { return dem.WriteASC(w, ground) }); err != nil {
			return err
		}
		return dress(ctx, job, ground, r.seaLevel(sheet, ground))
	}
}

// read traces the picture, gives its lines heights, and shows the result.
func (r *request) read(ctx context.Context, job *cli.Job, picture image.Image) (*contour.Sheet, error) {
	sheet, err := contour.Trace(ctx, picture, r.spacing, append(r.tracing, contour.WithProgress(job.Progress("tracing")))...)
	if err != nil {
		return nil, err
	}
	if sheet, err = contour.Assign(ctx, sheet, r.interval, r.assigning()...); err != nil {
		return nil, err
	}
	lowest, highest := span(sheet)
	job.Printf("%d lines on %.0f levels, from %g to %g m; %d doubts\n", len(sheet.Lines), (highest-lowest)/r.interval+1, lowest, highest, len(sheet.Doubts))
	if r.in != "" && !job.Given("interval") {
		job.Warn(fmt.Sprintf("no -interval was given, so the lines are taken to be %g m apart", r.interval))
	}
	r.warn(job, sheet.Doubts)
	proof, err := sheet.Proof(picture, r.spacing)
	if err != nil {
		return nil, err
	}
	if err := job.WritePNG("traced.png", proof); err != nil {
		return nil, err
	}
	return sheet, job.Write("contours.geojson", func(w io.Writer) error { return contour.WriteGeoJSON(w, sheet) })
}

// warn prints the first few doubts of each kind.
func (r *request) warn(job *cli.Job, doubts []contour.Doubt) {
	const few = 3
	counts, rest := map[contour.DoubtKind]int{}, 0
	for _, d := range doubts {
		if counts[d.Kind]++; counts[d.Kind] > few {
			rest++
			continue
		}
		job.Warn(fmt.Sprintf("%s, at pixel %.0f,%.0f", d.Reason, d.At.X/r.spacing, d.At.Y/r.spacing))
	}
	if rest > 0 {
		job.Warn(fmt.Sprintf("%d more doubts are ringed in traced.png", rest))
	}
}

// raise makes ground with one sample for each pixel.
func (r *request) raise(ctx context.Context, job *cli.Job, sheet *contour.Sheet, size image.Point) (ground *heightmap.Map, err error) {
	across := float64(max(size.X, size.Y)) * r.spacing
	if !r.smooth {
		if sheet, err = contour.Roughen(job.Rand("lines"), sheet, across/250, contour.WithWavelength(across/16)); err != nil {
			return nil, err
		}
	}
	lattice := heightmap.Lattice{Spacing: r.spacing, Cols: size.X, Rows: size.Y}
	ground, err = contour.Interpolate(ctx, sheet, lattice, contour.WithProgress(job.Progress("raising")))
	if err == nil && slices.ContainsFunc(sheet.Doubts, func(d contour.Doubt) bool { return d.Kind == contour.Unclear }) {
		// Broken lines are often a level out, which shows as creases. Their overall shape is sound.
		length := 0.0
		for _, l := range sheet.Lines {
			length += l.Path.Length()
		}
		ground, err = ground.Blur(sheet.Bounds.Area() / length / 1.5)
	}
	if err != nil || r.smooth {
		return ground, err
	}
	job.Progress("adding detail")
	return contour.AddDetail(job.Rand("detail"), ground, r.interval/4, contour.WithWavelength(across/16))
}

// span returns the heights of the lowest and the highest line.
func span(sheet *contour.Sheet) (lowest, highest float64) {
	lowest, highest = math.Inf(1), math.Inf(-1)
	for _, l := range sheet.Lines {
		lowest, highest = min(lowest, l.Height), max(highest, l.Height)
	}
	return lowest, highest
}

// seaLevel returns the level that was asked for. Failing that, a map whose lowest lines are all
// closed is of islands, and any other is dry.
func (r *request) seaLevel(sheet *contour.Sheet, ground *heightmap.Map) float64 {
	if !math.IsNaN(r.sea) {
		return r.sea
	}
	shore, _ := span(sheet)
	for _, l := range sheet.Lines {
		if l.Height == shore && !l.Closed() || ground.HeightAt(0, 0) > shore {
			lowest, highest := ground.Range()
			return lowest - 5 - (highest-lowest)/20
		}
	}
	return shore
}
