package voronoi_test

import (
	"fmt"
	"log"
	"math/rand/v2"

	"github.com/worldsmith-go/worldsmith/polygon"
	"github.com/worldsmith-go/worldsmith/voronoi"
)

func ExampleTriangulate() {
	towns := []polygon.Point{{X: 0, Y: 0}, {X: 10, Y: 0}, {X: 4, Y: 3}, {X: 5, Y: 9}}
	t, err := voronoi.Triangulate(towns)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(t.Triangles)/3, "triangles; roads:", t.SpanningTree())
	fmt.Println("nearest to (8, 1):", t.Nearest(polygon.Point{X: 8, Y: 1}))
	// Output:
	// 3 triangles; roads: [[0 2] [2 3] [1 2]]
	// nearest to (8, 1): 1
}

// An island is divided into provinces of about equal size.
func ExampleDiagram_Clip() {
	island := polygon.Set{{Outer: polygon.Ring{{X: 0, Y: 0}, {X: 400, Y: 0}, {X: 200, Y: 150}, {X: 0, Y: 400}}}}
	sites, err := voronoi.Scatter(rand.New(rand.NewPCG(1, 2)), island, 40)
	if err != nil {
		log.Fatal(err)
	}
	if sites, err = voronoi.Relax(sites, island, 2); err != nil {
		log.Fatal(err)
	}
	diagram, err := voronoi.NewDiagram(sites, island.Bounds())
	if err != nil {
		log.Fatal(err)
	}
	provinces, err := diagram.Clip(island)
	if err != nil {
		log.Fatal(err)
	}
	area := 0.0
	for _, cell := range provinces.Cells {
		area += cell.Shape.Area()
	}
	fmt.Printf("%.0f m² of %.0f\n", area, island.Area())
	// Output: 70000 m² of 70000
}

// Two chunks of an endless wood hold just the trees of one that covers both.
func ExampleField_Window() {
	wood, err := voronoi.NewField(rand.New(rand.NewPCG(1, 2)), 5)
	if err != nil {
		log.Fatal(err)
	}
	trees := func(west, east float64) int {
		points, err := wood.Window(polygon.Rect{Min: polygon.Point{X: west}, Max: polygon.Point{X: east, Y: 64}})
		if err != nil {
			log.Fatal(err)
		}
		return len(points)
	}
	fmt.Println(trees(-64, 0)+trees(0, 64) == trees(-64, 64))
	// Output: true
}
