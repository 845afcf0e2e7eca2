package dungeon

import "github.com/worldsmith-go/worldsmith/internal/fault"

// The kinds of error that this package returns, for [errors.Is].
var (
	ErrInvalid    = fault.ErrInvalid    // an argument, an option or a dungeon breaks its contract
	ErrLimit      = fault.ErrLimit      // the input is past a documented limit
	ErrFormat     = fault.ErrFormat     // a file is malformed, or of a newer version
	ErrImpossible = fault.ErrImpossible // what was asked for cannot fit
	ErrGaveUp     = fault.ErrGaveUp     // no layout that was tried met the request
)
