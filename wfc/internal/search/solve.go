package search

import (
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/random"
)

// An Outcome says how a search ended.
type Outcome int

// The ways that a search ends.
const (
	Solved     Outcome = iota
	Impossible         // every possibility has been refuted
	GaveUp             // the budget is spent
	Stopped            // the context ended
)

// An Event is a kind of step.
type Event int

// The kinds of step.
const (
	Chose Event = iota
	Undid
	Cleared
)

// A Solver decides every cell of a wave. The functions among its fields may be nil.
type Solver struct {
	*Wave
	Rand     *random.Stream
	Budget   int64 // choices, whether kept or taken back
	BottomUp bool  // each layer is decided before the one above

	// Check is told of the cells that have gained or lost states since its last
	// call, each time that propagation comes to rest. It may narrow the wave, or fail.
	Check func(changed []int32)
	// Watch is told of each step that leaves the wave consistent.
	Watch func(e Event, cell int)
	// Weights returns the weights of the states in a cell.
	Weights func(cell int) []float64

	// Steps counts the choices so far, and Worst is the cell of the last contradiction.
	Steps int64
	Worst int

	agenda     schedule
	bases      []Bits
	choices    []choice
	suggestion choice
	spare      []int32

	exhaustive bool  // choices reaches back to the base, so to refute them all is a proof
	turn       int   // how many times the tactics have changed
	turnEnd    int64 // the step at which they next do
	restarts   int
	failures   int // since the search last got past its trouble
	ahead      int // choices needed to get past it
	focus      int32
	heat       map[spot]int
}

// A choice left a cell only the states of a set, or if that is nil only one state, when the log was mark long.
type choice struct {
	cell  int32
	state int32
	set   Bits
	mark  int
}

// backtracks is how many failures in a row are met by taking back choices, before a zone is cleared.
const backtracks = 4

// Undecided returns the number of cells that have more than one state.
func (s *Solver) Undecided() int { return s.agenda.count }

// Suggest asks that the next choice leave cell i only the states of a set.
// It is passed over if by then that would change nothing, or leave nothing.
func (s *Solver) Suggest(i int, set Bits) { s.suggestion = choice{cell: int32(i), set: set} }

// Start draws the consequences of what has been kept and banned so far, and makes
// that the base which no repair goes behind. It reports whether the wave is consistent.
func (s *Solver) Start() bool {
	if s.Check != nil {
		s.marks |= changed
		s.changed = make([]int32, 0, len(s.cells))
		for i := range s.cells {
			if s.cells[i].flags&absent == 0 {
				s.touch(int32(i))
			}
		}
	}
	if !s.settle() {
		return false
	}
	s.agenda, s.turnEnd = s.schedule(), s.turnLength()
	s.fixBase()
	s.marks |= dirty
	s.drop(len(s.log))
	s.exhaustive, s.lazy = true, true
	return s.err == nil
}

// fixBase records each cell's states as its base, and puts it on the agenda.
func (s *Solver) fixBase() {
	known := map[string]int32{}
	var key []byte
	var last Bits
	var base int32
	var rank uint8
	var news uint16
	for i := 0; i < len(s.cells) && !s.Poll(); i++ {
		if s.cells[i].flags&absent != 0 {
			continue
		}
		if states := s.States(i); !slices.Equal(states, last) {
			key = states.AppendKey(key[:0])
			var ok bool
			if base, ok = known[string(key)]; !ok {
				base = int32(len(s.bases))
				known[string(key)], s.bases = base, append(s.bases, slices.Clone(states))
			}
			last, rank, news = states, s.model.rank(states), nextNews(states)
		}
		s.cells[i].base, s.cells[i].news = base, news
		s.agenda.move(s.cells, int32(i), rank)
	}
}

// Run searches from the base until every cell is decided.
func (s *Solver) Run() Outcome {
	for s.agenda.count > 0 {
		if s.Steps >= s.Budget {
			return GaveUp
		}
		event, cell, outcome := Chose, s.focus, Solved
		if s.Steps >= s.turnEnd {
			event, outcome = Cleared, s.changeTactics()
		} else if cell = s.choose(); !s.settle() {
			event, outcome = s.recover()
			cell = s.focus
		}
		if outcome != Solved {
			return outcome
		}
		for _, i := range s.dirty {
			c := &s.cells[i]
			c.flags &^= dirty
			if rank := s.model.rank(s.States(int(i))); rank != c.rank {
				s.agenda.move(s.cells, i, rank)
			}
		}
		s.dirty = s.dirty[:0]
		if s.Watch != nil {
			s.Watch(event, int(cell))
		}
	}
	return Solved
}

