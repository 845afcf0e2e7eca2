package search

import (
	"encoding/binary"
	"iter"
	"math/bits"
)

// Bits is a set of small numbers.
type Bits []uint64

// NewBits returns an empty set with room for the numbers below n.
func NewBits(n int) Bits { return make(Bits, (n+63)/64) }

// Add puts i in the set.
func (b Bits) Add(i int) { b[i>>6] |= 1 << (i & 63) }

// Has reports whether i is in the set.
func (b Bits) Has(i int) bool { return b[i>>6]>>(i&63)&1 != 0 }

// All yields the members in rising order.
func (b Bits) All() iter.Seq[int] {
	return func(yield func(int) bool) {
		for w, word := range b {
			for ; word != 0; word &= word - 1 {
				if !yield(w<<6 + bits.TrailingZeros64(word)) {
					return
				}
			}
		}
	}
}

// Meets reports whether b and c have a member in common.
func (b Bits) Meets(c Bits) bool {
	for i, word := range b {
		if word&c[i] != 0 {
			return true
		}
	}
	return false
}

// In reports whether every member of b is in c.
func (b Bits) In(c Bits) bool {
	for i, word := range b {
		if word&^c[i] != 0 {
			return false
		}
	}
	return true
}

// first returns the least member of a set that is not empty.
func (b Bits) first() int {
	i := 0
	for b[i] == 0 {
		i++
	}
	return i<<6 + bits.TrailingZeros64(b[i])
}

// Count returns the number of members.
func (b Bits) Count() int {
	count := 0
	for _, word := range b {
		count += bits.OnesCount64(word)
	}
	return count
}

// AppendKey appends bytes that tell b from any other set of its size.
func (b Bits) AppendKey(key []byte) []byte {
	for _, word := range b {
		key = binary.LittleEndian.AppendUint64(key, word)
	}
	return key
}
