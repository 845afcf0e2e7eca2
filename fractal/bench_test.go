package fractal_test

import (
	"fmt"
	"testing"

	"github.com/worldsmith-go/worldsmith/control"
	"github.com/worldsmith-go/worldsmith/fractal"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// Run with -cpu 1 for one thread and -cpu 2 for two. GODEBUG=cpu.avx512f=off
// selects the AVX2 kernels, and -tags purego the portable ones.

// fill times the filling of a square whose memory has been touched, for each sample and octave.
func fill(b *testing.B, world interface{ Fill(*heightmap.Map) error }, side, octaves int) {
	m := must(heightmap.New(square(side)))
	for i := range m.Cells {
		m.Cells[i] = 1
	}
	for b.Loop() {
		if err := world.Fill(m); err != nil {
			b.Fatal(err)
		}
	}
	b.ReportMetric(float64(b.Elapsed())/float64(b.N)/float64(side*side*octaves), "ns/sample")
}

// At a wavelength of 512 the finest cells hold 16 samples. At 50, most samples have one to themselves.
func BenchmarkNoise(b *testing.B) {
	for _, basis := range []fractal.Basis{fractal.Perlin, fractal.Simplex, fractal.Cellular} {
		for _, wavelength := range []float64{512, 50} {
			b.Run(fmt.Sprint(basis, "/", wavelength), func(b *testing.B) {
				fill(b, must(fractal.NewNoise(testkit.Rand(1), fractal.WithBasis(basis), fractal.WithWavelength(wavelength))), 2048, 8)
			})
		}
	}
}

func BenchmarkWarp(b *testing.B) {
	fill(b, must(fractal.NewNoise(testkit.Rand(1), fractal.WithWarp(128))), 2048, 8)
}

func BenchmarkPoint(b *testing.B) {
	for _, basis := range []fractal.Basis{fractal.Perlin, fractal.Simplex, fractal.Cellular} {
		n, x := must(fractal.NewNoise(testkit.Rand(1), fractal.WithBasis(basis))), 0.0
		b.Run(fmt.Sprint(basis, "/2D"), func(b *testing.B) {
			for b.Loop() {
				x++
				n.HeightAt(x, 7)
			}
		})
		b.Run(fmt.Sprint(basis, "/3D"), func(b *testing.B) {
			for b.Loop() {
				x++
				n.ValueAt(x, 7, 3)
			}
		})
	}
}

func BenchmarkDiamondSquare(b *testing.B) {
	shape := must(control.Crater(polygon.Point{X: 2048, Y: 2048}, 1000, 300))
	coarse := must(heightmap.Sample(shape, window(0, 0, 16, 257, 257)))
	for _, c := range []struct {
		name    string
		side    int
		methods []control.Method
	}{
		{"free", 4097, nil},
		{"Follow", 4097, []control.Method{control.Follow(coarse, 20)}},
		{"FollowVarying", 1025, []control.Method{control.FollowVarying(coarse, control.Flat(20))}},
	} {
		b.Run(c.name, func(b *testing.B) {
			fill(b, must(fractal.NewDiamondSquare(testkit.Rand(1), fractal.WithWavelength(4096), fractal.WithControl(c.methods...))), c.side, 1)
		})
	}
}

func BenchmarkChunk(b *testing.B) {
	for _, g := range plain {
		b.Run(g.name, func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				g.make(b, 1, window(1e12, -1e12, 1, 257, 257))
			}
		})
	}
}
