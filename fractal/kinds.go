package fractal

import (
	"fmt"
	"slices"
	"strings"

	"github.com/worldsmith-go/worldsmith/internal/fault"
)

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

func basisNames() names[Basis] {
	return names[Basis]{"basis", []string{"simplex", "perlin", "cellular"}}
}
func shapeNames() names[Shape] { return names[Shape]{"shape", []string{"plain", "ridged", "billow"}} }

// String returns the name in lower case.
func (b Basis) String() string { return basisNames().format(b) }

// MarshalText returns the name in lower case.
func (b Basis) MarshalText() ([]byte, error) { return basisNames().marshal(b) }

// UnmarshalText reads a name, in either case.
func (b *Basis) UnmarshalText(text []byte) error { return basisNames().unmarshal(b, text) }

// String returns the name in lower case.
func (s Shape) String() string { return shapeNames().format(s) }

// MarshalText returns the name in lower case.
func (s Shape) MarshalText() ([]byte, error) { return shapeNames().marshal(s) }

// UnmarshalText reads a name, in either case.
func (s *Shape) UnmarshalText(text []byte) error { return shapeNames().unmarshal(s, text) }

// names spells the values of an enumeration.
type names[E ~int] struct {
	kind string
	all  []string
}

func (n names[E]) format(e E) string {
	if e < 0 || int(e) >= len(n.all) {
		return fmt.Sprintf("%s(%d)", n.kind, int(e))
	}
	return n.all[e]
}

func (n names[E]) marshal(e E) ([]byte, error) {
	text := []byte(n.format(e))
	if err := n.unmarshal(&e, text); err != nil {
		return nil, err
	}
	return text, nil
}

func (n names[E]) unmarshal(e *E, text []byte) error {
	i := slices.Index(n.all, strings.ToLower(string(text)))
	if i < 0 {
		return fault.Invalidf("fractal: %q is not a %s: choose from %s", text, n.kind, strings.Join(n.all, ", "))
	}
	*e = E(i)
	return nil
}
