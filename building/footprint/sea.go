package footprint

import (
	"fmt"
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// shoreWidth is the width, in metres, of the cut along each coast that parts land from sea.
const shoreWidth = 0.02

// Sea returns the part of bounds that lies seaward of the coasts: nothing, if there are none.
// Where a coast stops short of the edge of bounds, it is carried on to the nearest side.
func (p *Place) Sea(bounds polygon.Rect) (polygon.Set, error) {
	if p == nil {
		return nil, fault.Invalidf("footprint: the place is nil")
	}
	var lines [][]polygon.Point
	for _, c := range p.Coasts {
		if len(c.Path) > 1 {
			lines = append(lines, c.Path)
		}
	}
	var coasts, cuts []polygon.Path
	for _, chain := range joinLines(lines, false) {
		coasts = append(coasts, chain)
		if first, last := chain[0], chain[len(chain)-1]; first != last {
			chain = slices.Concat([]polygon.Point{beyond(bounds, first)}, chain, []polygon.Point{beyond(bounds, last)})
		}
		cuts = append(cuts, chain)
	}
	cut, err := polygon.OffsetPaths(cuts, shoreWidth/2)
	if err != nil {
		return nil, fmt.Errorf("footprint: the coast: %w", err)
	}
	pieces, err := polygon.Difference(bounds.Set(), cut)
	if err != nil {
		return nil, fmt.Errorf("footprint: the sea within %v: %w", bounds, err)
	}
	return slices.DeleteFunc(pieces, func(piece polygon.Polygon) bool { return !seaward(piece, coasts) }), nil
}

// beyond returns p if it lies outside r, and else the point just past the nearest side.
func beyond(r polygon.Rect, p polygon.Point) polygon.Point {
	if !r.Contains(p) {
		return p
	}
	at, _ := r.Grow(1).Ring().Nearest(p)
	return at
}

// seaward reports whether more of the coasts have the piece on their right than on their left.
func seaward(piece polygon.Polygon, coasts []polygon.Path) bool {
	const mostVotes = 64 // of one coast
	bounds, votes := piece.Bounds().Grow(1), 0
	for _, coast := range coasts {
		var beside []polygon.Segment
		for i := 1; i < len(coast); i++ {
			if coast[i-1 : i+1].Bounds().Grow(1).Overlaps(bounds) {
				beside = append(beside, polygon.Segment{A: coast[i-1], B: coast[i]})
			}
		}
		for i := 0; i < len(beside); i += 1 + len(beside)/mostVotes {
			s := beside[i]
			at := s.A.Lerp(s.B, 0.5)
			if !bounds.Contains(at) {
				at = s.Nearest(bounds.Centre())
			}
			right := s.B.Sub(s.A).Unit().Perp().Scale(2 * shoreWidth)
			if piece.Contains(at.Add(right)) {
				votes++
			}
			if piece.Contains(at.Sub(right)) {
				votes--
			}
		}
	}
	return votes > 0
}
