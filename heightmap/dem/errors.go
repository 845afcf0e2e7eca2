package dem

import "github.com/worldsmith-go/worldsmith/internal/fault"

// The kinds of error that this package returns, for [errors.Is].
var (
	ErrInvalid = fault.ErrInvalid // an argument or an option breaks its contract
	ErrLimit   = fault.ErrLimit   // a file or a map is too large
	ErrFormat  = fault.ErrFormat  // a file is damaged, or in a form that is not read
)
