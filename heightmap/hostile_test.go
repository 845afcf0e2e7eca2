package heightmap_test

import (
	"bytes"
	"image"
	"image/color"
	"io"
	"math"
	"testing"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func TestHostileArguments(t *testing.T) {
	lattice := heightmap.Lattice{Spacing: 2, Cols: 6, Rows: 5}
	m := must(heightmap.Sample(heightmap.Func(func(x, y float64) float64 { return x/9 + y/7 }), lattice))
	from, to := polygon.Point{X: 1, Y: 1}, polygon.Point{X: 9, Y: 7}
	path, area := polygon.Path{from, to}, polygon.Rect{Min: from, Max: to}
	var file bytes.Buffer
	must(0, heightmap.WriteBinary(&file, m))

	testkit.Hostile(t, heightmap.New, lattice)
	testkit.Hostile(t, heightmap.Lattice.Validate, lattice)
	testkit.Hostile(t, heightmap.Cover, area, 2.0)
	testkit.Hostile(t, heightmap.Sample, m, lattice)
	testkit.Hostile(t, heightmap.FromImage, image.NewGray(image.Rect(0, 0, 2, 2)), 1.0, 0.0, 9.0)
	testkit.Hostile(t, heightmap.WriteBinary, io.Discard, m)
	testkit.Hostile(t, heightmap.ReadBinary, bytes.NewReader(file.Bytes()))
	testkit.Hostile(t, (*heightmap.Map).Validate, m)
	testkit.Hostile(t, (*heightmap.Map).Blur, m, 3.0)
	testkit.Hostile(t, (*heightmap.Map).Combine, m, m, math.Max)
	testkit.Hostile(t, (*heightmap.Map).Crop, m, image.Rect(1, 1, 3, 3))
	testkit.Hostile(t, (*heightmap.Map).Deterrace, m, 1.0)
	testkit.Hostile(t, (*heightmap.Map).FillVoids, m)
	testkit.Hostile(t, (*heightmap.Map).Resample, m, lattice)
	testkit.Hostile(t, (*heightmap.Map).LevelPolygon, m, area.Set(), 1.0, 2.0)
	testkit.Hostile(t, (*heightmap.Map).LevelPath, m, path, []float64{1, 2}, 2.0, 2.0)
	testkit.Hostile(t, (*heightmap.Map).Grade, m, path, 0.1, m)
	testkit.Hostile(t, (*heightmap.Map).Route, m, t.Context(), from, to, heightmap.WithToll(m))
	testkit.Hostile(t, func(toll heightmap.Surface) (polygon.Path, error) {
		return m.Route(t.Context(), from, to, heightmap.WithToll(toll))
	}, m)
	testkit.Hostile(t, (*heightmap.Map).Grey, m, 0.0, 9.0)
	testkit.Hostile(t, (*heightmap.Map).NormalMap, m)
	testkit.Hostile(t, (*heightmap.Map).Section, m, path, 160, 90)
	testkit.Hostile(t, (*heightmap.Map).Hillshade, m, heightmap.WithAtlasTint(0, 9))
	testkit.Hostile(t, func(azimuth, altitude, factor, sea, summit float64) (*image.RGBA, error) {
		return m.Hillshade(heightmap.WithSun(azimuth, altitude), heightmap.WithExaggeration(factor), heightmap.WithAtlasTint(sea, summit))
	}, 1.0, 1.0, 2.0, 0.0, 9.0)
	testkit.Hostile(t, func(tint func(float64) color.RGBA) (*image.RGBA, error) {
		return m.Hillshade(heightmap.WithTint(tint))
	}, func(float64) color.RGBA { return color.RGBA{} })
}
