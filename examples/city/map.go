package main

import (
	"image/color"
	"image/png"
	"io"
	"path/filepath"
	"strings"

	"github.com/worldsmith-go/worldsmith/building/footprint"
	"github.com/worldsmith-go/worldsmith/examples/internal/chart"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// mapPixels is the length of the map's longer side.
const mapPixels = 1400

// drawMap writes a map sheet as a PNG, with the name of the source file for its title.
func drawMap(w io.Writer, place *footprint.Place, l *land, source string) error {
	bounds := l.heights.Bounds()
	pixel := max(bounds.Size().X, bounds.Size().Y) / mapPixels
	fine, err := l.heights.Resample(heightmap.Lattice{
		Origin: bounds.Min, Spacing: pixel, Cols: max(int(bounds.Size().X/pixel), 1), Rows: max(int(bounds.Size().Y/pixel), 1),
	})
	if err != nil {
		return err
	}
	relief, err := fine.Hillshade(heightmap.WithExaggeration(0.6), heightmap.WithTint(func(float64) color.RGBA {
		return color.RGBA{R: 0xf4, G: 0xec, B: 0xd8, A: 0xff}
	}))
	if err != nil {
		return err
	}
	blue := color.NRGBA{R: 0x9c, G: 0xc4, B: 0xdc, A: 0xff}
	c := chart.New(relief, fine.Origin, pixel)
	c.Fill(color.NRGBA{R: 0x7c, G: 0xb0, B: 0x58, A: 0x80}, l.green)
	c.Fill(blue, l.sea)
	c.Fill(blue, l.water)
	c.Fill(color.NRGBA{R: 0xff, G: 0xff, B: 0xff, A: 0x90}, l.paths)
	c.Fill(color.NRGBA{R: 0x78, G: 0x74, B: 0x70, A: 0xff}, l.roads)
	for _, f := range place.Buildings {
		c.Shadow(polygon.Set{f.Outline}, min(f.Top(), 8))
	}
	for _, f := range place.Buildings {
		shade := uint8(min(f.Top(), 60)) // taller is darker
		c.Fill(color.NRGBA{R: 0xd4 - shade, G: 0x8c - shade, B: 0x6c - shade, A: 0xff}, polygon.Set{f.Outline})
	}
	title, _, _ := strings.Cut(filepath.Base(source), ".")
	sheet, err := c.Framed(title, footprint.Credit)
	if err != nil {
		return err
	}
	return (&png.Encoder{CompressionLevel: png.BestSpeed}).Encode(w, sheet)
}
