// Package draw paints smooth-edged shapes and small labels, with the same pixels on
// every processor. Coordinates are in pixels: pixel (x, y) is the square from (x, y) to (x+1, y+1).
package draw

import (
	"cmp"
	"image"
	"image/color"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/portable"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// scans is how many lines sample each row of pixels. Along a line, coverage is exact.
const scans = 8

// A Canvas paints on an image. It is not safe for concurrent use.
type Canvas struct {
	*image.RGBA

	crossings []crossing
	cover     []float64 // of one row, in scans
}

// A crossing is where an edge meets a scan line.
type crossing struct {
	x       float64
	scan    int32
	winding int32
}

// New returns a canvas of one colour.
func New(width, height int, ground color.Color) *Canvas {
	c := &Canvas{RGBA: image.NewRGBA(image.Rect(0, 0, width, height))}
	c.Box(c.Rect, ground)
	return c
}

// Box paints whole pixels.
func (c *Canvas) Box(r image.Rectangle, paint color.Color) {
	ink := color.RGBAModel.Convert(paint).(color.RGBA)
	r = r.Intersect(c.Rect)
	for y := r.Min.Y; y < r.Max.Y; y++ {
		for x := r.Min.X; x < r.Max.X; x++ {
			c.blend(x, y, ink, 1)
		}
	}
}

// Fill paints where the rings wind a number of times other than zero.
// It skips a ring with a point that is not finite.
func (c *Canvas) Fill(paint color.Color, rings ...polygon.Ring) {
	c.crossings = c.crossings[:0]
	for _, ring := range rings {
		if slices.ContainsFunc(ring, func(p polygon.Point) bool { return !portable.Finite(p.X-p.Y, p.X+p.Y) }) {
			continue
		}
		for i, a := range ring {
			c.cross(a, ring[(i+1)%len(ring)])
		}
	}
	slices.SortFunc(c.crossings, func(a, b crossing) int {
		return cmp.Or(cmp.Compare(a.scan, b.scan), cmp.Compare(a.x, b.x))
	})
	if len(c.cover) <= c.Rect.Dx() {
		c.cover = make([]float64, c.Rect.Dx()+1)
	}
	ink := color.RGBAModel.Convert(paint).(color.RGBA)
	for rest := c.crossings; len(rest) > 0; {
		n := 1
		for n < len(rest) && rest[n].scan/scans == rest[0].scan/scans {
			n++
		}
		c.paintRow(rest[:n], ink)
		rest = rest[n:]
	}
}

// cross records the edge's crossings, measured from the image's corner and held within it.
func (c *Canvas) cross(a, b polygon.Point) {
	corner := polygon.Point{X: float64(c.Rect.Min.X), Y: float64(c.Rect.Min.Y)}
	a, b = a.Sub(corner), b.Sub(corner)
	winding := int32(1)
	if a.Y > b.Y {
		a, b, winding = b, a, -1
	}
	firstBelow := func(y float64) int32 {
		return int32(min(max(math.Ceil(float64(y*scans)-0.5), 0), float64(c.Rect.Dy()*scans)))
	}
	for scan, end := firstBelow(a.Y), firstBelow(b.Y); scan < end; scan++ {
		y := float64((float64(scan) + 0.5) / scans)
		x := portable.Lerp(a.X, b.X, (y-a.Y)/(b.Y-a.Y))
		if !(x > 0) {
			x = 0
		}
		c.crossings = append(c.crossings, crossing{min(x, float64(c.Rect.Dx())), scan, winding})
	}
}

func (c *Canvas) paintRow(crossings []crossing, ink color.RGBA) {
	lo, hi, winding := c.Rect.Dx(), 0, int32(0)
	for i, k := range crossings[:len(crossings)-1] {
		if winding += k.winding; winding == 0 {
			continue
		}
		from, to := k.x, crossings[i+1].x
		for x := int(from); x <= int(to); x++ {
			c.cover[x] += min(to, float64(x+1)) - max(from, float64(x))
		}
		lo, hi = min(lo, int(from)), max(hi, int(to))
	}
	y := c.Rect.Min.Y + int(crossings[0].scan/scans)
	for x := lo; x <= hi; x++ {
		if c.cover[x] > 0 {
			c.blend(c.Rect.Min.X+x, y, ink, c.cover[x]/scans)
			c.cover[x] = 0
		}
	}
}

func (c *Canvas) blend(x, y int, ink color.RGBA, cover float64) {
	const full = 255 * 255
	share := uint32(float64(cover*255) + 0.5)
	kept := full - share*uint32(ink.A)
	pixel := c.Pix[c.PixOffset(x, y):]
	for i, v := range [4]uint8{ink.R, ink.G, ink.B, ink.A} {
		pixel[i] = uint8((uint32(v)*share*255 + uint32(pixel[i])*kept + full/2) / full)
	}
}
