// Package search is the solver behind package wfc. It knows nothing of tiles:
// it gives each cell of a lattice one of a model's states, so that every pair
// of neighbours is allowed.
//
// Each cell holds the set of states that are still possible. The solver picks
// the cell of least entropy, chooses a state for it, and restores arc consistency.
// When a set runs empty it takes back a few choices; when that does not help it
// clears a zone about the trouble, which grows if the trouble stays.
package search

import (
	"slices"
)

// MaxSides is the most neighbours that a cell can have.
const MaxSides = 6

// A Model holds the weight of each state and the states that may lie beside it.
// It never changes once it is made.
type Model struct {
	Weights []float64

	sides, words int
	// The neighbours of state s are spans[starts[s]:starts[s+1]]: the words that are
	// not zero in its sets for all sides, laid end to end.
	starts []int32
	spans  []span

	// A set is read a byte at a time. These hold what is known of each value of each byte.
	sums     [][256]sum
	supports [][lanes]uint64 // nil if the table would be too large for the processor's cache
	groups   int             // of lanes in one row of supports
}

type span struct {
	mask uint64
	word int32
}

// NewModel compiles a model. The function beside must add to an empty set the states
// that may lie on a side of a state, and must agree with itself on opposite sides.
func NewModel(weights []float64, sides int, beside func(state, side int, into Bits)) *Model {
	n := len(weights)
	m := &Model{Weights: weights, sides: sides, words: (n + 63) / 64, starts: make([]int32, n+1)}
	row := NewBits(n)
	for state := range weights {
		for side := range sides {
			beside(state, side, row)
			for i, mask := range row {
				if mask != 0 {
					m.spans = append(m.spans, span{mask, int32(side*m.words + i)})
					row[i] = 0
				}
			}
		}
		m.starts[state+1] = int32(len(m.spans))
	}
	m.tabulateSums()
	m.tabulateSupports()
	return m
}

// Beside returns the states that may lie on a side of a state.
func (m *Model) Beside(state, side int) Bits {
	row := NewBits(len(m.Weights))
	for _, s := range m.spans[m.starts[state]:m.starts[state+1]] {
		if i := int(s.word) - side*m.words; i >= 0 && i < m.words {
			row[i] = s.mask
		}
	}
	return row
}

// Allows reports whether state b may lie on a side of state a.
func (m *Model) Allows(a, side, b int) bool {
	spans := m.spans[m.starts[a]:m.starts[a+1]]
	i, found := slices.BinarySearchFunc(spans, int32(side*m.words+b>>6), func(s span, word int32) int { return int(s.word - word) })
	return found && spans[i].mask>>(b&63)&1 != 0
}
