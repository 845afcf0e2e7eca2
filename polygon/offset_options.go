package polygon

import (
	"math"

	"github.com/worldsmith-go/worldsmith/internal/enum"
	"github.com/worldsmith-go/worldsmith/internal/fault"
)

// A Join is the shape that fills the gap which an offset opens at a corner.
type Join int

// The joins.
const (
	MitreJoin  Join = iota // the edges run on until they meet, or reach the mitre limit
	RoundJoin              // an arc about the corner
	SquareJoin             // cut straight across, at the offset's distance from the corner
)

var joinNames = enum.New[Join]("polygon", "Join", "mitre", "round", "square")

// String returns the name of the join.
func (j Join) String() string { return joinNames.String(j) }

// MarshalText returns the name that String gives.
func (j Join) MarshalText() ([]byte, error) { return joinNames.Marshal(j) }

// UnmarshalText reads the name that String gives, in any letter case.
func (j *Join) UnmarshalText(text []byte) error { return joinNames.Unmarshal(j, text) }

// A Cap is the shape of the ends of a widened path.
type Cap int

// The caps.
const (
	ButtCap   Cap = iota // stops at the end
	RoundCap             // half a disc
	SquareCap            // half a square
)

var capNames = enum.New[Cap]("polygon", "Cap", "butt", "round", "square")

// String returns the name of the cap.
func (c Cap) String() string { return capNames.String(c) }

// MarshalText returns the name that String gives.
func (c Cap) MarshalText() ([]byte, error) { return capNames.Marshal(c) }

// UnmarshalText reads the name that String gives, in any letter case.
func (c *Cap) UnmarshalText(text []byte) error { return capNames.Unmarshal(c, text) }

// An OffsetOption changes how [Offset] or [OffsetPaths] works.
type OffsetOption func(*offsetConfig) error

type offsetConfig struct {
	join       Join
	cap        Cap
	capChosen  bool
	mitreLimit float64 // 0 for the default, as is tolerance
	tolerance  float64
}

// WithJoin sets the shape of corners. The default is [MitreJoin], which keeps right angles.
func WithJoin(join Join) OffsetOption {
	return func(c *offsetConfig) error {
		if c.join = join; join < MitreJoin || join > SquareJoin {
			return fault.Invalidf("polygon: WithJoin: %v is not a join", join)
		}
		return nil
	}
}

// WithCap sets the shape of the ends in [OffsetPaths]. The default is [ButtCap].
func WithCap(end Cap) OffsetOption {
	return func(c *offsetConfig) error {
		if c.cap, c.capChosen = end, true; end < ButtCap || end > SquareCap {
			return fault.Invalidf("polygon: WithCap: %v is not a cap", end)
		}
		return nil
	}
}

// WithMitreLimit cuts a mitre off at this multiple of the distance from its corner.
// It is from 1 to 1000; the default of 2 cuts corners sharper than 60°.
func WithMitreLimit(limit float64) OffsetOption {
	return func(c *offsetConfig) error {
		if c.mitreLimit = limit; !(limit >= 1 && limit <= 1000) {
			return fault.Invalidf("polygon: WithMitreLimit: %v is not from 1 to 1000", limit)
		}
		return nil
	}
}

// WithArcTolerance sets how far, in metres, the chords of a round join or cap may stray from
// the arc. The default is 0.2% of the distance, which takes about 50 chords to a circle.
func WithArcTolerance(metres float64) OffsetOption {
	return func(c *offsetConfig) error {
		if c.tolerance = metres; !(metres > 0) || math.IsInf(metres, 0) {
			return fault.Invalidf("polygon: WithArcTolerance: %v is not a positive length", metres)
		}
		return nil
	}
}
