package search

import (
	"context"
	"math"
	"math/bits"
	"slices"
)

// A Wave holds the states that are still possible in each cell.
type Wave struct {
	Lattice

	ctx   context.Context
	model *Model
	sets  Bits // of all cells, end to end
	cells []cell
	hops  [Places][8]int32 // from a cell's index to its neighbours'

	queue   []int32 // cells whose neighbours have yet to hear of a change
	dirty   []int32 // cells whose rank may be out of date
	changed []int32 // cells that the check has yet to hear of
	lazy    bool    // small losses wait
	marks   uint8   // the lists that a change puts a cell on

	// The undo log: cells, and the sets that they had. A cell is logged once
	// in an epoch, which lasts from one mark or undo to the next.
	log     []int32
	logSets []uint64
	epoch   uint32

	support Bits       // scratch: a set for each side
	rows    [256]int32 // scratch: rows of the table of supports
	memo    memo
	trouble int32 // the cell of the present contradiction, or none
	work    int   // cells visited since the context was last looked at
	err     error // why the context ended
}

const none = -1

type cell struct {
	epoch uint32 // in which it was last logged
	base  int32  // names the set that it had before any choice was made
	slot  int32  // the place in its bucket of the agenda
	news  uint16 // its neighbours hear of a loss that leaves it no more states than this
	rank  uint8
	place uint8
	links uint8 // a bit for each side that has a neighbour
	flags uint8
}

// The flags of a cell.
const (
	queued = 1 << iota
	dirty
	changed
	absent
)

const (
	anyLoss   = math.MaxUint16
	fewStates = 4
)

// nextNews returns the size at which a set that has just been propagated is worth propagating again.
//
// Most of the work of arc consistency goes on cells far from any choice, where a large set
// loses a state or two. So during a search a set waits until it has halved, or has
// few states left. That keeps every pair right, since a decided cell always
// propagates; it only finds a rare contradiction later, for a third of the work or less.
func nextNews(set Bits) uint16 { return uint16(max(set.Count()/2, fewStates)) }

// workPerPoll is how many cells are visited between looks at the context.
const workPerPoll = 256

// NewWave returns a wave in which every state is possible everywhere.
func NewWave(ctx context.Context, m *Model, l Lattice) *Wave {
	w := &Wave{
		Lattice: l, ctx: ctx, model: m, trouble: none,
		sets: make(Bits, l.Len()*m.words), cells: make([]cell, l.Len()), support: make(Bits, m.groups*lanes),
	}
	all := w.States(0)
	for state := range m.Weights {
		all.Add(state)
	}
	const run = 1 << 12 // sets
	for filled := m.words; filled < len(w.sets) && !w.Poll(); {
		filled += copy(w.sets[filled:], w.sets[:min(filled, run*m.words)])
	}
	w.link()
	support := w.findSupport(all)
	for side := range m.sides {
		if !slices.Equal(support[side*m.words:][:m.words], all) { // some state has no partner
			for i := 0; i < len(w.cells) && !w.Poll(); i++ {
				w.enqueue(int32(i))
			}
			break
		}
	}
	return w
}

// link finds the neighbours of every cell.
func (w *Wave) link() {
	var seen [Places]bool
	var links [Places]uint8
	var last cell
	for row := 0; row < w.Size[1]*w.Size[2] && !w.Poll(); row++ {
		p := [3]int{0, row % w.Size[1], row / w.Size[1]}
		for x := range w.Size[0] {
			i := row*w.Size[0] + x
			if p[0] = x; x < 2 || x == w.Size[0]-1 {
				place := w.Place(p)
				for side := 0; side < len(w.Steps[0]) && !seen[place]; side++ {
					if q, ok := w.Neighbour(p, side); ok {
						links[place] |= 1 << side
						w.hops[place][side] = int32(w.Index(q) - i)
					}
				}
				seen[place] = true
				last = cell{news: anyLoss, place: place, links: links[place]}
			}
			w.cells[i] = last
		}
	}
}

// Cut takes the cells that are not present out of a new wave, with the links to them.
func (w *Wave) Cut(present []bool) {
	for i := range w.cells {
		if !present[i] {
			w.cells[i].flags, w.cells[i].links = absent, 0
		}
	}
	for i := range w.cells {
		c := &w.cells[i]
		for side := range MaxSides {
			if w.cells[i+int(w.hops[c.place][side])].flags&absent != 0 {
				c.links &^= 1 << side
			}
		}
	}
}

