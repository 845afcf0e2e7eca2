package random_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/stat"

	"github.com/worldsmith-go/worldsmith/internal/random"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
)

func TestNeighbouringPositionsAreUnrelated(t *testing.T) {
	var here, east, south []float64
	seed := random.Seed(0)
	for y := int64(-100); y < 100; y++ {
		for x := int64(-100); x < 100; x++ {
			here = append(here, seed.At(x, y).Float())
			east = append(east, seed.At(x+1, y).Float())
			south = append(south, seed.At(x, y+1).Float())
		}
	}
	for _, other := range [][]float64{east, south} {
		if r := stat.Correlation(here, other, nil); math.Abs(r) > 0.02 {
			t.Errorf("correlation %v", r)
		}
	}
}

func TestDrawsHaveTheirDistributions(t *testing.T) {
	s := random.Seed(7).Stream()
	for name, c := range map[string]struct {
		draw           func() float64
		mean, variance float64
	}{
		"Normal":   {s.Normal, 0, 1},
		"Range":    {func() float64 { return s.Range(1, 4) }, 2.5, 0.75},
		"IntN":     {func() float64 { return float64(s.IntN(3)) }, 1, 2. / 3},
		"Weighted": {func() float64 { return float64(s.Weighted([]float64{1, 0, 3, 0})) }, 1.5, 0.75},
	} {
		*s = *random.Seed(7).Stream()
		draws := make([]float64, 50000)
		for i := range draws {
			draws[i] = c.draw()
		}
		if mean, variance := stat.MeanVariance(draws, nil); math.Abs(mean-c.mean) > 0.02 || math.Abs(variance-c.variance) > 0.03 {
			t.Errorf("%s: mean %v, variance %v", name, mean, variance)
		}
	}
}

func TestGoldenDraws(t *testing.T) {
	s := random.From(testkit.Rand(1)).Named("hills").At(-3, 1<<40).Stream()
	testkit.Golden(t, "c4cf380bbd18c7e3", s.Float(), s.Normal(), s.IntN(1000), s.Range(-2, 5))
}
