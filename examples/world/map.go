package main

import (
	"context"
	"fmt"
	"image"
	"image/color"

	"github.com/worldsmith-go/worldsmith/dungeon"
	"github.com/worldsmith-go/worldsmith/examples/internal/chart"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/polygon"
)

const mapPixels = 1400

func rgb(hex uint32) color.NRGBA {
	return color.NRGBA{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 0xff}
}

func (w *world) writeMap(ctx context.Context) error {
	c, err := w.relief(ctx)
	if err != nil {
		return err
	}
	c.Fill(rgb(0x5d9fc0), w.waters)
	c.Outlined(rgb(0xf1e3c0), rgb(0x7a6648), 0.8, w.paved)
	for _, plant := range w.woods.Children {
		b := plant.Bounds()
		c.Tree(b.Centre().Plan(), b.Size()[0]/2)
	}
	c.Outlined(rgb(0x86ad5c), rgb(0x5b554c), 1, w.garden.plot(forecourt, gardenSide))
	c.Model(w.scene.Find("garden"))
	floors := polygon.Outline(w.dungeon.Levels[0].Tiles, dungeon.Tile.Walkable)
	floors = floors.Transform(polygon.Scaling(cellSize, cellSize).Then(polygon.Translation(w.dungeonCorner())).Then(w.cave.frame()))
	c.Fill(color.NRGBA{R: 0x2b, G: 0x20, B: 0x1a, A: 0xb0}, floors)
	c.Outlined(rgb(0x2b2622), rgb(0xf1e3c0), 1, w.cave.plot(forecourt, tunnelLength/2))
	north := w.square.at.Y
	for _, h := range w.houses {
		north = min(north, h.outline.Bounds().Min.Y)
		c.Shadow(polygon.Set{h.outline}, h.plan.Eaves()-h.level)
		c.Outlined(rgb(0xbb5b3e), rgb(0x4a2a1e), 0.8, polygon.Set{h.outline})
	}
	c.Label(polygon.Point{X: w.square.at.X, Y: north - 2*forecourt}, "Town")
	c.Label(w.garden.plot(forecourt, gardenSide).Centroid().Sub(polygon.Point{Y: gardenSide * 0.7}), "Walled garden")
	c.Label(polygon.Point{X: floors.Bounds().Centre().X, Y: floors.Bounds().Min.Y - forecourt}, "Dungeon")

	_, summit := w.heights.Range()
	note := fmt.Sprintf("%d houses, %d rivers, summit %.0f m", len(w.houses), len(w.drainage.Rivers), summit)
	picture, err := c.Framed(fmt.Sprint("Island ", w.job.Seed), note)
	if err != nil {
		return err
	}
	return w.job.WritePNG("map.png", picture)
}

// relief starts a chart with the colours of the biomes under the shading of the hills.
func (w *world) relief(ctx context.Context) (*chart.Chart, error) {
	lattice, err := w.lattice(w.size / mapPixels)
	if err != nil {
		return nil, err
	}
	fine, err := w.heights.Resample(lattice)
	if err != nil {
		return nil, err
	}
	baked, err := w.landscape.Bake(ctx, lattice, 1)
	if err != nil {
		return nil, err
	}
	shade, err := fine.Hillshade()
	if err != nil {
		return nil, err
	}
	return chart.New(light(baked.Colour, shade, fine), lattice.Origin, lattice.Spacing), nil
}

func light(ground, shade *image.RGBA, heights *heightmap.Map) *image.RGBA {
	shallows, deeps := [3]int{0x9f, 0xd0, 0xd6}, [3]int{0x3f, 0x7f, 0xa8}
	for i, h := range heights.Cells {
		pixel, depth := ground.Pix[4*i:], int(min(-h*19, 255))
		for k := range 3 {
			if h < 0 {
				pixel[k] = uint8((shallows[k]*(255-depth) + deeps[k]*depth) / 255)
			} else {
				pixel[k] = uint8(min((int(pixel[k])*7/8+45)*(int(shade.Pix[4*i])+70)/260, 255))
			}
		}
	}
	return ground
}
