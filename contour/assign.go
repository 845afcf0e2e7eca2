package contour

import (
	"context"
	"fmt"
	"math"

	"github.com/worldsmith-go/worldsmith/contour/internal/level"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// maxSpots is the most spot heights, and depressions, that Assign weighs.
const maxSpots = 1 << 12

// Assign returns the sheet with a height and an uphill side for every line, given that
// neighbouring lines are level or interval metres apart. Lines may be closed, run off the
// sheet, or be broken. Heights and sides that they already have are kept and guide the
// rest, but spot heights may turn all of the sides over together.
//
// Lines that run side by side continue a slope, rings are summits, and index lines recur evenly.
// Where that leaves a choice, the likelier is taken and the place is added to Doubts:
// settle it with a spot height, or by setting a line's Uphill. Lines keep their order, but one
// that turns out to join two levels is cut in pieces.
//
// It takes [WithBase], [WithSpots], [WithDepressions], [WithIndexEvery], [WithWorkers] and [WithProgress].
func Assign(ctx context.Context, s *Sheet, interval float64, opts ...Option) (*Sheet, error) {
	c, err := begin(ctx, "Assign", opts, optBase, optSpots, optDepressions, optIndexEvery)
	if err != nil {
		return nil, err
	}
	if err := checkStep("interval", interval); err != nil {
		return nil, err
	}
	if err := s.check(); err != nil {
		return nil, err
	}
	s = s.clone()
	s.Interval, s.Spots = interval, append(s.Spots, c.spots...)
	if levels := s.levels(); len(levels) > 0 && !c.has(optBase) {
		c.base = levels[0] - float64(interval*math.Floor(levels[0]/interval))
	}
	problem, err := c.problem(s)
	if err != nil {
		return nil, err
	}
	solution, err := level.Solve(ctx, problem)
	if err != nil {
		return nil, stopped(err)
	}
	lines := make([]Line, len(solution.Pieces))
	for i, piece := range solution.Pieces {
		l := s.Lines[piece.Line]
		if l.Path, l.Uphill = piece.Path, sideOf(piece.Uphill); math.IsNaN(l.Height) {
			l.Height = c.base + float64(interval*float64(piece.Level))
		}
		lines[i] = l
	}
	s.Lines = lines
	s.doubtHeights(solution)
	c.progress(1)
	return s, s.check()
}

func (c *config) problem(s *Sheet) (level.Problem, error) {
	const mostLevels = 1 << 30
	p := level.Problem{Bounds: s.area(), Period: c.indexEvery, Workers: c.workers}
	if len(s.Lines) == 0 {
		return p, fault.Invalidf("contour: the sheet has no lines")
	}
	if max(len(s.Spots), len(c.depressions)) > maxSpots {
		return p, fault.Limitf("contour: Assign takes at most %d spot heights, and as many depressions", maxSpots)
	}
	if err := s.check(); err != nil {
		return p, err
	}
	for i, l := range s.Lines {
		known := (l.Height - c.base) / s.Interval
		if math.Abs(known-math.Round(known)) > 0.01 || math.Abs(known) > mostLevels {
			return p, fault.Invalidf("contour: line %d, at %g m, is not a whole number of intervals of %g m from %g m", i, l.Height, s.Interval, c.base)
		}
		p.Lines = append(p.Lines, level.Line{Path: l.Path, Heavy: l.Index, Uphill: l.Uphill.sign(), Level: known})
	}
	for _, spot := range s.Spots {
		known := (spot.Height - c.base) / s.Interval
		if math.Abs(known) > mostLevels {
			return p, fault.Invalidf("contour: a spot height of %g m is too many intervals of %g m", spot.Height, s.Interval)
		}
		p.Spots = append(p.Spots, level.Spot{At: spot.At, Level: known})
	}
	for _, at := range c.depressions {
		i := s.innermost(at)
		if i < 0 {
			return p, fault.Invalidf("contour: no closed line surrounds the depression at (%g, %g)", at.X, at.Y)
		}
		p.Lines[i].Hollow = true
	}
	return p, nil
}

// innermost returns the smallest closed line around a point, or −1.
func (s *Sheet) innermost(p polygon.Point) int {
	best, least := -1, math.Inf(1)
	for i, l := range s.Lines {
		if ring := polygon.Ring(l.Path); inRange(p.X, p.Y) && l.Closed() && ring.Contains(p) && ring.Area() < least {
			best, least = i, ring.Area()
		}
	}
	return best
}

// doubtHeights records what the solution left in doubt.
func (s *Sheet) doubtHeights(solution *level.Solution) {
	if solution.Invertible {
		s.doubt(Ambiguous, "little tells up from down, so the whole map may be inverted", s.area().Centre())
	}
	if solution.Irregular {
		s.doubt(Conflict, "the index lines do not recur evenly, and were taken as plain lines", s.area().Centre())
	}
	for _, i := range solution.Unmet {
		s.doubt(Conflict, fmt.Sprintf("the lines do not fit the spot height of %g m", s.Spots[i].Height), s.Spots[i].At)
	}
	s.doubt(Ambiguous, "the ground may as well fall across this line as rise", solution.Unsure...)
	s.doubt(Ambiguous, "a ring was taken for a hollow, to suit the lines around it", solution.Hollows...)
	s.doubt(Conflict, "a line's height disagrees with its neighbours'", solution.Misfits...)
	s.doubt(Conflict, "a line is out of step with the index lines", solution.OutOfStep...)
	s.doubt(Conflict, "a line joined two levels, and was cut", solution.Cuts...)
	s.doubtCrossings()
}
