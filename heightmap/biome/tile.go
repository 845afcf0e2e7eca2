package biome

import (
	"image"
	"image/color"
	"math"
	"sync"

	"github.com/worldsmith-go/worldsmith/grid"
)

// maxTexturePixels bounds a texture's picture.
const maxTexturePixels = 8192 * 8192

// A tile is a picture that repeats over the ground, with a corner at (0, 0).
type tile struct {
	grid.Grid[[3]uint8]
	width, height float64 // in metres
}

// A pyramid returns a picture at sizes that halve down to one texel. It makes them when first asked.
type pyramid func() []*tile

// newPyramid returns nil for no picture.
func newPyramid(picture image.Image, width float64) pyramid {
	if picture == nil {
		return nil
	}
	return sync.OnceValue(func() []*tile {
		b := picture.Bounds()
		t := &tile{grid.New[[3]uint8](b.Dx(), b.Dy()), width, width * float64(b.Dy()) / float64(b.Dx())}
		for p := range t.All() {
			c, _ := color.NRGBAModel.Convert(picture.At(b.Min.X+p.X, b.Min.Y+p.Y)).(color.NRGBA)
			t.Set(p.X, p.Y, [3]uint8{c.R, c.G, c.B})
		}
		levels := []*tile{t}
		for len(t.Cells) > 1 {
			t = t.halved()
			levels = append(levels, t)
		}
		return levels
	})
}

// fitting returns the finest tile whose texels are no smaller than a pixel, so that it cannot alias.
func (p pyramid) fitting(pixel float64) *tile {
	if p == nil {
		return nil
	}
	levels := p()
	for _, t := range levels {
		if (t.Cols == 1 || t.width/float64(t.Cols) >= pixel) && (t.Rows == 1 || t.height/float64(t.Rows) >= pixel) {
			return t
		}
	}
	return levels[len(levels)-1]
}

func (t *tile) halved() *tile {
	half := &tile{grid.New[[3]uint8]((t.Cols+1)/2, (t.Rows+1)/2), t.width, t.height}
	for p := range half.All() {
		c := t.at((float64(p.X)+0.5)*t.width/float64(half.Cols), (float64(p.Y)+0.5)*t.height/float64(half.Rows)).bytes()
		half.Set(p.X, p.Y, [3]uint8{c.R, c.G, c.B})
	}
	return half
}

// at returns the bilinear colour at a point of the ground.
func (t *tile) at(x, y float64) rgb {
	west, east, u := wrapped(x/t.width, t.Cols)
	north, south, v := wrapped(y/t.height, t.Rows)
	along := func(row [][3]uint8) rgb { return rgb{}.plus(rgbOf(row[west]), 1-u).plus(rgbOf(row[east]), u) }
	return rgb{}.plus(along(t.Row(north)), 1-v).plus(along(t.Row(south)), v)
}

// wrapped returns the two of n texels around a position in tiles, and the second one's share.
func wrapped(position float64, n int) (before, after int, share float32) {
	u := float64((position-math.Floor(position))*float64(n)) + 0.5
	after = int(u)
	return (after + n - 1) % n, after % n, float32(u - float64(after))
}
