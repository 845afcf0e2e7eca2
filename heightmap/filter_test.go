package heightmap_test

import (
	"fmt"
	"image"
	"math"
	"testing"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
)

func TestBlurIsCloseToAGaussian(t *testing.T) {
	for _, sigma := range []float64{0.3, 1, 2.5, 4, 11} {
		m := must(heightmap.New(lattice(121, 121, 2)))
		m.Set(60, 60, 1)
		var mass, variance, stray float64
		for p, h := range must(m.Blur(2 * sigma)).All() {
			dx, dy := float64(p.X-60), float64(p.Y-60)
			mass += float64(h)
			variance += float64(h) * dx * dx
			stray = max(stray, math.Abs(float64(h)*2*math.Pi*sigma*sigma-math.Exp(-(dx*dx+dy*dy)/(2*sigma*sigma))))
		}
		near(t, "mass", mass, 1, 1e-5)
		near(t, "standard deviation", math.Sqrt(variance), sigma, 1e-4)
		if sigma > 2 {
			near(t, "distance from a Gaussian, in peaks", stray, 0, 0.08)
		}
	}
}

func TestAnyBlurKeepsTheMean(t *testing.T) {
	for _, size := range []image.Point{{1, 1}, {2, 1}, {2, 2}, {3, 17}, {40, 5}} {
		m := rough(2, size.X, size.Y)
		mean := func(m *heightmap.Map) (sum float64) {
			for _, h := range m.Cells {
				sum += float64(h) / float64(len(m.Cells))
			}
			return sum
		}
		for _, sigma := range []float64{0, 1e-300, 1, 5, 50} {
			near(t, "mean", mean(must(m.Blur(sigma))), mean(m), 1e-5)
		}
		near(t, "spread after an endless blur", worst(must(m.Blur(1e300)), func(_, _ float64) float64 { return mean(m) }), 0, 1e-5)
	}
}

func TestBlurLeavesVoidsOut(t *testing.T) {
	m := sample(func(x, _ float64) float64 { return 7 + 0*math.Sqrt(x-3) }, lattice(12, 5, 1))
	blurred := must(m.Blur(2))
	lowest, highest := blurred.Range()
	near(t, "lowest", lowest, 7, 1e-5)
	near(t, "highest", highest, 7, 1e-5)
	near(t, "voids", float64(blurred.Voids()), 15, 0)
}

func TestFillRestoresAHarmonicSurface(t *testing.T) {
	saddle := func(x, y float64) float64 { return 500 + (x*x-y*y)/100 + x }
	m := sample(saddle, lattice(200, 150, 1))
	rng := testkit.Rand(3)
	for p := range m.All() {
		if p.In(m.Grid.Bounds().Inset(1)) && (math.Hypot(float64(p.X-90), float64(p.Y-70)) < 65 || rng.IntN(3) == 0) {
			m.Set(p.X, p.Y, float32(nan))
		}
	}
	near(t, "error", worst(must(m.FillVoids()), saddle), 0, 2e-3)
}

func TestFillKeepsDataAndAveragesNeighbours(t *testing.T) {
	for seed := range uint64(testkit.Rounds(40, 2000)) {
		rng := testkit.Rand(seed)
		m, share := rough(seed, 1+rng.IntN(30), 1+rng.IntN(30)), math.Sqrt(rng.Float64())
		for i := 1; i < len(m.Cells); i++ {
			if rng.Float64() < share {
				m.Cells[i] = float32(nan)
			}
		}
		filled := must(m.FillVoids())
		for p, h := range m.All() {
			want, tolerance := float64(h), 0.0
			if math.IsNaN(want) {
				at := func(dx, dy int) float64 {
					return float64(filled.At(min(max(p.X+dx, 0), m.Cols-1), min(max(p.Y+dy, 0), m.Rows-1)))
				}
				want, tolerance = (at(-1, 0)+at(1, 0)+at(0, -1)+at(0, 1))/4, 1e-4
			}
			near(t, "sample", float64(filled.At(p.X, p.Y)), want, tolerance)
		}
	}
}

func TestDeterraceRecoversSlopesWithinHalfAStep(t *testing.T) {
	const step = 4
	for name, c := range map[string]struct {
		truth heightmap.Func
		gain  float64 // the most that may be left of the rounding error
	}{
		"broad ramp": {func(x, y float64) float64 { return x/9 + y/23 }, 0.4},
		"hills":      {hills, 0.35},
		"rough":      {func(x, y float64) float64 { return hills(9*x, 11*y) }, 1.01},
	} {
		stairs := sample(func(x, y float64) float64 { return step * math.Round(c.truth(x, y)/step) }, lattice(160, 120, 1))
		smooth := must(stairs.Deterrace(step))
		near(t, name+": move", worst(smooth, stairs.HeightAt), 0, step/2)
		var before, after float64
		for p, h := range smooth.All() {
			truth := c.truth(float64(p.X), float64(p.Y))
			before += math.Pow(float64(stairs.At(p.X, p.Y))-truth, 2)
			after += math.Pow(float64(h)-truth, 2)
		}
		near(t, name+": share of the error left", math.Sqrt(after/before), 0, c.gain)
	}
}

func TestResampleKeepsAPlaneAndDoesNotAlias(t *testing.T) {
	m := sample(plane, lattice(61, 61, 1))
	for _, spacing := range []float64{0.4, 1, 1.5, 6, 7.5} {
		n := int(60/spacing) + 1
		near(t, "error", worst(must(m.Resample(lattice(n, n, spacing))), plane), 0, 1e-4)
	}
	stripes := sample(func(x, _ float64) float64 { return math.Mod(x, 2) }, m.Lattice())
	near(t, "stripes from afar", float64(must(stripes.Resample(lattice(11, 11, 6))).At(5, 5)), 0.5, 1e-6)
}

func TestCropAndCombineKeepPositions(t *testing.T) {
	m := sample(hills, lattice(20, 20, 3))
	part := must(m.Crop(image.Rect(4, 7, 9, 20)))
	near(t, "crop", worst(part, hills), 0, 1e-5)
	highest := must(part.Combine(heightmap.Func(plane), math.Max))
	near(t, "combination", worst(highest, func(x, y float64) float64 { return max(hills(x, y), plane(x, y)) }), 0, 1e-5)
	if part.Cols != 5 || part.Rows != 13 {
		t.Errorf("the crop is %d×%d", part.Cols, part.Rows)
	}
}

func BenchmarkBlur(b *testing.B) {
	m := rough(1, 2049, 2049)
	for _, sigma := range []float64{2, 200} {
		b.Run(fmt.Sprint(sigma), func(b *testing.B) {
			for b.Loop() {
				must(m.Blur(sigma * m.Spacing))
			}
		})
	}
}

func BenchmarkFillVoids(b *testing.B) {
	m := sample(func(x, y float64) float64 { return hills(x, y) + 0*math.Sqrt(math.Hypot(x-512, y-512)-400) }, lattice(1025, 1025, 1))
	for b.Loop() {
		must(m.FillVoids())
	}
}
