package main

import (
	"image"
	"image/color"
	"math"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/draw"
	"github.com/worldsmith-go/worldsmith/internal/portable"
	"github.com/worldsmith-go/worldsmith/polygon"
	"github.com/worldsmith-go/worldsmith/voronoi"
)

// diagrams shows scattered points, a triangulation with its spanning tree, and cells clipped to an island.
func diagrams() image.Image { return row(scatter(), triangles(), provinces()) }

var centre = polygon.Point{X: side / 2, Y: side / 2}

func island() polygon.Set {
	const corners, turn = 240, 2 * math.Pi
	var coast, lake polygon.Ring
	for i := range corners {
		angle := turn * float64(i) / corners
		reach := 116 + float64(18*portable.Sin(3*angle)) + float64(9*portable.Sin(7*angle))
		coast = append(coast, centre.Add(polygon.Direction(angle).Scale(reach)))
		lake = append(lake, polygon.Point{X: 165, Y: 140}.Add(polygon.Direction(-angle).Scale(reach/5)))
	}
	return polygon.Set{{Outer: coast, Holes: []polygon.Ring{lake}}}
}

func scatter() image.Image {
	c := draw.New(side, side, paper)
	spacing := func(p polygon.Point) float64 { return min(4+float64(p.Distance(centre)/12), 20) }
	field := must(voronoi.NewField(grid.RandFor(1, "scatter"), 4, voronoi.WithVaryingSpacing(20, spacing)))
	for _, p := range must(field.Window(polygon.Rect{Max: centre.Scale(2)})) {
		c.Disc(ink, p, spacing(p)/4)
	}
	return c
}

func towns() []polygon.Point { return must(voronoi.Scatter(grid.RandFor(1, "towns"), island(), 22)) }

func triangles() image.Image {
	c, t := draw.New(side, side, paper), must(voronoi.Triangulate(towns()))
	for _, e := range t.Edges() {
		c.Stroke(faint, polygon.Path{t.Points[e[0]], t.Points[e[1]]}, 1)
	}
	for _, e := range t.SpanningTree() {
		c.Stroke(red, polygon.Path{t.Points[e[0]], t.Points[e[1]]}, 2)
	}
	for _, p := range t.Points {
		c.Disc(ink, p, 3)
	}
	return c
}

func provinces() image.Image {
	c := draw.New(side, side, color.NRGBA{0x9f, 0xc3, 0xd6, 0xff})
	sites := must(voronoi.Relax(towns(), island(), 2))
	d := must(must(voronoi.NewDiagram(sites, island().Bounds())).Clip(island()))
	for i, cell := range d.Cells {
		tint := grid.Hash(1, int64(i), 0)
		c.Fill(color.NRGBA{0xb0 + uint8(tint%64), 0xc4 + uint8(tint>>8%32), 0x90, 0xff}, cell.Shape.Rings()...)
		for _, ring := range cell.Shape.Rings() {
			c.Stroke(ink, append(polygon.Path(ring), ring[0]), 1)
		}
		c.Disc(ink, sites[i], 1.5)
	}
	return c
}
