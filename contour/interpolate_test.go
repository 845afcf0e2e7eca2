package contour_test

import (
	"context"
	"errors"
	"image"
	"math"
	"slices"
	"testing"

	"github.com/worldsmith-go/worldsmith/contour"
	"github.com/worldsmith-go/worldsmith/control"
	"github.com/worldsmith-go/worldsmith/fractal"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func rolling(seed uint64, cols, rows int) *heightmap.Map {
	return must(fractal.FBM(testkit.Rand(seed), heightmap.Lattice{Spacing: 1, Cols: cols, Rows: rows}, fractal.WithWavelength(64), fractal.WithOctaves(2)))
}

func TestGroundPassesThroughItsLinesAndKeepsBetweenThem(t *testing.T) {
	const interval = 10
	for seed := range testkit.Rounds(4, 100) {
		truth := rolling(uint64(seed), 97+seed%7, 80+seed%5)
		s := must(contour.Extract(t.Context(), truth, interval))
		if seed%2 == 1 {
			for i := range s.Lines {
				s.Lines[i].Uphill = contour.UnknownSide
			}
		}
		m := must(contour.Interpolate(t.Context(), s, truth.Lattice()))
		for _, l := range s.Lines {
			for _, p := range l.Path {
				if off := math.Abs(m.HeightAt(p.X, p.Y) - l.Height); off > interval/10.0 {
					t.Fatalf("seed %d: %g m off the line at %v", seed, off, p)
				}
			}
		}
		strayed, level := 0, 0
		for p, h := range m.All() {
			if floor := interval * math.Floor(float64(truth.At(p.X, p.Y))/interval); float64(h) < floor || float64(h) > floor+interval {
				strayed++
			}
			if p.X > 0 && h == m.At(p.X-1, p.Y) {
				level++
			}
		}
		// Without its side, a ring among lines of its own height may be a hollow or a knoll.
		if strayed > seed%2*len(m.Cells)/100 || level > len(m.Cells)/100 {
			t.Errorf("seed %d: %d samples are out of their bands, and %d on terraces", seed, strayed, level)
		}
	}
}

func TestAConeHasNoTerracesAndARoundTop(t *testing.T) {
	s := unknown(128, ring(64, 64, 60), ring(64, 64, 45), ring(64, 64, 30), ring(64, 64, 15))
	m := must(contour.Interpolate(t.Context(), must(contour.Assign(t.Context(), s, 15)), square(129)))
	for x := 5; x < 64; x++ {
		if slope := m.At(x+1, 64) - m.At(x, 64); slope <= 0 || x < 45 && math.Abs(float64(slope)-1) > 0.15 {
			t.Errorf("the slope at x = %d is %g", x, slope)
		}
	}
	if top := m.At(64, 64); top < 49 || top >= 60 || top-m.At(63, 64) > 0.1 {
		t.Errorf("the top is at %g, beside %g", top, m.At(63, 64))
	}
}

func TestALoneRingIsAHillOrAHollow(t *testing.T) {
	s := &contour.Sheet{Interval: 10, Lines: []contour.Line{{Path: ring(32, 32, 16), Height: 50}}}
	for side, sign := range map[contour.Side]float32{contour.UnknownSide: 1, contour.Right: 1, contour.Left: -1} {
		s.Lines[0].Uphill = side
		m := must(contour.Interpolate(t.Context(), s, square(65)))
		if in, out := sign*(m.At(32, 32)-50), sign*(m.At(0, 0)-50); in < 2 || in >= 10 || out > -2 || out <= -10 {
			t.Errorf("uphill %v: %g in the middle and %g in a corner", side, m.At(32, 32), m.At(0, 0))
		}
	}
}

func TestAKinkInAShoreDoesNotRaiseTheSea(t *testing.T) {
	shore := slices.Insert(ring(32, 32, 20), 1, pt(53.4, 33.6), pt(53.4, 32.4), pt(51.9, 33.5))
	s := &contour.Sheet{Interval: 10, Lines: []contour.Line{{Path: shore, Uphill: contour.Right}}}
	if h := must(contour.Interpolate(t.Context(), s, square(65))).At(0, 0); h > -2 {
		t.Errorf("the sea floor is at %g", h)
	}
}

func TestGroundPassesThroughSpotHeights(t *testing.T) {
	s := must(contour.Assign(t.Context(), unknown(64, ring(32, 32, 28), ring(32, 32, 16)), 10, contour.WithSpots(control.Spot{At: pt(30.5, 33), Height: 219})))
	expectHeights(t, s, 200, 210)
	if h := must(contour.Interpolate(t.Context(), s, square(65))).HeightAt(30.5, 33); math.Abs(h-219) > 0.1 {
		t.Errorf("the spot is at %g", h)
	}
}

func TestWindowsOfASheetAgreeAndExtendItsEdge(t *testing.T) {
	s := must(contour.Extract(t.Context(), rolling(1, 60, 50), 10))
	whole := must(contour.Interpolate(t.Context(), s, heightmap.Lattice{Spacing: 1, Cols: 60, Rows: 50}))
	part := must(contour.Interpolate(t.Context(), s, heightmap.Lattice{Origin: pt(50, 20), Spacing: 1, Cols: 20, Rows: 5}))
	for p, h := range part.All() {
		if want := whole.At(min(50+p.X, 59), 20+p.Y); h != want {
			t.Fatalf("%g at %v, want %g", h, p, want)
		}
	}
}

func TestLatticesOfAnyShapeAndSpacingWork(t *testing.T) {
	s := must(contour.Assign(t.Context(), stripes(20, 40, 60, 80), 20, contour.WithBase(20)))
	for _, spacing := range []float64{1000, 100, 49, 33, 17, 7, 3} {
		m := must(contour.Interpolate(t.Context(), s, must(heightmap.Cover(s.Bounds, spacing))))
		if lowest, highest := m.Range(); m.Voids() > 0 || lowest < 0 || highest > 100 || spacing < 20 && math.Abs(m.HeightAt(50, 50)-50) > 1 {
			t.Errorf("spacing %g: from %g to %g, and %g in the middle", spacing, lowest, highest, m.HeightAt(50, 50))
		}
	}
}

func TestStepsAreLevelUntilTheyAreBlurred(t *testing.T) {
	s := must(contour.Assign(t.Context(), unknown(64, ring(32, 32, 28), ring(32, 32, 14)), 10))
	steps := must(contour.Interpolate(t.Context(), s, square(65), contour.WithTerraces(0)))
	if levels := slices.Compact(slices.Sorted(slices.Values(steps.Cells))); !slices.Equal(levels, []float32{-5, 5, 15}) {
		t.Errorf("levels %v", levels)
	}
	var sum float32
	for _, h := range steps.Grid.Crop(image.Rect(0, 0, 3, 3).Add(image.Pt(17, 31))).Cells {
		sum += h
	}
	if got := must(contour.Interpolate(t.Context(), s, square(65), contour.WithTerraces(1))).At(18, 32); got != sum/9 || got == 5 || got == 15 {
		t.Errorf("one pass gives %g, want %g", got, sum/9)
	}
}

func TestExtractedLinesLieOnTheirLevelWithHighGroundToTheRight(t *testing.T) {
	for seed := range testkit.Rounds(6, 200) {
		m := rolling(uint64(seed), 40, 30)
		rng := testkit.Rand(uint64(seed))
		for i := range m.Cells {
			// Saddles, and samples that lie exactly on a level.
			m.Cells[i] = float32(math.Round(float64(m.Cells[i]) + 8*rng.Float64()))
		}
		s := must(contour.Extract(t.Context(), m, 4, contour.WithBase(1), contour.WithIndexEvery(3)))
		if err := s.Validate(); err != nil {
			t.Fatal(err)
		}
		crossed := 0
		for _, l := range s.Lines {
			inner := s.Bounds.Grow(-1e-9)
			if l.Index != (math.Mod(l.Height-1, 12) == 0) || !l.Closed() && (inner.Contains(l.Path[0]) || inner.Contains(l.Path[len(l.Path)-1])) {
				t.Fatalf("seed %d: line %+v", seed, l)
			}
			for k, p := range l.Path[1:] {
				lo, hi := pt(math.Floor(p.X), math.Floor(p.Y)), pt(math.Ceil(p.X), math.Ceil(p.Y))
				rise := m.HeightAt(hi.X, hi.Y) - m.HeightAt(lo.X, lo.Y)
				if math.Abs(m.HeightAt(p.X, p.Y)-l.Height) > 0.05 || p.Sub(l.Path[k]).Cross(hi.Sub(lo))*rise <= 0 {
					t.Fatalf("seed %d: the line at %g m is wrong at %v", seed, l.Height, p)
				}
			}
			if crossed += len(l.Path); l.Closed() {
				crossed--
			}
		}
		band := func(x, y int) int { return int(math.Floor(float64(m.At(min(x, 39), min(y, 29))-1) / 4)) }
		for p := range m.All() {
			for _, d := range []int{band(p.X+1, p.Y) - band(p.X, p.Y), band(p.X, p.Y+1) - band(p.X, p.Y)} {
				crossed -= max(d, -d)
			}
		}
		if crossed != 0 {
			t.Errorf("seed %d: the lines have %d points too many", seed, crossed)
		}
	}
}

func TestExtractedLinesStopAtVoids(t *testing.T) {
	m := must(heightmap.Sample(heightmap.Func(func(x, _ float64) float64 { return x }), square(9)))
	m.Set(4, 4, float32(math.NaN()))
	s := must(contour.Extract(t.Context(), m, 100, contour.WithBase(4.5)))
	if len(s.Lines) != 2 || s.Lines[0].Path.Length() != 3 || s.Lines[1].Path.Length() != 3 {
		t.Errorf("lines %v", s.Lines)
	}
}

func TestRoughLinesWanderButNeverCross(t *testing.T) {
	for seed := range testkit.Rounds(3, 60) {
		s := must(contour.Extract(t.Context(), rolling(uint64(seed), 64, 64), 6))
		reach := float64(1 + 3*(seed%3))
		rough := must(contour.Roughen(testkit.Rand(uint64(seed)), s, reach, contour.WithWavelength(12)))
		var edges []polygon.Segment
		moved := 0.0
		for i, l := range rough.Lines {
			was := s.Lines[i].Path
			if moved = max(moved, stray(l.Path, was)); l.Path[0] != was[0] || l.Path[len(l.Path)-1] != was[len(was)-1] {
				t.Errorf("seed %d: an end of line %d has moved", seed, i)
			}
			for k := 1; k < len(l.Path); k++ {
				edges = append(edges, polygon.Segment{A: l.Path[k-1], B: l.Path[k]})
			}
		}
		if moved < 0.5 || moved > reach || rough.Validate() != nil {
			t.Errorf("seed %d: moved by %g for a reach of %g; %v", seed, moved, reach, rough.Validate())
		}
		for i, a := range edges {
			for _, b := range edges[:i] {
				if math.Abs(a.A.X-b.A.X) > 12 || math.Abs(a.A.Y-b.A.Y) > 12 || a.A == b.B || a.B == b.A {
					continue
				}
				if p, crossed := a.Intersection(b); crossed {
					t.Fatalf("seed %d: lines cross at %v", seed, p)
				}
			}
		}
	}
}

func TestDetailStaysWithinItsReach(t *testing.T) {
	m := hills(64)
	m.Origin = pt(0.3, -7.1)
	detailed := must(contour.AddDetail(testkit.Rand(1), m, 2))
	most := 0.0
	for i, h := range detailed.Cells {
		most = max(most, math.Abs(float64(h-m.Cells[i])))
	}
	if most < 0.4 || most > 2.001 || detailed.Lattice() != m.Lattice() {
		t.Errorf("moved by %g, on %v", most, detailed.Lattice())
	}
}

// stages runs every long stage on a small map.
func stages(ctx context.Context, opts ...contour.Option) ([]*contour.Sheet, *heightmap.Map, []error) {
	truth := hills(200)
	drawn := must(contour.Extract(context.Background(), truth, 10))
	extracted, err1 := contour.Extract(ctx, truth, 10, opts...)
	traced, err2 := contour.Trace(ctx, must(drawn.Picture(2)), 2, opts...)
	assigned, err3 := contour.Assign(ctx, unknown(199, drawn.Lines[0].Path, drawn.Lines[4].Path), 10, opts...)
	ground, err4 := contour.Interpolate(ctx, drawn, truth.Lattice(), opts...)
	return []*contour.Sheet{extracted, traced, assigned}, ground, []error{err1, err2, err3, err4}
}

func TestStagesStopReportProgressAndIgnoreWorkers(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	_, _, errs := stages(ended)
	for i, err := range errs {
		if !errors.Is(err, context.Canceled) {
			t.Errorf("stage %d: %v", i, err)
		}
	}
	var reports []float64
	sheets, ground, _ := stages(t.Context(), contour.WithWorkers(1), contour.WithProgress(func(done float64) { reports = append(reports, done) }))
	for i := 1; i < len(reports); i++ {
		if reports[i] > 1 || reports[i] < reports[i-1] && reports[i-1] != 1 {
			t.Fatalf("progress goes from %g to %g", reports[i-1], reports[i])
		}
	}
	if others, other, _ := stages(t.Context(), contour.WithWorkers(5)); testkit.Hash(sheets, ground) != testkit.Hash(others, other) || reports[len(reports)-1] != 1 {
		t.Errorf("workers change the result, or progress ends at %g", reports[len(reports)-1])
	}
}

func TestGoldenMapToTerrain(t *testing.T) {
	picture := must(must(contour.Extract(t.Context(), hills(96), 15)).Picture(1))
	s := must(contour.Assign(t.Context(), must(contour.Trace(t.Context(), picture, 2)), 15))
	s = must(contour.Roughen(testkit.Rand(1), s, 3))
	m := must(contour.Interpolate(t.Context(), s, heightmap.Lattice{Spacing: 4, Cols: 48, Rows: 48}))
	testkit.Golden(t, "124c98c53832bc98", picture.Pix, s, must(contour.AddDetail(testkit.Rand(2), m, 3)))
}
