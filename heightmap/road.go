package heightmap

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/option"
	"github.com/worldsmith-go/worldsmith/polygon"
)

const (
	// A metre of road costs twice as much as on the level at this rise over run
	// along it, or at this slope of the ground that it is cut into.
	easyClimb    = 0.06
	easyHillside = 0.25

	// routeSmoothing is enough passes to hide the eight directions of the search.
	routeSmoothing = 6
)

// A RouteOption changes how [Map.Route] prices its way.
type RouteOption func(*routing) error

type routing struct{ toll Surface }

// WithToll adds a price for each metre of road at each place, in metres of level road:
// zero or more, or +Inf where no road may go. It is how to make water dear, or to keep off a field.
func WithToll(toll Surface) RouteOption {
	return func(r *routing) error {
		r.toll = toll
		return checkSurface(toll)
	}
}

// Route returns a cheap way for a road between two points on the map: short, gently graded
// and off steep hillsides. It goes round voids. If there is no way, the error is [ErrImpossible].
//
// The search steps from sample to sample, so use a map whose spacing is about the width
// of the road. The result is smoothed, which may cut a corner by up to two spacings.
func (m *Map) Route(ctx context.Context, from, to polygon.Point, opts ...RouteOption) (polygon.Path, error) {
	if ctx == nil {
		return nil, fault.Invalidf("heightmap: the context is nil")
	}
	r := routing{toll: Func(func(_, _ float64) float64 { return 0 })}
	if err := cmp.Or(m.checkShape(), option.Apply("heightmap", &r, opts)); err != nil {
		return nil, err
	}
	var ends [2]grid.Point
	for i, p := range [2]polygon.Point{from, to} {
		if !m.Bounds().Grow(float64(m.Spacing / 2)).Contains(p) {
			return nil, fault.Invalidf("heightmap: a route cannot end at %v, off the map", p)
		}
		at := p.Sub(m.Origin).Scale(1 / m.Spacing)
		ends[i] = grid.Point{X: min(int(at.X+0.5), m.Cols-1), Y: min(int(at.Y+0.5), m.Rows-1)}
	}
	cells, _, err := grid.CheapestPath(m.Cols, m.Rows, ends[0], ends[1], grid.Eight, m.roadCost(ctx, r.toll), grid.WithLeastCost(m.Spacing))
	if err != nil {
		if ctx.Err() != nil {
			err = ctx.Err()
		}
		return nil, fmt.Errorf("heightmap: routing from %v to %v: %w", from, to, err)
	}
	path := polygon.Path{from}
	for i := 1; i < len(cells)-1; i++ {
		path = append(path, m.Lattice().Point(cells[i].X, cells[i].Y))
	}
	return append(path, to).Smooth(routeSmoothing), nil
}

// roadCost prices a step in metres of level road. Once ctx ends, every way is blocked.
func (m *Map) roadCost(ctx context.Context, toll Surface) grid.Cost {
	l := m.Lattice()
	return func(a, b grid.Point) float64 {
		run, at := m.Spacing, l.Point(b.X, b.Y)
		if a.X != b.X && a.Y != b.Y {
			run *= math.Sqrt2
		}
		climb := float64(m.At(b.X, b.Y)-m.At(a.X, a.Y)) / run / easyClimb
		hillside := m.SlopeAt(at.X, at.Y) / easyHillside
		work := polygon.Point{X: climb, Y: hillside}
		if math.IsNaN(work.Dot(work)) || ctx.Err() != nil {
			return math.Inf(1)
		}
		return float64(run * (1 + work.Dot(work) + toll.HeightAt(at.X, at.Y)))
	}
}

// Grade returns a height for each point of path, for [Map.LevelPath]. The heights start on
// the ground and follow it, cutting and filling in equal measure, but never rise or fall by
// more than steepest for each metre.
//
// If least is not nil, no height lies below it, even the first: so a road climbs to
// clear a river. Let it be −Inf or NaN where it has nothing to say.
func (m *Map) Grade(path polygon.Path, steepest float64, least Surface) ([]float64, error) {
	if least == nil {
		least = Func(func(_, _ float64) float64 { return math.NaN() })
	}
	if err := cmp.Or(m.checkShape(), checkPoints(path), checkSurface(least)); err != nil {
		return nil, err
	}
	if !(steepest >= 0 && steepest <= farthest) {
		return nil, fault.Invalidf("heightmap: a road cannot have a steepest grade of %v", steepest)
	}
	above, below, floor := make([]float64, len(path)), make([]float64, len(path)), slices.Repeat([]float64{math.Inf(-1)}, len(path))
	for i, p := range path {
		if above[i] = m.HeightAt(p.X, p.Y); math.IsNaN(above[i]) {
			return nil, fault.Invalidf("heightmap: point %d of the path, at %v, lies on a void", i, p)
		}
		below[i] = -above[i]
		if lowest := least.HeightAt(p.X, p.Y); lowest > farthest {
			return nil, fault.Invalidf("heightmap: a road cannot clear a height of %g m at %v", lowest, p)
		} else if lowest > floor[i] {
			floor[i] = lowest
		}
	}
	heights := slices.Clone(above)
	for _, profile := range [][]float64{above, below, floor} {
		embank(profile, path, steepest)
	}
	for i := 1; i < len(path); i++ {
		step := float64(steepest * path[i-1].Distance(path[i]))
		heights[i] = min(max(float64((above[i]-below[i])/2), heights[i-1]-step), heights[i-1]+step)
	}
	for i := range heights {
		heights[i] = max(heights[i], floor[i])
	}
	return heights, nil
}

// embank raises the heights along a path as little as makes them no steeper than steepest.
func embank(heights []float64, path polygon.Path, steepest float64) {
	for i := 1; i < len(path); i++ {
		heights[i] = max(heights[i], heights[i-1]-float64(steepest*path[i-1].Distance(path[i])))
	}
	for i := len(path) - 1; i > 0; i-- {
		heights[i-1] = max(heights[i-1], heights[i]-float64(steepest*path[i-1].Distance(path[i])))
	}
}
