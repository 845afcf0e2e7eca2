// Package roof builds closed roofs on any outline.
//
// A pitched roof is made in three steps. Its shape gives a surface of flat facets that covers the
// eaves: from the straight skeleton, or about one ridge or one apex. A profile may bend that
// surface, as for a mansard or a dome. The plan is then cut along the walls and the creases into
// pieces that share their corners, and those are lifted into a solid: a thin sheet where it
// overhangs, and filled down to the base within the walls. Being closed does not depend on the shape.
package roof

import (
	"fmt"
	"math"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/portable"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// A Shape is the form of a roof. Its values are those of building.RoofShape.
type Shape uint8

// The shapes.
const (
	Flat       Shape = iota // with a parapet
	Hipped                  // slopes down to every wall
	Gabled                  // each wing ends in an upright wall; a ring about a courtyard has no ends
	HalfHipped              // gabled, with the tip of each gable sloped
	Pyramidal
	Skillion // one slope
	Mansard  // hipped, steep below and shallow above
	Gambrel  // gabled, steep below and shallow above
	Round    // gabled, with an arched section
	Dome
)

// A Spec describes a roof. Lengths are in metres.
type Spec struct {
	Shape Shape
	// Base is the height of the underside. No part of the roof is lower, not even its eaves.
	Base float64
	// Height is the rise from Base to the highest point. If it is zero, it follows from Pitch, the
	// angle of the line from the eaves to the ridge. If both are zero, it suits the shape.
	Height, Pitch float64
	// Eaves is how far a pitched roof overhangs, except along PartyWalls, which are stretches of the outline.
	Eaves      float64
	PartyWalls []polygon.Path
	// Direction is the way the main slope faces; one within 23° of square to the walls is made square.
	// If it is zero, the ridge follows the long side, or the short side if Across is set.
	Direction polygon.Point
	Across    bool
	// Chimneys is the most that a roof of straight slopes gets. They end below its highest point.
	Chimneys int
	// Wall is for gables, parapets and chimneys; Soffit is for the underside, fascias and copings.
	// The mesh's Materials are these three, in this order.
	Covering, Wall, Soffit *mesh.Material
}

// A Roof is a closed solid with UVs in metres. On the covering, a picture's top is up the slope.
type Roof struct {
	Mesh   *mesh.Mesh
	Shape  Shape
	Height float64
	// Fallback says why Shape is not the one that was asked for. It is empty if it is.
	Fallback string
}

// maxSize bounds every length, in metres.
const maxSize = 1e5

// Build returns a roof on a valid outline. A shape that cannot be built there falls back to a flat one.
func Build(outline polygon.Polygon, spec Spec) (*Roof, error) {
	if err := spec.validate(outline); err != nil {
		return nil, err
	}
	r, err := build(outline, spec)
	if err == nil || spec.Shape == Flat {
		return r, err
	}
	reason := err.Error()
	spec.Shape, spec.Height = Flat, min(spec.Height, parapetHeight)
	if r, err = build(outline, spec); err != nil {
		return nil, err
	}
	r.Fallback = reason
	return r, nil
}

func (s Spec) validate(outline polygon.Polygon) error {
	within := func(x, most float64) bool { return x >= 0 && x <= most }
	switch {
	case s.Shape > Dome:
		return fault.Invalidf("roof: %d is not a shape", s.Shape)
	case !portable.Finite(s.Base, s.Direction.Length()):
		return fault.Invalidf("roof: the base %v or the direction %v is not finite", s.Base, s.Direction)
	case !within(s.Height, maxSize) || !within(s.Eaves, maxSize):
		return fault.Invalidf("roof: the height %v or the eaves %v are not from 0 to %v m", s.Height, s.Eaves, maxSize)
	case !within(s.Pitch, 0.49*math.Pi):
		return fault.Invalidf("roof: the pitch %v is not from 0 to 0.49π", s.Pitch)
	}
	for _, wall := range s.PartyWalls {
		if !portable.Finite(wall.Length()) {
			return fault.Invalidf("roof: a party wall is not finite")
		}
	}
	if err := outline.Validate(); err != nil {
		return fmt.Errorf("roof: %w", err)
	}
	if size := outline.Bounds().Size(); max(size.X, size.Y) > maxSize {
		return fault.Limitf("roof: the outline is more than %v m across", maxSize)
	}
	return nil
}

// build makes the roof about a nearby origin. No closed solid stands on an outline that touches
// itself or is thinner than the grid, so it widens the outline by a hair until one does.
func build(outline polygon.Polygon, spec Spec) (r *Roof, err error) {
	centre := outline.Bounds().Centre()
	origin := polygon.Point{X: math.Floor(centre.X), Y: math.Floor(centre.Y)}
	for _, hair := range [...]float64{0, 0.002, 0.007, 0.03} {
		var s *site
		if s, err = newSite(outline, spec, origin, hair); err != nil {
			continue
		}
		if spec.Shape == Flat {
			r, err = s.flat(hair)
		} else {
			r, err = s.pitched()
		}
		if err == nil {
			return r, nil
		}
	}
	return nil, fmt.Errorf("roof: %w", err)
}
