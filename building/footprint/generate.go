package footprint

import (
	"errors"
	"fmt"
	"math/rand/v2"

	"github.com/worldsmith-go/worldsmith/building"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/random"
)

// tallestNeighbour is the greatest height, in metres, that a party wall may be given.
const tallestNeighbour = 1000

// Options returns what the footprint asks of [building.Generate], apart from its parts.
// They include [building.WithNearest]: facts from a map are wishes, not demands.
func (f *Footprint) Options() []building.Option {
	opts := []building.Option{
		building.WithNearest(),
		building.WithUse(f.Use),
		building.WithFloors(min(max(f.Levels-f.MinLevel, 1), largestCount)),
		building.WithRoof(f.Roof),
	}
	if f.Height > 0 {
		opts = append(opts, building.WithHeight(f.Height))
	}
	if f.MinHeight > 0 {
		opts = append(opts, building.WithMinHeight(f.MinHeight))
	}
	if f.WallColour.A > 0 {
		opts = append(opts, building.WithWallColour(f.WallColour))
	}
	if f.RoofColour.A > 0 {
		opts = append(opts, building.WithRoofColour(f.RoofColour))
	}
	for _, wall := range f.PartyWalls {
		opts = append(opts, building.WithPartyWallsUpTo(min(wall.Height, tallestNeighbour), wall.Path))
	}
	if len(f.Entrances) > 0 {
		opts = append(opts, building.WithEntrances(f.Entrances...))
	}
	if f.Street != nil {
		opts = append(opts, building.WithStreet(*f.Street))
	}
	return opts
}

// Generate plans the building: it returns a plan for each of [Footprint.Solids], in order.
// The caller's options, such as [building.WithGround], follow those of [Footprint.Options].
//
// If a part fails, its plan is nil and the error names it; the other plans are still returned.
func (f *Footprint) Generate(rng *rand.Rand, opts ...building.Option) ([]*building.Building, error) {
	if f == nil || rng == nil {
		return nil, fault.Invalidf("footprint: Generate needs a footprint and a random generator, and one is nil")
	}
	seed, parts := random.From(rng), f.Solids()
	plans, errs := make([]*building.Building, len(parts)), make([]error, len(parts))
	for i, part := range parts {
		// One seed for all, so that the parts draw the same finishes.
		if plans[i], errs[i] = building.Generate(seed.Rand(), part.Outline, append(part.Options(), opts...)...); errs[i] != nil {
			errs[i] = fmt.Errorf("footprint: %s: %w", part.ID, errs[i])
		}
	}
	return plans, errors.Join(errs...)
}
