package mesh

import (
	"image/color"
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/portable"
)

var white = color.NRGBA{255, 255, 255, 255}

// linear holds the share of full light that each sRGB level stands for.
var linear = func() (table [256]float32) {
	for level := range table {
		if c := float64(level) / 255; c <= 0.04045 {
			table[level] = float32(c / 12.92)
		} else {
			table[level] = float32(portable.Pow((c+0.055)/1.055, 2.4))
		}
	}
	return table
}()

// toLinear returns c as shares of full light, and its alpha as a share too.
func toLinear(c color.NRGBA) [4]float32 {
	return [4]float32{linear[c.R], linear[c.G], linear[c.B], float32(c.A) / 255}
}

// fromLinear returns the nearest colour to what toLinear returns.
func fromLinear(c [4]float32) color.NRGBA {
	nearest := func(light float32) uint8 {
		i, _ := slices.BinarySearch(linear[:255], light)
		if i > 0 && light-linear[i-1] < linear[i]-light {
			i--
		}
		return uint8(i)
	}
	return color.NRGBA{nearest(c[0]), nearest(c[1]), nearest(c[2]), toLevel(float64(c[3]))}
}

// toLevel returns a share as a level from 0 to 255.
func toLevel(share float64) uint8 {
	if !(share > 0) {
		return 0
	}
	return uint8(float64(min(share, 1)*255) + 0.5)
}
