package fractal_test

import (
	"fmt"
	"log"
	"math/rand/v2"

	"github.com/worldsmith-go/worldsmith/fractal"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func ExampleDiamondSquare() {
	tile, err := fractal.DiamondSquare(rand.New(rand.NewPCG(1, 2)),
		heightmap.Lattice{Spacing: 2, Cols: 257, Rows: 257},
		fractal.WithWavelength(128), fractal.WithDimension(2.3), fractal.WithPeriod(512))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("the east edge meets the west:", tile.At(256, 40) == tile.At(0, 40))
	// Output: the east edge meets the west: true
}

// Chunks of one world, made apart and at different levels of detail, agree where they meet.
func ExampleSubdivision_Window() {
	world, err := fractal.NewDiamondSquare(rand.New(rand.NewPCG(1, 2)))
	if err != nil {
		log.Fatal(err)
	}
	near, err := world.Window(heightmap.Lattice{Origin: polygon.Point{X: 1e9}, Spacing: 1, Cols: 257, Rows: 257})
	if err != nil {
		log.Fatal(err)
	}
	far, err := world.Window(heightmap.Lattice{Origin: polygon.Point{X: 1e9 + 256}, Spacing: 4, Cols: 65, Rows: 65})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(near.At(256, 100) == far.At(0, 25))
	// Output: true
}

// A point query gives the very height that a window holds.
func ExampleNoise() {
	mountains, err := fractal.NewNoise(rand.New(rand.NewPCG(1, 2)),
		fractal.WithShape(fractal.Ridged), fractal.WithWavelength(2000), fractal.WithAmplitude(400), fractal.WithWarp(500))
	if err != nil {
		log.Fatal(err)
	}
	chunk, err := mountains.Window(heightmap.Lattice{Spacing: 10, Cols: 65, Rows: 65})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(mountains.HeightAt(120, 340) == float64(chunk.At(12, 34)))
	// Output: true
}
