package control_test

import (
	"fmt"
	"log"
	"math"
	"math/rand/v2"

	"github.com/worldsmith-go/worldsmith/control"
	"github.com/worldsmith-go/worldsmith/fractal"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// A crater here, a valley there, and flat ground for the town.
func Example() {
	crater, err := control.Crater(polygon.Point{X: 300, Y: 300}, 150, 90)
	if err != nil {
		log.Fatal(err)
	}
	valley, err := control.Valley(polygon.Path{{X: 900, Y: 0}, {X: 700, Y: 500}, {X: 800, Y: 1024}}, 300, 50)
	if err != nil {
		log.Fatal(err)
	}
	town := polygon.Rect{Min: polygon.Point{X: 200, Y: 700}, Max: polygon.Point{X: 400, Y: 850}}

	ground, err := fractal.DiamondSquare(rand.New(rand.NewPCG(1, 2)),
		heightmap.Lattice{Spacing: 4, Cols: 257, Rows: 257},
		fractal.WithControl(control.Follow(control.Sum(crater, valley), 15), control.PinPolygon(town.Set(), 5, 60)))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("crater floor within 15 m of −60:", math.Abs(ground.HeightAt(300, 300)+60) <= 15)
	fmt.Println("town square:", ground.HeightAt(300, 800))
	// Output:
	// crater floor within 15 m of −60: true
	// town square: 5
}

// A mesa: a level top, a cliff, and a slope of scree.
func ExampleRevolve() {
	profile, err := control.NewProfile(polygon.Point{X: 100, Y: 80},
		control.Line(polygon.Point{X: 110, Y: 40}),
		control.Bezier(polygon.Point{X: 130, Y: 15}, polygon.Point{X: 170, Y: 0}, polygon.Point{X: 220, Y: 0}))
	if err != nil {
		log.Fatal(err)
	}
	mesa, err := control.Revolve(profile, polygon.Point{})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(mesa.HeightAt(0, 0), mesa.HeightAt(0, 105), mesa.HeightAt(300, 0))
	// Output: 80 60 0
}

// A method of your own: lowlands are four times calmer than hills.
func ExampleFunc() {
	calmLowlands := control.Func(func(s *control.Sample) error {
		if s.Level > 1 && s.Mean < 0 {
			s.Height = s.Mean + float64((s.Height-s.Mean)/4)
		}
		return nil
	})
	s := control.Sample{Level: 3, Mean: -10, Height: -2}
	fmt.Println(calmLowlands.Steer(&s), s.Height)
	// Output: <nil> -8
}
