package fractal

import (
	"context"
	"math"
	"math/rand/v2"

	"github.com/worldsmith-go/worldsmith/control"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/parallel"
	"github.com/worldsmith-go/worldsmith/internal/portable"
	"github.com/worldsmith-go/worldsmith/internal/random"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// Faults returns terrain broken by straight faults that cross the whole map. Each
// raises one side of its scarp and lowers the other, and the blocks tilt back to level. Faults
// come in every width from the wavelength to the spacing, with throws that give the roughness.
//
// Lines must be drawn across an extent, so this fractal is not endless: two lattices
// give two terrains, and there is no period. A side may have at most 65,536 samples.
func Faults(rng *rand.Rand, l heightmap.Lattice, opts ...Option) (*heightmap.Map, error) {
	cfg, err := configure(rng, opts)
	if err != nil {
		return nil, err
	}
	if err := cfg.refuseNoiseOptions("Faults"); err != nil {
		return nil, err
	}
	if cfg.period != 0 {
		return nil, fault.Invalidf("fractal: WithPeriod is not for Faults, which cannot tile")
	}
	return newWindow(l, func(window *patch) (painter, error) {
		if side := max(window.cols, window.rows); side > maxFaultSide {
			return nil, fault.Limitf("fractal: a side of %d samples is more than the limit of %d for Faults", side, maxFaultSide)
		}
		if cfg.wavelength < window.spacing {
			return nil, fault.Invalidf("fractal: WithWavelength: %g m is less than the spacing, %g m, which Faults cannot draw", cfg.wavelength, window.spacing)
		}
		return newFaulting(cfg, window).paint, nil
	})
}

const (
	maxFaultSide = 1 << 16 // samples; the number of faults grows with it

	// A fault's section, in wavelengths of its level: the scarp climbs from −1 to 1
	// within scarp of the line, and the blocks are level again at blockWidth from it.
	scarp, blockWidth = 0.25, 1.5

	faultsAtAPoint = 12  // how many of one level move a point, on average
	throw          = 0.2 // of one fault, in amplitudes; their sum then seldom passes one
)

// faulting is the faults of one map. It works along lines of samples in the map's longer direction.
// Along a line, height is piecewise linear, so a fault costs four changes of slope however far it reaches.
type faulting struct {
	cfg           *config
	length, lines int
	turned        bool // lines are columns, not rows
	levels        []level
	faults        [][]faultLine // of each level
}

// At sample i of line j, a fault lies along·i + across·j + offset wavelengths away. Along is positive.
type faultLine struct{ along, across, offset, throw float64 }

func newFaulting(cfg *config, window *patch) *faulting {
	f := &faulting{cfg: cfg, length: max(window.cols, window.rows), lines: min(window.cols, window.rows), turned: window.rows > window.cols}
	for size := cfg.wavelength; size >= window.spacing; size /= 2 {
		n := len(f.levels)
		f.levels = append(f.levels, level{n, size, cfg.steering.damp(cfg.amplitudeAt(size))})
		f.faults = append(f.faults, f.draw(cfg.seed.Index(int64(n)).Stream(), window.spacing/size))
	}
	return f
}

// draw returns the faults of a level in which samples are step wavelengths apart.
func (f *faulting) draw(chance *random.Stream, step float64) []faultLine {
	middle := polygon.Point{X: float64(f.length), Y: float64(f.lines)}.Scale(0.5)
	radius := float64(middle.Length()*step) + blockWidth
	faults := make([]faultLine, int(math.Ceil(faultsAtAPoint*radius/blockWidth)))
	for i := range faults {
		sin, cos := portable.SinCos(chance.Range(-1.57079, 1.57079))
		normal := polygon.Point{X: cos, Y: sin}.Scale(step)
		faults[i] = faultLine{normal.X, normal.Y, chance.Range(-radius, radius) - normal.Dot(middle), throw}
		if chance.Chance(0.5) {
			faults[i].throw = -throw
		}
	}
	return faults
}

// A bend is a change, from one sample on, in the line intercept + slope·i.
type bend struct{ intercept, slope float64 }

// trace writes the sum of faults on line j to every stride-th value of draws.
func trace(draws []float32, stride int, faults []faultLine, j int, bends []bend) {
	const back, face = 1 / (blockWidth - scarp), 1 / scarp
	knots := [4]struct{ at, turn float64 }{{-blockWidth, -back}, {-scarp, back + face}, {scarp, -back - face}, {blockWidth, back}}
	clear(bends)
	for _, f := range faults {
		start := float64(f.across*float64(j)) + f.offset
		if start >= blockWidth {
			continue
		}
		for _, k := range knots {
			first := (k.at - start) / f.along
			if first >= float64(len(bends)-1) {
				break
			}
			b, turn := &bends[int(math.Ceil(max(first, 0)))], k.turn*f.throw
			b.intercept += float64(turn * (start - k.at))
			b.slope += float64(turn * f.along)
		}
	}
	var line bend
	for i, b := range bends {
		line = bend{line.intercept + b.intercept, line.slope + b.slope}
		draws[i*stride] = float32(min(max(line.intercept+float64(line.slope*float64(i)), -1), 1))
	}
}

func (f *faulting) paint(window *patch) error {
	const band = 32 // lines
	err := parallel.Try(context.Background(), f.cfg.workers, ceilDiv(f.lines, band), func(n int) error {
		return f.paintLines(window, n*band, min(n*band+band, f.lines))
	})
	if err != nil {
		return err
	}
	return eachTile(window, f.cfg.workers, 1024, 64, func(last *finisher, tile *patch) error {
		last.start(&f.cfg.steering, tile)
		return last.finishAll()
	})
}

func (f *faulting) paintLines(window *patch, from, to int) (err error) {
	depth := len(f.levels)
	bends, draws, sample := make([]bend, f.length), make([]float32, f.length*depth), new(control.Sample)
	for j := from; j < to; j++ {
		for n, faults := range f.faults {
			trace(draws[n:], depth, faults, j, bends)
		}
		for i := range f.length {
			col, row := i, j
			if f.turned {
				col, row = j, i
			}
			sample.At = polygon.Point{X: window.xAt(col), Y: window.yAt(row)}
			if window.row(row)[col], err = f.cfg.steering.stack(sample, f.levels, 0, draws[i*depth:]); err != nil {
				return err
			}
		}
	}
	return nil
}
