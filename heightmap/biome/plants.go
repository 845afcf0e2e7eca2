package biome

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync/atomic"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/noise"
	"github.com/worldsmith-go/worldsmith/internal/option"
	"github.com/worldsmith-go/worldsmith/internal/portable"
	"github.com/worldsmith-go/worldsmith/internal/random"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// Plants of one spacing grow on an endless grid of squares of that size. Each square has one
// seed at a random place, which survives unless a seed of higher rank lies within the
// spacing: a Matérn process. That takes only hashes, so any window can work it out alone.
// What a survivor grows into, if anything, then depends on the biomes where it lies.
const (
	// survivors is the share of the seeds that survive, as measured.
	survivors = 0.366

	// mostPerHectare is a little under the survivors in a hectare, at a spacing of 1 m.
	mostPerHectare = 3500

	// clumpSpacings is the width of a clump, in its plant's spacings.
	clumpSpacings = 18

	// wettest is the most weight that water may have where something grows.
	wettest = 0.05

	// The most squares that one call looks at, and the most plants that it returns.
	maxSquares, maxPlants = 1 << 32, 1 << 24
)

// A Placement is one plant.
type Placement struct {
	Kind   string
	At     polygon.Point
	Height float64 // of the ground under it
	Turn   float64 // about the upright, from 0 to 2π
	Scale  float64
}

// Plants returns the plants in a half-open rectangle. They thin out toward the edges of their
// biomes, and keep off water and slopes too steep for them. A plant is the same in every
// rectangle that holds it, so the plants of neighbouring ones keep their spacing too.
func (l *Landscape) Plants(ctx context.Context, area polygon.Rect, opts ...PlantOption) ([]Placement, error) {
	cfg := planting{share: 1}
	if err := cmp.Or(l.check(), checkContext(ctx), option.Apply("biome", &cfg, opts), checkSet(polygon.Set{{Outer: polygon.Ring{area.Min, area.Max}}})); err != nil {
		return nil, err
	}
	beds, err := l.beds(&cfg)
	if err != nil || area.Empty() {
		return nil, err
	}
	var strips []func() ([]Placement, error)
	cleared, squares := newClearings(cfg.clearings, area), 0.0
	for _, b := range beds {
		left, top := math.Floor(area.Min.X/b.spacing)-1, math.Floor(area.Min.Y/b.spacing)-1
		cols, rows := math.Ceil(area.Max.X/b.spacing)+1-left, math.Ceil(area.Max.Y/b.spacing)+1-top
		if squares += float64(cols * rows); squares > maxSquares {
			return nil, fault.Limitf("biome: the area from %v to %v is too large to plant at a spacing of %g m", area.Min, area.Max, b.spacing)
		}
		const stripSquares = 1 << 15 // a few milliseconds' work
		for first, total := int64(0), int64(cols*rows); first < total; first += stripSquares {
			strips = append(strips, func() ([]Placement, error) {
				return b.grow(int64(left), int64(top), int64(cols), first, min(first+stripSquares, total), area, cleared)
			})
		}
	}
	return l.gather(ctx, strips)
}

// gather runs the strips on all workers, and joins their plants in order.
func (l *Landscape) gather(ctx context.Context, strips []func() ([]Placement, error)) ([]Placement, error) {
	found := make([][]Placement, len(strips))
	var count atomic.Int64
	err := l.run(ctx, len(strips), func(i int) (err error) {
		if found[i], err = strips[i](); count.Add(int64(len(found[i]))) > maxPlants {
			return fault.Limitf("biome: the area has more than the limit of %d plants: ask for less of it, fewer kinds, or a thinning", maxPlants)
		}
		return err
	})
	if err != nil {
		return nil, err
	}
	return slices.Concat(found...), nil
}

// A bed is all the plants of one spacing.
type bed struct {
	*Landscape
	*planting
	spacing   float64
	squares   random.Seed
	sowings   []sowing
	likeliest float64 // the highest chance that a survivor grows, in any biome
}

// A sowing is one plant in one biome.
type sowing struct {
	Plant
	biome  int
	chance float64 // that a survivor becomes this plant, in the thick of the biome
	clumps noise.Octave
	wanted bool
}

