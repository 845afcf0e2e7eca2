package heightmap

import (
	"cmp"
	"image"
	"image/color"
	"iter"
	"math"
	"strconv"

	"github.com/worldsmith-go/worldsmith/internal/draw"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/portable"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// The sizes of a cross-section, in pixels.
const (
	minSectionWidth, minSectionHeight = 128, 64
	maxSectionSide                    = 8192
	tickGapX, tickGapY                = 90, 36 // the least distance between labels
)

// Section returns a chart of the ground along path, width by height pixels, with distance
// and height marked in metres. Its heights are stretched to fill it, and voids are gaps.
func (m *Map) Section(path polygon.Path, width, height int) (*image.RGBA, error) {
	if err := cmp.Or(m.Validate(), checkPoints(path)); err != nil {
		return nil, err
	}
	if width < minSectionWidth || height < minSectionHeight {
		return nil, fault.Invalidf("heightmap: a section of %d×%d pixels is smaller than %d×%d", width, height, minSectionWidth, minSectionHeight)
	}
	if max(width, height) > maxSectionSide {
		return nil, fault.Limitf("heightmap: a section of %d×%d pixels has a side past the limit of %d", width, height, maxSectionSide)
	}
	if !(path.Length() >= minSpacing) {
		return nil, fault.Invalidf("heightmap: the path of a section has no length")
	}
	c := chart{
		Canvas: draw.New(width, height, color.White),
		plot:   image.Rect(8*draw.CharWidth, draw.CharHeight, width-2*draw.CharWidth, height-2*draw.CharHeight),
		length: path.Length(),
	}
	profile := m.profile(path, c.plot.Dx()+1)
	lowest, highest := profile.Range()
	if math.IsNaN(lowest) {
		return nil, fault.Invalidf("heightmap: the path of a section crosses only voids")
	}
	room := max(highest-lowest, 1, math.Abs(highest)/1e5) / 12
	c.bottom, c.top = lowest-room, highest+room
	c.drawAxes()
	c.drawGround(profile.Cells)
	return c.RGBA, nil
}

// profile returns one row of n heights at equal steps along path.
func (m *Map) profile(path polygon.Path, n int) *Map {
	out, length := blank(Lattice{Spacing: 1, Cols: n, Rows: 1}), path.Length()
	passed := 0.0
	for i := range out.Cells {
		distance := length * float64(i) / float64(n-1)
		for len(path) > 2 && passed+path[0].Distance(path[1]) <= distance {
			passed, path = passed+path[0].Distance(path[1]), path[1:]
		}
		p := path[0].Add(path[1].Sub(path[0]).Unit().Scale(distance - passed))
		out.Cells[i] = narrow(m.HeightAt(p.X, p.Y))
	}
	return out
}

// A chart maps distances from 0 to length, and heights from bottom to top, onto its plot.
type chart struct {
	*draw.Canvas
	plot                image.Rectangle
	length, bottom, top float64
}

func (c chart) y(height float64) float64 {
	return portable.Lerp(float64(c.plot.Max.Y), float64(c.plot.Min.Y), (height-c.bottom)/(c.top-c.bottom))
}

func (c chart) drawAxes() {
	rule, ink := color.Gray{Y: 224}, color.Gray{Y: 70}
	label := func(metres float64) string { return strconv.FormatFloat(metres+0, 'g', 7, 64) + " m" }
	for height := range ticks(c.bottom, c.top, c.plot.Dy()/tickGapY) {
		y, s := int(c.y(height)), label(height)
		c.Box(image.Rect(c.plot.Min.X, y, c.plot.Max.X, y+1), rule)
		c.Text(ink, image.Pt(max(c.plot.Min.X-(len(s)+1)*draw.CharWidth, 0), y-draw.CharHeight/2), s)
	}
	for distance := range ticks(0, c.length, c.plot.Dx()/tickGapX) {
		x, s := c.plot.Min.X+int(distance/c.length*float64(c.plot.Dx())), label(distance)
		c.Box(image.Rect(x, c.plot.Min.Y, x+1, c.plot.Max.Y+4), rule)
		span := len(s) * draw.CharWidth
		c.Text(ink, image.Pt(min(x-span/2, c.Rect.Dx()-span), c.plot.Max.Y+draw.CharHeight/2), s)
	}
}

// drawGround draws one height for each pixel of the plot.
func (c chart) drawGround(heights []float32) {
	soil, turf := color.RGBA{R: 205, G: 184, B: 146, A: 255}, color.RGBA{R: 74, G: 98, B: 52, A: 255}
	var line polygon.Path
	for i, h := range append(heights, void()) {
		if !isVoid(h) {
			line = append(line, polygon.Point{X: float64(c.plot.Min.X + i), Y: c.y(float64(h))})
		} else if len(line) > 0 {
			floor := float64(c.plot.Max.Y)
			c.Fill(soil, append(polygon.Ring{{X: line[len(line)-1].X, Y: floor}, {X: line[0].X, Y: floor}}, line...))
			c.Stroke(turf, line, 1.5)
			line = nil
		}
	}
}

// ticks yields about n round numbers from lo to hi, spaced by 1, 2 or 5 times a power of ten.
func ticks(lo, hi float64, n int) iter.Seq[float64] {
	step := minSpacing
	for i := 0; step*float64(max(n, 2)) < hi-lo; i++ {
		step *= [...]float64{2, 2.5, 2}[i%3]
	}
	return func(yield func(float64) bool) {
		for k := math.Ceil(lo / step); k*step <= hi+step/1e6; k++ {
			if !yield(float64(k * step)) {
				return
			}
		}
	}
}
