package erosion_test

import (
	"context"
	"fmt"
	"log"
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
	fmt.Println("lakes:", len(water.Lakes), "rivers:", len(water.Rivers) > 10, "faults:", water.Validate())
	// Output: lakes: 1 rivers: true faults: <nil>
}