// settle propagates and checks until neither changes anything.
func (s *Solver) settle() bool {
	for s.Propagate() {
		if len(s.changed) == 0 {
			return true
		}
		s.changed, s.spare = s.spare[:0], s.changed
		for _, i := range s.spare {
			s.cells[i].flags &^= changed
		}
		s.Check(s.spare)
		s.work += workPerPoll // a check may be slow
	}
	return false
}

// choose narrows one cell, and returns it.
func (s *Solver) choose() int32 {
	next := s.suggestion
	s.suggestion = choice{}
	if i := int(next.cell); next.set == nil || s.cells[i].rank == 0 || !s.May(i, next.set) || s.Must(i, next.set) {
		next.cell = s.agenda.least(s.Rand)
		next.set, next.state = nil, int32(s.draw(int(next.cell)))
	}
	s.forget()
	next.mark = s.Mark()
	s.choices = append(s.choices, next)
	s.Keep(int(next.cell), s.setOf(next))
	s.Steps++
	if s.ahead--; s.ahead < 0 {
		s.ahead, s.failures = 0, 0
	}
	return next.cell
}

// setOf returns the states of a choice, in space that the next propagation reuses.
func (s *Solver) setOf(c choice) Bits {
	if c.set != nil {
		return c.set
	}
	single := s.support[:s.model.words]
	clear(single)
	single.Add(int(c.state))
	return single
}

// draw picks one of a cell's states, with a chance in proportion to its weight.
func (s *Solver) draw(i int) int {
	weights := s.model.Weights
	if s.Weights != nil {
		weights = s.Weights(i)
	}
	weight := func(state int) float64 {
		if s.turn&tempered != 0 {
			return math.Sqrt(math.Sqrt(weights[state]))
		}
		return weights[state]
	}
	states, total := s.States(i), 0.0
	for state := range states.All() {
		total += weight(state)
	}
	left, chosen := float64(s.Rand.Float()*total), 0
	for chosen = range states.All() {
		if left -= weight(chosen); left < 0 {
			break
		}
	}
	return chosen
}

// patience is the present limit on backtracks. It doubles with each
// fresh start, so that a small map with no solution is in the end searched in full.
func (s *Solver) patience() int {
	if s.exhaustive {
		return backtracks << min(s.restarts, 24)
	}
	return backtracks
}

// forget drops the choices that are too old to be taken back, which bounds the log.
func (s *Solver) forget() {
	keep := 8 * min(s.patience(), 1<<20)
	if len(s.choices) < 2*keep {
		return
	}
	s.choices = s.choices[:copy(s.choices, s.choices[len(s.choices)-keep:])]
	start := s.choices[0].mark
	s.drop(start)
	for k := range s.choices {
		s.choices[k].mark -= start
	}
	s.exhaustive = false
}

// recover makes the wave consistent again after a contradiction, and says how it did.
// Any outcome but Solved ends the search.
func (s *Solver) recover() (Event, Outcome) {
	if s.failures == 0 {
		s.focus, s.ahead = s.choices[len(s.choices)-1].cell, 0
	}
	for s.err == nil {
		s.Worst = int(s.trouble)
		last := s.choices[len(s.choices)-1]
		s.choices = s.choices[:len(s.choices)-1]
		s.Undo(last.mark)
		s.failures++
		s.ahead++
		if s.failures > s.patience() {
			return Cleared, s.repair()
		}
		s.Ban(int(last.cell), s.setOf(last))
		if s.settle() {
			return Undid, Solved
		}
		if len(s.choices) == 0 && s.err == nil {
			if s.exhaustive {
				s.Worst = int(s.trouble)
				return Undid, Impossible
			}
			s.Undo(last.mark)
			return Cleared, s.repair()
		}
	}
	return Undid, Stopped
}

// Fix leaves cell i only one state.
func (s *Solver) Fix(i, state int) { s.Keep(i, s.setOf(choice{state: int32(state)})) }
