package main

import (
	"context"
	"image"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/draw"
	"github.com/worldsmith-go/worldsmith/internal/texture"
)

// grids shows an automaton, a walk, and a texture beside the sample that it was grown from.
func grids() image.Image {
	sample := cobbles()
	return row(caves(), walk(), sample, must(grid.SynthesiseImage(context.Background(), grid.RandFor(1, "cobbles"), sample, side, side)))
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
