package dem_test

import (
	"archive/zip"
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"image"
	"image/color"
	"image/png"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/heightmap/dem"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Fatalf("%s = %v, want %v ± %v", what, got, want, tolerance)
	}
}

func read(file []byte, name string, opts ...dem.Option) (*dem.Raster, error) {
	return dem.Read(bytes.NewReader(file), name, opts...)
}

func open(t *testing.T, name string, opts ...dem.Option) *dem.Raster {
	t.Helper()
	r, err := read(must(os.ReadFile(name)), name, opts...)
	if err != nil {
		t.Fatal(name, err)
	}
	return r
}

func zipped(files ...string) []byte {
	var archive bytes.Buffer
	z := zip.NewWriter(&archive)
	for pair := range slices.Chunk(files, 2) {
		must(io.WriteString(must(z.Create(pair[0])), pair[1]))
	}
	return must(&archive, z.Close()).Bytes()
}

func gzipped(file string) []byte {
	var packed bytes.Buffer
	z := gzip.NewWriter(&packed)
	must(io.WriteString(z, file))
	return must(&packed, z.Close()).Bytes()
}

func pngOf(picture image.Image) []byte {
	var file bytes.Buffer
	return must(&file, png.Encode(&file, picture)).Bytes()
}

func TestRealFilesReadToGDALsFigures(t *testing.T) {
	if testing.Short() {
		t.Skip("reads and projects large files")
	}
	for _, c := range []struct {
		name                  string
		cols, rows            int
		lowest, highest, mean float64
		system                dem.System
	}{
		{"N43E007.hgt.zip", 1201, 1201, -11, 2064, 157.565, dem.LonLat},
		{"monaco-int16-deflate-pred2.tif", 192, 84, -2, 1138, 231.777, dem.LonLat},
		{"colorado-srtm.asc", 240, 144, 1943, 3286, 2547.078, dem.LonLat},
		{"texas-int16-tiled.tif", 367, 359, 147, 298, 206.919, dem.LonLat},
		{"texas-grey16.png", 367, 359, 0, 65535, 26004.953, dem.Plain},
		{"vinschgau-float32-lzw.tif", 252, 194, 388, 3863, 2178.924, dem.UTM(32, false)},
		{"vinschgau-float32-deflate-pred3-tiled.tif", 252, 194, 388, 3863, 2178.924, dem.UTM(32, false)},
		{"fuji-terrain-rgb.png", 512, 512, 13.7, 3751, 929.258, dem.Plain},
		{"terrarium.png", 256, 256, 715.168, 2488.953, 1478.966, dem.Plain},
		{"unity-513.raw", 513, 513, 0, 55769, 16621.907, dem.Plain},
	} {
		t.Run(c.name, func(t *testing.T) {
			r := open(t, testkit.Data(t, "dem/"+c.name))
			if r.Cols != c.cols || r.Rows != c.rows || r.System != c.system {
				t.Fatalf("%d×%d in %v", r.Cols, r.Rows, r.System)
			}
			known := slices.DeleteFunc(slices.Clone(r.Cells), func(h float32) bool { return math.IsNaN(float64(h)) })
			sum := 0.0
			for _, h := range known {
				sum += float64(h)
			}
			near(t, "lowest", float64(slices.Min(known)), c.lowest, 6e-4)
			near(t, "highest", float64(slices.Max(known)), c.highest, 6e-4)
			near(t, "mean", sum/float64(len(known)), c.mean, 6e-4)
			if m := must(r.Map()); len(known) == len(r.Cells) && m.Voids() > 0 {
				t.Errorf("a raster with no voids gives a map with %d", m.Voids())
			}
		})
	}
}

// The files in testdata/tiff are GDAL's translations of source.asc.
func TestEveryKindOfTIFFReadsAlike(t *testing.T) {
	want := open(t, "testdata/tiff/source.asc", dem.WithSystem(dem.UTM(32, false)))
	names := must(filepath.Glob("testdata/tiff/*.tif"))
	if len(names) < 12 {
		t.Fatalf("only %d files", len(names))
	}
	for _, name := range names {
		if got := open(t, name); testkit.Hash(got.Grid) != testkit.Hash(want.Grid) || got.Georeference != want.Georeference {
			t.Errorf("%s: %v at %v, want %v at %v", name, got.Row(1), got.Georeference, want.Row(1), want.Georeference)
		}
	}
}

