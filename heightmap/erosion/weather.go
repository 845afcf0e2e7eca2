package erosion

import (
	"cmp"
	"context"
	"math"
	"math/rand/v2"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/noise"
	"github.com/worldsmith-go/worldsmith/internal/parallel"
	"github.com/worldsmith-go/worldsmith/internal/portable"
	"github.com/worldsmith-go/worldsmith/internal/random"
)

type maskedOctaves struct {
	mask       heightmap.Surface
	amplitudes []float64
}

// A Weathering is endless ground with the small pits, gullies and knolls of erosion added by
// octaves of 3D Perlin noise. The noise is read at each point's height as well as its
// position, so a cliff gets detail of its own and not the streaks of the ground above it.
//
// It is a [heightmap.Surface] that goroutines may share if its ground and masks allow that.
type Weathering struct {
	ground  heightmap.Surface
	octaves []noise.Octave
	plain   [maxOctaves]float64
	masked  []maskedOctaves
	workers int
}

// NewWeathering returns ground with noise erosion, which moves no point by more than the
// sum of the amplitudes there. It takes [WithWavelength], [WithAmplitudes],
// [WithMaskedAmplitudes] and [WithWorkers].
func NewWeathering(rng *rand.Rand, ground heightmap.Surface, opts ...Option) (*Weathering, error) {
	cfg, err := configure("noise erosion", opts, optWavelength, optAmplitudes, optMasked, optWorkers)
	if err = cmp.Or(err, checkSurface(ground)); err != nil {
		return nil, err
	}
	if rng == nil {
		return nil, fault.Invalidf("erosion: rng is nil")
	}
	w := &Weathering{ground: ground, masked: cfg.masked, workers: cfg.workers}
	count := copy(w.plain[:], cfg.octaves)
	for _, layer := range cfg.masked {
		if err := checkSurface(layer.mask); err != nil {
			return nil, err
		}
		count = max(count, len(layer.amplitudes))
	}
	seed := random.From(rng)
	for i := range count {
		w.octaves = append(w.octaves, noise.NewOctave(seed.Index(int64(i)), noise.Perlin, math.Ldexp(cfg.wavelength, -i), 0))
	}
	return w, nil
}

// Weather returns m with the noise erosion of [NewWeathering], whose options it takes.
// Voids stay void.
func Weather(rng *rand.Rand, m *heightmap.Map, opts ...Option) (*heightmap.Map, error) {
	if err := m.Validate(); err != nil {
		return nil, wrap(err)
	}
	w, err := NewWeathering(rng, m, opts...)
	if err != nil {
		return nil, err
	}
	return w.Window(m.Lattice())
}

// HeightAt returns the weathered height, or NaN where the ground or a mask is NaN.
func (w *Weathering) HeightAt(x, y float64) float64 {
	if w == nil || w.ground == nil {
		return math.NaN()
	}
	return w.weather(x, y, w.ground.HeightAt(x, y))
}

func (w *Weathering) weather(x, y, height float64) float64 {
	amplitudes := w.plain
	for _, layer := range w.masked {
		share := min(max(layer.mask.HeightAt(x, y), 0), 1)
		for i := range w.octaves {
			amplitudes[i] *= 1 - share
		}
		for i, amplitude := range layer.amplitudes {
			amplitudes[i] = float64(amplitudes[i]) + float64(share*amplitude)
		}
	}
	sum := height
	for i := range w.octaves {
		if amplitudes[i] != 0 {
			sum += float64(amplitudes[i] * float64(w.octaves[i].At3(x, y, height)))
		}
	}
	return sum
}

// Window returns the weathered ground on l. Windows agree wherever they share a sample.
// A mask that is NaN over known ground is an error.
func (w *Weathering) Window(l heightmap.Lattice) (*heightmap.Map, error) {
	if w == nil || w.ground == nil {
		return nil, fault.Invalidf("erosion: a Weathering must come from NewWeathering")
	}
	m, err := heightmap.New(l)
	if err != nil {
		return nil, wrap(err)
	}
	xs, ys := l.Axes()
	err = parallel.Try(context.Background(), w.workers, l.Rows, func(row int) error {
		heights, y := m.Row(row), ys[row]
		for i, x := range xs {
			h := w.ground.HeightAt(x, y)
			if math.IsNaN(h) {
				heights[i] = float32(math.NaN())
			} else if heights[i] = float32(w.weather(x, y, h)); !portable.Finite(float64(heights[i])) {
				return fault.Invalidf("erosion: at (%g, %g) a mask is NaN or the height, %g m, is too large", x, y, h)
			}
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return m, nil
}
