// Package option applies the WithX options of every package in the same way.
package option

import (
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/fault"
)

// Apply runs opts on cfg in order, and stops at the first error.
// A nil option is an error of package pkg.
func Apply[C any, O ~func(*C) error](pkg string, cfg *C, opts []O) error {
	for i, opt := range opts {
		if opt == nil {
			return fault.Invalidf("%s: option %d is nil", pkg, i+1)
		}
		if err := opt(cfg); err != nil {
			return err
		}
	}
	return nil
}

// Only refuses the first of the given options, by name, that a function of package pkg does not honour.
func Only(pkg, function string, given, honoured []string) error {
	for _, name := range given {
		if !slices.Contains(honoured, name) {
			return fault.Invalidf("%s: %s does not apply to %s", pkg, name, function)
		}
	}
	return nil
}
