package voronoi

import "github.com/worldsmith-go/worldsmith/internal/fault"

// The kinds of error that this package returns, for [errors.Is].
var (
	ErrInvalid = fault.ErrInvalid // an argument or a result breaks its contract
	ErrLimit   = fault.ErrLimit   // the input is past a documented limit
)