func TestFeetBecomeMetres(t *testing.T) {
	r := open(t, "testdata/feet.tif")
	near(t, "spacing", must(r.Map()).Spacing, 30*1200.0/3937, 1e-9)
	near(t, "height", float64(r.At(1, 0)), float64(open(t, "testdata/tiff/source.asc").At(1, 0))*1200/3937, 1e-5)
	if _, located := r.Frame(); located || len(r.Warnings) != 2 {
		t.Errorf("located: %v, warnings: %v", located, r.Warnings)
	}
}

// These too are GDAL's, which states such things nowhere but in the system or a second image.
func TestVerticalSystemsAndMasksApply(t *testing.T) {
	const surveyFoot = 1200.0 / 3937
	source := open(t, "testdata/tiff/source.asc")
	near(t, "scaled height", float64(open(t, "testdata/z-scale.tif").At(3, 0)), float64(source.At(3, 0))/10+100, 1e-5)
	statePlane := open(t, "testdata/implied-feet.tif")
	near(t, "height", float64(statePlane.At(3, 0)), float64(source.At(3, 0))*surveyFoot, 1e-5)
	near(t, "spacing", statePlane.Across.X, 30*surveyFoot, 1e-9)
	for _, name := range []string{"testdata/mask-strips.tif", "testdata/mask-tiles.tif"} {
		if got := open(t, name); testkit.Hash(got.Grid) != testkit.Hash(source.Grid) {
			t.Errorf("%s: %v, want %v", name, got.Row(1), source.Row(1))
		}
	}
}

func TestAnSRTMNameGivesTheSouthWestCorner(t *testing.T) {
	const tile = "\x00\x01\x00\x02\x00\x03" + "\x80\x00\xff\xfe\x00\x06" + "\x00\x07\x00\x08\x01\x00"
	for name, file := range map[string][]byte{
		`C:\maps\S34W071.HGT`: []byte(tile),
		"s34w071.hgt.gz":      gzipped(tile),
		"download (1).zip":    zipped("__MACOSX/._S34W071.hgt", "junk", "S34W071.SRTMGL3.hgt", tile, "preview.png", "junk"),
	} {
		for _, r := range []*dem.Raster{must(read(file, name)), must(dem.ReadHGT(bytes.NewReader(file), name))} {
			if fmt.Sprint(r.Cells, r.Origin, r.Down) != "[1 2 3 NaN -2 6 7 8 256] {-71 -33} {0 -0.5}" {
				t.Errorf("%s: %v at %v", name, r.Cells, r.Georeference)
			}
		}
	}
}

const asc = "ncols 3\nnrows 2\nxllcorner 1000.5\nyllcorner 2000\ncellsize 2.5\nNODATA_value -9999\n1.5 2 -9999\n4 -5.25 6e2\n"

func TestASCReadsHoweverItWasSaved(t *testing.T) {
	wide := func(order binary.AppendByteOrder, s string) (file []byte) {
		for _, unit := range utf16.Encode([]rune(s)) {
			file = order.AppendUint16(file, unit)
		}
		return file
	}
	for name, file := range map[string][]byte{
		"clean":          []byte(asc),
		"BOM":            []byte("\ufeff" + asc),
		"UTF-16LE":       wide(binary.LittleEndian, "\ufeff"+asc),
		"UTF-16BE":       wide(binary.BigEndian, "\ufeff"+asc),
		"Latin-1":        []byte(strings.ReplaceAll(asc, " ", "\xa0")),
		"CRLF":           []byte(strings.ReplaceAll(asc, "\n", "\r\n") + "\x1a"),
		"CR and tabs":    []byte(strings.NewReplacer("\n", "\r", " ", "\t").Replace(asc)),
		"upper case":     []byte(strings.ToUpper(asc)),
		"decimal commas": []byte(strings.ReplaceAll(asc, ".", ",")),
		"gzip":           gzipped(asc),
		"zip":            zipped("a/grid.asc", asc, "a/readme.txt", "hello"),
		"centres":        []byte(strings.NewReplacer("xllcorner 1000.5", "xllcenter 1001.75", "yllcorner 2000", "yllcenter 2001.25").Replace(asc)),
		"dx, dy and nan": []byte(strings.NewReplacer("cellsize 2.5", "dx 2.5 dy 2.5", "-9999", "nan").Replace(asc)),
		"huge no-data":   []byte(strings.NewReplacer("value -9999", "value -3.4028234663852885981e+38", "-9999", "-3.40282e38").Replace(asc)),
	} {
		r, err := read(file, "grid.txt")
		if err != nil || fmt.Sprint(r.Cells, r.Georeference) != "[1.5 2 NaN 4 -5.25 600] {plain metres {1001.75 2003.75} {2.5 0} {0 -2.5}}" {
			t.Errorf("%s: %v, %v", name, r, err)
		}
	}
}

