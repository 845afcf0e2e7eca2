package search

import "math/bits"

// A spot is a box of the lattice in which repairs are counted.
type spot [3]int

var SpotShift, Radius0, Slow, Loose = 3, 4, 1, 1
var Cool = 1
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
	level := bits.TrailingZeros(uint(s.heat[at]))
	for radius := Radius0 << (level/Slow) * (2+level%Slow)/2; ; radius *= 2 {
		whole := s.clear(centre, radius)
		if Cool > 0 {
		s.around(centre, radius, func(i int) {
			p := s.Position(i)
			if o := (spot{p[0]>>SpotShift, p[1]>>SpotShift, p[2]>>SpotShift}); (p[0]|p[1])&(1<<SpotShift-1) == 0 && s.heat[o]*Cool < s.heat[at] { delete(s.heat, o) }
		})
		}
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

// clear puts the cells within radius of centre back to their base, and reports whether that was all of them.
func (s *Solver) clear(centre [3]int, radius int) bool {
	count := 0
	reset := func(i int) {
		if c := &s.cells[i]; c.flags&absent == 0 && !s.bases[c.base].In(s.States(i)) {
			copy(s.States(i), s.bases[c.base])
			s.touch(int32(i))
			ClearedCells++
		}
	}
	s.around(centre, radius, func(i int) {
		count++
		reset(i)
	})
	s.around(centre, Loose*radius, func(i int) {
		if s.States(i).several() {
			reset(i)
		}
	})
	s.around(centre, Loose*radius+1, func(i int) { s.enqueue(int32(i)) })
	return count == len(s.cells)
}
