package exact

// Determinant3 returns ((b−a) × (c−a)) · (d−a), whose sign is that of [Orient3].
// It works with twice the digits of a float64, so the result keeps its precision
// where the four points are so nearly in a plane that plain arithmetic returns noise.
func Determinant3(a, b, c, d [3]float64) float64 {
	var u, v, w [3]wide
	for i := range a {
		u[i].high, u[i].low = twoSum(b[i], -a[i])
		v[i].high, v[i].low = twoSum(c[i], -a[i])
		w[i].high, w[i].low = twoSum(d[i], -a[i])
	}
	var sum wide
	for i := range a {
		j, k := (i+1)%3, (i+2)%3
		back := u[k].times(v[j])
		sum = sum.plus(u[j].times(v[k]).plus(wide{-back.high, -back.low}).times(w[i]))
	}
	return sum.high + sum.low
}

// A wide number is a float64 and the small correction that it needs.
type wide struct{ high, low float64 }

func (x wide) plus(y wide) wide {
	sum, lost := twoSum(x.high, y.high)
	sum, lost = twoSum(sum, lost+x.low+y.low)
	return wide{sum, lost}
}

func (x wide) times(y wide) wide {
	product, lost := twoProduct(x.high, y.high)
	return wide{product, lost + float64(x.high*y.low) + float64(x.low*y.high)}
}
