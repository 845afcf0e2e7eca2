package cli

import (
	"errors"
	"flag"
	"fmt"
	"strconv"
	"strings"
)

// noteFlags records which flags were given. It refuses an empty one, which is most
// often a shell variable that was never set, and would pass for no flag at all.
func (j *Job) noteFlags(flags *flag.FlagSet) (err error) {
	j.given = map[string]bool{}
	flags.Visit(func(f *flag.Flag) {
		j.given[f.Name] = true
		if value, ok := f.Value.(flag.Getter); ok && value.Get() == "" {
			err = fmt.Errorf("the value of -%s is empty", f.Name)
		}
	})
	return err
}

// Given reports whether the named flag was on the command line.
func (j *Job) Given(name string) bool { return j.given[name] }

// Refuse reports the first of the named flags that was given although a mode
// has no use for it. The mode ends a sentence, as "with -dem" does.
func (j *Job) Refuse(mode string, names ...string) error {
	for _, name := range names {
		if j.Given(name) {
			return fmt.Errorf("-%s cannot be used %s", name, mode)
		}
	}
	return nil
}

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
