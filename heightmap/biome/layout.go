package biome

import (
	"math/rand/v2"
	"slices"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/noise"
	"github.com/worldsmith-go/worldsmith/internal/portable"
)

// shelfShare of a patch's elevation is reached right behind the shore, however much water is
// near, and valleyShare of it in the valleys of a large patch.
const shelfShare, valleyShare = 0.03, 0.35

// FromLayout returns a landscape whose ground is raised from its paint alone: each patch
// rises, or as water sinks, in ridges toward its biome's Elevation, and the shore lies on the edge
// of painted water, at the Level of the first water biome. Overlays then settle on that ground.
// Give it fine detail with [Landscape.Weather], or erode a sample of it.
//
// It needs at least one of [WithCells], [WithRegion], [WithPicture] and [WithMask].
// [WithPatchSize] sets the size of the ridges, and of the slopes between regions and in pictures.
func FromLayout(rng *rand.Rand, biomes []Biome, opts ...Option) (*Landscape, error) {
	l, err := newLandscape(rng, biomes, append(slices.Clip(opts), func(c *config) error {
		c.raised = true
		return nil
	}))
	if err != nil {
		return nil, err
	}
	if len(l.coats) == 0 {
		return nil, fault.Invalidf("biome: FromLayout has no cells, region, picture or mask to raise ground from")
	}
	r := relief{l: l, base: l.base, ridges: noise.NewFBM(l.seed.Named("ridges"), noise.Perlin, 2*l.patch, 4, 0.42)}
	for i := range r.ridges.Terms {
		r.ridges.Terms[i].Folded = true
	}
	if i := slices.IndexFunc(l.biomes, func(b Biome) bool { return b.Water }); i >= 0 && l.biomes[i].Level >= -farthest {
		r.sea = l.biomes[i].Level
	}
	// Unpainted ground is the last biome that is found everywhere.
	for i, b := range l.biomes {
		if !b.Water && slices.Contains(b.Habitats, Habitat{}) {
			r.base = i
		}
	}
	l.ground = r
	return l, nil
}

// broaden returns a mask blurred over the width of a slope, with room around it to fade.
func (l *Landscape) broaden(mask *heightmap.Map) (heightmap.Surface, error) {
	sigma, box := l.patch/4, mask.Bounds()
	lattice, err := heightmap.Cover(box.Grow(float64(4*sigma)), max(mask.Spacing, sigma/4))
	if err != nil {
		return nil, err
	}
	coarse, err := mask.Resample(lattice)
	if err == nil {
		coarse, err = coarse.Blur(sigma)
	}
	return heightmap.Func(coarse.BicubicAt), err
}

// A relief is the ground that a layout implies.
type relief struct {
	l      *Landscape
	base   int
	sea    float64
	ridges *noise.Sum // zero along crests
}

func (r relief) HeightAt(x, y float64) float64 {
	l, s := r.l, site{x: x, y: y}
	if east, south := l.fields[eastField], l.fields[southField]; east != nil {
		s.noise[eastField], s.noise[southField] = east.At(x, y), south.At(x, y)
	}
	var sharp, broad weights
	sharpLeft, broadLeft := l.paint(&s, &sharp, 1, false), l.paint(&s, &broad, 1, true)
	sharp[r.base] += sharpLeft
	broad[r.base] += broadLeft
	var land, water side
	for i := range l.biomes {
		on := &land
		if l.biomes[i].Water {
			on = &water
		}
		on.add(sharp[i], broad[i]+float64(sharp[i]/1024), l.biomes[i].Elevation-r.sea)
	}
	here, other := land, water
	if water.sharp > land.sharp {
		here, other = water, land
	}
	inland := portable.Lerp(shelfShare, 1, portable.Smoothstep(0, 1, (here.most-other.most)/(here.most+other.most)))
	valley := min(float64(2*float64(r.ridges.At(x, y))), 1)
	crest := portable.Lerp(1, valleyShare, float64(valley*(2-valley)))
	return r.sea + float64((here.sharp-other.sharp)*inland*crest*(here.rise/here.broad))
}

// A side sums the biomes on one side of the shore, which has its own mean elevation.
type side struct {
	sharp, broad float64 // all their weights
	most         float64 // the largest broad one
	rise         float64 // their elevations above the sea, times their broad weights
}

func (s *side) add(sharp, broad, rise float64) {
	*s = side{s.sharp + sharp, s.broad + broad, max(s.most, broad), s.rise + float64(broad*rise)}
}
