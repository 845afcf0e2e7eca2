package footprint

import (
	"errors"
	"fmt"
	"image/color"
	"math/rand/v2"

	"github.com/worldsmith-go/worldsmith/building"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/random"
)

// tallest is the greatest height, in metres, that package building takes.
const tallest = 1000

// Options returns what the footprint asks of [building.Generate], apart from its parts.
// They include [building.WithNearest]: facts from a map are wishes, not demands.
func (f *Footprint) Options() []building.Option {
	roof := f.Roof
	roof.Height = min(roof.Height, tallest)
	opts := []building.Option{
		building.WithNearest(),
		building.WithUse(f.Use),
		building.WithFloors(min(max(f.Levels-f.MinLevel, 1), largestCount)),
		building.WithRoof(roof),
	}
	if f.Height > 0 {
		opts = append(opts, building.WithHeight(min(max(f.Height, 0.1), tallest)))
	}
	if f.MinHeight > 0 {
		opts = append(opts, building.WithMinHeight(min(f.MinHeight, tallest)))
	}
	if f.WallColour.A > 0 {
		opts = append(opts, building.WithWallColour(f.WallColour))
	}
	if f.RoofColour.A > 0 {
		opts = append(opts, building.WithRoofColour(f.RoofColour))
	}
	for _, wall := range f.PartyWalls {
		opts = append(opts, building.WithPartyWallsUpTo(min(wall.Height, tallest), wall.Path))
	}
	if len(f.Entrances) > 0 {
		opts = append(opts, building.WithEntrances(f.Entrances...))
	}
	if f.Street != nil {
		opts = append(opts, building.WithStreet(*f.Street))
	}
	if f.Use == building.OpenHall && f.Worship {
		opts = append(opts, building.WithFurniture(pew()))
	}
	return opts
}

// pew returns a bench that fills a hall in rows.
func pew() building.Piece {
	oak := color.RGBA{R: 0x8a, G: 0x62, B: 0x3c, A: 0xff}
	block := func(lo, hi [3]float64) building.Block { return building.Block{Min: lo, Max: hi, Colour: oak} }
	return building.Piece{
		Name: "pew", Width: 0.5, Height: 0.9, Depth: 3, Rooms: []building.RoomKind{building.OpenSpace}, Every: 6, Freestanding: true, Front: 0.85,
		Blocks: []building.Block{
			block([3]float64{-0.25, 0, -1.5}, [3]float64{-0.2, 0.9, 1.5}), block([3]float64{-0.2, 0.4, -1.5}, [3]float64{0.25, 0.45, 1.5}),
			block([3]float64{-0.2, 0, -1.5}, [3]float64{0.25, 0.4, -1.45}), block([3]float64{-0.2, 0, 1.45}, [3]float64{0.25, 0.4, 1.5}),
		},
	}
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
