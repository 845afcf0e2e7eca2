package contour

import (
	"context"
	"fmt"
	"image"
	"math"

	"github.com/worldsmith-go/worldsmith/contour/internal/ink"
	"github.com/worldsmith-go/worldsmith/contour/internal/stroke"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/polygon"
)

const (
	maxPixels   = 1 << 27
	leastPixels = 8   // along a side
	mostlyWhole = 0.5 // the share of the ink that is whole lines on a clear map
)

// Trace finds the contour lines in a picture whose pixels are spacing metres apart. The centre
// of the top left pixel is the origin. The lines have no heights yet: see [Assign].
//
// It tells the contours' ink from other colours, drops frames, legends, specks and lettering,
// bridges gaps, and parts lines that touch. The sheet's Bounds are those of the map within its
// frame or margin. A picture with no contour lines is an [ErrImpossible].
//
// It takes [WithInk], [WithThreshold], [WithTints], [WithGap], [WithWorkers] and [WithProgress].
func Trace(ctx context.Context, picture image.Image, spacing float64, opts ...Option) (*Sheet, error) {
	c, err := begin(ctx, "Trace", opts, optInk, optThreshold, optTints, optGap)
	if err != nil {
		return nil, err
	}
	if err := c.checkTrace(picture, spacing); err != nil {
		return nil, err
	}
	plate, d, err := c.follow(ctx, picture, c.has(optTints))
	if err == nil && plate.MayBeTinted && d.Whole < mostlyWhole {
		bands, borders, failed := c.follow(ctx, picture, true)
		if err = failed; err == nil && borders.Whole >= mostlyWhole {
			plate, d = bands, borders
		}
	}
	if err != nil {
		return nil, stopped(err)
	}
	if err := judge(d, picture.Bounds().Size()); err != nil {
		return nil, err
	}
	c.progress(1)
	s := sheetOf(d, spacing)
	s.followTints(plate, d)
	return s, nil
}

func (c *config) follow(ctx context.Context, picture image.Image, tints bool) (*ink.Plate, *stroke.Drawing, error) {
	plate, err := ink.Separate(ctx, picture, ink.Options{Colour: c.ink, Threshold: c.threshold, Tints: tints, Workers: c.workers})
	if err != nil {
		return nil, nil, err
	}
	c.progress(0.5)
	d, err := stroke.Follow(ctx, plate, c.gap)
	return plate, d, err
}

func (c *config) checkTrace(picture image.Image, spacing float64) error {
	if err := checkPicture(picture); err != nil {
		return err
	}
	size := picture.Bounds().Size()
	switch {
	case min(size.X, size.Y) < leastPixels:
		return fault.Invalidf("contour: a picture of %d×%d pixels is too small to trace", size.X, size.Y)
	case float64(max(size.X, size.Y))*spacing > farthest:
		return fault.Invalidf("contour: a spacing of %g m makes the picture wider than %g m", spacing, farthest)
	case c.has(optTints) && (c.has(optInk) || c.has(optThreshold)):
		return fault.Invalidf("contour: WithTints cannot be given with WithInk or WithThreshold")
	case c.has(optTints) && size.X*size.Y > ink.MostTinted:
		return fault.Limitf("contour: a picture in tints has at most %d pixels, not %d×%d", ink.MostTinted, size.X, size.Y)
	}
	return checkStep("spacing", spacing)
}

// judge reports a drawing that is no contour map.
func judge(d *stroke.Drawing, size image.Point) error {
	const leastKept = 0.2
	switch {
	case d.Strokes == 0:
		return fault.Impossiblef("contour: the picture is blank: no ink stands out anywhere in its %d×%d pixels", size.X, size.Y)
	case len(d.Lines) == 0 || d.Kept < leastKept:
		return fault.Impossiblef("contour: the picture is not a contour map: over its %d×%d pixels, %.0f%% of the ink is specks, lettering or tangles", size.X, size.Y, 100-float64(100*d.Kept))
	case len(d.Lines) > maxLines:
		return fault.Limitf("contour: the picture has more than %d lines", maxLines)
	}
	return nil
}

// followTints gives the lines of a tinted map the uphill sides that its colours show.
func (s *Sheet) followTints(plate *ink.Plate, d *stroke.Drawing) {
	paths := make([]polygon.Path, len(d.Lines))
	for i, l := range d.Lines {
		paths[i] = l.Path
	}
	sides, guessed := plate.Uphill(paths)
	for i, side := range sides {
		s.Lines[i].Uphill = sideOf(side)
	}
	if guessed {
		s.doubt(Ambiguous, "the tints were taken to rise from green or blue to brown or white", s.Bounds.Centre())
	}
}

func sheetOf(d *stroke.Drawing, spacing float64) *Sheet {
	scale := polygon.Scaling(spacing, spacing)
	s := &Sheet{Bounds: polygon.Rect{Min: scale.Apply(d.Bounds.Min), Max: scale.Apply(d.Bounds.Max)}}
	for _, l := range d.Lines {
		s.Lines = append(s.Lines, Line{Path: l.Path.Transform(scale), Height: math.NaN(), Index: l.Heavy})
	}
	if d.Whole < mostlyWhole {
		reason := fmt.Sprintf("only %.0f%% of the ink makes whole lines: this is a crowded map, or no contour map", 100*d.Whole)
		s.doubt(Unclear, reason, s.Bounds.Centre())
	}
	s.doubt(Crossing, "strokes cross, and were taken to touch", polygon.Path(d.Crossings).Transform(scale)...)
	s.doubt(Dropped, "a stroke crosses several others, and was left out", polygon.Path(d.Roads).Transform(scale)...)
	s.doubt(Bridged, "a line was carried over a wide gap", polygon.Path(d.Bridges).Transform(scale)...)
	s.doubt(LooseEnd, "a line stops within the map", polygon.Path(d.LooseEnds).Transform(scale)...)
	return s
}
