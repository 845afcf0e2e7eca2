package footprint

import (
	"encoding/hex"
	"image/color"
	"math"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/image/colornames"

	"github.com/worldsmith-go/worldsmith/internal/text"
	"github.com/worldsmith-go/worldsmith/polygon"
)

const (
	foot = 0.3048
	inch = 0.0254

	longestLength = 1200 // metres; no building is as tall
	largestCount  = 200  // of levels or lanes
)

const number = `(\d+(?:[.,]\d*)?(?:e\+?\d+)?|[.,]\d+)`

var (
	metricLength   = regexp.MustCompile(`^~? *` + number + ` *(|m\.?|meters?|metres?|cm|km)$`)
	imperialLength = regexp.MustCompile(`^~? *` + number + ` *(?:'|′|’|ft\.?|feet|foot) *(?:` + number + ` *(?:"|″|”|''|in\.?|inch|inches)?)?$`)
)

// read returns the value of the first of the keys that the element has, as parse
// reads it. A value that it cannot read gets a warning, and counts as absent.
func read[T any](e *element, parse func(string) (T, bool), keys ...string) (result T, found bool) {
	for _, key := range keys {
		if v := value(e.tags, key); v != "" {
			if parsed, ok := parse(v); ok {
				return parsed, true
			}
			e.warn("%s=%.40q is not understood", key, e.tags[key])
		}
	}
	return result, false
}

// length returns a tag in metres, or 0.
func (e *element) length(keys ...string) float64 {
	metres, _ := read(e, largestOf(parseLength, longestLength), keys...)
	return metres
}

// count returns a tag as a whole number, or 0. A half level counts as one.
func (e *element) count(keys ...string) int {
	n, _ := read(e, largestOf(parseNumber, largestCount), keys...)
	return int(math.Round(n))
}

// largestOf reads a list such as "3;4", or a range such as "3-4", as its largest entry.
func largestOf(parse func(string) (float64, bool), limit float64) func(string) (float64, bool) {
	return func(s string) (largest float64, ok bool) {
		for entry := range strings.SplitSeq(strings.ReplaceAll(s, "-", ";"), ";") {
			v, ok := parse(strings.TrimSpace(entry))
			if !ok || v > limit {
				return 0, false
			}
			largest = max(largest, v)
		}
		return largest, true
	}
}

func parseNumber(s string) (float64, bool) {
	if s == "" {
		return 0, false
	}
	v, err := text.ParseFloat(s)
	return v, err == nil && v >= 0 && !math.IsInf(v, 0)
}

func parseLength(s string) (float64, bool) {
	if m := metricLength.FindStringSubmatch(s); m != nil {
		v, ok := parseNumber(m[1])
		switch m[2] {
		case "cm":
			v /= 100
		case "km":
			v *= 1000
		}
		return v, ok
	}
	if m := imperialLength.FindStringSubmatch(s); m != nil {
		feet, ok := parseNumber(m[1])
		inches, _ := parseNumber(m[2])
		return float64(feet*foot) + float64(inches*inch), ok
	}
	return 0, false
}

var compassPoints = strings.Fields("n nne ne ene e ese se sse s ssw sw wsw w wnw nw nnw")

// parseBearing reads degrees clockwise from north, or a point of the compass, as a unit vector.
func parseBearing(s string) (polygon.Point, bool) {
	degrees, err := text.ParseFloat(strings.TrimSuffix(s, "°"))
	if err != nil {
		s = strings.NewReplacer("north", "n", "east", "e", "south", "s", "west", "w", "-", "", "_", "", " ", "").Replace(s)
		point := slices.Index(compassPoints, s)
		if point < 0 {
			return polygon.Point{}, false
		}
		degrees = float64(float64(point) * 22.5)
	}
	return polygon.Direction((degrees - 90) * (math.Pi / 180)), math.Abs(degrees) <= 360
}

// paints holds what the plainest names of colours mean on a wall or a roof. A red roof is one of clay tiles.
var paints = map[string]string{
	"red": "a8503c", "maroon": "74362f", "darkred": "7d3429", "brown": "7d573f", "orange": "d58c50", "yellow": "e8d08a",
	"green": "6a8f70", "darkgreen": "446350", "lime": "a5bd82", "blue": "5f82a8", "navy": "3f5170", "cyan": "9cc8c8", "aqua": "9cc8c8",
	"purple": "7d6283", "magenta": "b07a9c", "fuchsia": "b07a9c", "pink": "e3b9b2", "black": "35363a", "white": "f3f1ec",
}

// parseColour reads a CSS name, or three or six hexadecimal digits.
func parseColour(s string) (color.RGBA, bool) {
	name := strings.Join(strings.FieldsFunc(s, isSeparator), "")
	if paint, plain := paints[name]; plain {
		s = paint
	} else if c, named := colornames.Map[name]; named {
		return c, true
	}
	if s = strings.TrimPrefix(s, "#"); len(s) == 3 {
		s = string([]byte{s[0], s[0], s[1], s[1], s[2], s[2]})
	}
	if rgb, err := hex.DecodeString(s); err == nil && len(rgb) == 3 {
		return color.RGBA{R: rgb[0], G: rgb[1], B: rgb[2], A: 255}, true
	}
	return color.RGBA{}, false
}

func isSeparator(r rune) bool { return r == ' ' || r == '_' || r == '-' }
