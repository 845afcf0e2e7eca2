package dem

import (
	"fmt"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/portable"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// A Raster is the samples of an elevation file, in the file's own rows and columns.
type Raster struct {
	grid.Grid[float32] // heights in metres; NaN where there is no data
	Georeference
	Warnings []Warning
}

// A Georeference says where samples lie: the centre of sample (x, y) is at
// Origin + x·Across + y·Down. These are in the units of System, and unlike everywhere
// else their Y runs north, so Down.Y is usually negative.
type Georeference struct {
	System               System
	Origin, Across, Down polygon.Point
}

// A Warning tells of something that a reader had to assume or leave out.
type Warning struct{ Reason string }

// String returns the reason.
func (w Warning) String() string { return w.Reason }

// northUp returns the georeference of rows that run east and follow each other south.
func northUp(s System, origin polygon.Point, width, height float64) Georeference {
	return Georeference{s, origin, polygon.Point{X: width}, polygon.Point{Y: -height}}
}

// flip converts between a Y that runs north and one that runs south, and keeps 0 positive.
func flip(p polygon.Point) polygon.Point { return polygon.Point{X: p.X, Y: 0 - p.Y} }

// position returns the coordinates of a column and row.
func (g Georeference) position(sample polygon.Point) polygon.Point {
	return g.Origin.Add(g.Across.Scale(sample.X)).Add(g.Down.Scale(sample.Y))
}

// sample is the inverse of position.
func (g Georeference) sample(position polygon.Point) polygon.Point {
	p, area := position.Sub(g.Origin), g.Across.Cross(g.Down)
	return polygon.Point{X: p.Cross(g.Down) / area, Y: g.Across.Cross(p) / area}
}

func (r *Raster) warnf(format string, args ...any) {
	r.Warnings = append(r.Warnings, Warning{fmt.Sprintf(format, args...)})
}

// last returns the column and row of the last sample.
func (r *Raster) last() polygon.Point {
	return polygon.Point{X: float64(r.Cols - 1), Y: float64(r.Rows - 1)}
}

// middle returns the coordinates of the raster's centre.
func (r *Raster) middle() polygon.Point { return r.position(r.last().Scale(0.5)) }

// samples returns the raster as a map on which a point is a column and a row.
func (r *Raster) samples() *heightmap.Map { return &heightmap.Map{Grid: r.Grid, Spacing: 1} }

// Validate reports a raster whose samples do not match its size or include an infinite
// height, or whose georeference puts them nowhere.
func (r *Raster) Validate() error {
	if r == nil {
		return fault.Invalidf("dem: the raster is nil")
	}
	if err := r.samples().Validate(); err != nil {
		return wrap(err)
	}
	if problem := r.misplaced(); problem != "" {
		return fault.Invalidf("dem: %s", problem)
	}
	return nil
}

// misplaced says what is wrong with the georeference, if anything.
func (r *Raster) misplaced() string {
	far, area := r.position(r.last()), r.Across.Cross(r.Down)
	if !portable.Finite(r.Origin.X, r.Origin.Y, far.X, far.Y, area) || area == 0 {
		return fmt.Sprintf("samples from %v in steps of %v and %v cover no finite area", r.Origin, r.Across, r.Down)
	}
	if frame, ok := r.Frame(); ok && frame.Validate() != nil {
		return fmt.Sprintf("the middle of the grid, %v, is no place on Earth in %v", r.middle(), r.System)
	}
	return ""
}

// Frame returns the frame whose origin is the middle of the raster.
// It reports false for a raster in plain metres, which has no known place on Earth.
func (r *Raster) Frame() (polygon.Frame, bool) {
	system := r.System.projection()
	if system == nil {
		return polygon.Frame{}, false
	}
	lon, lat := system.inverse(r.middle())
	return polygon.Frame{Lon: lon, Lat: lat}, true
}
