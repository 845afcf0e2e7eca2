package biome

import "image/color"

// The places of the biomes in [Defaults]. Their names are the same words in lower case.
const (
	Water = iota
	Beach
	Field
	Forest
	Rock
	Snow
)

// Defaults returns temperate biomes for land between the heights of the sea and of its
// summit. Low hills get no tree line and no snow. For land with no sea, pass a level some
// metres below its lowest point. The list is the caller's to change.
//
// Its plants are of the kinds "oak", "birch", "pine", "bush", "boulder" and "grass".
func Defaults(sea, summit float64) []Biome {
	relief := max(summit-sea, 1)
	up := func(share, least float64) float64 { return sea + max(float64(share*relief), least) }
	shore, treeLine, snowLine := min(up(0.008, 1), sea+3), up(0.62, 200), up(0.8, 300)
	fade := (snowLine - sea) / 14

	look := func(name string, rgb uint32, grain float64) func(share float64) Texture {
		return func(share float64) Texture {
			return Texture{Name: name, Colour: opaque(rgb), Grain: grain, Share: share}
		}
	}
	sand, soil := look("sand", 0xd6c497, 0.1), look("soil", 0x736a47, 0.35)
	grass, hay, moss := look("grass", 0x62843c, 0.26), look("hay", 0x899550, 0.26), look("moss", 0x3b5a2b, 0.35)
	stone, scree, snow := look("stone", 0x686b6a, 0.5), look("scree", 0x878a81, 0.35), look("snow", 0xeef1f5, 0.05)
	bank := soil(0)
	bank.Habitat.Slope = Above(0.85, 0.25)
	pasture, weed := hay(0), moss(0)
	pasture.Habitat.Height = Above(treeLine, 3*fade)
	weed.Habitat.Height = Below(sea-4.5, 8)

	tree := func(kind string, density, clumping float64) Plant {
		return Plant{Kind: kind, Spacing: 4.5, Density: density, Clumping: clumping, MaxSlope: 0.85, MinScale: 0.7, MaxScale: 1.3}
	}
	low := func(kind string, density float64) Plant {
		return Plant{Kind: kind, Spacing: 3, Density: density, Clumping: 0.9, MaxSlope: 1, MinScale: 0.6, MaxScale: 1.4}
	}
	tufts := Plant{Kind: "grass", Spacing: 2, Density: 300, Clumping: 0.9, MaxSlope: 0.7, MinScale: 0.6, MaxScale: 1.3}

	return []Biome{
		Water: {
			Name: "water", Key: opaque(0x3070c0), Water: true, Level: sea, Elevation: sea - float64(relief/8),
			Textures: []Texture{sand(1), weed},
		},
		Beach: {
			Name: "beach", Key: opaque(0xe8d898), Overlay: true, Elevation: shore,
			Habitats:   []Habitat{{Height: Below(shore, (shore-sea)/3)}},
			Amplitudes: []float64{0, 0.1, 0.1},
			Textures:   []Texture{sand(1)},
		},
		Field: {
			Name: "field", Key: opaque(0x88c050), Elevation: up(0.1, 0),
			Habitats:   []Habitat{{}},
			Amplitudes: []float64{1.5, 0.7, 0.2, 0.05},
			Textures:   []Texture{grass(3), hay(2), pasture, bank},
			Plants:     []Plant{tree("oak", 2.5, 0.9), low("bush", 8), tufts},
		},
		Forest: {
			Name: "forest", Key: opaque(0x206830), Elevation: up(0.25, 0),
			Habitats:   []Habitat{{Height: Below(treeLine, fade), Moisture: Above(0.5, 0.05)}},
			Amplitudes: []float64{1.5, 0.8, 0.4, 0.2},
			Textures:   []Texture{moss(6), grass(1)},
			Plants:     []Plant{tree("pine", 75, 0.8), tree("oak", 65, 0.8), tree("birch", 25, 0.9), low("bush", 15)},
		},
		Rock: {
			Name: "rock", Key: opaque(0x808080), Overlay: true, Elevation: up(1, 0),
			Habitats:   []Habitat{{Slope: Above(0.95, 0.2)}, {Height: Above(treeLine+fade, fade), Slope: Above(0.35, 0.2)}},
			Amplitudes: []float64{2.5, 1.6, 0.8, 0.3},
			Textures:   []Texture{stone(3), scree(2)},
			Plants:     []Plant{low("boulder", 8), tree("pine", 1.5, 1)},
		},
		Snow: {
			Name: "snow", Key: opaque(0xffffff), Overlay: true, Elevation: up(1, 0),
			Habitats:   []Habitat{{Height: Above(snowLine, fade/2), Slope: Below(1.1, 0.15)}, {Height: Above(snowLine+fade, fade), Slope: Below(1.7, 0.3)}},
			Amplitudes: []float64{1.5, 0.5, 0.1},
			Textures:   []Texture{snow(1)},
		},
	}
}

func opaque(rgb uint32) color.RGBA {
	return color.RGBA{R: uint8(rgb >> 16), G: uint8(rgb >> 8), B: uint8(rgb), A: 255}
}
