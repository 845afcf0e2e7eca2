package facade

import (
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/building/internal/cell"
	"github.com/worldsmith-go/worldsmith/internal/random"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// Sizes in metres.
const (
	pier      = 0.45 // the least wall between windows
	narrowest = 0.5  // the narrowest window
	inLine    = 0.02 // how near a wall must be to another to count as the same one
)

// A Bay is the outer wall of one room, on one floor.
type Bay struct {
	Facade *Facade
	Room   polygon.Polygon // inside its walls; empty on a solid floor
	// Spans are the stretches of the wall's inner face that windows may take.
	Spans []cell.Edge
	Count int     // of windows wanted
	Width float64 // of each
	Sill  float64 // as an absolute height

	Windows []Window // the result
}

// A Window is a hole through an outer wall.
type Window struct {
	At, Normal   point
	Width, Depth float64
}

// A column is a place where windows stand above one another.
type column struct {
	at, dir point
	width   float64
}

// A Glazier places the windows of a building.
type Glazier struct {
	Fit     cell.Fit
	Chance  *random.Stream
	columns []column
	joints  []point // where the spans of any floor end
}

// Align makes a column over a door, whose middle is at inner on a wall that runs in direction dir.
func (g *Glazier) Align(inner, dir point, width float64) {
	g.columns = append(g.columns, column{inner, dir, width})
}

// Glaze gives each bay its windows. First each founds columns until it has as
// many as it wants, where they suit the other floors best. Then each takes all
// the columns that pass through it.
func (g *Glazier) Glaze(bays []Bay) {
	for i := range bays {
		for _, span := range bays[i].Spans {
			g.joints = append(g.joints, span.A, span.B)
		}
	}
	for i := range bays {
		g.found(&bays[i])
	}
	for i := range bays {
		b := &bays[i]
		for _, span := range b.Spans {
			g.take(b, &span)
		}
		// A room between the columns of the other floors must still have light.
		for k := 0; k < len(b.Spans) && len(b.Windows) == 0; k++ {
			for _, share := range [3]float64{0.5, 0.25, 0.75} {
				if span := &b.Spans[k]; b.open(span, share*span.Len, min(b.Width, 2*min(share, 1-share)*span.Len)) {
					break
				}
			}
		}
	}
}

// standing returns the columns in a span's wall, near the span, as stretches of it.
func (g *Glazier) standing(dst []cell.Span, span *cell.Edge) []cell.Span {
	for _, c := range g.columns {
		if s := span.Along(c.at); s > -c.width && s < span.Len+c.width && math.Abs(span.Side(c.at)) < inLine && c.dir.Dot(span.Dir) > 0.99 {
			dst = append(dst, cell.Span{Lo: s - float64(c.width/2), Hi: s + float64(c.width/2)})
		}
	}
	slices.SortFunc(dst, func(a, b cell.Span) int { return int(math.Copysign(1, a.Lo-b.Lo)) })
	return dst
}

// fitted returns the middle of a column, and the width of the window that it leaves the bay.
func (b *Bay) fitted(span *cell.Edge, c cell.Span) (s, width float64) {
	s = float64((c.Lo + c.Hi) / 2)
	return s, min(b.Width, 2*s+cell.Eps, 2*(span.Len-s)+cell.Eps)
}

// found adds the columns that a bay lacks.
func (g *Glazier) found(b *Bay) {
	var buffer [16]cell.Span
	has, quota := make([]int, len(b.Spans)), make([]int, len(b.Spans))
	due := b.Count
	for k := range b.Spans {
		for _, c := range g.standing(buffer[:0], &b.Spans[k]) {
			if _, width := b.fitted(&b.Spans[k], c); width >= 0.7*b.Width {
				has[k]++
				due--
			}
		}
	}
	for ; due > 0; due-- {
		k := g.nextSpan(b, has, quota)
		if k < 0 {
			break
		}
		quota[k]++
	}
	for k := range b.Spans {
		span := &b.Spans[k]
		width, total := min(b.Width, span.Len), float64(has[k]+quota[k])
		for n := 0.0; n < total && quota[k] > 0; n++ {
			ideal := span.Len * (n + 0.5) / total
			switch g.Fit {
			case cell.First:
				ideal = 0
			case cell.Last:
				ideal = span.Len
			case cell.Random:
				ideal = g.Chance.Range(0, span.Len)
			case cell.Best:
			}
			taken := g.standing(buffer[:0], span)
			if g.Fit == cell.Best && has[k] > 0 && slices.ContainsFunc(taken, func(c cell.Span) bool { return math.Abs(float64((c.Lo+c.Hi)/2)-ideal) < span.Len/total/2 }) {
				continue
			}
			if s, ok := g.freePlace(span, taken, ideal, width); ok {
				g.columns = append(g.columns, column{span.At(s), span.Dir, width})
				quota[k]--
			}
		}
	}
}

// nextSpan returns the span that is to have a bay's next window, or −1 if all are full.
func (g *Glazier) nextSpan(b *Bay, has, quota []int) int {
	best, most := -1, 0.0
	for k, span := range b.Spans {
		n := float64(has[k] + quota[k] + 1)
		if n > 1 && n*(b.Width+pier) > span.Len+pier {
			continue
		}
		score := span.Len / (float64(n*n) + n) // so that a second wall gets one before the first has many
		switch g.Fit {
		case cell.First:
			return k
		case cell.Last:
			score = float64(k + 1)
		case cell.Random:
			score = 1 + g.Chance.Float()
		case cell.Best:
		}
		if score > most {
			best, most = k, score
		}
	}
	return best
}

// freePlace returns the place for a new column that is nearest ideal, by
// preference one that no other floor has a wall in.
func (g *Glazier) freePlace(span *cell.Edge, taken []cell.Span, ideal, width float64) (float64, bool) {
	const costWall = 0.9 // metres that a window will move to miss a wall on another floor
	half := float64(width / 2)
	var jointBuffer, placeBuffer [24]float64
	joints, places := jointBuffer[:0], append(placeBuffer[:0], min(max(ideal, half), span.Len-half))
	for _, p := range g.joints {
		if s := span.Along(p); s > 0.01 && s < span.Len-0.01 && math.Abs(span.Side(p)) < inLine {
			joints, places = append(joints, s), append(places, s-half-cell.Eps, s+half+cell.Eps)
		}
	}
	for _, c := range taken {
		places = append(places, c.Lo-pier-half-cell.Eps, c.Hi+pier+half+cell.Eps)
	}
	best, least := 0.0, math.Inf(1)
	for _, s := range places {
		if s < half-cell.Eps || s > span.Len-half+cell.Eps ||
			slices.ContainsFunc(taken, func(c cell.Span) bool { return s > c.Lo-pier-half && s < c.Hi+pier+half }) {
			continue
		}
		cost := math.Abs(s - ideal)
		if g.Fit == cell.Best && slices.ContainsFunc(joints, func(j float64) bool { return math.Abs(j-s) < half }) {
			cost += costWall
		}
		if cost < least {
			best, least = s, cost
		}
	}
	return best, !math.IsInf(least, 1)
}

// take opens a window in each column that passes through a span.
func (g *Glazier) take(b *Bay, span *cell.Edge) {
	var buffer [16]cell.Span
	free := math.Inf(-1)
	for _, c := range g.standing(buffer[:0], span) {
		s, width := b.fitted(span, c)
		if width = min(width, 2*(s-free)); (width >= 0.7*b.Width || len(b.Windows) == 0) && b.open(span, s, width) {
			free = s + float64(width/2) + pier/2
		}
	}
}

// open adds a window at distance s along a span, if it can go through the wall there.
func (b *Bay) open(span *cell.Edge, s, width float64) bool {
	const apron = 0.4
	if width < min(narrowest, b.Width) {
		return false
	}
	out := span.Dir.Perp().Scale(-1)
	for _, jamb := range [2]float64{s - float64(width/2) - 0.03, s + float64(width/2) + 0.03} {
		if b.Room.Outer != nil && !(b.Room.Contains(span.At(jamb).Sub(out.Scale(0.005))) && b.Room.Contains(span.At(jamb).Sub(out.Scale(0.05)))) {
			return false
		}
	}
	depth, ok := b.Facade.Pierce(span.At(s), out, width, b.Sill, apron)
	if ok {
		b.Windows = append(b.Windows, Window{span.At(s).Add(out.Scale(depth / 2)), out, width, depth})
	}
	return ok
}

// Spans returns the stretches of the inner face of a cell's outer walls that
// windows may take. inset is the distance from the cell's edges to that face.
func Spans(c cell.Cell, inset float64) []cell.Edge {
	const margin = 0.15 // of wall beside a window
	spans := c.Walls(make([]cell.Edge, 0, 2), cell.Outer)
	kept := spans[:0]
	for _, wall := range spans {
		if end := inset + margin; wall.Len >= 2*end+narrowest {
			span, shift := wall.Part(end, wall.Len-end), wall.Dir.Perp().Scale(inset)
			span.A, span.B = span.A.Add(shift), span.B.Add(shift)
			kept = append(kept, span)
		}
	}
	return kept
}
