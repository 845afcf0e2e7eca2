package erosion_test

import (
	"image"
	"math"
	"slices"
	"testing"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/heightmap/erosion"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func TestWeatheredWindowsAgree(t *testing.T) {
	w := must(erosion.NewWeathering(testkit.Rand(1), heightmap.Func(func(_, y float64) float64 { return y })))
	for _, x := range []float64{-16, 1 << 31, 1e12} {
		window := func(x float64, cols int) *heightmap.Map {
			return must(w.Window(heightmap.Lattice{Origin: polygon.Point{X: x}, Spacing: 1, Cols: cols, Rows: 16}))
		}
		whole := window(x, 32)
		if !slices.Equal(whole.Row(9), slices.Concat(window(x, 16).Row(9), window(x+16, 16).Row(9))) || whole.At(3, 9) != float32(w.HeightAt(x+3, 9)) {
			t.Errorf("windows at %v disagree", x)
		}
	}
}

func TestMasksChooseTheOctaves(t *testing.T) {
	east := heightmap.Func(func(x, _ float64) float64 { return x - 400 })
	m := sample(80, 80, func(_, _ float64) float64 { return 0 })
	m.Set(0, 0, float32(math.NaN()))
	rough := must(erosion.Weather(testkit.Rand(1), m, erosion.WithAmplitudes(0.5), erosion.WithMaskedAmplitudes(east, 0, 6, 2)))
	for box, reach := range map[image.Rectangle]float64{image.Rect(0, 0, 41, 80): 0.5, image.Rect(41, 0, 80, 80): 8} {
		if lowest, highest := must(rough.Crop(box)).Range(); max(-lowest, highest) > reach || min(-lowest, highest) < reach/3 {
			t.Errorf("in %v the ground moves from %v to %v m, with amplitudes of %v", box, lowest, highest, reach)
		}
	}
	if rough.Voids() != 1 {
		t.Errorf("%d voids", rough.Voids())
	}
}

func TestNoiseDependsOnHeight(t *testing.T) {
	change := func(h float64) float64 {
		return must(erosion.NewWeathering(testkit.Rand(1), heightmap.Func(func(_, _ float64) float64 { return h }))).HeightAt(30, 40) - h
	}
	if math.Abs(change(0)-change(50)) < 0.01 {
		t.Error("the noise is the same 50 m up")
	}
}
