package footprint

import (
	"context"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/parallel"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// A yield is what one element adds to a place.
type yield struct {
	class      class
	footprints []Footprint
	lines      []Line
	areas      []Area
}

// assemble turns what a file held into a place.
func assemble(ctx context.Context, s *source, cfg config) (*Place, error) {
	elements, err := s.elements()
	if err != nil {
		return nil, err
	}
	cfg.progress(0.6)
	place := &Place{Warnings: s.warnings}
	if place.Frame = middleOf(elements); cfg.frame != nil {
		place.Frame = *cfg.frame
	}
	yields := make([]yield, len(elements))
	if err := parallel.Try(ctx, cfg.workers, len(elements), func(i int) error {
		yields[i] = elements[i].convert(place.Frame)
		return nil
	}); err != nil {
		return nil, err
	}
	cfg.progress(0.8)
	parts := place.collect(elements, yields)
	if err := place.attachParts(ctx, cfg.workers, parts); err != nil {
		return nil, err
	}
	if err := place.relate(ctx, cfg.workers, projectDoors(place.Frame, s.doors)); err != nil {
		return nil, err
	}
	cfg.progress(1)
	return place, ctx.Err()
}

// middleOf returns a frame at the median of the buildings, or of everything if there are none.
// Unlike the middle of the bounds, no stray element can move it far.
func middleOf(elements []element) polygon.Frame {
	const steps = 1e4 // to a degree; a round origin is easy to pass on
	for _, builtOnly := range []bool{true, false} {
		var lons, lats []float64
		for _, e := range elements {
			if len(e.outer) == 0 || builtOnly && !classify(e.tags).isBuilt() {
				continue
			}
			if i := slices.IndexFunc(e.outer[0], position.known); i >= 0 {
				lons, lats = append(lons, e.outer[0][i].lon), append(lats, e.outer[0][i].lat)
			}
		}
		if len(lons) > 0 {
			return polygon.Frame{Lon: math.Round(median(lons)*steps) / steps, Lat: math.Round(median(lats)*steps) / steps}
		}
	}
	return polygon.Frame{}
}

func (e *element) convert(frame polygon.Frame) yield {
	c, kind := classAndKind(e.tags)
	y := yield{class: c}
	switch {
	case !c.isArea():
		line := Line{ID: e.id, Tags: e.tags, Kind: kind, Width: e.lineWidth(kind), Bridge: affirmed(e.tags, "bridge")}
		line.Tunnel = affirmed(e.tags, "tunnel") && value(e.tags, "tunnel") != "building_passage"
		for _, line.Path = range e.paths(frame) {
			y.lines = append(y.lines, line)
		}
	case !c.isBuilt():
		if shape := e.shape(frame, false); len(shape) > 0 {
			y.areas = []Area{{ID: e.id, Tags: e.tags, Kind: kind, Shape: shape}}
		}
	case value(e.tags, "location") == "underground":
		e.lose("it lies underground")
	default:
		if shape := e.shape(frame, true); len(shape) > 0 {
			f := e.describe(shape[0])
			y.footprints = f.reshaped(shape)
		}
	}
	return y
}

// collect files each yield in its list, and returns the parts of buildings.
func (p *Place) collect(elements []element, yields []yield) (parts []Footprint) {
	p.Buildings = make([]Footprint, 0, len(yields))
	for i, y := range yields {
		p.Warnings = append(p.Warnings, elements[i].warnings...)
		switch y.class {
		case wholeBuilding:
			p.Buildings = append(p.Buildings, y.footprints...)
		case buildingPart:
			parts = append(parts, y.footprints...)
		case road:
			p.Roads = append(p.Roads, y.lines...)
		case stream:
			p.Streams = append(p.Streams, y.lines...)
		case coast:
			p.Coasts = append(p.Coasts, y.lines...)
		case water:
			p.Waters = append(p.Waters, y.areas...)
		default:
			p.Greens = append(p.Greens, y.areas...)
		}
	}
	return parts
}

// projectDoors returns the main doors, then the others.
func projectDoors(frame polygon.Frame, doors []door) []polygon.Point {
	var main, others []position
	for _, d := range doors {
		if d.main {
			main = append(main, d.at)
		} else {
			others = append(others, d.at)
		}
	}
	runs, _ := project(frame, append(main, others...))
	return slices.Concat(runs...)
}
