package grid

import "github.com/worldsmith-go/worldsmith/internal/fault"

// The kinds of error that this package returns, for [errors.Is].
var (
	ErrInvalid    = fault.ErrInvalid    // an argument or an option is out of range
	ErrLimit      = fault.ErrLimit      // the input is past a documented limit
	ErrFormat     = fault.ErrFormat     // a drawing cannot be read
	ErrImpossible = fault.ErrImpossible // no route exists
)
