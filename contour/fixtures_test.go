package contour_test

import (
	"bytes"
	"image"
	"image/color"
	"image/jpeg"
	"math"
	"slices"
	"testing"

	"github.com/worldsmith-go/worldsmith/contour"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/draw"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func pt(x, y float64) polygon.Point { return polygon.Point{X: x, Y: y} }

func square(side int) heightmap.Lattice { return heightmap.Lattice{Spacing: 1, Cols: side, Rows: side} }

// ring returns a closed circle of positive area.
func ring(x, y, radius float64) polygon.Path {
	r := must(polygon.Circle(pt(x, y), radius, 48))
	return append(polygon.Path(r), r[0])
}

// unknown returns a square sheet of lines with no heights.
func unknown(side float64, paths ...polygon.Path) *contour.Sheet {
	s := &contour.Sheet{Bounds: polygon.Rect{Max: pt(side, side)}}
	for _, p := range paths {
		s.Lines = append(s.Lines, contour.Line{Path: p, Height: math.NaN()})
	}
	return s
}

func heights(s *contour.Sheet) (all []float64) {
	for _, l := range s.Lines {
		all = append(all, l.Height)
	}
	return all
}

func doubtsOf(s *contour.Sheet, kind contour.DoubtKind) []contour.Doubt {
	return slices.DeleteFunc(slices.Clone(s.Doubts), func(d contour.Doubt) bool { return d.Kind != kind })
}

// hills returns two hills on a slope, about 75 m from the lowest point to the highest.
func hills(side int) *heightmap.Map {
	n := float64(side)
	return must(heightmap.Sample(heightmap.Func(func(x, y float64) float64 {
		p := pt(x/n, y/n)
		bump := func(at polygon.Point, width float64) float64 {
			d := p.Sub(at).Scale(1 / width)
			return 1 / (1 + d.Dot(d))
		}
		return float64(70*bump(pt(0.36, 0.42), 0.24)) + float64(36*bump(pt(0.72, 0.68), 0.15)) + float64(12*p.X)
	}), square(side)))
}

// sketch draws paths in black on white, in the coordinates that Trace gives back.
func sketch(side int, width float64, paths ...polygon.Path) *draw.Canvas {
	c := draw.New(side, side, color.White)
	for _, p := range paths {
		c.Stroke(color.Black, p.Transform(polygon.Translation(pt(0.5, 0.5))), width)
	}
	return c
}

// terrainOf reads a picture at a metre to the pixel.
func terrainOf(tb testing.TB, picture image.Image, interval float64) (*contour.Sheet, *heightmap.Map) {
	tb.Helper()
	sheet, err := contour.Trace(tb.Context(), picture, 1)
	if err != nil {
		tb.Fatal(err)
	}
	sheet = must(contour.Assign(tb.Context(), sheet, interval))
	size := picture.Bounds().Size()
	return sheet, must(contour.Interpolate(tb.Context(), sheet, heightmap.Lattice{Spacing: 1, Cols: size.X, Rows: size.Y}))
}

// misfit returns the standard deviation of the difference between two maps, in intervals.
func misfit(got, want *heightmap.Map, interval float64, margin int) float64 {
	var n, sum, squares float64
	for y := margin; y < want.Rows-margin; y++ {
		for x := margin; x < want.Cols-margin; x++ {
			d := float64(got.At(x, y)-want.At(x, y)) / interval
			n, sum, squares = n+1, sum+d, squares+d*d
		}
	}
	return math.Sqrt(squares/n - sum*sum/n/n)
}

// A style is a way in which people draw maps.
type style struct {
	name   string
	margin int // pixels around the map
	draw   func(s *contour.Sheet, ground *heightmap.Map) image.Image
}

var styles = []style{
	{"plain", 0, func(s *contour.Sheet, _ *heightmap.Map) image.Image {
		return must(withoutIndex(s).Picture(1, contour.WithInk(color.Black), contour.WithPaper(color.White)))
	}},
	{"labelled", 0, func(s *contour.Sheet, _ *heightmap.Map) image.Image { return must(s.Picture(1)) }},
	{"pale on transparent", 0, func(s *contour.Sheet, _ *heightmap.Map) image.Image {
		return must(s.Picture(1, contour.WithInk(color.RGBA{200, 230, 255, 255}), contour.WithPaper(color.Transparent), contour.WithoutLabels()))
	}},
	{"photographed", 0, func(s *contour.Sheet, _ *heightmap.Map) image.Image {
		return photograph(must(withoutIndex(s).Picture(1, contour.WithInk(color.RGBA{30, 30, 110, 255}), contour.WithLineWidth(2))))
	}},
	{"overprinted", frameMargin + 1, overprint},
	{"tinted", 0, tint},
}

func withoutIndex(s *contour.Sheet) *contour.Sheet {
	plain := *s
	plain.Lines = slices.Clone(s.Lines)
	for i := range plain.Lines {
		plain.Lines[i].Index = false
	}
	return &plain
}

// photograph adds a shadow, grain and the blocks of a JPEG.
func photograph(picture *image.RGBA) image.Image {
	rng, side := testkit.Rand(1), float64(picture.Rect.Dx())
	for i := range picture.Pix {
		x, y := float64(i/4%picture.Rect.Dx())/side, float64(i/4/picture.Rect.Dx())/side
		if light := 0.95 - 0.4*x*x - 0.15*y; i%4 != 3 {
			picture.Pix[i] = uint8(min(max(light*float64(picture.Pix[i])+4*rng.NormFloat64(), 0), 255))
		}
	}
	var file bytes.Buffer
	if err := jpeg.Encode(&file, picture, &jpeg.Options{Quality: 70}); err != nil {
		panic(err)
	}
	return must(jpeg.Decode(&file))
}

const frameMargin = 16

// overprint draws a labelled sheet over woods, under a road, a river and a grid, in a lettered frame.
func overprint(s *contour.Sheet, ground *heightmap.Map) image.Image {
	n, side := ground.Cols, float64(ground.Cols)
	c := draw.New(n, n, color.White)
	c.Disc(color.RGBA{200, 230, 180, 255}, pt(side/3, side/2), side/4)
	lines := must(s.Picture(1, contour.WithPaper(color.Transparent)))
	for y := range n {
		for x := range n {
			c.Box(image.Rect(x, y, x+1, y+1), lines.RGBAAt(x, y))
		}
	}
	c.Stroke(color.RGBA{40, 130, 220, 255}, polygon.Path{pt(0, side/5), pt(side/2, side/3), pt(side, side*0.9)}.Smooth(3), 2)
	c.Stroke(color.Black, polygon.Path{pt(side/4, side), pt(side/2, side/2), pt(side*0.9, 0)}.Smooth(3), 3)
	for k := n / 5; k < n; k += n / 3 {
		c.Box(image.Rect(k, 0, k+1, n), color.Gray{60})
		c.Box(image.Rect(0, k, n, k+1), color.Gray{60})
	}
	for _, edge := range []struct {
		width int
		paint color.Color
	}{{frameMargin, color.Black}, {frameMargin - 2, color.White}} {
		lo, hi := frameMargin-2, n-frameMargin+2
		if edge.paint == color.White {
			lo, hi = 0, n
		}
		for _, r := range []image.Rectangle{image.Rect(lo, lo, hi, edge.width), image.Rect(lo, lo, edge.width, hi), image.Rect(n-edge.width, lo, hi, hi), image.Rect(lo, n-edge.width, hi, hi)} {
			c.Box(r, edge.paint)
		}
	}
	c.Text(color.Black, image.Pt(n/3, 0), "SHEET 108")
	return c.RGBA
}

// tint fills each band with a colour of its own, and draws no lines.
func tint(s *contour.Sheet, ground *heightmap.Map) image.Image {
	lowest, _ := ground.Range()
	c := image.NewRGBA(ground.Grid.Bounds())
	for p, h := range ground.All() {
		k := uint8(math.Floor(float64(h)/s.Interval) - math.Floor(lowest/s.Interval))
		c.SetRGBA(p.X, p.Y, color.RGBA{60 + 11*k, 190 - 6*k, 80 + k*k/2, 255})
	}
	return c
}
