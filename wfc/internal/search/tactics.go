package search

// Under some rules, repairs make trouble as fast as they mend it. A search that has
// taken many times too long therefore starts afresh, with each mix of two tactics in turn.
// Both cost some likeness to the sample, which is why neither is used from the start.
const (
	// sweeping decides the rows in order. It never rings a hole, which may have no filling.
	sweeping = 1 << iota
	// tempered draws by the fourth root of the weights, which may favour just what cannot be finished.
	tempered

	mixes = 1 << iota
)

// The first turns last this many choices. They double once every mix has had one.
const (
	choicesPerTurn = 5000
	choicesPerCell = 5
)

func (s *Solver) turnLength() int64 {
	return (choicesPerTurn + choicesPerCell*int64(len(s.cells))) << min(s.turn/mixes, 30)
}

func (s *Solver) schedule() schedule {
	switch {
	case s.turn&sweeping != 0:
		return newSchedule(len(s.cells), s.Size[0])
	case s.BottomUp:
		return newSchedule(len(s.cells), s.Size[0]*s.Size[1])
	}
	return newSchedule(len(s.cells), len(s.cells))
}

func (s *Solver) changeTactics() Outcome {
	s.turn++
	s.agenda, s.turnEnd = s.schedule(), s.Steps+s.turnLength()
	for i := range s.cells {
		if c := &s.cells[i]; c.flags&absent == 0 {
			c.rank = 0
			s.touch(int32(i))
		}
	}
	return s.reopen([3]int{}, max(s.Size[0], s.Size[1], s.Size[2]), 0)
}
