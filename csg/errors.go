package csg

import "github.com/worldsmith-go/worldsmith/internal/fault"

// The kinds of error that this package returns, for [errors.Is].
var (
	ErrInvalid = fault.ErrInvalid // an operand is not a solid, or an argument or option is out of range
	ErrLimit   = fault.ErrLimit   // an operand is too large or too small
)
