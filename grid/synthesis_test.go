package grid_test

import (
	"context"
	"errors"
	"image"
	"image/color"
	"math"
	"slices"
	"strconv"
	"testing"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
)

// spots is a sample of dark discs of radius 3, shaken out of a grid 10 pixels apart.
func spots(side int) *image.Gray {
	sample := image.NewGray(image.Rect(5, 7, 5+side, 7+side))
	for i := range sample.Pix {
		x, y := i%side, i/side
		hash := grid.Hash(1, int64(x/10), int64(y/10))
		if dx, dy := x%10-3-int(hash%4), y%10-3-int(hash>>8%4); dx*dx+dy*dy > 8 {
			sample.Pix[i] = 220
		}
	}
	return sample
}

// squares returns the 3×3 pattern of dark pixels at each place, across the edges too if wrap is set.
func squares(picture image.Image, wrap bool) (codes []int) {
	b := picture.Bounds()
	for p := range grid.New[bool](b.Dx(), b.Dy()).All() {
		if inner := p.X+2 < b.Dx() && p.Y+2 < b.Dy(); inner == wrap {
			continue
		}
		code := 0
		for k := range 9 {
			q := b.Min.Add(p).Add(image.Pt(k%3, k/3)).Mod(b)
			r, _, _, _ := picture.At(q.X, q.Y).RGBA()
			code = code<<1 | int(r>>15)
		}
		codes = append(codes, code)
	}
	return codes
}

func strangeShare(codes, known []int) float64 {
	return float64(len(slices.DeleteFunc(slices.Clone(codes), func(code int) bool { return slices.Contains(known, code) }))) / float64(len(codes))
}

func TestSynthesisIsMadeOfTheSamplesPatterns(t *testing.T) {
	sample := spots(50)
	known := squares(sample, false)
	picture, err := grid.SynthesiseImage(t.Context(), testkit.Rand(1), sample, 91, 67, grid.WithTiling())
	if err != nil || picture.Rect != image.Rect(0, 0, 91, 67) {
		t.Fatal(err)
	}
	if within, across := strangeShare(squares(picture, false), known), strangeShare(squares(picture, true), known); within > 0.02 || across > 0.03 {
		t.Errorf("%.3f of the patterns within and %.3f across the edges are not in the sample", within, across)
	}
	dark := func(codes []int) float64 {
		return float64(len(slices.DeleteFunc(slices.Clone(codes), func(code int) bool { return code&1 == 1 }))) / float64(len(codes))
	}
	if got, want := dark(squares(picture, false)), dark(known); math.Abs(got-want) > 0.05 {
		t.Errorf("%.3f of the result is dark, and %.3f of the sample", got, want)
	}
}

func hills(side int) grid.Grid[float32] {
	g := grid.New[float32](side, side)
	for p := range g.All() {
		x, y := float64(p.X), float64(p.Y)
		g.Set(p.X, p.Y, float32(100+9*math.Sin(x/3+math.Sin(y/5))+7*math.Cos(y/4)+x/3))
	}
	return g
}

func steepest(g grid.Grid[float32], wrap bool) (most float64) {
	for p, h := range g.All() {
		for _, q := range []grid.Point{image.Pt(p.X+1, p.Y), image.Pt(p.X, p.Y+1)} {
			if r := q.Mod(g.Bounds()); wrap || r == q {
				most = max(most, math.Abs(float64(h-g.At(r.X, r.Y))))
			}
		}
	}
	return most
}

func TestSynthesisedHeightsHaveNoStepsEvenAcrossTheirEdges(t *testing.T) {
	sample := hills(48)
	got, err := grid.SynthesiseHeights(t.Context(), testkit.Rand(2), sample, 77, 70, grid.WithTiling())
	if err != nil {
		t.Fatal(err)
	}
	if step, limit := steepest(got, true), steepest(sample, false); step > 1.3*limit || step < 0.7*limit {
		t.Errorf("the steepest step is %v, and the sample's %v", step, limit)
	}
	if lo, hi := slices.Min(got.Cells), slices.Max(got.Cells); lo < slices.Min(sample.Cells) || hi > slices.Max(sample.Cells) || hi-lo < 25 {
		t.Errorf("heights run from %v to %v", lo, hi)
	}
}

func TestSynthesisTakesAnySizeAndAnyNumberOfWorkers(t *testing.T) {
	for _, size := range []image.Point{{1, 1}, {2, 100}, {33, 3}} {
		done := 0.0
		one, errOne := grid.SynthesiseImage(t.Context(), testkit.Rand(3), spots(30), size.X, size.Y, grid.WithTiling(), grid.WithWorkers(1))
		many, errMany := grid.SynthesiseImage(t.Context(), testkit.Rand(3), spots(30), size.X, size.Y, grid.WithTiling(), grid.WithWorkers(5),
			grid.WithProgress(func(share float64) {
				if share < done {
					t.Errorf("progress falls from %v to %v", done, share)
				}
				done = share
			}))
		if err := errors.Join(errOne, errMany); err != nil || one.Rect.Size() != size || !slices.Equal(one.Pix, many.Pix) || done != 1 {
			t.Errorf("%v: the results differ, or progress ends at %v: %v", size, done, err)
		}
	}
}

func TestBadSynthesesAreErrors(t *testing.T) {
	rng, void := testkit.Rand(1), hills(16)
	void.Cells[9] = float32(math.NaN())
	picture := func(ctx context.Context, sample image.Image, side int, opts ...grid.Option) error {
		_, err := grid.SynthesiseImage(ctx, rng, sample, side, side, opts...)
		return err
	}
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	_, errVoid := grid.SynthesiseHeights(t.Context(), rng, void, 9, 9)
	_, errRng := grid.SynthesiseHeights(t.Context(), nil, hills(16), 9, 9)
	for i, c := range []struct{ got, want error }{
		{errVoid, grid.ErrInvalid},
		{errRng, grid.ErrInvalid},
		{picture(t.Context(), nil, 9), grid.ErrInvalid},
		{picture(t.Context(), spots(7), 9), grid.ErrInvalid},
		{picture(t.Context(), spots(20), 0), grid.ErrInvalid},
		{picture(t.Context(), spots(20), 9, grid.WithPatchRadius(7)), grid.ErrInvalid},
		{picture(t.Context(), spots(20), 1<<20), grid.ErrLimit},
		{picture(t.Context(), image.NewUniform(color.White), 9), grid.ErrLimit},
		{picture(ended, spots(20), 9), context.Canceled},
	} {
		if !errors.Is(c.got, c.want) {
			t.Errorf("case %d: got %v, want %v", i, c.got, c.want)
		}
	}
}

func TestGoldenSynthesis(t *testing.T) {
	sample := grid.New[float32](24, 24)
	for i, shade := range spots(24).Pix {
		sample.Cells[i] = float32(int(shade)+i%7) / 3
	}
	got, err := grid.SynthesiseHeights(t.Context(), testkit.Rand(1), sample, 12, 12)
	if err != nil {
		t.Fatal(err)
	}
	testkit.Golden(t, "2072d711d3d0b38a", got)
}

func BenchmarkSynthesiseImage(b *testing.B) {
	sample := spots(64)
	for i := range sample.Pix { // grain, so that no patch matches exactly and ends the search early
		sample.Pix[i] += uint8(grid.Hash(2, int64(i), 0) % 32)
	}
	for _, side := range []int{256, 810} {
		b.Run(strconv.Itoa(side), func(b *testing.B) {
			for b.Loop() {
				if _, err := grid.SynthesiseImage(b.Context(), testkit.Rand(1), sample, side, side, grid.WithWorkers(1)); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
