package erosion_test

import (
	"testing"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/heightmap/erosion"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
)

func TestHostileArguments(t *testing.T) {
	m, rng, one := cone(9, 12), testkit.Rand(1), erosion.WithWorkers(1)
	testkit.Hostile(t, erosion.Hydraulic, background, rng, m, sea)
	testkit.Hostile(t, erosion.Thermal, background, m, one)
	testkit.Hostile(t, erosion.FillDepressions, background, m, sea)
	testkit.Hostile(t, erosion.Drain, background, m, sea)
	testkit.Hostile(t, erosion.Weather, rng, m, one)
	testkit.Hostile(t, erosion.NewWeathering, rng, m, one)
	testkit.Hostile(t, (*erosion.Weathering).Window, must(erosion.NewWeathering(rng, m)), m.Lattice())

	water := must(erosion.Drain(background, m, sea, erosion.WithLakeArea(0)))
	testkit.Hostile(t, erosion.Carve, m, water.Rivers[:2], erosion.WithBedDepth(0.2))
	testkit.Hostile(t, (*erosion.Drainage).Validate, water)
	testkit.Hostile(t, func(r erosion.River) error { r.Banks(); return nil }, water.Rivers[0])
	testkit.Hostile(t, erosion.Mouth.MarshalText, erosion.AtLake)
	testkit.Hostile(t, (*erosion.Mouth).UnmarshalText, new(erosion.Mouth), []byte("lake"))
}

func TestHostileOptions(t *testing.T) {
	m, rng := cone(9, 12), testkit.Rand(1)
	testkit.Hostile(t, func(level, strength, sediment, depth float64, mask *heightmap.Map, workers int, report func(float64)) (*heightmap.Map, error) {
		return erosion.Hydraulic(background, rng, m, erosion.WithSeaLevel(level), erosion.WithStrength(strength), erosion.WithSediment(sediment),
			erosion.WithLakeDepth(depth), erosion.WithMask(mask), erosion.WithWorkers(workers), erosion.WithProgress(report))
	}, 1, 1, 1, 1, m, 2, func(float64) {})
	testkit.Hostile(t, func(talus float64, steps int) (*heightmap.Map, error) {
		return erosion.Thermal(background, m, erosion.WithTalus(talus), erosion.WithIterations(steps))
	}, 0.1, 3)
	testkit.Hostile(t, func(riverArea, width, lakeArea, depth float64) (*heightmap.Map, error) {
		water, err := erosion.Drain(background, m, erosion.WithRiverArea(riverArea), erosion.WithRiverWidth(width), erosion.WithLakeArea(lakeArea))
		if err != nil {
			return nil, err
		}
		return erosion.Carve(m, water.Rivers, erosion.WithBedDepth(depth))
	}, 100, 5, 100, 0.5)
	testkit.Hostile(t, func(wavelength float64, amplitudes []float64, mask heightmap.Surface) (*heightmap.Map, error) {
		return erosion.Weather(rng, m, erosion.WithWavelength(wavelength), erosion.WithAmplitudes(amplitudes...), erosion.WithMaskedAmplitudes(mask, amplitudes...))
	}, 20, []float64{2, 1}, m)
}
