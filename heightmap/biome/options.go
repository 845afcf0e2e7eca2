package biome

import (
	"fmt"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/fault"
)

// An Option changes how a landscape is laid out.
type Option func(*config) error

type config struct {
	patch, edge float64
	wavelength  float64
	step        float64 // 0 for the default
	moisture    heightmap.Surface
	workers     int
	progress    func(done float64)
	raised      bool // the ground comes from the paint
	paints      []func(*Landscape) (coat, error)
}

func length(name string, metres float64, set func(*config)) Option {
	return func(c *config) error {
		if !between(metres, 1e-3, 1e9) {
			return fault.Invalidf("biome: %s(%g) is not from a millimetre to 1e9 m", name, metres)
		}
		set(c)
		return nil
	}
}

// WithPatchSize sets about how wide woods and clearings are, by scaling the noise behind
// moisture, edges and textures. The default is 300 m.
func WithPatchSize(metres float64) Option {
	return length("WithPatchSize", metres, func(c *config) { c.patch = metres })
}

// WithEdgeWidth sets how far painted biomes blend into each other, and about how far their
// edges wander. The default is 8 m.
func WithEdgeWidth(metres float64) Option {
	return length("WithEdgeWidth", metres, func(c *config) { c.edge = metres })
}

// WithWavelength sets the size of the first of a biome's octaves; each next one is half
// as large. The default is 64 m.
func WithWavelength(metres float64) Option {
	return length("WithWavelength", metres, func(c *config) { c.wavelength = metres })
}

// WithSlopeStep measures slopes between points this far to each side. The default is the
// ground's spacing if it is a map, and else 2 m.
func WithSlopeStep(metres float64) Option {
	return length("WithSlopeStep", metres, func(c *config) { c.step = metres })
}

// WithMoisture gives the moisture, from 0 to 1, at each point. The default is noise about
// ½, a little wetter in hollows and on slopes that face north.
func WithMoisture(moisture heightmap.Surface) Option {
	return func(c *config) error {
		c.moisture = moisture
		return checkSurface("WithMoisture", moisture)
	}
}

// WithWorkers uses at most n goroutines. The default is one for each core.
// No result depends on it.
func WithWorkers(n int) Option {
	return func(c *config) error {
		if c.workers = n; n < 1 {
			return fault.Invalidf("biome: WithWorkers(%d) is less than 1", n)
		}
		return nil
	}
}

// WithProgress reports the share of the work that is done, which rises to 1 in each call of
// a method that takes a lattice or an area. One call's reports never overlap.
func WithProgress(report func(done float64)) Option {
	return func(c *config) error {
		if c.progress = report; report == nil {
			return fault.Invalidf("biome: WithProgress has no function")
		}
		return nil
	}
}

// checkSurface catches a surface that cannot be asked for a height.
func checkSurface(what string, s heightmap.Surface) error {
	if _, err := heightmap.Sample(s, heightmap.Lattice{Spacing: 1, Cols: 1, Rows: 1}); err != nil {
		return fmt.Errorf("biome: %s: %w", what, err)
	}
	return nil
}
