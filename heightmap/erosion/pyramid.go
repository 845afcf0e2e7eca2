package erosion

import "github.com/worldsmith-go/worldsmith/grid"

// halve returns every second sample of g, blurred. It covers g, and overhangs it by one
// sample along a side of even length.
func (j job) halve(g grid.Grid[float32]) grid.Grid[float32] {
	half := grid.New[float32](g.Cols/2+1, g.Rows/2+1)
	j.rows(g.Cols, half.Rows, func(y int) {
		north, middle, south := g.Row(max(2*y-1, 0)), g.Row(min(2*y, g.Rows-1)), g.Row(min(2*y+1, g.Rows-1))
		column := func(x int) float32 { return tent(north[x], middle[x], south[x]) }
		for x, row := 0, half.Row(y); x < len(row); x++ {
			row[x] = tent(column(max(2*x-1, 0)), column(min(2*x, g.Cols-1)), column(min(2*x+1, g.Cols-1)))
		}
	})
	return half
}

func tent(a, b, c float32) float32 { return float32(((a + b) + (b + c)) / 4) }

// double interpolates a result of halve back to its first size, by cubics.
func (j job) double(half grid.Grid[float32], cols, rows int) grid.Grid[float32] {
	wide, g := grid.New[float32](cols, half.Rows), grid.New[float32](cols, rows)
	j.rows(cols, half.Rows, func(y int) {
		from, to := half.Row(y), wide.Row(y)
		for x := range to {
			k := x / 2
			if to[x] = from[k]; x%2 == 1 {
				to[x] = cubic(from[max(k-1, 0)], from[k], from[k+1], from[min(k+2, len(from)-1)])
			}
		}
	})
	j.rows(cols, rows, func(y int) {
		k := y / 2
		if y%2 == 0 {
			copy(g.Row(y), wide.Row(k))
			return
		}
		a, b, c, d := wide.Row(max(k-1, 0)), wide.Row(k), wide.Row(k+1), wide.Row(min(k+2, wide.Rows-1))
		for x, to := 0, g.Row(y); x < len(to); x++ {
			to[x] = cubic(a[x], b[x], c[x], d[x])
		}
	})
	return g
}

// cubic returns the value midway between b and c.
func cubic(a, b, c, d float32) float32 {
	return float32((b+c)/2) + float32(((b+c)-(a+d))/16)
}

// soften blurs g over about 2ⁿ samples, by halving it n times and doubling it again.
func (j job) soften(g grid.Grid[float32], n int) grid.Grid[float32] {
	if n == 0 {
		return g
	}
	return j.double(j.soften(j.halve(g), n-1), g.Cols, g.Rows)
}
