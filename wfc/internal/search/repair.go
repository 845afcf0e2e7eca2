package search

import (
	"math"
	"math/bits"
)

// A spot is a box of the lattice in which repairs are counted.
type spot [3]int

const (
	spotSide    = 8 // cells
	leastRadius = 4 // cells on each side of the trouble

	// With fewer than one cell in this many undecided, all the trouble that is left is stubborn.
	endgame = 128
)

func spotOf(p [3]int) spot { return spot{p[0] / spotSide, p[1] / spotSide, p[2] / spotSide} }

// repair clears a zone about the trouble, and lets the search go on from there.
//
// Nothing tells how large a zone must be, and a large one may bring new trouble of its own.
// So the radius follows the marks of a ruler, 1 2 1 4 1 2 1 8 and so on, by the number
// of repairs at that spot: every size comes in time, up to the whole lattice, and small ones most often.
func (s *Solver) repair() Outcome {
	centre := s.Position(int(s.focus))
	if s.heat == nil {
		s.heat = map[spot]int{}
	}
	s.heat[spotOf(centre)]++
	heat := s.heat[spotOf(centre)]
	radius := leastRadius << bits.TrailingZeros(uint(heat))
	if s.agenda.count < len(s.cells)/endgame {
		centre = s.towardOutlet(centre, radius/2)
	}
	return s.reopen(centre, radius, heat)
}

// towardOutlet moves a cell some way to the nearest edge or, if the lattice wraps both ways, to its middle.
//
// Some holes have no filling of any size, such as one that an odd number of roads run into.
// A repair only moves such a hole, until it meets another or leaves by an edge. Left to chance,
// that takes a time that grows with the square of the distance, so the last repairs herd them.
func (l *Lattice) towardOutlet(p [3]int, most int) [3]int {
	outlet, nearest := [3]int{l.Size[0] / 2, l.Size[1] / 2, p[2]}, math.MaxInt
	for axis, n := range l.Size[:2] {
		for _, edge := range [2]int{0, n - 1} {
			if distance := max(edge-p[axis], p[axis]-edge); !l.Wrap[axis] && distance < nearest {
				outlet, nearest = p, distance
				outlet[axis] = edge
			}
		}
	}
	for axis := range p {
		p[axis] += min(max(outlet[axis]-p[axis], -most), most)
	}
	return p
}

// reopen clears a zone, or a larger one if the wave is not then consistent.
func (s *Solver) reopen(centre [3]int, radius, heat int) Outcome {
	for ; ; radius *= 2 {
		whole := s.clear(centre, radius, heat)
		s.drop(len(s.log))
		s.choices, s.failures, s.ahead = s.choices[:0], 0, 0
		if s.exhaustive = whole; whole {
			s.restarts++
			clear(s.heat)
		}
		switch {
		case s.settle():
			return Solved
		case s.err != nil:
			return Stopped
		case whole: // only a check that has changed its mind can fail on the base
			return GaveUp
		}
		s.Undo(0)
	}
}

// clear puts the cells within radius of centre back to their base, and reports whether that was
// all of them. The cooler spots among them start afresh, or large repairs would breed more.
func (s *Solver) clear(centre [3]int, radius, heat int) bool {
	count := 0
	s.around(centre, radius, func(i int) {
		count++
		if c := &s.cells[i]; c.flags&absent == 0 && !s.bases[c.base].In(s.States(i)) {
			copy(s.States(i), s.bases[c.base])
			s.touch(int32(i))
		}
		if p := s.Position(i); (p[0]|p[1]|p[2])%spotSide == 0 && s.heat[spotOf(p)] < heat {
			delete(s.heat, spotOf(p))
		}
	})
	s.around(centre, radius+1, func(i int) { s.enqueue(int32(i)) })
	return count == len(s.cells)
}
