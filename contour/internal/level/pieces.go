package level

import (
	"context"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/contour/internal/sight"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// A Piece is a line of the problem, or a part of one, with its level and its uphill side.
type Piece struct {
	Line   int
	Path   polygon.Path
	Level  int
	Uphill int8
}

// A Solution gives every line a level, which starts from zero if nothing else is known,
// and lists the places that are in doubt.
type Solution struct {
	Pieces []Piece

	Unsure     []polygon.Point // the slope may as well run the other way
	Hollows    []polygon.Point // a ring was taken for a hollow, though nobody said so
	Misfits    []polygon.Point // a line disagrees with its neighbours, or with its known level
	OutOfStep  []polygon.Point // a line breaks the rhythm of the index lines
	Cuts       []polygon.Point // a line was cut, as its parts lie at different levels
	Unmet      []int           // the spots that lie in another band than their heights say
	Invertible bool            // the whole may as well be upside down
	Irregular  bool            // the heavy lines keep no rhythm, and were not used

	suspect []bool // the lines at which levels do not add up
}

// Solve reads a map that has at least one line.
//
// If its levels do not add up, some line has been traced into a neighbour. The map is then read
// again with the suspect lines in short pieces, which can be outvoted one by one.
func Solve(ctx context.Context, p Problem) (*Solution, error) {
	whole, err := p.solve(ctx)
	if err == nil && len(whole.Unmet) > 0 && slices.ContainsFunc(p.Lines, func(l Line) bool { return l.Uphill != 0 }) {
		over := p
		over.Lines = slices.Clone(p.Lines)
		for i := range over.Lines {
			over.Lines[i].Uphill *= -1
		}
		if s, err := over.solve(ctx); err == nil && len(s.Unmet)+len(s.Misfits) == 0 {
			p, whole = over, s
		}
	}
	if err != nil || !slices.Contains(whole.suspect, true) {
		return whole, err
	}
	chopped, owners := p.chop(whole.suspect)
	s, err := chopped.solve(ctx)
	if err != nil {
		return nil, err
	}
	joined := s.Pieces[:0]
	for i, piece := range s.Pieces {
		if piece.Line = owners[i]; chopped.Lines[i].continues {
			last := &joined[len(joined)-1]
			if last.Level == piece.Level && last.Uphill == piece.Uphill {
				last.Path = append(last.Path, piece.Path[1:]...)
				continue
			}
			s.Cuts = append(s.Cuts, piece.Path[0])
		}
		joined = append(joined, piece)
	}
	s.Pieces = joined
	return s, nil
}

// chop returns the problem with its suspect lines in pieces, and the line that each came from.
func (p Problem) chop(suspect []bool) (chopped Problem, owners []int) {
	const spacings, mostPieces = 5, 200_000 // the length of a piece; in all
	total := 0.0
	for _, l := range p.Lines {
		total += l.Path.Length()
	}
	length := max(spacings*p.Bounds.Area()/total, total/mostPieces)
	chopped, chopped.Lines = p, nil
	for i, l := range p.Lines {
		path, n := l.Path, int(l.Path.Length()/length)+1
		if suspect[i] && n > 1 && math.IsNaN(l.Level) && !l.Hollow {
			start, next, k := path[0], 1, 0
			sight.Spread(path, 2*n, func(at polygon.Point, from int) {
				if k++; k%2 == 0 && k < 2*n {
					l.Path = slices.Concat(polygon.Path{start}, path[next:from+1], polygon.Path{at})
					chopped.Lines, owners = append(chopped.Lines, l), append(owners, i)
					start, next, l.continues = at, from+1, true
				}
			})
			l.Path = slices.Concat(polygon.Path{start}, path[next:])
		}
		chopped.Lines, owners = append(chopped.Lines, l), append(owners, i)
	}
	return chopped, owners
}

// seams returns the links between the pieces of one line.
func (p Problem) seams() (links []link) {
	const weight, evidence = 2, 5
	for i, l := range p.Lines {
		for side := int8(-1); l.continues && side <= 1; side += 2 {
			links = append(links, link{a: face{i - 1, side}, b: face{i, side}, weight: weight / 2.0, slope: -evidence / 2.0})
		}
	}
	return links
}

// suspects marks the lines at both ends of each firm link that the levels do not satisfy,
// those that coil round themselves, and their neighbours.
func (s *survey) suspects(links []link, uphill []int8, levels []int) []bool {
	const firm = 1
	suspect := make([]bool, len(levels))
	for line := range suspect {
		suspect[line] = s.spiral(line) > firm
	}
	for _, l := range links {
		if l.weight > firm && levels[l.b.line]-levels[l.a.line] != l.rise(uphill) {
			suspect[l.a.line], suspect[l.b.line] = true, true
		}
	}
	near := slices.Clone(suspect)
	for _, l := range links {
		if suspect[l.a.line] || suspect[l.b.line] {
			near[l.a.line], near[l.b.line] = true, true
		}
	}
	return near
}

// spiral returns how much of a line's right side looks onto its left, as no contour's does.
func (s *survey) spiral(line int) (seen float64) {
	for _, st := range s.stations[line] {
		if v := st.views[viewIndex(1)]; v.blocked && int(v.Line) == line && v.Side < 0 {
			seen += s.steps[line] / max(v.Distance, s.steps[line])
		}
	}
	return seen
}
