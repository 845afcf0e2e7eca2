package tileset

import (
	"image"
	"image/color"

	"github.com/worldsmith-go/worldsmith/grid"
)

const pixels = CountrysidePixels

// An easel paints pixel art in whole numbers. Colours are written 0xRRGGBB.
type easel struct{ *image.NRGBA }

func (e easel) dot(x, y int, rgb uint32) {
	e.SetNRGBA(x, y, color.NRGBA{uint8(rgb >> 16), uint8(rgb >> 8), uint8(rgb), 255})
}

func (e easel) rect(x0, y0, x1, y1 int, rgb uint32) {
	for y := y0; y < y1; y++ {
		for x := x0; x < x1; x++ {
			e.dot(x, y, rgb)
		}
	}
}

func (e easel) disc(cx, cy, radius int, rgb uint32) {
	for y := -radius; y <= radius; y++ {
		for x := -radius; x <= radius; x++ {
			if x*x+y*y < radius*(radius+1) {
				e.dot(cx+x, cy+y, rgb)
			}
		}
	}
}

// speck is a fixed number below n for each pixel, the same in every tile.
func speck(x, y, n int) int {
	return int(grid.Hash(1, int64(x&(pixels-1)), int64(y&(pixels-1))) % uint64(n))
}

// share returns how much of a terrain there is at a pixel, from 0 to about 100. Along an
// edge it depends only on the two corners there, so neighbouring tiles agree.
func (p parcel) share(x, y int, terrains ...byte) int {
	u, v := 2*x+1, 2*y+1
	weights := [4]int{(2*pixels - u) * (2*pixels - v), u * (2*pixels - v), u * v, (2*pixels - u) * v}
	sum := 0
	for i, corner := range p.corners {
		for _, terrain := range terrains {
			if corner == terrain {
				sum += weights[i]
			}
		}
	}
	return sum * 100 / (4 * pixels * pixels)
}

func (p parcel) paint() *image.NRGBA {
	e := easel{image.NewNRGBA(image.Rect(0, 0, pixels, pixels))}
	for y := range pixels {
		for x := range pixels {
			e.dot(x, y, p.ground(x, y))
		}
	}
	p.paintRoads(e)
	// Trees stand on a lattice that takes in the tile's edges, so its neighbours paint their other halves.
	for y := 0; y <= pixels; y += pixels / 4 {
		for x := y % (pixels / 2); x <= pixels; x += pixels / 2 {
			if p.share(min(x, pixels-1), min(y, pixels-1), forestTerrain) > 40 {
				e.tree(x+speck(x, y, 3)-1, y, 6)
			}
		}
	}
	if p.ornament != nil {
		p.ornament(e)
	}
	return e.NRGBA
}

func (p parcel) ground(x, y int) uint32 {
	ripple := speck(x/4, y, 23) == 0
	rough := speck(x/2, y/2, 5) - 2
	switch wet, crop := p.share(x, y, waterTerrain, deepTerrain)+rough, p.share(x, y, cropTerrain); {
	case p.share(x, y, deepTerrain)+2*rough > 42:
		return either(ripple, 0x3a86b4, 0x2f76a6)
	case wet > 66:
		return either(ripple, 0x62b4d2, 0x3d97bb)
	case wet > 44:
		return 0x62bcc8
	case wet > 39:
		return 0xd9f0ee
	case wet > 20:
		return either(speck(x, y, 17) == 0, 0xd4bf88, 0xe6d3a0)
	case crop > 34:
		return either(y%4 == 0, 0xc39a3c, either(speck(x, y, 7) == 0, 0xf0d273, 0xe3bd52))
	case crop > 27:
		return 0x8d6f43
	case p.share(x, y, forestTerrain)+rough > 30:
		return 0x4a7d3a
	}
	return either(speck(x, y/2, 29) == 0, 0x74a044, 0x86b04e)
}

func either(condition bool, yes, no uint32) uint32 {
	if condition {
		return yes
	}
	return no
}

func (p parcel) paintRoads(e easel) {
	const middle = pixels / 2
	for _, coat := range []struct {
		radius int
		rgb    uint32
	}{{4, 0xa8925f}, {3, 0xd6c08c}} {
		for i, step := range []image.Point{{0, -1}, {1, 0}, {0, 1}, {-1, 0}} {
			for k := 0; p.roads[i] && k <= middle; k++ {
				e.disc(middle+k*step.X, middle+k*step.Y, coat.radius, coat.rgb)
			}
			// A road that meets water goes on as a jetty.
			for k := -3; p.roads[i] && p.corners[(i+2)%4] == waterTerrain && k < 12; k++ {
				x, y, wide, tall := middle-k*step.X, middle-k*step.Y, 4*step.Y*step.Y, 4*step.X*step.X
				e.rect(x-wide, y-tall, x+wide+1, y+tall+1, either(k%3 == 0, 0x7a5a3c, 0xa87c4f))
			}
		}
	}
}

func (e easel) tree(x, y, radius int) {
	e.disc(x+1, y+1, radius, 0x2c5a30)
	e.disc(x, y, radius-1, 0x3f7f3a)
	e.disc(x-1, y-1, radius-3, 0x559a44)
	e.disc(x-2, y-2, radius/4, 0x7fb850)
}

func (e easel) flowers() {
	for i := range 7 {
		x, y := 3+speck(i, 1, 26), 3+speck(i, 2, 26)
		e.rect(x, y, x+2, y+2, []uint32{0xf6f0e0, 0xf0d273, 0xf0a9bd}[i%3])
	}
}

func (e easel) sheep() {
	for _, p := range []image.Point{{7, 8}, {20, 13}, {11, 22}} {
		e.rect(p.X+1, p.Y+4, p.X+7, p.Y+5, 0x5f8a3a)
		e.rect(p.X, p.Y, p.X+6, p.Y+4, 0xf6f0e0)
		e.rect(p.X+5, p.Y, p.X+7, p.Y+2, 0x4a4038)
	}
}

func (e easel) boat() {
	for y := range 12 {
		e.rect(15-y*2/3, 7+y, 16, 8+y, 0xf6f0e0)
	}
	e.rect(16, 6, 17, 21, 0x5e4130)
	e.rect(7, 21, 25, 23, 0xa87c4f)
	e.rect(9, 23, 23, 25, 0x7a5a3c)
}

func (e easel) cottage(roof uint32) {
	e.rect(8, 10, 28, 27, 0x5f8a3a)
	e.rect(6, 16, 26, 25, 0xf3e6c8)
	for y := 6; y < 17; y++ {
		e.rect(4+max(9-y, 0), y, 28-max(9-y, 0), y+1, either(y%3 == 1, roof-0x1c1410, roof))
	}
	e.rect(20, 3, 23, 9, 0x8a7f70)
	e.rect(14, 19, 18, 25, 0x5e4130)
	e.rect(8, 19, 11, 22, 0x34465a)
	e.rect(21, 19, 24, 22, 0x34465a)
}
