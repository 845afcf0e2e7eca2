package erosion_test

import (
	"context"
	"fmt"
	"log"
	"math"
	"math/rand/v2"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/heightmap/erosion"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func Example() {
	ctx, rng := context.Background(), rand.New(rand.NewPCG(1, 2))
	volcano := heightmap.Func(func(x, y float64) float64 {
		r := polygon.Point{X: x - 640, Y: y - 640}.Length()
		return min(r-20, 200-r/3) // a cone with a crater
	})
	island, err := heightmap.Sample(volcano, heightmap.Lattice{Spacing: 10, Cols: 129, Rows: 129})
	if err != nil {
		log.Fatal(err)
	}
	sea := erosion.WithSeaLevel(-30)
	if island, err = erosion.Hydraulic(ctx, rng, island, sea); err != nil {
		log.Fatal(err)
	}
	water, err := erosion.Drain(ctx, island, sea)
	if err != nil {
		log.Fatal(err)
	}
	if island, err = erosion.Carve(island, water.Rivers); err != nil {
		log.Fatal(err)
	}
	fmt.Println("lakes:", len(water.Lakes), "rivers:", len(water.Rivers) > 10, "faults:", water.Validate(), island.Validate())
	// Output: lakes: 1 rivers: true faults: <nil> <nil>
}

// A cliff of 40 m slumps into a slope of scree.
func ExampleThermal() {
	cliff, err := heightmap.Sample(heightmap.Func(func(x, _ float64) float64 { return min(max(4*(x-100), 0), 40) }),
		heightmap.Lattice{Spacing: 10, Cols: 21, Rows: 3})
	if err != nil {
		log.Fatal(err)
	}
	scree, err := erosion.Thermal(context.Background(), cliff, erosion.WithTalus(math.Atan(0.5)), erosion.WithIterations(1000))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("rise over run: %.1f\n", scree.SlopeAt(105, 10))
	// Output: rise over run: 0.5
}

// Steep ground gets many small cracks, and fields get broad swells.
func ExampleWeather() {
	rng := rand.New(rand.NewPCG(1, 2))
	ground, err := heightmap.Sample(heightmap.Func(func(x, _ float64) float64 { return max(x-256, 0) }),
		heightmap.Lattice{Spacing: 4, Cols: 129, Rows: 129})
	if err != nil {
		log.Fatal(err)
	}
	rock := heightmap.Func(ground.SlopeAt)
	rough, err := erosion.Weather(rng, ground,
		erosion.WithWavelength(128),                        // octaves of 128, 64, 32 and 16 m
		erosion.WithAmplitudes(3, 1.5, 0.3),                // fields
		erosion.WithMaskedAmplitudes(rock, 1, 1, 1.5, 1.2)) // rock
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("the field moved by at most 4.8 m:", math.Abs(rough.HeightAt(100, 100)) <= 4.8)
	// Output: the field moved by at most 4.8 m: true
}
