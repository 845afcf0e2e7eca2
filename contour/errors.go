package contour

import "github.com/worldsmith-go/worldsmith/internal/fault"

// The kinds of error that this package returns, for [errors.Is].
var (
	ErrInvalid    = fault.ErrInvalid    // an argument, an option or a sheet breaks its contract
	ErrLimit      = fault.ErrLimit      // a picture, a sheet or a lattice is too large
	ErrFormat     = fault.ErrFormat     // a file is damaged, or is not of a kind that is read
	ErrImpossible = fault.ErrImpossible // a picture holds no contour lines
)
