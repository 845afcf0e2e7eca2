package building

import (
	"bytes"
	"cmp"
	"encoding/xml"
	"fmt"
	"io"
	"math"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// WriteSVG draws the plan of a floor, counted from 0, with north up: walls, door
// swings, windows, stairs, furniture, and the name and area of each room. One
// unit of the picture is a metre.
func WriteSVG(w io.Writer, b *Building, floor int) error {
	if w == nil {
		return fault.Invalidf("building: the writer is nil")
	}
	if err := b.Validate(); err != nil {
		return err
	}
	if err := within("the floor to draw", floor, 0, len(b.Floors)-1); err != nil {
		return err
	}
	d := drawing{b: b, floor: floor}
	d.sheet()
	if _, err := w.Write(d.Bytes()); err != nil {
		return fmt.Errorf("building: writing SVG: %w", err)
	}
	return nil
}

// The styles of a drawing.
const (
	ink        = "#2b2f36"
	thinLine   = `fill="none" stroke="` + ink + `" stroke-width="0.02"`
	thickLine  = `fill="none" stroke="` + ink + `" stroke-width="0.045"`
	faintShape = `fill="#f6f5f1" stroke="#a5a7ab" stroke-width="0.02"`
	stepShape  = `fill="#ffffff" stroke="` + ink + `" stroke-width="0.02"`
	glass      = `fill="#cfe6f3" stroke="` + ink + `" stroke-width="0.02"`
)

// tint returns the colour of a kind of room.
func tint(kind RoomKind) string {
	switch kind {
	case Hall:
		return "#f1efe9"
	case Corridor:
		return "#d9dce1"
	case LivingRoom, DiningRoom, Shop:
		return "#fbe9cd"
	case Kitchen:
		return "#f9dccb"
	case Bedroom, MeetingRoom:
		return "#e2eed9"
	case Bathroom, Toilet:
		return "#d7e9f2"
	case Store, Cupboard:
		return "#e4dccd"
	default:
		return "#f3eddf"
	}
}

// A drawing is an SVG file as it is written.
type drawing struct {
	bytes.Buffer
	b      *Building
	floor  int
	origin polygon.Point // the top left corner, so that numbers stay small
}

func (d *drawing) sheet() {
	const (
		margin = 0.8
		footer = 1.2
	)
	f := &d.b.Floors[d.floor]
	bounds := d.b.Floors[0].Outline.Bounds()
	for _, e := range d.b.Entrances {
		bounds = bounds.Union(e.Steps[len(e.Steps)-1].Shape.Bounds())
	}
	bounds = bounds.Grow(margin)
	size := bounds.Size().Add(polygon.Point{Y: footer})
	size.X, d.origin = max(size.X, 7), bounds.Min
	pixels := min(50, 4000/max(size.X, size.Y))
	fmt.Fprintf(d, `<svg xmlns="http://www.w3.org/2000/svg" width="%.0f" height="%.0f" viewBox="0 0 %.3f %.3f" font-family="sans-serif" fill-rule="evenodd">`+"\n",
		size.X*pixels, size.Y*pixels, size.X, size.Y)
	fmt.Fprintf(d, `<title>Floor %d</title>`+"\n"+`<rect width="%.3f" height="%.3f" fill="#ffffff"/>`+"\n", d.floor, size.X, size.Y)
	d.outside()
	d.shape(`fill="`+ink+`"`, f.Outline.Rings()...)
	for _, r := range f.Rooms {
		d.shape(`fill="`+tint(r.Kind)+`"`, r.Shape.Rings()...)
		for _, item := range r.Furniture {
			d.furniture(item)
		}
	}
	d.stairs()
	for i := range f.Openings {
		d.opening(&f.Openings[i])
	}
	for i := range f.Rooms {
		d.label(i)
	}
	bar := d.origin.Add(polygon.Point{X: margin, Y: size.Y - 0.5})
	d.line(thickLine, bar.Sub(polygon.Point{Y: 0.12}), bar, bar.Add(polygon.Point{X: 5}), bar.Add(polygon.Point{X: 5, Y: -0.12}))
	d.text(bar.Add(polygon.Point{X: 2.5, Y: -0.2}), 0.3, fmt.Sprintf("floor %d · %.0f m² · bar 5 m", d.floor, f.Outline.Area()))
	d.WriteString("</svg>\n")
}

// outside draws party walls, and the entrance steps or the terrace.
func (d *drawing) outside() {
	if d.floor > 0 {
		d.shape(faintShape, d.b.Floors[d.floor-1].Outline.Rings()...)
	}
	for _, wall := range d.b.PartyWalls {
		if wall.Top > d.b.Floors[d.floor].Level {
			d.line(`fill="none" stroke="#c4c6ca" stroke-width="0.7"`, wall.From, wall.To)
		}
	}
	for i := 0; d.floor == 0 && i < len(d.b.Entrances); i++ {
		for _, step := range d.b.Entrances[i].Steps {
			d.shape(faintShape, step.Shape)
		}
	}
}

func (d *drawing) path(points []polygon.Point) {
	for i, p := range points {
		p = p.Sub(d.origin)
		fmt.Fprintf(d, "%c%.3f %.3f", "ML"[min(i, 1)], p.X, p.Y)
	}
}

func (d *drawing) shape(style string, rings ...polygon.Ring) {
	d.WriteString(`<path d="`)
	for _, ring := range rings {
		d.path(ring)
		d.WriteByte('Z')
	}
	d.WriteString(`" ` + style + "/>\n")
}

func (d *drawing) line(style string, points ...polygon.Point) {
	d.WriteString(`<path d="`)
	d.path(points)
	d.WriteString(`" ` + style + "/>\n")
}

// text centres a line of text on p. It is set large and scaled down, as some renderers round font sizes.
func (d *drawing) text(p polygon.Point, size float64, text string) {
	p = p.Sub(d.origin)
	fmt.Fprintf(d, `<text transform="translate(%.3f %.3f) scale(%.4f)" font-size="100" text-anchor="middle" fill="%s">`, p.X, p.Y, size/100, ink)
	_ = xml.EscapeText(d, []byte(text)) // a bytes.Buffer does not fail
	d.WriteString("</text>\n")
}

// furniture draws a piece's blocks from above.
func (d *drawing) furniture(item Furniture) {
	const style = `fill="#ffffff" stroke="#9a9ca1" stroke-width="0.015"`
	blocks := slices.Clone(d.b.Pieces[item.Piece].Blocks)
	if len(blocks) == 0 {
		d.shape(style, d.b.footprint(item))
	}
	slices.SortStableFunc(blocks, func(a, b Block) int { return cmp.Compare(a.Max[1], b.Max[1]) })
	for i, k := range blocks {
		hidden := slices.ContainsFunc(blocks[i+1:], func(over Block) bool {
			return over.Min[0] <= k.Min[0] && over.Max[0] >= k.Max[0] && over.Min[2] <= k.Min[2] && over.Max[2] >= k.Max[2]
		})
		if !hidden {
			centre := item.At.Add(item.Facing.Scale((k.Min[2] + k.Max[2]) / 2)).Sub(item.Facing.Perp().Scale((k.Min[0] + k.Max[0]) / 2))
			d.shape(style, rectangle(centre, item.Facing, k.Max[0]-k.Min[0], k.Max[2]-k.Min[2]))
		}
	}
}

// stairs draws those that arrive, and over them those that start, with an arrow that points up.
func (d *drawing) stairs() {
	f := &d.b.Floors[d.floor]
	stairs := f.Stairs
	if d.floor > 0 {
		stairs = slices.Concat(slices.DeleteFunc(slices.Clone(d.b.Floors[d.floor-1].Stairs), func(s Stair) bool {
			return slices.ContainsFunc(f.Stairs, func(next Stair) bool { return slices.Equal(s.Well, next.Well) })
		}), stairs)
	}
	for _, s := range stairs {
		for _, tread := range s.Treads {
			d.shape(stepShape, tread.Shape)
		}
		walk := s.Walk[1 : len(s.Walk)-1]
		d.line(thinLine, walk...)
		tip := last(walk)
		back := walk[max(len(walk)-2, 0)].Sub(tip).Unit().Scale(0.25)
		d.shape(`fill="`+ink+`"`, polygon.Ring{tip, tip.Add(back).Add(back.Perp().Scale(0.4)), tip.Add(back).Sub(back.Perp().Scale(0.4))})
		for _, railing := range s.Railings {
			d.line(thickLine, railing.Path...)
		}
	}
	for _, guard := range f.Guards {
		d.line(thickLine, guard.Path...)
	}
}

func (d *drawing) opening(o *Opening) {
	jamb := o.Normal.Perp().Scale(o.Width / 2)
	switch o.Kind {
	case Window:
		d.shape(glass, o.footprint())
		d.line(thinLine, o.At.Add(jamb), o.At.Sub(jamb))
		return
	case Hatch:
		d.shape(stepShape, o.footprint())
		return
	case Door, Passage:
		d.shape(`fill="`+tint(Hall)+`"`, rectangle(o.At, o.Normal, o.Width, o.Depth+0.02))
	}
	if o.Hinge == 0 {
		return
	}
	face := o.At.Sub(o.Normal.Scale(o.Depth / 2))
	hinge := face.Add(jamb.Scale(float64(o.Hinge)))
	tip, shut := hinge.Sub(o.Normal.Scale(o.Width)), face.Sub(jamb.Scale(float64(o.Hinge))).Sub(d.origin)
	d.line(thickLine, hinge, tip)
	d.WriteString(`<path d="`)
	d.path([]polygon.Point{tip})
	fmt.Fprintf(d, `A%.3f %.3f 0 0 %d %.3f %.3f" fill="none" stroke="#7b7e84" stroke-width="0.015"/>`+"\n", o.Width, o.Width, max(o.Hinge, 0), shut.X, shut.Y)
}

// label writes a room's name and area: where it has most space, or as near there as is clear of furniture.
func (d *drawing) label(room int) {
	r := &d.b.Floors[d.floor].Rooms[room]
	obstacles, floor := d.b.obstacles(RoomID{d.floor, room}), polygon.Set{r.Shape}
	for _, well := range obstacles[len(r.Furniture):] {
		if rest, err := polygon.Difference(floor, polygon.Set{{Outer: well}}); err == nil {
			floor = rest
		}
	}
	middle, radius, err := polygon.Roomiest(floor, 0.1)
	if err != nil {
		middle, radius = r.Spot, Clearance
	}
	name, area := strings.TrimSpace(string(r.Kind)), fmt.Sprintf("%.1f m²", r.Shape.Area())
	if r.Unit > 0 && (r.Kind == LivingRoom || r.Kind == Shop) {
		name = fmt.Sprintf("%s %d", name, r.Unit)
	}
	letters := float64(max(utf8.RuneCountInString(name), 5) + 1)
	size := min(max(3.2*radius/letters, 0.18), 0.3)
	const steps = 6 // each way from the middle
	at, nearest := middle, math.Inf(1)
	for i := range (2*steps + 1) * (2*steps + 1) {
		outward := func(k int) float64 { return float64((k + 1) / 2 * (1 - k%2*2)) } // 0, −1, 1, −2, …
		p := middle.Add(polygon.Point{X: outward(i % (2*steps + 1)), Y: outward(i / (2*steps + 1))}.Scale(radius / 5))
		if distance := p.Distance(middle); distance < nearest {
			text := rectangle(p, polygon.Point{Y: 1}, 0.55*size*letters, 2.2*size)
			if encloses(r.Shape, text, slack) && !slices.ContainsFunc(obstacles, func(o polygon.Ring) bool {
				return polygonsMeet(polygon.Polygon{Outer: o}, polygon.Polygon{Outer: text}, slack)
			}) {
				at, nearest = p, distance
			}
		}
	}
	d.text(at.Sub(polygon.Point{Y: 0.15}.Scale(size)), size, name)
	d.text(at.Add(polygon.Point{Y: 0.9}.Scale(size)), 0.8*size, area)
}
