package random

import (
	"math"
	"math/bits"
)

// A Stream is a SplitMix64 sequence. It is a [math/rand/v2.Source], with draws of its
// own that are the same on every processor. It is not safe for concurrent use.
type Stream struct{ state uint64 }

// Uint64 returns the next 64 bits.
func (s *Stream) Uint64() uint64 {
	s.state += strideX
	return uint64(Mix(s.state))
}

// Float returns a number in [0, 1).
func (s *Stream) Float() float64 { return Seed(s.Uint64()).Float() }

// Range returns a number between lo and hi.
func (s *Stream) Range(lo, hi float64) float64 { return lo + float64((hi-lo)*s.Float()) }

// Chance returns true with probability p.
func (s *Stream) Chance(p float64) bool { return s.Float() < p }

// IntN returns a number in [0, n), for a positive n. Its bias is below n/2⁶⁴.
func (s *Stream) IntN(n int) int {
	hi, _ := bits.Mul64(s.Uint64(), uint64(n))
	return int(hi)
}

// Shuffle puts n things in a random order.
func (s *Stream) Shuffle(n int, swap func(i, j int)) {
	for i := n - 1; i > 0; i-- {
		swap(i, s.IntN(i+1))
	}
}

// Weighted returns an index with probability proportional to its weight,
// or −1 if no weight is positive.
func (s *Stream) Weighted(weights []float64) int {
	total := 0.0
	for _, w := range weights {
		total += math.Max(w, 0)
	}
	left, chosen := s.Range(0, total), -1
	for i, w := range weights {
		if w > 0 && left >= 0 {
			left -= w
			chosen = i
		}
	}
	return chosen
}
