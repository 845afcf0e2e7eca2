package contour

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/contour/internal/level"
	"github.com/worldsmith-go/worldsmith/contour/internal/plate"
	"github.com/worldsmith-go/worldsmith/contour/internal/sight"
	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// maxSamples bounds the lattice that covers a sheet, and the length of its lines in samples.
const maxSamples = 1 << 27

// Interpolate returns ground that passes through the lines and spot heights, is smooth across
// them, and stays between the levels of the lines around it. Summits and valley floors are
// rounded, and stop short of the next level. Its cost is linear in the samples.
//
// It always works on all of the sheet, at the lattice's spacing; past the sheet's Bounds,
// the ground keeps the height of their edge. Lines of different heights that cross are an
// error, unless the sheet has a doubt of the kind [Crossing]: the ground then takes a middle way.
//
// It takes [WithTerraces], [WithWorkers] and [WithProgress].
func Interpolate(ctx context.Context, s *Sheet, l heightmap.Lattice, opts ...Option) (*heightmap.Map, error) {
	c, err := begin(ctx, "Interpolate", opts, optTerraces)
	if err != nil {
		return nil, err
	}
	if err := l.Validate(); err != nil {
		return nil, fmt.Errorf("contour: %w", err)
	}
	if s != nil && s.doubts(Crossing) {
		err = s.checkHeights()
	} else {
		err = s.Validate()
	}
	if err != nil {
		return nil, err
	}
	cover, err := s.cover(l)
	if err != nil {
		return nil, err
	}
	p, datum, err := c.plate(ctx, s, cover)
	if err != nil {
		return nil, err
	}
	var heights []float32
	if c.has(optTerraces) {
		heights, err = p.Steps(ctx, c.passes)
	} else {
		heights, err = p.Smooth(ctx)
	}
	if err != nil {
		return nil, stopped(err)
	}
	for i, h := range heights {
		heights[i] = float32(float64(h) + datum)
	}
	c.progress(1)
	return window(grid.Grid[float32]{Cols: cover.Cols, Rows: cover.Rows, Cells: heights}, cover, l), nil
}

// cover returns a lattice that covers the sheet and shares its samples with l.
func (s *Sheet) cover(l heightmap.Lattice) (heightmap.Lattice, error) {
	const hair = 1e-6 // of a sample
	area := s.area()
	if s.Bounds == (polygon.Rect{}) {
		area = area.Union(l.Bounds())
	}
	lo, hi := area.Min.Sub(l.Origin).Scale(1/l.Spacing), area.Max.Sub(l.Origin).Scale(1/l.Spacing)
	lo = polygon.Point{X: math.Floor(lo.X + hair), Y: math.Floor(lo.Y + hair)}
	cols, rows := max(math.Ceil(hi.X-hair)-lo.X+1, 2), max(math.Ceil(hi.Y-hair)-lo.Y+1, 2)
	length := 0.0
	for _, line := range s.Lines {
		length += line.Path.Length() / l.Spacing
	}
	switch {
	case len(s.Lines) == 0:
		return l, fault.Invalidf("contour: the sheet has no lines")
	case !inRange(lo.X, lo.Y, l.Spacing):
		return l, fault.Invalidf("contour: the lattice, at (%g, %g) with a spacing of %g m, is out of all scale with the sheet", l.Origin.X, l.Origin.Y, l.Spacing)
	case !(cols*rows <= maxSamples && length <= maxSamples && l.Cols*l.Rows <= maxSamples):
		return l, fault.Limitf("contour: at a spacing of %g m the sheet is %g×%g samples, with lines %.0f long; the limit for each, and for the lattice, is %d", l.Spacing, cols, rows, length, maxSamples)
	}
	return heightmap.Lattice{Origin: l.Origin.Add(lo.Scale(l.Spacing)), Spacing: l.Spacing, Cols: int(cols), Rows: int(rows)}, nil
}

