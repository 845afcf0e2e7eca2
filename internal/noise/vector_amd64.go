//go:build !purego

package noise

import "math"

//go:generate go run -C asm . -out ../kernels_amd64.s -stubs ../kernels_amd64.go -pkg noise

// Each function below runs the widest kernel there is, and returns how many columns it did.

func vectorPerlinEdge(e *edge, n int, c *columns, key uint32) int {
	switch lanes {
	case 16:
		return perlinEdgeAVX512(&e[0][0], n, &c.left[0], key, &compass)
	case 8:
		return perlinEdgeAVX2(&e[0][0], n, &c.left[0], key, &compass)
	}
	return 0
}

func vectorSimplexEdge(e *edge, n int, c *columns, key uint32) int {
	switch lanes {
	case 16:
		return simplexEdgeAVX512(&e[0][0], n, &c.left[0], key, &compass)
	case 8:
		return simplexEdgeAVX2(&e[0][0], n, &c.left[0], key, &compass)
	}
	return 0
}

func vectorPerlin(dst []float32, upper, lower *edge, w *[4]float32, mask uint32, weight float32) int {
	switch lanes {
	case 16:
		return perlinAVX512(dst, &upper[0][0], &lower[0][0], w, mask, weight)
	case 8:
		return perlinAVX2(dst, &upper[0][0], &lower[0][0], w, mask, weight)
	}
	return 0
}

func vectorSimplex(dst []float32, upper, lower *edge, w *[4]float32, mask uint32, weight float32) int {
	switch lanes {
	case 16:
		return simplexAVX512(dst, &upper[0][0], &lower[0][0], w, mask, weight)
	case 8:
		return simplexAVX2(dst, &upper[0][0], &lower[0][0], w, mask, weight)
	}
	return 0
}

func vectorCellular(dst []float32, c *[2]columns, rows *[3]uint32, dy *[3]float32, mask uint32, weight float32) int {
	switch lanes {
	case 16:
		return cellularAVX512(dst, &c[0].left[0], rows, dy, mask, weight)
	case 8:
		return cellularAVX2(dst, &c[0].left[0], rows, dy, mask, weight)
	}
	return 0
}

func vectorFromFour(dst, a, b, c, d []float32, cols []uint32, row uint32, scale float32) int {
	switch lanes {
	case 16:
		return fromFourAVX512(dst, a, b, c, d, cols, row, scale)
	case 8:
		return fromFourAVX2(dst, a, b, c, d, cols, row, scale)
	}
	return 0
}

func vectorInterleave(dst, first, second []float32) int {
	switch lanes {
	case 16:
		return interleaveAVX512(dst, first, second)
	case 8:
		return interleaveAVX2(dst, first, second)
	}
	return 0
}

func vectorConfine(row []float32, edge, room float32) int {
	switch lanes {
	case 16:
		return confineAVX512(row, edge, room)
	case 8:
		return confineAVX2(row, edge, room)
	}
	return 0
}

func vectorBetween(dst []float32, upper, lower []float64, t float64) int {
	switch lanes {
	case 16:
		return betweenAVX512(dst, upper, lower, t)
	case 8:
		return betweenAVX2(dst, upper, lower, t)
	}
	return 0
}

// The kernels below have eight lanes on any processor.

func vectorFromThree(dst, a, b, c, d []float32, cols []uint32, row, swap uint32, scale float32) int {
	if lanes < 8 {
		return 0
	}
	return fromThreeAVX2(dst, a, b, c, d, cols, row, swap, scale)
}

func vectorLocate(c, extra *columns, xs []float64, a *axis, shift float64) int {
	if lanes < 8 {
		return 0
	}
	const magic = 0x1.8p52 // the bits of its sum with a whole number are its own plus that number
	return locateAVX2(&c.left[0], &extra.left[0], xs, a.frequency, a.phase, shift, magic, a.stride, a.salt-math.Float64bits(magic)*a.stride)
}

func vectorPoints(s *Sampler, t *Term, dst []float32, xs, ys []float64, far float64) int {
	if lanes < 8 {
		return 0
	}
	t.locateColumns(&s.x, &s.y[0], xs, far)
	t.rows.locate(&s.y[0], &s.y[1], ys, 0, far)
	switch x, y := &s.x[0].left[0], &s.y[0].left[0]; t.basis {
	case Simplex:
		return simplexPointsAVX2(dst, x, y, &compass, t.mask(), t.Weight)
	case Cellular:
		return cellularPointsAVX2(dst, x, y, t.mask(), t.Weight)
	default:
		return perlinPointsAVX2(dst, x, y, &compass, t.mask(), t.Weight)
	}
}
