package exact_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/worldsmith-go/worldsmith/internal/exact"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
)

// laplace expands a determinant along its first row.
func laplace(m [][]*big.Rat) *big.Rat {
	if len(m) == 1 {
		return m[0][0]
	}
	sum := new(big.Rat)
	for j, entry := range m[0] {
		var rest [][]*big.Rat
		for _, row := range m[1:] {
			rest = append(rest, slices.Delete(slices.Clone(row), j, j+1))
		}
		term := new(big.Rat).Mul(entry, laplace(rest))
		if j%2 == 1 {
			term.Neg(term)
		}
		sum.Add(sum, term)
	}
	return sum
}

// homogeneous returns the sign of the determinant with rows (p, 1), or (p, |p|², 1) if lifted.
func homogeneous(lifted bool, points ...[]float64) int {
	var m [][]*big.Rat
	for _, p := range points {
		var row []*big.Rat
		lift := new(big.Rat)
		for _, v := range p {
			r := new(big.Rat).SetFloat64(v)
			row = append(row, r)
			lift.Add(lift, new(big.Rat).Mul(r, r))
		}
		if lifted {
			row = append(row, lift)
		}
		m = append(m, append(row, big.NewRat(1, 1)))
	}
	return laplace(m).Sign()
}

// nearlyDegenerate returns points of a tiny lattice, scaled inexactly and sometimes moved by an ulp.
func nearlyDegenerate(rng *rand.Rand) (p [4][3]float64) {
	scale := []float64{1, 1, 0.1, 0.1, 0.7, 1e-40, 1e50, 1e-170, 1e160}[rng.IntN(9)]
	shift := []float64{0, 0.3, 1e6}[rng.IntN(3)]
	for i := range p {
		for j := range 3 {
			p[i][j] = (float64(rng.IntN(3)) + shift) * scale
			if p[i][j] != 0 && rng.IntN(12) == 0 {
				p[i][j] = math.Nextafter(p[i][j], 0)
			}
		}
	}
	return p
}

func TestPredicatesAgreeWithRationalDeterminants(t *testing.T) {
	rng := testkit.Rand(1)
	for range testkit.Rounds(2000, 200000) {
		p := nearlyDegenerate(rng)
		a, b, c, d := p[0][:2], p[1][:2], p[2][:2], p[3][:2]
		got := [3]int{
			exact.Orient(a[0], a[1], b[0], b[1], c[0], c[1]),
			exact.InCircle(a[0], a[1], b[0], b[1], c[0], c[1], d[0], d[1]),
			exact.Orient3(p[0], p[1], p[2], p[3]),
		}
		want := [3]int{
			homogeneous(false, a, b, c),
			homogeneous(true, a, b, c, d),
			-homogeneous(false, p[0][:], p[1][:], p[2][:], p[3][:]),
		}
		if got != want {
			t.Fatalf("%v: got %v, want %v", p, got, want)
		}
	}
}

func TestSignsMeanWhatTheyAreSaidTo(t *testing.T) {
	got := [3]int{
		exact.Orient(0, 0, 1, 0, 0, 1),
		exact.InCircle(0, 0, 2, 0, 0, 2, 1, 1),
		exact.Orient3([3]float64{}, [3]float64{1, 0, 0}, [3]float64{0, 1, 0}, [3]float64{0, 0, 1}),
	}
	if got != [3]int{1, 1, 1} {
		t.Errorf("got %v, want all 1", got)
	}
}

func TestDegenerateCasesDoNotAllocate(t *testing.T) {
	if n := testing.AllocsPerRun(10, func() {
		exact.Orient(0.1, 0.1, 0.2, 0.2, 0.7, 0.7)
		exact.InCircle(0.1, 0.1, 0.7, 0.1, 0.7, 0.7, 0.1, 0.7)
	}); n > 0 {
		t.Errorf("%v allocations", n)
	}
}
