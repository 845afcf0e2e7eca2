// Package fractal makes endless fractal terrain, and noise.
//
//	lattice := heightmap.Lattice{Spacing: 2, Cols: 513, Rows: 513}
//	ground, err := fractal.DiamondSquare(rng, lattice, fractal.WithAmplitude(80))
//
// [DiamondSquare], [Triangles] and [Midpoint] subdivide a coarse lattice. [FBM] sums octaves
// of Perlin, simplex or cellular noise, plain, ridged or billowing. [Faults] sums fault scarps.
// All take their wavelength and amplitude in metres and a roughness or a fractal dimension, and
// all obey the methods of package control, given [WithControl].
//
// Each call of those functions makes a new world. To look at one world through many
// windows, make a [Subdivision] or a [Noise] once, and share it between goroutines:
//
//	world, err := fractal.NewNoise(rng, fractal.WithShape(fractal.Ridged))
//	…
//	chunk, err := world.Window(lattice)
//	height := world.HeightAt(x, y)
//
// Samples lie at whole multiples of the spacing. Windows agree bit for bit wherever they
// share a sample, even if one has twice the spacing of the other, on every processor and
// with any number of workers. Only [Faults] is not endless.
package fractal
