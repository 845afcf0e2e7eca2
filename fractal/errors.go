package fractal

import "github.com/worldsmith-go/worldsmith/internal/fault"

// The kinds of error that this package returns, for [errors.Is].
var (
	ErrInvalid = fault.ErrInvalid // an argument or an option breaks its contract, or a control surface has no height
	ErrLimit   = fault.ErrLimit   // a window is too large, or too far out for its finest detail
)
