package fractal_test

import (
	"fmt"
	"math"
	"runtime"
	"sync"
	"testing"

	"github.com/worldsmith-go/worldsmith/fractal"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
)

func TestWindowsAndSpacingsAgree(t *testing.T) {
	rng := testkit.Rand(1)
	for _, g := range endless {
		for _, name := range []string{"free", "Follow", "Follow a map", "varying", "classic"} {
			steer := controls()[name]
			for round := range testkit.Rounds(4, 400) {
				origin := []float64{-16, 1<<31 - 16, -1e12, 0}[round%4]
				spacing := []float64{1, 0.3, 2, 48}[rng.IntN(4)]
				opts := []fractal.Option{steer, fractal.WithWavelength(70)}
				what := fmt.Sprintf("%s, %s, at %g, spacing %g", g.name, name, origin, spacing)
				whole := g.make(t, 7, window(origin, origin, spacing, 41, 33), opts...)
				for range 3 {
					x, y := rng.IntN(41), rng.IntN(33)
					part := g.make(t, 7, window(origin+float64(x), origin+float64(y), spacing, 1+rng.IntN(41-x), 1+rng.IntN(33-y)), opts...)
					agree(t, what, whole, part, x, y, 1)
				}
				for _, step := range []int{2, 8} {
					k := float64(step)
					agree(t, what, whole, g.make(t, 7, window(origin/k, origin/k, spacing*k, 40/step+1, 32/step+1), opts...), 0, 0, step)
				}
			}
		}
	}
}

func TestTilesAndWorkersLeaveNoTrace(t *testing.T) {
	for _, g := range append(plain, noises[3]) {
		for _, c := range []struct {
			control    string
			cols, rows int
		}{{"Follow a map", 2100, 9}, {"Follow a map", 5, 1100}, {"varying", 300, 3}, {"varying", 3, 120}} {
			steer, l := controls()[c.control], window(-7, -3, 1, c.cols, c.rows)
			whole := g.make(t, 1, l, steer, fractal.WithWorkers(1))
			agree(t, g.name, whole, g.make(t, 1, l, steer, fractal.WithWorkers(5)), 0, 0, 1)
			if g.name != "Faults" {
				x, y := c.cols/3, c.rows/3
				agree(t, g.name, whole, g.make(t, 1, window(float64(x-7), float64(y-3), 1, x, y), steer), x, y, 1)
			}
		}
	}
}

func TestPointQueriesHaveTheBitsOfWindows(t *testing.T) {
	for _, g := range noises {
		for name, steer := range controls() {
			for _, period := range []float64{1e9, 33} {
				n := must(fractal.NewNoise(testkit.Rand(2), append(g.opts[:len(g.opts):len(g.opts)], steer, fractal.WithPeriod(period))...))
				l := window(-9, -4, 1.7, 37, 11)
				agree(t, g.name+", "+name, must(n.Window(l)), must(heightmap.Sample(n, l)), 0, 0, 1)
			}
		}
	}
}

func TestOneValueServesManyGoroutines(t *testing.T) {
	steer := controls()["varying"]
	for _, world := range []interface {
		Window(heightmap.Lattice) (*heightmap.Map, error)
		Fill(*heightmap.Map) error
	}{must(fractal.NewNoise(testkit.Rand(1), steer)), must(fractal.NewDiamondSquare(testkit.Rand(1), steer))} {
		whole := must(world.Window(window(0, 0, 1, 64, 16)))
		var parts [4]*heightmap.Map
		var wg sync.WaitGroup
		for i := range parts {
			parts[i] = must(heightmap.Sample(crater, window(float64(16*i), 0, 1, 16, 16))) // old heights must not show
			wg.Add(1)
			go func() {
				defer wg.Done()
				if err := world.Fill(parts[i]); err != nil {
					t.Error(err)
				}
			}()
		}
		wg.Wait()
		for i, part := range parts {
			agree(t, "a shared value", whole, part, 16*i, 0, 1)
		}
	}
}

func TestPeriodsTileWithoutASeam(t *testing.T) {
	const period = 48
	for _, g := range endless {
		opts := []fractal.Option{fractal.WithPeriod(period), fractal.WithWavelength(23)}
		m := g.make(t, 3, window(-10, -10, 1, 60, 60), opts...)
		agree(t, g.name, m, g.make(t, 3, window(period-10, -5*period-10, 1, 60, 60), opts...), 0, 0, 1)
		seam, all := 0.0, curvature(m, 1)
		for i := range 60 {
			across, down := m.At(9, i)+m.At(11, i)-2*m.At(10, i), m.At(i, 9)+m.At(i, 11)-2*m.At(i, 10)
			seam += float64(across*across+down*down) / 120
		}
		if seam = math.Sqrt(seam); seam > 2*all {
			t.Errorf("%s bends by %g at the seam and %g elsewhere", g.name, seam, all)
		}
	}
	for _, g := range noises {
		n := must(fractal.NewNoise(testkit.Rand(3), append([]fractal.Option{fractal.WithPeriod(period)}, g.opts...)...))
		const near = 1e-5
		for y := 0.0; y < period; y += 2.25 {
			if n.ValueAt(3, y, y) != n.ValueAt(3-period, y+period, y) ||
				math.Abs(n.HeightAt(-near, y)-n.HeightAt(near, y)) > 0.01 || math.Abs(n.HeightAt(y, -near)-n.HeightAt(y, near)) > 0.01 ||
				math.Abs(n.ValueAt(-near, y, 1)-n.ValueAt(near, y, 1)) > 0.01 {
				t.Errorf("%s does not tile at %g", g.name, y)
			}
		}
	}
}

func TestFarTerrainIsLikeNearTerrain(t *testing.T) {
	for _, g := range endless {
		near := curvature(g.make(t, 4, square(96), fractal.WithWavelength(32)), 1)
		for _, origin := range []float64{-48, 1<<31 - 48, -1<<31 - 48, 1<<32 - 48, 1e12} {
			m := g.make(t, 4, window(origin, origin, 1, 96, 96), fractal.WithWavelength(32))
			if ratio := curvature(m, 1) / near; !(ratio > 0.8 && ratio < 1.25 && worst(m) < 64*3) {
				t.Errorf("%s at %g is %g times as rough, and reaches %g m", g.name, origin, ratio, worst(m))
			}
		}
	}
}

func TestAChunkNeedsLittleMoreMemoryThanItsHeights(t *testing.T) {
	for _, g := range []generator{subdivisions[0], noises[0]} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		m := g.make(t, 1, window(1e9, -1e9, 1, 257, 257))
		runtime.ReadMemStats(&after)
		if ratio := float64(after.TotalAlloc-before.TotalAlloc) / float64(4*len(m.Cells)); ratio > 1.5 {
			t.Errorf("%s allocates %.2f times its result", g.name, ratio)
		}
	}
}

func TestGoldenFractals(t *testing.T) {
	var maps []*heightmap.Map
	for _, g := range append(endless, faults) {
		for _, name := range []string{"free", "Follow a map", "varying", "classic"} {
			maps = append(maps, g.make(t, 9, window(-5, -3, 1.5, 37, 7), controls()[name], fractal.WithWavelength(40)))
		}
	}
	var values []float64
	for _, g := range noises {
		values = append(values, must(fractal.NewNoise(testkit.Rand(9), g.opts...)).ValueAt(1.5, -1e9, 77))
	}
	testkit.Golden(t, "b861fea85bb9773e", maps, values)
}
