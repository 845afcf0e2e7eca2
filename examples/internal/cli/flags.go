package cli

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
)

// A Size is a flag written COLSxROWS, or as one number for a square.
type Size struct{ Cols, Rows int }

// String returns the size as Set reads it.
func (s *Size) String() string { return fmt.Sprintf("%dx%d", s.Cols, s.Rows) }

// Set reads a size.
func (s *Size) Set(value string) error {
	first, second, both := strings.Cut(strings.NewReplacer("X", "x", "×", "x").Replace(value), "x")
	if !both {
		second = first
	}
	cols, errCols := strconv.Atoi(first)
	rows, errRows := strconv.Atoi(second)
	if errCols != nil || errRows != nil || cols < 1 || rows < 1 {
		return errors.New("want COLSxROWS, as in 64x48")
	}
	*s = Size{cols, rows}
	return nil
}
