package building_test

import (
	"fmt"
	"io"
	"log"
	"math/rand/v2"

	"github.com/worldsmith-go/worldsmith/building"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func ExampleBuilding_Model() {
	outline := polygon.Polygon{Outer: polygon.Ring{{X: 0, Y: 0}, {X: 12, Y: 0}, {X: 12, Y: 9}, {X: 0, Y: 9}}}
	plan, err := building.Generate(rand.New(rand.NewPCG(1, 2)), outline, building.WithFloors(2))
	if err != nil {
		log.Fatal(err)
	}
	model, err := plan.Model()
	if err != nil {
		log.Fatal(err)
	}
	for _, node := range model.Children {
		fmt.Printf("%s: %s\n", node.Extras["kind"], node.Name)
	}
	if err := mesh.WriteGLB(io.Discard, model); err != nil {
		log.Fatal(err)
	}
	// Output:
	// floor: floor 0
	// floor: floor 1
	// roof: roof
	// entrance: entrance 0
}
