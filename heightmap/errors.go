package heightmap

import "github.com/worldsmith-go/worldsmith/internal/fault"

// The kinds of error that this package returns, for [errors.Is].
var (
	ErrInvalid    = fault.ErrInvalid    // an argument, an option or a map breaks its contract
	ErrLimit      = fault.ErrLimit      // a map or a picture would be too large
	ErrFormat     = fault.ErrFormat     // a file is damaged, or is not a heightmap
	ErrImpossible = fault.ErrImpossible // no route joins two points
)
