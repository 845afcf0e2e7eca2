// Package enum spells the values of an enumeration, for its String, MarshalText and UnmarshalText.
package enum

import (
	"fmt"
	"slices"
	"strings"

	"github.com/worldsmith-go/worldsmith/internal/fault"
)

// Names holds the name of each value of E, which counts from zero.
type Names[E ~int | ~uint8] struct {
	pkg, kind string
	all       []string
}

// New returns the names of an enumeration. Errors begin with pkg, and call the type kind.
func New[E ~int | ~uint8](pkg, kind string, all ...string) Names[E] { return Names[E]{pkg, kind, all} }

// String returns the name of e, or its kind and number if it has none.
func (n Names[E]) String(e E) string {
	if e < 0 || int(e) >= len(n.all) {
		return fmt.Sprintf("%s(%d)", n.kind, int(e))
	}
	return n.all[e]
}

// Marshal returns the name of e, or an error if it has none.
func (n Names[E]) Marshal(e E) ([]byte, error) {
	text := []byte(n.String(e))
	if err := n.Unmarshal(&e, text); err != nil {
		return nil, err
	}
	return text, nil
}

// Unmarshal sets *e to the value with the given name, in either case.
func (n Names[E]) Unmarshal(e *E, text []byte) error {
	if e == nil {
		return fault.Invalidf("%s: the %s to set is nil", n.pkg, n.kind)
	}
	i := slices.IndexFunc(n.all, func(name string) bool { return strings.EqualFold(name, string(text)) })
	if i < 0 {
		return fault.Invalidf("%s: there is no %s %q: choose from %s", n.pkg, n.kind, text, strings.Join(n.all, ", "))
	}
	*e = E(i)
	return nil
}
