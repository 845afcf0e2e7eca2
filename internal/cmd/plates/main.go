// Plates draws the manual's pictures of the packages that have no example program.
//
//	go run ./internal/cmd/plates DIR
package main

import (
	"bytes"
	"context"
	"image"
	"image/color"
	stddraw "image/draw"
	"image/png"
	"log"
	"os"
	"path/filepath"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/draw"
	"github.com/worldsmith-go/worldsmith/internal/portable"
	"github.com/worldsmith-go/worldsmith/internal/texture"
	"github.com/worldsmith-go/worldsmith/polygon"
	"github.com/worldsmith-go/worldsmith/voronoi"
)

const side, gap = 300, 8 // pixels

var (
	paper = color.NRGBA{0xf4, 0xee, 0xdf, 0xff}
	ink   = color.NRGBA{0x2b, 0x2d, 0x36, 0xff}
	faint = color.NRGBA{0xb9, 0xb0, 0x9b, 0xff}
	red   = color.NRGBA{0xc8, 0x45, 0x32, 0xff}
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("usage: plates DIR")
	}
	save("voronoi.png", scatter(), triangles(), provinces())
	sample := cobbles()
	save("grids.png", caves(), walk(), sample, must(grid.SynthesiseImage(context.Background(), grid.RandFor(1, "cobbles"), sample, side, side)))
}

func must[T any](value T, err error) T {
	if err != nil {
		log.Fatal(err)
	}
	return value
}

// save sets the panels side by side.
func save(name string, panels ...image.Image) {
	width := -gap
	for _, panel := range panels {
		width += panel.Bounds().Dx() + gap
	}
	sheet, x := draw.New(width, side, color.White), 0
	for _, panel := range panels {
		stddraw.Draw(sheet.RGBA, panel.Bounds().Add(image.Pt(x, (side-panel.Bounds().Dy())/2)), panel, image.Point{}, stddraw.Src)
		x += panel.Bounds().Dx() + gap
	}
	var file bytes.Buffer
	must(0, png.Encode(&file, sheet.RGBA))
	must(0, os.WriteFile(filepath.Join(os.Args[1], name), file.Bytes(), 0o644))
}

var centre = polygon.Point{X: side / 2, Y: side / 2}

func island() polygon.Set {
	const corners, turn = 240, 6.283185307179586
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

const cell = 3 // pixels

func cells(solid grid.Grid[bool]) image.Image {
	c := draw.New(side, side, paper)
	for p, is := range solid.All() {
		if is {
			c.Box(image.Rect(0, 0, cell, cell).Add(p.Mul(cell)), ink)
		}
	}
	return c
}

func caves() image.Image {
	rock := grid.New[bool](side/cell, side/cell)
	for p := range rock.All() {
		rock.Set(p.X, p.Y, grid.Hash(1, int64(p.X), int64(p.Y))%2 == 0)
	}
	return cells(must(grid.EvolveRule(context.Background(), rock, grid.Automaton[bool]{Neighbourhood: grid.Eight, Wrap: true}, 6, must(grid.ParseRule("B5678/S45678")))))
}

func walk() image.Image {
	rock, steps := grid.New[bool](side/cell, side/cell), 5000
	rock.Fill(true)
	inside := func(p grid.Point) bool { return p.In(rock.Bounds().Inset(1)) }
	for p := range must(grid.Walk(grid.RandFor(1, "walk"), rock.Bounds().Max.Div(2), grid.Turning(grid.Four, 4, 1, 0), inside)) {
		rock.Set(p.X, p.Y, false)
		if steps--; steps == 0 {
			break
		}
	}
	return cells(rock)
}

func cobbles() image.Image {
	sample := image.NewNRGBA(image.Rect(0, 0, 96, 96))
	whole := texture.Cobbles(0xffffff).Texture.Image
	for y := range sample.Rect.Dy() {
		for x := range sample.Rect.Dx() {
			sample.Set(x, y, whole.At(2*x, 2*y))
		}
	}
	return sample
}
