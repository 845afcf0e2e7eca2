package main

import (
	"errors"
	"math/rand/v2"

	"github.com/worldsmith-go/worldsmith/fractal"
	"github.com/worldsmith-go/worldsmith/heightmap"
)

const seaLevel = 0

// A relief is endless coasts and lowlands, with ranges of mountains inland.
// Its windows have the bits of its point queries, at every spacing.
type relief struct{ continents, ranges *fractal.Noise }

func newRelief(rng *rand.Rand) (*relief, error) {
	octaves := func(wavelength float64, n int, roughness float64, shape fractal.Shape) (*fractal.Noise, error) {
		return fractal.NewNoise(rng, fractal.WithAmplitude(1), fractal.WithWavelength(wavelength), fractal.WithOctaves(n),
			fractal.WithRoughness(roughness), fractal.WithShape(shape), fractal.WithWorkers(1))
	}
	continents, continentsErr := octaves(24000, 10, 0.53, fractal.Plain)
	ranges, rangesErr := octaves(5000, 10, 0.48, fractal.Ridged)
	return &relief{continents, ranges}, errors.Join(continentsErr, rangesErr)
}

// height combines the two noises. Each product is rounded before it is added, or else arm64
// would fuse the two steps, and differ from amd64 in the last bit.
func height(continent, ridge float64) float32 {
	const rise, hills, mountains = 220, 30, 900 // metres
	inland := min(max(float64(2.6*continent)-0.1, 0), 1)
	crest := float64(ridge/2) + 0.5
	peaks := hills + float64(mountains*inland*inland*(3-float64(2*inland)))
	return float32(float64(rise*continent) + float64(peaks*crest*crest))
}

func (r *relief) HeightAt(x, y float64) float64 {
	return float64(height(r.continents.HeightAt(x, y), r.ranges.HeightAt(x, y)))
}

// window returns the heights of a chunk that is cut into so many cells each way, and of a margin around it.
func (r *relief) window(a address, cells, margin int) (*heightmap.Map, error) {
	l := heightmap.Lattice{Origin: a.area().Min, Spacing: a.size() / float64(cells), Cols: cells + 1 + 2*margin, Rows: cells + 1 + 2*margin}
	l.Origin = l.Point(-margin, -margin)
	m, continentsErr := r.continents.Window(l)
	ridges, rangesErr := r.ranges.Window(l)
	if err := errors.Join(continentsErr, rangesErr); err != nil {
		return nil, err
	}
	for i, continent := range m.Cells {
		m.Cells[i] = height(float64(continent), float64(ridges.Cells[i]))
	}
	return m, nil
}
