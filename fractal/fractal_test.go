package fractal_test

import (
	"errors"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/worldsmith-go/worldsmith/control"
	"github.com/worldsmith-go/worldsmith/fractal"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// On a surface of dimension D, second differences grow as the lag to the power 3 − D.
func TestMeasuredDimensionIsTheOneAskedFor(t *testing.T) {
	for _, g := range plain {
		for _, want := range []float64{2.1, 2.3, 2.5, 2.7} {
			m := g.make(t, 5, square(385), fractal.WithDimension(want), fractal.WithWavelength(256))
			got := 3 - math.Log2(curvature(m, 32)/curvature(m, 4))/3
			t.Logf("%s: asked for %g, measured %.3f", g.name, want, got)
			if math.Abs(got-want) > 0.1 {
				t.Fail()
			}
		}
	}
}

func TestRoughnessIsDimensionByAnotherName(t *testing.T) {
	for _, g := range plain {
		agree(t, g.name, g.make(t, 1, square(9), fractal.WithDimension(2)), g.make(t, 1, square(9), fractal.WithRoughness(0.5)), 0, 0, 1)
	}
}

// A method that replaces every offset shows, in the Mean that it is handed, whose mean that is.
func TestSubdivisionsAverageTheirOwnParents(t *testing.T) {
	surface := func(x, y float64) float64 { return 100 * math.Sin(x*x*1.3+y*0.7+x*y*y) }
	for _, g := range subdivisions {
		check := control.Func(func(s *control.Sample) error {
			s.Height = surface(s.At.X, s.At.Y)
			if s.Level == 0 {
				return nil
			}
			i, j := int(s.At.X/s.Size), int(s.At.Y/s.Size)
			at := func(dx, dy int) float64 { return surface(float64(i+dx)*s.Size, float64(j+dy)*s.Size) }
			dx, dy := i&1, j&1 // toward one end of the side or diagonal that is split
			if dx == dy && (i>>1+j>>1)&1 == 1 {
				dy = -1
			}
			ends, left, right := at(dx, dy)+at(-dx, -dy), at(-dy, dx), at(dy, -dx)
			want := []float64{(ends + left + right) / 4}
			if g.name == "Triangles" {
				want = []float64{(ends + left) / 3, (ends + right) / 3}
			} else if g.name == "Midpoint" && dx*dy == 0 {
				want = []float64{ends / 2}
			}
			if !slices.ContainsFunc(want, func(w float64) bool { return math.Abs(w-s.Mean) < 1e-4 }) {
				t.Errorf("%s: the mean at %v is %g, want one of %g", g.name, s.At, s.Mean, want)
			}
			return nil
		})
		g.make(t, 1, window(-5, -6, 1, 12, 13), fractal.WithWavelength(8), fractal.WithControl(check))
	}
}

func TestNoiseUsesMostOfItsRangeAndNoMore(t *testing.T) {
	for _, basis := range []fractal.Basis{fractal.Simplex, fractal.Perlin, fractal.Cellular} {
		for _, shape := range []fractal.Shape{fractal.Plain, fractal.Ridged, fractal.Billow} {
			for _, octaves := range []int{1, 8} {
				lo, hi := must(fractal.FBM(testkit.Rand(6), window(0, 0, 97, 256, 256), fractal.WithAmplitude(1),
					fractal.WithBasis(basis), fractal.WithShape(shape), fractal.WithOctaves(octaves))).Range()
				if lo < -1 || hi > 1 || hi-lo < 1 {
					t.Errorf("%d octaves of %v %v span %g to %g", octaves, shape, basis, lo, hi)
				}
			}
		}
	}
}

func TestNoiseIsNotConstantOnItsOwnLattice(t *testing.T) {
	for _, g := range noises {
		if lo, hi := g.make(t, 1, square(8), fractal.WithWavelength(1)).Range(); hi-lo < 20 {
			t.Errorf("%s spans only %g to %g on whole coordinates", g.name, lo, hi)
		}
	}
}

func TestAGeneratorDrawsOneNumberAndSeedsDiffer(t *testing.T) {
	for _, g := range plain {
		rng, twin := testkit.Rand(1), testkit.Rand(1)
		first := must(g.generate(rng, square(5), g.opts...))
		if twin.Uint64(); rng.Uint64() != twin.Uint64() {
			t.Errorf("%s did not draw exactly one number", g.name)
		}
		for i, h := range g.make(t, 2, square(5)).Cells {
			if h == first.Cells[i] {
				t.Errorf("%s: two seeds share sample %d", g.name, i)
			}
		}
	}
}

func TestBadArgumentsAreErrorsThatNameThem(t *testing.T) {
	refuses := func(g generator, l heightmap.Lattice, opt fractal.Option, want string) {
		t.Helper()
		m, err := g.generate(testkit.Rand(1), l, opt)
		if m != nil || !errors.Is(err, fractal.ErrInvalid) && !errors.Is(err, fractal.ErrLimit) || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want an error about %q", g.name, err, want)
		}
	}
	none := fractal.WithControl()
	for _, g := range plain {
		for _, bad := range []float64{-1, math.NaN(), math.Inf(1), 1e300} {
			for name, with := range map[string]func(float64) fractal.Option{
				"WithWavelength": fractal.WithWavelength, "WithAmplitude": fractal.WithAmplitude, "WithRoughness": fractal.WithRoughness,
				"WithDimension": fractal.WithDimension, "WithPeriod": fractal.WithPeriod, "WithWarp": fractal.WithWarp,
			} {
				refuses(g, square(4), with(bad), name)
			}
			refuses(g, heightmap.Lattice{Spacing: bad, Cols: 4, Rows: 4}, none, "spacing")
		}
		refuses(g, square(4), nil, "nil")
		refuses(g, square(4), fractal.WithWorkers(0), "WithWorkers")
		refuses(g, square(4), fractal.WithOctaves(64), "WithOctaves")
		refuses(g, square(4), fractal.WithBasis(9), "basis")
		refuses(g, square(4), fractal.WithShape(-1), "shape")
		refuses(g, square(4), fractal.WithControl(nil), "nil")
		refuses(g, square(4), fractal.WithControl(control.Follow(crater, -1)), "tolerance")
		refuses(g, square(0), none, "empty")
		refuses(g, square(1<<20), none, "limit")
		refuses(g, window(0.5, 0, 1, 4, 4), none, "multiple")
		refuses(g, window(1e300, 0, 1, 4, 4), none, "origin")
		if _, err := g.generate(nil, square(4)); !errors.Is(err, fractal.ErrInvalid) {
			t.Errorf("%s with no rng: %v", g.name, err)
		}
	}
	refuses(subdivisions[0], square(4), fractal.WithOctaves(3), "WithOctaves")
	refuses(subdivisions[0], square(4), fractal.WithPeriod(1000), "coarsest cell")
	refuses(subdivisions[0], window(1e12, 0, 1e9, 4, 4), fractal.WithWavelength(1e-3), "cells from the origin")
	refuses(noises[0], window(1e12, 0, 1, 4, 4), fractal.WithOctaves(32), "too far")
	refuses(faults, square(4), fractal.WithPeriod(4), "WithPeriod")
	refuses(faults, square(4), fractal.WithWarp(4), "WithWarp")
	refuses(faults, square(4), fractal.WithWavelength(1e-6), "WithWavelength")
	refuses(faults, window(0, 0, 1, 1, 1e5), none, "limit")

	world := must(fractal.NewNoise(testkit.Rand(1)))
	short := must(heightmap.New(square(4)))
	short.Cells = short.Cells[1:]
	for _, err := range []error{world.Fill(nil), world.Fill(short), new(fractal.Noise).Fill(must(heightmap.New(square(1)))), new(fractal.Subdivision).Fill(must(heightmap.New(square(1))))} {
		if !errors.Is(err, fractal.ErrInvalid) {
			t.Errorf("Fill: got %v", err)
		}
	}
}

