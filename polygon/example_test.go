package polygon_test

import (
	"fmt"
	"log"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// A lane cuts a lot in two, and houses must keep 2 m from every boundary.
func Example() {
	lot := polygon.Rect{Max: polygon.Point{X: 30, Y: 20}}.Set()
	lane := polygon.Path{{X: 12, Y: 0}, {X: 12, Y: 10}, {X: 30, Y: 10}}

	road, err := polygon.OffsetPaths([]polygon.Path{lane}, 2)
	if err != nil {
		log.Fatal(err)
	}
	land, err := polygon.Difference(lot, road)
	if err != nil {
		log.Fatal(err)
	}
	plots, err := polygon.Offset(land, -2)
	if err != nil {
		log.Fatal(err)
	}
	for _, plot := range plots {
		fmt.Println(plot.Area(), plot.Outer)
	}
	// Output:
	// 176 [{2 2} {8 2} {8 14} {28 14} {28 18} {2 18}]
	// 48 [{16 2} {28 2} {28 6} {16 6}]
}

func ExampleFill() {
	bowTie := polygon.Ring{{X: 0, Y: 0}, {X: 2, Y: 2}, {X: 2, Y: 0}, {X: 0, Y: 2}}
	fmt.Println(bowTie.Validate())
	wings, err := polygon.Fill(polygon.NonZero, bowTie)
	fmt.Println(len(wings), wings.Area(), err)
	// Output:
	// polygon: the outer ring of polygon 0 crosses itself at {1 1}
	// 2 2 <nil>
}

func ExampleTriangulate() {
	yard := polygon.Rect{Min: polygon.Point{X: 3, Y: 3}, Max: polygon.Point{X: 7, Y: 7}}
	block := polygon.Polygon{Outer: yard.Grow(3).Ring(), Holes: []polygon.Ring{yard.Ring()}}
	points, triangles, err := polygon.Triangulate(polygon.Set{block})
	fmt.Println(len(points), len(triangles), err)
	// Output: 8 8 <nil>
}

func ExampleOutline() {
	cells := grid.Grid[rune]{Cols: 3, Rows: 2, Cells: []rune("###" + "#..")}
	fmt.Println(polygon.Outline(cells, func(c rune) bool { return c == '#' })[0].Outer)
	// Output: [{0 0} {3 0} {3 1} {1 1} {1 2} {0 2}]
}

func ExampleFrame() {
	monaco := polygon.Frame{Lon: 7.42, Lat: 43.73}
	p := monaco.Project(7.43, 43.74)
	fmt.Printf("%.0f m east, %.0f m north\n", p.X, -p.Y)
	// Output: 806 m east, 1111 m north
}
