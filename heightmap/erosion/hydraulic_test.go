package erosion_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/cmplx"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/heightmap/erosion"
	"github.com/worldsmith-go/worldsmith/internal/noise"
	"github.com/worldsmith-go/worldsmith/internal/portable"
	"github.com/worldsmith-go/worldsmith/internal/random"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
)

var (
	background = context.Background()
	sea        = erosion.WithSeaLevel(0)
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func sample(cols, rows int, f heightmap.Func) *heightmap.Map {
	return must(heightmap.Sample(f, heightmap.Lattice{Spacing: 10, Cols: cols, Rows: rows}))
}

// hills returns rough ground from about −60 to 60 m, with many hollows.
func hills(seed uint64, cols, rows int) *heightmap.Map {
	fbm := noise.NewFBM(random.Mix(seed), noise.Perlin, 2.5*float64(max(cols, rows)), 7, 0.55)
	return sample(cols, rows, func(x, y float64) float64 { return 120 * float64(fbm.At(x, y)) })
}

// cone returns a round island with a slope of 0.3, and a crater of the given radius.
func cone(side int, crater float64) *heightmap.Map {
	middle := 5 * float64(side-1)
	return sample(side, side, func(x, y float64) float64 {
		r := portable.Hypot(x-middle, y-middle)
		return float64(0.3*(float64(0.9*middle)-r)) - max(crater-r, 0)
	})
}

func erode(m *heightmap.Map, opts ...erosion.Option) *heightmap.Map {
	return must(erosion.Hydraulic(background, testkit.Rand(1), m, opts...))
}

func TestErodedLandDrainsAndKeepsItsCoast(t *testing.T) {
	for seed := range uint64(testkit.Rounds(24, 600)) {
		rng := testkit.Rand(seed)
		m := hills(seed, 1+rng.IntN(110), 1+rng.IntN(110))
		if seed%5 == 0 { // workers take bands of 128 rows
			m = hills(seed, 3+rng.IntN(40), []int{128, 129, 130, 257, 300}[seed/5%5])
		}
		level := []float64{-1000, -10, 0, 15}[seed%4]
		opts := []erosion.Option{erosion.WithSeaLevel(level)}
		eroded := erode(m, opts[0], erosion.WithLakeDepth(math.Inf(1)), erosion.WithStrength(0.01+3*rng.Float64()), erosion.WithSediment(float64(seed%3)))
		if eroded.Validate() != nil || eroded.Voids() > 0 {
			t.Fatalf("seed %d: the heights are not finite", seed)
		}
		filled := must(erosion.FillDepressions(background, eroded, opts...))
		for p, h := range eroded.All() {
			if (float64(h) <= level) != (float64(m.At(p.X, p.Y)) <= level) {
				t.Fatalf("seed %d: the coast moved at %v", seed, p)
			}
			if depth := filled.At(p.X, p.Y) - h; depth > 0 {
				t.Fatalf("seed %d: a pit %v m deep at %v of %d×%d", seed, depth, p, m.Cols, m.Rows)
			}
		}
	}
}

func TestValleysBranchAndTheMountainStays(t *testing.T) {
	m := cone(193, 0)
	eroded := erode(m, sea)
	_, before := m.Range()
	if _, after := eroded.Range(); after < 0.7*before || after > 1.05*before {
		t.Errorf("the summit went from %v to %v m", before, after)
	}
	tributaries := 0
	for _, r := range must(erosion.Drain(background, eroded, sea, erosion.WithRiverArea(4000))).Rivers {
		if r.Mouth == erosion.AtRiver {
			tributaries++
		}
	}
	deepest := float32(0)
	for i, h := range eroded.Cells {
		deepest = max(deepest, m.Cells[i]-h)
	}
	if tributaries < 40 || float64(deepest) < 0.15*before {
		t.Errorf("%d tributaries, and valleys %v m deep", tributaries, deepest)
	}
}

// On a cone every direction is alike, so slopes should face the lattice's eight no more than others.
func TestSlopesFavourNoDirection(t *testing.T) {
	eroded := erode(cone(257, 0), sea)
	var four, eight complex128
	total := 0.0
	for p, h := range eroded.All() {
		if g := eroded.GradientAt(10*float64(p.X), 10*float64(p.Y)); h > 0 {
			four += cmplx.Rect(g.Length(), 4*g.Angle())
			eight += cmplx.Rect(g.Length(), 8*g.Angle())
			total += g.Length()
		}
	}
	if bias := max(cmplx.Abs(four), cmplx.Abs(eight)) / total; bias > 0.08 {
		t.Errorf("the bias is %.3f, where 1 means that all slopes follow the lattice", bias)
	}
}

func TestSedimentOnlyAddsAndLevelsValleyFloors(t *testing.T) {
	m := cone(161, 0)
	bare, silted := erode(m, sea, erosion.WithSediment(0)), erode(m, sea)
	var ashore, offshore, slopeBefore, slopeAfter float64
	for p, h := range bare.All() {
		switch x, y, added := 10*float64(p.X), 10*float64(p.Y), silted.At(p.X, p.Y)-h; {
		case added < 0:
			t.Fatalf("sediment lowers %v by %v m", p, -added)
		case added > 1 && h > 0:
			ashore, slopeBefore, slopeAfter = ashore+1, slopeBefore+bare.SlopeAt(x, y), slopeAfter+silted.SlopeAt(x, y)
		case added > 1:
			offshore++
		}
	}
	if ashore < 200 || offshore < 20 || slopeAfter > 0.7*slopeBefore {
		t.Errorf("%v samples buried ashore and %v offshore; their slope went from %v to %v", ashore, offshore, slopeBefore/ashore, slopeAfter/ashore)
	}
}

func TestACraterIsKeptOrBreachedAsAsked(t *testing.T) {
	for depth, want := range map[float64]int{20: 1, 500: 0} {
		d := must(erosion.Drain(background, erode(cone(129, 120), sea, erosion.WithLakeDepth(depth)), sea))
		if len(d.Lakes) != want {
			t.Errorf("keeping basins %v m deep leaves %d lakes", depth, len(d.Lakes))
		}
	}
}

func TestByDefaultABareFractalDrainsAndACraterDoesNot(t *testing.T) {
	flooded := func(m *heightmap.Map) (share float64) {
		eroded := erode(m)
		for i, h := range must(erosion.FillDepressions(background, eroded)).Cells {
			if h > eroded.Cells[i] {
				share += 1 / float64(len(m.Cells))
			}
		}
		return share
	}
	for seed := range uint64(3) {
		pits := noise.NewFBM(random.Mix(seed), noise.Simplex, 250, 5, 0.55)
		if share := flooded(sample(100, 100, func(x, y float64) float64 { return 60 * float64(pits.At(x, y)) })); share > 0.1 {
			t.Errorf("seed %d: lakes cover %.2f of the map", seed, share)
		}
	}
	crater := sample(100, 100, func(x, y float64) float64 {
		r := portable.Hypot(x-500, y-500)
		return min(r/3-60, max(120-r/3, 0))
	})
	if share := flooded(crater); share < 0.1 {
		t.Errorf("a crater holds a lake on only %.2f of the map", share)
	}
}

func TestLevelAndMaskedGroundIsSpared(t *testing.T) {
	for _, h := range erode(sample(100, 90, func(_, _ float64) float64 { return 25 })).Cells {
		if math.Abs(float64(h)-25) > 0.01 {
			t.Fatalf("a plain at 25 m is now at %v", h)
		}
	}
	m, east := hills(1, 40, 40), erosion.WithMask(heightmap.Func(func(x, _ float64) float64 { return x - 200 }))
	for _, eroded := range []*heightmap.Map{erode(m, east), must(erosion.Thermal(background, m, east, erosion.WithTalus(0.1)))} {
		if row := eroded.Row(20); !slices.Equal(row[:21], m.Row(20)[:21]) || slices.Equal(row[21:], m.Row(20)[21:]) {
			t.Error("the mask does not part changed ground from unchanged")
		}
	}
	if !slices.Equal(erode(m, erosion.WithStrength(0)).Cells, m.Cells) {
		t.Error("no strength still erodes")
	}
}

func TestOnlyTheSeedChangesTheResult(t *testing.T) {
	m := hills(2, 170, 200)
	input := testkit.Hash(m)
	run := func(seed uint64, workers int) string {
		n := erosion.WithWorkers(workers)
		eroded := must(erosion.Hydraulic(background, testkit.Rand(seed), m, n))
		return testkit.Hash(eroded, must(erosion.Thermal(background, m, n, erosion.WithIterations(5))), must(erosion.Weather(testkit.Rand(1), m, n)))
	}
	if one := run(1, 1); one != run(1, 5) || one == run(2, 1) || testkit.Hash(m) != input {
		t.Error("workers matter, seeds do not, or the input changed")
	}
}

func TestProgressRisesAndAnEndedContextStops(t *testing.T) {
	m := hills(3, 90, 90)
	for name, run := range map[string]func(context.Context, erosion.Option) error{
		"Hydraulic": func(c context.Context, o erosion.Option) error {
			return second(erosion.Hydraulic(c, testkit.Rand(1), m, o))
		},
		"Thermal": func(c context.Context, o erosion.Option) error { return second(erosion.Thermal(c, m, o)) },
		"Drain":   func(c context.Context, o erosion.Option) error { return second(erosion.Drain(c, m, o)) },
	} {
		var shares []float64
		err := run(background, erosion.WithProgress(func(done float64) { shares = append(shares, done) }))
		if err != nil || len(shares) < 3 || !slices.IsSorted(shares) || shares[len(shares)-1] != 1 {
			t.Errorf("%s: progress %v, error %v", name, shares, err)
		}
		// The context ends at each of the looks that are taken at it in turn.
		for looks := int64(0); ; looks += 1 + looks/8 {
			ending := &countdown{Context: background}
			ending.left.Store(looks)
			if err := run(ending, erosion.WithProgress(func(float64) {})); ending.left.Load() >= 0 {
				break
			} else if !errors.Is(err, context.Canceled) {
				t.Fatalf("%s, ended at look %d: %v", name, looks, err)
			}
		}
	}
}

// A countdown is a context that ends after it has been asked some number of times.
type countdown struct {
	context.Context
	left atomic.Int64
}

func (c *countdown) Err() error {
	if c.left.Add(-1) < 0 {
		return context.Canceled
	}
	return nil
}

func second[T any](_ T, err error) error { return err }

func TestBadArgumentsAreErrors(t *testing.T) {
	m, holed, rng := hills(1, 5, 5), hills(1, 5, 5), testkit.Rand(1)
	holed.Set(3, 1, float32(math.NaN()))
	nowhere := heightmap.Func(func(_, _ float64) float64 { return math.NaN() })
	var noContext context.Context
	for text, err := range map[string]error{
		"rng is nil":              second(erosion.Hydraulic(background, nil, m)),
		"context is nil":          second(erosion.Thermal(noContext, m)),
		"map is nil":              second(erosion.Drain(background, nil)),
		"(3, 1) is void":          second(erosion.FillDepressions(background, holed)),
		"mask is NaN at (0, 0)":   second(erosion.Hydraulic(background, rng, m, erosion.WithMask(nowhere))),
		"a mask is NaN":           second(erosion.Weather(rng, m, erosion.WithMaskedAmplitudes(nowhere, 1))),
		"surface is nil":          second(erosion.NewWeathering(rng, nil)),
		"WithTalus does not":      second(erosion.Hydraulic(background, rng, m, erosion.WithTalus(0.5))),
		"WithTalus needs":         second(erosion.Thermal(background, m, erosion.WithTalus(35))),
		"WithStrength needs":      second(erosion.Hydraulic(background, rng, m, erosion.WithStrength(math.NaN()))),
		"WithSeaLevel needs":      second(erosion.Drain(background, m, erosion.WithSeaLevel(math.Inf(1)))),
		"WithIterations needs":    second(erosion.Thermal(background, m, erosion.WithIterations(0))),
		"WithAmplitudes needs":    second(erosion.Weather(rng, m, erosion.WithAmplitudes(1, -1))),
		"WithWorkers needs":       second(erosion.Weather(rng, m, erosion.WithWorkers(0))),
		"river 0 has 0 points":    second(erosion.Carve(m, []erosion.River{{}})),
		"come from NewWeathering": second(new(erosion.Weathering).Window(m.Lattice())),
	} {
		if !errors.Is(err, erosion.ErrInvalid) || !strings.Contains(err.Error(), text) {
			t.Errorf("got %v, want %q", err, text)
		}
	}
}

func TestGoldenErosion(t *testing.T) {
	eroded := erode(hills(1, 22, 134), erosion.WithSeaLevel(-20))
	d := must(erosion.Drain(background, hills(1, 30, 30), erosion.WithLakeArea(300), erosion.WithRiverArea(1500)))
	testkit.Golden(t, "6bab89cb4e57fc6e", eroded, d, must(erosion.Carve(eroded, d.Rivers)),
		must(erosion.Thermal(background, eroded, erosion.WithTalus(0.2), erosion.WithIterations(4))), must(erosion.Weather(testkit.Rand(1), eroded)))
}

func BenchmarkHydraulic(b *testing.B) {
	for _, side := range []int{513, 1025, 2049} {
		b.Run(fmt.Sprint(side), func(b *testing.B) {
			m := hills(1, side, side)
			for b.Loop() {
				erode(m)
			}
		})
	}
}
