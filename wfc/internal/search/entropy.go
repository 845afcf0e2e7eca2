package search

import (
	"math"
	"math/bits"

	"github.com/worldsmith-go/worldsmith/internal/portable"
)

// ranksPerBit is how finely entropies are told apart. At 16, a byte covers 60,000 states.
const ranksPerBit = 16

// A sum holds Σw and Σw·log₂w over some states, from which their entropy follows.
type sum struct{ weight, term float64 }

func (m *Model) tabulateSums() {
	m.sums = make([][256]sum, 8*m.words)
	for state, w := range m.Weights {
		table, bit := &m.sums[state>>3], 1<<(state&7)
		term := float64(w * portable.Log2(w))
		for rest := range bit {
			table[bit|rest] = sum{table[rest].weight + w, table[rest].term + term}
		}
	}
}

// rank is 0 for a set that leaves no choice, and otherwise rises with its entropy.
func (m *Model) rank(set Bits) uint8 {
	if set.Count() < 2 {
		return 0
	}
	var weight, term float64
	for i, word := range set {
		if word == 0 {
			continue
		}
		t := m.sums[8*i:][:8]
		a, b := t[0][uint8(word)], t[1][uint8(word>>8)]
		c, d := t[2][uint8(word>>16)], t[3][uint8(word>>24)]
		weight += (a.weight + b.weight) + (c.weight + d.weight)
		term += (a.term + b.term) + (c.term + d.term)
		if bits.Len64(word) > 32 {
			a, b = t[4][uint8(word>>32)], t[5][uint8(word>>40)]
			c, d = t[6][uint8(word>>48)], t[7][uint8(word>>56)]
			weight += (a.weight + b.weight) + (c.weight + d.weight)
			term += (a.term + b.term) + (c.term + d.term)
		}
	}
	entropy := roughLog2(weight) - term/weight
	return 1 + uint8(min(max(int(entropy*ranksPerBit), 0), ranks-2))
}

// roughLog2 is within 0.008 of the logarithm of a positive number: it takes
// the exponent as it stands, and bends the mantissa by a parabola.
func roughLog2(x float64) float64 {
	const mantissa, bend = 1<<52 - 1, 0.3466
	word := math.Float64bits(x)
	f := math.Float64frombits(word&mantissa|1023<<52) - 1
	return float64(int(word>>52)-1023) + f + float64(float64(bend*f)*(1-f))
}
