package contour

import (
	"image"
	"image/color"
	"math"

	"github.com/worldsmith-go/worldsmith/contour/internal/numeral"
	"github.com/worldsmith-go/worldsmith/contour/internal/sight"
	"github.com/worldsmith-go/worldsmith/internal/draw"
	"github.com/worldsmith-go/worldsmith/internal/portable"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// A pen draws the marks of a sheet, in pixels.
type pen interface {
	line(path polygon.Path, width float64)
	label(l label, height float64)
	dot(at polygon.Point, radius float64)
}

// prepare checks what is needed to draw a sheet, and lays it out.
func (s *Sheet) prepare(function string, spacing float64, opts []Option) (*config, *layout, error) {
	opts = append([]Option{WithInk(color.RGBA{0x8b, 0x4a, 0x1c, 0xff}), WithPaper(color.RGBA{0xfb, 0xf7, 0xea, 0xff})}, opts...)
	c, err := configure(function, opts, optInk, optPaper, optLineWidth, optNoLabels)
	if err != nil {
		return nil, nil, err
	}
	if err := s.check(); err != nil {
		return nil, nil, err
	}
	l, err := s.layOut(s.area(), spacing, 6+float64(3*c.lineWidth))
	return c, l, err
}

func (s *Sheet) draw(p pen, c *config, l *layout) {
	labelled := !c.has(optNoLabels)
	for i, line := range s.Lines {
		width, text := c.lineWidth, ""
		if line.Index {
			width *= 2
		}
		if line.Index && labelled {
			text = heightText(line.Height)
		}
		labels, pieces := l.breakFor(i, text, false)
		for _, piece := range pieces {
			p.line(piece, width)
		}
		for _, label := range labels {
			p.label(label, l.digit)
		}
	}
	for _, spot := range s.Spots {
		at, text := l.toPixels.Apply(spot.At), heightText(spot.Height)
		p.dot(at, c.lineWidth+0.5)
		if labelled {
			p.label(label{text, at.Add(polygon.Point{X: float64(l.digit * float64(len(text)+1) * numeral.Advance / 2)}), polygon.Point{X: 1}}, l.digit)
		}
	}
}

// A brush is a pen for pictures.
type brush struct {
	canvas *draw.Canvas
	ink    color.Color
}

func (b brush) line(path polygon.Path, width float64) { b.canvas.Stroke(b.ink, path, width) }

func (b brush) dot(at polygon.Point, radius float64) { b.canvas.Disc(b.ink, at, radius) }

func (b brush) label(l label, height float64) {
	for _, stroke := range numeral.Strokes(l.text, l.at, l.along, height) {
		b.line(stroke, height/8)
	}
}

// Picture draws the sheet as a map, with spacing metres to a pixel and the first pixel centred
// on the north-west corner. Index lines are heavier, and carry their heights where there is room.
//
// It takes [WithInk], [WithPaper], [WithLineWidth] and [WithoutLabels].
func (s *Sheet) Picture(spacing float64, opts ...Option) (*image.RGBA, error) {
	c, l, err := s.prepare("Picture", spacing, opts)
	if err != nil {
		return nil, err
	}
	canvas := draw.New(l.cols, l.rows, c.paper)
	s.draw(brush{canvas, c.ink}, c, l)
	return canvas.RGBA, nil
}

// Proof draws the sheet for checking: each line in the colour of its height, from blue to red,
// with its height on it and a tick on its downhill side, and a ring around each doubt.
// The picture and spacing are those given to [Trace], and the picture shows faintly beneath.
// With a nil picture, it draws the sheet's own area on white.
func (s *Sheet) Proof(picture image.Image, spacing float64) (*image.RGBA, error) {
	if err := s.check(); err != nil {
		return nil, err
	}
	area := s.area()
	if picture != nil {
		if err := checkPicture(picture); err != nil {
			return nil, err
		}
		size := picture.Bounds().Size()
		area = polygon.Rect{Max: polygon.Point{X: float64(size.X - 1), Y: float64(size.Y - 1)}.Scale(spacing)}
	}
	unit := min(max(area.Size().Length()/spacing/1400, 1), 3)
	l, err := s.layOut(area, spacing, 9*unit)
	if err != nil {
		return nil, err
	}
	canvas := draw.New(l.cols, l.rows, color.White)
	if picture != nil {
		fade(canvas.RGBA, picture)
	}
	levels := s.levels()
	for i, line := range s.Lines {
		b, width := brush{canvas, color.Black}, float64(1.2*unit)
		if !math.IsNaN(line.Height) {
			b.ink = heightColour((line.Height - levels[0]) / max(levels[len(levels)-1]-levels[0], finest))
		}
		if line.Index {
			width *= 2
		}
		labels, pieces := l.breakFor(i, heightText(line.Height), true)
		for _, piece := range pieces {
			b.line(piece, width)
		}
		for _, label := range labels {
			brush{canvas, color.Black}.label(label, l.digit)
		}
		if path := l.paths[i]; line.Uphill != UnknownSide && len(path) > 1 {
			sight.Spread(path, int(path.Length()/(16*l.digit))+1, func(at polygon.Point, from int) {
				down := path[from+1].Sub(path[from]).Unit().Perp().Scale(-4 * unit * float64(line.Uphill.sign()))
				b.line(polygon.Path{at, at.Add(down)}, unit)
			})
		}
	}
	for _, d := range s.Doubts {
		ring, _ := polygon.Circle(l.toPixels.Apply(d.At), 8*unit, 24)
		if len(ring) > 0 {
			canvas.Stroke(color.RGBA{0xe0, 0, 0xc0, 0xff}, append(polygon.Path(ring), ring[0]), 1.5*unit)
		}
	}
	return canvas.RGBA, nil
}

// fade paints a picture in pale grey.
func fade(dst *image.RGBA, picture image.Image) {
	corner := picture.Bounds().Min
	for y := range dst.Rect.Dy() {
		for x := range dst.Rect.Dx() {
			r, g, b, a := picture.At(corner.X+x, corner.Y+y).RGBA()
			v := 255 - uint8(min((a-min((r+g+b)/3, a))>>10, 63))
			dst.SetRGBA(x, y, color.RGBA{v, v, v, 0xff})
		}
	}
}

// heightColour runs from blue at 0, through green and ochre, to red at 1.
func heightColour(t float64) color.RGBA {
	stops := [...][3]float64{{30, 70, 200}, {0, 150, 160}, {50, 150, 30}, {215, 150, 0}, {200, 30, 20}}
	t = float64(t * float64(len(stops)-1))
	i := min(int(t), len(stops)-2)
	channel := func(k int) uint8 { return uint8(portable.Lerp(stops[i][k], stops[i+1][k], t-float64(i))) }
	return color.RGBA{channel(0), channel(1), channel(2), 0xff}
}
