package noise

import (
	"math"
	"testing"

	"github.com/worldsmith-go/worldsmith/internal/random"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
)

var bases = []Basis{Perlin, Simplex, Cellular}

func TestOctavesUseTheirRangeAndHaveTheirStatedMeans(t *testing.T) {
	for _, basis := range bases {
		o, chance := NewOctave(1, basis, 1, 0), random.Seed(2).Stream()
		n := testkit.Rounds(60_000, 30_000_000)
		var sum, folded, plane, space float64
		for range n {
			x, y, z := chance.Range(-1e4, 1e4), chance.Range(-1e4, 1e4), chance.Range(-1e4, 1e4)
			v := float64(o.At(x, y))
			sum, folded = sum+v, folded+math.Abs(v)
			plane, space = max(plane, math.Abs(v)), max(space, math.Abs(float64(o.At3(x, y, z))))
		}
		if !(plane > 0.95 && plane <= 1 && space > 0.8 && space <= 1) {
			t.Errorf("basis %d reaches %g on the plane and %g in space", basis, plane, space)
		}
		if sum, folded = sum/float64(n), folded/float64(n); math.Abs(sum-o.Mean(false)) > 0.01 || math.Abs(folded-o.Mean(true)) > 0.01 {
			t.Errorf("basis %d has the mean %.3f, and %.3f when folded", basis, sum, folded)
		}
	}
}

// Chance seldom lines every gradient up, so this takes the worst one at each corner.
func TestNoGradientsTakeNoiseInSpaceOutOfRange(t *testing.T) {
	steepest := func(x, y, z float64) float64 {
		x, y, z = math.Abs(x), math.Abs(y), math.Abs(z)
		return x + y + z - min(x, y, z)
	}
	const steps = 24
	var perlin, simplex float64
	for n := range steps * steps * steps {
		x, y, z := float64(n%steps)/steps, float64(n/steps%steps)/steps, float64(n/steps/steps)/steps
		var p, s float64
		kernel := func(dx, dy, dz float64) float64 {
			return math.Pow(max(0, reach3-dx*dx-dy*dy-dz*dz), 4) * steepest(dx, dy, dz)
		}
		weight := func(d float64) float64 { return float64(fade(float32(1 - math.Abs(d)))) }
		for c := range 8 {
			dx, dy, dz := x-float64(c&1), y-float64(c>>1&1), z-float64(c>>2)
			p += weight(dx) * weight(dy) * weight(dz) * steepest(dx, dy, dz)
			s += kernel(dx, dy, dz)
		}
		for c := range 27 {
			s += kernel(x+0.5-float64(c%3), y+0.5-float64(c/3%3), z+0.5-float64(c/9))
		}
		perlin, simplex = max(perlin, p*perlinScale3), max(simplex, s*simplexScale3)
	}
	if perlin > 0.998 || simplex > 0.998 || perlin < 0.98 || simplex < 0.98 {
		t.Errorf("the extremes are %g for Perlin and %g for simplex noise", perlin, simplex)
	}
}

func TestNoiseHasNoJumps(t *testing.T) {
	const step, steepest = 1.0 / 1024, 8
	for _, basis := range bases {
		for _, origin := range []float64{-3, 1<<31 - 3, -1e12} {
			o := NewOctave(3, basis, 1, 0)
			plane := func(d float64) float32 { return o.At(origin+d, origin+d*0.75) }
			space := func(d float64) float32 { return o.At3(origin+d, origin+d*0.75, origin-d*0.5) }
			for _, along := range []func(float64) float32{plane, space} {
				travelled := 0.0
				for d := 0.0; d < 12; d += step {
					rise := math.Abs(float64(along(d+step) - along(d)))
					if travelled += rise; !(rise <= steepest*step*1.35) {
						t.Fatalf("basis %d jumps by %g at %g + %g", basis, rise, origin, d)
					}
				}
				if travelled < 3 {
					t.Errorf("basis %d is nearly constant at %g", basis, origin)
				}
			}
		}
	}
}

func TestPointsThatAreNotFiniteGiveNaN(t *testing.T) {
	for _, basis := range bases {
		for _, period := range []float64{0, 8} {
			o := NewOctave(1, basis, 1, period)
			for _, bad := range []float64{math.NaN(), math.Inf(1), math.Inf(-1)} {
				for _, v := range []float32{o.At(bad, 0), o.At(0, bad), o.At3(bad, 0, 0), o.At3(0, 0, bad)} {
					if !math.IsNaN(float64(v)) {
						t.Errorf("basis %d gives %g at %g", basis, v, bad)
					}
				}
			}
			if v := o.At(1e300, -1e300); !(v >= -1 && v <= 1) {
				t.Errorf("basis %d gives %g far away", basis, v)
			}
		}
	}
}

