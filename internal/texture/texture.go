// Package texture draws tiling materials for models, with the same pixels on every processor.
//
// Each function returns a new material of the given colour, written 0xRRGGBB, for a mesh
// whose UVs are in metres. Its picture is nearly grey, so a copy of the material with
// another Colour can share it. Relief is painted in, as if lit from above.
package texture

import (
	"image"
	"image/color"
	"math"

	"github.com/worldsmith-go/worldsmith/internal/noise"
	"github.com/worldsmith-go/worldsmith/internal/random"
	"github.com/worldsmith-go/worldsmith/mesh"
)

const side = 256 // pixels

// A texel is one point of a surface.
type texel struct {
	shade  float64 // from 0, black, to 1, the material's own colour
	warmth float64 // from −1, bluish, to 1, reddish
	height float64 // in pixels; only its slopes show
}

// paint draws a pattern, which must repeat from one unit square to the next,
// as a material that repeats every so many metres.
func paint(name string, rgb uint32, metres float64, pattern func(u, v float64) texel) *mesh.Material {
	texels := make([]texel, side*side)
	for i := range texels {
		texels[i] = pattern(float64((float64(i%side)+0.5)/side), float64((float64(i/side)+0.5)/side))
	}
	height := func(x, y int) float64 { return texels[(y+side)%side*side+(x+side)%side].height }
	picture := image.NewNRGBA(image.Rect(0, 0, side, side))
	for i, t := range texels {
		x, y := i%side, i/side
		slope := mix(0, 0.16, height(x, y+1)-height(x, y-1), 0.07, height(x+1, y)-height(x-1, y))
		light := float64(t.shade * (1 + max(-0.45, min(slope, 0.3))))
		channel := func(tint float64) uint8 { return uint8(255 * max(0, min(light*mix(1, tint, t.warmth), 1))) }
		picture.SetNRGBA(x, y, color.NRGBA{R: channel(0.06), G: channel(0.005), B: channel(-0.08), A: 255})
	}
	material := mesh.Matt(name, rgb)
	material.Texture, material.TextureSize = &mesh.Texture{Name: name, Image: picture}, metres
	return material
}

// mix returns base plus the products of the pairs that follow it, each rounded.
func mix(base float64, pairs ...float64) float64 {
	for i := 0; i+1 < len(pairs); i += 2 {
		base += float64(pairs[i] * pairs[i+1])
	}
	return base
}

// mottle returns tiling noise in [−1, 1], whose coarsest octave has so many cells to a side.
func mottle(name string, cells, octaves int) func(u, v float64) float64 {
	const gain = 0.6
	var sum noise.Sum
	for i, weight := range noise.Weights(octaves, gain) {
		octave := noise.NewOctave(random.Seed(i).Named(name), noise.Perlin, 1/float64(cells<<i), 1)
		sum.Terms = append(sum.Terms, noise.Term{Octave: octave, Weight: float32(weight)})
	}
	return func(u, v float64) float64 { return float64(sum.At(u, v)) }
}

// A piece is the block, slab or board that a point lies on.
type piece struct {
	seed  random.Seed
	inset float64 // pixels from its nearest edge
}

// trait returns the i-th of a piece's own random numbers, in [−1, 1).
func (p piece) trait(i int64) float64 { return mix(-1, 2, p.seed.Index(i).Float()) }

// courses lays rows of blocks, each row half a block along from the last.
// With a jitter from 0 to 1, blocks differ in length.
func courses(u, v float64, rows, blocks int, jitter float64) piece {
	y := float64(v * float64(rows))
	row := int64(math.Floor(y))
	y -= float64(row)
	row = wrap(row, rows)
	joint := func(k int64) float64 {
		return mix(float64(k), 0.5, float64(row%2), jitter, random.Seed(1).At(wrap(k, blocks), row).Float()-0.5)
	}
	x := float64(u * float64(blocks))
	k := int64(math.Floor(x)) + 1
	for joint(k) > x {
		k--
	}
	along, up := min(x-joint(k), joint(k+1)-x)/float64(blocks), min(y, 1-y)/float64(rows)
	return piece{random.Seed(2).At(wrap(k, blocks), row), float64(min(along, up) * side)}
}

// shards divides the square into the Voronoi cells of a jittered grid.
func shards(u, v float64, cols, rows int) piece {
	x, y := float64(u*float64(cols)), float64(v*float64(rows))
	var p piece
	nearest, second := math.Inf(1), math.Inf(1)
	for i := range int64(9) {
		col, row := int64(math.Floor(x))+i%3-1, int64(math.Floor(y))+i/3-1
		seed := random.Seed(3).At(wrap(col, cols), wrap(row, rows))
		dx, dy := mix(float64(col)-x+0.15, 0.7, seed.Float()), mix(float64(row)-y+0.15, 0.7, seed.Index(-1).Float())
		d := math.Sqrt(mix(0, dx, dx, dy, dy))
		if second = min(second, max(d, nearest)); d < nearest {
			nearest, p.seed = d, seed
		}
	}
	p.inset = (second - nearest) * side / float64(cols+rows)
	return p
}

func wrap(i int64, n int) int64 { return (i%int64(n) + int64(n)) % int64(n) }
