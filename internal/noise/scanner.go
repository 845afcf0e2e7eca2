package noise

// MaxCols is the widest row that a [Scanner] takes. It is a whole number of
// vectors, and not a power of two, so that its arrays share no cache sets.
const MaxCols = 33 * 16

// An edge holds a row of corners, reduced to numbers for each column: the value and
// slope of [perlinEdge], or the three fields of the left and of the right [corner].
type edge [6][MaxCols]float32

// A Scanner computes one term on the rows of a lattice, with the bits that point
// queries give. It is fastest when rows come in order. It serves one goroutine.
type Scanner struct {
	// The arrays come first and apart from any pointer, which keeps them on vector boundaries.
	columns      [2]columns // as even and odd rows of corners see them
	spare        columns
	edges        [2]edge  // of an even row of corners and an odd one
	held         [2]int64 // the row in each edge
	term         Term
	cols, padded int
}

// noRow is a row that [split] never returns.
const noRow = -1 << 63

// Start prepares for rows of t with columns at xs, of which there are at most [MaxCols].
func (s *Scanner) Start(t *Term, xs []float64) {
	s.term, s.held = *t, [2]int64{noRow, noRow}
	s.cols, s.padded = len(xs), (len(xs)+15)&^15
	t.locateColumns(&s.columns, &s.spare, xs, farthest(xs))
}

// Add adds the term's row at y to dst, which has one value for each column.
func (s *Scanner) Add(dst []float32, y float64) {
	t := &s.term
	dst = dst[:s.cols]
	row, f := split(t.rows.place(y))
	switch t.basis {
	case Cellular:
		keys, dy := t.rows.around(row, f)
		addCellular(dst, &s.columns, &keys, &dy, t.mask(), t.Weight)
	case Simplex:
		w := simplexWeights(f)
		addSimplex(dst, s.edge(row), s.edge(row+1), &w, t.mask(), t.Weight)
	default:
		w := perlinWeights(f)
		addPerlin(dst, s.edge(row), s.edge(row+1), &w, t.mask(), t.Weight)
	}
}

// Fill sets a lattice to a sum. Its rows lie at ys, and begin stride values apart in dst.
func (s *Scanner) Fill(dst []float32, stride int, sum *Sum, xs, ys []float64) {
	first := dst[:len(xs)]
	for i := range first {
		first[i] = sum.Bias
	}
	for j := 1; j < len(ys); j++ {
		copy(dst[j*stride:], first)
	}
	for i := range sum.Terms {
		s.Start(&sum.Terms[i], xs)
		for j, y := range ys {
			s.Add(dst[j*stride:], y)
		}
	}
}

// edge returns a row of corners, and computes it unless it is still held.
func (s *Scanner) edge(row int64) *edge {
	parity := row & 1
	e := &s.edges[parity]
	if s.held[parity] == row {
		return e
	}
	s.held[parity] = row
	if key := s.term.rows.key(row); s.term.basis == Simplex {
		fillSimplexEdge(e, s.padded, &s.columns[parity], key)
	} else {
		fillPerlinEdge(e, s.padded, &s.columns[0], key)
	}
	return e
}

// The loops below are the portable kernels. Each lets a vector kernel take
// as many columns as it can, and does the rest.

func fillPerlinEdge(e *edge, n int, c *columns, key uint32) {
	if vectorPerlinEdge(e, n, c, key) == n {
		return
	}
	for i, f := range c.place[:n] {
		e[0][i], e[1][i] = perlinEdge(gradient(c.left[i]^key), gradient(c.right[i]^key), f, fade(f))
	}
}

func addPerlin(dst []float32, upper, lower *edge, w *[4]float32, mask uint32, weight float32) {
	done := vectorPerlin(dst, upper, lower, w, mask, weight)
	n := len(dst)
	a, b, c, d := upper[0][:n], upper[1][:n], lower[0][:n], lower[1][:n]
	w0, w1, w2, w3 := w[0], w[1], w[2], w[3]
	for i := max(done, 0); i < n; i++ {
		dst[i] += weigh(dot(a[i], w0, b[i], w1)+dot(c[i], w2, d[i], w3), mask, weight)
	}
}

func fillSimplexEdge(e *edge, n int, c *columns, key uint32) {
	if vectorSimplexEdge(e, n, c, key) == n {
		return
	}
	for i, f := range c.place[:n] {
		left, right := newCorner(c.left[i]^key, f), newCorner(c.right[i]^key, f-1)
		e[0][i], e[1][i], e[2][i] = left.across, left.value, left.slope
		e[3][i], e[4][i], e[5][i] = right.across, right.value, right.slope
	}
}

func addSimplex(dst []float32, upper, lower *edge, w *[4]float32, mask uint32, weight float32) {
	w0, w1, w2, w3 := w[0], w[1], w[2], w[3]
	for i := vectorSimplex(dst, upper, lower, w, mask, weight); i < len(dst); i++ {
		above := upper.corner(0, i).at(w0, w1) + upper.corner(3, i).at(w0, w1)
		below := lower.corner(0, i).at(w2, w3) + lower.corner(3, i).at(w2, w3)
		dst[i] += weigh(above+below, mask, weight)
	}
}

// corner returns the corner of column i whose fields begin at array first.
func (e *edge) corner(first, i int) corner {
	return corner{e[first][i], e[first+1][i], e[first+2][i]}
}

// addCellular finds the keys of the cells before, at and after each column in
// c[1].left, c[0].left and c[0].right.
func addCellular(dst []float32, c *[2]columns, rows *[3]uint32, dy *[3]float32, mask uint32, weight float32) {
	for i := vectorCellular(dst, c, rows, dy, mask, weight); i < len(dst); i++ {
		cols, dx := [3]uint32{c[1].left[i], c[0].left[i], c[0].right[i]}, offsets(c[0].place[i])
		dst[i] += weigh(nearestSite(&cols, &dx, rows, dy), mask, weight)
	}
}
