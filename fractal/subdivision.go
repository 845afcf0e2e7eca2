package fractal

import (
	"math"
	"math/rand/v2"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/random"
)

// DiamondSquare returns one window of [NewDiamondSquare].
func DiamondSquare(rng *rand.Rand, l heightmap.Lattice, opts ...Option) (*heightmap.Map, error) {
	return subdivide(diamondSquare, rng, l, opts)
}

// Triangles returns one window of [NewTriangles].
func Triangles(rng *rand.Rand, l heightmap.Lattice, opts ...Option) (*heightmap.Map, error) {
	return subdivide(triangles, rng, l, opts)
}

// Midpoint returns one window of [NewMidpoint].
func Midpoint(rng *rand.Rand, l heightmap.Lattice, opts ...Option) (*heightmap.Map, error) {
	return subdivide(midpoint, rng, l, opts)
}

// A Subdivision is an endless terrain made by halving a lattice of random heights again and
// again. Each new sample is the mean of some around it, plus an offset hashed from its
// position and the size of its level. It never changes, so goroutines may share it.
//
// Its levels have sizes of the spacing times a power of two, and the coarsest is the largest
// that the wavelength allows. So spacings that differ by a power of two show
// one terrain, and other spacings show other terrains.
type Subdivision struct {
	cfg    *config
	scheme scheme
}

// A scheme says which samples are averaged. All set the centre of each cell, then the middles of its sides.
type scheme string

const (
	diamondSquare scheme = "DiamondSquare"
	triangles     scheme = "Triangles"
	midpoint      scheme = "Midpoint"
)

// NewDiamondSquare returns the terrain of Fournier, Fussell and Carpenter,
// in which each sample starts from the mean of its four nearest.
func NewDiamondSquare(rng *rand.Rand, opts ...Option) (*Subdivision, error) {
	return newSubdivision(diamondSquare, rng, opts)
}

// NewTriangles returns the triangle mesh fractal. Right triangles are split at the middle of the
// hypotenuse, which starts from the mean of the three corners; chance picks which of the two
// triangles beside it counts. It has swirls where diamond-square has stars. That mean is itself
// uneven on a slope, so the terrain is never smoother than a dimension of about 2.15.
func NewTriangles(rng *rand.Rand, opts ...Option) (*Subdivision, error) {
	return newSubdivision(triangles, rng, opts)
}

// NewMidpoint returns plain midpoint displacement, in which the middle of a side starts from
// the mean of its two ends alone. That leaves creases along the axes.
func NewMidpoint(rng *rand.Rand, opts ...Option) (*Subdivision, error) {
	return newSubdivision(midpoint, rng, opts)
}

func newSubdivision(s scheme, rng *rand.Rand, opts []Option) (*Subdivision, error) {
	cfg, err := configure(rng, opts)
	if err != nil {
		return nil, err
	}
	if err := cfg.refuseNoiseOptions(string(s)); err != nil {
		return nil, err
	}
	return &Subdivision{cfg, s}, nil
}

func subdivide(s scheme, rng *rand.Rand, l heightmap.Lattice, opts []Option) (*heightmap.Map, error) {
	terrain, err := newSubdivision(s, rng, opts)
	if err != nil {
		return nil, err
	}
	return terrain.Window(l)
}

// Window returns the heights on a lattice, whose origin must be a multiple of its spacing.
func (s *Subdivision) Window(l heightmap.Lattice) (*heightmap.Map, error) {
	return newWindow(l, s.prepare)
}

// Fill is [Subdivision.Window] into the memory of m, on its lattice. No control
// method may read m. After an error its heights are unspecified.
func (s *Subdivision) Fill(m *heightmap.Map) error { return fillWindow(m, s.prepare) }

// A tier is one level of a subdivision.
type tier struct {
	sides, centres level // the coarsest tier has only corners, which use sides
	seed           random.Seed
	cells          int64 // in one period of the lattice that is hashed, or 0
	shift          int   // from a sample's number to that in the lattice that is hashed
}

func (s *Subdivision) prepare(window *patch) (painter, error) {
	if s == nil || s.cfg == nil {
		return nil, fault.Invalidf("fractal: the Subdivision was not made by a New function")
	}
	tiers, err := s.tiers(window)
	if err != nil {
		return nil, err
	}
	// A tile's coarser levels stay in the processor's cache. Steering keeps two values for each sample.
	cols, rows := 2064, min(1024, 300_000/min(window.cols, 2064))
	if s.cfg.steering.perSample != nil {
		cols, rows = 272, 96
	}
	return func(window *patch) error {
		return eachTile(window, s.cfg.workers, cols, rows, func(r *refiner, tile *patch) error {
			return r.paint(s, tiers, tile)
		})
	}, nil
}

// tiers returns the levels of a window, coarsest first.
func (s *Subdivision) tiers(window *patch) ([]tier, error) {
	cfg := s.cfg
	top, depth := cfg.coarsest(window.spacing)
	const maxCells = 1 << 60
	if window.farthest()/top > maxCells || cfg.period/min(top, window.spacing) > maxCells {
		return nil, fault.Limitf("fractal: the window or the period reaches more than 2⁶⁰ cells from the origin")
	}
	cells, whole := wholeSteps(cfg.period, top)
	if !whole {
		return nil, fault.Invalidf("fractal: WithPeriod: %g m is not a multiple of the coarsest cell, %g m at a spacing of %g m",
			cfg.period, top, window.spacing)
	}
	tiers := make([]tier, max(depth, 0)+1)
	for n := range tiers {
		size := math.Ldexp(top, -n)
		tiers[n] = tier{
			sides:   level{n, size, cfg.steering.damp(cfg.amplitudeAt(size))},
			centres: level{n, size, cfg.steering.damp(cfg.amplitudeAt(size * math.Sqrt2))},
			seed:    cfg.seed.Index(int64(math.Float64bits(size))),
			cells:   int64(cells) << max(n-1, 0),
			shift:   max(-depth, 0),
		}
	}
	return tiers, nil
}

// coarsest returns the size of the coarsest level, which is spacing·2^depth.
// The depth is negative if the spacing skips samples even of that level.
func (c *config) coarsest(spacing float64) (size float64, depth int) {
	limit := c.wavelength
	if c.period > 0 {
		limit = min(limit, c.period)
	}
	const slack = 1 + 1e-9 // so that rounding cannot cost a level
	_, exponent := math.Frexp(limit / spacing * slack)
	return math.Ldexp(spacing, exponent-1), exponent - 1
}

// The families of hash keys in a tier.
const (
	columnKeys = iota
	centreKeys
	northKeys // for the middles of cells' northern sides, and for corners
	westKeys
)

// keys returns the seed of a family of keys.
func (t *tier) keys(family int64) random.Seed { return t.seed.Index(family) }

// key returns the part of a hash that comes from one coordinate of a cell.
// Its lowest bit is that of the coordinate, which tells triangles how the cell is split.
func (t *tier) key(family random.Seed, cell int64) uint32 {
	cell <<= t.shift
	if t.cells != 0 {
		cell = (cell%t.cells + t.cells) % t.cells
	}
	return uint32(family.Index(cell)>>32)&^1 | uint32(cell&1)
}
