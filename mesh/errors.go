package mesh

import "github.com/worldsmith-go/worldsmith/internal/fault"

// The kinds of error that this package returns, for [errors.Is].
var (
	ErrInvalid = fault.ErrInvalid // an argument, an option, a mesh or a scene breaks its contract
	ErrLimit   = fault.ErrLimit   // the input or the result is too large
	ErrFormat  = fault.ErrFormat  // a file is malformed, or in a form that is not read
)
