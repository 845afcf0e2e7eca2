// Package chart draws the examples' maps: shapes given in metres, on a picture with north up.
package chart

import (
	"errors"
	"image"
	"image/color"
	"image/draw"
	"math"

	"golang.org/x/image/vector"

	"github.com/worldsmith-go/worldsmith/polygon"
)

// A Chart is a map being drawn. After a step fails the later ones still run,
// and [Chart.Framed] reports the failure.
type Chart struct {
	picture *image.RGBA
	corner  polygon.Point // of the picture, in metres
	pixel   float64       // metres
	raster  vector.Rasterizer
	err     error
}

// New starts a chart on a copy of ground, whose pixels are squares of the given
// size in metres, the first of them centred on origin.
func New(ground image.Image, origin polygon.Point, pixel float64) *Chart {
	c := &Chart{picture: image.NewRGBA(image.Rectangle{Max: ground.Bounds().Size()}), pixel: pixel}
	c.corner = origin.Sub(polygon.Point{X: pixel, Y: pixel}.Scale(0.5))
	draw.Draw(c.picture, c.picture.Rect, ground, ground.Bounds().Min, draw.Src)
	return c
}

// Fill paints a region.
func (c *Chart) Fill(paint color.Color, region polygon.Set) {
	for _, p := range region {
		b := p.Bounds()
		lo, hi := c.pixelAt(b.Min), c.pixelAt(b.Max).Add(image.Pt(1, 1))
		box := image.Rectangle{Min: lo, Max: hi}.Intersect(c.picture.Rect)
		if box.Empty() {
			continue
		}
		c.raster.Reset(box.Dx(), box.Dy())
		for _, ring := range p.Oriented().Rings() {
			for i, at := range ring {
				at = c.toPixels(at)
				x, y := float32(at.X-float64(box.Min.X)), float32(at.Y-float64(box.Min.Y))
				if i == 0 {
					c.raster.MoveTo(x, y)
				}
				c.raster.LineTo(x, y)
			}
			c.raster.ClosePath()
		}
		c.raster.Draw(c.picture, box, image.NewUniform(paint), image.Point{})
	}
}

// Outlined paints a region with a border outside it, of a width in pixels.
func (c *Chart) Outlined(paint, border color.Color, width float64, region polygon.Set) {
	grown, err := polygon.Offset(region, width*c.pixel)
	c.err = errors.Join(c.err, err)
	c.Fill(border, grown)
	c.Fill(paint, region)
}

// Shadow paints what a region of the given height in metres shades from a sun in the north-west.
func (c *Chart) Shadow(region polygon.Set, height float64) {
	const reach = 0.3 // along each axis, for each metre of height
	c.Fill(color.NRGBA{A: 70}, region.Transform(polygon.Translation(polygon.Point{X: height, Y: height}.Scale(reach))))
}

func (c *Chart) toPixels(p polygon.Point) polygon.Point { return p.Sub(c.corner).Scale(1 / c.pixel) }

func (c *Chart) pixelAt(p polygon.Point) image.Point {
	const far = 1 << 20
	p = c.toPixels(p)
	return image.Pt(int(math.Floor(min(max(p.X, -far), far))), int(math.Floor(min(max(p.Y, -far), far))))
}

// Tree paints a round crown of a radius in metres, lit from the north-west.
func (c *Chart) Tree(at polygon.Point, radius float64) {
	const d = math.Sqrt2 / 2
	disc := polygon.Set{{Outer: polygon.Ring{{X: 1}, {X: d, Y: d}, {Y: 1}, {X: -d, Y: d}, {X: -1}, {X: -d, Y: -d}, {Y: -1}, {X: d, Y: -d}}}}
	for _, layer := range [...]struct {
		paint       color.NRGBA
		shift, size float64
	}{
		{color.NRGBA{R: 0x10, G: 0x20, B: 0x10, A: 0x48}, 0.5, 1},
		{color.NRGBA{R: 0x45, G: 0x6e, B: 0x38, A: 0xd0}, 0, 1},
		{color.NRGBA{R: 0x8c, G: 0xb0, B: 0x5c, A: 0x90}, -0.3, 0.55},
	} {
		centre := at.Add(polygon.Point{X: radius, Y: radius}.Scale(layer.shift))
		c.Fill(layer.paint, disc.Transform(polygon.Scaling(radius*layer.size, radius*layer.size).Then(polygon.Translation(centre))))
	}
}
