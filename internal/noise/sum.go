package noise

import (
	"math"

	"github.com/worldsmith-go/worldsmith/internal/random"
)

// A Term is one octave of a [Sum].
type Term struct {
	Octave
	Weight float32
	Folded bool // the octave's absolute value is used, which creases it along its zeros
}

// A Sum is a constant plus its terms, added in order.
type Sum struct {
	Bias  float32
	Terms []Term
}

// NewFBM returns fractional Brownian motion with values in [−1, 1]. Each octave
// has half the wavelength of the last and gain times its weight.
func NewFBM(seed random.Seed, basis Basis, wavelength float64, octaves int, gain float64) *Sum {
	s := &Sum{Terms: make([]Term, octaves)}
	for i, weight := range Weights(octaves, gain) {
		s.Terms[i] = Term{
			Octave: NewOctave(seed.Index(int64(i)), basis, math.Ldexp(wavelength, -i), 0),
			Weight: float32(weight),
		}
	}
	return s
}

// Weights returns n weights, each gain times the last, whose sum is one less a margin for rounding.
func Weights(n int, gain float64) []float64 {
	weights := make([]float64, n)
	weight, total := 1.0, 0.0
	for i := range weights {
		weights[i] = weight
		total += weight
		weight = float64(weight * gain)
	}
	for i := range weights {
		weights[i] *= margin / total
	}
	return weights
}

// At returns the sum at a point of the plane.
func (s *Sum) At(x, y float64) float32 {
	total := s.Bias
	for i := range s.Terms {
		t := &s.Terms[i]
		total += weigh(t.At(x, y), t.mask(), t.Weight)
	}
	return total
}

// At3 returns the sum at a point of space.
func (s *Sum) At3(x, y, z float64) float32 {
	total := s.Bias
	for i := range s.Terms {
		t := &s.Terms[i]
		total += weigh(t.At3(x, y, z), t.mask(), t.Weight)
	}
	return total
}

const signBit = 1 << 31

// mask returns the bits of a value that the term keeps.
func (t *Term) mask() uint32 {
	if t.Folded {
		return signBit - 1
	}
	return math.MaxUint32
}

func weigh(value float32, mask uint32, weight float32) float32 {
	return float32(math.Float32frombits(math.Float32bits(value)&mask) * weight)
}
