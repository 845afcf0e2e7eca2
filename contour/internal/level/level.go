// Package level works out how high the lines of a map lie, from their shapes alone.
//
// All that is unknown is which side of each line is uphill: two lines that look onto the same
// band of ground are then level or one interval apart. Each line looks square across to its
// neighbours. Parallel and evenly spaced ones are evidence of one slope, rings are evidence of
// summits, and index lines must recur evenly. The sides that suit the evidence best are
// chosen, and a choice that was close is reported. Lines need not be closed, or even whole.
package level

import (
	"context"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/polygon"
)

// A Line is a contour of some length, with what is known of it.
type Line struct {
	Path   polygon.Path
	Heavy  bool
	Uphill int8    // +1 for its right, −1 for its left, or 0
	Level  float64 // in intervals, or NaN
}

// A Spot is a point whose height is known, in intervals.
type Spot struct {
	At    polygon.Point
	Level float64
}

// A Problem is a map to be read.
type Problem struct {
	Lines   []Line
	Bounds  polygon.Rect
	Spots   []Spot
	Hollows []int // the closed lines within which the ground falls
	Period  int   // of the index lines, or 0 if it is unknown
	Workers int
}

// A Solution gives each line a level, which starts from zero if nothing else is known,
// and an uphill side. Its lists hold the numbers of lines, but for Unmet.
type Solution struct {
	Levels []int
	Uphill []int8

	Unsure     []int // the slope may as well run the other way here
	Misfits    []int // these disagree with their neighbours, or with their known levels
	OutOfStep  []int // these break the rhythm of the index lines
	Unmet      []int // the spots that lie in another band than their heights say
	Invertible bool  // the whole may as well be upside down
	Irregular  bool  // the heavy lines keep no rhythm, and were not used
}

// Solve reads a map that has at least one line.
func Solve(ctx context.Context, p Problem) (*Solution, error) {
	s, err := p.survey(ctx)
	if err != nil {
		return nil, err
	}
	links := s.links()
	out := &Solution{}
	r, err := p.read(ctx, s, links, out)
	if err != nil {
		return nil, err
	}
	if out.Misfits, err = adjust(ctx, links, r.uphill, r.levels); err != nil {
		return nil, err
	}
	offset := r.offset()
	period, phase, _ := r.rhythm()
	for k, a := range r.anchors {
		if a.offset(r.uphill, r.levels) == offset {
			continue
		} else if k < len(p.Spots) {
			out.Unmet = append(out.Unmet, k)
		} else {
			out.Misfits = append(out.Misfits, a.line)
		}
	}
	for i, level := range r.levels {
		if period > 0 && r.heavy[i] != ((level-phase)%period == 0) {
			out.OutOfStep = append(out.OutOfStep, i)
		}
		r.levels[i] += offset
	}
	out.Levels, out.Uphill = r.levels, r.uphill
	return out, nil
}

// read finds the best reading, with the rhythm of the index lines if they turn out to have one.
func (p Problem) read(ctx context.Context, s *survey, links []link, out *Solution) (r *reading, err error) {
	const mostLost = 0.3 // of the index lines' stakes
	r = p.gather(s, links)
	if r.uphill, err = chooseSides(ctx, r.leans, r.bonds); err != nil {
		return nil, err
	}
	first := slices.Clone(r.uphill)
	if out.Unsure, out.Invertible, err = r.review(ctx); err != nil {
		return nil, err
	}
	staked := 0.0
	for i, heavy := range r.heavy {
		if heavy {
			staked += r.stakes[i]
		}
	}
	if _, _, lost := r.rhythm(); lost > mostLost*staked {
		r.periods, r.uphill, out.Irregular = nil, first, true
		out.Unsure, out.Invertible, err = r.review(ctx)
	}
	return r, err
}

// gather sets out all the evidence.
func (p Problem) gather(s *survey, links []link) *reading {
	n := len(p.Lines)
	r := &reading{levels: make([]int, n), leans: make([]float64, n), heavy: make([]bool, n), stakes: make([]float64, n), tree: spanningTree(n, links)}
	for _, spot := range p.Spots {
		r.anchors = append(r.anchors, anchor{s.faceAt(spot.At), spot.Level})
	}
	for i, l := range p.Lines {
		r.leans[i] = s.lean(i) + float64(certain*float64(l.Uphill))
		r.heavy[i], r.stakes[i] = l.Heavy, min(l.Path.Length()/s.spacing, indexProof)
		if !math.IsNaN(l.Level) {
			r.anchors = append(r.anchors, anchor{face{line: i}, l.Level})
		}
	}
	if slices.Contains(r.heavy, true) && slices.Contains(r.heavy, false) {
		if r.periods = []int{5, 4, 10}; p.Period > 0 {
			r.periods = []int{p.Period}
		}
	}
	rims := map[face]bool{} // the outsides of hollows, where the slope turns
	for _, i := range p.Hollows {
		outside := -inside(p.Lines[i].Path)
		r.leans[i], rims[face{i, outside}] = certain*float64(outside), true
	}
	for _, l := range links {
		if rims[l.a] || rims[l.b] {
			continue
		}
		slope := tempered(l.slope) + p.told(l, r.periods != nil)
		r.bonds = append(r.bonds, bond{l.a.line, l.b.line, float64(slope * float64(-l.a.side*l.b.side))})
	}
	return r
}

// told returns the evidence for a slope between two lines from their known levels or their pens.
func (p Problem) told(l link, indexed bool) float64 {
	a, b := p.Lines[l.a.line], p.Lines[l.b.line]
	switch apart := math.Abs(a.Level - b.Level); {
	case !math.IsNaN(apart):
		return math.Copysign(certain*min(l.weight, 1)/100, apart-0.5)
	case indexed && a.Heavy && b.Heavy:
		return float64(-indexProof * min(l.weight, 1))
	case indexed && a.Heavy != b.Heavy:
		return float64(indexProof * min(l.weight, 1))
	}
	return 0
}

// inside returns the side of a closed path that it encloses.
func inside(path polygon.Path) int8 {
	if polygon.Ring(path).SignedArea() > 0 {
		return 1
	}
	return -1
}

// Sides returns the uphill side of each line of a problem in which every level is known.
// Levels may be in any unit, and unevenly spaced.
func Sides(ctx context.Context, p Problem) ([]int8, error) {
	s, err := p.survey(ctx)
	if err != nil {
		return nil, err
	}
	leans := make([]float64, len(p.Lines))
	for i, l := range p.Lines {
		leans[i] = float64(faintLink*faintLink*s.lean(i)) + float64(certain*float64(l.Uphill))
	}
	for _, spot := range p.Spots {
		if f := s.faceAt(spot.At); spot.Level != p.Lines[f.line].Level {
			leans[f.line] += float64(math.Copysign(1, spot.Level-p.Lines[f.line].Level) * float64(f.side))
		}
	}
	var bonds []bond
	for _, l := range s.links() {
		rise := p.Lines[l.b.line].Level - p.Lines[l.a.line].Level
		if rise == 0 {
			bonds = append(bonds, bond{l.a.line, l.b.line, float64(l.weight * float64(l.a.side*l.b.side))})
			continue
		}
		vote := math.Copysign(l.weight, rise)
		leans[l.a.line] += float64(vote * float64(l.a.side))
		leans[l.b.line] -= float64(vote * float64(l.b.side))
	}
	return chooseSides(ctx, leans, bonds)
}
