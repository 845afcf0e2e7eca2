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
}

// A schedule holds an agenda for each band of rows or layers, and finishes the lower bands first.
type schedule struct {
	bands    []agenda
	bandSize int32 // cells
	lowest   int32 // no band below this one holds a cell
	count    int
}

const maxBands = 1024

// newSchedule divides cells into bands of a size, or of a multiple of it if they would be too many.
func newSchedule(cells, size int) schedule {
	size *= (cells/size + maxBands - 1) / maxBands
	return schedule{bands: make([]agenda, (cells+size-1)/size), bandSize: int32(size)}
}

// move gives cell i a new rank. Rank 0 takes it off the agenda.
func (s *schedule) move(cells []cell, i int32, rank uint8) {
	c, a := &cells[i], &s.bands[0]
	if len(s.bands) > 1 {
		band := i / s.bandSize
		a, s.lowest = &s.bands[band], min(s.lowest, band)
	}
	if c.rank != 0 {
		bucket := a.buckets[c.rank]
		last := len(bucket) - 1
		bucket[c.slot] = bucket[last]
		cells[bucket[last]].slot = c.slot
		a.buckets[c.rank] = a.buckets[c.rank][:last]
		if last == 0 {
			a.filled[c.rank>>6] &^= 1 << (c.rank & 63)
		}
		s.count--
	}
	c.rank = rank
	if rank != 0 {
		c.slot = int32(len(a.buckets[rank]))
		a.buckets[rank] = append(a.buckets[rank], i)
		a.filled[rank>>6] |= 1 << (rank & 63)
		s.count++
	}
}

// least returns one of the cells of least rank, each as likely as another,
// so that no direction is favoured. The schedule must not be empty.
func (s *schedule) least(rng *random.Stream) int32 {
	for s.bands[s.lowest].filled == [ranks / 64]uint64{} {
		s.lowest++
	}
	a, w := &s.bands[s.lowest], 0
	for a.filled[w] == 0 {
		w++
	}
	bucket := a.buckets[w<<6+bits.TrailingZeros64(a.filled[w])]
	return bucket[rng.IntN(len(bucket))]
}
