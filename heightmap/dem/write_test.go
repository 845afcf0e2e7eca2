package dem_test

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/heightmap/dem"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func ground(cols, rows int) *heightmap.Map {
	rng := testkit.Rand(1)
	l := heightmap.Lattice{Origin: polygon.Point{X: -30, Y: 12.5}, Spacing: 2.5, Cols: cols, Rows: rows}
	return must(heightmap.Sample(heightmap.Func(func(_, _ float64) float64 { return 80*rng.Float64() - 12.3 }), l))
}

func written(write func(io.Writer) error) []byte {
	var file bytes.Buffer
	return must(&file, write(&file)).Bytes()
}

func TestASCAndGeoTIFFAreLossless(t *testing.T) {
	for _, m := range []*heightmap.Map{ground(7, 1), ground(1, 7), ground(301, 250)} {
		copy(m.Cells, []float32{float32(math.NaN()), -9999, 1e-20, 3e30, 16777218})
		for name, write := range map[string]func(io.Writer) error{
			"a.asc":      func(w io.Writer) error { return dem.WriteASC(w, m) },
			"a.tif":      func(w io.Writer) error { return dem.WriteGeoTIFF(w, m) },
			"framed.tif": func(w io.Writer) error { return dem.WriteGeoTIFF(w, m, dem.WithFrame(polygon.Frame{Lon: 7, Lat: 43})) },
		} {
			r := must(read(written(write), name))
			if got := must(r.Map()); testkit.Hash(got) != testkit.Hash(m) || r.Warnings != nil {
				t.Errorf("%s: %v on %v, with warnings %v", name, got.Cells[:6], got.Lattice(), r.Warnings)
			}
		}
	}
}

func TestSixteenBitsKeepAFractionalRange(t *testing.T) {
	m := ground(33, 20)
	lowest, highest := m.Range()
	layout := []dem.Option{dem.WithBigEndian(), dem.WithSouthFirst()}
	raw := written(func(w io.Writer) error { return dem.WriteRAW(w, m, lowest, highest, layout...) })
	fromRAW := must(read(raw, "a.r16", append(layout, dem.WithSize(33, 20), dem.WithRange(lowest, highest))...))
	fromPNG := must(read(written(func(w io.Writer) error { return dem.WritePNG(w, m) }), "a.png"))
	for _, r := range []*dem.Raster{fromRAW, fromPNG} {
		for i, h := range r.Cells {
			near(t, "height", float64(h), float64(m.Cells[i]), (highest-lowest)/65535/2+1e-5)
		}
		near(t, "lowest", float64(slices.Min(r.Cells)), lowest, 0)
		near(t, "highest", float64(slices.Max(r.Cells)), highest, 0)
	}
	if got := must(fromPNG.Map()).Lattice(); got != m.Lattice() {
		t.Errorf("the PNG lies on %v", got)
	}
}

