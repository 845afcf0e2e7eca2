package biome

import (
	"cmp"
	"context"
	"image"
	"image/color"
	"math"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/fault"
)

const (
	// maxBakeSide is the most pixels along a side of a baked picture: what graphics cards take.
	maxBakeSide = 16384

	// How much the grain, and lying in a hollow, count in the mottling of a colour, beside the broad tone.
	grainTone, hollowTone = 1.2, 0.7
)

// Baked is a landscape's textures, blended into pictures of the ground.
type Baked struct {
	Colour *image.RGBA // unlit, in sRGB

	// Normals blends the textures' normal maps, and is nil if none has one.
	// It leaves out the ground's own slope, as a tangent-space map does.
	Normals *image.RGBA
}

// Bake returns pictures of the ground with detail×detail pixels around each sample of a
// lattice. They fit the UVs of mesh.Terrain on that lattice. Pictures of one spacing and
// detail agree wherever they overlap.
func (l *Landscape) Bake(ctx context.Context, lattice heightmap.Lattice, detail int) (*Baked, error) {
	if err := cmp.Or(l.check(), checkContext(ctx), wrap(lattice.Validate())); err != nil {
		return nil, err
	}
	if detail < 1 {
		return nil, fault.Invalidf("biome: a detail of %d is less than 1", detail)
	}
	if detail > maxBakeSide/max(lattice.Cols, lattice.Rows) {
		return nil, fault.Limitf("biome: %d×%d samples at a detail of %d make a picture with a side past the limit of %d",
			lattice.Cols, lattice.Rows, detail, maxBakeSide)
	}
	pixel := lattice.Spacing / float64(detail)
	xs, ys := lattice.Axes()
	xs, ys = subdivide(xs, detail, pixel), subdivide(ys, detail, pixel)
	baked := &Baked{Colour: image.NewRGBA(image.Rect(0, 0, len(xs), len(ys)))}
	looks := make([]look, len(l.layers))
	for k, t := range l.layers {
		looks[k] = look{
			colour: rgbOf([3]uint8{t.Colour.R, t.Colour.G, t.Colour.B}),
			grain:  float32(t.Grain), relief: reliefs[k%len(reliefs)],
			picture: l.pictures[k].colour.fitting(pixel), normals: l.pictures[k].normals.fitting(pixel),
		}
		if t.Normals != nil && baked.Normals == nil {
			baked.Normals = image.NewRGBA(baked.Colour.Rect)
		}
	}
	fields := l.fields
	fields[grainField] = coarserThan(fields[grainField], pixel)
	strata := newStrata(l.seed.Named("strata"), pixel)
	err := l.scan(ctx, xs, ys, fields[:], func(x, y int, s *site) {
		l.mingle(s)
		baked.blend(x, y, s, looks, strata.at(s))
	})
	if err != nil {
		return nil, err
	}
	return baked, nil
}

func checkContext(ctx context.Context) error {
	if ctx == nil {
		return fault.Invalidf("biome: the context is nil")
	}
	return nil
}

// subdivide returns the centres of the n pixels around each position.
func subdivide(positions []float64, n int, pixel float64) []float64 {
	centres := make([]float64, 0, n*len(positions))
	for _, p := range positions {
		for k := range n {
			centres = append(centres, p+float64(float64(2*k+1-n)*pixel/2))
		}
	}
	return centres
}

// reliefs are dealt to the layers in turn, so that those that often meet differ.
var reliefs = [...]float32{0.95, -0.95, 0.3, -0.3, -0.6, 0.95, 0.6, -0.95}

// A look is a layer made ready for pixels of one size.
type look struct {
	colour           rgb
	grain            float32
	relief           float32 // from −1 to 1: whether it shows on the high or the low spots of the grain
	picture, normals *tile
}

// blend paints one pixel. Where textures meet, the grain lets one or the other show through,
// as stones do through grass: an even blend would look smeared.
func (b *Baked) blend(x, y int, s *site, looks []look, stratum float32) {
	const flat = 127.5 // a normal map's zero
	grain := s.noise[grainField]
	mottle := s.noise[toneField] + float32(grainTone*grain) + stratum - float32(hollowTone*float32(s.hollow))
	var colour, normal rgb
	var total float32
	for _, p := range s.parts {
		look := &looks[p.layer]
		favour := 1 + float32(look.relief*grain)
		favour *= favour
		share := float32(float32(p.share) * favour * favour)
		total += share
		if look.picture != nil {
			colour = colour.plus(look.picture.at(s.x, s.y), share)
		} else {
			colour = colour.plus(look.colour, share*(1+float32(look.grain*mottle)))
		}
		if look.normals != nil {
			normal = normal.plus(look.normals.at(s.x, s.y), share)
		} else if b.Normals != nil {
			normal = normal.plus(rgb{flat, flat, 2 * flat}, share)
		}
	}
	colour = rgb{}.plus(colour, 1/total)
	b.Colour.SetRGBA(x, y, colour.bytes())
	if b.Normals != nil {
		n := rgb{-flat, -flat, -flat}.plus(normal, 1/total)
		length := math.Sqrt(float64(float32(n.r*n.r) + float32(n.g*n.g) + float32(n.b*n.b)))
		b.Normals.SetRGBA(x, y, rgb{flat, flat, flat}.plus(n, flat/float32(max(length, 1))).bytes())
	}
}

// An rgb is a colour whose channels run from 0 to 255.
type rgb struct{ r, g, b float32 }

func rgbOf(c [3]uint8) rgb { return rgb{float32(c[0]), float32(c[1]), float32(c[2])} }

func (c rgb) plus(d rgb, times float32) rgb {
	return rgb{c.r + float32(d.r*times), c.g + float32(d.g*times), c.b + float32(d.b*times)}
}

func (c rgb) bytes() color.RGBA {
	round := func(v float32) uint8 { return uint8(min(max(int32(v+0.5), 0), math.MaxUint8)) }
	return color.RGBA{R: round(c.r), G: round(c.g), B: round(c.b), A: math.MaxUint8}
}
