package portable_test

import (
	"math"
	"testing"

	"github.com/worldsmith-go/worldsmith/internal/portable"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
)

var functions = []struct {
	name       string
	ours, want func(float64) float64
	lo, hi     float64
}{
	{"Sin", portable.Sin, math.Sin, -1000, 1000},
	{"Cos", portable.Cos, math.Cos, -1000, 1000},
	{"Tan", portable.Tan, math.Tan, -1.5, 1.5},
	{"Atan", portable.Atan, math.Atan, -5, 5},
	{"Asin", portable.Asin, math.Asin, -0.99, 0.99},
	{"Acos", portable.Acos, math.Acos, -0.99, 0.99},
	{"Exp", portable.Exp, math.Exp, -700, 700},
	{"Exp2", portable.Exp2, math.Exp2, -1000, 1000},
	{"Log", portable.Log, math.Log, 0, 30},
	{"Log2", portable.Log2, math.Log2, 0, 30},
	{"Pow", func(x float64) float64 { return portable.Pow(x, 2.3) }, func(x float64) float64 { return math.Pow(x, 2.3) }, 0, 9},
	{"odd Pow", func(x float64) float64 { return portable.Pow(x, 3) }, func(x float64) float64 { return x * x * x }, -9, 9},
	{"Atan2", func(x float64) float64 { return portable.Atan2(x-1, x) }, func(x float64) float64 { return math.Atan2(x-1, x) }, -3, 3},
	{"Hypot", func(x float64) float64 { return portable.Hypot(x, 3e299) }, func(x float64) float64 { return math.Hypot(x, 3e299) }, 0, 1e300},
}

func TestFunctionsAgreeWithPackageMath(t *testing.T) {
	rng := testkit.Rand(1)
	for _, f := range functions {
		for range 20000 {
			x := portable.Lerp(f.lo, f.hi, rng.Float64())
			if got, want := f.ours(x), f.want(x); !(math.Abs(got-want) <= 2e-15*max(1, math.Abs(want))) {
				t.Fatalf("%s(%v) = %v, want %v", f.name, x, got, want)
			}
		}
	}
}

func TestSpecialValues(t *testing.T) {
	inf := math.Inf(1)
	for i, c := range [][2]float64{
		{portable.Exp(inf), inf}, {portable.Exp(-inf), 0}, {portable.Exp(0), 1}, {portable.Exp2(-7), 1. / 128},
		{portable.Log(0), -inf}, {portable.Log(1), 0}, {portable.Log2(4096), 12}, {portable.Pow(0, 3), 0},
		{portable.Atan(inf), math.Pi / 2}, {portable.Atan2(0, -1), math.Pi}, {portable.Acos(1), 0},
		{portable.Smoothstep(2, 4, 3), 0.5}, {portable.Smoothstep(4, 2, 1), 1}, {portable.Smoothstep(1, 1, 1), 0},
	} {
		if c[0] != c[1] {
			t.Errorf("case %d: got %v, want %v", i, c[0], c[1])
		}
	}
	for _, f := range functions {
		if got := f.ours(math.NaN()); !math.IsNaN(got) {
			t.Errorf("%s(NaN) = %v", f.name, got)
		}
	}
}

func TestGoldenFunctions(t *testing.T) {
	var values []float64
	for _, f := range functions {
		for i := range 200 {
			values = append(values, f.ours(portable.Lerp(f.lo, f.hi, float64(i)/199)))
		}
	}
	testkit.Golden(t, "8db2035defcf74de", values)
}
