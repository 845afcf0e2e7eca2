package exact

import "math"

// An expansion is the exact sum of its terms, which are not zero, do not
// overlap in their bits and rise in size. So its last term gives its sign.
type expansion []float64

// roomy reports whether products of four such values, or of their differences,
// stay clear of overflow and underflow.
func roomy(values ...float64) bool {
	for _, v := range values {
		if v = math.Abs(v); v != 0 && !(v > 0x1p-180 && v < 0x1p200) {
			return false
		}
	}
	return true
}

// twoSum returns a + b rounded, and what the rounding lost (Knuth).
func twoSum(a, b float64) (sum, lost float64) {
	sum = a + b
	fromB := sum - a
	return sum, (a - (sum - fromB)) + (b - fromB)
}

// halves splits a into two numbers of at most 26 bits (Veltkamp).
func halves(a float64) (high, low float64) {
	c := float64(a * (1<<27 + 1))
	high = c - (c - a)
	return high, a - high
}

// twoProduct returns a·b rounded, and what the rounding lost (Dekker).
func twoProduct(a, b float64) (product, lost float64) {
	product = float64(a * b)
	ah, al := halves(a)
	bh, bl := halves(b)
	return product, float64(ah*bh) - product + float64(ah*bl) + float64(al*bh) + float64(al*bl)
}

// plus returns e + x, in e's storage.
func (e expansion) plus(x float64) expansion {
	if x == 0 {
		return e
	}
	n := 0
	for _, term := range e {
		var lost float64
		if x, lost = twoSum(x, term); lost != 0 {
			e[n] = lost
			n++
		}
	}
	if x == 0 {
		return e[:n]
	}
	return append(e[:n], x)
}

// plusProduct returns e + unit·a·b, in e's storage, for a unit of 1 or −1.
func (e expansion) plusProduct(unit float64, a, b expansion) expansion {
	for _, x := range a {
		for _, y := range b {
			product, lost := twoProduct(float64(unit*x), y)
			e = e.plus(lost).plus(product)
		}
	}
	return e
}

func (e expansion) sign() int {
	if len(e) == 0 {
		return 0
	}
	return sign(e[len(e)-1])
}

// difference returns a − b, in store.
func difference(store *[2]float64, a, b float64) expansion {
	store[1], store[0] = twoSum(a, -b)
	switch {
	case store[1] == 0:
		return nil
	case store[0] == 0:
		return store[1:]
	}
	return store[:]
}

func orientSlowly(ax, ay, bx, by, cx, cy float64) int {
	if (ax == cx || by == cy) && (ay == cy || bx == cx) || ax == bx && ay == by {
		return 0
	}
	if !roomy(ax, ay, bx, by, cx, cy) {
		return rationalSign(&[4][3]float64{{ax, ay}, {bx, by}, {cx, cy, 1}, {cx, cy}}, false)
	}
	var s [4][2]float64
	return make(expansion, 0, 16).
		plusProduct(1, difference(&s[0], ax, cx), difference(&s[1], by, cy)).
		plusProduct(-1, difference(&s[2], ay, cy), difference(&s[3], bx, cx)).sign()
}

// determinantSign returns the sign of the determinant whose row i is p[i] − p[3].
// If lifted, each row's third entry is the sum of the squares of its first two.
func determinantSign(p *[4][3]float64, lifted bool) int {
	for i := range p {
		if !roomy(p[i][:]...) {
			return rationalSign(p, lifted)
		}
	}
	var store [3][3][2]float64
	var rows [3][3]expansion
	for i := range rows {
		for j := range 3 {
			rows[i][j] = difference(&store[i][j], p[i][j], p[3][j])
		}
	}
	det := make(expansion, 0, 32)
	for i := range rows {
		a, b, c := &rows[i], &rows[(i+1)%3], &rows[(i+2)%3]
		height := a[2]
		if lifted {
			height = make(expansion, 0, 16).plusProduct(1, a[0], a[0]).plusProduct(1, a[1], a[1])
		}
		if len(height) > 0 {
			det = det.plusProduct(1, height, make(expansion, 0, 16).plusProduct(1, b[0], c[1]).plusProduct(-1, b[1], c[0]))
		}
	}
	return det.sign()
}