// plate sets out the sheet in the samples of a lattice, with heights above a datum.
func (c *config) plate(ctx context.Context, s *Sheet, l heightmap.Lattice) (p *plate.Problem, datum float64, err error) {
	levels := s.levels()
	datum = levels[len(levels)/2]
	interval := s.Interval
	for i := 1; s.Interval == 0 && i < len(levels); i++ {
		if step := levels[i] - levels[i-1]; i == 1 || step < interval {
			interval = step
		}
	}
	if interval == 0 {
		return nil, 0, fault.Invalidf("contour: all lines are at %g m, so the sheet needs an Interval", datum)
	}
	levels = slices.Concat([]float64{levels[0] - interval}, levels, []float64{levels[len(levels)-1] + interval})
	uphill, err := c.sides(ctx, s)
	if err != nil {
		return nil, 0, stopped(err)
	}
	toSamples := polygon.Translation(l.Origin.Scale(-1)).Then(polygon.Scaling(1/l.Spacing, 1/l.Spacing))
	p = &plate.Problem{Cols: l.Cols, Rows: l.Rows, Workers: c.workers, Progress: c.progress}
	area := s.area()
	for i, line := range s.Lines {
		k, _ := slices.BinarySearch(levels[1:], line.Height)
		p.Lines = append(p.Lines, plate.Line{
			Path:   runOut(line.Path, area, 1.5*l.Spacing).Transform(toSamples),
			Height: float32(line.Height - datum), Below: float32(levels[k] - datum), Above: float32(levels[k+2] - datum),
			Uphill: uphill[i],
		})
	}
	for _, spot := range s.Spots {
		at := toSamples.Apply(spot.At)
		at = polygon.Point{X: min(max(at.X, 0), float64(l.Cols-1)), Y: min(max(at.Y, 0), float64(l.Rows-1))}
		p.Spots = append(p.Spots, plate.Spot{At: at, Height: float32(spot.Height - datum)})
	}
	return p, datum, nil
}

// sides returns each line's uphill side, from the heights around it where it has none.
func (c *config) sides(ctx context.Context, s *Sheet) ([]int8, error) {
	p := level.Problem{Bounds: s.area(), Workers: c.workers}
	var sides []int8
	for _, l := range s.Lines {
		p.Lines = append(p.Lines, level.Line{Path: l.Path, Level: l.Height, Uphill: l.Uphill.sign()})
		sides = append(sides, l.Uphill.sign())
	}
	if !slices.Contains(sides, 0) {
		return sides, nil
	}
	for _, spot := range s.Spots {
		p.Spots = append(p.Spots, level.Spot{At: spot.At, Level: spot.Height})
	}
	return level.Sides(ctx, p)
}

// runOut carries the ends of a path that lie on the edge of an area some way past it.
func runOut(path polygon.Path, area polygon.Rect, past float64) polygon.Path {
	beyond := func(p polygon.Point) polygon.Path {
		if sight.Closed(path) || !sight.OnRim(area, p) {
			return nil
		}
		return polygon.Path{sight.Rim(area.Grow(past), p)}
	}
	return slices.Concat(beyond(path[0]), path, beyond(path[len(path)-1]))
}

// window returns the part of some heights that lies on l, with their edges extended.
func window(heights grid.Grid[float32], from, l heightmap.Lattice) *heightmap.Map {
	m := &heightmap.Map{Grid: heights, Origin: l.Origin, Spacing: l.Spacing}
	if from == l {
		return m
	}
	m.Grid = grid.New[float32](l.Cols, l.Rows)
	shift := l.Origin.Sub(from.Origin).Scale(1 / l.Spacing)
	dx, dy := int(math.Round(shift.X)), int(math.Round(shift.Y))
	for y := range l.Rows {
		source := heights.Row(min(max(y+dy, 0), heights.Rows-1))
		for x := range l.Cols {
			m.Set(x, y, source[min(max(x+dx, 0), heights.Cols-1)])
		}
	}
	return m
}
