package footprint

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/worldsmith-go/worldsmith/internal/geojson"
)

// readJSON reads GeoJSON, and takes from the same stream what only Overpass writes.
func (s *source) readJSON(r io.Reader) error {
	err := geojson.Read(r, s.addFeature, func(key string, d *json.Decoder) (bool, error) {
		switch key {
		case "elements":
			return true, geojson.Each(d, func() error { return s.addOverpass(d) })
		case "remark":
			var words json.RawMessage
			err := d.Decode(&words)
			s.remark(geojson.Text(words))
			return true, err
		}
		return false, nil
	})
	if !slices.ContainsFunc(s.features, func(e element) bool { return value(e.tags, "building") != "" }) {
		for _, e := range s.features {
			if len(e.outer) > 0 && classify(e.tags) == unwanted {
				e.tags["building"] = "yes"
			}
		}
	}
	return err
}

func (s *source) addFeature(f geojson.Feature) error {
	e := element{tags: f.Properties}
	e.id = cmp.Or(e.tags["@id"], f.ID, e.tags["id"], "feature "+strconv.Itoa(f.Number))
	if f.Fault != nil {
		s.warnings = append(s.warnings, Warning{ID: e.id, Reason: f.Fault.Error(), Lost: true})
		return s.count(1)
	}
	points, offEarth := 1, 0
	line := func(positions []geojson.Position) []position {
		line := make([]position, len(positions))
		for i, p := range positions {
			if line[i] = (position{p[0], p[1]}); !line[i].known() {
				offEarth++
			}
		}
		points += len(line)
		return line
	}
	for _, at := range line(f.Points) {
		if at.known() {
			s.addDoor(at, e.tags)
		}
	}
	for _, positions := range f.Lines {
		e.outer = append(e.outer, line(positions))
	}
	for _, rings := range f.Polygons {
		for i, ring := range rings {
			if i == 0 {
				e.outer = append(e.outer, line(ring))
			} else {
				e.inner = append(e.inner, line(ring))
			}
		}
	}
	if f.Number == 1 && offEarth > 0 && offEarth == points-1 {
		return fmt.Errorf("the coordinates of %s are not longitude and latitude; convert the file to WGS 84", e.id)
	}
	if len(f.Polygons) > 0 || classify(e.tags) != unwanted {
		s.features = append(s.features, e)
	}
	return s.count(points)
}

// An overpassID is a whole number, which a script may have saved as "42" or 42.0.
type overpassID int64

func (id *overpassID) UnmarshalJSON(data []byte) error {
	n, err := strconv.ParseInt(strings.TrimSuffix(strings.Trim(string(data), `"`), ".0"), 10, 64)
	if err != nil {
		return fmt.Errorf("the id %.40s is not a whole number", data)
	}
	*id = overpassID(n)
	return nil
}

type overpassPosition struct{ Lon, Lat json.RawMessage }

func (p overpassPosition) position() position {
	if p.Lat == nil {
		return nowhere()
	}
	return parsePosition(strings.Trim(string(p.Lon), `"`), strings.Trim(string(p.Lat), `"`))
}

func overpassLine(geometry []overpassPosition) []position {
	line := make([]position, len(geometry))
	for i, p := range geometry {
		line[i] = p.position()
	}
	return line
}

func (s *source) addOverpass(d *json.Decoder) error {
	var e struct {
		overpassPosition
		Type     string
		ID       overpassID
		Tags     map[string]json.RawMessage
		Nodes    []overpassID
		Geometry []overpassPosition
		Members  []struct {
			Type, Role string
			Ref        overpassID
			Geometry   []overpassPosition
		}
	}
	if err := d.Decode(&e); err != nil {
		return err
	}
	t := make(tags, len(e.Tags))
	for key, raw := range e.Tags {
		t[key] = geojson.Text(raw)
	}
	switch strings.ToLower(strings.TrimSpace(e.Type)) {
	case "node":
		return s.addNode(int64(e.ID), e.position(), t)
	case "way":
		w := way{id: int64(e.ID), tags: t, inline: overpassLine(e.Geometry)}
		for _, ref := range e.Nodes {
			w.refs = append(w.refs, int64(ref))
		}
		return s.addWay(w)
	case "relation":
		r := relation{id: int64(e.ID), tags: t}
		for _, m := range e.Members {
			if strings.EqualFold(m.Type, "way") {
				r.members = append(r.members, member{int64(m.Ref), m.Role, overpassLine(m.Geometry)})
			}
		}
		return s.addRelation(r)
	}
	return nil
}
