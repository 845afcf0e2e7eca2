package main

import (
	"image"
	"image/color"

	"github.com/worldsmith-go/worldsmith/internal/draw"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// polygons draws a lot with a road and a pond, then the plots that are left, then their triangles.
func polygons() image.Image {
	lot := polygon.Rect{Max: polygon.Point{X: 30, Y: 20}}.Set()
	lane := polygon.Path{{X: 12, Y: -1}, {X: 14, Y: 11}, {X: 31, Y: 13}}
	road := must(polygon.OffsetPaths([]polygon.Path{lane}, 1.5, polygon.WithJoin(polygon.RoundJoin), polygon.WithArcTolerance(0.05)))
	pond := polygon.Set{{Outer: must(polygon.Circle(polygon.Point{X: 6, Y: 13}, 1.6, 10))}}
	land := must(polygon.Difference(lot, must(polygon.Union(road, pond))))
	plots := must(polygon.Offset(land, -1.2))
	points, triangles, err := polygon.Triangulate(plots)
	triangles = must(triangles, err)

	const pixelsPerMetre, panel, margin = 12, 396, 20
	canvas := draw.New(3*panel+margin/2, 20*pixelsPerMetre+2*margin, color.White)
	view := func(i int) polygon.Affine {
		return polygon.Scaling(pixelsPerMetre, pixelsPerMetre).Then(polygon.Translation(polygon.Point{X: float64(margin + i*panel), Y: margin}))
	}
	fill := func(i int, s polygon.Set, r, g, b uint8) {
		canvas.Fill(color.RGBA{r, g, b, 255}, s.Transform(view(i)).Rings()...)
	}
	fill(0, lot, 196, 218, 168)
	fill(0, road, 120, 125, 135)
	fill(0, pond, 112, 162, 204)
	for i := 1; i <= 2; i++ {
		fill(i, land, 196, 218, 168)
		fill(i, plots, 226, 170, 112)
	}
	for _, t := range triangles {
		outline := polygon.Path{points[t[0]], points[t[1]], points[t[2]], points[t[0]]}
		canvas.Stroke(color.RGBA{90, 60, 30, 255}, outline.Transform(view(2)), 1)
	}
	return canvas.RGBA
}
