package exact_test

import (
	"math"
	"testing"

	"github.com/worldsmith-go/worldsmith/internal/exact"
)

func TestDeterminant3KeepsItsDigitsNearAPlane(t *testing.T) {
	// a, b and c lie in the plane x + y + z = 0, on a triangle whose normal is (n, n, n).
	const big, n = 1 << 30, 1 << 31
	a, b, c := [3]float64{0, 0, 0}, [3]float64{big + 1, big, -2*big - 1}, [3]float64{big - 1, big, -2*big + 1}
	d := [3]float64{0.1, -0.1, 0x1p-40}
	want := n * 0x1p-40
	if got := exact.Determinant3(a, b, c, d); math.Abs(got-want) > 1e-15*want {
		t.Errorf("got %g, want %g", got, want)
	}
}
