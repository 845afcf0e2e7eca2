package biome

import (
	"math/rand/v2"
	"slices"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/portable"
)

// shelfShare of a patch's elevation is reached right behind the shore, however much water is near.
const shelfShare = 0.04

// FromLayout returns a landscape whose ground is raised from its paint alone: each patch
// rises, or as water sinks, toward its biome's Elevation, and the shore lies on the edge of
// painted water, at the Level of the first water biome. Overlays then settle on that ground.
// The ground is smooth: give it detail with [Landscape.Weather], or erode a sample of it.
//
// It needs at least one of [WithCells], [WithRegion], [WithPicture] and [WithMask].
// [WithPatchSize] sets the width of the slopes between regions and in pictures.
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
	r := relief{l: l, base: l.base}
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
	lattice, err := heightmap.Cover(box.Grow(4*sigma), max(mask.Spacing, sigma/4))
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
	l    *Landscape
	base int
	sea  float64
}

func (r relief) HeightAt(x, y float64) float64 {
	var sharp, broad weights
	n := len(r.l.biomes)
	sharp[r.base], broad[r.base] = 1, 1
	for _, c := range r.l.coats {
		c.paint(x, y, false, sharp[:n])
		c.paint(x, y, true, broad[:n])
	}
	// Land and water each have their own mean elevation, counted from the sea.
	var wet, landWeight, landSum, waterWeight, waterSum float64
	for i := range r.l.biomes {
		b, weight := &r.l.biomes[i], broad[i]+float64(sharp[i]/1024)
		if rise := float64(weight * (b.Elevation - r.sea)); b.Water {
			wet, waterWeight, waterSum = wet+sharp[i], waterWeight+weight, waterSum+rise
		} else {
			landWeight, landSum = landWeight+weight, landSum+rise
		}
	}
	side, weight, sum := 1-(wet+wet), landWeight, landSum
	if side < 0 {
		side, weight, sum = -side, waterWeight, waterSum
	}
	inland := portable.Lerp(shelfShare, 1, portable.Smoothstep(0.45, 1, weight))
	return r.sea + float64(side*inland*(sum/weight))
}
