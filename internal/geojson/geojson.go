// Package geojson streams the features of a GeoJSON text (RFC 7946), one at a time.
package geojson

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"strings"
)

// maxNesting bounds geometry collections within each other.
const maxNesting = 8

// A Position is x and y, then perhaps a height. It has at least two numbers.
type Position []float64

// A Feature is a geometry, sorted by dimension, and its properties.
type Feature struct {
	Number     int               // in the file, from 1
	ID         string            // empty if it has none
	Properties map[string]string // numbers and booleans as written; nulls are left out
	Points     []Position
	Lines      [][]Position
	Polygons   [][][]Position // the outer ring first
	Fault      error          // why the geometry could not be read, or nil
}

// Read calls visit for each feature of a collection, a lone feature or geometry, or a
// sequence of them. If other is not nil, it is offered each member of a top-level
// object that is not "features", and says whether it decoded the value itself.
func Read(r io.Reader, visit func(Feature) error, other func(key string, d *json.Decoder) (bool, error)) error {
	s := stream{Decoder: json.NewDecoder(r), visit: visit, other: other}
	for first := true; ; first = false {
		token, err := s.Token()
		switch {
		case errors.Is(err, io.EOF) && !first:
			return nil
		case err == nil && token != json.Delim('{'):
			err = errors.New("want an object")
		case err == nil:
			err = s.object()
		}
		if errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF) {
			return fmt.Errorf("the JSON is cut short: %w", io.ErrUnexpectedEOF)
		}
		if err != nil {
			return fmt.Errorf("JSON near byte %d: %w", s.InputOffset(), err)
		}
	}
}

// Each decodes the array that comes next in d, calling element for each entry.
func Each(d *json.Decoder, element func() error) error {
	if token, err := d.Token(); err != nil || token != json.Delim('[') {
		return errors.Join(err, errors.New("want an array"))
	}
	for d.More() {
		if err := element(); err != nil {
			return err
		}
	}
	_, err := d.Token()
	return err
}

// Text returns a JSON string's contents, any other value as written, and "" for null.
func Text(value json.RawMessage) string {
	var s string
	if json.Unmarshal(value, &s) == nil {
		return s
	}
	return string(value)
}

type stream struct {
	*json.Decoder
	visit func(Feature) error
	other func(key string, d *json.Decoder) (bool, error)
	count int
}

// An object is a feature or a geometry.
type object struct {
	Type        string
	ID          json.RawMessage
	Properties  json.RawMessage
	Geometry    *object
	Geometries  []object
	Coordinates json.RawMessage
}

func (s *stream) object() error {
	rest, known := map[string]json.RawMessage{}, false
	for s.More() {
		token, err := s.Token()
		if err != nil {
			return err
		}
		key, _ := token.(string)
		taken, err := s.member(strings.ToLower(key))
		if err == nil && !taken {
			var value json.RawMessage
			err = s.Decode(&value)
			rest[strings.ToLower(key)] = value
		}
		if err != nil {
			return err
		}
		known = known || taken
	}
	if _, err := s.Token(); err != nil || known {
		return err
	}
	if rest["geometry"] == nil && rest["coordinates"] == nil && rest["geometries"] == nil {
		return errors.New("the object has no features and no geometry")
	}
	whole, err := json.Marshal(rest)
	if err != nil {
		return err
	}
	return s.feature(json.NewDecoder(strings.NewReader(string(whole))))
}

func (s *stream) member(key string) (taken bool, err error) {
	switch {
	case key == "features":
		return true, Each(s.Decoder, func() error { return s.feature(s.Decoder) })
	case s.other != nil:
		return s.other(key, s.Decoder)
	}
	return false, nil
}

func (s *stream) feature(d *json.Decoder) error {
	var o object
	err := d.Decode(&o)
	if mistyped := new(json.UnmarshalTypeError); err != nil && !errors.As(err, &mistyped) {
		return err
	}
	s.count++
	f := Feature{Number: s.count, ID: Text(o.ID), Properties: map[string]string{}, Fault: err}
	f.addProperties(o.Properties, true)
	if err == nil {
		f.Fault = f.addGeometry(&o, 0)
	}
	return s.visit(f)
}

// addProperties also lifts those under "tags", where some converters put OpenStreetMap's.
func (f *Feature) addProperties(raw json.RawMessage, top bool) {
	var properties map[string]json.RawMessage
	if json.Unmarshal(raw, &properties) != nil {
		return
	}
	for key, value := range properties {
		if text := Text(value); text != "" {
			f.Properties[key] = text
		}
	}
	if tags := properties["tags"]; top && len(tags) > 0 && tags[0] == '{' {
		delete(f.Properties, "tags")
		f.addProperties(tags, false)
	}
}
