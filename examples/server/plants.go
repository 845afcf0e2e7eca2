package main

import (
	"context"
	"image"
	"image/color"
	"image/draw"
	"math"

	"github.com/worldsmith-go/worldsmith/examples/internal/flora"
	"github.com/worldsmith-go/worldsmith/heightmap/biome"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// plantKinds leaves out grass, which a client can strew for itself.
var plantKinds = []string{"oak", "birch", "pine", "bush", "boulder"}

// A plant is one placement in JSON.
type plant struct {
	Kind     string     `json:"kind"`
	Position [3]float64 `json:"position"` // east, up and south, in metres from the world's origin
	Turn     float64    `json:"turn"`
	Scale    float64    `json:"scale"`
}

// plants finds them on the endless ground and not on a window of it, so that a plant is the same
// at every level. Each level keeps a quarter of those of the last, and a chunk stays as small.
func (w *world) plants(ctx context.Context, a address) ([]byte, error) {
	area := a.area()
	if a.format == "png" {
		area = area.Grow(float64(overhang * a.size() / chunkPixels))
	}
	placements, err := w.land.Plants(ctx, area, biome.WithKinds(plantKinds...), biome.WithThinning(math.Ldexp(1, -2*a.level)))
	if err != nil {
		return nil, err
	}
	switch a.format {
	case "glb":
		for i := range placements {
			placements[i].At = placements[i].At.Sub(area.Min)
		}
		return encodeGLB(a, flora.Node(placements))
	case "png":
		return encodePNG(drawPlants(a, placements))
	}
	plants := make([]plant, len(placements))
	for i, p := range placements {
		plants[i] = plant{p.Kind, [3]float64{p.At.X, p.Height, p.At.Y}, p.Turn, p.Scale}
	}
	return encodeJSON(struct {
		header
		Plants []plant `json:"plants"`
	}{a.header(), plants})
}

// overhang is how many pixels a crown and its shadow may reach into the next chunk.
const overhang = 8

// crowns holds the radius, in pixels at level 0, and the colour of each kind seen from above.
var crowns = map[string]struct {
	radius float64
	colour color.RGBA
}{
	"oak":     {3.6, color.RGBA{R: 82, G: 132, B: 54, A: 255}},
	"birch":   {2.2, color.RGBA{R: 138, G: 170, B: 70, A: 255}},
	"pine":    {2.6, color.RGBA{R: 44, G: 98, B: 62, A: 255}},
	"bush":    {1.4, color.RGBA{R: 76, G: 120, B: 54, A: 255}},
	"boulder": {1.3, color.RGBA{R: 156, G: 152, B: 144, A: 255}},
}

// drawPlants returns crowns and their shadows on a clear picture, to lay over the terrain's.
// At coarse levels they are larger than life, as each stands for many.
func drawPlants(a address, plants []biome.Placement) *image.RGBA {
	picture := image.NewRGBA(image.Rect(0, 0, chunkPixels, chunkPixels))
	layer := func(shift, size float64, colour func(color.RGBA) color.RGBA) {
		for _, p := range plants {
			crown := crowns[p.Kind]
			radius := crown.radius * p.Scale / (float64(2+a.level) / 2)
			centre := p.At.Sub(a.area().Min).Scale(chunkPixels / a.size()).Add(polygon.Point{X: shift, Y: shift}.Scale(radius))
			drawDisc(picture, centre, float64(size*radius), colour(crown.colour))
		}
	}
	layer(0.45, 1, func(color.RGBA) color.RGBA { return color.RGBA{A: 90} })
	layer(0, 1, func(c color.RGBA) color.RGBA { return c })
	layer(-0.25, 0.55, func(color.RGBA) color.RGBA { return color.RGBA{R: 34, G: 40, B: 20, A: 40} })
	return picture
}

// drawDisc lays a colour over a picture, with a soft edge.
func drawDisc(picture *image.RGBA, centre polygon.Point, radius float64, colour color.RGBA) {
	box := image.Rect(int(centre.X-radius)-2, int(centre.Y-radius)-2, int(centre.X+radius)+2, int(centre.Y+radius)+2).Intersect(picture.Rect)
	mask := image.NewAlpha(box)
	for y := box.Min.Y; y < box.Max.Y; y++ {
		for x := box.Min.X; x < box.Max.X; x++ {
			inside := radius + 0.5 - centre.Distance(polygon.Point{X: float64(x) + 0.5, Y: float64(y) + 0.5})
			mask.SetAlpha(x, y, color.Alpha{A: uint8(255 * min(max(inside, 0), 1))})
		}
	}
	draw.DrawMask(picture, box, image.NewUniform(colour), image.Point{}, mask, box.Min, draw.Over)
}
