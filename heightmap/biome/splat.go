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
	"github.com/worldsmith-go/worldsmith/polygon"
)

const (
	// mingling is how strongly noise favours one of a biome's textures over the others.
	mingling = 2.2

	// maxSplatBytes bounds the splat maps of one window.
	maxSplatBytes = 1<<31 - 1
)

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
	err := l.scan(context.Background(), xs, ys, mingleFieldY+1, func() func(x, y int, s *site) {
		shares := make([]float64, len(l.layers))
		return func(x, y int, s *site) {
			l.mingle(s, shares)
			c.Biomes.Cells[y*lattice.Cols+x] = uint8(l.strongest(s))
			c.splat(y*lattice.Cols+x, shares)
		}
	})
	if err != nil {
		return nil, err
	}
	return c, nil
}

// splat stores shares that sum to 1. Rounding their running sum, and not each by itself,
// makes the bytes sum to 255.
func (c *Cover) splat(pixel int, shares []float64) {
	sum, given := 0.0, uint8(0)
	for k, share := range shares {
		if share > 0 {
			sum += share
			upTo := uint8(float64(sum*math.MaxUint8) + 0.5)
			c.Splats[k/4].Pix[4*pixel+k%4], given = upTo-given, upTo
		}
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
	if len(c.Splats) != (len(c.Layers)+3)/4 || slices.ContainsFunc(c.Splats, misfit) || c.Biomes.Bounds() != box {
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

// A mix is one texture's part in one biome.
type mix struct {
	layer int
	share float64
	taste polygon.Point // the direction, in the plane of two noises, that favours it
	slope Band
}

// findLayers gathers the textures by name, and spreads each biome's over the plane of noise.
func (l *Landscape) findLayers() {
	const goldenAngle = 2.399963229728653
	for _, b := range l.biomes {
		var mixes []mix
		for k, t := range b.Textures {
			layer := slices.IndexFunc(l.layers, func(other Texture) bool { return other.Name == t.Name && t.Name != "" })
			if layer < 0 {
				layer, l.layers = len(l.layers), append(l.layers, t)
			}
			mixes = append(mixes, mix{layer, t.Share, polygon.Direction(goldenAngle * float64(k+len(l.mixes))).Scale(mingling), t.Slope})
		}
		l.mixes = append(l.mixes, mixes)
	}
}

// mingle sets the share of each layer at a site.
func (l *Landscape) mingle(s *site, shares []float64) {
	clear(shares)
	point := polygon.Point{X: float64(s.noise[mingleFieldX]), Y: float64(s.noise[mingleFieldY])}
	var space [maxParts]float64
	for i, mixes := range l.mixes {
		if s.weights[i] == 0 {
			continue
		}
		parts, total := space[:len(mixes)], 0.0
		for k := range mixes {
			// This is about e to twice the dot product, and never zero.
			favour := 1 + float64(point.Dot(mixes[k].taste)/4)
			favour *= favour
			favour *= favour
			parts[k] = float64(mixes[k].share * favour * favour)
			total += parts[k]
		}
		for k := range parts {
			parts[k] /= total
		}
		for k := range mixes {
			if slope := &mixes[k].slope; slope.Min != slope.Max {
				cover(parts, k, slope.fit(s.slope, point.X+point.X))
			}
		}
		for k, part := range parts {
			shares[mixes[k].layer] += float64(part * s.weights[i])
		}
	}
}
