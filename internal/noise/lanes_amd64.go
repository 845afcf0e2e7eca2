//go:build !purego

package noise

import (
	"math"
	"slices"

	"golang.org/x/sys/cpu"
)

// lanes is how many float32 values the kernels in use take at once. After start-up, only tests change it.
var lanes int

func init() { chooseLanes(probe) }

// widths returns the lanes of each set of kernels that the processor can run, narrowest first.
func widths() []int {
	switch {
	case cpu.X86.HasAVX2 && cpu.X86.HasAVX512F && cpu.X86.HasAVX512DQ:
		return []int{1, 8, 16}
	case cpu.X86.HasAVX2:
		return []int{1, 8}
	}
	return []int{1}
}

// chooseLanes selects the widest kernels that give the bits of the portable code. No machine that
// builds the library has every processor or emulator, so each one that runs it checks for itself.
func chooseLanes(probe func() []uint32) {
	lanes = 1
	want := probe()
	for _, lanes = range slices.Backward(widths()) {
		if lanes == 1 || slices.Equal(probe(), want) {
			return
		}
	}
}

// probe runs every kernel on two of the widest vectors and a few columns more, and returns the bits that they give.
func probe() []uint32 {
	const n = 2*16 + 3
	var (
		scanner  Scanner
		sampler  Sampler
		xs, ys   [n]float64
		keys     [n]uint32
		rows     [13][n]float32
		fromFour = rows[9][:]
	)
	for i := range n {
		keys[i] = Scramble(uint32(i))
		xs[i], ys[i] = float64(float64(i-9)*0.83), float64(3*Signed(keys[i]))
	}
	for i, basis := range []Basis{Perlin, Simplex, Cellular} {
		sum := &Sum{Terms: []Term{{NewOctave(1, basis, 1, 0), 1.7, basis == Simplex}}}
		scanner.Fill(rows[3*i][:], n, sum, xs[:], ys[:1])
		scanner.Add(rows[3*i+1][:], ys[1])
		sampler.Fill(rows[3*i+2][:], sum, xs[:], ys[:])
	}
	step := Step{Parents: [4][]float32{rows[0][:], rows[1][:], rows[3][:], rows[6][:]}, Cols: keys[:], Row: 7, Amplitude: 1.3}
	step.FromFour(fromFour)
	step.FromThree(rows[12][:], true)
	copy(rows[10][:], fromFour)
	ConfineRow(rows[10][:], 0.9)
	AddBetween(rows[11][:], xs[:], ys[:], 0.3)
	AddBetween(rows[11][:], ys[:], xs[:], 0.4)
	var woven [2 * n]float32
	Interleave(woven[:], fromFour, rows[10][:])

	bits := make([]uint32, 0, (len(rows)+2)*n)
	record := func(values []float32) {
		for _, v := range values {
			bits = append(bits, math.Float32bits(v))
		}
	}
	for i := range rows {
		record(rows[i][:])
	}
	record(woven[:])
	return bits
}
