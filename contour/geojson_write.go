package contour

import (
	"bufio"
	"encoding/json"
	"fmt"
	"io"
	"math"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/polygon"
)

const (
	formatName    = "worldsmith/contours"
	formatVersion = 1
)

// sheetJSON is what a sheet holds beside its features. Its places are in the sheet's own metres.
type sheetJSON struct {
	Interval float64     `json:"interval,omitempty"`
	Bounds   [4]float64  `json:"bounds,omitzero"`
	Frame    *[2]float64 `json:"frame,omitempty"`
	Doubts   []doubtJSON `json:"doubts,omitempty"`
}

type doubtJSON struct {
	Kind   DoubtKind  `json:"kind"`
	At     [2]float64 `json:"at"`
	Reason string     `json:"reason"`
}

type featureJSON[C any] struct {
	Type       string `json:"type"`
	Properties struct {
		Elevation *float64 `json:"elevation"`
		Index     bool     `json:"index,omitempty"`
		Uphill    Side     `json:"uphill,omitempty"`
	} `json:"properties"`
	Geometry struct {
		Type        string `json:"type"`
		Coordinates C      `json:"coordinates"`
	} `json:"geometry"`
}

func newFeature[C any](geometry string, coordinates C, height float64) featureJSON[C] {
	f := featureJSON[C]{Type: "Feature"}
	f.Geometry.Type, f.Geometry.Coordinates = geometry, coordinates
	if !math.IsNaN(height) {
		f.Properties.Elevation = &height
	}
	return f
}

// WriteGeoJSON writes each line and spot height as a feature with an "elevation", and the rest
// of the sheet where [ReadGeoJSON] finds it again. Coordinates are longitudes and latitudes if
// the sheet has a Frame, and else metres east and north.
func WriteGeoJSON(w io.Writer, s *Sheet) error {
	if w == nil {
		return fault.Invalidf("contour: the writer is nil")
	}
	if err := s.check(); err != nil {
		return err
	}
	rest := sheetJSON{Interval: s.Interval, Bounds: [4]float64{s.Bounds.Min.X, s.Bounds.Min.Y, s.Bounds.Max.X, s.Bounds.Max.Y}}
	place := func(p polygon.Point) [2]float64 { return [2]float64{p.X, 0 - p.Y} }
	if s.Frame != nil {
		if err := s.Frame.Validate(); err != nil {
			return fmt.Errorf("contour: %w", err)
		}
		rest.Frame = &[2]float64{s.Frame.Lon, s.Frame.Lat}
		place = func(p polygon.Point) [2]float64 {
			lon, lat := s.Frame.Unproject(p)
			return [2]float64{lon, lat}
		}
	}
	for _, d := range s.Doubts {
		rest.Doubts = append(rest.Doubts, doubtJSON{d.Kind, [2]float64{d.At.X, d.At.Y}, d.Reason})
	}
	header, err := json.Marshal(rest)
	if err != nil {
		return fault.Invalidf("contour: %w", err)
	}
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, `{"type":"FeatureCollection","format":%q,"version":%d,"sheet":%s,"features":[`+"\n", formatName, formatVersion, header)
	features, comma := json.NewEncoder(out), ""
	for i := 0; i < len(s.Lines)+len(s.Spots) && err == nil; i, comma = i+1, "," {
		fmt.Fprint(out, comma)
		if k := i - len(s.Lines); k >= 0 {
			err = features.Encode(newFeature("Point", place(s.Spots[k].At), s.Spots[k].Height))
			continue
		}
		l := s.Lines[i]
		f := newFeature("LineString", make([][2]float64, len(l.Path)), l.Height)
		f.Properties.Index, f.Properties.Uphill = l.Index, l.Uphill
		for k, p := range l.Path {
			f.Geometry.Coordinates[k] = place(p)
		}
		err = features.Encode(f)
	}
	if fmt.Fprint(out, "]}\n"); err == nil {
		err = out.Flush()
	}
	if err != nil {
		return fmt.Errorf("contour: %w", err)
	}
	return nil
}
