package random

import (
	"math"

	"github.com/worldsmith-go/worldsmith/internal/portable"
)

// Normal returns a normally distributed number of mean 0 and deviation 1,
// by Marsaglia's polar method.
func (s *Stream) Normal() float64 {
	for {
		x, y := s.Range(-1, 1), s.Range(-1, 1)
		if rr := float64(x*x) + float64(y*y); rr > 0 && rr < 1 {
			return float64(x * math.Sqrt(-2*portable.Log(rr)/rr))
		}
	}
}
