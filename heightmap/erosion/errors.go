package erosion

import "github.com/worldsmith-go/worldsmith/internal/fault"

// The kinds of error that this package returns, for [errors.Is].
var (
	ErrInvalid = fault.ErrInvalid // an argument, an option or a result breaks its contract
	ErrLimit   = fault.ErrLimit   // a map is too large
)
