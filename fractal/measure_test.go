package fractal_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/worldsmith-go/worldsmith/control"
	"github.com/worldsmith-go/worldsmith/fractal"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

type generator struct {
	name     string
	generate func(*rand.Rand, heightmap.Lattice, ...fractal.Option) (*heightmap.Map, error)
	opts     []fractal.Option
}

var (
	subdivisions = []generator{
		{"DiamondSquare", fractal.DiamondSquare, nil},
		{"Triangles", fractal.Triangles, nil},
		{"Midpoint", fractal.Midpoint, nil},
	}
	noises = []generator{
		{"simplex", fractal.FBM, nil},
		{"Perlin", fractal.FBM, []fractal.Option{fractal.WithBasis(fractal.Perlin)}},
		{"cellular billow", fractal.FBM, []fractal.Option{fractal.WithBasis(fractal.Cellular), fractal.WithShape(fractal.Billow), fractal.WithOctaves(3)}},
		{"warped ridges", fractal.FBM, []fractal.Option{fractal.WithShape(fractal.Ridged), fractal.WithWarp(20), fractal.WithOctaves(3)}},
	}
	faults  = generator{"Faults", fractal.Faults, nil}
	endless = append(subdivisions[:3:3], noises...)
	plain   = append(subdivisions[:3:3], noises[0], noises[1], faults)
)

func (g generator) make(tb testing.TB, seed uint64, l heightmap.Lattice, opts ...fractal.Option) *heightmap.Map {
	tb.Helper()
	m, err := g.generate(testkit.Rand(seed), l, append(opts[:len(opts):len(opts)], g.opts...)...)
	if err != nil {
		tb.Fatalf("%s: %v", g.name, err)
	}
	return m
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// window returns the lattice whose first sample is number (x, y).
func window(x, y, spacing float64, cols, rows int) heightmap.Lattice {
	return heightmap.Lattice{Origin: polygon.Point{X: x * spacing, Y: y * spacing}, Spacing: spacing, Cols: cols, Rows: rows}
}

func square(side int) heightmap.Lattice { return window(0, 0, 1, side, side) }

var crater = must(control.Crater(polygon.Point{X: 64, Y: 64}, 40, 30))

// controls returns options that take each path through the generators.
func controls() map[string]fractal.Option {
	coarse := must(heightmap.Sample(crater, window(-3, -2, 7.3, 20, 20)))
	narrowing := heightmap.Func(func(x, _ float64) float64 { return min(math.Abs(x)/8, 9) })
	pin := control.PinPoint(polygon.Point{X: 8, Y: 4}, 50, 12)
	return map[string]fractal.Option{
		"free":         fractal.WithControl(),
		"Follow":       fractal.WithControl(control.Follow(crater, 5)),
		"Follow a map": fractal.WithControl(control.Follow(coarse, 5), pin),
		"varying":      fractal.WithControl(control.FollowVarying(coarse, narrowing), pin, control.Bounds(control.Flat(-9), nil)),
		"classic": fractal.WithControl(control.Interpolate(coarse, 2), control.Directed(coarse),
			control.Spring(coarse, 0.1), control.Bounds(control.Flat(-30), control.Flat(30), control.WithGapScaling(), control.WithOvershoot(2))),
	}
}

// curvature returns the RMS of second differences at a lag, along both axes. It ignores slope.
func curvature(m *heightmap.Map, lag int) float64 {
	sum, n := 0.0, 0
	for y := lag; y < m.Rows-lag; y++ {
		for x := lag; x < m.Cols-lag; x++ {
			a := float64(m.At(x-lag, y) + m.At(x+lag, y) - 2*m.At(x, y))
			b := float64(m.At(x, y-lag) + m.At(x, y+lag) - 2*m.At(x, y))
			sum, n = sum+a*a+b*b, n+2
		}
	}
	return math.Sqrt(sum / float64(n))
}

// residual returns m less a surface.
func residual(m *heightmap.Map, s heightmap.Surface) *heightmap.Map {
	r, l := m.Clone(), m.Lattice()
	for i, h := range m.Cells {
		p := l.Point(i%m.Cols, i/m.Cols)
		r.Cells[i] = float32(float64(h) - s.HeightAt(p.X, p.Y))
	}
	return r
}

func worst(m *heightmap.Map) float64 {
	lo, hi := m.Range()
	return max(-lo, hi)
}

// agree fails unless each sample (x, y) of part has the bits of sample (x0 + step·x, y0 + step·y) of whole.
func agree(t *testing.T, what string, whole, part *heightmap.Map, x0, y0, step int) {
	t.Helper()
	for i, got := range part.Cells {
		x, y := i%part.Cols, i/part.Cols
		if want := whole.At(x0+step*x, y0+step*y); math.Float32bits(got) != math.Float32bits(want) || got != got {
			t.Fatalf("%s: sample (%d, %d) is %g, want %g", what, x, y, got, want)
		}
	}
}