func TestOnlyAnAngularCellSizeMeansDegrees(t *testing.T) {
	for size, want := range map[string]dem.System{
		"0.000277777778": dem.LonLat, "0.0166666667": dem.LonLat, "0.05": dem.Plain, "0.5": dem.Plain, "1": dem.Plain, "0.3333333": dem.Plain,
	} {
		r := must(read([]byte("ncols 1 nrows 1 xllcorner 7 yllcorner 43 cellsize "+size+" 5"), "a.asc"))
		if r.System != want || (len(r.Warnings) == 1) != (want == dem.LonLat) {
			t.Errorf("cells of %s are in %v, with warnings %v", size, r.System, r.Warnings)
		}
	}
}

func TestAPNGsColoursTellItsEncoding(t *testing.T) {
	for c, want := range map[color.NRGBA]float32{
		{1, 138, 136, 255}: 100, {128, 100, 64, 255}: 100.25, {100, 100, 100, 255}: 100,
	} {
		picture := image.NewNRGBA(image.Rect(0, 0, 2, 1))
		picture.SetNRGBA(0, 0, c)
		if r := must(dem.ReadPNG(bytes.NewReader(pngOf(picture)))); r.At(0, 0) != want || !math.IsNaN(float64(r.At(1, 0))) {
			t.Errorf("%v and a clear pixel read as %v, want %v and a void", c, r.Cells, want)
		}
	}
	grey := image.NewGray(image.Rect(0, 0, 3, 1))
	copy(grey.Pix, []byte{0, 51, 255})
	if r := must(read(pngOf(grey), "", dem.WithRange(-10, 90))); fmt.Sprint(r.Cells) != "[-10 10 90]" {
		t.Errorf("8-bit greys read as %v", r.Cells)
	}
}

// withSize returns a little-endian TIFF whose first two tags claim another size.
func withSize(file []byte, side uint32) []byte {
	file = slices.Clone(file)
	for i := range uint32(2) {
		entry := file[binary.LittleEndian.Uint32(file[4:])+2+12*i:]
		entry[2] = 4
		binary.LittleEndian.PutUint32(entry[8:], side)
	}
	return file
}