// States returns the states that are possible in cell i. The set changes with the wave.
func (w *Wave) States(i int) Bits { return w.sets[i*w.model.words:][:w.model.words] }

// State returns the first state that is possible in cell i.
func (w *Wave) State(i int) int { return w.States(i).first() }

// May reports whether some state of s is possible in cell i.
func (w *Wave) May(i int, s Bits) bool { return w.States(i).Meets(s) }

// Must reports whether only states of s are possible in cell i.
func (w *Wave) Must(i int, s Bits) bool { return w.States(i).In(s) }

// Keep leaves cell i only the states of s.
func (w *Wave) Keep(i int, s Bits) { w.narrow(int32(i), s, 0) }

// Ban takes the states of s from cell i.
func (w *Wave) Ban(i int, s Bits) { w.narrow(int32(i), s, ^uint64(0)) }

// narrow leaves cell i the states of s, with the bits of invert flipped. A cell
// never holds the empty set: it keeps what it had, and becomes the trouble.
func (w *Wave) narrow(i int32, s Bits, invert uint64) {
	states := w.States(int(i))
	s = s[:len(states)]
	var lost, left uint64
	for k, word := range states {
		lost |= word &^ (s[k] ^ invert)
		left |= word & (s[k] ^ invert)
	}
	c := &w.cells[i]
	if lost == 0 || c.flags&absent != 0 {
		return
	}
	if left == 0 {
		w.Fail(int(i))
		return
	}
	if c.epoch != w.epoch {
		c.epoch = w.epoch
		w.log = append(w.log, i)
		for _, word := range states {
			w.logSets = append(w.logSets, word)
		}
	}
	count := 0
	for k := range states {
		states[k] &= s[k] ^ invert
		count += bits.OnesCount64(states[k])
	}
	if w.marks&^c.flags != 0 {
		w.touch(i)
	}
	if count <= int(c.news) {
		w.enqueue(i)
	}
}

// touch puts a cell that has changed on the lists of those who must hear of it.
func (w *Wave) touch(i int32) {
	c := &w.cells[i]
	missing := w.marks &^ c.flags
	c.flags |= missing
	if missing&dirty != 0 {
		w.dirty = append(w.dirty, i)
	}
	if missing&changed != 0 {
		w.changed = append(w.changed, i)
	}
}

func (w *Wave) enqueue(i int32) {
	if c := &w.cells[i]; c.flags&queued == 0 {
		c.flags |= queued
		w.queue = append(w.queue, i)
	}
}

// Fail declares a contradiction at cell i, unless there is one already.
func (w *Wave) Fail(i int) {
	if w.trouble == none {
		w.trouble = int32(i)
	}
}

// Trouble returns the cell of the present contradiction, if there is one.
func (w *Wave) Trouble() (cell int, ok bool) { return int(w.trouble), w.trouble != none }

// Err returns the context's error, once the wave has noticed it.
func (w *Wave) Err() error { return w.err }

// Poll counts a unit of work, and reports whether the context has ended.
func (w *Wave) Poll() bool {
	if w.work++; w.work >= workPerPoll {
		w.work, w.err = 0, w.ctx.Err()
	}
	return w.err != nil
}

// Mark returns a point that [Wave.Undo] can go back to. Nothing is logged before the first.
func (w *Wave) Mark() int {
	if w.epoch++; w.epoch == 0 {
		w.epoch = 1
		for i := range w.cells {
			w.cells[i].epoch = 0
		}
	}
	return len(w.log)
}

// Undo takes back every change since mark, and with them any contradiction.
func (w *Wave) Undo(mark int) {
	words := w.model.words
	for k := len(w.log) - 1; k >= mark; k-- {
		copy(w.States(int(w.log[k])), w.logSets[k*words:])
		w.touch(w.log[k])
		w.cells[w.log[k]].news = anyLoss
	}
	w.log, w.logSets, w.trouble = w.log[:mark], w.logSets[:mark*words], none
	w.Mark()
}

// drop forgets the oldest entries of the log.
func (w *Wave) drop(entries int) {
	w.log = w.log[:copy(w.log, w.log[entries:])]
	w.logSets = w.logSets[:copy(w.logSets, w.logSets[entries*w.model.words:])]
	w.Mark()
}
