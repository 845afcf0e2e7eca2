package building

import (
	"fmt"
	"slices"
	"strings"

	"github.com/worldsmith-go/worldsmith/internal/fault"
)

// names holds the text of each value of an enumeration.
type names[E ~uint8] struct {
	what string
	list []string
}

func (n names[E]) check(e E) error {
	if int(e) >= len(n.list) {
		return fault.Invalidf("building: there is no %s %d", n.what, uint8(e))
	}
	return nil
}

func (n names[E]) name(e E) string {
	if int(e) >= len(n.list) {
		return fmt.Sprintf("%s %d", n.what, uint8(e))
	}
	return n.list[e]
}

func (n names[E]) marshal(e E) ([]byte, error) {
	if err := n.check(e); err != nil {
		return nil, err
	}
	return []byte(n.list[e]), nil
}

func (n names[E]) unmarshal(e *E, text []byte) error {
	i := slices.Index(n.list, strings.ToLower(strings.TrimSpace(string(text))))
	if i < 0 {
		return fault.Invalidf("building: there is no %s %q (choose from %s)", n.what, text, strings.Join(n.list, ", "))
	}
	*e = E(i)
	return nil
}
