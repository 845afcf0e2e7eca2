package texture

import (
	"math"

	"github.com/worldsmith-go/worldsmith/internal/portable"
	"github.com/worldsmith-go/worldsmith/internal/random"
	"github.com/worldsmith-go/worldsmith/mesh"
)

// Plaster is a rendered wall, nearly even, so that a joint between two pictures does not show.
func Plaster(rgb uint32) *mesh.Material {
	clouds, grain := mottle("clouds", 3, 3), mottle("grain", 48, 2)
	return paint("plaster", rgb, 3, func(u, v float64) texel {
		return texel{shade: mix(0.96, 0.025, clouds(u, v)), height: float64(0.12 * grain(u, v))}
	})
}

// Brick is a wall in stretcher bond, with courses 75 mm high and pale mortar.
func Brick(rgb uint32) *mesh.Material {
	stains, grit := mottle("stains", 3, 2), mottle("grit", 48, 2)
	return paint("brick", rgb, 1.8, func(u, v float64) texel {
		p, rough := courses(u, v, 24, 8, 0), grit(u, v)
		face := portable.Smoothstep(0.4, 1.3, p.inset)
		return texel{
			shade:  portable.Lerp(0.95, mix(0.72, 0.09, p.trait(0), 0.06, stains(u, v), 0.06, rough), face),
			warmth: portable.Lerp(-2, mix(0.3, 0.7, p.trait(1)), face),
			height: mix(0, 0.7, face),
		}
	})
}

// Tiles is a floor or wall of squares 30 cm wide.
func Tiles(rgb uint32) *mesh.Material {
	const count = 6
	veins := mottle("veins", 6, 3)
	return paint("tiles", rgb, 1.8, func(u, v float64) texel {
		p := squares(u, v, count, count)
		face := portable.Smoothstep(0.3, 1.1, p.inset)
		return texel{shade: portable.Lerp(0.66, mix(0.93, 0.025, p.trait(0), 0.04, veins(u, v)), face), height: mix(0, 0.4, face)}
	})
}

// RoofTiles is courses of pantiles 30 cm apart, each lapped over the one below it in the picture.
func RoofTiles(rgb uint32) *mesh.Material {
	const cols, rows = 14, 12
	weather := mottle("weather", 3, 4)
	return paint("roof tiles", rgb, 3.6, func(u, v float64) texel {
		p := squares(u, v, cols, rows)
		across, down := math.Mod(float64(u*cols), 1), math.Mod(float64(v*rows), 1)
		roll := portable.Sin(float64(math.Pi * across))
		lit := portable.Smoothstep(0, 0.16, mix(down, -0.1, roll)) // the course above casts a shadow
		return texel{
			shade:  float64(mix(0.7, 0.16, roll, 0.06, p.trait(0), 0.09, weather(u, v), 0.05, down) * portable.Lerp(0.6, 1, lit)),
			warmth: float64(0.5 * p.trait(1)),
		}
	})
}

// squares divides the square into a regular grid.
func squares(u, v float64, cols, rows int) piece {
	x, y := float64(u*float64(cols)), float64(v*float64(rows))
	col, row := math.Floor(x), math.Floor(y)
	inset := min(min(x-col, col+1-x)/float64(cols), min(y-row, row+1-y)/float64(rows))
	return piece{random.Seed(4).At(int64(col), int64(row)), float64(inset * side)}
}
