package dem_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/heightmap/dem"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func Example() {
	const file = `ncols 3
nrows 2
xllcorner 7.41
yllcorner 43.73
cellsize 0.001
120 130 140
 20  30  40`
	raster, err := dem.Read(strings.NewReader(file), "hillside.asc")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(raster.System)

	// Heights every 10 m, from the origin of a frame eastward and southward.
	frame := polygon.Frame{Lon: 7.4115, Lat: 43.7315}
	ground, err := raster.Project(frame, heightmap.Lattice{Spacing: 10, Cols: 8, Rows: 8})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.0f m, and %.0f m after 50 m south\n", ground.HeightAt(0, 0), ground.HeightAt(0, 50))
	// Output:
	// longitude and latitude
	// 130 m, and 85 m after 50 m south
}

func ExampleWriteTiles() {
	ground, err := heightmap.New(heightmap.Lattice{Spacing: 1, Cols: 129, Rows: 65})
	if err != nil {
		log.Fatal(err)
	}
	save := func(name string, _ []byte) error {
		fmt.Println(name) // or os.WriteFile
		return nil
	}
	if err := dem.WriteTiles(save, "isle.raw", ground, 65, dem.WithRange(-100, 500)); err != nil {
		log.Fatal(err)
	}
	// Output:
	// isle_x0_y0.raw
	// isle_x1_y0.raw
	// isle.json
}
