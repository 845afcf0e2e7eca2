package noise

import "math"

// columns holds what each of a row of coordinates needs from the cell that it lies in.
type columns struct {
	left, right [MaxCols]uint32 // keys of the cell's corners
	place       [MaxCols]float32
}

// farthest returns the largest size of any value, or NaN.
func farthest(values []float64) float64 {
	var most uint64
	for _, v := range values {
		most = max(most, math.Float64bits(v)<<1)
	}
	return math.Float64frombits(most >> 1)
}

// locate fills c for coordinates that are no farther out than far, moved on by shift cells.
// In extra it leaves the key of the cell before as left, and the sign bit of an odd cell as right.
func (a *axis) locate(c, extra *columns, xs []float64, shift, far float64) {
	const vectorCells = 1 << 50 // so far, adding 1.5·2⁵² turns a cell's number into an integer
	done := 0
	if a.cells == 0 && far*a.frequency < vectorCells {
		done = vectorLocate(c, extra, xs, a, shift)
	}
	for i := done; i < len(xs); i++ {
		cell, f := split(a.place(xs[i]) + shift)
		c.left[i], c.right[i], c.place[i] = a.key(cell), a.key(cell+1), f
		extra.left[i], extra.right[i] = a.key(cell-1), uint32(cell)<<31
	}
}

// locateColumns fills c[0] for the octave's columns at xs. For simplex noise c[1] is then as odd rows
// of corners see them; for the others, its left keys are those of the cells before.
func (o *Octave) locateColumns(c *[2]columns, spare *columns, xs []float64, far float64) {
	o.x.locate(&c[0], &c[1], xs, 0, far)
	if o.basis == Simplex {
		o.x.locate(&c[1], spare, xs, stagger(0, 1), far)
	}
}
