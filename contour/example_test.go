package contour_test

import (
	"context"
	"fmt"
	"image"
	"image/color"
	"log"
	"math"
	"strings"

	"github.com/worldsmith-go/worldsmith/contour"
	"github.com/worldsmith-go/worldsmith/control"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// Three rings on paper become a hill.
func Example() {
	paper := image.NewGray(image.Rect(0, 0, 101, 101))
	for y := range 101 {
		for x := range 101 {
			if r := math.Hypot(float64(x-50), float64(y-50)); r > 50 || math.Mod(r, 15) < 13 {
				paper.Set(x, y, color.White)
			}
		}
	}

	ctx := context.Background()
	sheet, err := contour.Trace(ctx, paper, 2)
	if err != nil {
		log.Fatal(err)
	}
	sheet, err = contour.Assign(ctx, sheet, 10, contour.WithBase(100))
	if err != nil {
		log.Fatal(err)
	}
	ground, err := contour.Interpolate(ctx, sheet, heightmap.Lattice{Spacing: 2, Cols: 101, Rows: 101})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d lines and %d doubts; %.0f m on the middle one\n", len(sheet.Lines), len(sheet.Doubts), ground.HeightAt(158, 100))
	// Output: 3 lines and 0 doubts; 110 m on the middle one
}

// Lines across a plain slope do not say which end is up. Two spot heights do.
func ExampleAssign() {
	sheet := &contour.Sheet{Bounds: polygon.Rect{Max: polygon.Point{X: 100, Y: 100}}}
	for x := 25.0; x < 100; x += 25 {
		sheet.Lines = append(sheet.Lines, contour.Line{Path: polygon.Path{{X: x, Y: 0}, {X: x, Y: 100}}, Height: math.NaN()})
	}
	guess, err := contour.Assign(context.Background(), sheet, 10)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(guess.Doubts)

	sure, err := contour.Assign(context.Background(), sheet, 10, contour.WithSpots(
		control.Spot{At: polygon.Point{X: 10, Y: 50}, Height: 536},
		control.Spot{At: polygon.Point{X: 90, Y: 50}, Height: 504},
	))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(sure.Lines[0].Height, sure.Lines[2].Height, sure.Doubts)
	// Output:
	// [little tells up from down, so the whole map may be inverted, at (50, 50)]
	// 530 510 []
}

func ExampleExtract() {
	hill := heightmap.Func(func(x, y float64) float64 { return 35 - (x*x+y*y)/100 })
	ground, err := heightmap.Sample(hill, heightmap.Lattice{Origin: polygon.Point{X: -40, Y: -40}, Spacing: 1, Cols: 81, Rows: 81})
	if err != nil {
		log.Fatal(err)
	}
	sheet, err := contour.Extract(context.Background(), ground, 10)
	if err != nil {
		log.Fatal(err)
	}
	for _, line := range sheet.Lines {
		if line.Closed() {
			fmt.Printf("a ring at %g m, %.0f m long\n", line.Height, line.Path.Length())
		}
	}
	// Output:
	// a ring at 20 m, 243 m long
	// a ring at 30 m, 140 m long
}

func ExampleReadGeoJSON() {
	sheet, err := contour.ReadGeoJSON(strings.NewReader(`{"type": "Feature", "properties": {"ELEV": 1200},
		"geometry": {"type": "LineString", "coordinates": [[7.0, 46.0], [7.0, 46.01]]}}`))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%g m high and %.0f m long\n", sheet.Lines[0].Height, sheet.Lines[0].Path.Length())
	// Output: 1200 m high and 1112 m long
}
