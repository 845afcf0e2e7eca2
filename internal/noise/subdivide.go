package noise

// A Step is one row of new samples in a subdivision. Sample i has the
// parents Parents[0…3][i] and the hash of Cols[i] ^ Row.
type Step struct {
	Parents   [4][]float32
	Cols      []uint32
	Row       uint32
	Amplitude float32
}

// Draw returns the random number, in [−1, 1], of sample i.
func (s *Step) Draw(i int) float32 { return Signed(Scramble(s.Cols[i] ^ s.Row)) }

// FromFour sets each sample of dst to the mean of its parents plus its draw times the amplitude.
func (s *Step) FromFour(dst []float32) {
	n := len(dst)
	a, b, c, d, cols := s.Parents[0][:n], s.Parents[1][:n], s.Parents[2][:n], s.Parents[3][:n], s.Cols[:n]
	row, scale := s.Row, s.Amplitude*0x1p-31
	for i := max(vectorFromFour(dst, a, b, c, d, cols, row, scale), 0); i < n; i++ {
		dst[i] = dot((a[i]+b[i])+(c[i]+d[i]), 0.25, float32(int32(Scramble(cols[i]^row))), scale)
	}
}

// FromThree is like [Step.FromFour] with the mean of a triangle: parents 0 and 1 are
// the ends of its hypotenuse, and the hash picks its apex from the other two. If
// alternate is set, the pairs swap roles wherever the key is odd.
func (s *Step) FromThree(dst []float32, alternate bool) {
	const apexBit = 7 // below those that matter to the draw
	var swap uint32
	if alternate {
		swap = 1
	}
	n := len(dst)
	a, b, c, d, cols := s.Parents[0][:n], s.Parents[1][:n], s.Parents[2][:n], s.Parents[3][:n], s.Cols[:n]
	row, scale := s.Row, s.Amplitude*0x1p-31
	for i := max(vectorFromThree(dst, a, b, c, d, cols, row, swap, scale), 0); i < n; i++ {
		key := cols[i] ^ row
		h := Scramble(key)
		p, first := [4]float32{a[i], b[i], c[i], d[i]}, (key&swap&1)<<1
		dst[i] = dot(p[first]+p[first|1]+p[(first^2|h>>apexBit&1)&3], 1.0/3, float32(int32(h)), scale)
	}
}

// Interleave fills dst with values taken from first and second in turn.
func Interleave(dst, first, second []float32) {
	pairs := len(dst) / 2
	a, b := first[:pairs], second[:pairs]
	for i := max(vectorInterleave(dst, a, b), 0); i < pairs; i++ {
		dst[2*i], dst[2*i+1] = a[i], b[i]
	}
	if len(dst)%2 == 1 {
		dst[2*pairs] = first[pairs]
	}
}
