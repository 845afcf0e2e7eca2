package biome

import (
	"cmp"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/noise"
	"github.com/worldsmith-go/worldsmith/internal/option"
	"github.com/worldsmith-go/worldsmith/internal/random"
)

// A Landscape is biomes laid over endless ground. It never changes, and goroutines may
// share it if they may share the surfaces that it was given. It keeps those surfaces and the
// textures' pictures, so do not change them while it is in use.
//
// As a [heightmap.Surface] it is its ground.
type Landscape struct {
	config
	seed   random.Seed
	ground heightmap.Surface
	biomes []Biome
	coats  []coat // painted in this order
	fields [fieldCount]*noise.Sum

	base                int // the biome that fills what is left
	waters              []int
	overlays, underlays []claim
	layers              []Texture  // the textures of different names
	pictures            []pictures // for each layer
	mixes               [][]mix    // for each biome, one for each texture
}

// The fields of noise that a landscape reads. One that it has no use for is nil.
const (
	wanderField = iota // moves the ends of bands
	wetField           // the default moisture
	eastField          // with the next, moves the edges of paint
	southField
	mingleFieldX // with the next, chooses among a biome's textures
	mingleFieldY
	toneField  // the broad mottling of a baked colour
	grainField // and the fine
	fieldCount

	// How many of them decide the biomes, and the splat maps.
	biomeFields, splatFields = mingleFieldX, toneField
)

// New lays biomes over ground. Heights that are NaN get the first dry biome and no plants.
//
// For windows to agree, ground must be the same surface for all of them: an endless one,
// or a map that covers them all.
func New(rng *rand.Rand, ground heightmap.Surface, biomes []Biome, opts ...Option) (*Landscape, error) {
	if err := checkSurface("the ground", ground); err != nil {
		return nil, err
	}
	l, err := newLandscape(rng, biomes, opts)
	if err != nil {
		return nil, err
	}
	l.ground = ground
	return l, nil
}

func newLandscape(rng *rand.Rand, biomes []Biome, opts []Option) (*Landscape, error) {
	l := &Landscape{config: config{patch: 300, edge: 8, wavelength: 64}}
	if err := cmp.Or(option.Apply("biome", &l.config, opts), checkBiomes(biomes)); err != nil {
		return nil, err
	}
	if rng == nil {
		return nil, fault.Invalidf("biome: rng is nil")
	}
	l.seed, l.base = random.From(rng), slices.IndexFunc(biomes, func(b Biome) bool { return !b.Water })
	for _, b := range biomes {
		l.biomes = append(l.biomes, b.clone())
	}
	l.findClaims()
	l.findLayers()
	for i, f := range [fieldCount]struct {
		wavelength float64
		octaves    int
		gain       float64
	}{
		wanderField: {l.patch / 3, 5, 0.7}, wetField: {l.patch * 1.5, 5, 0.55},
		eastField: {8 * l.edge, 4, 0.7}, southField: {8 * l.edge, 4, 0.7},
		mingleFieldX: {l.patch / 2, 5, 0.7}, mingleFieldY: {l.patch / 2, 5, 0.7},
		toneField: {l.patch / 4, 4, 0.8}, grainField: {grainSize, 7, grainGain},
	} {
		l.fields[i] = noise.NewFBM(l.seed.Index(int64(i)), noise.Perlin, f.wavelength, f.octaves, f.gain)
	}
	for _, paint := range l.paints {
		c, err := paint(l)
		if err != nil {
			return nil, err
		}
		l.coats = append(l.coats, c)
	}
	if !slices.ContainsFunc(l.coats, func(c coat) bool { return c.rippled }) {
		l.fields[eastField], l.fields[southField] = nil, nil
	}
	if l.moisture != nil {
		l.fields[wetField] = nil
	}
	l.paints = nil
	return l, nil
}

// On returns the same layout over other ground, such as that of [Landscape.Weather].
func (l *Landscape) On(ground heightmap.Surface) (*Landscape, error) {
	if err := cmp.Or(l.check(), checkSurface("the ground", ground)); err != nil {
		return nil, err
	}
	moved := *l
	moved.ground = ground
	return &moved, nil
}

func (l *Landscape) check() error {
	if l == nil || l.ground == nil {
		return fault.Invalidf("biome: a Landscape must come from New or FromLayout")
	}
	return nil
}

// HeightAt returns the height of the ground.
func (l *Landscape) HeightAt(x, y float64) float64 { return l.ground.HeightAt(x, y) }

// BiomeAt returns the index of the biome that has the most weight at a point, or −1 where
// the moisture or a mask is NaN.
func (l *Landscape) BiomeAt(x, y float64) int {
	var s site
	if l.visit(&s, x, y) != nil {
		return -1
	}
	return l.strongest(&s)
}

// Mask returns the weight, from 0 to 1, of the named biome at each point.
// The masks of all the biomes sum to 1.
func (l *Landscape) Mask(name string) (heightmap.Surface, error) {
	if err := l.check(); err != nil {
		return nil, err
	}
	index, err := l.find(name)
	if err != nil {
		return nil, err
	}
	return heightmap.Func(func(x, y float64) float64 {
		var s site
		if l.visit(&s, x, y) != nil {
			return math.NaN()
		}
		return s.weights[index]
	}), nil
}

func (l *Landscape) find(name string) (int, error) {
	index := indexOf(l.biomes, name)
	if index < 0 {
		return 0, fault.Invalidf("biome: no biome is named %q", name)
	}
	return index, nil
}
