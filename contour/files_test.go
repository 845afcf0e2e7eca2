package contour_test

import (
	"bytes"
	"encoding/binary"
	"encoding/xml"
	"errors"
	"hash/crc32"
	"image"
	"image/color"
	"image/gif"
	"image/jpeg"
	"image/png"
	"io"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/bmp"
	"golang.org/x/image/tiff"

	"github.com/worldsmith-go/worldsmith/contour"
	"github.com/worldsmith-go/worldsmith/control"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/draw"
	"github.com/worldsmith-go/worldsmith/internal/picture"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func written(write func(w io.Writer) error) []byte {
	var file bytes.Buffer
	if err := write(&file); err != nil {
		panic(err)
	}
	return file.Bytes()
}

func pictureFiles(picture image.Image) map[string][]byte {
	return map[string][]byte{
		"png":  written(func(w io.Writer) error { return png.Encode(w, picture) }),
		"jpeg": written(func(w io.Writer) error { return jpeg.Encode(w, picture, nil) }),
		"gif":  written(func(w io.Writer) error { return gif.Encode(w, picture, nil) }),
		"bmp":  written(func(w io.Writer) error { return bmp.Encode(w, picture) }),
		"tiff": written(func(w io.Writer) error { return tiff.Encode(w, picture, nil) }),
	}
}

func TestEveryKindOfPictureIsRead(t *testing.T) {
	hill := ring(32, 32, 20)
	files := pictureFiles(sketch(64, 2, hill).RGBA)
	files["webp"] = must(os.ReadFile("testdata/ring.webp"))
	for name, file := range files {
		t.Run(name, func(t *testing.T) {
			expectLines(t, must(contour.Trace(t.Context(), must(contour.ReadPicture(bytes.NewReader(file))), 1)), 0.6, hill)
			if _, err := contour.ReadPicture(bytes.NewReader(file[:len(file)/2])); !errors.Is(err, contour.ErrFormat) {
				t.Errorf("half a file: %v", err)
			}
		})
	}
	huge := files["bmp"]
	copy(huge[18:], "\x00\x00\x01\x00\x00\x00\x01\x00")
	if _, err := contour.ReadPicture(bytes.NewReader(huge)); !errors.Is(err, contour.ErrLimit) {
		t.Errorf("a header that claims 65536² pixels: %v", err)
	}
}

func TestAPhotographIsTurnedUpright(t *testing.T) {
	c := draw.New(48, 32, color.White)
	c.Box(image.Rect(0, 0, 8, 8), color.Black)
	files := pictureFiles(c.RGBA)
	// Where the first stored pixel belongs, for each value of the flag in the Exif standard.
	corners := []image.Point{1: {0, 0}, {47, 0}, {47, 31}, {0, 31}, {0, 0}, {31, 0}, {31, 47}, {0, 47}}
	for flag := 1; flag <= 8; flag++ {
		exif := append([]byte("MM\x00\x2a\x00\x00\x00\x08\x00\x01\x01\x12\x00\x03\x00\x00\x00\x01\x00"), byte(flag), 0, 0, 0, 0, 0, 0)
		chunk := append([]byte("eXIf"), exif...)
		for _, file := range [][]byte{
			slices.Concat(files["jpeg"][:2], []byte{0xff, 0xe1, 0, byte(len(exif) + 8)}, []byte("Exif\x00\x00"), exif, files["jpeg"][2:]),
			slices.Concat(files["png"][:33], []byte{0, 0, 0, byte(len(exif))}, binary.BigEndian.AppendUint32(chunk, crc32.ChecksumIEEE(chunk)), files["png"][33:]),
		} {
			picture := must(contour.ReadPicture(bytes.NewReader(file)))
			if red, _, _, _ := picture.At(corners[flag].X, corners[flag].Y).RGBA(); red > 0x2000 || (picture.Bounds().Dx() == 32) != (flag >= 5) {
				t.Errorf("flag %d: bounds %v, and %d where it should be black", flag, picture.Bounds(), red)
			}
		}
	}
}

func FuzzReadPicture(f *testing.F) {
	for _, file := range pictureFiles(sketch(24, 1, ring(12, 12, 8)).RGBA) {
		f.Add(file)
	}
	f.Fuzz(func(t *testing.T, file []byte) {
		var pixels int
		if _, _ = picture.Decode(file, func(cols, rows int) error { pixels = cols * rows; return contour.ErrLimit }); pixels > 1<<14 {
			t.Skip()
		}
		if _, err := contour.ReadPicture(bytes.NewReader(file)); err != nil && !errors.Is(err, contour.ErrFormat) && !errors.Is(err, contour.ErrLimit) {
			t.Error(err)
		}
	})
}

// FuzzScribbles draws any strokes at all, and makes terrain of them.
func FuzzScribbles(f *testing.F) {
	for seed := range testkit.Rounds(6, 2000) {
		rng := testkit.Rand(uint64(seed))
		points := make([]byte, 1+rng.IntN(60))
		for i := range points {
			points[i] = byte(rng.Uint32())
		}
		f.Add(points)
	}
	f.Fuzz(func(t *testing.T, points []byte) {
		paths := []polygon.Path{nil}
		for i := 2; i < len(points); i += 2 {
			if points[i]%8 == 0 {
				paths = append(paths, nil)
			}
			paths[len(paths)-1] = append(paths[len(paths)-1], pt(float64(points[i-1])/3-10, float64(points[i])/3-10))
		}
		s, err := contour.Trace(t.Context(), sketch(64, 1+float64(len(points)%3), paths...).RGBA, 1)
		if errors.Is(err, contour.ErrImpossible) {
			return
		}
		s = must(contour.Roughen(testkit.Rand(1), must(contour.Assign(t.Context(), must(s, err), 1)), 1))
		m := must(contour.Interpolate(t.Context(), s, heightmap.Lattice{Spacing: 4, Cols: 16, Rows: 16}))
		if m.Validate() != nil || m.Voids() > 0 {
			t.Errorf("%d voids; %v", m.Voids(), m.Validate())
		}
	})
}

// sample is the sheet that testdata/sheet-v1.geojson holds.
func sample() *contour.Sheet {
	return &contour.Sheet{
		Lines: []contour.Line{
			{Path: polygon.Path{pt(10, 10), pt(30, 10), pt(20, 25.5), pt(10, 10)}, Height: 50, Uphill: contour.Right, Index: true},
			{Path: polygon.Path{pt(0, 35), pt(40, 30)}, Height: 40},
		},
		Spots:    []control.Spot{{At: pt(20, 15), Height: 57.5}},
		Interval: 10,
		Bounds:   polygon.Rect{Max: pt(40, 40)},
		Doubts:   []contour.Doubt{{Kind: contour.LooseEnd, At: pt(3, 4), Reason: `a "line" stops`}},
	}
}

func TestAStoredSheetOpensWhole(t *testing.T) {
	stored := must(os.ReadFile("testdata/sheet-v1.geojson"))
	if got := must(contour.ReadGeoJSON(bytes.NewReader(stored))); testkit.Hash(got) != testkit.Hash(sample()) {
		t.Errorf("got %+v", got)
	}
	moved := bytes.Replace(bytes.Replace(stored, []byte(`"format":"worldsmith/contours",`), nil, 1), []byte("\n]}"), []byte(`],"format":"worldsmith/contours"}`), 1)
	if got := must(contour.ReadGeoJSON(bytes.NewReader(moved))); testkit.Hash(got) != testkit.Hash(sample()) {
		t.Errorf("with its members in another order: %+v", got)
	}
	if _, err := contour.ReadGeoJSON(bytes.NewReader(bytes.Replace(stored, []byte(`"version":1`), []byte(`"version":2`), 1))); !errors.Is(err, contour.ErrFormat) {
		t.Errorf("a later version: %v", err)
	}
}

func TestGeoJSONComesBackTheSame(t *testing.T) {
	s := sample()
	s.Lines[1].Height = math.NaN()
	write := func(w io.Writer) error { return contour.WriteGeoJSON(w, s) }
	if got := must(contour.ReadGeoJSON(bytes.NewReader(written(write)))); testkit.Hash(got) != testkit.Hash(s) {
		t.Errorf("got %+v", got)
	}
	s.Frame = &polygon.Frame{Lon: 7, Lat: 46}
	got := must(contour.ReadGeoJSON(bytes.NewReader(written(write))))
	if *got.Frame != *s.Frame || stray(got.Lines[0].Path, s.Lines[0].Path) > 1e-6 || !got.Lines[0].Closed() {
		t.Errorf("on the Earth: %+v", got)
	}
	north := polygon.Frame{Lon: 7, Lat: 46.001} // by 111.15 m
	got = must(contour.ReadGeoJSON(bytes.NewReader(written(write)), contour.WithFrame(north)))
	if got.Spots[0].At.Distance(pt(20, 126.15)) > 0.05 || got.Doubts[0].At.Distance(pt(3, 115.15)) > 0.05 {
		t.Errorf("in another frame: %+v", got)
	}
}

func collection(features ...string) string {
	for i, f := range features {
		properties, geometry, _ := strings.Cut(f, " ")
		kind, coordinates, _ := strings.Cut(geometry, " ")
		features[i] = `{"type":"Feature","properties":{` + properties + `},"geometry":{"type":"` + kind + `","coordinates":` + coordinates + `}}`
	}
	return `{"type":"FeatureCollection","crs":{"properties":{"name":"EPSG:32632"}},"features":[` + strings.Join(features, ",") + `]}`
}

var foreignFiles = map[string]struct {
	file    string
	heights []float64
	closed  int
}{
	"names and numbers": {collection(`"ELEV":"12,5" LineString [[0,0],[9,0]]`, `"ele":"20m" MultiLineString [[[0,1],[9,1]],[[0,2],[9,2]]]`, ` LineString [[0,3,30],[9,3,30]]`), []float64{12.5, 20, 20, 30}, 0},
	"stacked polygons":  {collection(`"height":1 Polygon [[[0,5],[5,0],[10,5],[5,10]]]`, `"height":2 Polygon [[[3,5],[5,7],[7,5],[5,3],[3,5]]]`), []float64{1, 2}, 2},
	"stacked squares":   {collection(`"height":1 Polygon [[[0,0],[9,0],[9,9],[0,9]]]`, `"height":2 Polygon [[[3,3],[6,3],[6,6],[3,6]]]`), []float64{2}, 1},
	"bands": {collection(`"elev_min":0 Polygon [[[0,0],[4,0],[5,9],[0,9]]]`, `"elev_min":5 Polygon [[[4,0],[9,0],[9,9],[5,9]],[[6,4],[8,4],[7,6]]]`,
		`"elev_min":10 Polygon [[[6,4],[8,4],[7,6]]]`), []float64{5, 10}, 1},
}

func TestOtherProgramsGeoJSONIsRead(t *testing.T) {
	for name, c := range foreignFiles {
		s := must(contour.ReadGeoJSON(strings.NewReader("\ufeff" + c.file)))
		closed := slices.DeleteFunc(slices.Clone(s.Lines), func(l contour.Line) bool { return !l.Closed() })
		if !slices.Equal(heights(s), c.heights) || len(closed) != c.closed || s.Frame != nil || len(s.Doubts) > 0 {
			t.Errorf("%s: %+v", name, s)
		}
		for _, l := range closed {
			if (polygon.Ring(l.Path).SignedArea() > 0) != (l.Uphill == contour.Right) {
				t.Errorf("%s: the ring at %g m is no hill", name, l.Height)
			}
		}
	}
}

func TestGeoJSONThatCannotBeUsedSaysWhy(t *testing.T) {
	line := `"h":5 LineString [[0,0],[9,9]]`
	for want, file := range map[string]string{
		"no lines":        collection(`"ele":5 Point [1,2]`),
		`"high" for elev`: collection(`"elev":"high" LineString [[0,0],[9,9]]`),
		"cut short":       collection(line)[:90],
	} {
		if _, err := contour.ReadGeoJSON(strings.NewReader(file)); !errors.Is(err, contour.ErrFormat) || !strings.Contains(err.Error(), want) {
			t.Errorf("want %s, got %v", want, err)
		}
	}
	if _, err := contour.ReadGeoJSON(strings.NewReader(collection(line)), contour.WithProperty("metres")); !errors.Is(err, contour.ErrFormat) {
		t.Errorf("a missing property: %v", err)
	}
	s := must(contour.ReadGeoJSON(strings.NewReader(collection(line, `"h":6 LineString [[0,9],[9,0]]`, ` Point [1,2]`)), contour.WithProperty("h")))
	if len(doubtsOf(s, contour.Dropped)) != 1 || len(doubtsOf(s, contour.Crossing)) != 1 {
		t.Errorf("doubts: %v", s.Doubts)
	}
}

func FuzzReadGeoJSON(f *testing.F) {
	for _, c := range foreignFiles {
		f.Add([]byte(c.file))
	}
	f.Add(must(os.ReadFile("testdata/sheet-v1.geojson")))
	f.Fuzz(func(t *testing.T, file []byte) {
		s, err := contour.ReadGeoJSON(bytes.NewReader(file))
		if err != nil {
			return
		}
		again, err := contour.ReadGeoJSON(bytes.NewReader(written(func(w io.Writer) error { return contour.WriteGeoJSON(w, s) })))
		if s.Frame == nil && (err != nil || len(again.Lines) != len(s.Lines)) {
			t.Errorf("it does not come back: %v", err)
		}
	})
}

func TestSVGHoldsTheLinesAndTheirLabels(t *testing.T) {
	s := must(contour.Assign(t.Context(), unknown(200, ring(100, 100, 90), ring(100, 100, 50)), 10, contour.WithBase(250)))
	s.Lines[0].Index = true
	var svg struct {
		Width int `xml:"width,attr"`
		Group struct {
			Stroke string   `xml:"stroke,attr"`
			Labels []string `xml:"text"`
			Lines  []struct {
				Width float64 `xml:"stroke-width,attr"`
			} `xml:"polyline"`
		} `xml:"g"`
	}
	file := written(func(w io.Writer) error { return contour.WriteSVG(w, s, 2, contour.WithInk(color.RGBA{1, 2, 3, 255})) })
	if err := xml.Unmarshal(file, &svg); err != nil {
		t.Fatal(err)
	}
	g := svg.Group
	if svg.Width != 101 || g.Stroke != "#010203" || !slices.Equal(g.Labels, []string{"250"}) || len(g.Lines) != 3 || g.Lines[1].Width != 2 || g.Lines[2].Width != 1 {
		t.Errorf("%+v", svg)
	}
}

func TestAProofColoursHeightsAndRingsDoubts(t *testing.T) {
	s := must(contour.Assign(t.Context(), stripes(20, 80), 10, contour.WithSpots(control.Spot{At: pt(5, 5), Height: 5}, control.Spot{At: pt(95, 5), Height: 25})))
	s.Doubts = []contour.Doubt{{At: pt(50, 50)}}
	proof := must(s.Proof(nil, 1))
	if low, high, ring := proof.RGBAAt(20, 1), proof.RGBAAt(80, 1), proof.RGBAAt(58, 50); low.B <= low.R || high.R <= high.B || ring.G > 80 {
		t.Errorf("low %v, high %v, ring %v", low, high, ring)
	}
}
