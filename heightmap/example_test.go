package heightmap_test

import (
	"fmt"
	"log"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func Example() {
	slope := heightmap.Func(func(x, _ float64) float64 { return x / 4 })
	m, err := heightmap.Sample(slope, heightmap.Lattice{Spacing: 2, Cols: 65, Rows: 65})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(m.HeightAt(41, 7), m.SlopeAt(41, 7))

	// An arrow shot level from 10 m up, eastward.
	fmt.Println(m.Raycast([3]float64{0, 10, 50}, [3]float64{1, 0, 0}))
	// Output:
	// 10.25 0.25
	// [40 10 50] true
}

func ExampleMap_LevelPath() {
	slope := heightmap.Func(func(x, _ float64) float64 { return x / 4 })
	m, err := heightmap.Sample(slope, heightmap.Lattice{Spacing: 1, Cols: 65, Rows: 65})
	if err != nil {
		log.Fatal(err)
	}
	// A road 6 m wide that climbs along the hillside, with banks of 8 m.
	road := polygon.Path{{X: 32, Y: 0}, {X: 32, Y: 64}}
	if err := m.LevelPath(road, []float64{6, 10}, 6, 8); err != nil {
		log.Fatal(err)
	}
	fmt.Println(m.HeightAt(29, 32), m.HeightAt(35, 32), m.HeightAt(44, 32))
	// Output: 8 8 11
}
