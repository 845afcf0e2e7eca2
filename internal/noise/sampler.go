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
		for i := vectorPoints(s, t, dst, xs, ys, far); i < len(dst); i++ {
			dst[i] += weigh(t.At(xs[i], ys[i]), t.mask(), t.Weight)
		}
	}
}
