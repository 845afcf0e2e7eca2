package search

import "math/bits"

// A spot is a box of the lattice in which repairs are counted.
type spot [3]int

var SpotShift, Radius0, Slow, Loose = 3, 2, 1, 2
var Repairs, ClearedCells int

// repair clears a zone about the trouble.
func (s *Solver) repair() Outcome {
	centre := s.Position(int(s.focus))
	if s.heat == nil {
		s.heat = map[spot]int{}
	}
	at := spot{centre[0] >> SpotShift, centre[1] >> SpotShift, centre[2] >> SpotShift}
	s.heat[at]++
	Repairs++
	level := bits.TrailingZeros(uint(s.heat[at])) / Slow
	for radius := Radius0 << level; ; radius *= 2 {
		whole := s.clear(centre, radius)
		s.choices, s.log, s.failures, s.ahead = s.choices[:0], s.log[:0], 0, 0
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

// clear puts the cells within radius of centre back to their base, and reports whether that was all of them.
func (s *Solver) clear(centre [3]int, radius int) bool {
	count := 0
	reset := func(i int) {
		if c := &s.cells[i]; c.set != c.base {
			s.assign(int32(i), c.base)
			ClearedCells++
		}
	}
	s.around(centre, radius, func(i int) {
		count++
		reset(i)
	})
	s.around(centre, Loose*radius, func(i int) {
		if s.table.rank(s.cells[i].set) != 0 {
			reset(i)
		}
	})
	s.around(centre, Loose*radius+1, func(i int) { s.enqueue(int32(i)) })
	return count == len(s.cells)
}
