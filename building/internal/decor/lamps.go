package decor

import (
	"math"

	"github.com/worldsmith-go/worldsmith/polygon"
)

// LampGrid returns evenly spaced points over the rectangle about a room. A small room has one, in its middle.
func LampGrid(shape polygon.Polygon) (spots []polygon.Point) {
	const pitch, most = 4.5, 40 // metres apart, and along one side
	box := polygon.SmallestRectangle(shape.Outer)
	shares := func(length float64) (offsets []float64) {
		n := min(max(math.Round(length/pitch), 1), most)
		for k := 0.5; k < n; k++ {
			offsets = append(offsets, float64(length*(k/n-0.5)))
		}
		return offsets
	}
	across := shares(box.Width)
	for _, x := range shares(box.Length) {
		for _, y := range across {
			spots = append(spots, box.Centre.Add(box.Axis.Scale(x)).Add(box.Axis.Perp().Scale(y)))
		}
	}
	return spots
}
