package contour_test

import (
	"fmt"
	"image"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"testing"

	"github.com/worldsmith-go/worldsmith/contour"
	"github.com/worldsmith-go/worldsmith/control"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/heightmap/dem"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// The weights of the evidence were fitted on the first of these lists, and never saw the second.
var (
	fittedGround = []string{"N43E007.hgt.zip", "colorado-srtm.asc", "texas-int16-tiled.tif"}
	unseenGround = []string{"vinschgau-float32-lzw.tif", "fuji-terrain-rgb.png", "terrarium.png"}
)

// realGround reads an elevation file with its samples one metre apart.
func realGround(tb testing.TB, name string) *heightmap.Map {
	tb.Helper()
	file, err := os.Open(testkit.Data(tb, "dem/"+name))
	if err != nil {
		tb.Fatal(err)
	}
	defer file.Close()
	opts := map[string][]dem.Option{
		"fuji-terrain-rgb.png": {dem.WithEncoding(dem.TerrainRGB)},
		"terrarium.png":        {dem.WithEncoding(dem.Terrarium)},
	}
	raster, err := dem.Read(file, name, opts[name]...)
	if err != nil {
		tb.Fatal(err)
	}
	return &heightmap.Map{Grid: raster.Grid, Spacing: 1}
}

// randomPart returns a square of some ground, enlarged to a side of pixels, and an interval
// that gives it from 7 to 16 levels.
func randomPart(tb testing.TB, rng *rand.Rand, ground *heightmap.Map, pixels int) (*heightmap.Map, float64) {
	tb.Helper()
	for {
		side := 40 + rng.IntN(70)
		corner := polygon.Point{X: float64(rng.IntN(ground.Cols - side)), Y: float64(rng.IntN(ground.Rows - side))}
		part := must(heightmap.Sample(ground, heightmap.Lattice{Origin: corner, Spacing: 1, Cols: side + 1, Rows: side + 1}))
		level := 0
		for i, h := range part.Cells[1:] {
			if h == part.Cells[i] && h <= 0 {
				level++
			}
		}
		if part.Voids() > 0 || level > len(part.Cells)/3 {
			continue
		}
		part = must(must(part.Blur(1)).Resample(heightmap.Lattice{Origin: corner, Spacing: float64(side) / float64(pixels), Cols: pixels, Rows: pixels}))
		lowest, highest := part.Range()
		return &heightmap.Map{Grid: part.Grid, Spacing: 1}, math.Ceil((highest - lowest) / float64(7+rng.IntN(10)))
	}
}

// withSpots returns the error of a picture that is read with nine evenly spread spot heights.
func withSpots(t *testing.T, picture image.Image, truth *heightmap.Map, interval float64, margin int) float64 {
	var spots []control.Spot
	for k := range 9 {
		p := pt(0.1+0.4*float64(k%3), 0.1+0.4*float64(k/3)).Scale(float64(truth.Cols))
		spots = append(spots, control.Spot{At: p, Height: truth.HeightAt(p.X, p.Y)})
	}
	s := must(contour.Assign(t.Context(), must(contour.Trace(t.Context(), picture, 1)), interval, contour.WithSpots(spots...)))
	return misfit(must(contour.Interpolate(t.Context(), s, truth.Lattice())), truth, interval, margin)
}

// TestSpread draws sheets of real ground in every style, reads them back from the picture and
// the interval alone, and prints the table of docs/performance.md. It is part of the soak.
func TestSpread(t *testing.T) {
	each := testkit.Rounds(0, 3)
	if each == 0 {
		t.Skip("set WORLDSMITH_SOAK")
	}
	var grounds []*heightmap.Map
	for _, name := range slices.Concat(unseenGround, fittedGround) {
		grounds = append(grounds, realGround(t, name))
	}
	for k, style := range styles {
		t.Run(style.name, func(t *testing.T) {
			rng := testkit.Rand(uint64(k))
			var errs, spotted []float64
			wrong, silent := 0, 0
			for i := range each * len(grounds) {
				truth, interval := randomPart(t, rng, grounds[i%len(grounds)], 512)
				drawn := must(contour.Extract(t.Context(), truth, interval))
				picture := style.draw(drawn, truth)
				sheet, ground := terrainOf(t, picture, interval)
				e := misfit(ground, truth, interval, style.margin)
				errs = append(errs, e)
				if e > 0.3 {
					wrong++
					spotted = append(spotted, withSpots(t, picture, truth, interval, style.margin))
					if len(sheet.Doubts) == 0 {
						silent++
					}
				}
			}
			slices.Sort(errs)
			still := len(slices.DeleteFunc(spotted, func(e float64) bool { return e <= 0.3 }))
			n := len(errs)
			fmt.Printf("| %s | %.2f | %.2f | %.2f | %.2f | %d of %d | %d | %d |\n", style.name, errs[0], errs[n/2], errs[3*n/4], errs[n-1], wrong, n, silent, still)
			if errs[n/2] > 0.3 {
				t.Errorf("the median error is %.2f intervals", errs[n/2])
			}
		})
	}
}