func TestRAWHasTheBytesThatEnginesExpect(t *testing.T) {
	m := ground(2, 2)
	copy(m.Cells, []float32{0, 1, 258, 65535})
	for want, opts := range map[string][]dem.Option{
		"\x00\x00\x01\x00\x02\x01\xff\xff": nil,
		"\x01\x02\xff\xff\x00\x00\x00\x01": {dem.WithBigEndian(), dem.WithSouthFirst()},
	} {
		if got := written(func(w io.Writer) error { return dem.WriteRAW(w, m, 0, 65535, opts...) }); string(got) != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestWritersRefuseWhatTheyCannotHold(t *testing.T) {
	m, holed := ground(4, 4), ground(4, 4)
	holed.Set(2, 1, float32(math.NaN()))
	save := func(name string, _ []byte) error { return errors.New("saved " + name) }
	for text, err := range map[string]error{
		"(2, 1) is void":    dem.WritePNG(io.Discard, holed),
		"outside the range": dem.WriteRAW(io.Discard, m, 0, 1),
		"not a range":       dem.WriteRAW(io.Discard, m, 100, -100),
		"map is nil":        dem.WriteASC(io.Discard, nil),
		"writer is nil":     dem.WriteGeoTIFF(nil, m),
		"does not apply":    dem.WriteGeoTIFF(io.Discard, m, dem.WithRange(0, 1)),
		"at least 2":        dem.WriteTiles(save, "a.png", m, 1),
		`not ".jpg"`:        dem.WriteTiles(save, "a.jpg", m, 2),
		"fill the voids":    dem.WriteTiles(save, "a.raw", holed, 2),
	} {
		if !errors.Is(err, dem.ErrInvalid) || !strings.Contains(err.Error(), text) {
			t.Errorf("got %v, want %q", err, text)
		}
	}
}

func tiled(name string, m *heightmap.Map, size int, opts ...dem.Option) fstest.MapFS {
	files := fstest.MapFS{}
	return must(files, dem.WriteTiles(func(name string, data []byte) error {
		files[name] = &fstest.MapFile{Data: data}
		return nil
	}, name, m, size, opts...))
}

func TestTilesShareTheirBordersAndOneRange(t *testing.T) {
	const side = 2 * 9 // bytes in a row
	files := tiled("isle.raw", ground(17, 17), 9)
	first, east, south := files["isle_x0_y0.raw"].Data, files["isle_x1_y0.raw"].Data, files["isle_x0_y1.raw"].Data
	if len(files) != 5 || !bytes.Equal(first[8*side:], south[:side]) {
		t.Errorf("%d files, or the southern border differs", len(files))
	}
	for y := range 9 {
		if !bytes.Equal(first[y*side+side-2:][:2], east[y*side:][:2]) {
			t.Errorf("the eastern border differs in row %d", y)
		}
	}
}

func TestTilesJoinIntoTheirMap(t *testing.T) {
	for name, opts := range map[string][]dem.Option{
		"out/a.png": {dem.WithRange(-20, 70)}, "out/a.RAW": {dem.WithSouthFirst(), dem.WithBigEndian()}, "out/a.tif": nil, "out/a.asc": nil,
	} {
		for _, m := range []*heightmap.Map{ground(1, 1), ground(9, 10), ground(20, 7)} {
			got := must(must(dem.ReadTiles(tiled(name, m, 9, opts...), "out/a.json")).Map())
			if got.Lattice() != m.Lattice() {
				t.Fatalf("%s lies on %v", name, got.Lattice())
			}
			for i, h := range got.Cells {
				near(t, name, float64(h), float64(m.Cells[i]), 1e-3)
			}
		}
	}
}

func TestVersionOneStillLoads(t *testing.T) {
	for _, r := range []*dem.Raster{open(t, "testdata/v1.png"), must(dem.ReadTiles(os.DirFS("testdata"), "v1.json"))} {
		if m := must(r.Map()); fmt.Sprint(m.Cells, m.Lattice()) != "[-1.5 0.5 2.5 4.5 6.5 8.5] {{-30 12.5} 2.5 3 2}" {
			t.Errorf("got %v on %v", m.Cells, m.Lattice())
		}
	}
	newer := bytes.Replace(must(os.ReadFile("testdata/v1.json")), []byte(`"version": 1`), []byte(`"version": 2`), 1)
	if _, err := dem.ReadTiles(fstest.MapFS{"a.json": {Data: newer}}, "a.json"); !errors.Is(err, dem.ErrFormat) || !strings.Contains(err.Error(), "newer") {
		t.Errorf("a newer version gives %v", err)
	}
}

func FuzzReadTiles(f *testing.F) {
	files := tiled("a.raw", ground(5, 3), 3)
	f.Add(files["a.json"].Data)
	f.Fuzz(func(t *testing.T, index []byte) {
		files["a.json"].Data = index
		if r, err := dem.ReadTiles(files, "a.json"); err == nil && r.Validate() != nil {
			t.Fatal(r.Validate())
		}
	})
}

func BenchmarkFiles(b *testing.B) {
	m := ground(1024, 1024)
	for name, write := range map[string]func(io.Writer) error{
		"ASC":     func(w io.Writer) error { return dem.WriteASC(w, m) },
		"GeoTIFF": func(w io.Writer) error { return dem.WriteGeoTIFF(w, m) },
	} {
		file := written(write)
		b.Run("Write"+name, func(b *testing.B) {
			for b.Loop() {
				must(0, write(io.Discard))
			}
		})
		b.Run("Read"+name, func(b *testing.B) {
			for b.Loop() {
				must(read(file, ""))
			}
		})
	}
}
