package testkit

import (
	"errors"
	"fmt"
	"strings"
	"testing"
)

type complaints struct {
	testing.TB
	text strings.Builder
}

func (c *complaints) Errorf(format string, args ...any) { fmt.Fprintf(&c.text, format+"\n", args...) }

type table struct {
	Rows  int
	Cells []float64
}

func TestHostileNamesTheValueThatBreaksAFunction(t *testing.T) {
	heard := &complaints{TB: t}
	Hostile(heard, func(s *table) error {
		if s == nil || s.Rows < 1 || s.Rows > 2 {
			return errors.New("refused")
		}
		s.Cells[s.Rows-1] = 9
		return nil
	}, &table{2, []float64{1, 2}})
	if text := heard.text.String(); !strings.Contains(text, "argument 1→.Cells cut to one element: panic") || strings.Contains(text, ".Rows") {
		t.Errorf("heard %s", text)
	}
}

func TestHostileLeavesTheGoodArgumentsAlone(t *testing.T) {
	good, calls := &table{2, []float64{1, 2}}, 0
	Hostile(t, func(s *table) error {
		if calls++; s != nil {
			clear(s.Cells)
		}
		return nil
	}, good)
	if good.Cells[1] != 2 || calls < 15 {
		t.Errorf("after %d calls the argument is %v", calls, good)
	}
}
