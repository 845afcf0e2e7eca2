package contour

import (
	"fmt"
	"image"
	"slices"

	"github.com/worldsmith-go/worldsmith/contour/internal/sight"
	"github.com/worldsmith-go/worldsmith/internal/enum"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// A Doubt is a place where a sheet may not say what its author meant.
type Doubt struct {
	Kind   DoubtKind
	At     polygon.Point // the middle of the sheet if the doubt concerns all of it
	Reason string
}

// String returns the reason and the place as one line.
func (d Doubt) String() string { return fmt.Sprintf("%s, at (%.6g, %.6g)", d.Reason, d.At.X, d.At.Y) }

// A DoubtKind sorts doubts for programs.
type DoubtKind uint8

// The values of [DoubtKind].
const (
	Unclear   DoubtKind = iota // much of the picture is not contour lines
	Crossing                   // lines cross
	LooseEnd                   // a line stops within the map
	Bridged                    // a line was carried over a wide gap
	Dropped                    // a stroke or a feature was left out
	Ambiguous                  // the ground may as well fall here as rise
	Conflict                   // a height disagrees with those around it, or with one that was given
)

var doubtNames = enum.New[DoubtKind]("contour", "doubt", "unclear", "crossing", "loose-end", "bridged", "dropped", "ambiguous", "conflict")

// String returns the kind's name in lower case.
func (k DoubtKind) String() string { return doubtNames.String(k) }

// MarshalText returns the kind's name.
func (k DoubtKind) MarshalText() ([]byte, error) { return doubtNames.Marshal(k) }

// UnmarshalText reads a kind's name.
func (k *DoubtKind) UnmarshalText(text []byte) error { return doubtNames.Unmarshal(k, text) }

// doubt records a reason at some places, but only once for those that lie close together.
func (s *Sheet) doubt(kind DoubtKind, reason string, places ...polygon.Point) {
	const across = 24 // neighbourhoods along the sheet's diagonal
	area := s.area()
	seen := map[image.Point]bool{}
	for _, p := range places {
		q := p.Sub(area.Min).Scale(across / area.Size().Length())
		if cell := image.Pt(int(q.X), int(q.Y)); !seen[cell] {
			seen[cell] = true
			s.Doubts = append(s.Doubts, Doubt{kind, p, reason})
		}
	}
}

func (s *Sheet) doubts(kind DoubtKind) bool {
	return slices.ContainsFunc(s.Doubts, func(d Doubt) bool { return d.Kind == kind })
}

// crossings yields the places where lines meet that are not known to be of one height.
func (s *Sheet) crossings(yield func(Doubt) bool) {
	for c := range sight.New(s.paths()).Crossings {
		if c.A.Line != c.B.Line && s.Lines[c.A.Line].Height != s.Lines[c.B.Line].Height &&
			!yield(Doubt{Crossing, c.At, fmt.Sprintf("lines %d and %d cross", c.A.Line, c.B.Line)}) {
			return
		}
	}
}

// doubtCrossings records where lines cross.
func (s *Sheet) doubtCrossings() {
	const most = 1 << 14
	var places []polygon.Point
	for c := range s.crossings {
		if places = append(places, c.At); len(places) == most {
			break
		}
	}
	s.doubt(Crossing, "lines cross", places...)
}
