package contour_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/worldsmith-go/worldsmith/contour"
	"github.com/worldsmith-go/worldsmith/control"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func expectHeights(t *testing.T, s *contour.Sheet, want ...float64) {
	t.Helper()
	if got := heights(s); !slices.Equal(got, want) {
		t.Errorf("heights %v, want %v; doubts: %v", got, want, s.Doubts)
	}
}

// stripes returns a sheet 100 m square with lines that run north to south.
func stripes(xs ...float64) *contour.Sheet {
	s := unknown(100)
	for _, x := range xs {
		s.Lines = append(s.Lines, contour.Line{Path: polygon.Path{pt(x, 0), pt(x, 100)}, Height: math.NaN()})
	}
	return s
}

func TestRingsRiseWhicheverWayTheyRun(t *testing.T) {
	backward := ring(30, 50, 15)
	slices.Reverse(backward)
	s := unknown(100, ring(50, 50, 45), backward, ring(30, 50, 6), ring(72, 50, 10))
	got := must(contour.Assign(t.Context(), s, 20, contour.WithBase(100)))
	expectHeights(t, got, 100, 120, 140, 120)
	if got.Lines[0].Uphill != contour.Right || got.Lines[1].Uphill != contour.Left || len(got.Doubts) > 0 {
		t.Errorf("sides %v and %v; doubts: %v", got.Lines[0].Uphill, got.Lines[1].Uphill, got.Doubts)
	}
	if !math.IsNaN(s.Lines[0].Height) {
		t.Error("the sheet that was given has changed")
	}
}

func TestHillsOutOfSightOfEachOtherStandOnOnePlain(t *testing.T) {
	expectHeights(t, must(contour.Assign(t.Context(), unknown(1000, ring(100, 130, 2), ring(900, 700, 6), ring(900, 700, 2)), 5)), 0, 0, 5)
}

func TestADepressionMakesACrater(t *testing.T) {
	s := unknown(100, ring(50, 50, 45), ring(50, 50, 35), ring(50, 50, 25), ring(50, 50, 17), ring(50, 50, 9))
	expectHeights(t, must(contour.Assign(t.Context(), s, 10, contour.WithDepressions(pt(50, 50)))), 0, 10, 20, 30, 30)
	expectHeights(t, must(contour.Assign(t.Context(), s, 10, contour.WithDepressions(pt(70, 50)))), 10, 20, 20, 10, 0)
	if _, err := contour.Assign(t.Context(), s, 10, contour.WithDepressions(pt(1, 2))); err == nil || !strings.Contains(err.Error(), "(1, 2)") {
		t.Errorf("a depression in no ring: %v", err)
	}
}

func TestAPlainSlopeIsInDoubtUntilItIsSettled(t *testing.T) {
	s := stripes(20, 40, 60, 80)
	if got := must(contour.Assign(t.Context(), s, 10)); len(doubtsOf(got, contour.Ambiguous)) != 1 {
		t.Errorf("doubts: %v", got.Doubts)
	}
	spots := func(west, east float64) contour.Option {
		return contour.WithSpots(control.Spot{At: pt(10, 50), Height: west}, control.Spot{At: pt(90, 50), Height: east})
	}
	got := must(contour.Assign(t.Context(), s, 10, spots(345, 305)))
	if expectHeights(t, got, 340, 330, 320, 310); len(got.Doubts) > 0 {
		t.Errorf("doubts: %v", got.Doubts)
	}
	expectHeights(t, must(contour.Assign(t.Context(), s, 10, spots(305, 345))), 310, 320, 330, 340)
	if got = must(contour.Assign(t.Context(), s, 10, spots(305, 905))); len(doubtsOf(got, contour.Conflict)) != 1 {
		t.Errorf("spots that cannot be met; doubts: %v", got.Doubts)
	}
	s.Lines[1].Uphill = contour.Right // which is west, walking south
	expectHeights(t, must(contour.Assign(t.Context(), s, 10)), 30, 20, 10, 0)
	expectHeights(t, must(contour.Assign(t.Context(), s, 10, spots(305, 345))), 310, 320, 330, 340)
	s.Lines[1].Uphill, s.Lines[0].Height, s.Lines[3].Height = contour.UnknownSide, 15, 45
	expectHeights(t, must(contour.Assign(t.Context(), s, 10)), 15, 25, 35, 45)
}

func TestTwoIndexLinesSideBySideFaceAcrossAValley(t *testing.T) {
	s := stripes(10, 20, 30, 40, 52, 62, 72, 82)
	s.Lines[3].Index, s.Lines[4].Index, s.Lines[0].Uphill = true, true, contour.Right
	expectHeights(t, must(contour.Assign(t.Context(), s, 10)), 30, 20, 10, 0, 0, 10, 20, 30)
}

func TestBrokenLinesStillFindTheirLevels(t *testing.T) {
	s := unknown(200)
	var want []float64
	for level := range 8 {
		whole := ring(100, 100, float64(90-10*level))
		whole = append(whole, whole[1:7]...)
		for start := level % 2 * 6; start+10 < len(whole); start += 12 {
			s.Lines, want = append(s.Lines, contour.Line{Path: whole[start : start+11], Height: math.NaN()}), append(want, float64(level))
		}
	}
	expectHeights(t, must(contour.Assign(t.Context(), s, 1)), want...)
}

func TestALineThatJoinsTwoLevelsIsCut(t *testing.T) {
	s := stripes(25, 30, 35, 40, 45, 60, 65, 70, 75, 80)
	s.Bounds = polygon.Rect{Min: pt(20, 0), Max: pt(85, 100)}
	s.Lines[0].Uphill = contour.Left
	s.Lines = append(s.Lines,
		contour.Line{Path: polygon.Path{pt(50, 0), pt(50, 48), pt(55, 52), pt(55, 100)}, Height: math.NaN()},
		contour.Line{Path: polygon.Path{pt(55, 0), pt(55, 46)}, Height: math.NaN()},
		contour.Line{Path: polygon.Path{pt(50, 54), pt(50, 100)}, Height: math.NaN()})
	got := must(contour.Assign(t.Context(), s, 5))
	for _, l := range got.Lines {
		if x := l.Path.At(l.Path.Length() / 2).X; math.Abs(l.Height-(x-25)) > 2.5 {
			t.Errorf("the line at x = %g has a height of %g", x, l.Height)
		}
	}
	if len(got.Lines) <= len(s.Lines) || len(doubtsOf(got, contour.Conflict)) == 0 {
		t.Errorf("%d lines; doubts: %v", len(got.Lines), got.Doubts)
	}
}

func TestCrossingLinesAreADoubtOrAnError(t *testing.T) {
	s := unknown(100, polygon.Path{pt(0, 0), pt(100, 100)}, polygon.Path{pt(0, 60), pt(60, 0)})
	s.Lines[0].Height, s.Lines[1].Height = 0, 10
	if _, err := contour.Interpolate(t.Context(), s, square(20)); err == nil || !strings.Contains(err.Error(), "lines 0 and 1 cross, at (30, 30)") {
		t.Errorf("got %v", err)
	}
	s = must(contour.Assign(t.Context(), s, 10))
	if d := doubtsOf(s, contour.Crossing); len(d) != 1 || d[0].At != pt(30, 30) {
		t.Errorf("doubts: %v", s.Doubts)
	}
	if _, err := contour.Interpolate(t.Context(), s, square(20)); err != nil {
		t.Error(err)
	}
}
