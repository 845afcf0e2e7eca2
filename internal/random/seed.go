// Package random derives all of a generator's chance from one number.
//
// A generator takes a [Seed] from its caller with [From] and hashes it with a
// name, a counter or a position for each decision. What it draws for one
// decision therefore never shifts another, and threads cannot change a result.
package random

import "math/rand/v2"

// A Seed is 64 well-mixed bits. It is a random value, and the parent of others.
type Seed uint64

// Odd multipliers that spread each coordinate over the whole word. The first is
// 2⁶⁴ over the golden ratio.
const (
	strideX = 0x9e3779b97f4a7c15
	strideY = 0xd1b54a32d192ed03
)

// From draws exactly one number from rng, which must not be nil.
func From(rng *rand.Rand) Seed { return Mix(rng.Uint64()) }

// Mix is a bijection in which every bit of x affects every bit of the result:
// the finalizer of SplitMix64.
func Mix(x uint64) Seed {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return Seed(x ^ x>>31)
}

// Index returns the seed of the i-th thing below s.
func (s Seed) Index(i int64) Seed { return Mix(uint64(s) + (uint64(i)+1)*strideX) }

// At returns the seed of position (x, y). Chain [Seed.Index] for a third coordinate.
func (s Seed) At(x, y int64) Seed { return Mix(uint64(s.Index(x)) + (uint64(y)+1)*strideY) }

// Named returns the seed of the stage or part with the given name.
func (s Seed) Named(name string) Seed {
	s = Mix(uint64(s) ^ strideY + uint64(len(name)))
	for i := range len(name) {
		s = s.Index(int64(name[i]))
	}
	return s
}

// Float reads s as a number in [0, 1).
func (s Seed) Float() float64 { return float64(float64(int64(s>>11)) * 0x1p-53) }

// Stream returns a sequence of draws that depends on s alone.
func (s Seed) Stream() *Stream { return &Stream{state: uint64(s)} }

// Rand returns a generator that depends on s alone, to hand to a public function.
func (s Seed) Rand() *rand.Rand { return rand.New(s.Stream()) }
