package main

import (
	"image"
	"image/color"
	stddraw "image/draw"

	"github.com/worldsmith-go/worldsmith/internal/draw"
)

const side, gap = 300, 8 // pixels

var (
	paper = color.NRGBA{0xf4, 0xee, 0xdf, 0xff}
	ink   = color.NRGBA{0x2b, 0x2d, 0x36, 0xff}
	faint = color.NRGBA{0xb9, 0xb0, 0x9b, 0xff}
	red   = color.NRGBA{0xc8, 0x45, 0x32, 0xff}
)

// row sets the panels side by side.
func row(panels ...image.Image) image.Image {
	width := -gap
	for _, panel := range panels {
		width += panel.Bounds().Dx() + gap
	}
	sheet, x := draw.New(width, side, color.White), 0
	for _, panel := range panels {
		stddraw.Draw(sheet.RGBA, panel.Bounds().Add(image.Pt(x, (side-panel.Bounds().Dy())/2)), panel, image.Point{}, stddraw.Src)
		x += panel.Bounds().Dx() + gap
	}
	return sheet.RGBA
}
