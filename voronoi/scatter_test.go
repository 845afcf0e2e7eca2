package voronoi

import (
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func box(x0, y0, x1, y1 float64) polygon.Ring {
	return polygon.Ring{pt(x0, y0), pt(x1, y0), pt(x1, y1), pt(x0, y1)}
}

func window(t testing.TB, w polygon.Rect, opts ...Option) []polygon.Point {
	t.Helper()
	f, err := NewField(testkit.Rand(1), 1, opts...)
	if err != nil {
		t.Fatal(err)
	}
	points, err := f.Window(w)
	if err != nil {
		t.Fatal(err)
	}
	return points
}

func ramp(p polygon.Point) float64 { return 1 + min(3, math.Abs(p.X)/10) }

func checkSpacing(t *testing.T, points []polygon.Point, spacing func(polygon.Point) float64) {
	t.Helper()
	for i, p := range points {
		for _, q := range points[:i] {
			if d := p.Distance(q); d < 4 && d < min(spacing(p), spacing(q)) {
				t.Fatalf("%v and %v are %v apart", p, q, d)
			}
		}
	}
}

func TestFieldKeepsItsDistanceAndLeavesNoGap(t *testing.T) {
	for _, at := range []float64{-20, 1 << 31, -9e11} {
		points := window(t, rect(at, at, at+40, at+40))
		checkSpacing(t, points, func(polygon.Point) float64 { return 1 })
		if density := float64(len(points)) / 1600; density < 0.65 || density > 0.75 {
			t.Errorf("%v points to a square of the spacing", density)
		}
		tri := triangulate(t, points)
		for _, p := range uniform(2, 1000) {
			p = p.Scale(36).Add(pt(at+2, at+2))
			if gap := points[tri.Nearest(p)].Distance(p); gap > 1.35 {
				t.Fatalf("a gap of %v at %v", gap, p)
			}
		}
	}
}

func TestWindowsAgree(t *testing.T) {
	for _, opts := range [][]Option{nil, {WithVaryingSpacing(4, ramp)}} {
		whole, rng := window(t, rect(-40, -40, 40, 40), opts...), testkit.Rand(3)
		for range 12 {
			x, y := rng.Float64()*60-40, rng.Float64()*60-40
			w := rect(x, y, x+20*rng.Float64(), y+20*rng.Float64())
			want := slices.DeleteFunc(slices.Clone(whole), func(p polygon.Point) bool { return !w.Contains(p) })
			if got := window(t, w, opts...); !slices.Equal(got, want) {
				t.Fatalf("window %v has %d points, and the same part of a larger one %d", w, len(got), len(want))
			}
		}
	}
}

func TestSpacingFollowsItsFunction(t *testing.T) {
	varying := WithVaryingSpacing(4, ramp)
	checkSpacing(t, window(t, rect(-40, 0, 40, 40), varying), ramp)
	if n := len(window(t, rect(40, 0, 120, 80), varying)); n < 260 || n > 310 {
		t.Errorf("%d points in 400 squares of the spacing", n)
	}
}

func TestScatterReachesEveryPartOfARegion(t *testing.T) {
	strip, islet := polygon.Polygon{Outer: box(30, 0, 30.01, 20)}, polygon.Polygon{Outer: box(40, 5, 40.1, 5.1)}
	region := polygon.Set{{Outer: box(0, 0, 20, 20), Holes: []polygon.Ring{box(5, 5, 15, 15)}}, strip, islet}
	for seed := range uint64(5) {
		points, err := Scatter(testkit.Rand(seed), region, 1)
		if err != nil {
			t.Fatal(err)
		}
		checkSpacing(t, points, func(polygon.Point) float64 { return 1 })
		count := func(s polygon.Set) int {
			return len(slices.DeleteFunc(slices.Clone(points), func(p polygon.Point) bool { return !s.Contains(p) }))
		}
		if all, a, b := count(region), count(polygon.Set{strip}), count(polygon.Set{islet}); all != len(points) || all < 200 || a < 9 || b != 1 {
			t.Errorf("of %d points, %d lie in the region, %d on the strip and %d on the islet", len(points), all, a, b)
		}
	}
}

func TestBadArgumentsAreErrors(t *testing.T) {
	rng, square, nan := testkit.Rand(1), polygon.Set{{Outer: box(0, 0, 9, 9)}}, math.NaN()
	field, _ := NewField(rng, 1)
	for i, c := range []struct{ got, want error }{
		{failure(Triangulate([]polygon.Point{pt(0, math.Inf(1))})), ErrInvalid},
		{failure(NewDiagram([]polygon.Point{pt(nan, 0)}, rect(0, 0, 1, 1))), ErrInvalid},
		{failure(NewDiagram([]polygon.Point{pt(1e200, 0)}, rect(0, 0, 1, 1))), ErrLimit},
		{failure(NewDiagram(nil, rect(0, 0, 0, 1))), ErrInvalid},
		{failure(NewDiagram(nil, rect(0, 0, nan, 1))), ErrInvalid},
		{failure(Scatter(nil, square, 1)), ErrInvalid},
		{failure(Scatter(rng, nil, 1)), ErrInvalid},
		{failure(Scatter(rng, polygon.Set{{Outer: box(0, 0, nan, 1)}}, 1)), ErrInvalid},
		{failure(Scatter(rng, square, 0)), ErrInvalid},
		{failure(Scatter(rng, square, nan)), ErrInvalid},
		{failure(Scatter(rng, square, 1e-6)), ErrLimit},
		{failure(Scatter(rng, square, 1, nil)), ErrInvalid},
		{failure(Scatter(rng, square, 1, WithVaryingSpacing(2, nil))), ErrInvalid},
		{failure(Scatter(rng, square, 1, WithVaryingSpacing(33, ramp))), ErrInvalid},
		{failure(Scatter(rng, square, 1, WithVaryingSpacing(1.1, ramp))), ErrInvalid},
		{failure(field.Window(rect(1, 0, 0, 1))), ErrInvalid},
		{failure(field.Window(rect(0, 0, math.Inf(1), 1))), ErrLimit},
		{failure(field.Window(rect(0, 0, 1e11, 0))), ErrLimit},
		{failure(new(Field).Window(rect(0, 0, 1, 1))), ErrInvalid},
	} {
		if !errors.Is(c.got, c.want) {
			t.Errorf("case %d: got %v, want %v", i, c.got, c.want)
		}
	}
}

func failure[T any](_ T, err error) error { return err }

func TestGoldenScatterTrianglesAndCells(t *testing.T) {
	points := window(t, rect(-6, -6, 6, 6), WithVaryingSpacing(4, func(p polygon.Point) float64 { return 1 + min(3, math.Abs(p.X)/9) }))
	d, err := NewDiagram(points, rect(-6, -6, 6, 6))
	if err != nil {
		t.Fatal(err)
	}
	tri := triangulate(t, points)
	testkit.Golden(t, "898ab2f3203ad049", tri.Triangles, tri.SpanningTree(), *d)
}

func BenchmarkWindow(b *testing.B) {
	for b.Loop() {
		b.ReportMetric(float64(len(window(b, rect(0, 0, 380, 380)))), "points")
	}
}
