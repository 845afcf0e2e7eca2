package main

import (
	"context"
	"encoding/hex"
	"errors"
	"flag"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"math"
	"strconv"
	"strings"

	"github.com/worldsmith-go/worldsmith/contour"
	"github.com/worldsmith-go/worldsmith/control"
	"github.com/worldsmith-go/worldsmith/examples/internal/cli"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// A request is what the flags ask for. Its places are in pixels.
type request struct {
	in                           string
	crop                         []float64
	interval, spacing, base, sea float64
	smooth                       bool
	tracing                      []contour.Option
	spots, hollows               [][]float64
}

func newRequest(flags *flag.FlagSet) *request {
	r := &request{sea: math.NaN()}
	numbers := func(name, usage string, n int, keep func(v []float64)) {
		flags.Func(name, usage, func(list string) error {
			v, err := parseNumbers(list, n)
			if err == nil {
				keep(v)
			}
			return err
		})
	}
	flags.StringVar(&r.in, "in", "", "the `picture`: PNG, JPEG, GIF, BMP, TIFF or WebP")
	flags.Float64Var(&r.interval, "interval", 10, "`metres` of height between lines")
	flags.Float64Var(&r.spacing, "spacing", 2, "`metres` to a pixel")
	flags.Float64Var(&r.base, "base", 0, "height of the lowest line in `metres`; with -spot, that of any line")
	flags.BoolVar(&r.smooth, "smooth", false, "add no random detail")
	numbers("sea", "flood the ground up to this height in `metres` (default: the shore, if the map is of islands)", 1, func(v []float64) { r.sea = v[0] })
	numbers("crop", "use only the part `X,Y,WIDTH,HEIGHT`; other places then count from its corner", 4, func(v []float64) { r.crop = v })
	numbers("spot", "a known height, as `X,Y,METRES`; may be repeated", 3, func(v []float64) { r.spots = append(r.spots, v) })
	numbers("depression", "the ring around `X,Y` is a hollow; may be repeated", 2, func(v []float64) { r.hollows = append(r.hollows, v) })
	numbers("threshold", "the least `contrast` of a line, from 0.01 to 1 (default: found)", 1, func(v []float64) { r.tracing = append(r.tracing, contour.WithThreshold(v[0])) })
	numbers("gap", "bridge gaps of up to this many `pixels` (default: the length of a label)", 1, func(v []float64) { r.tracing = append(r.tracing, contour.WithGap(v[0])) })
	flags.Func("ink", "the colour of the lines as `RRGGBB`, or \"tints\" for bands of colour (default: found)", func(ink string) error {
		if ink == "tints" {
			r.tracing = append(r.tracing, contour.WithTints())
			return nil
		}
		rgb, err := hex.DecodeString(strings.TrimPrefix(ink, "#"))
		if err != nil || len(rgb) != 3 {
			return errors.New("want six hexadecimal digits, or tints")
		}
		r.tracing = append(r.tracing, contour.WithInk(color.RGBA{rgb[0], rgb[1], rgb[2], 0xff}))
		return nil
	})
	return r
}

func parseNumbers(list string, n int) ([]float64, error) {
	var numbers []float64
	for field := range strings.SplitSeq(list, ",") {
		v, err := strconv.ParseFloat(strings.TrimSpace(field), 64)
		if err != nil || !(math.Abs(v) < 1e9) {
			return nil, fmt.Errorf("%q is not a usable number", field)
		}
		numbers = append(numbers, v)
	}
	if len(numbers) != n {
		return nil, fmt.Errorf("want %d numbers, not %d", n, len(numbers))
	}
	return numbers, nil
}

func (r *request) assigning() []contour.Option {
	place := func(v []float64) polygon.Point { return polygon.Point{X: v[0], Y: v[1]}.Scale(r.spacing) }
	opts := []contour.Option{contour.WithBase(r.base)}
	for _, v := range r.spots {
		opts = append(opts, contour.WithSpots(control.Spot{At: place(v), Height: v[2]}))
	}
	for _, v := range r.hollows {
		opts = append(opts, contour.WithDepressions(place(v)))
	}
	return opts
}

// picture returns the map to be read.
func (r *request) picture(ctx context.Context, job *cli.Job) (picture image.Image, err error) {
	if r.in == "" {
		picture, err = drawSheet(ctx, job)
	} else {
		picture, err = cli.Read(r.in, contour.ReadPicture)
	}
	if err != nil || r.crop == nil {
		return picture, err
	}
	part := image.Rect(0, 0, int(r.crop[2]), int(r.crop[3])).Add(image.Pt(int(r.crop[0]), int(r.crop[1])))
	if part.Empty() || !part.In(picture.Bounds()) {
		return nil, fmt.Errorf("-crop must lie within the picture's %d×%d pixels", picture.Bounds().Dx(), picture.Bounds().Dy())
	}
	cropped := image.NewRGBA(part)
	draw.Draw(cropped, part, picture, part.Min, draw.Src)
	return cropped, nil
}