func TestScannersGiveTheBitsOfPointQueries(t *testing.T) {
	atEachWidth(t, func(t *testing.T) {
		chance, s := random.Seed(4).Stream(), new(Scanner)
		for round := range testkit.Rounds(150, 20_000) {
			term := Term{NewOctave(random.Seed(round), bases[round%3], chance.Range(0.3, 30), float64(round%2*50)), 3.7, round%5 == 0}
			origin := []float64{0, -40, 1e12}[chance.IntN(3)]
			xs := make([]float64, []int{1 + chance.IntN(70), MaxCols}[min(1, round%50/49)])
			for i := range xs {
				xs[i] = origin + float64(i)
			}
			s.Start(&term, xs)
			sum := Sum{0.5, []Term{term}}
			for _, y := range []float64{0, 1, 2, 3, 9, -5, -4} {
				row := make([]float32, len(xs))
				for i := range row {
					row[i] = sum.Bias
				}
				s.Add(row, origin+y)
				for i, x := range xs {
					if want := sum.At(x, origin+y); math.Float32bits(row[i]) != math.Float32bits(want) {
						t.Fatalf("round %d, column %d: got %g, want %g", round, i, row[i], want)
					}
				}
			}
		}
	})
}

func TestSamplersGiveTheBitsOfPointQueries(t *testing.T) {
	atEachWidth(t, func(t *testing.T) {
		chance, s := random.Seed(6).Stream(), new(Sampler)
		for round := range testkit.Rounds(300, 100_000) {
			term := Term{NewOctave(random.Seed(round), bases[round%3], chance.Range(0.3, 30), float64(round%4/3*50)), 3.7, round%5 == 0}
			sum, reach := Sum{0.5, []Term{term}}, []float64{3, 100, 1 << 33, 1e14, 1e16, 1e300}[chance.IntN(6)]
			n := []int{1 + chance.IntN(70), MaxCols}[round%50/49]
			xs, ys, got := make([]float64, n), make([]float64, n), make([]float32, n+1)
			for i := range n {
				xs[i], ys[i] = chance.Range(-reach, reach), chance.Range(-reach, reach)
			}
			s.Fill(got[:n], &sum, xs, ys)
			for i := range n {
				if want := sum.At(xs[i], ys[i]); math.Float32bits(got[i]) != math.Float32bits(want) || got[n] != 0 {
					t.Fatalf("round %d, point %d: got %g, want %g", round, i, got[i], want)
				}
			}
		}
	})
}

// A row of one sample is too short for any vector kernel, so it is the oracle for the longer rows.
func TestRowKernelsGiveTheBitsOfSingleSamples(t *testing.T) {
	atEachWidth(t, func(t *testing.T) {
		chance := random.Seed(5).Stream()
		for n := 1; n < 100; n++ {
			step := Step{Cols: make([]uint32, n), Row: uint32(chance.Uint64()), Amplitude: 1.3}
			upper, lower := make([]float64, n), make([]float64, n)
			for i := range n {
				step.Cols[i], upper[i], lower[i] = uint32(chance.Uint64()), chance.Normal(), chance.Normal()
				for p := range step.Parents {
					step.Parents[p] = append(step.Parents[p], float32(chance.Normal()))
				}
			}
			run := func(from, to int) []float32 {
				part, row := step, make([]float32, to-from+1) // the last must stay zero
				part.Cols = step.Cols[from:]
				for p := range part.Parents {
					part.Parents[p] = step.Parents[p][from:]
				}
				if n%3 == 0 {
					part.FromFour(row[:to-from])
				} else {
					part.FromThree(row[:to-from], n%3 == 1)
				}
				ConfineRow(row[:to-from], 1.1)
				AddBetween(row[:to-from], upper[from:], lower[from:], 0.3)
				return row
			}
			whole, woven := run(0, n), make([]float32, n+1)
			Interleave(woven[:n], step.Parents[0], step.Parents[1])
			if whole[n] != 0 || woven[n] != 0 {
				t.Fatalf("a kernel wrote past %d samples", n)
			}
			for i := range n {
				if want := run(i, i+1)[0]; whole[i] != want || woven[i] != step.Parents[i%2][i/2] {
					t.Fatalf("sample %d of %d: got %g, want %g; woven %g", i, n, whole[i], want, woven[i])
				}
			}
		}
	})
}
