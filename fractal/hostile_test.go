package fractal_test

import (
	"testing"

	"github.com/worldsmith-go/worldsmith/control"
	"github.com/worldsmith-go/worldsmith/fractal"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
)

func TestHostileArguments(t *testing.T) {
	l := window(2, 2, 2, 9, 3)
	for _, g := range plain {
		testkit.Hostile(t, g.generate, testkit.Rand(1), l, fractal.WithWorkers(1))
		for _, with := range []func(float64) fractal.Option{fractal.WithWavelength, fractal.WithAmplitude} {
			testkit.Hostile(t, func(v float64) (*heightmap.Map, error) { return g.generate(testkit.Rand(1), l, with(v)) }, 16)
		}
		testkit.Hostile(t, func(roughness, dimension float64, workers int, target *heightmap.Map, tolerance float64) (*heightmap.Map, error) {
			return g.generate(testkit.Rand(1), l, fractal.WithDimension(dimension), fractal.WithRoughness(roughness),
				fractal.WithWorkers(workers), fractal.WithControl(control.Follow(target, tolerance)))
		}, 0.5, 2.5, 2, must(heightmap.New(l)), 3)
	}
	testkit.Hostile(t, func(b fractal.Basis, s fractal.Shape, octaves int, warp, period float64) (*heightmap.Map, error) {
		return fractal.FBM(testkit.Rand(1), l, fractal.WithBasis(b), fractal.WithShape(s),
			fractal.WithOctaves(octaves), fractal.WithWarp(warp), fractal.WithPeriod(period))
	}, fractal.Perlin, fractal.Ridged, 3, 5, 64)
	testkit.Hostile(t, func(period float64) (*heightmap.Map, error) {
		return fractal.DiamondSquare(testkit.Rand(1), l, fractal.WithPeriod(period))
	}, 64)
	for _, construct := range []any{fractal.NewDiamondSquare, fractal.NewTriangles, fractal.NewMidpoint, fractal.NewNoise} {
		testkit.Hostile(t, construct, testkit.Rand(1), fractal.WithWorkers(1))
	}
	n, s := must(fractal.NewNoise(testkit.Rand(1))), must(fractal.NewTriangles(testkit.Rand(1)))
	testkit.Hostile(t, (*fractal.Noise).Window, n, l)
	testkit.Hostile(t, (*fractal.Noise).Fill, n, must(heightmap.New(l)))
	testkit.Hostile(t, (*fractal.Subdivision).Window, s, l)
	testkit.Hostile(t, (*fractal.Subdivision).Fill, s, must(heightmap.New(l)))
	testkit.Hostile(t, fractal.Basis.MarshalText, fractal.Perlin)
	testkit.Hostile(t, fractal.Shape.MarshalText, fractal.Ridged)
	testkit.Hostile(t, (*fractal.Basis).UnmarshalText, new(fractal.Basis), []byte("perlin"))
	testkit.Hostile(t, (*fractal.Shape).UnmarshalText, new(fractal.Shape), []byte("ridged"))
}
