package grid

import (
	"slices"
	"strconv"
	"strings"

	"github.com/worldsmith-go/worldsmith/internal/fault"
)

// A Rule decides a cell's next state from the number of its live neighbours.
type Rule struct {
	Birth    []int // the counts at which a dead cell comes alive
	Survival []int // the counts at which a live cell stays so
}

// ParseRule reads a rule such as "B3/S23", in either order and letter case. Each digit is
// a count, unless the rule has a comma or a dash: then counts are written out, as in "B13-24/S12,14".
func ParseRule(text string) (Rule, error) {
	clean := strings.ToUpper(strings.Join(strings.Fields(text), ""))
	birth, survival, _ := strings.Cut(clean, "/")
	if strings.HasPrefix(birth, "S") {
		birth, survival = survival, birth
	}
	if !strings.HasPrefix(birth, "B") || !strings.HasPrefix(survival, "S") {
		return Rule{}, fault.Invalidf("grid: the rule %.40q is not of the form B3/S23", text)
	}
	var counts [2][]int
	for i, list := range []string{birth[1:], survival[1:]} {
		items := strings.Split(list, "")
		if strings.ContainsAny(clean, ",-") {
			items = strings.FieldsFunc(list, func(r rune) bool { return r == ',' })
		}
		var has [maxNeighbours + 1]bool
		for _, item := range items {
			first, last, isRange := strings.Cut(item, "-")
			if !isRange {
				last = first
			}
			lo, errLo := strconv.Atoi(first)
			hi, errHi := strconv.Atoi(last)
			if errLo != nil || errHi != nil || lo > hi || hi > maxNeighbours {
				return Rule{}, fault.Invalidf("grid: in the rule %.40q, %.20q is not a count or a range from 0 to %d", text, item, maxNeighbours)
			}
			for n := lo; n <= hi; n++ {
				has[n] = true
			}
		}
		for n, listed := range has {
			if listed {
				counts[i] = append(counts[i], n)
			}
		}
	}
	return Rule{Birth: counts[0], Survival: counts[1]}, nil
}

// MarshalText returns the rule as [ParseRule] reads it.
func (r Rule) MarshalText() ([]byte, error) {
	if slices.ContainsFunc(slices.Concat(r.Birth, r.Survival), func(n int) bool { return n < 0 || n > maxNeighbours }) {
		return nil, fault.Invalidf("grid: the rule %v has a count outside 0 to %d", r, maxNeighbours)
	}
	return []byte(r.String()), nil
}

// UnmarshalText reads a rule as [ParseRule] does.
func (r *Rule) UnmarshalText(text []byte) error {
	if r == nil {
		return fault.Invalidf("grid: the Rule to set is nil")
	}
	rule, err := ParseRule(string(text))
	if err == nil {
		*r = rule
	}
	return err
}

// String returns the rule as [ParseRule] reads it.
func (r Rule) String() string {
	wide := slices.ContainsFunc(slices.Concat(r.Birth, r.Survival), func(n int) bool { return n > 9 })
	var b strings.Builder
	for i, counts := range [][]int{r.Birth, r.Survival} {
		b.WriteString([]string{"B", "/S"}[i])
		for k, n := range counts {
			if wide && k > 0 {
				b.WriteByte(',')
			}
			b.WriteString(strconv.Itoa(n))
			if wide && len(counts) == 1 {
				b.WriteString("-" + strconv.Itoa(n)) // or 12 would read as 1 and 2
			}
		}
	}
	return b.String()
}