func TestExtremeOptionsGiveFiniteHeights(t *testing.T) {
	for _, g := range plain {
		for _, l := range []heightmap.Lattice{square(1), window(-1, 5, 1e-9, 3, 2), window(3, 3, 1e12, 2, 3)} {
			for _, opts := range [][]fractal.Option{
				{fractal.WithWavelength(1e12), fractal.WithAmplitude(1e12), fractal.WithRoughness(1)},
				{fractal.WithWavelength(1e12), fractal.WithAmplitude(0), fractal.WithRoughness(1e-300)},
				{fractal.WithWavelength(1e12), fractal.WithAmplitude(1e12), fractal.WithRoughness(1e-300)},
				{fractal.WithWavelength(1e12), fractal.WithControl(control.Follow(control.Flat(0), 0))},
			} {
				if m := g.make(t, 1, l, opts...); m.Validate() != nil || m.Voids() > 0 {
					t.Errorf("%s on %v gives %v", g.name, l, m.Cells)
				}
			}
		}
	}
}

func TestFaultsOfControlAreErrorsThatSayWhere(t *testing.T) {
	hole := heightmap.Func(func(x, y float64) float64 {
		if x == 5 && y == 3 {
			return math.NaN()
		}
		return 0
	})
	bump := heightmap.Func(func(x, y float64) float64 { return 0.5 - polygon.Point{X: x - 5, Y: y - 3}.Length() })
	for _, g := range plain {
		for i, method := range []control.Method{
			control.Follow(hole, 1), control.Follow(must(heightmap.Sample(hole, square(9))), 1), control.FollowVarying(crater, hole),
			control.FollowVarying(crater, heightmap.Func(func(x, y float64) float64 { return -bump(x, y) })),
			control.Bounds(hole, nil), control.Bounds(nil, hole), control.Bounds(bump, control.Flat(0)),
			control.Spring(hole, 0.5), control.Directed(hole), control.Interpolate(hole, 99),
			control.Func(func(s *control.Sample) error { s.Height += hole(s.At.X, s.At.Y); return nil }),
		} {
			_, err := g.generate(testkit.Rand(1), square(9), fractal.WithControl(method))
			if !errors.Is(err, fractal.ErrInvalid) || !strings.Contains(err.Error(), "(5, 3)") {
				t.Errorf("%s, method %d: got %v", g.name, i, err)
			}
		}
	}
}

func TestNamesOfKindsReadBack(t *testing.T) {
	var b fractal.Basis
	var s fractal.Shape
	if b.UnmarshalText([]byte("Perlin")) != nil || b != fractal.Perlin || s.UnmarshalText(must(fractal.Billow.MarshalText())) != nil || s.String() != "billow" {
		t.Errorf("read %v and %v", b, s)
	}
	if err := b.UnmarshalText([]byte("value")); err == nil || !strings.Contains(err.Error(), "simplex, perlin, cellular") {
		t.Errorf("got %v", err)
	}
}
