// Package noise holds the inner loops of fractal terrain: coherent noise, and the
// row steps of subdivision.
//
// An [Octave] is noise of one wavelength and a [Sum] is a weighted stack of them.
// Both answer point queries, a [Scanner] computes them on a lattice, and a [Sampler]
// at many scattered points.
//
// Positions are split into a cell and a fraction in float64, one axis at a time,
// so noise is as smooth at 10¹² as at the origin. All that follows is float32 in
// one order of operations, with every product rounded. That order first reduces a
// row of cell corners to a few numbers for each column, an edge, and then blends
// the edges above and below a sample. A point query does both steps; a lattice
// keeps its edges for as long as its rows stay in one row of cells. So point
// queries, the portable loops and the vector kernels all give the same bits, and
// a program checks that of its processor's kernels as it starts.
//
// Arguments are not checked here: that is the job of the public packages.
package noise
