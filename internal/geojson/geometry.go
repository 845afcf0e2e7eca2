package geojson

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
)

func (f *Feature) addGeometry(o *object, depth int) error {
	switch {
	case o == nil:
		return nil
	case depth > maxNesting:
		return errors.New("its geometry collections nest too deeply")
	}
	var err error
	switch strings.ToLower(o.Type) {
	case "feature", "":
		return f.addGeometry(o.Geometry, depth+1)
	case "geometrycollection":
		for i := 0; i < len(o.Geometries) && err == nil; i++ {
			err = f.addGeometry(&o.Geometries[i], depth+1)
		}
		return err
	case "point":
		err = appendOne(&f.Points, o.Coordinates)
	case "multipoint":
		err = appendMany(&f.Points, o.Coordinates)
	case "linestring":
		err = appendOne(&f.Lines, o.Coordinates)
	case "multilinestring":
		err = appendMany(&f.Lines, o.Coordinates)
	case "polygon":
		err = appendOne(&f.Polygons, o.Coordinates)
	case "multipolygon":
		err = appendMany(&f.Polygons, o.Coordinates)
	default:
		return fmt.Errorf("%.40q is not a type of geometry", o.Type)
	}
	if err != nil {
		return fmt.Errorf("its coordinates are not those of a %s: %w", o.Type, err)
	}
	return nil
}

func appendOne[T any](list *[]T, raw json.RawMessage) error {
	return appendMany(list, slices.Concat([]byte("["), raw, []byte("]")))
}

func appendMany[T any](list *[]T, raw json.RawMessage) error {
	var entries []T
	if err := json.Unmarshal(raw, &entries); err != nil {
		return err
	}
	*list = append(*list, entries...)
	return nil
}

// UnmarshalJSON reads an array of two numbers or more.
func (p *Position) UnmarshalJSON(data []byte) error {
	var numbers []*float64
	if err := json.Unmarshal(data, &numbers); err != nil || len(numbers) < 2 || numbers[0] == nil || numbers[1] == nil {
		return fmt.Errorf("%.40q is not a position", strings.Join(strings.Fields(string(data)), ""))
	}
	*p = Position{*numbers[0], *numbers[1]}
	if len(numbers) > 2 && numbers[2] != nil {
		*p = append(*p, *numbers[2])
	}
	return nil
}
