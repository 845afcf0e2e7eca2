package noise

// A Sampler computes a sum at many scattered points at once, with the bits that point
// queries give. The points share no work, but vector kernels take several at a time.
// It serves one goroutine.
type Sampler struct {
	x [2]columns // as [Octave.locateColumns] leaves them
	y [2]columns // as [axis.locate] does
}

// Fill sets each value of dst, of which there are at most [MaxCols], to the sum at (xs[i], ys[i]).
// The points must be finite.
func (s *Sampler) Fill(dst []float32, sum *Sum, xs, ys []float64) {
	xs, ys = xs[:len(dst)], ys[:len(dst)]
	far := max(farthest(xs), farthest(ys))
	for i := range dst {
		dst[i] = sum.Bias
	}
	for n := range sum.Terms {
		t := &sum.Terms[n]
		t.locateColumns(&s.x, &s.y[0], xs, far)
		t.rows.locate(&s.y[0], &s.y[1], ys, 0, far)
		for i := vectorPoints(t.basis, dst, &s.x, &s.y, t.mask(), t.Weight); i < len(dst); i++ {
			dst[i] += weigh(s.at(t.basis, i), t.mask(), t.Weight)
		}
	}
}

// at is the portable kernel.
func (s *Sampler) at(basis Basis, i int) float32 {
	x, y := &s.x[0], &s.y[0]
	switch basis {
	case Simplex:
		w, odd := simplexWeights(y.place[i]), s.y[1].right[i]>>31
		above, below := &s.x[odd], &s.x[odd^1]
		return simplexPair(above.left[i], above.right[i], y.left[i], above.place[i], w[0], w[1]) +
			simplexPair(below.left[i], below.right[i], y.right[i], below.place[i], w[2], w[3])
	case Cellular:
		cols, dx := [3]uint32{s.x[1].left[i], x.left[i], x.right[i]}, offsets(x.place[i])
		rows, dy := [3]uint32{s.y[1].left[i], y.left[i], y.right[i]}, offsets(y.place[i])
		return nearestSite(&cols, &dx, &rows, &dy)
	default:
		return perlinIn(x.left[i], x.right[i], x.place[i], y.left[i], y.right[i], y.place[i])
	}
}
