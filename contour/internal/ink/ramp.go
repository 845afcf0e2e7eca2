package ink

import (
	"cmp"
	"maps"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/contour/internal/sight"
	"github.com/worldsmith-go/worldsmith/internal/disjoint"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// A border is two tints that meet, by their numbers in a palette.
type border [2]int

// Uphill returns the higher side of each path, +1 for its right and −1 for its left, if the plate
// holds the borders of tints that follow each other in one ramp. Otherwise it returns nil.
// The ramp rises into its rings. If those are no guide, it rises from green or blue to brown
// or white, and that is a guess.
func (p *Plate) Uphill(paths []polygon.Path) (sides []int8, guessed bool) {
	if p.tintAt == nil {
		return nil, false
	}
	var palette []rgb
	number := func(at polygon.Point) int {
		c := p.tintAt(min(max(int(at.X+0.5), 0), p.Cols-1), min(max(int(at.Y+0.5), 0), p.Rows-1))
		k := slices.IndexFunc(palette, func(known rgb) bool { return known.sub(c).reach() <= tintStep })
		if k < 0 {
			k, palette = len(palette), append(palette, c)
		}
		return k
	}
	seen, all := make([][]border, len(paths)), map[border]int{}
	for i, path := range paths {
		sight.Spread(path, int(path.Length()/4)+1, func(at polygon.Point, from int) {
			across := path[from+1].Sub(path[from]).Unit().Perp().Scale(1.2)
			if b := (border{number(at.Sub(across)), number(at.Add(across))}); b[0] != b[1] {
				seen[i] = append(seen[i], b)
				all[border{min(b[0], b[1]), max(b[0], b[1])}]++
			}
		})
	}
	ramp := rampOf(len(palette), all)
	if len(ramp) < 2 {
		return nil, false
	}
	sides = make([]int8, len(paths))
	var inward, rings float64
	for i, path := range paths {
		votes := 0
		for _, b := range seen[i] {
			if left, right := slices.Index(ramp, b[0]), slices.Index(ramp, b[1]); min(left, right) >= 0 {
				votes += cmp.Compare(right, left)
			}
		}
		if sides[i] = int8(cmp.Compare(votes, 0)); sight.Closed(path) {
			area := polygon.Ring(path).SignedArea()
			inward, rings = inward+float64(float64(sides[i])*area), rings+math.Abs(area)
		}
	}
	if guessed = math.Abs(inward) <= max(rings/2, float64(p.Cols*p.Rows)/200); guessed {
		rise := palette[ramp[len(ramp)-1]].sub(palette[ramp[0]])
		inward = float64(rise.dot(rgb{3, -1, -1}))
	}
	for i := 0; inward < 0 && i < len(sides); i++ {
		sides[i] *= -1
	}
	return sides, guessed
}

// rampOf returns the tints in the order in which they border on each other,
// or nil if no one order explains nearly all of their borders.
func rampOf(tints int, lengths map[border]int) []int {
	borders := slices.SortedFunc(maps.Keys(lengths), func(a, b border) int {
		return cmp.Or(lengths[b]-lengths[a], a[0]-b[0], a[1]-b[1])
	})
	joined, next := disjoint.New(tints), make([][]int, tints)
	total := 0
	for _, b := range borders {
		if total += lengths[b]; len(next[b[0]]) < 2 && len(next[b[1]]) < 2 && joined.Union(b[0], b[1]) {
			next[b[0]], next[b[1]] = append(next[b[0]], b[1]), append(next[b[1]], b[0])
		}
	}
	var ramp []int
	for tint := range next {
		if len(next[tint]) == 1 && joined.Find(tint) == joined.Find(borders[0][0]) {
			ramp = []int{tint, next[tint][0]}
		}
	}
	explained := 0
	for k := 1; k < len(ramp); k++ {
		a, b := ramp[k-1], ramp[k]
		if explained += lengths[border{min(a, b), max(a, b)}]; len(next[b]) == 2 {
			ramp = append(ramp, next[b][0]+next[b][1]-a)
		}
	}
	if 10*explained < 9*total {
		return nil
	}
	return ramp
}
