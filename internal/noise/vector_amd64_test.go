//go:build !purego

package noise

import (
	"fmt"
	"slices"
	"testing"
)

// atEachWidth runs a test with each set of kernels that the processor has.
func atEachWidth(t *testing.T, test func(*testing.T)) {
	defer func(chosen int) { lanes = chosen }(lanes)
	for _, lanes = range []int{1, 8, 16} {
		t.Run(fmt.Sprint(lanes, " lanes"), func(t *testing.T) {
			if !slices.Contains(widths(), lanes) {
				t.Skip("the processor has no vectors so wide")
			}
			test(t)
		})
	}
}

func TestTheWidestKernelsAreUsedUnlessOneBitDiffers(t *testing.T) {
	defer func(chosen int) { lanes = chosen }(lanes)
	if widest := slices.Max(widths()); lanes != widest {
		t.Errorf("the kernels of %d lanes failed their check, and those of %d are in use", widest, lanes)
	}
	for i, wrong := range widths()[1:] {
		chooseLanes(func() []uint32 {
			bits := probe()
			if lanes >= wrong {
				bits[len(bits)-1] ^= 1
			}
			return bits
		})
		if want := widths()[i]; lanes != want {
			t.Errorf("with kernels of %d lanes wrong, those of %d are chosen, not %d", wrong, lanes, want)
		}
	}
}

func BenchmarkStartUp(b *testing.B) {
	for b.Loop() {
		chooseLanes(probe)
	}
}
