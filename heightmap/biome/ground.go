package biome

import (
	"cmp"
	"context"
	"image"
	"math"
	"sync"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/noise"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// Painted water is dug this deep: bedSlope times the distance from its shore, up to deepestBed metres.
const bedSlope, deepestBed = 0.2, 10

// Weather returns the ground on a lattice with each biome's octaves added: 3D Perlin noise
// read at (x, y, height), which moves no point by more than the sum of the amplitudes there.
// Windows agree wherever they share a sample. Use [Landscape.On] to plant the result.
func (l *Landscape) Weather(lattice heightmap.Lattice) (*heightmap.Map, error) {
	if err := l.check(); err != nil {
		return nil, err
	}
	m, err := heightmap.New(lattice)
	if err != nil {
		return nil, wrap(err)
	}
	var octaves []noise.Octave
	for _, b := range l.biomes {
		for k := len(octaves); k < len(b.Amplitudes); k++ {
			octaves = append(octaves, noise.NewOctave(l.seed.Named("weather").Index(int64(k)), noise.Perlin, math.Ldexp(l.wavelength, -k), 0))
		}
	}
	weather := func(x, y int, s *site) {
		var amplitudes [maxParts]float64
		for i := range l.biomes {
			for k := 0; s.weights[i] > 0 && k < len(l.biomes[i].Amplitudes); k++ {
				amplitudes[k] += float64(s.weights[i] * l.biomes[i].Amplitudes[k])
			}
		}
		h := s.height()
		for k := range octaves {
			if amplitudes[k] > 0 {
				h += float64(amplitudes[k] * float64(octaves[k].At3(s.x, s.y, s.height())))
			}
		}
		if math.IsNaN(h) {
			h = math.NaN()
		}
		m.Set(x, y, float32(h))
	}
	xs, ys := lattice.Axes()
	err = l.scan(context.Background(), xs, ys, l.fields[:biomeFields], weather)
	if err = cmp.Or(err, wrap(m.Validate())); err != nil {
		return nil, err
	}
	return m, nil
}

// A Pool is one connected body of water with a level surface.
type Pool struct {
	Biome int
	Level float64

	// Outline reaches the first dry samples, so a level sheet on it meets the ground all round.
	Outline polygon.Set
}

// Flood returns the bodies of water on a lattice, and the ground with a bed dug under those
// that were painted. Water that reaches below its biome's Level stands at that level. Any
// other stands at the lowest point of its shore, so the lattice must hold all of it.
func (l *Landscape) Flood(lattice heightmap.Lattice) (*heightmap.Map, []Pool, error) {
	if err := l.check(); err != nil {
		return nil, nil, err
	}
	ground, err := heightmap.New(lattice)
	if err != nil {
		return nil, nil, wrap(err)
	}
	biomes := grid.New[uint8](lattice.Cols, lattice.Rows)
	note := func(x, y int, s *site) {
		ground.Set(x, y, float32(s.height()))
		biomes.Set(x, y, uint8(l.strongest(s)))
	}
	xs, ys := lattice.Axes()
	err = l.scan(context.Background(), xs, ys, l.fields[:biomeFields], note)
	if err = cmp.Or(err, wrap(ground.Validate())); err != nil {
		return nil, nil, err
	}
	wet := func(biome uint8) bool { return l.biomes[biome].Water }
	labels, regions := grid.Regions(biomes, grid.Eight, wet)
	pools, sunk := make([]Pool, len(regions)), make([]bool, len(regions))
	for n, region := range regions {
		pools[n] = Pool{Biome: int(biomes.At(region.First.X, region.First.Y))}
		pools[n].Level, sunk[n] = surface(ground, labels, n, region.Bounds, l.biomes[pools[n].Biome].Level)
		pools[n].Outline = outline(lattice, labels, n, region.Bounds)
	}
	fromShore := sync.OnceValue(func() []float64 {
		return grid.DistanceTransform(labels, func(label int) bool { return label < 0 }).Cells
	})
	for i, n := range labels.Cells {
		if n >= 0 && !(sunk[n] && float64(ground.Cells[i]) < pools[n].Level) {
			depth := float64(min(bedSlope*lattice.Spacing*fromShore()[i], deepestBed))
			ground.Cells[i] = min(ground.Cells[i], float32(pools[n].Level-depth))
		}
	}
	return ground, pools, nil
}

// surface returns the level of region n, and whether that is the level of its biome.
func surface(ground *heightmap.Map, labels grid.Grid[int], n int, box image.Rectangle, level float64) (float64, bool) {
	bottom, shore := math.Inf(1), math.Inf(1)
	for y := box.Min.Y; y < box.Max.Y; y++ {
		for x := box.Min.X; x < box.Max.X; x++ {
			if labels.At(x, y) != n {
				continue
			}
			bottom = min(bottom, float64(ground.At(x, y)))
			for k := range 9 {
				if i, j := x+k%3-1, y+k/3-1; labels.Contains(i, j) && labels.At(i, j) < 0 && float64(ground.At(i, j)) < shore {
					shore = float64(ground.At(i, j))
				}
			}
		}
	}
	switch {
	case bottom <= level:
		return level, true
	case math.IsInf(shore, 1):
		return bottom, false
	}
	return shore, false
}

// outline returns the cells of the lattice that have a sample of region n at a corner.
func outline(lattice heightmap.Lattice, labels grid.Grid[int], n int, box image.Rectangle) polygon.Set {
	box.Min = box.Min.Sub(image.Pt(1, 1))
	box = box.Intersect(image.Rect(0, 0, lattice.Cols-1, lattice.Rows-1))
	cells := grid.New[bool](box.Dx(), box.Dy())
	for p := range cells.All() {
		x, y := box.Min.X+p.X, box.Min.Y+p.Y
		cells.Set(p.X, p.Y, labels.At(x, y) == n || labels.At(x+1, y) == n || labels.At(x, y+1) == n || labels.At(x+1, y+1) == n)
	}
	set := polygon.Outline(cells, func(wet bool) bool { return wet })
	for _, ring := range set.Rings() {
		for i, p := range ring {
			ring[i] = lattice.Point(box.Min.X+int(p.X), box.Min.Y+int(p.Y))
		}
	}
	return set
}
