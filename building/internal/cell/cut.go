package cell

import "math"

// A Place is a point on the boundary of a cell.
type Place struct {
	Loop, Edge int
	Along      float64 // from the start of the edge
}

// A Hit is where a ray meets a boundary.
type Hit struct {
	Place
	Distance float64
}

// Cast returns the first place where a ray inside the cell touches its boundary.
func (c Cell) Cast(from, dir Point) (Hit, bool) {
	best := Hit{Distance: math.Inf(1)}
	for k, l := range c {
		for i := range l {
			e := &l[i]
			slant := dir.Cross(e.Dir)
			if slant < 1e-9 {
				continue // it faces away, or lies along the ray
			}
			offset := from.Sub(e.A)
			across := dir.Cross(offset)
			if across < -Eps || across-Eps > slant*e.Len {
				continue
			}
			along := across / slant
			if along < 0 {
				along = 0
			} else if along > e.Len {
				along = e.Len
			}
			if d := e.Dir.Scale(along).Sub(offset).Dot(dir); d > 10*Eps && d < best.Distance {
				best = Hit{Place{k, i, along}, d}
			}
		}
	}
	return best, !math.IsInf(best.Distance, 1)
}

// A Chord is a straight cut through a cell, between two places on its boundary.
type Chord struct{ From, To Place }

// Chord returns the cut that starts at a place and runs inward in direction dir.
func (c Cell) Chord(from Place, dir Point) (Chord, bool) {
	hit, ok := c.Cast(c[from.Loop][from.Edge].At(from.Along), dir)
	return Chord{from, hit.Place}, ok && (hit.Loop != from.Loop || hit.Edge != from.Edge)
}

// Halves returns the two loops into which a chord divides the loop that both
// its ends are on. It builds them in the storage of a and b.
func (c Cell) Halves(chord Chord, a, b Loop) (Loop, Loop) {
	l := c[chord.From.Loop]
	wall := NewEdge(l[chord.From.Edge].At(chord.From.Along), l[chord.To.Edge].At(chord.To.Along), 0)
	return append(l.between(a[:0], chord.From, chord.To), wall.reversed()), append(l.between(b[:0], chord.To, chord.From), wall)
}

func (e *Edge) reversed() Edge { return Edge{e.B, e.A, e.Dir.Scale(-1), e.Len, e.Tag} }

// between appends the edges from one place forward to another, which is once round if they are the same.
func (l Loop) between(dst Loop, from, to Place) Loop {
	if e := &l[from.Edge]; e.Len-from.Along > Eps {
		dst = append(dst, Edge{e.At(from.Along), e.B, e.Dir, e.Len - from.Along, e.Tag})
	}
	if from.Edge < to.Edge {
		dst = append(dst, l[from.Edge+1:to.Edge]...)
	} else {
		dst = append(append(dst, l[from.Edge+1:]...), l[:to.Edge]...)
	}
	if e := &l[to.Edge]; to.Along > Eps {
		dst = append(dst, Edge{e.A, e.At(to.Along), e.Dir, to.Along, e.Tag})
	}
	return dst
}

// Cut divides the cell along a chord. A chord between two loops divides
// nothing: the result is then one cell, in which they are joined.
func (c Cell) Cut(chord Chord) []Cell {
	from, to := c[chord.From.Loop], c[chord.To.Loop]
	var loops []Loop
	if chord.From.Loop == chord.To.Loop {
		both, n := make(Loop, len(from)+4), (chord.To.Edge-chord.From.Edge+len(from))%len(from)+2
		a, b := c.Halves(chord, both[:0:n], both[n:n])
		loops = []Loop{a.tidy(), b.tidy()}
	} else {
		wall := NewEdge(from[chord.From.Edge].At(chord.From.Along), to[chord.To.Edge].At(chord.To.Along), 0)
		joined := append(from.between(nil, chord.From, chord.From), wall)
		loops = []Loop{append(to.between(joined, chord.To, chord.To), wall.reversed()).tidy()}
	}
	for k, l := range c {
		if k != chord.From.Loop && k != chord.To.Loop {
			loops = append(loops, l)
		}
	}
	return nest(loops)
}

// nest makes a cell of each loop of positive area, and gives each of the others
// to the smallest cell that holds it.
func nest(loops []Loop) []Cell {
	const leastArea = 1e-6
	cells := make([]Cell, 0, len(loops))
	var holes []Loop
	for i, l := range loops {
		if area := l.Area(); area > leastArea {
			cells = append(cells, loops[i:i+1:i+1])
		} else if area < -leastArea {
			holes = append(holes, l)
		}
	}
	for _, hole := range holes {
		beside := hole[0].At(hole[0].Len / 2).Add(hole[0].Dir.Perp().Scale(10 * Eps))
		owner := -1
		for i, c := range cells {
			if c[:1].Contains(beside) && (owner < 0 || c[0].Area() < cells[owner][0].Area()) {
				owner = i
			}
		}
		if owner >= 0 {
			cells[owner] = append(cells[owner], hole)
		}
	}
	return cells
}
