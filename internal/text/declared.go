package text

import (
	"bytes"
	"io"
	"regexp"
	"strings"

	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/transform"

	"github.com/worldsmith-go/worldsmith/internal/fault"
)

// declarationBytes is enough to hold any XML declaration.
const declarationBytes = 256

var declaration = regexp.MustCompile(`^\s*<\?xml[^>]*?encoding\s*=\s*["']([^"']*)["'][^>]*>`)

// A DeclaredReader reads a file that may be XML.
type DeclaredReader struct {
	io.Reader
	lenient lenientUTF8
}

// NewDeclaredReader is [NewReader] for a file that may be XML. It honours an encoding that
// the declaration names, and drops that declaration, which no longer describes the text.
func NewDeclaredReader(r io.Reader, limit int64) (*DeclaredReader, error) {
	in, wide, err := open(r, limit)
	if err != nil {
		return nil, err
	}
	head, err := peek(in, declarationBytes)
	if err != nil {
		return nil, err
	}
	d := new(DeclaredReader)
	var decoder transform.Transformer = &d.lenient
	var lines []byte // of the declaration, so that errors count lines as the file does
	if found := declaration.FindSubmatch(head); found != nil {
		if name := string(found[1]); !wide && !isUnicode(name) {
			if decoder, err = decoderFor(name); err != nil {
				return nil, err
			}
		}
		lines = bytes.Repeat([]byte{'\n'}, bytes.Count(found[0], []byte{'\n'}))
		if _, err := in.Discard(len(found[0])); err != nil {
			return nil, err
		}
	}
	d.Reader = io.MultiReader(bytes.NewReader(lines), transform.NewReader(in, decoder))
	return d, nil
}

// Guessed reports whether some of the text so far was neither UTF-8 nor in a declared
// encoding. It was read as Windows-1252, which is wrong for other code pages.
func (d *DeclaredReader) Guessed() bool { return d.lenient.guessed }

// plainName spells the name of an encoding in one way.
func plainName(name string) string {
	return strings.NewReplacer("-", "", "_", "", " ", "", "cp", "windows").Replace(strings.ToLower(name))
}

func isUnicode(name string) bool {
	return strings.HasPrefix(plainName(name), "utf") || strings.HasSuffix(plainName(name), "ascii")
}

// decoderFor reads the Western names leniently, as editors often save a
// file as UTF-8 and leave one of them in its declaration.
func decoderFor(name string) (transform.Transformer, error) {
	key := plainName(name)
	if key == "iso88591" || key == "latin1" || key == "windows1252" {
		return new(lenientUTF8), nil
	}
	for _, code := range charmap.All {
		if page, ok := code.(*charmap.Charmap); ok && plainName(page.String()) == key {
			return page.NewDecoder(), nil
		}
	}
	return nil, fault.Formatf("the encoding %q is not read; save the file as UTF-8", name)
}
