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

	"github.com/worldsmith-go/worldsmith/contour/internal/sight"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// A Line is a contour of some length, with what is known of it.
type Line struct {
	Path   polygon.Path
	Heavy  bool
	Uphill int8    // +1 for its right, −1 for its left, or 0
	Level  float64 // in intervals, or NaN
	Hollow bool    // it is closed, and the ground falls within it

	continues bool // it is the next piece of the line before it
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
	Period  int // of the index lines, or 0 if it is unknown
	Workers int
}

// solve reads the lines as they are.
func (p Problem) solve(ctx context.Context) (*Solution, error) {
	s, err := p.survey(ctx)
	if err != nil {
		return nil, err
	}
	links := append(s.links(), p.seams()...)
	out := &Solution{}
	r, unsure, err := p.read(ctx, s, links, out)
	if err != nil {
		return nil, err
	}
	out.suspect = s.suspects(links, r.uphill, r.levels)
	misfits, err := adjust(ctx, links, r.uphill, r.levels)
	if err != nil {
		return nil, err
	}
	offset := r.offset()
	for k, a := range r.anchors {
		switch {
		case a.offset(r.uphill, r.levels) == offset:
		case k < len(p.Spots):
			out.Unmet = append(out.Unmet, k)
		default:
			misfits = append(misfits, a.line)
		}
	}
	var outOfStep []int
	period, phase, _ := r.rhythm()
	for i, level := range r.levels {
		if period > 0 && r.heavy[i] != ((level-phase)%period == 0) {
			outOfStep = append(outOfStep, i)
		}
		if l := p.Lines[i]; sight.Closed(l.Path) && r.uphill[i] != inside(l.Path) && r.leans[i]*float64(r.uphill[i]) < 0 {
			out.Hollows = append(out.Hollows, sight.Middle(l.Path))
		}
		out.Pieces = append(out.Pieces, Piece{i, p.Lines[i].Path, level + offset, r.uphill[i]})
	}
	out.Unsure, out.Misfits, out.OutOfStep = p.middles(unsure), p.middles(misfits), p.middles(outOfStep)
	return out, nil
}

func (p Problem) middles(lines []int) (places []polygon.Point) {
	for _, i := range lines {
		places = append(places, sight.Middle(p.Lines[i].Path))
	}
	return places
}

// read finds the best reading, with the help of the index lines if they turn out to have a rhythm.
func (p Problem) read(ctx context.Context, s *survey, links []link, out *Solution) (r *reading, unsure []int, err error) {
	const mostLost = 0.3 // of the index lines' stakes
	for {
		r = p.gather(s, links, !out.Irregular)
		if r.uphill, err = chooseSides(ctx, r.leans, r.bonds); err != nil {
			return nil, nil, err
		}
		if unsure, out.Invertible, err = r.review(ctx); err != nil {
			return nil, nil, err
		}
		staked := 0.0
		for i, heavy := range r.heavy {
			if heavy {
				staked += r.stakes[i]
			}
		}
		if _, _, lost := r.rhythm(); lost <= mostLost*staked {
			return r, unsure, nil
		}
		out.Irregular = true
	}
}

// gather sets out all the evidence.
func (p Problem) gather(s *survey, links []link, indexed bool) *reading {
	n := len(p.Lines)
	r := &reading{levels: make([]int, n), leans: p.leans(s, links), heavy: make([]bool, n), stakes: make([]float64, n), tree: spanningTree(n, links)}
	for _, spot := range p.Spots {
		r.anchors = append(r.anchors, anchor{s.faceAt(spot.At), spot.Level})
	}
	for i, l := range p.Lines {
		r.heavy[i], r.stakes[i] = l.Heavy, min(l.Path.Length()/s.spacing, indexProof)
		if !math.IsNaN(l.Level) {
			r.anchors = append(r.anchors, anchor{face{line: i}, l.Level})
		}
	}
	if indexed = indexed && slices.Contains(r.heavy, true) && slices.Contains(r.heavy, false); indexed {
		if r.periods = []int{5, 4, 10}; p.Period > 0 {
			r.periods = []int{p.Period}
		}
	}
	// The slope may turn just outside a hollow, as it does at the rim of a crater.
	rim := func(f face) bool { return p.Lines[f.line].Hollow && f.side != inside(p.Lines[f.line].Path) }
	for _, l := range links {
		if !rim(l.a) && !rim(l.b) {
			slope := tempered(l.slope, l.seen) + p.told(l, indexed && !s.broken[l.a.line] && !s.broken[l.b.line])
			r.bonds = append(r.bonds, bond{l.a.line, l.b.line, float64(slope * float64(-l.a.side*l.b.side))})
		}
	}
	return r
}

// leans returns the evidence, for each line, that its right side is uphill.
func (p Problem) leans(s *survey, links []link) []float64 {
	seeing := map[face]bool{}
	for _, l := range links {
		seeing[l.a], seeing[l.b] = true, true
	}
	hollows := slices.DeleteFunc(slices.Clone(p.Lines), func(l Line) bool { return !l.Hollow })
	sketch := !slices.ContainsFunc(p.Lines, func(l Line) bool { return l.Heavy || !sight.Closed(l.Path) })
	leans := make([]float64, len(p.Lines))
	for i, l := range p.Lines {
		switch in := inside(l.Path); {
		case l.Hollow:
			leans[i] = -certain * float64(in)
		case l.Uphill != 0:
			leans[i] = certain * float64(l.Uphill)
		case slices.ContainsFunc(hollows, func(h Line) bool { return polygon.Ring(h.Path).Contains(l.Path[0]) }):
			// In a hollow, a ring is no sign of a summit.
		case sight.Closed(l.Path) && (sketch || seeing[face{i, in}]):
			leans[i] = s.lean(i) + float64(nestProof*float64(in))
		default:
			leans[i] = s.lean(i)
		}
	}
	return leans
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
