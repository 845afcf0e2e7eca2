package control_test

import (
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/worldsmith-go/worldsmith/control"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func bernstein(a, b, c, d, t float64) float64 {
	u := 1 - t
	return u*u*u*a + 3*u*u*t*b + 3*u*t*t*c + t*t*t*d
}

func TestAProfileFollowsItsCurveOrSaysThatItDoublesBack(t *testing.T) {
	rng := testkit.Rand(1)
	for range testkit.Rounds(500, 100_000) {
		b, c := pt(rng.Float64()*16-2, rng.Float64()), pt(rng.Float64()*16-4, rng.Float64())
		back := math.Inf(-1)
		for s := 0.0; s < 1; s += 1.0 / 512 {
			back = max(back, bernstein(0, b.X, c.X, 10, s)-bernstein(0, b.X, c.X, 10, s+1.0/512))
		}
		p, err := control.NewProfile(pt(-1, 0), control.Line(pt(0, 0)), control.Bezier(b, c, pt(10, 1)))
		if err != nil {
			if !strings.Contains(err.Error(), "piece 2") || back < -1e-4 && b.X >= 0 && c.X <= 10 {
				t.Fatalf("%v, %v: %v", b, c, err)
			}
			continue
		}
		s := rng.Float64()
		if got, want := p.At(bernstein(0, b.X, c.X, 10, s)), bernstein(0, b.Y, c.Y, 1, s); back > 0 || math.Abs(got-want) > 1e-6 {
			t.Fatalf("%v, %v: goes back by %g; got %g, want %g", b, c, back, got, want)
		}
	}
}

func TestSurfacesHaveTheirStatedHeights(t *testing.T) {
	terrace := must(control.NewProfile(pt(2, 5), control.Line(pt(4, 9)), control.Line(pt(4, 1)), control.Line(pt(6, 0))))
	bend := polygon.Path{pt(0, 0), pt(100, 0), pt(100, 100)}
	crater, volcano := must(control.Crater(pt(5, 5), 100, 30)), must(control.Volcano(pt(0, 0), 100, 50))
	two, five := control.Flat(2), control.Flat(5)
	for i, c := range []struct {
		surface    heightmap.Surface
		x, y, want float64
	}{
		{must(control.Revolve(terrace, pt(1, 1))), 1, 1, 5}, {must(control.Revolve(terrace, pt(1, 1))), 1, 4, 7},
		{must(control.Revolve(terrace, pt(1, 1))), 4, 5, 0.5}, {must(control.Revolve(control.Profile{}, pt(1, 1))), 4, 5, 0},
		{must(control.Sweep(terrace, bend)), 50, -3, 7}, {must(control.Sweep(terrace, bend)), 103, -4, 0.5}, {must(control.Sweep(terrace, bend)), 50, 50, 0},
		{crater, 5, 5, -20}, {crater, 65, 85, 10}, {crater, 205, 5, 0}, {volcano, 10, 0, 50}, {volcano, 0, 100, 0},
		{must(control.Ridge(bend, 20, 7)), 100, 30, 7}, {must(control.Ridge(bend, 20, 7)), 110, 30, 0},
		{must(control.Valley(bend, 20, 7)), 30, 0, -7}, {must(control.Valley(bend, 20, 7)), 30, 10, 0},
		{control.Sum(two, five, five), 0, 0, 12}, {control.Min(five, two), 0, 0, 2}, {control.Max(two, five), 0, 0, 5},
		{control.Blend(two, five, control.Flat(0.5)), 0, 0, 3.5}, {control.Blend(two, nil, control.Flat(-1)), 0, 0, 2}, {control.Blend(nil, five, two), 0, 0, 5},
	} {
		if got := c.surface.HeightAt(c.x, c.y); !(math.Abs(got-c.want) < 1e-9) {
			t.Errorf("case %d: got %g, want %g", i, got, c.want)
		}
	}
	for _, s := range []heightmap.Surface{control.Sum(two, nil), control.Min(nil, two), control.Max(two, (*heightmap.Map)(nil)), control.Blend(two, five, nil)} {
		if got := s.HeightAt(0, 0); !math.IsNaN(got) {
			t.Errorf("a nil surface gives %g", got)
		}
	}
}

func TestLongPathsAreSweptAndPinnedByTheirNearestPiece(t *testing.T) {
	rng, ramp := testkit.Rand(3), must(control.NewProfile(pt(0, 0), control.Line(pt(30, 30))))
	for range testkit.Rounds(40, 4000) {
		path, heights := polygon.Path{pt(0, 0)}, []float64{0}
		for i := range rng.IntN(200) {
			path, heights = append(path, path[i].Add(pt(1+rng.Float64(), 8*rng.Float64()-4))), append(heights, rng.Float64())
		}
		swept, pin := must(control.Sweep(ramp, path)), control.PinPath(path, heights, 0, 3)
		for range 50 {
			q := pt(rng.Float64()*300, rng.Float64()*100-50)
			if _, want := path.Nearest(q); math.Abs(swept.HeightAt(q.X, q.Y)-min(want, 30)) > 1e-9 || (want < 3) != (pinned(t, pin, q.X, q.Y) > 0) && len(path) > 1 {
				t.Fatalf("%v is %g m away: swept to %g m and pinned to %g m", q, want, swept.HeightAt(q.X, q.Y), pinned(t, pin, q.X, q.Y))
			}
			if i := rng.IntN(len(path)); math.Abs(pinned(t, pin, path[i].X, path[i].Y)-heights[i]) > 1e-9 {
				t.Fatalf("point %d of %d is not at its height", i, len(path))
			}
		}
		if !math.IsNaN(swept.HeightAt(math.NaN(), 0)) {
			t.Fatal("NaN has a height")
		}
	}
}

