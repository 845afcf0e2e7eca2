package dem_test

import (
	"errors"
	"image"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/heightmap/dem"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// marked returns a raster around a point whose height is how far, in its own units,
// each sample lies from that point along a direction.
func marked(system dem.System, at, direction polygon.Point, cell float64) *dem.Raster {
	r := &dem.Raster{Grid: grid.New[float32](21, 21), Georeference: dem.Georeference{
		System: system, Origin: at.Add(polygon.Point{X: -7.25, Y: 12.5}.Scale(cell)), Across: polygon.Point{X: cell}, Down: polygon.Point{Y: -cell},
	}}
	for p := range r.All() {
		r.Set(p.X, p.Y, float32(polygon.Point{X: float64(p.X) - 7.25, Y: 12.5 - float64(p.Y)}.Scale(cell).Dot(direction)))
	}
	return r
}

// The coordinates are PROJ's.
func TestEverySystemMeetsInOneFrame(t *testing.T) {
	for _, c := range []struct {
		system   dem.System
		lon, lat float64
		x, y     float64
	}{
		{dem.UTM(32, false), 7.42, 43.74, 372772.301662906, 4844208.8818241},
		{dem.UTM(32, false), 14.5, 78.2, 625380.755546341, 8686585.42884636},
		{dem.UTM(19, true), -70.65, -33.45, 346642.694998892, 6297606.83248107},
		{26913, -105.5, 40.1, 457382.380868878, 4438976.11587816},
		{dem.WebMercator, 138.73, 35.36, 15443352.9577508, 4212911.96468043},
		{dem.LonLat, -170, 10, 190, 10},
	} {
		at, frame := polygon.Point{X: c.x, Y: c.y}, polygon.Frame{Lon: c.lon, Lat: c.lat}
		for _, direction := range []polygon.Point{{X: 1}, {Y: 1}} {
			r := marked(c.system, at, direction, 1)
			m := must(r.Project(frame, heightmap.Lattice{Spacing: 1, Cols: 2, Rows: 2}))
			near(t, c.system.String(), float64(m.At(0, 0)), 0, 2e-3)
			if east, south := m.At(1, 0)-m.At(0, 0), m.At(0, 1)-m.At(0, 0); float64(east)*direction.X-float64(south)*direction.Y <= 0 {
				t.Errorf("%v is mirrored along %v", c.system, direction)
			}
			r.Grid, r.Origin = grid.New[float32](1, 1), at
			own, _ := r.Frame()
			near(t, "distance of the raster's own frame", frame.Project(own.Lon, own.Lat).Length(), 0, 2e-3)
		}
	}
}

func TestProjectionIsAccurateAlongWideRows(t *testing.T) {
	frame := polygon.Frame{Lon: 20, Lat: 65}
	r := marked(dem.LonLat, polygon.Point{X: 20, Y: 65}, polygon.Point{Y: 1}, 0.5)
	l := heightmap.Lattice{Origin: polygon.Point{X: -100e3}, Spacing: 500, Cols: 600, Rows: 2}
	for p, h := range must(r.Project(frame, l)).All() {
		_, lat := frame.Unproject(l.Point(p.X, p.Y))
		near(t, "latitude", 65+float64(h), lat, 6e-4)
	}
}

func TestACliffIsSmoothAndTheSeaBesideItLevel(t *testing.T) {
	r := marked(dem.UTM(32, false), polygon.Point{X: 500000}, polygon.Point{X: 1}, 90)
	for i, h := range r.Cells {
		r.Cells[i] = min(max(h, 0), 100)
	}
	heights := must(r.Project(polygon.Frame{Lon: 9}, heightmap.Lattice{Origin: polygon.Point{X: -300}, Spacing: 1, Cols: 600, Rows: 1})).Cells
	if !slices.IsSorted(heights) || heights[270] != 0 || heights[599] != 100 {
		t.Fatalf("the ground ripples: %v", heights)
	}
	for i := 2; i < len(heights); i++ {
		near(t, "change of slope", float64(heights[i]-2*heights[i-1]+heights[i-2]), 0, 0.05)
	}
}

func TestACropLinesUpWithItsTile(t *testing.T) {
	tile, crop := open(t, testkit.Data(t, "dem/N43E007.hgt.zip")), open(t, testkit.Data(t, "dem/monaco-int16-deflate-pred2.tif"))
	frame, l := polygon.Frame{Lon: 7.41, Lat: 43.74}, heightmap.Lattice{Spacing: 20, Cols: 30, Rows: 30}
	want := must(must(tile.Project(frame, l)).FillVoids())
	for i, h := range must(must(crop.Project(frame, l)).FillVoids()).Cells {
		near(t, "height", float64(h), float64(want.Cells[i]), 1e-3)
	}
}

func TestAWebTileLiesWhereItsNumbersSay(t *testing.T) {
	r := must(read(pngOf(image.NewGray(image.Rect(0, 0, 8, 8))), "", dem.WithWebTile(10, 906, 404)))
	frame, _ := r.Frame()
	near(t, "longitude", frame.Lon, 906.5/1024*360-180, 1e-9)
	near(t, "latitude", frame.Lat, math.Atan(math.Sinh(math.Pi*(1-2*404.5/1024)))*180/math.Pi, 1e-9)
}

func TestATurnedRasterInPlainMetresIsResampled(t *testing.T) {
	r := &dem.Raster{Grid: grid.New[float32](30, 30), Georeference: dem.Georeference{Across: polygon.Point{X: 4, Y: 3}, Down: polygon.Point{X: 3, Y: -4}}}
	for p := range r.All() {
		r.Set(p.X, p.Y, float32(3*p.X-4*p.Y)) // its northing
	}
	near(t, "height", must(r.Map()).HeightAt(100, 17), -17, 1e-4)
}

func TestProjectSaysWhyItCannot(t *testing.T) {
	l, here := heightmap.Lattice{Spacing: 1, Cols: 2, Rows: 2}, marked(dem.LonLat, polygon.Point{X: 7, Y: 43}, polygon.Point{}, 0.01)
	for text, r := range map[string]*dem.Raster{
		"does not reach":    here,
		"no known place":    marked(2056, polygon.Point{}, polygon.Point{}, 1),
		"no place on Earth": marked(dem.LonLat, polygon.Point{X: 600000, Y: 5100000}, polygon.Point{}, 1),
		"no finite area":    marked(dem.LonLat, polygon.Point{}, polygon.Point{}, 0),
		"nil":               nil,
	} {
		if _, err := r.Project(polygon.Frame{Lon: 43, Lat: 7}, l); !errors.Is(err, dem.ErrInvalid) || !strings.Contains(err.Error(), text) {
			t.Errorf("got %v, want %q", err, text)
		}
	}
}

func TestGoldenProjections(t *testing.T) {
	var maps []*heightmap.Map
	for _, system := range []dem.System{dem.UTM(32, false), dem.WebMercator} {
		maps = append(maps, must(marked(system, polygon.Point{X: 372772, Y: 4844208}, polygon.Point{X: 0.3, Y: 0.1}, 90).Map()))
	}
	testkit.Golden(t, "f8f998a4c50d334a", maps)
}

func BenchmarkReadAndProjectSRTM(b *testing.B) {
	file := must(os.ReadFile(testkit.Data(b, "dem/N43E007.hgt.zip")))
	for b.Loop() {
		must(must(read(file, "N43E007.hgt.zip")).Map())
	}
}
