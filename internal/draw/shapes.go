package draw

import (
	"image"
	"image/color"
	"math"

	"golang.org/x/image/font"
	"golang.org/x/image/font/basicfont"
	"golang.org/x/image/math/fixed"

	"github.com/worldsmith-go/worldsmith/internal/portable"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// The size of each character that [Canvas.Text] draws, in pixels.
const (
	CharWidth  = 7
	CharHeight = 13
)

// Disc paints a circle.
func (c *Canvas) Disc(paint color.Color, centre polygon.Point, radius float64) {
	c.Fill(paint, around(centre, rim(radius)))
}

// Stroke paints a line with round ends and joints. To close it, repeat its first point.
func (c *Canvas) Stroke(paint color.Color, path polygon.Path, width float64) {
	joint := rim(width / 2)
	parts := make([]polygon.Ring, 0, 2*len(path))
	for i, b := range path {
		parts = append(parts, around(b, joint))
		if i > 0 {
			a := path[i-1]
			side := b.Sub(a).Unit().Perp().Scale(width / 2)
			parts = append(parts, polygon.Ring{a.Sub(side), b.Sub(side), b.Add(side), a.Add(side)})
		}
	}
	c.Fill(paint, parts...)
}

// Text writes one line of ASCII with its top left corner at the given pixel.
func (c *Canvas) Text(paint color.Color, at image.Point, s string) {
	face := basicfont.Face7x13
	d := font.Drawer{Dst: c.RGBA, Src: image.NewUniform(paint), Face: face, Dot: fixed.P(at.X, at.Y+face.Ascent)}
	d.DrawString(s)
}

// rim returns a circle about the origin, within a tenth of a pixel up to the size of a picture.
func rim(radius float64) polygon.Ring {
	if !(radius > 0) {
		return nil
	}
	ring := make(polygon.Ring, 4*int(math.Ceil(2*math.Sqrt(min(radius, 1e4)))))
	for i := range ring {
		sin, cos := portable.SinCos(2 * math.Pi * float64(i) / float64(len(ring)))
		ring[i] = polygon.Point{X: cos, Y: sin}.Scale(radius)
	}
	return ring
}

func around(centre polygon.Point, rim polygon.Ring) polygon.Ring {
	ring := make(polygon.Ring, len(rim))
	for i, p := range rim {
		ring[i] = centre.Add(p)
	}
	return ring
}