func (l *Landscape) beds(cfg *planting) ([]*bed, error) {
	var beds []*bed
	known := map[string]bool{}
	for i, b := range l.biomes {
		for _, p := range b.Plants {
			k := slices.IndexFunc(beds, func(b *bed) bool { return b.spacing == p.Spacing })
			if k < 0 {
				squares := l.seed.Named("plants").Index(int64(math.Float64bits(p.Spacing)))
				k, beds = len(beds), append(beds, &bed{Landscape: l, planting: cfg, spacing: p.Spacing, squares: squares})
			}
			known[p.Kind] = true
			beds[k].sowings = append(beds[k].sowings, sowing{
				Plant: p, biome: i, chance: p.Density * p.Spacing * p.Spacing / (1e4 * survivors),
				clumps: noise.NewOctave(l.seed.Named("clumps").Named(p.Kind), noise.Perlin, clumpSpacings*p.Spacing, 0),
				wanted: cfg.kinds == nil || slices.Contains(cfg.kinds, p.Kind),
			})
		}
	}
	for _, kind := range cfg.kinds {
		if !known[kind] {
			return nil, fault.Invalidf("biome: no biome has a plant of the kind %q", kind)
		}
	}
	for _, b := range beds {
		var chances weights
		for _, s := range b.sowings {
			chances[s.biome] += s.chance
		}
		b.likeliest = slices.Max(chances[:])
	}
	return slices.DeleteFunc(beds, func(b *bed) bool {
		return !slices.ContainsFunc(b.sowings, func(s sowing) bool { return s.wanted })
	}), nil
}

// grow returns the plants in area that come from a run of squares, which are numbered row
// by row in a block of the given width.
func (b *bed) grow(left, top, cols, first, end int64, area polygon.Rect, cleared *clearings) ([]Placement, error) {
	var (
		plants []Placement
		s      site
	)
	for n := first; n < end; n++ {
		column, row := left+n%cols, top+n/cols
		hash := b.squares.At(column, row)
		if fraction(hash, 3) >= b.share {
			continue
		}
		luck := hash.Index(0)
		draw := float64(float64(uint32(luck>>32)) / (1 << 32))
		if draw >= b.likeliest || !b.survives(column, row, hash) {
			continue
		}
		p := polygon.Point{X: float64(column) + fraction(hash, 0), Y: float64(row) + fraction(hash, 1)}.Scale(b.spacing)
		if !area.Contains(p) {
			continue
		}
		if err := b.visit(&s, p.X, p.Y); err != nil {
			return nil, err
		}
		if plant := b.choose(&s, draw); plant != nil && plant.wanted && !cleared.contains(p) {
			scale := cmp.Or(portable.Lerp(plant.MinScale, plant.MaxScale, fraction(luck, 0)), 1)
			plants = append(plants, Placement{plant.Kind, p, s.height(), 2 * math.Pi * fraction(luck, 1), scale})
		}
	}
	return plants, nil
}

// survives reports whether no seed of a higher or equal rank lies within one spacing.
func (b *bed) survives(column, row int64, hash random.Seed) bool {
	// Whether a neighbour wins is a toss of a coin, so this tests by sign bits and not by branches.
	var beaten int64
	for dx := int64(-1); dx <= 1; dx++ {
		for dy := int64(-1); dy <= 1; dy++ {
			if dx == 0 && dy == 0 {
				continue
			}
			other := b.squares.At(column+dx, row+dy)
			// In 65536ths of a square, so that the test is exact.
			x := dx<<16 + int64(uint16(other)) - int64(uint16(hash))
			y := dy<<16 + int64(uint16(other>>16)) - int64(uint16(hash>>16))
			beaten |= (x*x + y*y - 1<<32 - 1) & (int64(uint16(hash>>32)) - int64(uint16(other>>32)) - 1)
		}
	}
	return beaten >= 0
}

// choose returns the plant that a survivor with a draw in [0, 1) grows into at a site, or nil.
func (b *bed) choose(s *site, draw float64) *sowing {
	for _, i := range b.waters {
		if s.weights[i] > wettest {
			return nil
		}
	}
	if !portable.Finite(s.height()) {
		return nil
	}
	for k := range b.sowings {
		plant := &b.sowings[k]
		// Squaring the weight thins a biome's plants well inside the edge of its ground.
		weight := s.weights[plant.biome]
		chance := float64(weight * weight * plant.chance)
		if draw >= chance {
			draw -= chance
			continue
		}
		gap := portable.Smoothstep(0.15, -0.15, float64(plant.clumps.At(s.x, s.y)))
		if draw >= chance*(1-float64(plant.Clumping*gap)) || plant.MaxSlope > 0 && s.slope() > plant.MaxSlope {
			return nil
		}
		return plant
	}
	return nil
}
