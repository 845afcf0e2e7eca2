package building

import (
	"fmt"
	"image/color"
	"slices"
	"strings"

	"github.com/worldsmith-go/worldsmith/internal/fault"
)

// A SurfaceCode names surfaces of a catalogue at three levels of detail, each
// from 1 to 99. Zero leaves that level, and those after it, to chance. As text
// it has two digits to a level: "01" is any floor, "0102" any tiled floor and
// "010201" one exactly. The codes in a [Building] are all exact.
type SurfaceCode struct{ Type, Subtype, Exact uint8 }

// ParseSurfaceCode reads a code of 0, 2, 4 or 6 digits.
func ParseSurfaceCode(text string) (SurfaceCode, error) {
	digits := strings.TrimSpace(text)
	if len(digits) > 6 || len(digits)%2 != 0 || strings.Trim(digits, "0123456789") != "" {
		return SurfaceCode{}, fault.Invalidf("building: surface code %q is not two, four or six digits", text)
	}
	var level [3]uint8
	for i := range len(digits) {
		level[i/2] = 10*level[i/2] + digits[i] - '0'
	}
	code := SurfaceCode{level[0], level[1], level[2]}
	return code, code.check()
}

func (c SurfaceCode) check() error {
	if max(c.Type, c.Subtype, c.Exact) > 99 || c.Type == 0 && c.Subtype != 0 || c.Subtype == 0 && c.Exact != 0 {
		return fault.Invalidf("building: surface code %d.%d.%d has a level above 99, or one that follows a zero", c.Type, c.Subtype, c.Exact)
	}
	return nil
}

// String returns the digits of the levels that are given.
func (c SurfaceCode) String() string {
	text := fmt.Sprintf("%02d%02d%02d", c.Type, c.Subtype, c.Exact)
	for strings.HasSuffix(text, "00") {
		text = text[:len(text)-2]
	}
	return text
}

// MarshalText returns the digits.
func (c SurfaceCode) MarshalText() ([]byte, error) { return []byte(c.String()), c.check() }

// UnmarshalText reads what [ParseSurfaceCode] reads.
func (c *SurfaceCode) UnmarshalText(text []byte) error {
	if c == nil {
		return fault.Invalidf("building: the surface code to set is nil")
	}
	code, err := ParseSurfaceCode(string(text))
	if err == nil {
		*c = code
	}
	return err
}

// covers reports whether exact is among the surfaces that c names.
func (c SurfaceCode) covers(exact SurfaceCode) bool {
	return (c.Type == 0 || c.Type == exact.Type) && (c.Subtype == 0 || c.Subtype == exact.Subtype) &&
		(c.Exact == 0 || c.Exact == exact.Exact)
}

// number orders codes as their digits do.
func (c SurfaceCode) number() int { return int(c.Type)<<16 | int(c.Subtype)<<8 | int(c.Exact) }

// A SurfaceSet holds the eight surfaces of a room. The comments give the
// [SurfaceCode.Type] of each.
type SurfaceSet struct {
	Floor   SurfaceCode `json:"floor"`   // 01
	Wall    SurfaceCode `json:"wall"`    // 02
	Ceiling SurfaceCode `json:"ceiling"` // 03
	Facade  SurfaceCode `json:"facade"`  // 04: the outer face of outer walls
	Roof    SurfaceCode `json:"roof"`    // 05
	Steps   SurfaceCode `json:"steps"`   // 06
	Reveal  SurfaceCode `json:"reveal"`  // 07: the cut faces of openings
	Well    SurfaceCode `json:"well"`    // 08: the cut faces of stair wells
}

// codes lists the set's fields in order of type.
func (s *SurfaceSet) codes() [8]*SurfaceCode {
	return [8]*SurfaceCode{&s.Floor, &s.Wall, &s.Ceiling, &s.Facade, &s.Roof, &s.Steps, &s.Reveal, &s.Well}
}

// A Surface is an entry in a catalogue of finishes.
type Surface struct {
	Code    SurfaceCode `json:"code"`
	Name    string      `json:"name"`
	Pattern Pattern     `json:"pattern"`
	Colour  color.RGBA  `json:"colour"` // in sRGB; it tints the pattern
	// Picture, if set, is a PNG or JPEG file that takes the place of Pattern and
	// Colour. It repeats every Size metres.
	Picture []byte  `json:"picture,omitempty"`
	Size    float64 `json:"size,omitempty"`
}

// Surface returns the surface with the given exact code, and whether the plan has it.
func (b *Building) Surface(code SurfaceCode) (Surface, bool) {
	i := slices.IndexFunc(b.Surfaces, func(s Surface) bool { return s.Code == code })
	if i < 0 {
		return Surface{}, false
	}
	return b.Surfaces[i], true
}
