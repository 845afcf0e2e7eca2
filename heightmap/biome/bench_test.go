package biome_test

import (
	"testing"

	"github.com/worldsmith-go/worldsmith/fractal"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/heightmap/biome"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
)

// BenchmarkLandscape works on hills of 1028×1028 samples, 2 m apart, on one thread.
func BenchmarkLandscape(b *testing.B) {
	lattice := heightmap.Lattice{Spacing: 2, Cols: 1028, Rows: 1028}
	ground, err := fractal.FBM(testkit.Rand(1), lattice, fractal.WithAmplitude(250), fractal.WithWavelength(1200), fractal.WithRoughness(0.45))
	if err != nil {
		b.Fatal(err)
	}
	land, err := biome.New(testkit.Rand(1), ground, biome.Defaults(-90, 250), biome.WithWorkers(1))
	if err != nil {
		b.Fatal(err)
	}
	cells, err := biome.FromLayout(testkit.Rand(1), biome.Defaults(0, 200), biome.WithWorkers(1), biome.WithCells(400, "water", "field", "forest", "rock"))
	if err != nil {
		b.Fatal(err)
	}
	run := func(name string, work func() error) {
		b.Run(name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				if err := work(); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
	run("Window", func() error { _, err := land.Window(lattice); return err })
	run("Bake", func() error { _, err := land.Bake(b.Context(), lattice, 1); return err })
	run("BakeDetail2", func() error { _, err := land.Bake(b.Context(), lattice, 2); return err })
	run("Plants", func() error { _, err := land.Plants(b.Context(), ground.Bounds()); return err })
	run("Weather", func() error { _, err := land.Weather(lattice); return err })
	run("Flood", func() error { _, _, err := land.Flood(lattice); return err })
	run("FromLayout", func() error { _, err := cells.Weather(lattice); return err })
}
