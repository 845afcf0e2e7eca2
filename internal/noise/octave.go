package noise

import "github.com/worldsmith-go/worldsmith/internal/random"

// A Basis is a kind of noise.
type Basis uint8

// The kinds of noise.
const (
	Perlin   Basis = iota // gradients on a square lattice
	Simplex               // gradients on a lattice of triangles or tetrahedra
	Cellular              // distance to the nearest of a scatter of points
)

// An Octave is noise of one wavelength, with values in [−1, 1].
// It is never changed, so goroutines may share it.
type Octave struct {
	basis   Basis
	x, y, z axis
	rows    axis // y in two dimensions, where the rows of a simplex lattice lie closer
}

// NewOctave returns noise whose cells are wavelength metres wide. If period is
// positive, it repeats at that distance along x and y, and its cells are stretched to fit.
func NewOctave(seed random.Seed, basis Basis, wavelength, period float64) Octave {
	o := Octave{
		basis: basis,
		x:     newAxis(seed.Index(0), 0x9e3779b97f4a7c15, wavelength, period, 1),
		y:     newAxis(seed.Index(1), 0xd1b54a32d192ed03, wavelength, period, 1),
		z:     newAxis(seed.Index(2), 0xaef17502108ef2d9, wavelength, 0, 1),
	}
	o.rows = o.y
	if basis == Simplex {
		o.rows = newAxis(seed.Index(1), o.y.stride, wavelength*rowHeight, period, 2)
	}
	return o
}

// At returns the noise at a point of the plane, or NaN if the point is not finite.
func (o *Octave) At(x, y float64) float32 {
	u, v := o.x.place(x), o.rows.place(y)
	switch o.basis {
	case Simplex:
		return o.simplex(u, v)
	case Cellular:
		return o.cellular(u, v)
	default:
		return o.perlin(u, v)
	}
}

// At3 returns the noise at a point of space, or NaN if the point is not finite.
func (o *Octave) At3(x, y, z float64) float32 {
	u, v, w := o.x.place(x), o.y.place(y), o.z.place(z)
	switch o.basis {
	case Simplex:
		return o.simplex3(u, v, w)
	case Cellular:
		return o.cellular3(u, v, w)
	default:
		return o.perlin3(u, v, w)
	}
}

// Mean returns the mean over the plane of the noise, or of its absolute value, as measured.
func (o *Octave) Mean(folded bool) float64 {
	if folded {
		return [...]float64{Perlin: 0.25, Simplex: 0.47, Cellular: 0.33}[o.basis]
	}
	return [...]float64{Perlin: 0, Simplex: 0, Cellular: -0.14}[o.basis]
}