func TestBadFilesGetNamedErrors(t *testing.T) {
	edit := func(from, to string) []byte { return []byte(strings.Replace(asc, from, to, 1)) }
	tiff := must(os.ReadFile("testdata/tiff/int16-plain.tif"))
	photo := image.NewRGBA(image.Rect(0, 0, 1, 1))
	photo.Set(0, 0, color.RGBA{R: 200, G: 30, B: 90, A: 255})
	boastful := pngOf(photo)
	copy(boastful[16:], "\x00\x00\x3e\x80\x00\x00\x3e\x80")
	binary.BigEndian.PutUint32(boastful[29:], crc32.ChecksumIEEE(boastful[12:29]))
	for i, c := range []struct {
		file       []byte
		name, text string
		kind       error
	}{
		{nil, "a.tif", "empty", dem.ErrFormat},
		{[]byte("<html>Not found"), "a.tif", "<html>", dem.ErrFormat},
		{edit(" 6e2", ""), "a.asc", "truncated: it has 5", dem.ErrFormat},
		{edit("6e2", "6 7"), "a.asc", "goes on", dem.ErrFormat},
		{edit("-5.25", "five"), "a.asc", "row 2, column 2", dem.ErrFormat},
		{edit("-5.25", "inf"), "a.asc", "not a height", dem.ErrFormat},
		{edit("cellsize 2.5", ""), "a.asc", "lacks cellsize", dem.ErrFormat},
		{edit("cellsize 2.5", "cellsize 0"), "a.asc", "cellsize", dem.ErrFormat},
		{edit("nrows 2", "nrows 80000000"), "a.asc", "truncated", dem.ErrFormat},
		{edit("nrows 2", "nrows 1e30"), "a.asc", "limit", dem.ErrLimit},
		{make([]byte, 2_000_000), "N43E007.hgt", "2000000 bytes", dem.ErrFormat},
		{make([]byte, 18), "tile.hgt", "corner", dem.ErrFormat},
		{make([]byte, 526_000), "a.raw", "526338 bytes, but this one has 526000", dem.ErrFormat},
		{zipped("a.asc", asc, "b.asc", asc), "a.zip", "2 elevation files", dem.ErrFormat},
		{zipped("a.txt", asc), "a.zip", "no elevation file", dem.ErrFormat},
		{zipped("a.asc", asc)[:60], "a.zip", "truncated", dem.ErrFormat},
		{withSize(tiff, 16000), "a.tif", "header", dem.ErrFormat},
		{withSize(tiff, 1<<30), "a.tif", "limit", dem.ErrLimit},
		{must(os.ReadFile("testdata/zstd.tif")), "a.tif", "Zstandard", dem.ErrFormat},
		{pngOf(photo), "a.png", "neither", dem.ErrFormat},
		{boastful, "a.png", "16000×16000", dem.ErrFormat},
	} {
		if _, err := read(c.file, c.name); !errors.Is(err, c.kind) || !strings.Contains(err.Error(), c.text) || !strings.HasPrefix(err.Error(), "dem: ") {
			t.Errorf("case %d: got %v, want %v with %q", i, err, c.kind, c.text)
		}
	}
}

func TestTruncatedFilesAreErrors(t *testing.T) {
	for _, name := range append(must(filepath.Glob("testdata/tiff/*.tif")), "testdata/v1.png") {
		file := must(os.ReadFile(name))
		for n := 0; n < len(file)-8; n += 13 {
			if _, err := read(file[:n], name); !errors.Is(err, dem.ErrFormat) {
				t.Fatalf("%s cut to %d bytes: %v", name, n, err)
			}
		}
	}
}

func TestOptionsAreCheckedAndNeverIgnored(t *testing.T) {
	for _, opt := range []dem.Option{
		nil, dem.WithRange(2, 1), dem.WithRange(0, math.NaN()), dem.WithSpacing(0), dem.WithSize(-1, 1),
		dem.WithSystem(dem.UTM(61, false)), dem.WithEncoding(9), dem.WithWebTile(2, 4, 0), dem.WithWebTile(-1, 0, 0),
		dem.WithFrame(polygon.Frame{Lat: 91}), dem.WithEncoding(dem.Grey), dem.WithSystem(dem.LonLat),
	} {
		if _, err := dem.ReadRAW(strings.NewReader("ab"), opt); !errors.Is(err, dem.ErrInvalid) {
			t.Errorf("got %v", err)
		}
	}
	if _, err := dem.Read(nil, "a.tif"); !errors.Is(err, dem.ErrInvalid) {
		t.Errorf("a nil reader gives %v", err)
	}
}

func FuzzRead(f *testing.F) {
	for _, name := range append(must(filepath.Glob("testdata/tiff/*")), "testdata/v1.png", "testdata/feet.tif", "testdata/z-scale.tif", "testdata/mask-tiles.tif") {
		f.Add(must(os.ReadFile(name)), name)
	}
	f.Add(zipped("N00E000.hgt", "abcdefgh"), "a.zip")
	f.Add([]byte("abcdefgh"), "a.raw")
	f.Fuzz(func(t *testing.T, file []byte, name string) {
		r, err := read(file, name)
		if err != nil {
			return
		}
		if err := r.Validate(); err != nil {
			t.Fatal(err)
		}
		if frame, ok := r.Frame(); ok {
			if m, err := r.Project(frame, heightmap.Lattice{Spacing: 50, Cols: 5, Rows: 5}); err == nil && m.Validate() != nil {
				t.Fatal(m.Validate())
			}
		}
	})
}
