package fractal_test

import (
	"math"
	"testing"

	"github.com/worldsmith-go/worldsmith/control"
	"github.com/worldsmith-go/worldsmith/fractal"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// follows returns Follow in both its forms, which take different paths.
func follows(target heightmap.Surface, tolerance float64) []fractal.Option {
	return []fractal.Option{
		fractal.WithControl(control.Follow(target, tolerance)),
		fractal.WithControl(control.FollowVarying(target, control.Flat(tolerance))),
	}
}

func TestFollowHoldsItsTolerance(t *testing.T) {
	const rounding = 2e-6
	target := must(heightmap.Sample(crater, window(0, 0, 4, 33, 33)))
	for _, g := range append(endless, faults) {
		for round := range testkit.Rounds(4, 200) {
			tolerance := []float64{0, 0.01, 3, 40}[round%4]
			for _, follow := range follows(target, tolerance) {
				m := g.make(t, uint64(round), window(0, 0, 2, 48, 48), follow, fractal.WithAmplitude(500), fractal.WithDimension(2+float64(round%3)/2))
				if stray := worst(residual(m, target)); stray > tolerance+rounding {
					t.Errorf("%s strays %g m, past %g", g.name, stray, tolerance)
				}
			}
		}
	}
}

func TestFollowKeepsFineRoughness(t *testing.T) {
	for _, g := range plain {
		for _, dimension := range []float64{2.15, 2.3, 2.6} {
			opts := []fractal.Option{fractal.WithDimension(dimension), fractal.WithWavelength(256), fractal.WithWorkers(1)}
			finest := math.Inf(1)
			free := g.make(t, 1, square(97), append(opts, fractal.WithControl(control.Func(func(s *control.Sample) error {
				finest = min(finest, s.Amplitude)
				return nil
			})))...)
			for _, follow := range follows(crater, 4*finest) {
				r := residual(g.make(t, 1, square(97), append(opts, follow)...), crater)
				share := curvature(r, 1) / curvature(free, 1)
				t.Logf("%s at dimension %g keeps %.2f", g.name, dimension, share)
				if share < 0.8 {
					t.Fail()
				}
			}
		}
	}
}

// The residual is the same whatever is followed, so the target can leave no stars or other marks in it.
func TestFollowsResidualIsAFractalOfItsOwn(t *testing.T) {
	for _, g := range plain {
		for _, follow := range follows(crater, 6) {
			r := residual(g.make(t, 1, square(97), follow), crater)
			alone := g.make(t, 1, square(97), follows(control.Flat(0), 6)[0])
			other := residual(g.make(t, 2, square(97), follow), crater)
			var apart, same, flat float64
			for i, h := range r.Cells[1:] {
				apart += math.Abs(float64(h - alone.Cells[i+1]))
				if h == other.Cells[i+1] {
					same++
				}
				if h == r.Cells[i] {
					flat++
				}
			}
			if apart /= float64(len(r.Cells)); apart > 0.06 || same > 1 || flat > 1 || worst(r) < 1.5 {
				t.Errorf("%s: %g m from the bare residual, %g samples as in another seed, %g flat, reaching %g m", g.name, apart, same, flat, worst(r))
			}
		}
	}
}

func TestFollowsToleranceMayVary(t *testing.T) {
	tolerance := heightmap.Func(func(x, _ float64) float64 { return min(max(0.5, x-40), 50) })
	for _, g := range plain {
		r := residual(g.make(t, 1, square(129), fractal.WithWavelength(64), fractal.WithControl(control.FollowVarying(crater, tolerance))), crater)
		for i, h := range r.Cells {
			if limit := tolerance(float64(i%r.Cols), 0); math.Abs(float64(h)) > limit {
				t.Fatalf("%s strays %g m where %g is allowed", g.name, h, limit)
			}
		}
		if worst(r) < 12 {
			t.Errorf("%s uses only %g m of 50", g.name, worst(r))
		}
	}
}

func TestFollowingAMapIsFollowingItsHeightAt(t *testing.T) {
	for _, l := range []heightmap.Lattice{window(1, 1, 7.7, 9, 5), window(0, 0, 0.3, 200, 200), square(1), window(0.5, 0.25, 1, 40, 2)} {
		m := must(heightmap.Sample(crater, l))
		m.Origin.X -= 1e-8
		g, l := subdivisions[0], window(-3, -3, 1, 75, 50)
		agree(t, "a map", g.make(t, 1, l, follows(m, 2)[0]), g.make(t, 1, l, follows(heightmap.Func(m.HeightAt), 2)[0]), 0, 0, 1)
	}
}

func TestAMethodThatDoesNothingChangesNothing(t *testing.T) {
	idle := fractal.WithControl(control.Func(func(s *control.Sample) error {
		if math.Abs(s.Draw) > 1 || math.Abs(s.Height-s.Mean-s.Amplitude*s.Draw) > 1e-9 {
			t.Errorf("inconsistent: %+v", *s)
		}
		return nil
	}))
	for _, g := range append(endless, faults) {
		if apart := worst(residual(g.make(t, 1, square(33), idle), g.make(t, 1, square(33)))); apart > 1e-4 {
			t.Errorf("%s moves by %g m", g.name, apart)
		}
	}
}

func TestClassicMethodsOnWholeMaps(t *testing.T) {
	l := window(0, 0, 4, 33, 33)
	shifted := func(by float64) heightmap.Surface { return control.Sum(crater, control.Flat(by)) }
	for _, g := range plain {
		off := func(seed uint64, methods ...control.Method) *heightmap.Map {
			return residual(g.make(t, seed, l, fractal.WithWavelength(128), fractal.WithControl(methods...)), crater)
		}
		bounds := control.Bounds(shifted(-3), shifted(3))
		if got := worst(off(1, bounds)); math.Abs(got-3) > 1e-5 {
			t.Errorf("%s between bounds reaches %g m, want 3", g.name, got)
		}
		if got := worst(off(1, control.Bounds(shifted(-3), shifted(3), control.WithOvershoot(1)))); got <= 3.01 || got > 4.0001 {
			t.Errorf("%s with overshoot reaches %g m, want 3 to 4", g.name, got)
		}
		if got := worst(off(1, control.Spring(crater, 1))); got > 1e-5 {
			t.Errorf("%s on a full spring strays %g m", g.name, got)
		}
		if got := worst(off(1, control.Directed(crater), bounds)); got > 3.0001 {
			t.Errorf("%s directed and bounded strays %g m", g.name, got)
		}
		if lo, _ := off(1, bounds, control.Bounds(shifted(5), nil)).Range(); lo < 4.999 {
			t.Errorf("%s: the last method did not prevail: %g m", g.name, lo)
		}
		if got := worst(off(1, control.Bounds(control.Flat(99), nil), control.Follow(crater, 2))); got > 2 {
			t.Errorf("%s: a last Follow strays %g m", g.name, got)
		}
	}
	for _, g := range subdivisions {
		r := residual(g.make(t, 1, l, fractal.WithWavelength(128), fractal.WithControl(control.Interpolate(crater, 3))), crater)
		for i, h := range r.Cells {
			if read := i%33%8 == 0 && i/33%8 == 0; read != (math.Abs(float64(h)) < 2e-6) {
				t.Fatalf("%s: interpolated sample (%d, %d) is %g m off", g.name, i%33, i/33, h)
			}
		}
	}
}

func TestPinsAreExactAndLeaveFarGroundAlone(t *testing.T) {
	yard := polygon.Rect{Min: polygon.Point{X: 4, Y: 30}, Max: polygon.Point{X: 12, Y: 38}}
	pins := fractal.WithControl(
		control.PinPoint(polygon.Point{X: 8, Y: 8}, 77.25, 6),
		control.PinPath(polygon.Path{{X: 30, Y: 0}, {X: 30, Y: 40}}, []float64{0, 20}, 4, 5),
		control.PinPolygon(yard.Set(), -12.5, 5))
	idle := fractal.WithControl(control.Func(func(*control.Sample) error { return nil }))
	for _, g := range plain {
		for _, name := range []string{"free", "Follow", "classic"} {
			for _, after := range []fractal.Option{fractal.WithControl(), idle} {
				free, m := g.make(t, 1, square(41), controls()[name], after), g.make(t, 1, square(41), controls()[name], pins, after)
				if m.At(8, 8) != 77.25 || m.At(30, 10) != 5 || m.At(32, 30) != 15 || m.At(4, 30) != -12.5 || m.At(9, 35) != -12.5 {
					t.Errorf("%s, %s: a pin is not exact", g.name, name)
				}
				for y := range 41 {
					if math.Abs(float64(m.At(20, y)-free.At(20, y))) > 1e-4 {
						t.Fatalf("%s, %s: (20, %d) moved", g.name, name, y)
					}
				}
				if half := (free.At(11, 8) + 77.25) / 2; math.Abs(float64(m.At(11, 8)-half)) > 1e-4 {
					t.Errorf("%s, %s: half way out the height is %g, want %g", g.name, name, m.At(11, 8), half)
				}
			}
		}
	}
}
