package contour

import (
	"encoding/json"
	"fmt"
	"io"
	"maps"
	"math"
	"slices"
	"strings"

	"github.com/worldsmith-go/worldsmith/contour/internal/sight"
	"github.com/worldsmith-go/worldsmith/control"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/geojson"
	"github.com/worldsmith-go/worldsmith/internal/text"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// ReadGeoJSON reads lines and polygons as contours, and points as spot heights. A line with no
// height gets NaN, for [Assign] to fill. A polygon is ground that lies above its height;
// polygons may be stacked, or lie side by side as bands.
//
// Longitudes and latitudes are projected, and the sheet's Frame says how. Coordinates that are
// too large for those, or that have a projected "crs", are metres east and north.
// Features that cannot be used, and lines that cross, are listed in Doubts.
//
// It takes [WithProperty] and [WithFrame].
func ReadGeoJSON(r io.Reader, opts ...Option) (*Sheet, error) {
	c, err := configure("ReadGeoJSON", opts, optProperty, optFrame)
	if err != nil {
		return nil, err
	}
	if r == nil {
		return nil, fault.Invalidf("contour: the reader is nil")
	}
	in := intake{config: c, members: map[string]json.RawMessage{}, rings: map[int]bool{}}
	if r, err = text.NewReader(r, maxFileBytes); err == nil {
		err = geojson.Read(r, in.feature, in.member)
	}
	if err != nil {
		return nil, text.Wrap("contour", err)
	}
	ours, err := in.ours()
	switch {
	case err != nil:
		return nil, err
	case !ours && len(in.Lines) == 0:
		return nil, fault.Formatf("contour: the file holds no lines or polygons")
	case c.has(optProperty) && !in.named:
		return nil, fault.Formatf("contour: no feature has the property %q", c.property)
	}
	if err := in.project(ours); err != nil {
		return nil, err
	}
	s := &in.Sheet
	if err := s.check(); err != nil {
		return nil, fault.Formatf("%w", err)
	}
	if err := in.cutRings(); err != nil {
		return nil, err
	}
	if !ours || c.has(optFrame) && s.Bounds == (polygon.Rect{}) {
		s.findEdge()
	}
	if len(in.dropped) > 0 {
		s.doubt(Dropped, fmt.Sprintf("%d features were left out: %s", len(in.dropped), strings.Join(in.dropped[:min(len(in.dropped), 3)], "; ")), s.area().Centre())
	}
	if !ours && len(s.levels()) > 0 {
		s.doubtCrossings()
	}
	return s, nil
}

// An intake gathers a sheet, at first in the file's own coordinates.
type intake struct {
	*config
	Sheet
	members map[string]json.RawMessage // those beside the features that matter
	rest    sheetJSON
	named   bool         // some feature has the property that was asked for
	rings   map[int]bool // the lines that are rings of polygons with heights
	dropped []string
}

func (in *intake) member(key string, d *json.Decoder) (bool, error) {
	if !slices.Contains([]string{"format", "version", "sheet", "crs"}, key) {
		return false, nil
	}
	var value json.RawMessage
	err := d.Decode(&value)
	in.members[key] = value
	return true, err
}

// ours reports whether WriteGeoJSON wrote the file, and if so reads the rest of the sheet.
func (in *intake) ours() (bool, error) {
	if geojson.Text(in.members["format"]) != formatName {
		return false, nil
	}
	if version, err := text.ParseFloat(geojson.Text(in.members["version"])); err != nil || version != formatVersion {
		return true, fault.Formatf("contour: the file is of version %s, and this release reads version %d", in.members["version"], formatVersion)
	}
	if err := json.Unmarshal(in.members["sheet"], &in.rest); err != nil {
		return true, fault.Formatf(`contour: the file's "sheet": %w`, err)
	}
	return true, nil
}

var heightNames = []string{"elevation", "elev", "ele", "height", "contour", "level", "altitude", "alt", "z", "elev_min"}

// number returns the first of the named properties that a feature has, or NaN.
func number(f geojson.Feature, names ...string) (float64, error) {
	keys := slices.Sorted(maps.Keys(f.Properties))
	for _, name := range names {
		for _, key := range keys {
			if value := strings.TrimSpace(f.Properties[key]); strings.EqualFold(key, name) && value != "" {
				v, err := text.ParseFloat(strings.TrimSpace(strings.TrimSuffix(value, "m")))
				if err != nil || !inRange(v) {
					return 0, fault.Formatf("feature %d has %q for %s, which is not a height in metres", f.Number, value, key)
				}
				return v, nil
			}
		}
	}
	return math.NaN(), nil
}

func (in *intake) feature(f geojson.Feature) error {
	drop := func(why string) { in.dropped = append(in.dropped, fmt.Sprintf("number %d %s", f.Number, why)) }
	if f.Fault != nil {
		drop(fmt.Sprintf("is damaged (%v)", f.Fault))
		return nil //nolint:nilerr // it becomes a doubt
	}
	if len(f.Points)+len(f.Lines)+len(f.Polygons) == 0 {
		drop("has no geometry")
	}
	names := heightNames
	if in.has(optProperty) {
		names = []string{in.property}
	}
	height, err := number(f, names...)
	if err != nil {
		return err
	}
	in.named = in.named || !math.IsNaN(height)
	for _, p := range f.Points {
		if h := heightOf(height, p); math.IsNaN(h) {
			drop("is a point with no height")
		} else {
			in.Spots = append(in.Spots, control.Spot{At: polygon.Point{X: p[0], Y: p[1]}, Height: h})
		}
	}
	line := Line{Index: f.Properties["index"] == "true"}
	if line.Uphill.UnmarshalText([]byte(f.Properties["uphill"])) != nil {
		line.Uphill = UnknownSide
	}
	for _, positions := range f.Lines {
		if line.Path = pathOf(positions); len(line.Path) > 1 {
			line.Height = heightOf(height, positions...)
			in.Lines = append(in.Lines, line)
		}
	}
	in.polygons(f, height)
	return nil
}

// heightOf returns height if it is known, or else a third coordinate that all the positions share.
func heightOf(height float64, positions ...geojson.Position) float64 {
	if !math.IsNaN(height) || slices.ContainsFunc(positions, func(p geojson.Position) bool { return len(p) < 3 || p[2] != positions[0][2] }) {
		return height
	}
	return positions[0][2]
}

func pathOf(positions []geojson.Position) polygon.Path {
	path := make(polygon.Path, len(positions))
	for i, p := range positions {
		path[i] = polygon.Point{X: p[0], Y: p[1]}
	}
	return slices.Compact(path)
}

// project turns the file's coordinates into the sheet's.
func (in *intake) project(ours bool) error {
	b, crs := sight.Extent(in.paths()), strings.ToUpper(geojson.Text(in.members["crs"]))
	geographic := max(-b.Min.X, b.Max.X) <= 360 && max(-b.Min.Y, b.Max.Y) <= 90 && (crs == "" ||
		slices.ContainsFunc([]string{"CRS84", "CRS83", ":4326", ":4269", ":4258", ":4267", ":4283", ":4979"}, func(name string) bool { return strings.Contains(crs, name) }))
	frame := polygon.Frame{Lon: math.Remainder(b.Centre().X, 360), Lat: b.Centre().Y}
	if b.Size().X > 180 { // it straddles the antimeridian
		frame.Lon = 180
	}
	if ours {
		if geographic = in.rest.Frame != nil; geographic {
			frame = polygon.Frame{Lon: in.rest.Frame[0], Lat: in.rest.Frame[1]}
		}
		in.restore()
	}
	place := func(p polygon.Point) polygon.Point { return polygon.Point{X: p.X, Y: 0 - p.Y} }
	switch {
	case in.has(optFrame) && !geographic:
		return fault.Invalidf("contour: WithFrame needs a file of longitudes and latitudes, and this one is in metres")
	case geographic && frame.Validate() != nil:
		return fault.Formatf("contour: the file's frame is not a place on the Earth")
	case in.has(optFrame) && in.frame != frame:
		for i, d := range in.Doubts {
			in.Doubts[i].At = in.frame.Project(frame.Unproject(d.At))
		}
		frame, in.Bounds = in.frame, polygon.Rect{}
	}
	if geographic {
		in.Frame, place = &frame, func(p polygon.Point) polygon.Point { return frame.Project(p.X, p.Y) }
	}
	for _, l := range in.Lines {
		for k, p := range l.Path {
			l.Path[k] = place(p)
		}
	}
	for i, spot := range in.Spots {
		in.Spots[i].At = place(spot.At)
	}
	return nil
}

func (in *intake) restore() {
	b := in.rest.Bounds
	in.Interval, in.Bounds = in.rest.Interval, polygon.Rect{Min: polygon.Point{X: b[0], Y: b[1]}, Max: polygon.Point{X: b[2], Y: b[3]}}
	for _, d := range in.rest.Doubts {
		in.Doubts = append(in.Doubts, Doubt{d.Kind, polygon.Point{X: d.At[0], Y: d.At[1]}, d.Reason})
	}
}

// findEdge gives the sheet the bounds of its lines, if some of them are open and so must end on
// an edge. It carries on those that stop just short, as they do where a projection bends that edge.
func (s *Sheet) findEdge() {
	if !slices.ContainsFunc(s.Lines, func(l Line) bool { return !l.Closed() }) {
		return
	}
	s.Bounds = s.area()
	toEdge := func(p polygon.Point) polygon.Path {
		if q := sight.Rim(s.Bounds, p); s.Frame != nil && q.Distance(p) < s.Bounds.Size().Length()/300 {
			return polygon.Path{q}
		}
		return nil
	}
	for i, l := range s.Lines {
		if !l.Closed() {
			s.Lines[i].Path = slices.Compact(slices.Concat(toEdge(l.Path[0]), l.Path, toEdge(l.Path[len(l.Path)-1])))
		}
	}
}
