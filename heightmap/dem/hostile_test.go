package dem_test

import (
	"bytes"
	"io"
	"os"
	"strings"
	"testing"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/heightmap/dem"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func TestHostileArguments(t *testing.T) {
	lattice := heightmap.Lattice{Spacing: 30, Cols: 3, Rows: 2}
	m, r := must(heightmap.New(lattice)), open(t, "testdata/tiff/int16-plain.tif")
	frame, _ := r.Frame()
	file := func(name string) *bytes.Reader { return bytes.NewReader(must(os.ReadFile("testdata/" + name))) }
	discard := func(string, []byte) error { return nil }
	mapped := func(r *dem.Raster, err error) error {
		if err == nil {
			_, err = r.Map()
		}
		return err
	}

	testkit.Hostile(t, dem.Read, strings.NewReader(asc), "a.asc", dem.WithSystem(dem.Plain))
	testkit.Hostile(t, dem.ReadASC, strings.NewReader(asc), dem.WithSystem(dem.Plain))
	testkit.Hostile(t, dem.ReadGeoTIFF, file("feet.tif"), dem.WithSystem(dem.Plain))
	testkit.Hostile(t, dem.ReadHGT, strings.NewReader("abcdefgh"), "N00E000.hgt")
	testkit.Hostile(t, dem.ReadPNG, file("v1.png"), dem.WithSpacing(1))
	testkit.Hostile(t, dem.ReadRAW, strings.NewReader("abcdefgh"), dem.WithBigEndian())
	testkit.Hostile(t, dem.ReadTiles, os.DirFS("testdata"), "v1.json")
	testkit.Hostile(t, func(s dem.System) error { return mapped(read([]byte(asc), "", dem.WithSystem(s))) }, dem.WebMercator)
	testkit.Hostile(t, func(lowest, highest, spacing float64, cols, rows int) error {
		return mapped(read([]byte("abcdefgh"), "a.raw", dem.WithRange(lowest, highest), dem.WithSpacing(spacing), dem.WithSize(cols, rows)))
	}, 0.0, 9.0, 2.0, 4, 1)
	testkit.Hostile(t, func(e dem.Encoding, zoom, x, y int) error {
		return mapped(dem.ReadPNG(file("v1.png"), dem.WithEncoding(e), dem.WithWebTile(zoom, x, y)))
	}, dem.Grey, 9, 200, 200)

	testkit.Hostile(t, dem.WriteASC, io.Discard, m)
	testkit.Hostile(t, dem.WriteGeoTIFF, io.Discard, m, dem.WithFrame(frame))
	testkit.Hostile(t, func(f polygon.Frame) error { return dem.WriteGeoTIFF(io.Discard, m, dem.WithFrame(f)) }, frame)
	testkit.Hostile(t, dem.WritePNG, io.Discard, m, dem.WithRange(0, 9))
	testkit.Hostile(t, dem.WriteRAW, io.Discard, m, 0.0, 9.0, dem.WithSouthFirst())
	testkit.Hostile(t, dem.WriteTiles, discard, "a.raw", m, 2, dem.WithRange(0, 9))

	testkit.Hostile(t, (*dem.Raster).Validate, r)
	testkit.Hostile(t, (*dem.Raster).Map, r)
	testkit.Hostile(t, (*dem.Raster).Lattice, r, frame)
	testkit.Hostile(t, (*dem.Raster).Project, r, frame, lattice)
	testkit.Hostile(t, dem.Encoding.MarshalText, dem.Terrarium)
	testkit.Hostile(t, (*dem.Encoding).UnmarshalText, new(dem.Encoding), []byte("grey"))
}
