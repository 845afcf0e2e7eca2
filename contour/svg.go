package contour

import (
	"bufio"
	"fmt"
	"image/color"
	"io"
	"math"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// WriteSVG writes the map that [Sheet.Picture] draws, with spacing metres to a unit,
// and takes the same options.
func WriteSVG(w io.Writer, s *Sheet, spacing float64, opts ...Option) error {
	if w == nil {
		return fault.Invalidf("contour: the writer is nil")
	}
	c, l, err := s.prepare("WriteSVG", spacing, opts)
	if err != nil {
		return err
	}
	p := svgPen{bufio.NewWriter(w)}
	fmt.Fprintf(p, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" viewBox="0 0 %[1]d %[2]d">`+"\n", l.cols, l.rows)
	fmt.Fprintf(p, `<rect width="%d" height="%d" %s/>`+"\n", l.cols, l.rows, svgPaint("fill", c.paper))
	fmt.Fprintf(p, `<g %s %s stroke-linecap="round" stroke-linejoin="round" font-family="sans-serif" text-anchor="middle">`+"\n", svgPaint("stroke", c.ink), svgPaint("fill", c.ink))
	s.draw(p, c, l)
	fmt.Fprint(p, "</g>\n</svg>\n")
	if err := p.Flush(); err != nil {
		return fmt.Errorf("contour: %w", err)
	}
	return nil
}

func svgPaint(attribute string, paint color.Color) string {
	c := color.NRGBAModel.Convert(paint).(color.NRGBA)
	return fmt.Sprintf(`%s="#%02x%02x%02x" %[1]s-opacity="%.3[5]g"`, attribute, c.R, c.G, c.B, float64(c.A)/255)
}

// An svgPen writes elements. Its writer keeps the first error until it is flushed.
type svgPen struct{ *bufio.Writer }

func (p svgPen) line(path polygon.Path, width float64) {
	fmt.Fprintf(p, `<polyline fill="none" stroke-width="%g" points="`, width)
	gap := ""
	for _, at := range path {
		fmt.Fprintf(p, "%s%.2f,%.2f", gap, at.X, at.Y)
		gap = " "
	}
	fmt.Fprint(p, "\"/>\n")
}

func (p svgPen) label(l label, height float64) {
	const digitShare = 0.72 // of a font's size
	fmt.Fprintf(p, `<text stroke="none" font-size="%.2f" y="%.2f" transform="translate(%.2f %.2f) rotate(%.1f)">%s</text>`+"\n",
		height/digitShare, height/2, l.at.X, l.at.Y, l.along.Angle()*180/math.Pi, l.text)
}

func (p svgPen) dot(at polygon.Point, radius float64) {
	fmt.Fprintf(p, `<circle stroke="none" cx="%.2f" cy="%.2f" r="%g"/>`+"\n", at.X, at.Y, radius)
}
