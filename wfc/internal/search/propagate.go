package search

import (
	"math/bits"
	"slices"
)

const (
	// lanes is how many words of a support are gathered at once, in registers.
	lanes = 4
	// maxTableStates is the most states for which supports are tabulated, in at most 4 MB a side.
	maxTableStates = 1024
)

// tabulateSupports finds the union of the neighbours of the states in each
// value of each byte of a set: the method of the Four Russians.
func (m *Model) tabulateSupports() {
	m.groups = (m.sides*m.words + lanes - 1) / lanes
	if len(m.Weights) > maxTableStates {
		return
	}
	n := m.groups
	m.supports = make([][lanes]uint64, (len(m.Weights)+7)/8*256*n)
	for state := range m.Weights {
		table, bit := m.supports[state>>3*256*n:], 1<<(state&7)
		own := table[bit*n:][:n]
		for _, s := range m.spans[m.starts[state]:m.starts[state+1]] {
			own[s.word/lanes][s.word%lanes] = s.mask
		}
		for rest := 1; rest < bit; rest++ {
			out, in := table[(bit|rest)*n:][:n], table[rest*n:][:n]
			for g := range out {
				a, b, to := &in[g], &own[g], &out[g]
				to[0], to[1], to[2], to[3] = a[0]|b[0], a[1]|b[1], a[2]|b[2], a[3]|b[3]
			}
		}
	}
}

// findSupport returns, end to end for each side, the states that some member of a set allows there.
func (w *Wave) findSupport(set Bits) Bits {
	m := w.model
	if m.supports == nil {
		return w.memo.support(m, set)
	}
	// List the rows of the bytes that are not zero, with no branch that depends on one.
	rows, count, at := &w.rows, uint8(0), 0
	for _, word := range set {
		for next := at; word != 0; word, next = word>>8, next+256 {
			b := int(uint8(word))
			rows[count] = int32((next + b) * m.groups)
			count += uint8((b + 255) >> 8)
		}
		at += 8 * 256
	}
	for g := range m.groups {
		var a, b, c, d uint64
		table := m.supports[g:]
		for _, row := range rows[:count] {
			r := &table[row]
			a, b, c, d = a|r[0], b|r[1], c|r[2], d|r[3]
		}
		out := w.support[g*lanes:][:lanes]
		out[0], out[1], out[2], out[3] = a, b, c, d
	}
	return w.support
}

// A memo remembers the supports of sets met lately, for models too large to tabulate.
type memo struct {
	entries Bits // each a set and its support
}

const memoBits = 10

func (c *memo) support(m *Model, set Bits) Bits {
	size := (1 + m.sides) * m.words
	if c.entries == nil {
		c.entries = make(Bits, size<<memoBits)
	}
	var hash uint64
	for _, word := range set {
		hash = (bits.RotateLeft64(hash, 29) ^ word) * 0x9e3779b97f4a7c15
	}
	entry := c.entries[int(hash>>(64-memoBits))*size:][:size]
	known, support := entry[:m.words], entry[m.words:]
	if slices.Equal(known, set) {
		return support
	}
	copy(known, set)
	clear(support)
	for i, word := range set {
		for ; word != 0; word &= word - 1 {
			state := i<<6 + bits.TrailingZeros64(word)
			for _, s := range m.spans[m.starts[state]:m.starts[state+1]] {
				support[s.word] |= s.mask
			}
		}
	}
	return support
}

// Propagate narrows cells until each of their states has a partner in every neighbour,
// but for the losses that wait during a search.
// It reports false at a contradiction, or if the context has ended.
func (w *Wave) Propagate() bool {
	cells, sets, words := w.cells, w.sets, w.model.words
	head := 0
	for ; head < len(w.queue) && w.trouble == none && !w.Poll(); head++ {
		if head >= len(cells) { // reuse the part that has been read
			w.queue, head = w.queue[:copy(w.queue, w.queue[head:])], 0
		}
		i := int(w.queue[head])
		c := &cells[i]
		c.flags &^= queued
		set := sets[i*words:][:words]
		if w.lazy {
			c.news = nextNews(set)
		}
		support, hops := w.findSupport(set), &w.hops[c.place%Places]

		// Whether a neighbour loses a state is a toss-up, so find all that do before any branch.
		var losers uint8
		for side := range w.model.sides {
			j := i + int(hops[side&7])
			var lost uint64
			switch words {
			case 1:
				lost = sets[j] &^ support[side]
			case 2:
				lost = sets[2*j]&^support[2*side] | sets[2*j+1]&^support[2*side+1]
			default:
				allowed := support[side*words:][:words]
				for k, word := range sets[j*words:][:words] {
					lost |= word &^ allowed[k]
				}
			}
			losers |= uint8((lost|-lost)>>63) << (side & 7)
		}
		for losers &= c.links; losers != 0; losers &= losers - 1 {
			side := bits.TrailingZeros8(losers)
			w.narrow(int32(i)+hops[side&7], support[side*words:], 0)
		}
	}
	for _, i := range w.queue[head:] {
		cells[i].flags &^= queued
	}
	w.queue = w.queue[:0]
	return w.trouble == none && w.err == nil
}
