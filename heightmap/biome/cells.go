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

	// Sites blend with those up to a little farther than the nearest, in cell sizes: for broad
	// paint, by broadBlend. None counts beyond outermost, which exceeds the distance to the
	// nearest, and which no site outside the squares around a point comes within.
	broadBlend, outermost = 0.9, 1.5
)

// WithCells paints the whole plane in Voronoi cells about size metres wide, with natural
// edges. Each takes one of the named biomes at random; repeat a name to make it more common.
func WithCells(size float64, names ...string) Option {
	return painting(func(l *Landscape) (coat, error) {
		if !between(size, 1e-3, 1e9) || len(names) == 0 {
			return coat{}, fault.Invalidf("biome: WithCells needs a size from a millimetre to 1e9 m and a name, not %g m and %q", size, names)
		}
		seed := l.seed.Named("cells").Index(int64(len(l.coats)))
		c := &cells{seed: seed, size: size, span: len(l.biomes), blend: min(l.edge/size, 0.25)}
		for _, name := range names {
			index, err := l.find(name)
			if err != nil {
				return coat{}, err
			}
			c.biomes = append(c.biomes, index)
		}
		return coat{cells: c, rippled: true, swell: newWarp(seed, size/7)}, nil
	})
}

// cells has one site in each square of an endless grid.
type cells struct {
	seed   random.Seed
	size   float64
	blend  float64 // in cell sizes
	biomes []int
	span   int // how many biomes the landscape has
}

// paint shares the weight that is left among the sites near p, and returns what remains: nothing, on the plane.
func (c *cells) paint(p polygon.Point, w *weights, left float64, broad bool) float64 {
	p = polygon.Point{X: p.X / c.size, Y: p.Y / c.size}
	if !(max(math.Abs(p.X), math.Abs(p.Y)) < 1<<52) {
		return left
	}
	column, row := math.Floor(p.X), math.Floor(p.Y)
	p = p.Sub(polygon.Point{X: column + 0.5, Y: row + 0.5})
	blend := c.blend
	if broad {
		blend = broadBlend
	}
	var distances weights // to each biome's nearest site, less outermost
	nearest, reach := outermost, outermost
	for _, d := range around {
		// No site lies nearer than the part of its square that it may be in.
		gap := polygon.Point{X: gap(p.X, d.X), Y: gap(p.Y, d.Y)}
		if gap.Dot(gap) >= reach*reach {
			continue
		}
		hash := c.seed.At(int64(column)+int64(d.X), int64(row)+int64(d.Y))
		distance := p.Distance(d.Add(polygon.Point{X: fraction(hash, 0) - 0.5, Y: fraction(hash, 1) - 0.5}.Scale(siteJitter)))
		biome := c.biomes[int(fraction(hash, 2)*float64(len(c.biomes)))]
		distances[biome] = min(distances[biome], distance-outermost)
		if distance < nearest {
			nearest, reach = distance, min(distance+blend, outermost)
		}
	}
	shares, total := distances[:c.span], 0.0
	for i, distance := range shares {
		closeness := max(reach-outermost-distance, 0)
		shares[i] = float64(closeness * closeness)
		total += shares[i]
	}
	for i, share := range shares {
		w[i] += float64(share * (left / total))
	}
	return 0
}

// gap returns how far a coordinate lies outside the range of the site whose square's middle is at middle.
func gap(coordinate, middle float64) float64 {
	if gap := math.Abs(coordinate-middle) - siteJitter/2; gap > 0 {
		return gap
	}
	return 0
}

// around lists the squares around a point's own whose sites can matter, the nearest first.
var around = [...]polygon.Point{
	{}, {X: -1}, {X: 1}, {Y: -1}, {Y: 1}, {X: -1, Y: -1}, {X: 1, Y: -1}, {X: -1, Y: 1}, {X: 1, Y: 1},
	{X: -2}, {X: 2}, {Y: -2}, {Y: 2},
	{X: -2, Y: -1}, {X: -2, Y: 1}, {X: 2, Y: -1}, {X: 2, Y: 1}, {X: -1, Y: -2}, {X: 1, Y: -2}, {X: -1, Y: 2}, {X: 1, Y: 2},
}

// fraction reads the k-th of the four quarters of a hash as a number in [0, 1).
func fraction(hash random.Seed, k int) float64 {
	return float64(float64(uint16(hash>>(16*k))) / (1 << 16))
}
