package contour_test

import (
	"image"
	"image/draw"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/worldsmith-go/worldsmith/contour"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/heightmap/dem"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func realFile(tb testing.TB, name string) *os.File {
	tb.Helper()
	if testing.Short() {
		tb.Skip("real files are large")
	}
	file := must(os.Open(testkit.Data(tb, name)))
	tb.Cleanup(func() { _ = file.Close() })
	return file
}

func realPicture(tb testing.TB, name string) image.Image {
	tb.Helper()
	return must(contour.ReadPicture(realFile(tb, "topo/"+name)))
}

func TestSheetsWithATruthComeClose(t *testing.T) {
	for name, c := range map[string]struct{ interval, most float64 }{
		"fuji-200m": {200, 0.08}, "pyrenees-150m": {150, 0.1}, "riviera-100m-labelled": {100, 0.125},
	} {
		_, ground := terrainOf(t, realPicture(t, name+".png"), c.interval)
		e := misfit(ground, must(heightmap.FromImage(realPicture(t, name+".truth.png"), 1, 0, 6553.5)), c.interval, 0)
		if t.Logf("%s: %.3f intervals", name, e); e > c.most {
			t.Errorf("%s: want at most %g", name, c.most)
		}
	}
}

func TestDrawingsGiveTheHillsThatAPersonSees(t *testing.T) {
	for name, c := range map[string]struct {
		lines, levels int
		summits       []polygon.Point
	}{
		"hand-pen.jpg":            {12, 5, []polygon.Point{pt(541, 250), pt(535, 440), pt(538, 663), pt(155, 378), pt(192, 762)}},
		"turtle-island.jpg":       {21, 14, []polygon.Point{pt(840, 735), pt(150, 885), pt(415, 942), pt(606, 833), pt(1452, 948)}},
		"index-contours-open.jpg": {30, 26, []polygon.Point{pt(333, 203), pt(121, 408)}},
	} {
		s := must(contour.Assign(t.Context(), must(contour.Trace(t.Context(), realPicture(t, name), 1)), 1))
		if levels := int(slices.Max(heights(s))) + 1; len(s.Lines) != c.lines || levels != c.levels || len(doubtsOf(s, contour.LooseEnd)) > 0 {
			t.Errorf("%s: %d lines on %d levels; doubts: %v", name, len(s.Lines), levels, s.Doubts)
		}
		for _, p := range c.summits {
			around := slices.DeleteFunc(slices.Clone(s.Lines), func(l contour.Line) bool { return !l.Closed() || !polygon.Ring(l.Path).Contains(p) })
			if len(around) == 0 || slices.ContainsFunc(around, func(l contour.Line) bool {
				return (polygon.Ring(l.Path).SignedArea() > 0) != (l.Uphill == contour.Right)
			}) {
				t.Errorf("%s: no summit at %v", name, p)
			}
		}
	}
}

func TestPrintedMapsGiveTheirOverallShape(t *testing.T) {
	cases := map[string]struct {
		part      image.Rectangle
		high, low []polygon.Point
	}{
		"orienteering-forest.png": {image.Rect(0, 0, 590, 480), []polygon.Point{pt(100, 200), pt(250, 260)}, []polygon.Point{pt(350, 50), pt(420, 445)}},
		// Two mountains and a ski hill, round the forks of a river.
		"usgs-snoqualmie-pass.jpg": {image.Rect(1300, 2050, 2000, 2750), []polygon.Point{pt(30, 385), pt(270, 20), pt(600, 350)}, []polygon.Point{pt(310, 400), pt(280, 630)}},
	}
	for name, c := range cases {
		if strings.HasPrefix(name, "usgs") && testkit.Rounds(0, 1) == 0 {
			continue // for the soak
		}
		part := image.NewRGBA(c.part)
		draw.Draw(part, c.part, realPicture(t, name), c.part.Min, draw.Src)
		s, ground := terrainOf(t, part, 1)
		for _, high := range c.high {
			for _, low := range c.low {
				if rise := ground.HeightAt(high.X, high.Y) - ground.HeightAt(low.X, low.Y); rise < 4 {
					t.Errorf("%s: %v is %.1f intervals above %v", name, high, rise, low)
				}
			}
		}
		if len(doubtsOf(s, contour.Unclear)) == 0 || len(doubtsOf(s, contour.LooseEnd)) == 0 {
			t.Errorf("%s: doubts: %v", name, s.Doubts)
		}
	}
}

func TestLinesFromGDALGiveBackTheirGround(t *testing.T) {
	s := must(contour.ReadGeoJSON(realFile(t, "topo/texas-20m.geojson")))
	lattice := must(heightmap.Cover(s.Bounds, 90))
	truth := must(must(dem.ReadGeoTIFF(realFile(t, "dem/texas-int16-tiled.tif"))).Project(*s.Frame, lattice))
	e := misfit(must(contour.Interpolate(t.Context(), s, lattice)), truth, 20, 4)
	steps := misfit(must(contour.Interpolate(t.Context(), s, lattice, contour.WithTerraces(0))), truth, 20, 4)
	if t.Logf("%.3f intervals, and %.3f in steps", e, steps); !(e < steps) || len(s.Doubts) > 0 {
		t.Errorf("doubts: %v", s.Doubts)
	}
}
