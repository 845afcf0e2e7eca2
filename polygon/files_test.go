package polygon_test

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/peterstace/simplefeatures/geom"

	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// A clipperCase is one entry of a Clipper2 test file.
type clipperCase struct {
	fields map[string]string
	rings  map[string][]ring
}

func readClipperCases(tb testing.TB, name string) (cases []clipperCase) {
	tb.Helper()
	if testing.Short() {
		tb.Skip("reads large cases")
	}
	section := ""
	for line := range strings.Lines(string(must(os.ReadFile(testkit.Data(tb, "polygons/clipper2/"+name))))) {
		line = strings.Trim(line, "\uFEFF \r\n")
		key, value, isField := strings.Cut(line, ":")
		if key == "CAPTION" {
			cases = append(cases, clipperCase{map[string]string{}, map[string][]ring{}})
		}
		switch {
		case line == "":
		case isField:
			cases[len(cases)-1].fields[key] = strings.TrimSpace(value)
		case line[0] >= 'A':
			section = line
		default:
			var numbers []float64
			for _, word := range strings.Fields(strings.ReplaceAll(line, ",", " ")) {
				numbers = append(numbers, must(strconv.ParseFloat(word, 64)))
			}
			rings := cases[len(cases)-1].rings
			rings[section] = append(rings[section], xy(numbers...))
		}
	}
	return cases
}

func (c clipperCase) region(section string) set {
	rings := c.rings[section]
	rule := map[string]polygon.FillRule{"NONZERO": polygon.NonZero, "EVENODD": polygon.EvenOdd, "POSITIVE": polygon.Positive}
	if c.fields["FILLRULE"] != "NEGATIVE" {
		return must(polygon.Fill(rule[c.fields["FILLRULE"]], rings...))
	}
	return must(polygon.Difference(must(polygon.Fill(polygon.NonZero, rings...)), must(polygon.Fill(polygon.Positive, rings...))))
}

func TestClipperCasesHaveTheirAreas(t *testing.T) {
	cases := readClipperCases(t, "Polygons.txt")
	if len(cases) != 195 {
		t.Fatalf("read %d cases", len(cases))
	}
	for _, c := range cases {
		op := operations[map[string]int{"UNION": 0, "INTERSECTION": 1, "DIFFERENCE": 2}[c.fields["CLIPTYPE"]]]
		got := must(op.ours(c.region("SUBJECTS"), c.region("CLIPS")))
		wantValid(t, got)
		// Clipper moves each crossing to a whole number, which sweeps less than half a unit along the outline.
		if want := must(strconv.ParseFloat(c.fields["SOL_AREA"], 64)); want > 0 && math.Abs(got.Area()-want) > got.Perimeter()/2 {
			t.Errorf("case %s has area %v, want %v", c.fields["CAPTION"], got.Area(), want)
		}
	}
}

func TestClipperOutlinesNestAndOffset(t *testing.T) {
	for _, c := range append(readClipperCases(t, "Offsets.txt"), readClipperCases(t, "PolytreeHoleOwner.txt")...) {
		s := must(polygon.Fill(polygon.NonZero, c.rings["SUBJECTS"]...))
		sum := 0.0
		for _, r := range c.rings["SUBJECTS"] {
			sum += r.SignedArea()
		}
		wantValid(t, s)
		wantNear(t, "area", s.Area(), math.Abs(sum), 1e-3*s.Area())
		grown := must(polygon.Offset(s, 1, round))
		wantValid(t, grown)
		if must(polygon.Difference(s, grown)) != nil || grown.Area() > s.Area()+s.Perimeter()+math.Pi*float64(len(s)) {
			t.Errorf("case %s grew from %v to %v", c.fields["CAPTION"], s.Area(), grown.Area())
		}
	}
}

func readEarcut(path string) set {
	var lists [][][2]float64
	if err := json.Unmarshal(must(os.ReadFile(path)), &lists); err != nil {
		panic(err)
	}
	rings := make([]ring, len(lists))
	for i, list := range lists {
		for _, p := range list {
			rings[i] = append(rings[i], point{X: p[0], Y: p[1]})
		}
	}
	return shape(rings[0], rings[1:]...)
}

func TestEarcutCasesHaveTheirAreas(t *testing.T) {
	paths := must(filepath.Glob(filepath.Join(testkit.Data(t, "polygons/earcut/fixtures"), "*.json")))
	if len(paths) < 50 {
		t.Fatalf("found %d cases", len(paths))
	}
	for _, path := range paths {
		s := readEarcut(path)
		area, _ := triangulated(t, s)
		// The shoelace sum is the area unless rings cross; then simplefeatures judges the repair.
		if math.Abs(area-s.Area()) <= 1e-9*area {
			continue
		}
		if s.Validate() == nil {
			t.Errorf("%s has area %v, want %v", path, area, s.Area())
		}
		repaired := oracle(must(polygon.Union(s, nil)))
		if err := repaired.Validate(); err != nil || math.Abs(area-repaired.Area(geom.SignedArea)) > 1e-9*area+1e-20 {
			t.Errorf("%s has area %v, want %v (%v)", path, area, repaired.Area(), err)
		}
		t.Logf("%s: area %v, shoelace sum %v", filepath.Base(path), area, s.Area())
	}
}
