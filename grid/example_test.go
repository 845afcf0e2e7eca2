package grid_test

import (
	"fmt"
	"image"
	"log"
	"math"
	"strings"

	"github.com/worldsmith-go/worldsmith/grid"
)

func ExampleCheapestPath() {
	level, err := grid.ReadASCII(strings.NewReader(`
		.#.~.
		.#.~.
		...~.
		~~...`))
	if err != nil {
		log.Fatal(err)
	}
	prices := map[rune]float64{'.': 1, '~': 9, '#': math.Inf(1)}
	path, cost, err := grid.CheapestPath(level.Cols, level.Rows, image.Pt(0, 0), image.Pt(4, 0), grid.Four,
		func(_, to grid.Point) float64 { return prices[level.At(to.X, to.Y)] })
	if err != nil {
		log.Fatal(err)
	}
	for _, p := range path {
		level.Set(p.X, p.Y, '*')
	}
	fmt.Print(grid.ASCII(level, func(c rune) rune { return c }), cost)
	// Output:
	// *#.~*
	// *#.~*
	// ***~*
	// ~~***
	// 10
}

func ExampleFieldOfView() {
	walls := grid.New[bool](7, 5)
	walls.Set(2, 2, true)
	seen := grid.FieldOfView(walls, image.Pt(0, 2), 10, func(wall bool) bool { return wall })
	fmt.Print(grid.ASCII(seen, func(lit bool) rune {
		if lit {
			return '.'
		}
		return '?'
	}))
	// Output:
	// .......
	// .....??
	// ...????
	// .....??
	// .......
}

func ExampleRandAt() {
	const seed = 42
	chest := func(x, y int64) int { return grid.RandAt(seed, x, y).IntN(1000) }
	first := chest(-3, 1e12)
	chest(5, 5)
	fmt.Println(chest(-3, 1e12) == first)
	// Output: true
}
