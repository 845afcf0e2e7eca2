package biome

import (
	"cmp"
	"context"
	"image"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/fault"
)

// maxSplatBytes bounds the splat maps of one window.
const maxSplatBytes = 1<<31 - 1

// A Cover is the biomes and textures at the samples of a lattice.
type Cover struct {
	Lattice heightmap.Lattice

	// Biomes holds the index of the biome with the most weight at each sample.
	Biomes grid.Grid[uint8]

	// Layers are the landscape's textures, one of each name, in the order of its biomes.
	Layers []Texture

	// Splats hold the layers' weights, one pixel to a sample: layer k is in channel k%4, in
	// the order red, green, blue, alpha, of picture k/4. At each pixel all sum to exactly 255.
	Splats []*image.NRGBA
}

// Window returns the biomes and the splat maps on a lattice.
// Windows agree wherever they share a sample.
func (l *Landscape) Window(lattice heightmap.Lattice) (*Cover, error) {
	if err := cmp.Or(l.check(), wrap(lattice.Validate())); err != nil {
		return nil, err
	}
	pictures := (len(l.layers) + 3) / 4
	if lattice.Cols*lattice.Rows > maxSplatBytes/4/pictures {
		return nil, fault.Limitf("biome: %d splat maps of %d×%d pixels are more than the limit of 2 GiB", pictures, lattice.Cols, lattice.Rows)
	}
	c := &Cover{Lattice: lattice, Biomes: grid.New[uint8](lattice.Cols, lattice.Rows), Layers: slices.Clone(l.layers)}
	for range pictures {
		c.Splats = append(c.Splats, image.NewNRGBA(c.Biomes.Bounds()))
	}
	xs, ys := lattice.Axes()
	err := l.scan(context.Background(), xs, ys, l.fields[:splatFields], func(x, y int, s *site) {
		l.mingle(s)
		c.Biomes.Cells[y*lattice.Cols+x] = uint8(l.strongest(s))
		c.splat(y*lattice.Cols+x, s.parts)
	})
	if err != nil {
		return nil, err
	}
	return c, nil
}

// splat stores parts that sum to 1. Rounding their running sum, and not each by itself,
// makes the bytes sum to 255.
func (c *Cover) splat(pixel int, parts []part) {
	sum, given := 0.0, uint8(0)
	for _, p := range parts {
		sum += p.share
		upTo := uint8(float64(sum*math.MaxUint8) + 0.5)
		c.Splats[p.layer>>2].Pix[4*pixel+p.layer&3] += upTo - given
		given = upTo
	}
}

// Validate checks that the pictures fit the lattice and the layers, and that the weights
// at every pixel sum to 255.
func (c *Cover) Validate() error {
	if c == nil {
		return fault.Invalidf("biome: the cover is nil")
	}
	box := image.Rect(0, 0, c.Lattice.Cols, c.Lattice.Rows)
	misfit := func(p *image.NRGBA) bool { return p == nil || p.Rect != box }
	if len(c.Splats) != (len(c.Layers)+3)/4 || slices.ContainsFunc(c.Splats, misfit) || c.Biomes.Bounds() != box || len(c.Biomes.Cells) != box.Dx()*box.Dy() {
		return fault.Invalidf("biome: the pictures do not fit %d layers on %d×%d samples", len(c.Layers), box.Dx(), box.Dy())
	}
	for p := range c.Biomes.All() {
		sum := 0
		for _, splat := range c.Splats {
			v := splat.NRGBAAt(p.X, p.Y)
			sum += int(v.R) + int(v.G) + int(v.B) + int(v.A)
		}
		if sum != math.MaxUint8 {
			return fault.Invalidf("biome: the weights at pixel (%d, %d) sum to %d, not 255", p.X, p.Y, sum)
		}
	}
	return nil
}
