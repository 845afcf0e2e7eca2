// Package fault holds the kinds of error that every package reports.
//
// Each public package exports the kinds it can return as variables with these
// same values, so errors.Is finds a kind whichever package the error began in.
package fault

import (
	"errors"
	"fmt"
)

// The kinds of error.
var (
	ErrInvalid    = errors.New("invalid value")   // an argument, an option or a result breaks its contract
	ErrLimit      = errors.New("limit exceeded")  // the input is past a limit in docs/limits.md
	ErrFormat     = errors.New("unreadable file") // a file is malformed, or in a form that is not read
	ErrImpossible = errors.New("no result exists")
	ErrGaveUp     = errors.New("search gave up")
)

// Invalidf formats an error of kind [ErrInvalid]. As in the functions below,
// the format is that of [fmt.Errorf], and the kind adds nothing to the text.
func Invalidf(format string, args ...any) error {
	return &kinded{ErrInvalid, fmt.Errorf(format, args...)}
}

// Limitf formats an error of kind [ErrLimit].
func Limitf(format string, args ...any) error {
	return &kinded{ErrLimit, fmt.Errorf(format, args...)}
}

// Formatf formats an error of kind [ErrFormat].
func Formatf(format string, args ...any) error {
	return &kinded{ErrFormat, fmt.Errorf(format, args...)}
}

// Impossiblef formats an error of kind [ErrImpossible].
func Impossiblef(format string, args ...any) error {
	return &kinded{ErrImpossible, fmt.Errorf(format, args...)}
}

// GaveUpf formats an error of kind [ErrGaveUp].
func GaveUpf(format string, args ...any) error {
	return &kinded{ErrGaveUp, fmt.Errorf(format, args...)}
}

type kinded struct{ kind, cause error }

func (e *kinded) Error() string   { return e.cause.Error() }
func (e *kinded) Unwrap() []error { return []error{e.kind, e.cause} }
