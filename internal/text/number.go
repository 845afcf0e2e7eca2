package text

import (
	"strconv"
	"strings"

	"github.com/worldsmith-go/worldsmith/internal/fault"
)

// ParseFloat reads a number written with a decimal point or a decimal comma.
// It accepts "nan" and "inf", but no separator between thousands.
func ParseFloat(s string) (float64, error) {
	v, err := strconv.ParseFloat(s, 64)
	if err != nil {
		v, err = strconv.ParseFloat(strings.Replace(strings.Replace(strings.TrimSpace(s), ",", ".", 1), "−", "-", 1), 64)
	}
	if err != nil {
		return 0, fault.Formatf("%.40q is not a number", s)
	}
	return v, nil
}
