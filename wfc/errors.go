package wfc

import (
	"fmt"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/fault"
)

// The kinds of error that this package returns, for [errors.Is].
var (
	ErrInvalid    = fault.ErrInvalid    // an argument, an option or a map breaks its contract
	ErrLimit      = fault.ErrLimit      // the rules, a sample or the map is too large
	ErrFormat     = fault.ErrFormat     // a file is malformed, or in a form that is not read
	ErrImpossible = fault.ErrImpossible // it is proven that no map keeps the rules and constraints
	ErrGaveUp     = fault.ErrGaveUp     // the budget ran out; a map may yet exist
)

// A SearchError says where and why a search failed.
// Its kind is [ErrImpossible] or [ErrGaveUp].
type SearchError struct {
	Cell   grid.Point3 // where the last contradiction arose
	Reason string

	kind error
}

func (e *SearchError) Error() string {
	return fmt.Sprintf("wfc: %v: at cell %s, %s", e.kind, cellName(e.Cell), e.Reason)
}

// Unwrap returns the kind of the error.
func (e *SearchError) Unwrap() error { return e.kind }

// cellName leaves out the layer where it is 0, as it always is in a flat map.
func cellName(p grid.Point3) string {
	if p.Z == 0 {
		return fmt.Sprintf("(%d, %d)", p.X, p.Y)
	}
	return fmt.Sprintf("(%d, %d, %d)", p.X, p.Y, p.Z)
}
