package main

import (
	"math"

	"github.com/worldsmith-go/worldsmith/building"
	"github.com/worldsmith-go/worldsmith/examples/internal/cli"
)

// usualSizes holds the width and depth, in metres, of a house of each shape, and the share of that which it covers.
var usualSizes = map[building.Shape]struct{ width, depth, cover float64 }{
	building.Rectangle:   {12, 9, 1},
	building.LShape:      {14, 12, 0.8},
	building.TShape:      {16, 12, 0.75},
	building.UShape:      {18, 13, 0.85},
	building.Courtyard:   {20, 18, 0.88},
	building.RandomShape: {14, 11, 0.85},
}

// storeys returns the number of floors that was asked for, or that of a house with a stair.
func (s *settings) storeys(job *cli.Job) int {
	if job.Given("floors") {
		return s.floors
	}
	return 2
}

// size returns the width and depth that were asked for, or else ones that leave space for the rooms.
func (s *settings) size(job *cli.Job) (width, depth float64) {
	const (
		blockScale = 1.6 // of a building with corridors, over a house
		roomArea   = 20  // m², with its share of walls and halls
	)
	usual, scale := usualSizes[s.shape], 1.0
	if s.use != building.House && s.use != building.OpenHall {
		scale = blockScale
	}
	floors := float64(max(s.storeys(job), 1))
	if s.use == building.Flats || s.use == building.ShopAndFlats {
		floors = 0.5 // the rooms are those of one flat, and two should fit a floor
	}
	scale = max(scale, math.Sqrt(roomArea*math.Ceil(float64(max(s.rooms, 0))/floors)/(usual.width*usual.depth*usual.cover)))
	width, depth = math.Round(usual.width*scale), math.Round(usual.depth*scale)
	if job.Given("width") {
		width = s.width
	}
	if job.Given("depth") {
		depth = s.depth
	}
	return width, depth
}
