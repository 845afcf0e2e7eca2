package biome

import (
	"image"
	"math"

	"github.com/worldsmith-go/worldsmith/grid"
)

// A tile is a picture that repeats over the ground, with a corner at (0, 0).
type tile struct {
	grid.Grid[rgb]
	width, height float64 // in metres
}

// newTile averages a picture down until its texels are no smaller than a pixel of the
// bake, so that it cannot alias. It returns nil for no picture.
func newTile(picture image.Image, width, pixel float64) *tile {
	if picture == nil {
		return nil
	}
	b := picture.Bounds()
	height := width * float64(b.Dy()) / float64(b.Dx())
	texels := func(metres float64, most int) int { return int(min(max(metres/pixel, 1), float64(most))) }
	t := &tile{grid.New[rgb](texels(width, b.Dx()), texels(height, b.Dy())), width, height}
	first := func(i, n, pixels int) int { return int(int64(i) * int64(pixels) / int64(n)) }
	for p := range t.All() {
		box := image.Rect(first(p.X, t.Cols, b.Dx()), first(p.Y, t.Rows, b.Dy()), first(p.X+1, t.Cols, b.Dx()), first(p.Y+1, t.Rows, b.Dy())).Add(b.Min)
		var mean rgb
		for y := box.Min.Y; y < box.Max.Y; y++ {
			var row rgb
			for x := box.Min.X; x < box.Max.X; x++ {
				row = row.plus(rgbOf(picture.At(x, y)), 1/float32(box.Dx()))
			}
			mean = mean.plus(row, 1/float32(box.Dy()))
		}
		t.Set(p.X, p.Y, mean)
	}
	return t
}

// at returns the bilinear colour at a point of the ground.
func (t *tile) at(x, y float64) rgb {
	west, east, u := wrapped(x/t.width, t.Cols)
	north, south, v := wrapped(y/t.height, t.Rows)
	along := func(row []rgb) rgb { return rgb{}.plus(row[west], 1-u).plus(row[east], u) }
	return rgb{}.plus(along(t.Row(north)), 1-v).plus(along(t.Row(south)), v)
}

// wrapped returns the two of n texels around a position in tiles, and the second one's share.
func wrapped(position float64, n int) (before, after int, share float32) {
	u := float64((position-math.Floor(position))*float64(n)) + 0.5
	after = int(u)
	return (after + n - 1) % n, after % n, float32(u - float64(after))
}
