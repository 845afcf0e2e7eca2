package biome

import (
	"fmt"

	"github.com/worldsmith-go/worldsmith/internal/fault"
)

// The kinds of error that this package returns, for [errors.Is].
var (
	ErrInvalid = fault.ErrInvalid // an argument, an option or a biome breaks its contract
	ErrLimit   = fault.ErrLimit   // a window or a picture is too large
)

// wrap puts the package's name before an error that keeps its kind.
func wrap(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("biome: %w", err)
}
