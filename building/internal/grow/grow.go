// Package grow divides a floor by growing rooms from seeds.
//
// The seeds are the points of the subdivided outline that lie farthest from each
// other. Each becomes a rectangle whose sides move out in turns. A side stops
// when it meets another room or has passed the outline; the others go on.
package grow

import (
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/building/internal/cell"
	"github.com/worldsmith-go/worldsmith/internal/random"
)

// Lengths in metres.
const (
	subdivision = 0.8  // between the places along the outline where a seed may go
	inset       = 0.6  // from the outline to a seed
	stride      = 0.25 // that a side of a room of average size moves in one turn
)

// Rooms returns a rectangle for each of the areas, or for as many as there is
// space to seed. They overlap neither each other nor the obstacles, but may reach
// past the region and leave some of it over. Each has its seed as its Origin.
func Rooms(region cell.Cell, obstacles []cell.Box, areas []float64, chance *random.Stream) []cell.Box {
	axis := region.Axis()
	if len(obstacles) > 0 {
		axis = obstacles[0].Axis
	}
	f := floor{bounds: region.Bounds(axis)}
	for i := range obstacles {
		corners := obstacles[i].Corners()
		r := rectangle{f.local(corners[0]), f.local(corners[0])}
		for _, p := range corners[1:] {
			q := f.local(p)
			r = rectangle{{min(r[0][0], q[0]), min(r[0][1], q[1])}, {max(r[1][0], q[0]), max(r[1][1], q[1])}}
		}
		f.taken = append(f.taken, r)
	}
	seeds := f.sow(region, len(areas), chance)
	mean := 0.0
	for i, seed := range seeds {
		const sprout = 0.1
		p := f.local(seed)
		f.taken = append(f.taken, rectangle{{p[0] - sprout, p[1] - sprout}, {p[0] + sprout, p[1] + sprout}})
		mean += areas[i] / float64(len(seeds))
	}
	for growing := true; growing; {
		growing = false
		for i := range seeds {
			step := stride * min(max(math.Sqrt(areas[i]/mean), 0.3), 3)
			for side := range 4 {
				growing = f.push(len(obstacles)+i, side/2, side%2, step) || growing
			}
		}
	}
	rooms := make([]cell.Box, len(seeds))
	for i, r := range f.taken[len(obstacles):] {
		p := f.local(seeds[i])
		rooms[i] = cell.Box{Origin: seeds[i], Axis: axis,
			Min: cell.Point{X: r[0][0] - p[0], Y: r[0][1] - p[1]}, Max: cell.Point{X: r[1][0] - p[0], Y: r[1][1] - p[1]}}
	}
	return rooms
}

// A rectangle is its low and its high corner, in the frame of the floor's bounds.
type rectangle [2][2]float64

type floor struct {
	bounds cell.Box
	taken  []rectangle // the obstacles, then the rooms
}

func (f *floor) local(p cell.Point) [2]float64 {
	q := f.bounds.Local(p)
	return [2]float64{q.X, q.Y}
}

// sow picks up to n seeds: the first by chance, and each next as far from those before as can be.
func (f *floor) sow(region cell.Cell, n int, chance *random.Stream) []cell.Point {
	const apart = 1.2 // the least distance between seeds
	var places []cell.Point
	for _, e := range slices.Concat(region...) {
		parts := math.Ceil(e.Len / subdivision)
		for k := 0.5; k < parts; k++ {
			p := e.At(e.Len * k / parts).Add(e.Dir.Perp().Scale(inset))
			q := f.local(p)
			if region.Contains(p) && !slices.ContainsFunc(f.taken, func(r rectangle) bool {
				return max(r[0][0]-q[0], q[0]-r[1][0], r[0][1]-q[1], q[1]-r[1][1]) < inset
			}) {
				places = append(places, p)
			}
		}
	}
	if len(places) == 0 {
		return nil
	}
	var seeds []cell.Point
	nearest := slices.Repeat([]float64{math.Inf(1)}, len(places))
	for next := chance.IntN(len(places)); len(seeds) < n && nearest[next] >= apart; {
		seed := places[next]
		seeds = append(seeds, seed)
		for i, p := range places {
			nearest[i] = min(nearest[i], p.Distance(seed))
		}
		next = slices.Index(nearest, slices.Max(nearest))
	}
	return seeds
}

// push moves out one side of a room by up to step, and reports whether it moved.
func (f *floor) push(room, axis, end int, step float64) bool {
	const beyond = 0.05 // how far a side goes through the bounds, so that no sliver is left
	r, sign, across := &f.taken[room], float64(2*end-1), 1-axis
	limits := rectangle{{f.bounds.Min.X, f.bounds.Min.Y}, {f.bounds.Max.X, f.bounds.Max.Y}}
	step = min(step, float64(sign*(limits[end][axis]-r[end][axis]))+beyond)
	for i := range f.taken {
		other := &f.taken[i]
		gap := float64(sign * (other[1-end][axis] - r[end][axis]))
		if i != room && gap > -cell.Eps && min(r[1][across], other[1][across])-max(r[0][across], other[0][across]) > cell.Eps {
			step = min(step, gap)
		}
	}
	if step < cell.Eps/10 {
		return false
	}
	r[end][axis] += float64(sign * step)
	return true
}
