package mesh

import (
	"strings"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/text"
)

// statements calls visit with the first word of each line, in lower case, and
// the other words. It drops comments, and joins a line that ends in a backslash
// to the next. Any of the three kinds of line end will do.
func statements(source string, visit func(keyword string, words []string) error) error {
	var words []string
	for number := 1; source != ""; number++ {
		line := source
		if end := strings.IndexAny(source, "\r\n"); end < 0 {
			source = ""
		} else if line, source = source[:end], source[end:]; strings.HasPrefix(source, "\r\n") {
			source = source[2:]
		} else {
			source = source[1:]
		}
		continued := false
		for word := range strings.FieldsSeq(line) {
			comment := strings.IndexByte(word, '#')
			if comment >= 0 && (word == "#" || len(words) == 0 || !takesName(words[0])) {
				if continued = false; comment > 0 {
					words = append(words, word[:comment])
				}
				break
			}
			if word, continued = strings.CutSuffix(word, `\`); word != "" {
				words = append(words, word)
			}
		}
		if len(words) == 0 || continued && source != "" {
			continue
		}
		if err := visit(strings.ToLower(words[0]), words[1:]); err != nil {
			return fault.Formatf("line %d: %w", number, err)
		}
		words = words[:0]
	}
	return nil
}

// takesName reports whether a statement ends in a name. There only a lone '#' begins
// a comment, since exporters write such names as "Material #25".
func takesName(keyword string) bool {
	keyword = strings.ToLower(keyword)
	return keyword == "usemtl" || keyword == "newmtl" || keyword == "mtllib" || keyword == "norm" || strings.HasPrefix(keyword, "map_")
}

// parseNumbers reads as many words into numbers as fit, and needs at least so many.
func parseNumbers(numbers []float64, words []string, least int) error {
	if len(words) < least {
		return fault.Formatf("found %d numbers where %d are needed", len(words), least)
	}
	for i, word := range words[:min(len(words), len(numbers))] {
		x, err := text.ParseFloat(word)
		if err != nil || !inRange(x) {
			return fault.Formatf("%.40q is not a finite number", word)
		}
		numbers[i] = x
	}
	return nil
}
