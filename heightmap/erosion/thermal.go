package erosion

import (
	"context"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/heightmap"
)

// slumpRate is the share of an excess difference in height that crosses between two samples
// in one step. At a quarter, four neighbours together could overshoot.
const slumpRate = 0.2

// settledShare of the talus slope is the excess at which slumping counts as done.
const settledShare = 1e-3

// Thermal returns m after ground steeper than the talus angle has slumped, which turns
// cliffs into scree. What leaves one sample lands on its neighbour, and none leaves the map,
// so the volume stays but for the rounding of the result. Gentler ground is left alone
// unless scree runs onto it. The map must have no voids.
//
// It takes [WithTalus], [WithIterations], [WithMask], [WithWorkers] and [WithProgress].
func Thermal(ctx context.Context, m *heightmap.Map, opts ...Option) (*heightmap.Map, error) {
	j, err := begin(ctx, "Thermal", m, opts, optTalus, optIterations, optMask, optWorkers, optProgress)
	if err != nil {
		return nil, err
	}
	s := scree{
		heights: grid.Convert(m.Grid, func(h float32) float64 { return float64(h) }),
		east:    grid.New[float64](m.Cols, m.Rows),
		south:   grid.New[float64](m.Cols, m.Rows),
		talus:   j.talus * m.Spacing,
		moving:  make([]bool, m.Rows),
	}
	if s.shares, err = j.shares(m.Lattice()); err != nil {
		return nil, err
	}
	for step := range j.iterations {
		j.rows(m.Cols, m.Rows, s.measure)
		if j.stopped() || !slices.Contains(s.moving, true) {
			break
		}
		j.rows(m.Cols, m.Rows, s.move)
		j.progress(float64(step+1) / float64(j.iterations+1))
	}
	if j.stopped() {
		return nil, wrap(ctx.Err())
	}
	j.progress(1)
	settled := grid.Convert(s.heights, func(h float64) float32 { return float32(h) })
	return &heightmap.Map{Grid: settled, Origin: m.Origin, Spacing: m.Spacing}, nil
}

// A scree moves ground between side neighbours. Whether it moves depends on the whole
// gradient between them and not just on their difference, so heaps are round, not square.
type scree struct {
	heights     grid.Grid[float64]
	east, south grid.Grid[float64] // what each sample gives to that neighbour in this step
	shares      []float32
	talus       float64 // in metres to a spacing
	moving      []bool  // for each row
}

// measure finds what crosses the eastern and southern sides of the samples in row y.
func (s *scree) measure(y int) {
	cols, last := s.heights.Cols, s.heights.Rows-1
	north, row, south := s.heights.Row(max(y-1, 0)), s.heights.Row(y), s.heights.Row(min(y+1, last))
	toEast, toSouth, largest := s.east.Row(y), s.south.Row(y), 0.0
	for x, h := range row {
		west, east := max(x-1, 0), min(x+1, cols-1)
		toEast[x] = s.flux(h-row[east], (south[x]-north[x])+(south[east]-north[east]))
		toSouth[x] = s.flux(h-south[x], (row[east]-row[west])+(south[east]-south[west]))
		if s.shares != nil {
			own := s.shares[y*cols+x]
			toEast[x] *= float64(min(own, s.shares[y*cols+east]))
			toSouth[x] *= float64(min(own, s.shares[min(y+1, last)*cols+x]))
		}
		if size := math.Abs(toEast[x]) + math.Abs(toSouth[x]); size > largest {
			largest = size
		}
	}
	s.moving[y] = largest > slumpRate*settledShare*s.talus
}

// flux returns what crosses a side, given the fall across it and four times the slope along it.
func (s *scree) flux(fall, along float64) float64 {
	square := float64(fall*fall) + float64(along*along/16)
	if square <= s.talus*s.talus {
		return 0
	}
	return float64(slumpRate * fall * (1 - s.talus/math.Sqrt(square)))
}

func (s *scree) move(y int) {
	row, toEast, toSouth := s.heights.Row(y), s.east.Row(y), s.south.Row(y)
	fromWest := 0.0
	for x := range row {
		row[x] += fromWest - toEast[x] - toSouth[x]
		fromWest = toEast[x]
	}
	if y > 0 {
		for x, fromNorth := range s.south.Row(y - 1) {
			row[x] += fromNorth
		}
	}
}
