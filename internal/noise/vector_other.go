//go:build !amd64 || purego

package noise

// There are no vector kernels here, so each of these leaves every column to the portable loop.

func vectorPerlinEdge(_ *edge, _ int, _ *columns, _ uint32) int { return 0 }

func vectorSimplexEdge(_ *edge, _ int, _ *columns, _ uint32) int { return 0 }

func vectorPerlin(_ []float32, _, _ *edge, _ *[4]float32, _ uint32, _ float32) int { return 0 }

func vectorSimplex(_ []float32, _, _ *edge, _ *[4]float32, _ uint32, _ float32) int { return 0 }

func vectorCellular(_ []float32, _ *[2]columns, _ *[3]uint32, _ *[3]float32, _ uint32, _ float32) int {
	return 0
}

func vectorFromFour(_, _, _, _, _ []float32, _ []uint32, _ uint32, _ float32) int { return 0 }

func vectorFromThree(_, _, _, _, _ []float32, _ []uint32, _, _ uint32, _ float32) int { return 0 }

func vectorInterleave(_, _, _ []float32) int { return 0 }

func vectorConfine(_ []float32, _, _ float32) int { return 0 }

func vectorBetween(_ []float32, _, _ []float64, _ float64) int { return 0 }

func vectorLocate(_, _ *columns, _ []float64, _ *axis, _ float64) int { return 0 }

func vectorPoints(_ *Sampler, _ *Term, _ []float32, _, _ []float64, _ float64) int { return 0 }
