package contour_test

import (
	"errors"
	"image"
	"image/color"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/worldsmith-go/worldsmith/contour"
	"github.com/worldsmith-go/worldsmith/fractal"
	"github.com/worldsmith-go/worldsmith/internal/draw"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// stray returns how far the points of a path lie from another, at most.
func stray(from, to polygon.Path) (farthest float64) {
	for _, p := range from {
		_, d := to.Nearest(p)
		farthest = max(farthest, d)
	}
	return farthest
}

// expectLines fails unless the sheet has just these lines, each within some pixels.
func expectLines(t *testing.T, s *contour.Sheet, within float64, want ...polygon.Path) {
	t.Helper()
	if len(s.Lines) != len(want) {
		var places []polygon.Rect
		for _, l := range s.Lines {
			places = append(places, l.Path.Bounds())
		}
		t.Errorf("lines within %.0f, want %d; doubts: %v", places, len(want), s.Doubts)
	}
	for i, path := range want {
		if !slices.ContainsFunc(s.Lines, func(l contour.Line) bool {
			return l.Closed() == (path[0] == path[len(path)-1]) && stray(l.Path, path) < within && stray(path, l.Path) < within
		}) {
			t.Errorf("line %d is not traced within %g pixels; doubts: %v", i, within, s.Doubts)
		}
	}
}

func TestLinesAreTracedToAFractionOfAPixel(t *testing.T) {
	want := []polygon.Path{ring(60.3, 58.6, 40), ring(55.5, 60, 15.2), {pt(0, 110.4), pt(119, 110.4)}}
	for _, width := range []float64{0.7, 1.5, 4, 8} {
		expectLines(t, must(contour.Trace(t.Context(), sketch(120, width, want...).RGBA, 1)), 0.4+width/20, want...)
	}
}

func TestEveryStyleOfMapGivesItsGround(t *testing.T) {
	truth := hills(240)
	drawn := must(contour.Extract(t.Context(), truth, 10))
	for _, style := range styles {
		sheet, ground := terrainOf(t, style.draw(drawn, truth), 10)
		if e := misfit(ground, truth, 10, style.margin); e > 0.15 {
			t.Errorf("%s: the error is %.2f intervals; doubts: %v", style.name, e, sheet.Doubts)
		}
	}
}

func TestSpacingScalesAndASubImageStartsAtTheOrigin(t *testing.T) {
	part := sketch(100, 2, ring(60, 50, 20)).SubImage(image.Rect(20, 10, 100, 100))
	s := must(contour.Trace(t.Context(), part, 3))
	if expectLines(t, s, 1.5, ring(120, 120, 60)); s.Bounds != (polygon.Rect{Max: pt(237, 267)}) {
		t.Errorf("bounds %v", s.Bounds)
	}
}

func TestAFrameItsLegendAndItsLetteringAreDropped(t *testing.T) {
	box := func(x0, y0, x1, y1 float64) polygon.Path {
		return polygon.Path{pt(x0, y0), pt(x1, y0), pt(x1, y1), pt(x0, y1), pt(x0, y0)}
	}
	hill, slope := ring(90, 90, 40), polygon.Path{pt(150, 20), pt(190, 100), pt(280, 130)}
	c := sketch(300, 1.5, hill, slope, box(20, 20, 280, 280), box(14, 14, 286, 286), box(160, 200, 265, 265), polygon.Path{pt(170, 250), pt(250, 240)})
	c.Text(color.Black, image.Pt(170, 210), "KEY 1:5000")
	c.Text(color.Black, image.Pt(100, 0), "SHEET 80")
	c.Text(color.Black, image.Pt(40, 220), "Moor 808")
	c.Disc(color.Black, pt(60, 170), 2)
	s := must(contour.Trace(t.Context(), c.RGBA, 1))
	if expectLines(t, s, 2.5, hill, slope); s.Bounds.Min.Distance(pt(20, 20)) > 1 || s.Bounds.Max.Distance(pt(280, 280)) > 1 {
		t.Errorf("bounds %v", s.Bounds)
	}
}

func TestGapsAreBridgedAndAWideOneIsReported(t *testing.T) {
	outer, inner := ring(100, 100, 80), ring(100, 100, 60)
	c := sketch(200, 1.5, outer, inner)
	c.Box(image.Rect(96, 0, 104, 100), color.White)
	c.Box(image.Rect(170, 85, 200, 115), color.White)
	s := must(contour.Trace(t.Context(), c.RGBA, 1))
	expectLines(t, s, 1.5, outer, inner)
	if d := doubtsOf(s, contour.Bridged); len(d) != 1 || d[0].At.Distance(pt(180, 100)) > 5 {
		t.Errorf("doubts: %v", s.Doubts)
	}
	if s = must(contour.Trace(t.Context(), c.RGBA, 1, contour.WithGap(12))); len(doubtsOf(s, contour.LooseEnd)) != 2 {
		t.Errorf("with a short gap, doubts: %v", s.Doubts)
	}
}

func TestLinesThatTouchAtACliffAreParted(t *testing.T) {
	for _, apart := range []float64{0.5, 1.5, 2.5} {
		want := []polygon.Path{ring(100, 100, 80), ring(120-apart, 100, 60), ring(140-2*apart, 100, 40)}
		s, ground := terrainOf(t, sketch(200, 1.5, want...).RGBA, 10)
		if apart > 1 { // closer than that, they are one blot, and two of them stop at it
			expectLines(t, s, 2.5, want...)
		}
		for level, path := range want {
			if h := ground.HeightAt(path[24].X, path[24].Y); math.Abs(h-10*float64(level)) > 0.5 {
				t.Errorf("%g pixels apart: line %d is at %g m; doubts: %v", apart, level, h, s.Doubts)
			}
		}
	}
}

func TestAPenThatOvershootsStillClosesItsRing(t *testing.T) {
	hill := ring(60, 60, 40)
	expectLines(t, must(contour.Trace(t.Context(), sketch(120, 2, hill, polygon.Path{pt(100, 55), pt(104, 90)}).RGBA, 1)), 2.5, hill)
}

func TestAGridInTheSameInkIsDropped(t *testing.T) {
	want := []polygon.Path{ring(100, 100, 80), ring(100, 100, 60), ring(100, 100, 40)}
	s := must(contour.Trace(t.Context(), sketch(200, 1.5, append(want[:3:3], polygon.Path{pt(0, 90), pt(199, 110)})...).RGBA, 1))
	if expectLines(t, s, 1.5, want...); len(doubtsOf(s, contour.Dropped)) != 1 {
		t.Errorf("doubts: %v", s.Doubts)
	}
}

func TestCrossingStrokesAreReportedWithTheirPlace(t *testing.T) {
	s := must(contour.Trace(t.Context(), sketch(200, 2, ring(70, 100, 50), ring(130, 100, 50)).RGBA, 1))
	d := doubtsOf(s, contour.Crossing)
	if len(d) != 2 || d[0].At.Distance(pt(100, 60)) > 3 || d[1].At.Distance(pt(100, 140)) > 3 {
		t.Errorf("doubts: %v", s.Doubts)
	}
}

func TestAnInkOrAThresholdChoosesTheLines(t *testing.T) {
	blue, faint, black := ring(60, 60, 50), ring(60, 60, 35), ring(60, 60, 20)
	c := draw.New(120, 120, color.White)
	half := polygon.Translation(pt(0.5, 0.5))
	c.Stroke(color.RGBA{0, 60, 255, 255}, blue.Transform(half), 2)
	c.Stroke(color.Gray{190}, faint.Transform(half), 2)
	c.Stroke(color.Black, black.Transform(half), 2)
	expectLines(t, must(contour.Trace(t.Context(), c.RGBA, 1, contour.WithInk(color.RGBA{0, 60, 255, 255}))), 1, blue)
	expectLines(t, must(contour.Trace(t.Context(), c.RGBA, 1, contour.WithInk(color.Black))), 1, faint, black)
	expectLines(t, must(contour.Trace(t.Context(), c.RGBA, 1, contour.WithInk(color.Black), contour.WithThreshold(0.5))), 1, black)

	c = draw.New(120, 120, color.RGBA{0, 200, 0, 255})
	c.Stroke(color.RGBA{200, 0, 0, 255}, blue.Transform(half), 2)
	expectLines(t, must(contour.Trace(t.Context(), c.RGBA, 1)), 2, blue)
}

func TestHeavyLinesAreIndexLines(t *testing.T) {
	c := sketch(200, 1, ring(100, 100, 90), ring(100, 100, 70), ring(100, 100, 30))
	c.Stroke(color.Black, ring(100.5, 100.5, 50), 2)
	for _, l := range must(contour.Trace(t.Context(), c.RGBA, 1)).Lines {
		if radius := l.Path[0].Distance(pt(100, 100)); l.Index != (math.Abs(radius-50) < 1) {
			t.Errorf("the ring of radius %.0f: index %v", radius, l.Index)
		}
	}
}

func TestPicturesThatAreNoMapsSaySo(t *testing.T) {
	page := draw.New(200, 200, color.White)
	if _, err := contour.Trace(t.Context(), page.RGBA, 1); !errors.Is(err, contour.ErrImpossible) || !strings.Contains(err.Error(), "blank") {
		t.Errorf("a blank page: %v", err)
	}
	for y := 0; y < 200; y += 15 {
		page.Text(color.Black, image.Pt(2, y), "Pack my box with 50 dozen jugs")
	}
	clouds := must(fractal.FBM(testkit.Rand(1), square(200), fractal.WithWavelength(64)))
	for name, picture := range map[string]image.Image{
		"print":      page.RGBA,
		"clouds":     must(clouds.Grey(clouds.Range())),
		"rocks":      must(clouds.Hillshade()),
		"bare paper": photograph(draw.New(200, 200, color.White).RGBA),
	} {
		if s, err := contour.Trace(t.Context(), picture, 1); !errors.Is(err, contour.ErrImpossible) && (err != nil || len(doubtsOf(s, contour.Unclear)) == 0) {
			t.Errorf("%s: error %v, and no doubt that it is a map", name, err)
		}
	}
}
