package search

import (
	"math/bits"
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/portable"
)

// A Set names a set of states in a [Table]. Equal sets have equal names.
// No result depends on the names, only on the sets.
type Set uint32

const (
	empty Set = iota
	full
)

// A Table stores each bit set once, with what has been worked out about it.
// A map meets the same few thousand sets again and again, so a cell need hold only
// a name, and most steps of propagation are one look-up. A table serves one
// solver at a time, and may go on to serve another with the same model.
type Table struct {
	model *Model
	words []uint64 // the bits of set s start at s·model.words
	facts []facts
	index []Set // open addressing by the hash of the bits; empty marks a vacancy
	meets []meeting
	free  []Set
	limit int // the number of sets at which the unused ones are swept out

	singles []Set // the set of each state alone, or empty
	scratch Bits  // a set for each side
}

type facts struct {
	support [MaxSides]Set // the states that some member allows on each side
	hash    uint32
	rank    uint8
	known   uint8
}

// What is known in a set's facts.
const (
	knownSupport = 1 << iota
	knownRank
	inUse
)

// A meeting remembers that a ∩ b = both. Its zero value is true, too.
type meeting struct{ a, b, both Set }

const (
	meetingBits = 13
	tableBytes  = 4 << 20 // what a table may grow to before its first sweep
	hashFactor  = 0x9e3779b97f4a7c15

	// ranksPerNat is how finely entropies are told apart. At 24, a byte covers 40,000 states.
	ranksPerNat = 24
)

// NewTable returns a table for a model.
func NewTable(m *Model) *Table {
	t := &Table{
		model:   m,
		words:   make([]uint64, m.words, 1024*m.words),
		facts:   make([]facts, 1, 1024),
		index:   make([]Set, 4096),
		meets:   make([]meeting, 1<<meetingBits),
		limit:   tableBytes / (8*m.words + 48),
		singles: make([]Set, len(m.Weights)),
		scratch: make(Bits, m.sides*m.words),
	}
	all := NewBits(len(m.Weights))
	for state := range m.Weights {
		all.Add(state)
	}
	t.intern(all)
	return t
}

func (t *Table) bits(s Set) Bits {
	n := t.model.words
	return t.words[int(s)*n:][:n]
}

// intern returns the name of the set b.
func (t *Table) intern(b Bits) Set {
	var sum, union uint64
	for _, word := range b {
		sum = (bits.RotateLeft64(sum, 29) ^ word) * hashFactor
		union |= word
	}
	if union == 0 {
		return empty
	}
	hash := uint32((sum ^ sum>>32) * hashFactor >> 32)
	mask := uint32(len(t.index) - 1)
	slot := hash & mask
	for ; t.index[slot] != empty; slot = (slot + 1) & mask {
		if s := t.index[slot]; t.facts[s].hash == hash && slices.Equal(t.bits(s), b) {
			return s
		}
	}
	s := t.store(b, hash)
	t.index[slot] = s
	if 2*len(t.facts) > len(t.index) {
		t.index = make([]Set, 4*len(t.index))
		t.reindex()
	}
	return s
}

func (t *Table) store(b Bits, hash uint32) Set {
	if n := len(t.free); n > 0 {
		s := t.free[n-1]
		t.free = t.free[:n-1]
		copy(t.bits(s), b)
		t.facts[s] = facts{hash: hash, known: inUse}
		return s
	}
	if len(t.facts) == cap(t.facts) { // append alone grows too slowly, and copies too often
		t.facts, t.words = slices.Grow(t.facts, len(t.facts)), slices.Grow(t.words, len(t.words))
	}
	t.words = append(t.words, b...)
	t.facts = append(t.facts, facts{hash: hash, known: inUse})
	return Set(len(t.facts) - 1)
}

// reindex enters every set in use into a vacant index.
func (t *Table) reindex() {
	mask := uint32(len(t.index) - 1)
	for s := range t.facts {
		if f := &t.facts[s]; f.known&inUse != 0 {
			slot := f.hash & mask
			for t.index[slot] != empty {
				slot = (slot + 1) & mask
			}
			t.index[slot] = Set(s)
		}
	}
}

func meetingSlot(a, b Set) uint32 {
	return uint32((uint64(a)<<32 | uint64(b)) * hashFactor >> (64 - meetingBits))
}

// meet returns a ∩ b.
func (t *Table) meet(a, b Set) Set {
	if m := &t.meets[meetingSlot(a, b)]; m.a == a && m.b == b {
		return m.both
	}
	return t.firstMeet(a, b)
}

func (t *Table) firstMeet(a, b Set) Set {
	x := t.bits(a)
	y, out := t.bits(b)[:len(x)], t.scratch[:len(x)]
	var onlyA, onlyB uint64
	for i, word := range x {
		out[i] = word & y[i]
		onlyA |= word &^ y[i]
		onlyB |= y[i] &^ word
	}
	var both Set
	switch {
	case onlyA == 0:
		both = a
	case onlyB == 0:
		both = b
	default:
		both = t.intern(out)
	}
	t.meets[meetingSlot(a, b)] = meeting{a, b, both}
	return both
}

// minus returns the states of a that are not in b.
func (t *Table) minus(a, b Set) Set {
	out, y := t.scratch[:t.model.words], t.bits(b)
	for i, word := range t.bits(a) {
		out[i] = word &^ y[i]
	}
	return t.intern(out)
}

// single returns the set of one state.
func (t *Table) single(state int) Set {
	if t.singles[state] == empty {
		out := t.scratch[:t.model.words]
		clear(out)
		out.Add(state)
		t.singles[state] = t.intern(out)
	}
	return t.singles[state]
}

// findSupport works out the support of s on every side.
func (t *Table) findSupport(s Set) {
	m, out := t.model, t.scratch
	clear(out)
	for w, word := range t.bits(s) {
		for ; word != 0; word &= word - 1 {
			state := w<<6 + bits.TrailingZeros64(word)
			for _, sp := range m.spans[m.starts[state]:m.starts[state+1]] {
				out[sp.word] |= sp.mask
			}
		}
	}
	for side := range m.sides {
		support := t.intern(out[side*m.words:][:m.words])
		t.facts[s].support[side] = support
	}
	t.facts[s].known |= knownSupport
}

// rank is 0 for a set that leaves no choice, and otherwise rises with its entropy.
func (t *Table) rank(s Set) uint8 {
	if t.facts[s].known&knownRank == 0 {
		t.findRank(s)
	}
	return t.facts[s].rank
}

func (t *Table) findRank(s Set) {
	count, total, terms := 0, 0.0, 0.0
	for state := range t.bits(s).All() {
		count++
		total += t.model.Weights[state]
		terms += t.model.terms[state]
	}
	f := &t.facts[s]
	f.known |= knownRank
	if count > 1 {
		entropy := portable.Log(total) - terms/total
		f.rank = 1 + uint8(min(max(entropy*ranksPerNat, 0), ranks-2))
	}
}

func (t *Table) crowded() bool { return len(t.facts)-len(t.free) > t.limit }

// sweep frees every set that is not in live, and forgets what referred to them.
func (t *Table) sweep(live Bits) {
	live.Add(int(full))
	for _, s := range t.singles {
		live.Add(int(s))
	}
	t.free = t.free[:0]
	for s := int(full); s < len(t.facts); s++ {
		t.facts[s].known &^= knownSupport
		if !live.Has(s) {
			t.facts[s].known = 0
			t.free = append(t.free, Set(s))
		}
	}
	t.limit = max(t.limit, 2*(len(t.facts)-len(t.free)))
	clear(t.meets)
	clear(t.index)
	t.reindex()
}
