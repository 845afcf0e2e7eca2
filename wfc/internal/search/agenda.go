package search

import (
	"math/bits"

	"github.com/worldsmith-go/worldsmith/internal/random"
)

const ranks = 256

// An agenda holds the undecided cells in a bucket for each rank,
// so that moving a cell and finding the least both take constant time.
type agenda struct {
	buckets [ranks][]int32
	filled  [ranks / 64]uint64
	count   int
}

// move gives cell i a new rank. Rank 0 takes it off the agenda.
func (a *agenda) move(cells []cell, i int32, rank uint8) {
	c := &cells[i]
	if c.rank != 0 {
		bucket := a.buckets[c.rank]
		last := len(bucket) - 1
		bucket[c.slot] = bucket[last]
		cells[bucket[last]].slot = c.slot
		a.buckets[c.rank] = a.buckets[c.rank][:last]
		if last == 0 {
			a.filled[c.rank>>6] &^= 1 << (c.rank & 63)
		}
		a.count--
	}
	c.rank = rank
	if rank != 0 {
		c.slot = int32(len(a.buckets[rank]))
		a.buckets[rank] = append(a.buckets[rank], i)
		a.filled[rank>>6] |= 1 << (rank & 63)
		a.count++
	}
}

// least returns one of the cells of least rank, each as likely as another,
// so that no direction is favoured. The agenda must not be empty.
func (a *agenda) least(rng *random.Stream) int32 {
	w := 0
	for a.filled[w] == 0 {
		w++
	}
	bucket := a.buckets[w<<6+bits.TrailingZeros64(a.filled[w])]
	return bucket[rng.IntN(len(bucket))]
}
