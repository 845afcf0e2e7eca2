package fractal

import "github.com/worldsmith-go/worldsmith/internal/enum"

// A Basis is a kind of noise.
type Basis int

// The kinds of noise.
const (
	Simplex  Basis = iota // gradients on triangles: round hills with no favoured direction
	Perlin                // gradients on squares: the fastest
	Cellular              // distance to the nearest of scattered points: pits with sharp rims
)

// A Shape is a way to fold each octave of noise.
type Shape int

// The shapes of noise.
const (
	Plain  Shape = iota // not folded: fractional Brownian motion
	Ridged              // 1 − 2|n|: sharp crests
	Billow              // 2|n| − 1: round hills and sharp valleys
)

var (
	basisNames = enum.New[Basis]("fractal", "basis", "simplex", "perlin", "cellular")
	shapeNames = enum.New[Shape]("fractal", "shape", "plain", "ridged", "billow")
)

// String returns the name in lower case.
func (b Basis) String() string { return basisNames.String(b) }

// MarshalText returns the name in lower case.
func (b Basis) MarshalText() ([]byte, error) { return basisNames.Marshal(b) }

// UnmarshalText reads a name, in either case.
func (b *Basis) UnmarshalText(text []byte) error { return basisNames.Unmarshal(b, text) }

// String returns the name in lower case.
func (s Shape) String() string { return shapeNames.String(s) }

// MarshalText returns the name in lower case.
func (s Shape) MarshalText() ([]byte, error) { return shapeNames.Marshal(s) }

// UnmarshalText reads a name, in either case.
func (s *Shape) UnmarshalText(text []byte) error { return shapeNames.Unmarshal(s, text) }
