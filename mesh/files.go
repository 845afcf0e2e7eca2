package mesh

import (
	"cmp"
	"io"
	"io/fs"
	"path"
	"strconv"
	"strings"
	"unicode"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/text"
)

// maxFileSize is the size, unpacked, of the largest file that is read.
const maxFileSize = 1 << 30

// A ReadOption changes how [ReadOBJ] and [ReadGLB] read.
type ReadOption func(*readConfig) error

type readConfig struct{ files fs.FS }

// WithFiles gives the folder that a model lies in, so that the material
// libraries, pictures and buffers that it names can be read. A name that is
// missing, or that leads out of the folder, is an error.
func WithFiles(folder fs.FS) ReadOption {
	return func(c *readConfig) error {
		if folder == nil {
			return fault.Invalidf("mesh: WithFiles(nil): there is no folder")
		}
		c.files = folder
		return nil
	}
}

// load returns a file that a model names, relative to the folder dir of c.files.
func (c readConfig) load(dir, name string) ([]byte, error) {
	if c.files == nil {
		return nil, fault.Formatf("it needs the file %q; pass its folder in WithFiles", name)
	}
	slashed := strings.ReplaceAll(name, `\`, "/")
	full := path.Join(dir, slashed)
	if path.IsAbs(slashed) || strings.Contains(slashed, ":") || !fs.ValidPath(full) {
		return nil, fault.Formatf("the file %q is outside the model's folder", name)
	}
	file, err := c.files.Open(full)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return readBytes(file)
}

// readBytes returns all of r, unpacked if it is gzipped.
func readBytes(r io.Reader) ([]byte, error) {
	if r == nil {
		return nil, fault.Invalidf("the reader is nil")
	}
	r, err := text.Gunzip(r)
	if err != nil {
		return nil, err
	}
	data, err := io.ReadAll(io.LimitReader(r, maxFileSize+1))
	if len(data) > maxFileSize {
		return nil, fault.Limitf("the file is larger than the limit of 1 GiB")
	}
	return data, err
}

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
			if word[0] == '#' {
				continued = false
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

// A namer makes names that are single words, safe in a file's name, and different even without letter case.
type namer map[string]int

func (n namer) name(wanted, otherwise string) string {
	base := cmp.Or(word(wanted), otherwise)
	key, name := strings.ToLower(base), base
	for n[strings.ToLower(name)] > 0 {
		n[key]++
		name = base + "_" + strconv.Itoa(n[key])
	}
	n[strings.ToLower(name)] = 1
	return name
}

// word replaces whatever could end a word or a line, or mean something in a path.
func word(name string) string {
	return strings.Map(func(r rune) rune {
		if unicode.In(r, unicode.L, unicode.M, unicode.N) || r == '-' || r == '.' {
			return r
		}
		return '_'
	}, name)
}
