package footprint_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/worldsmith-go/worldsmith/building/footprint"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// A drawing is an OpenStreetMap file in the making, drawn in metres about its frame.
type drawing struct {
	frame polygon.Frame
	body  strings.Builder
	nodes map[polygon.Point]int
}

func draw() *drawing {
	return &drawing{frame: polygon.Frame{Lon: 9.93, Lat: 49.79}, nodes: map[polygon.Point]int{}}
}

// tagXML turns "a=1|b=2" into tags.
func tagXML(tags string) (xml string) {
	for tag := range strings.SplitSeq(tags, "|") {
		if k, v, ok := strings.Cut(tag, "="); ok {
			xml += fmt.Sprintf(`<tag k="%s" v="%s"/>`, k, strings.ReplaceAll(v, `"`, "&quot;"))
		}
	}
	return xml
}

// node returns the id of the node at (x, y). Ids are negative, as an editor saves them.
// A node at NaN is referred to but never written.
func (d *drawing) node(x, y float64, tags string) int {
	p := polygon.Point{X: x, Y: y}
	if math.IsNaN(x) {
		return 999
	}
	if d.nodes[p] == 0 {
		d.nodes[p] = -1 - len(d.nodes)
		lon, lat := d.frame.Unproject(p)
		fmt.Fprintf(&d.body, "<node id='%d' lon='%.9f' lat='%.9f'>%s</node>\n", d.nodes[p], lon, lat, tagXML(tags))
	}
	return d.nodes[p]
}

func (d *drawing) way(id int, tags string, xy ...float64) *drawing {
	refs := ""
	for p := range slices.Chunk(xy, 2) {
		refs += fmt.Sprintf("<nd ref='%d'/>", d.node(p[0], p[1], ""))
	}
	fmt.Fprintf(&d.body, "<way id='%d'>%s%s</way>\n", id, refs, tagXML(tags))
	return d
}

func (d *drawing) box(id int, tags string, x0, y0, x1, y1 float64) *drawing {
	return d.way(id, tags, x0, y0, x1, y0, x1, y1, x0, y1, x0, y0)
}

func (d *drawing) relation(id int, tags string, outer, inner []int) *drawing {
	fmt.Fprintf(&d.body, "<relation id='%d'>%s", id, tagXML(tags))
	for i, ref := range slices.Concat(outer, inner) {
		fmt.Fprintf(&d.body, "<member type='way' ref='%d' role='%s'/>", ref, map[bool]string{true: "outer", false: "inner"}[i < len(outer)])
	}
	d.body.WriteString("</relation>\n")
	return d
}

func (d *drawing) String() string {
	return "<?xml version='1.0' encoding='UTF-8'?>\n<osm version='0.6'>\n" + d.body.String() + "</osm>\n"
}

func (d *drawing) read(t *testing.T) *footprint.Place {
	t.Helper()
	return read(t, d.String(), footprint.WithFrame(d.frame))
}

func read(t *testing.T, file string, opts ...footprint.Option) *footprint.Place {
	t.Helper()
	place, err := footprint.Read(t.Context(), strings.NewReader(file), opts...)
	if err != nil {
		t.Fatal(err)
	}
	return place
}

// summary lists footprints with their areas, as in "way/1:100 way/2:64".
func summary(footprints []footprint.Footprint) string {
	var words []string
	for _, f := range footprints {
		words = append(words, fmt.Sprintf("%s:%.0f", f.ID, f.Outline.Area()))
	}
	return strings.Join(words, " ")
}

func near(a, b float64) bool { return math.Abs(a-b) < 0.01 }
