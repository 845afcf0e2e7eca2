package texture

import (
	"github.com/worldsmith-go/worldsmith/internal/portable"
	"github.com/worldsmith-go/worldsmith/mesh"
)

// Planks is boards 20 cm wide that run up the picture: upright on a wall, north to south on a floor.
func Planks(rgb uint32) *mesh.Material {
	figure, fibres := mottle("figure", 2, 3), mottle("fibres", 4, 2)
	return paint("planks", rgb, 2, func(u, v float64) texel {
		p := courses(v, u, 10, 1, 0.8)
		along := v + p.trait(2) // each board is cut from another part of the tree
		rings := portable.Sin(mix(0, 26, figure(float64(3*u), along), 9, p.trait(3)))
		streak, face := fibres(float64(16*u), along), portable.Smoothstep(0.2, 1.3, p.inset)
		return texel{
			shade:  portable.Lerp(0.35, mix(0.82, 0.08, p.trait(0), 0.04, rings, 0.14, streak), face),
			warmth: mix(0, 0.5, p.trait(1), -0.3, rings),
			height: mix(0, 1.5, face, 0.6, streak),
		}
	})
}
