package contour

import (
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/contour/internal/sight"
	"github.com/worldsmith-go/worldsmith/control"
	"github.com/worldsmith-go/worldsmith/internal/enum"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// A Sheet is a contour map as plain lines, in metres.
type Sheet struct {
	Lines []Line
	Spots []control.Spot // known heights between the lines
	// Interval is the height between neighbouring lines. If it is zero, it is taken from their heights.
	Interval float64
	// Bounds is the mapped area, on whose edge open lines end. If it is zero, the map has no edge.
	Bounds polygon.Rect
	// Frame places the sheet on the Earth, or is nil.
	Frame *polygon.Frame
	// Doubts are what the stages so far could not settle.
	Doubts []Doubt
}

// A Line joins points of one height.
type Line struct {
	Path   polygon.Path // a closed line repeats its first point
	Height float64      // NaN until it is known
	Uphill Side         // found from the heights if it is not given
	Index  bool         // it is drawn heavier than the rest, as every fifth line often is
}

// Closed reports whether the line ends where it began.
func (l Line) Closed() bool { return sight.Closed(l.Path) }

// A Side is a hand of one who walks along a line, on a map with north at the top.
// A ring of positive area has its inside on the right.
type Side uint8

// The values of [Side].
const (
	UnknownSide Side = iota
	Left
	Right
)

var sideNames = enum.New[Side]("contour", "side", "unknown", "left", "right")

// String returns the side's name in lower case.
func (s Side) String() string { return sideNames.String(s) }

// MarshalText returns the side's name.
func (s Side) MarshalText() ([]byte, error) { return sideNames.Marshal(s) }

// UnmarshalText reads a side's name.
func (s *Side) UnmarshalText(text []byte) error { return sideNames.Unmarshal(s, text) }

// sign is the side as the internal packages have it.
func (s Side) sign() int8 { return [...]int8{UnknownSide: 0, Left: -1, Right: 1}[s] }

func sideOf(sign int8) Side { return [...]Side{Left, UnknownSide, Right}[sign+1] }

const (
	maxPoints = 1 << 25 // in all the lines of a sheet
	maxLines  = 1 << 20
	// farthest and finest bound coordinates, heights and steps, in metres, so that all
	// that is computed from them fits a float32.
	farthest = 1e9
	finest   = 1e-6
)

func inRange(values ...float64) bool {
	return !slices.ContainsFunc(values, func(v float64) bool { return !(math.Abs(v) <= farthest) })
}

// Validate reports why a sheet cannot be made into terrain as it stands: a line that has no
// length or no height or lies out of bounds, or lines of different heights that cross.
func (s *Sheet) Validate() error {
	if err := s.checkHeights(); err != nil {
		return err
	}
	for c := range s.crossings {
		return fault.Invalidf("contour: %v", c)
	}
	return nil
}

// check reports what no stage can work with.
func (s *Sheet) check() error {
	if s == nil {
		return fault.Invalidf("contour: the sheet is nil")
	}
	edged := s.Bounds != polygon.Rect{}
	switch b := s.Bounds; {
	case s.Interval != 0 && !(s.Interval >= finest && s.Interval <= farthest):
		return fault.Invalidf("contour: the sheet's interval is %g", s.Interval)
	case edged && (!inRange(b.Min.X, b.Min.Y, b.Max.X, b.Max.Y) || min(b.Size().X, b.Size().Y) < finest):
		return fault.Invalidf("contour: the sheet's bounds, %v, are empty or reach past %g m", b, farthest)
	case len(s.Lines) > maxLines:
		return fault.Limitf("contour: %d lines are more than %d", len(s.Lines), maxLines)
	}
	slack := s.Bounds.Grow(s.Bounds.Size().Length() / 1e6)
	placed := func(p polygon.Point) bool { return inRange(p.X, p.Y) && (!edged || slack.Contains(p)) }
	points := 0
	for i, l := range s.Lines {
		if points += len(l.Path); points > maxPoints {
			return fault.Limitf("contour: the lines have more than %d points", maxPoints)
		}
		if k := slices.IndexFunc(l.Path, func(p polygon.Point) bool { return !placed(p) }); k >= 0 {
			return fault.Invalidf("contour: line %d is out of bounds at (%g, %g)", i, l.Path[k].X, l.Path[k].Y)
		}
		switch {
		case l.Path.Length() < finest:
			return fault.Invalidf("contour: line %d has no length", i)
		case !math.IsNaN(l.Height) && !inRange(l.Height):
			return fault.Invalidf("contour: line %d has a height of %g", i, l.Height)
		case l.Uphill > Right:
			return fault.Invalidf("contour: line %d has %v uphill", i, l.Uphill)
		}
	}
	for _, spot := range s.Spots {
		if !placed(spot.At) || !inRange(spot.Height) {
			return fault.Invalidf("contour: the spot height of %g at (%g, %g) is out of bounds", spot.Height, spot.At.X, spot.At.Y)
		}
	}
	for i, d := range s.Doubts {
		if !inRange(d.At.X, d.At.Y) {
			return fault.Invalidf("contour: doubt %d is at (%g, %g)", i, d.At.X, d.At.Y)
		}
	}
	return nil
}

// checkHeights is check for the stages that need every line's height.
func (s *Sheet) checkHeights() error {
	if err := s.check(); err != nil {
		return err
	}
	if i := slices.IndexFunc(s.Lines, func(l Line) bool { return math.IsNaN(l.Height) }); i >= 0 {
		return fault.Invalidf("contour: line %d has no height: use Assign", i)
	}
	return nil
}

func (s *Sheet) paths() []polygon.Path {
	paths := make([]polygon.Path, len(s.Lines))
	for i, l := range s.Lines {
		paths[i] = l.Path
	}
	return paths
}

// area returns the bounds, or if there are none, a rectangle that just holds the lines and spots.
func (s *Sheet) area() polygon.Rect {
	if s.Bounds != (polygon.Rect{}) {
		return s.Bounds
	}
	paths := s.paths()
	for _, spot := range s.Spots {
		paths = append(paths, polygon.Path{spot.At})
	}
	r := sight.Extent(paths)
	if size := r.Size(); min(size.X, size.Y) < finest {
		return r.Grow(max(size.Length()/2, 1))
	}
	return r
}

// levels returns the heights that lines have, from the lowest up.
func (s *Sheet) levels() []float64 {
	var levels []float64
	for _, l := range s.Lines {
		if !math.IsNaN(l.Height) {
			levels = append(levels, l.Height)
		}
	}
	slices.Sort(levels)
	return slices.Compact(levels)
}

func (s *Sheet) clone() *Sheet {
	c := *s
	c.Lines, c.Spots, c.Doubts = slices.Clone(s.Lines), slices.Clone(s.Spots), slices.Clone(s.Doubts)
	for i := range c.Lines {
		c.Lines[i].Path = slices.Clone(c.Lines[i].Path)
	}
	if s.Frame != nil {
		frame := *s.Frame
		c.Frame = &frame
	}
	return &c
}
