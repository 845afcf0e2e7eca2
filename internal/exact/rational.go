package exact

import (
	"math/big"

	"github.com/worldsmith-go/worldsmith/internal/portable"
)

// rationalSign is [determinantSign] for coordinates of any finite size.
func rationalSign(p *[4][3]float64, lifted bool) int {
	product := func(a, b *big.Rat) *big.Rat { return new(big.Rat).Mul(a, b) }
	var rows [3][3]*big.Rat
	for i := range rows {
		row := &rows[i]
		for j := range row {
			if !portable.Finite(p[i][j], p[3][j]) {
				return 0
			}
			row[j] = new(big.Rat).SetFloat64(p[i][j])
			row[j].Sub(row[j], new(big.Rat).SetFloat64(p[3][j]))
		}
		if lifted {
			row[2].Add(product(row[0], row[0]), product(row[1], row[1]))
		}
	}
	det := new(big.Rat)
	for i, a := range rows {
		b, c := rows[(i+1)%3], rows[(i+2)%3]
		cofactor := product(b[0], c[1])
		det.Add(det, product(a[2], cofactor.Sub(cofactor, product(b[1], c[0]))))
	}
	return det.Sign()
}