func TestSpotsAreMetSmoothly(t *testing.T) {
	rng := testkit.Rand(2)
	for round := range testkit.Rounds(40, 4000) {
		spots := make([]control.Spot, 1+round%40)
		for i := range spots {
			at := pt(1e6+rng.Float64()*1000, rng.Float64()*1000*float64(round%2)) // on one line in even rounds
			spots[i] = control.Spot{At: at, Height: 100 * math.Sin(at.X/200) * math.Cos(at.Y/300)}
		}
		s := must(control.Spots(append(spots, spots[0])...))
		for _, spot := range spots {
			x, y := spot.At.X, spot.At.Y
			const near = 1e-3
			if kink := s.HeightAt(x-near, y) + s.HeightAt(x+near, y) - 2*spot.Height; !(math.Abs(kink) < 1e-4) {
				t.Fatalf("round %d: a miss or a kink of %g at %v", round, kink, spot.At)
			}
		}
		for range 50 {
			if h := s.HeightAt(1e6+rng.NormFloat64()*3000, rng.NormFloat64()*3000); math.Abs(h) > 250 {
				t.Fatalf("round %d: the surface swings to %g m", round, h)
			}
		}
	}
}

func TestAnIslandLiesInItsCircleAndNearsItsHeight(t *testing.T) {
	for seed := range uint64(testkit.Rounds(12, 2000)) {
		island := must(control.Island(testkit.Rand(seed), pt(0, 0), 1000, 300))
		m := must(heightmap.Sample(island, heightmap.Lattice{Origin: pt(-1200, -1200), Spacing: 40, Cols: 61, Rows: 61}))
		land := 0.0
		for i, h := range m.Cells {
			if p := m.Lattice().Point(i%61, i/61); h > 0 && p.Length() >= 1000 {
				t.Fatalf("seed %d: land at %v", seed, p)
			} else if h > 0 {
				land += 40 * 40 / (math.Pi * 1000 * 1000)
			}
		}
		if lo, hi := m.Range(); island.HeightAt(0, 0) <= 0 || land < 0.25 || lo < -75 || hi > 300 || hi < 150 || island.HeightAt(1e9, 0) != -75 {
			t.Errorf("seed %d: %.2f of the circle is land, from %g to %g m", seed, land, lo, hi)
		}
	}
}

func TestBadSurfacesAreErrors(t *testing.T) {
	refused := func(_ heightmap.Surface, err error) {
		t.Helper()
		if !errors.Is(err, control.ErrInvalid) && !errors.Is(err, control.ErrLimit) {
			t.Errorf("got %v", err)
		}
	}
	origin, line := pt(0, 0), polygon.Path{pt(0, 0), pt(1, 1)}
	for _, bad := range []float64{0, -1, math.NaN(), math.Inf(1), 1e300} {
		for _, size := range [][2]float64{{bad, 1}, {1, bad}} {
			refused(control.Crater(origin, size[0], size[1]))
			refused(control.Volcano(origin, size[0], size[1]))
			refused(control.Ridge(line, size[0], size[1]))
			refused(control.Valley(line, size[0], size[1]))
			refused(control.Island(testkit.Rand(1), origin, size[0], size[1]))
		}
	}
	nowhere := pt(math.NaN(), 0)
	refused(control.Island(nil, origin, 1, 1))
	refused(control.Crater(nowhere, 1, 1))
	refused(control.Ridge(nil, 1, 1))
	refused(control.Spots())
	refused(control.Spots(control.Spot{At: nowhere}))
	refused(control.Spots(control.Spot{Height: 1}, control.Spot{Height: 2}))
	refused(control.Spots(make([]control.Spot, 1025)...))
	for _, piece := range []control.Piece{control.Line(nowhere), control.Line(pt(-1, 0))} {
		_, err := control.NewProfile(origin, piece)
		refused(nil, err)
	}
}

func TestGoldenSurfaces(t *testing.T) {
	var maps []*heightmap.Map
	for _, s := range []heightmap.Surface{
		must(control.Volcano(pt(3, 4), 50, 20)),
		must(control.Valley(polygon.Path{pt(0, 0), pt(20, 9), pt(30, 40)}, 30, 7)),
		must(control.Island(testkit.Rand(1), pt(20, 20), 30, 9)),
		must(control.Spots(control.Spot{At: pt(1, 2), Height: 3}, control.Spot{At: pt(30, 7), Height: -4}, control.Spot{At: pt(9, 33), Height: 8})),
	} {
		maps = append(maps, must(heightmap.Sample(s, heightmap.Lattice{Spacing: 5.3, Cols: 9, Rows: 9})))
	}
	testkit.Golden(t, "824e945d52914684", maps)
}
