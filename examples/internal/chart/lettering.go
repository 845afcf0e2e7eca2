package chart

import (
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/draw"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/gomediumitalic"
	"golang.org/x/image/font/gofont/gosmallcaps"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"

	"github.com/worldsmith-go/worldsmith/polygon"
)

var (
	paper = image.NewUniform(color.RGBA{R: 0xf6, G: 0xf0, B: 0xe0, A: 0xff})
	ink   = image.NewUniform(color.RGBA{R: 0x30, G: 0x2a, B: 0x24, A: 0xff})
)

// unit is the height of small letters in pixels. All furniture of the sheet is sized by it.
func (c *Chart) unit() int { return max(11, c.picture.Rect.Dx()/70) }

// Label writes a name with a pale halo, centred above a point.
func (c *Chart) Label(at polygon.Point, name string) {
	d := c.pen(c.picture, gomediumitalic.TTF, c.unit())
	if d == nil {
		return
	}
	start := c.pixelAt(at).Sub(image.Pt(d.MeasureString(name).Round()/2, c.unit()/2))
	d.Src = paper
	for _, step := range []image.Point{{-2, 0}, {2, 0}, {0, -2}, {0, 2}, {-1, -1}, {1, -1}, {-1, 1}, {1, 1}} {
		write(d, start.Add(step), name)
	}
	d.Src = ink
	write(d, start, name)
}

// Framed returns the chart on a sheet of paper, with a title, a line of small print and a scale.
func (c *Chart) Framed(title, note string) (image.Image, error) {
	u := c.unit()
	body := c.picture.Rect.Add(image.Pt(2*u, 2*u))
	sheet := image.NewRGBA(image.Rect(0, 0, body.Max.X+2*u, body.Max.Y+5*u))
	box := func(r image.Rectangle, paint image.Image) { draw.Draw(sheet, r, paint, image.Point{}, draw.Src) }
	box(sheet.Rect, paper)
	box(body.Inset(-u/2-2), ink)
	box(body.Inset(-u/2), paper)
	box(body.Inset(-1), ink)
	box(body, c.picture)

	large, small := c.pen(sheet, gosmallcaps.TTF, 7*u/4), c.pen(sheet, gomediumitalic.TTF, 4*u/5)
	if c.err != nil {
		return nil, fmt.Errorf("drawing the map: %w", c.err)
	}
	write(large, image.Pt(body.Min.X, body.Max.Y+11*u/4), title)
	write(small, image.Pt(body.Min.X, body.Max.Y+4*u), note)

	const divisions = 5
	metres := roundLength(float64(body.Dx()) * c.pixel / 4)
	step := int(metres/c.pixel/divisions + 0.5)
	bar := image.Rect(body.Max.X-divisions*step, body.Max.Y+2*u, body.Max.X, body.Max.Y+2*u+u/3)
	box(bar.Inset(-1), ink)
	for i := 1; i < divisions; i += 2 {
		box(image.Rect(bar.Min.X+i*step, bar.Min.Y, bar.Min.X+(i+1)*step, bar.Max.Y), paper)
	}
	length := fmt.Sprintf("%g m", metres)
	write(small, image.Pt(bar.Min.X, bar.Max.Y+u), "0")
	write(small, image.Pt(bar.Max.X-small.MeasureString(length).Round(), bar.Max.Y+u), length)
	return sheet, nil
}

// roundLength returns the longest of 1, 2, 5, 10, 20, 50… that is within limit, or 1.
func roundLength(limit float64) float64 {
	length := 1.0
	for i := 0; ; i++ {
		next := length * [...]float64{2, 2.5, 2}[i%3]
		if !(next <= limit) {
			return length
		}
		length = next
	}
}

// pen returns nil, and records why, if the font cannot be loaded.
func (c *Chart) pen(on draw.Image, ttf []byte, size int) *font.Drawer {
	parsed, err := opentype.Parse(ttf)
	if err == nil {
		var face font.Face
		if face, err = opentype.NewFace(parsed, &opentype.FaceOptions{Size: float64(size), DPI: 72}); err == nil {
			return &font.Drawer{Dst: on, Src: ink, Face: face}
		}
	}
	c.err = errors.Join(c.err, err)
	return nil
}

func write(d *font.Drawer, at image.Point, s string) {
	d.Dot = fixed.P(at.X, at.Y)
	d.DrawString(s)
}
