//go:build !amd64 || purego

package noise

import "testing"

// atEachWidth runs a test with the only kernels there are.
func atEachWidth(t *testing.T, test func(*testing.T)) { test(t) }
