package footprint_test

import (
	"bytes"
	"context"
	"errors"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/paulmach/osm/osmxml"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/worldsmith-go/worldsmith/building/footprint"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
)

var lanes = []string{"testdata/lane.osm", "testdata/lane.json", "testdata/lane.geojson"}

func contents(tb testing.TB, path string) string {
	tb.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		tb.Fatal(err)
	}
	return string(data)
}

func TestEveryFormatAndEncodingGivesTheSamePlace(t *testing.T) {
	want, err := footprint.Scan(t.Context(), osmxml.New(t.Context(), strings.NewReader(contents(t, lanes[0]))))
	if err != nil {
		t.Fatal(err)
	}
	// At this latitude, 0.0002° of longitude are 14.40 m and 0.0001° of latitude 11.12 m.
	mill := want.Buildings[0]
	if b := mill.Outline.Bounds(); !near(b.Max.X, 14.40) || !near(b.Min.Y, -11.12) || mill.Tags["name"] != "Mühle" || len(mill.Entrances) != 1 {
		t.Fatalf("got %+v", mill)
	}
	for _, path := range lanes {
		clean := contents(t, path)
		wide, _ := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(clean)
		latin, _ := charmap.ISO8859_1.NewEncoder().String(clean)
		for i, saved := range []string{clean, "\ufeff" + clean, strings.ReplaceAll(clean, "\n", "\r\n"), wide, latin, strings.ReplaceAll(clean, `"id": 1,`, `"id": "1.0",`)} {
			got := read(t, saved)
			if guessed := saved == latin; guessed != (len(got.Warnings) == 1) {
				t.Errorf("%s, form %d: warnings %v", path, i, got.Warnings)
			}
			if got.Warnings = nil; !reflect.DeepEqual(got, want) {
				t.Errorf("%s, form %d:\ngot  %+v\nwant %+v", path, i, got, want)
			}
		}
	}
}

func TestEveryTruncationIsAnError(t *testing.T) {
	for _, path := range lanes {
		whole := strings.TrimSpace(contents(t, path))
		for n := range len(whole) {
			if _, err := footprint.Read(t.Context(), strings.NewReader(whole[:n])); !errors.Is(err, footprint.ErrFormat) {
				t.Fatalf("%s cut at %d: got %v", path, n, err)
			}
		}
	}
}

func TestOtherFilesAreRefusedByName(t *testing.T) {
	for file, want := range map[string]string{
		"\x00\x00\x00\x0d\x0a\x09OSMHeader": "PBF",
		"<html><body/></html>":              "<html>",
		"id,lat,lon":                        "not OpenStreetMap XML",
		`{"error": "busy"}`:                 "no features",
		"<osm>\n<way id='x'/></osm>":        "line 2",
		`{"type": "Polygon", "coordinates": [[[5e5, 4e6], [5e5, 5e6], [6e5, 4e6]]]}`: "WGS 84",
	} {
		if _, err := footprint.Read(t.Context(), strings.NewReader(file)); !errors.Is(err, footprint.ErrFormat) || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want an error with %q", file, err, want)
		}
	}
}

func TestPlainPolygonsAreBuildings(t *testing.T) {
	place := read(t, `{"type": "Feature", "geometry": {"type": "Polygon", "coordinates": [[[0, 0], [1e-4, 0], [0, 1e-4], [0, 0]]]}}
		{"type": "Feature", "geometry": {"type": "Polygon", "coordinates": [[[0]]]}}`)
	if summary(place.Buildings) != "feature 1:62" || len(place.Warnings) != 1 || place.Warnings[0].ID != "feature 2" {
		t.Errorf("got %q and %v", summary(place.Buildings), place.Warnings)
	}
}

func TestReadingStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := footprint.Read(ctx, strings.NewReader(contents(t, lanes[0]))); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func TestRealFilesYieldTheirBuildings(t *testing.T) {
	if testing.Short() {
		t.Skip("reads large files")
	}
	for name, want := range map[string]int{
		"monaco-old.osm.gz": 966, "wuerzburg.overpass.json.gz": 2829, "berlin-neukoelln.osm": 127,
		"wisconsin-suburb.osm": 167, "manhattan.geojson": 1239,
	} {
		place := read(t, contents(t, testkit.Data(t, "osm/"+name)))
		built, lost := map[string]bool{}, 0
		for _, f := range place.Buildings {
			if err := f.Outline.Validate(); err != nil {
				t.Errorf("%s: %s: %v", name, f.ID, err)
			}
			if f.Tags["building"] != "" {
				built[f.ID] = true
			}
		}
		for _, w := range place.Warnings {
			if w.Lost {
				lost++
			}
		}
		if len(built) > want || len(built)+lost < want || len(built) < want*98/100 {
			t.Errorf("%s: %d buildings and %d elements lost, want %d buildings", name, len(built), lost, want)
		}
	}
}

func TestGoldenPlace(t *testing.T) {
	testkit.Golden(t, "83e8455f893c87ce", read(t, contents(t, lanes[0])))
}

func FuzzRead(f *testing.F) {
	for _, path := range lanes {
		f.Add([]byte(contents(f, path)))
	}
	f.Add([]byte(draw().box(1, "", 0, 0, 20, 20).box(2, "building:part=yes|height=7'", 5, 5, 15, 15).
		relation(3, "type=multipolygon|building=yes", []int{1}, []int{2}).String()))
	f.Fuzz(func(t *testing.T, file []byte) {
		place, err := footprint.Read(t.Context(), bytes.NewReader(file))
		if err != nil {
			return
		}
		for _, b := range place.Buildings {
			if err := b.Outline.Validate(); err != nil || b.Levels <= b.MinLevel {
				t.Errorf("%s has levels %d to %d: %v", b.ID, b.MinLevel, b.Levels, err)
			}
		}
	})
}
