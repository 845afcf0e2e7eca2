package grid_test

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"

	"github.com/worldsmith-go/worldsmith/grid"
)

func hashOrDot(on bool) rune {
	if on {
		return '#'
	}
	return '.'
}

// A blinker in Conway's Life turns a quarter at each step.
func ExampleEvolveRule() {
	life, err := grid.ParseRule("B3/S23")
	if err != nil {
		log.Fatal(err)
	}
	g := grid.New[bool](3, 3)
	copy(g.Row(1), []bool{true, true, true})
	g, err = grid.EvolveRule(context.Background(), g, grid.Automaton[bool]{Neighbourhood: grid.Eight}, 1, life)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(grid.ASCII(g, hashOrDot))
	// Output:
	// .#.
	// .#.
	// .#.
}

// Light fades by one with each cell that it spreads.
func ExampleEvolve() {
	g := grid.New[int](7, 1)
	g.Set(2, 0, 3)
	g, err := grid.Evolve(context.Background(), g, grid.Automaton[int]{}, 4, func(s grid.Site[int]) int {
		for _, light := range s.Neighbours {
			s.Value = max(s.Value, light-1)
		}
		return s.Value
	})
	fmt.Println(g.Cells, err)
	// Output: [1 2 3 2 1 0 0] <nil>
}

// A walker who seldom turns digs forty cells of a mine.
func ExampleWalk() {
	mine := grid.New[bool](24, 6)
	inside := func(p grid.Point) bool { return p.In(mine.Bounds()) }
	walk, err := grid.Walk(rand.New(rand.NewPCG(1, 2)), grid.Point{X: 12, Y: 3}, grid.Turning(grid.Four, 4, 1, 0), inside)
	if err != nil {
		log.Fatal(err)
	}
	dug := 0
	for p := range walk {
		if !mine.At(p.X, p.Y) {
			mine.Set(p.X, p.Y, true)
			dug++
		}
		if dug == 40 {
			break
		}
	}
	_, regions := grid.Regions(mine, grid.Four, func(open bool) bool { return open })
	fmt.Println(len(regions), "region of", regions[0].Size)
	// Output: 1 region of 40
}
