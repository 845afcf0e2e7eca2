package building

import "github.com/worldsmith-go/worldsmith/internal/fault"

// The kinds of error that this package returns, for [errors.Is].
var (
	ErrInvalid    = fault.ErrInvalid    // an argument or an option is out of range, or a plan breaks a promise
	ErrLimit      = fault.ErrLimit      // the building or the file is too large
	ErrFormat     = fault.ErrFormat     // a file is not a plan that this version reads
	ErrImpossible = fault.ErrImpossible // what was asked cannot fit the outline
)
