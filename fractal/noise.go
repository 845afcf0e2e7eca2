package fractal

import (
	"math"
	"math/rand/v2"

	"github.com/worldsmith-go/worldsmith/control"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/noise"
	"github.com/worldsmith-go/worldsmith/internal/portable"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// FBM returns one window of [NewNoise].
func FBM(rng *rand.Rand, l heightmap.Lattice, opts ...Option) (*heightmap.Map, error) {
	n, err := NewNoise(rng, opts...)
	if err != nil {
		return nil, err
	}
	return n.Window(l)
}

// A Noise is an endless sum of octaves, with values within ± its amplitude unless control
// moves them. It is a [heightmap.Surface] whose point queries have the bits of its windows,
// at any spacing. It never changes, so goroutines may share it.
type Noise struct {
	cfg   *config
	free  noise.Sum
	warps []*noise.Sum // for x, y and z, or none

	// Control acts on octaves whose mean is zero, or it would pile their means up against its surfaces.
	damped noise.Sum   // as a lone Follow leaves it
	draws  []noise.Sum // each octave alone, for methods that steer samples
	levels []level
	start  float64 // the sum of the means, unless a Follow takes its place
}

// NewNoise returns noise: by default, eight octaves of fractional Brownian motion on [Simplex].
func NewNoise(rng *rand.Rand, opts ...Option) (*Noise, error) {
	cfg, err := configure(rng, opts)
	if err != nil {
		return nil, err
	}
	n := &Noise{cfg: cfg}
	basis := [...]noise.Basis{Simplex: noise.Simplex, Perlin: noise.Perlin, Cellular: noise.Cellular}[cfg.basis]
	for i, weight := range noise.Weights(cfg.octaves, portable.Exp2(-cfg.hurst)) {
		l := level{i, math.Ldexp(cfg.wavelength, -i), float64(weight * cfg.amplitude)}
		n.addOctave(noise.NewOctave(cfg.seed.Index(int64(i)), basis, l.size, cfg.period), l)
	}
	if cfg.warp > 0 {
		n.warps = []*noise.Sum{cfg.newWarp("x"), cfg.newWarp("y"), cfg.newWarp("z")}
	}
	return n, nil
}

func (n *Noise) addOctave(o noise.Octave, l level) {
	// The octave's value is gain·v + lift, where v is the noise or its absolute value.
	gain, lift, folded := 1.0, 0.0, n.cfg.shape != Plain
	switch n.cfg.shape {
	case Ridged:
		gain, lift = -2, 1
	case Billow:
		gain, lift = 2, -1
	}
	term := func(amplitude float64) noise.Term {
		return noise.Term{Octave: o, Weight: float32(gain * amplitude), Folded: folded}
	}
	n.free.Terms = append(n.free.Terms, term(l.amplitude))
	n.free.Bias += float32(float64(lift * l.amplitude))

	centring := float64(-gain * o.Mean(folded))
	damped := n.cfg.steering.damp(l.amplitude)
	n.damped.Terms = append(n.damped.Terms, term(damped))
	n.damped.Bias += float32(float64(centring * damped))

	mean := lift - centring
	reach := 1 + math.Abs(mean) // of the centred octave; dividing by it keeps draws in [−1, 1]
	n.draws = append(n.draws, noise.Sum{Bias: float32(centring / reach), Terms: []noise.Term{term(1 / reach)}})
	n.levels = append(n.levels, level{l.number, l.size, l.amplitude * reach})
	if !n.cfg.steering.follows {
		n.start += float64(mean * l.amplitude)
	}
}

// newWarp returns the noise that moves one coordinate.
func (c *config) newWarp(axis string) *noise.Sum {
	const octaves, gain = 2, 0.4
	warp := &noise.Sum{}
	for i, weight := range noise.Weights(octaves, gain) {
		o := noise.NewOctave(c.seed.Named(axis).Index(int64(i)), noise.Perlin, math.Ldexp(c.wavelength, -i), c.period)
		warp.Terms = append(warp.Terms, noise.Term{Octave: o, Weight: float32(weight * c.warp)})
	}
	return warp
}

// sum returns the octaves to add up when no method steers samples.
func (n *Noise) sum() *noise.Sum {
	if n.cfg.steering.target != nil {
		return &n.damped
	}
	return &n.free
}

// wrap moves a coordinate into the first period, so that a warp is added to the same bits in each.
func (n *Noise) wrap(x float64) float64 {
	if n.cfg.period == 0 {
		return x
	}
	return noise.Reduce(x, n.cfg.period)
}

// warp returns the place from which the noise at (x, y) is read.
func (n *Noise) warp(x, y float64) (float64, float64) {
	if n.warps == nil {
		return x, y
	}
	return n.wrap(x) + float64(n.warps[0].At(x, y)), n.wrap(y) + float64(n.warps[1].At(x, y))
}

// HeightAt returns the height at a point. It is NaN if the point is
// not finite, or wherever a window would report an error of its control.
func (n *Noise) HeightAt(x, y float64) float64 {
	if n == nil || n.cfg == nil {
		return math.NaN()
	}
	u, v := n.warp(x, y)
	if len(n.cfg.methods) == 0 {
		return float64(n.free.At(u, v))
	}
	height, err := n.controlled(polygon.Point{X: x, Y: y}, u, v)
	if err != nil {
		return math.NaN()
	}
	return float64(height)
}

// controlled returns the height at a point whose noise is read at (u, v).
func (n *Noise) controlled(at polygon.Point, u, v float64) (float32, error) {
	s := &n.cfg.steering
	if s.perSample == nil {
		height := [1]float32{n.sum().At(u, v)}
		s.confine(height[:])
		return s.finishPoint(height[0], at)
	}
	var draws [maxOctaves]float32
	for i := range n.draws {
		draws[i] = n.draws[i].At(u, v)
	}
	height, err := s.stack(&control.Sample{At: at}, n.levels, n.start, draws[:])
	if err != nil {
		return 0, err
	}
	return s.finishPoint(height, at)
}

// ValueAt returns the noise at a point of space, for caves, ores and clouds, or NaN if the
// point is not finite. A period applies to x and y. Control is of heights, and does not apply.
func (n *Noise) ValueAt(x, y, z float64) float64 {
	if n == nil || n.cfg == nil {
		return math.NaN()
	}
	if w := n.warps; w != nil {
		x, y, z = n.wrap(x)+float64(w[0].At3(x, y, z)), n.wrap(y)+float64(w[1].At3(x, y, z)), z+float64(w[2].At3(x, y, z))
	}
	return float64(n.free.At3(x, y, z))
}

// Window returns the heights on a lattice, whose origin must be a
// multiple of its spacing. It is many times faster than point queries.
func (n *Noise) Window(l heightmap.Lattice) (*heightmap.Map, error) { return newWindow(l, n.prepare) }

// Fill is [Noise.Window] into the memory of m, on its lattice. No control
// method may read m. After an error its heights are unspecified.
func (n *Noise) Fill(m *heightmap.Map) error { return fillWindow(m, n.prepare) }
