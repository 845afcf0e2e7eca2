//go:build !purego

package noise

import (
	"fmt"
	"testing"
)

// atEachWidth runs a test with each set of kernels that the processor has.
func atEachWidth(t *testing.T, test func(*testing.T)) {
	widest := lanes
	defer func() { lanes = widest }()
	for _, lanes = range []int{1, 8, 16} {
		t.Run(fmt.Sprint(lanes, " lanes"), func(t *testing.T) {
			if lanes > widest {
				t.Skip("the processor has no vectors so wide")
			}
			test(t)
		})
	}
}
