package search

import (
	"context"
	"math/bits"
)

// A Wave holds the states that are still possible in each cell.
type Wave struct {
	Lattice

	ctx   context.Context
	table *Table
	cells []cell
	hops  [places][8]int32 // from a cell's index to its neighbours'
	held  []Set

	queue   []int32  // cells whose neighbours have yet to hear of a change
	log     []change // what to put back, newest last
	logging bool
	dirty   []int32 // cells whose rank may be out of date
	changed []int32 // cells that the check has yet to hear of
	marks   uint8   // the lists that a change puts a cell on
	trouble int32   // the cell of the present contradiction, or none
	work    int     // cells visited since the context was last looked at
	err     error   // why the context ended
}

const none = -1

type cell struct {
	set   Set
	base  Set   // the set before any choice was made
	slot  int32 // the place in its bucket of the agenda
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

type change struct {
	cell int32
	was  Set
}

// workPerPoll is how many cells are visited between looks at the context.
const workPerPoll = 512

// NewWave returns a wave in which every state is possible everywhere.
func NewWave(ctx context.Context, t *Table, l Lattice) *Wave {
	w := &Wave{Lattice: l, ctx: ctx, table: t, cells: make([]cell, l.Len()), trouble: none}
	w.link()
	t.findSupport(full)
	for _, support := range t.facts[full].support[:t.model.sides] {
		if support != full { // some state has no partner
			for i := range w.cells {
				w.enqueue(int32(i))
			}
			break
		}
	}
	return w
}

// link finds the neighbours of every cell.
func (w *Wave) link() {
	var seen [places]bool
	var links [places]uint8
	var last cell
	for row := range w.Size[1] * w.Size[2] {
		p := [3]int{0, row % w.Size[1], row / w.Size[1]}
		for x := range w.Size[0] {
			i := row*w.Size[0] + x
			if p[0] = x; x < 2 || x == w.Size[0]-1 {
				place := w.place(p)
				for side := 0; side < len(w.Steps[0]) && !seen[place]; side++ {
					if q, ok := w.Neighbour(p, side); ok {
						links[place] |= 1 << side
						w.hops[place][side] = int32(w.Index(q) - i)
					}
				}
				seen[place] = true
				last = cell{set: full, base: full, place: place, links: links[place]}
			}
			w.cells[i] = last
		}
	}
}

// Table returns the table that the wave was made with.
func (w *Wave) Table() *Table { return w.table }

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

// Hold names a set of states for as long as the wave lives.
func (w *Wave) Hold(states Bits) Set {
	s := w.table.intern(states)
	w.held = append(w.held, s)
	return s
}

// Set names the states that are possible in cell i, until the wave changes.
func (w *Wave) Set(i int) Set { return w.cells[i].set }

// States returns the states that are possible in cell i. They are good until the wave changes.
func (w *Wave) States(i int) Bits { return w.table.bits(w.cells[i].set) }

// State returns the first state that is possible in cell i.
func (w *Wave) State(i int) int {
	for at, word := range w.States(i) {
		if word != 0 {
			return at<<6 + bits.TrailingZeros64(word)
		}
	}
	return none
}

// May reports whether some state of s is possible in cell i.
func (w *Wave) May(i int, s Set) bool { return w.table.meet(w.cells[i].set, s) != empty }

// Must reports whether only states of s are possible in cell i.
func (w *Wave) Must(i int, s Set) bool { return w.table.meet(w.cells[i].set, s) == w.cells[i].set }

// Keep leaves cell i only the states of s.
func (w *Wave) Keep(i int, s Set) { w.narrow(int32(i), w.table.meet(w.cells[i].set, s)) }

// Ban takes the states of s from cell i.
func (w *Wave) Ban(i int, s Set) {
	if w.May(i, s) {
		w.narrow(int32(i), w.table.minus(w.cells[i].set, s))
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

// narrow gives cell i a subset of its states. A cell never holds the empty set:
// it keeps what it had, and becomes the trouble.
func (w *Wave) narrow(i int32, s Set) {
	c := &w.cells[i]
	switch {
	case s == c.set || c.flags&absent != 0:
	case s == empty:
		w.Fail(int(i))
	default:
		if w.logging {
			w.log = append(w.log, change{i, c.set})
		}
		w.assign(i, s)
		w.enqueue(i)
	}
}

func (w *Wave) assign(i int32, s Set) {
	c := &w.cells[i]
	c.set = s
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

// Propagate narrows cells until each of their states has a partner in every neighbour.
// It reports false at a contradiction, or if the context has ended.
func (w *Wave) Propagate() bool {
	t, cells := w.table, w.cells
	head := 0
	for ; head < len(w.queue) && w.trouble == none && !w.Poll(); head++ {
		if head >= len(cells) { // reuse the part that has been read
			w.queue, head = w.queue[:copy(w.queue, w.queue[head:])], 0
		}
		i := w.queue[head]
		c := &cells[i]
		c.flags &^= queued
		if t.facts[c.set].known&knownSupport == 0 {
			if t.crowded() {
				w.sweep()
			}
			t.findSupport(c.set)
		}
		support, hops := &t.facts[c.set].support, &w.hops[c.place%places]
		for links := c.links; links != 0; links &= links - 1 {
			side := bits.TrailingZeros8(links)
			j, allowed := i+hops[side], support[side]
			have := cells[j].set
			m := &t.meets[meetingSlot(have, allowed)]
			left := m.both
			if m.a != have || m.b != allowed {
				left = t.firstMeet(have, allowed)
			}
			if left != have {
				w.narrow(j, left)
			}
		}
	}
	for _, i := range w.queue[head:] {
		cells[i].flags &^= queued
	}
	w.queue = w.queue[:0]
	return w.trouble == none && w.err == nil
}

// Poll counts a unit of work, and reports whether the context has ended.
func (w *Wave) Poll() bool {
	if w.work++; w.work >= workPerPoll {
		w.work, w.err = 0, w.ctx.Err()
	}
	return w.err != nil
}

// Mark returns a point that [Wave.Undo] can go back to.
func (w *Wave) Mark() int {
	w.logging = true
	return len(w.log)
}

// Undo takes back every change since mark, and with them any contradiction.
func (w *Wave) Undo(mark int) {
	for k := len(w.log) - 1; k >= mark; k-- {
		w.assign(w.log[k].cell, w.log[k].was)
	}
	w.log, w.trouble = w.log[:mark], none
}

// sweep frees the table's sets that the wave no longer refers to.
func (w *Wave) sweep() {
	live := NewBits(len(w.table.facts))
	for i := range w.cells {
		live.Add(int(w.cells[i].set))
		live.Add(int(w.cells[i].base))
	}
	for _, c := range w.log {
		live.Add(int(c.was))
	}
	for _, s := range w.held {
		live.Add(int(s))
	}
	w.table.sweep(live)
}
