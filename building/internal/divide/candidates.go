package divide

import (
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/building/internal/cell"
)

// candidates returns the cuts that are worth judging. They are valid until the next call.
func (d *Divider) candidates(c cell.Cell, shape Shape, set []int) []cell.Chord {
	const (
		mostCorners = 20 // cuts from corners
		leastWall   = 2.6
	)
	d.chords = d.chords[:0]
	d.fromCorners(c)
	if len(d.chords) > mostCorners {
		d.chance.Shuffle(len(d.chords), func(i, j int) { d.chords[i], d.chords[j] = d.chords[j], d.chords[i] })
		d.chords = d.chords[:mostCorners]
	}
	for i := range c[0] {
		if e := &c[0][i]; e.Tag&cell.Front != 0 && e.Len >= 2*d.DoorSpan && len(d.chords) < 2*mostCorners {
			d.add(c, cell.Place{Edge: i, Along: e.Len / 2}, e.Dir.Perp())
		}
	}
	d.walls = c[:1].Walls(d.walls[:0], 0)
	d.walls = cell.Longest(d.walls, leastWall)
	// A cell with corners that jut in is mostly best cut at one of them.
	used, mostWalls := 0, 3
	if shape.corners > 6 && len(set) <= smallSet {
		mostWalls = 2
	}
	for i := 0; i < len(d.walls) && used < mostWalls; i++ {
		wall := &d.walls[i]
		if !slices.ContainsFunc(d.walls[:i], func(longer cell.Edge) bool { return faces(&longer, wall) }) {
			d.fromWall(c, wall, shape, set)
			used++
		}
	}
	return d.chords
}

// faces reports whether the cuts square to b are all square to a too.
func faces(a, b *cell.Edge) bool {
	return a.Dir.Dot(b.Dir) < -0.995 && a.Side(b.A) > 0 && a.Along(b.B) > -0.5 && a.Along(b.A) < a.Len+0.5 && b.Len > a.Len-1
}

// add lists a cut, unless one much like it is listed.
func (d *Divider) add(c cell.Cell, from cell.Place, dir cell.Point) {
	const alike = 0.4
	near := func(p, q cell.Place) bool { return p.Edge == q.Edge && math.Abs(p.Along-q.Along) < alike }
	for i := range d.chords {
		if known := &d.chords[i]; near(known.From, from) && from.Along > 0 && known.From.Along > 0 || near(known.To, from) && from.Along > 0 {
			return
		}
	}
	if chord, ok := c.Chord(from, dir); ok && chord.To.Loop == 0 {
		d.chords = append(d.chords, chord)
	}
}

// fromCorners lists the cuts from each corner that juts in: in line with either
// of its walls or, if it is blunt, square to either.
func (d *Divider) fromCorners(c cell.Cell) {
	l := c[0]
	for i := range l {
		before, after := &l[(i+len(l)-1)%len(l)], &l[i]
		sin, cos := before.Dir.Cross(after.Dir), before.Dir.Dot(after.Dir)
		switch corner := (cell.Place{Edge: i}); {
		case sin > -0.1:
		case cos < 0.6:
			d.add(c, corner, before.Dir)
			d.add(c, corner, after.Dir.Scale(-1))
		default:
			d.add(c, corner, before.Dir.Perp())
			d.add(c, corner, after.Dir.Perp())
		}
	}
}

// fromWall lists the cuts square to a wall that take a room's area off either end, or about half of it all.
func (d *Divider) fromWall(c cell.Cell, wall *cell.Edge, shape Shape, set []int) {
	const (
		mostSizes = 2
		margin    = 1.3 // from the ends
	)
	inward := wall.Dir.Perp()
	cutAt := func(s float64) {
		if s < margin || s > wall.Len-margin {
			return
		}
		p := wall.At(s)
		for i := range c[0] {
			if e := &c[0][i]; e.Dir.Dot(wall.Dir) > 0.999 && e.Distance2(p) < 1e-8 {
				d.add(c, cell.Place{Edge: i, Along: min(max(e.Along(p), 0), e.Len)}, inward)
				return
			}
		}
	}
	total := 0.0
	for _, want := range set {
		total += d.wants[want].Area
	}
	for _, end := range [2]struct{ at, sign float64 }{{0, 1}, {wall.Len, -1}} {
		hit, ok := c.Cast(wall.At(end.at+float64(end.sign*margin/2)), inward)
		if !ok {
			continue
		}
		perArea := shape.Area / total / hit.Distance
		for _, want := range set[:min(len(set), mostSizes)] {
			cutAt(end.at + float64(end.sign*max(d.wants[want].Area*perArea, d.wants[want].Width+0.02)))
		}
		if len(set) > 3 {
			rooms := math.Round(wall.Len / 2 / (perArea * total / float64(len(set))))
			cutAt(end.at + end.sign*rooms*perArea*total/float64(len(set)))
		}
	}
	cutAt(wall.Len / 2)
}
