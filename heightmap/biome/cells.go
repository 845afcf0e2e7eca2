package biome

import (
	"math"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/random"
	"github.com/worldsmith-go/worldsmith/polygon"
)

const (
	// siteJitter is the share of its square over which a cell's site may lie.
	siteJitter = 0.8

	// broadReach is how far a site's broad weight extends, in cell sizes. It stays within the
	// 5×5 squares around a point, and always reaches the nearest site.
	broadReach = 1.4
)

// WithCells paints the whole plane in Voronoi cells about size metres wide, with natural
// edges. Each takes one of the named biomes at random; repeat a name to make it more common.
func WithCells(size float64, names ...string) Option {
	return painting(func(l *Landscape) (coat, error) {
		if !between(size, 1e-3, 1e9) || len(names) == 0 {
			return nil, fault.Invalidf("biome: WithCells needs a size from a millimetre to 1e9 m and a name, not %g m and %q", size, names)
		}
		seed := l.seed.Named("cells").Index(int64(len(l.coats)))
		c := &cells{seed: seed, size: size, blend: min(l.edge/size, 0.25), ripple: newRipple(seed, size/6)}
		for _, name := range names {
			index, err := l.find(name)
			if err != nil {
				return nil, err
			}
			c.biomes = append(c.biomes, index)
		}
		return c, nil
	})
}

// cells is a coat with one site in each square of an endless grid.
type cells struct {
	seed   random.Seed
	size   float64
	blend  float64 // in cell sizes
	ripple ripple
	biomes []int
}

func (c *cells) paint(x, y float64, broad bool, w []float64) {
	x, y = c.ripple.move(x, y)
	p := polygon.Point{X: x / c.size, Y: y / c.size}
	if !(max(math.Abs(p.X), math.Abs(p.Y)) < 1<<52) {
		return
	}
	column, row := math.Floor(p.X), math.Floor(p.Y)
	p = p.Sub(polygon.Point{X: column + 0.5, Y: row + 0.5})
	var (
		distances [25]float64
		biomes    [25]int
	)
	nearest := math.Inf(1)
	for k := range distances {
		dx, dy := k%5-2, k/5-2
		if distances[k] = math.Inf(1); !broad && dx*dx+dy*dy > 4 {
			continue // too far to be the nearest, or to blend with it
		}
		hash := c.seed.At(int64(column)+int64(dx), int64(row)+int64(dy))
		site := polygon.Point{X: fraction(hash, 0) - 0.5, Y: fraction(hash, 1) - 0.5}.Scale(siteJitter)
		distances[k] = p.Distance(site.Add(polygon.Point{X: float64(dx), Y: float64(dy)}))
		biomes[k] = c.biomes[int(fraction(hash, 2)*float64(len(c.biomes)))]
		nearest = min(nearest, distances[k])
	}
	clear(w)
	total := 0.0
	for k, distance := range distances {
		closeness := 1 - (distance-nearest)/c.blend
		if broad {
			closeness = 1 - float64(distance*distance/(broadReach*broadReach))
			closeness = float64(closeness * math.Abs(closeness))
		}
		if closeness > 0 {
			weight := float64(closeness * closeness)
			w[biomes[k]] += weight
			total += weight
		}
	}
	for i := range w {
		w[i] /= total
	}
}

// fraction reads the k-th of the four quarters of a hash as a number in [0, 1).
func fraction(hash random.Seed, k int) float64 {
	return float64(float64(uint16(hash>>(16*k))) / (1 << 16))
}
