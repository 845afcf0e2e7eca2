package ink

import (
	"context"
	"image"
	"image/color"
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/parallel"
)

// A pixel holds a brightness above its red, green and blue, so that pixels compare by
// brightness and the brighter of two keeps its colour.
type pixel uint32

func pack(r, g, b int) pixel { return pixel((r+g+b)/3)<<24 | pixel(r<<16|g<<8|b) }

func (p pixel) brightness() int { return int(p >> 24) }

func (p pixel) rgb() rgb { return rgb{int(p >> 16 & 255), int(p >> 8 & 255), int(p & 255)} }

// An rgb is a colour, or the difference of two.
type rgb [3]int

func (a rgb) sub(b rgb) rgb { return rgb{a[0] - b[0], a[1] - b[1], a[2] - b[2]} }

func (a rgb) dot(b rgb) int { return a[0]*b[0] + a[1]*b[1] + a[2]*b[2] }

// reach returns the largest difference in any channel.
func (a rgb) reach() int { return max(a[0], -a[0], a[1], -a[1], a[2], -a[2]) }

// A page is an opaque picture.
type page struct {
	cols, rows int
	pixels     []pixel
	workers    int
}

// stripRows is how many rows make one job.
const stripRows = 64

func eachStrip(ctx context.Context, workers, rows int, job func(top, bottom int)) error {
	return parallel.Try(ctx, workers, (rows+stripRows-1)/stripRows, func(i int) error {
		job(i*stripRows, min((i+1)*stripRows, rows))
		return nil
	})
}

// invert makes the page its own negative.
func (p *page) invert() {
	for i, c := range p.pixels {
		p.pixels[i] = ^c
	}
}

// flatten lays a picture on white, or on black if it is pale ink on nothing.
func flatten(ctx context.Context, picture image.Image, workers int) (*page, error) {
	at := func(x, y int) color.RGBA64 { return color.RGBA64Model.Convert(picture.At(x, y)).(color.RGBA64) }
	if quick, ok := picture.(image.RGBA64Image); ok {
		at = quick.RGBA64At
	}
	r := picture.Bounds()
	p := &page{r.Dx(), r.Dy(), make([]pixel, r.Dx()*r.Dy()), workers}
	var light, cover, seen int64
	for i := 0; i < len(p.pixels); i += sampleStep(len(p.pixels)) {
		c := at(r.Min.X+i%p.cols, r.Min.Y+i/p.cols)
		light, cover, seen = light+(int64(c.R)+int64(c.G)+int64(c.B))/3, cover+int64(c.A), seen+0xffff
	}
	backing := 1
	if 2*cover < seen && 2*light > cover {
		backing = 0
	}
	return p, eachStrip(ctx, p.workers, p.rows, func(top, bottom int) {
		for y := top; y < bottom; y++ {
			for x := range p.cols {
				c := at(r.Min.X+x, r.Min.Y+y)
				through := backing * (0xffff - int(c.A))
				over := func(v uint16) int { return min((int(v)+through)>>8, 255) }
				p.pixels[y*p.cols+x] = pack(over(c.R), over(c.G), over(c.B))
			}
		}
	})
}

// sampleStep returns an odd stride that visits enough of n pixels for statistics.
func sampleStep(n int) int { return n>>16 | 1 }

// paleInk reports whether the marks on the page are brighter than what surrounds them.
func (p *page) paleInk() bool {
	const tile = 24
	step := max(tile, max(p.cols, p.rows)/32)
	lean := 0
	values := make([]int, 0, tile*tile)
	for top := 0; top < p.rows; top += step {
		for left := 0; left < p.cols; left += step {
			values = values[:0]
			for y := top; y < min(top+tile, p.rows); y += 2 {
				for x := left; x < min(left+tile, p.cols); x += 2 {
					values = append(values, p.pixels[y*p.cols+x].brightness())
				}
			}
			slices.Sort(values)
			lean += values[0] + values[len(values)-1] - 2*values[len(values)/2]
		}
	}
	return lean > 0
}

// A histogram counts the values of a byte.
type histogram [256]int

// quantile returns the value below which lies a share of those that are at least from.
func (h *histogram) quantile(from int, share float64) int {
	total := 0
	for _, n := range h[from:] {
		total += n
	}
	left := int(float64(total) * share)
	for v := from; v < len(h); v++ {
		if left -= h[v]; left < 0 {
			return v
		}
	}
	return 0
}
