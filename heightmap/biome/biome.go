package biome

import (
	"cmp"
	"fmt"
	"image"
	"image/color"
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/fault"
)

// The most biomes in a landscape, and the most octaves, textures and plants in a biome.
const maxBiomes, maxParts = 32, 16

// farthest bounds every length and height, in metres.
const farthest = 1e15

// A Biome is a kind of country. In a list of them, later ones lie on top of earlier ones,
// and the first that is not water fills whatever is left.
type Biome struct {
	Name string
	Key  color.RGBA // stands for the biome in a painted picture

	// Habitats are where the biome appears by itself: in any one of them.
	Habitats []Habitat
	// Overlay makes its habitats hold over painted biomes too, as a cliff is bare in any forest.
	Overlay bool

	// Water covers all ground below Level, whatever else is there, and nothing grows in it.
	// For water that is only ever painted, set Level to −Inf.
	Water bool
	Level float64

	// Elevation is the height that the middle of a large patch rises or sinks toward,
	// in a landscape [FromLayout].
	Elevation float64
	// Amplitudes are those, in metres, of the octaves of noise that [Landscape.Weather] adds.
	Amplitudes []float64

	Textures []Texture // at least one
	Plants   []Plant
}

// A Texture is one look of a biome's ground. Textures of one name share a layer of the splat
// maps, and the first of them says how it looks.
type Texture struct {
	Name string

	// Colour is used where there is no Picture, mottled by up to the share Grain of its brightness.
	// Its alpha, like a picture's, is not used.
	Colour color.RGBA
	Grain  float64

	Picture  image.Image // tiles the ground
	Normals  image.Image // tiles it likewise; tangent-space normals with green up
	TileSize float64     // the width of one tile, in metres; needed with either picture

	// Share weighs the texture against the biome's others, with which it mingles in patches.
	Share float64
	// Habitat, if set, is where the texture covers the others, as soil shows on a bank.
	// Later textures lie on top.
	Habitat Habitat
}

// A Plant is a kind of tree, bush or grass, and how it grows in one biome.
type Plant struct {
	Kind string

	// Spacing is the least distance, in metres, between plants of all kinds and biomes that
	// have this same spacing. Those of another spacing, such as undergrowth, come as near as they like.
	Spacing float64
	// Density is the plants to a hectare where they are thickest. Those of one spacing in one
	// biome can sum to at most 3500/Spacing².
	Density float64
	// Clumping, from 0 to 1, is how bare the gaps between clumps are. They are about half the ground.
	Clumping float64

	MaxSlope           float64 // the steepest ground that it grows on; 0 for any
	MinScale, MaxScale float64 // the range of its sizes; both 0 for 1
}

// clone returns a copy that shares only its pictures with b.
func (b Biome) clone() Biome {
	b.Habitats, b.Amplitudes = slices.Clone(b.Habitats), slices.Clone(b.Amplitudes)
	b.Textures, b.Plants = slices.Clone(b.Textures), slices.Clone(b.Plants)
	return b
}

func checkBiomes(biomes []Biome) error {
	if len(biomes) > maxBiomes {
		return fault.Limitf("biome: %d biomes are more than the limit of %d", len(biomes), maxBiomes)
	}
	if !slices.ContainsFunc(biomes, func(b Biome) bool { return !b.Water }) {
		return fault.Invalidf("biome: none of the %d biomes is dry land", len(biomes))
	}
	for i, b := range biomes {
		if max(len(b.Habitats), len(b.Amplitudes), len(b.Textures), len(b.Plants)) > maxParts {
			return fault.Limitf("biome: %q has more than %d habitats, amplitudes, textures or plants", b.Name, maxParts)
		}
		for _, t := range b.Textures {
			if tooLarge(t.Picture) || tooLarge(t.Normals) {
				return fault.Limitf("biome: the texture %q has a picture of more than the limit of %d pixels", t.Name, maxTexturePixels)
			}
		}
		if indexOf(biomes, b.Name) != i {
			return fault.Invalidf("biome: two biomes are named %q", b.Name)
		}
		if problem := cmp.Or(b.checkGround(), b.checkTextures(), b.checkPlants()); problem != "" {
			return fault.Invalidf("biome: %q has %s", b.Name, problem)
		}
	}
	return nil
}

func tooLarge(picture image.Image) bool {
	return picture != nil && float64(picture.Bounds().Dx())*float64(picture.Bounds().Dy()) > maxTexturePixels
}

func indexOf(biomes []Biome, name string) int {
	return slices.IndexFunc(biomes, func(b Biome) bool { return b.Name == name })
}

func between(value, lo, hi float64) bool { return value >= lo && value <= hi }

// checkGround, like the two below it, says what is wrong, if anything.
func (b Biome) checkGround() string {
	for _, h := range b.Habitats {
		if !h.valid() {
			return fmt.Sprintf("a habitat, %+v, with an empty band or a bad fade", h)
		}
	}
	if !between(b.Elevation, -farthest, farthest) || !(b.Level <= farthest) {
		return fmt.Sprintf("an elevation of %g m and a level of %g m", b.Elevation, b.Level)
	}
	if slices.ContainsFunc(b.Amplitudes, func(a float64) bool { return !between(a, 0, farthest) }) {
		return fmt.Sprintf("the amplitudes %v, which are not all heights", b.Amplitudes)
	}
	return ""
}

func (b Biome) checkTextures() string {
	total := 0.0
	for _, t := range b.Textures {
		if !between(t.Share, 0, farthest) || !between(t.Grain, 0, 1) || !t.Habitat.valid() {
			return fmt.Sprintf("a texture, %q, with share %g, grain %g and habitat %+v", t.Name, t.Share, t.Grain, t.Habitat)
		}
		for _, picture := range []image.Image{t.Picture, t.Normals} {
			if picture != nil && (picture.Bounds().Empty() || !between(t.TileSize, 1/farthest, farthest)) {
				return fmt.Sprintf("a texture, %q, with an empty picture or a tile size of %g m", t.Name, t.TileSize)
			}
		}
		total += t.Share
	}
	if total < 1/farthest {
		return "no texture with a share"
	}
	return ""
}

func (b Biome) checkPlants() string {
	const closest, widest = 0.01, 1e5 // spacings, in metres
	crowding := map[float64]float64{}
	for _, p := range b.Plants {
		switch {
		case b.Water:
			return "plants, but is water"
		case !between(p.Spacing, closest, widest):
			return fmt.Sprintf("a plant, %q, whose spacing of %g m is not from %g to %g", p.Kind, p.Spacing, closest, widest)
		case !(p.Density >= 0 && p.MaxSlope >= 0) || !between(p.Clumping, 0, 1) || !between(p.MinScale, 0, p.MaxScale) || p.MaxScale > farthest:
			return fmt.Sprintf("a plant out of range: %+v", p)
		}
		crowding[p.Spacing] += p.Density
		if most := mostPerHectare / (p.Spacing * p.Spacing); crowding[p.Spacing] > most {
			return fmt.Sprintf("%g plants to a hectare at a spacing of %g m, where at most %.4g fit", crowding[p.Spacing], p.Spacing, most)
		}
	}
	return ""
}
