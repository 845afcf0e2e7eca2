package texture

import (
	"math"

	"github.com/worldsmith-go/worldsmith/internal/portable"
	"github.com/worldsmith-go/worldsmith/mesh"
)

// Stone is a wall of dressed blocks in courses 40 cm high.
func Stone(rgb uint32) *mesh.Material {
	return paint("stone", rgb, 2.4, dressed(func(u, v float64) piece { return courses(u, v, 6, 3, 0.5) }))
}

// Flagstones is a floor of large, squarish slabs.
func Flagstones(rgb uint32) *mesh.Material {
	return paint("flagstones", rgb, 4, dressed(func(u, v float64) piece { return courses(u, v, 4, 4, 0.45) }))
}

// Cobbles is a floor of small, uneven stones.
func Cobbles(rgb uint32) *mesh.Material {
	return paint("cobbles", rgb, 3, dressed(func(u, v float64) piece { return shards(u, v, 8, 8) }))
}

// dressed makes each piece a stone with worn edges, set in mortar.
func dressed(lay func(u, v float64) piece) func(u, v float64) texel {
	stains, grit, wear := mottle("stains", 3, 3), mottle("grit", 24, 3), mottle("wear", 12, 2)
	return func(u, v float64) texel {
		p, rough := lay(u, v), grit(u, v)
		inset := mix(p.inset, 1.3, wear(u, v))
		face := portable.Smoothstep(0.3, 1.6, inset)
		return texel{
			shade:  portable.Lerp(0.46, mix(0.82, 0.08, p.trait(0), 0.16, stains(u, v), 0.09, rough), face),
			warmth: float64(0.6 * p.trait(1) * face),
			height: mix(0, 2.5, portable.Smoothstep(0, 4.5, inset), 1.3, rough),
		}
	}
}

// Rock is a natural face, broken along level beds.
func Rock(rgb uint32) *mesh.Material {
	bend, stains, grit := mottle("bend", 4, 4), mottle("stains", 2, 4), mottle("grit", 12, 4)
	return paint("rock", rgb, 5, func(u, v float64) texel {
		warp, stain, rough := bend(u, v), stains(u, v), grit(u, v)
		p := shards(mix(u, 0.09, warp), mix(v, 0.08, stain, 0.012, rough), 4, 9)
		crack := float64((1 - portable.Smoothstep(0, 1.5, p.inset)) * portable.Smoothstep(-0.25, 0.25, warp))
		return texel{
			shade:  mix(0.8, 0.06, p.trait(0), 0.2, stain, 0.12, rough, -0.3, crack),
			warmth: mix(0, 0.4, p.trait(1), 1.2, warp),
			height: mix(0, 0.5, min(p.inset, 9), -7, math.Abs(rough), 12, warp),
		}
	})
}

// Earth is trodden ground with a few pebbles.
func Earth(rgb uint32) *mesh.Material {
	patches, grit := mottle("patches", 3, 4), mottle("grit", 32, 3)
	return paint("earth", rgb, 5, func(u, v float64) texel {
		p, patch, rough := shards(u, v, 22, 22), patches(u, v), grit(u, v)
		pebble := 0.0
		if p.trait(0) > 0.8 {
			pebble = portable.Smoothstep(1.5, 3.5, p.inset)
		}
		return texel{shade: mix(0.8, 0.13, patch, 0.12, rough, 0.07, pebble), warmth: mix(-pebble, 0.5, patch), height: mix(0, 1.6, pebble, 1.2, rough)}
	})
}
