package draw_test

import (
	"image"
	"image/color"
	"math"
	"testing"

	"github.com/worldsmith-go/worldsmith/internal/draw"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func TestShapesCoverTheirArea(t *testing.T) {
	for name, c := range map[string]struct {
		paint func(*draw.Canvas)
		area  float64
	}{
		"disc": {func(c *draw.Canvas) { c.Disc(color.White, polygon.Point{X: 50.3, Y: 40}, 30) }, math.Pi * 900},
		"triangle off the edge": {func(c *draw.Canvas) {
			c.Fill(color.White, polygon.Ring{{X: -50, Y: -50}, {X: 90, Y: -50}, {X: -50, Y: 90}})
		}, 800},
		"everything": {func(c *draw.Canvas) { c.Disc(color.White, polygon.Point{}, 1e9) }, 10000},
		"line that doubles back": {func(c *draw.Canvas) {
			c.Stroke(color.White, polygon.Path{{X: 10, Y: 10}, {X: 70, Y: 90}, {X: 40, Y: 50}}, 4)
		}, 400 + 4*math.Pi},
		"NaN": {func(c *draw.Canvas) { c.Disc(color.White, polygon.Point{X: math.NaN()}, 5) }, 0},
	} {
		canvas := draw.New(100, 100, color.Black)
		c.paint(canvas)
		area := 0.0
		for i := 0; i < len(canvas.Pix); i += 4 {
			area += float64(canvas.Pix[i]) / 255
		}
		if math.Abs(area-c.area) > 0.005*c.area {
			t.Errorf("%s covers %.1f pixels, want %.1f", name, area, c.area)
		}
	}
}

func TestGoldenPicture(t *testing.T) {
	c := draw.New(40, 40, color.White)
	c.Stroke(color.NRGBA{R: 200, A: 128}, polygon.Path{{X: 3, Y: 4}, {X: 31.7, Y: 22}, {X: 9, Y: 35}}, 2.5)
	c.Text(color.Black, image.Pt(2, 2), "120")
	testkit.Golden(t, "a2466f2b870d0ef2", c.Pix)
}
