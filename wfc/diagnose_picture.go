package wfc

import (
	"image"
	"image/color"
	"image/draw"
	"slices"
)

// diagnosisWidth is the width in pixels that the picture of a small map is scaled up toward.
const diagnosisWidth = 512

var (
	decidedColour  = color.NRGBA{52, 78, 110, 255}
	freeColour     = color.NRGBA{238, 240, 235, 255}
	zoneColour     = color.NRGBA{240, 120, 40, 130}
	conflictColour = color.NRGBA{200, 30, 40, 255}
)

// Picture shows the map with its layers side by side, lowest first. A cell is the darker
// the fewer tiles it may hold. The cells of a conflict are red, and the zone about them orange.
func (d *Diagnosis) Picture() *image.NRGBA {
	f := d.Freedom
	if len(f.Cells) == 0 {
		return &image.NRGBA{}
	}
	across := (f.Cols+1)*f.Layers - 1
	pixels := max(1, diagnosisWidth/max(across, f.Rows))
	picture := image.NewNRGBA(image.Rect(0, 0, across*pixels, f.Rows*pixels))
	paint := func(cells image.Rectangle, layer int, colour color.NRGBA) {
		cells = cells.Intersect(image.Rect(0, 0, f.Cols, f.Rows)).Add(image.Pt(layer*(f.Cols+1), 0))
		draw.Draw(picture, image.Rectangle{cells.Min.Mul(pixels), cells.Max.Mul(pixels)}, image.NewUniform(colour), image.Point{}, draw.Over)
	}
	most := max(slices.Max(f.Cells)-1, 1)
	for p, count := range f.All() {
		mix := func(from, to uint8) uint8 { return uint8(int(from) + (int(to)-int(from))*max(count-1, 0)/most) }
		if count >= 0 {
			shade := color.NRGBA{mix(decidedColour.R, freeColour.R), mix(decidedColour.G, freeColour.G), mix(decidedColour.B, freeColour.B), 255}
			paint(image.Rect(p.X, p.Y, p.X+1, p.Y+1), p.Z, shade)
		}
	}
	for _, problem := range d.Problems {
		var zone image.Rectangle
		layers := map[int]bool{}
		for _, p := range problem.Cells {
			zone, layers[p.Z] = zone.Union(image.Rect(p.X-1, p.Y-1, p.X+2, p.Y+2)), true
		}
		for layer := range layers {
			paint(zone, layer, zoneColour)
		}
		for _, p := range problem.Cells {
			paint(image.Rect(p.X, p.Y, p.X+1, p.Y+1), p.Z, conflictColour)
		}
	}
	return picture
}
