package text

import (
	"bytes"
	"encoding/xml"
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

// NewDeclaredReader is [NewReader] for a file that may be XML. It honours an encoding that
// the declaration names, and drops that declaration, which no longer describes the text.
func NewDeclaredReader(r io.Reader, limit int64) (io.Reader, error) {
	in, wide, err := open(r, limit)
	if err != nil {
		return nil, err
	}
	head, err := peek(in, declarationBytes)
	if err != nil {
		return nil, err
	}
	var decoder transform.Transformer = lenientUTF8{}
	if found := declaration.FindSubmatch(head); found != nil {
		if !wide {
			if decoder, err = decoderFor(string(found[1])); err != nil {
				return nil, err
			}
		}
		lines := bytes.Repeat([]byte{'\n'}, bytes.Count(found[0], []byte{'\n'}))
		if _, err := in.Discard(len(found[0])); err != nil {
			return nil, err
		}
		return io.MultiReader(bytes.NewReader(lines), transform.NewReader(in, decoder)), nil
	}
	return transform.NewReader(in, decoder), nil
}

// NewXMLDecoder returns a decoder of the XML in r. It follows no outside entity.
func NewXMLDecoder(r io.Reader, limit int64) (*xml.Decoder, error) {
	in, err := NewDeclaredReader(r, limit)
	if err != nil {
		return nil, err
	}
	return xml.NewDecoder(in), nil
}

// decoderFor reads Unicode and Western names leniently, as editors often
// save a file in one and leave the name of the other in its declaration.
func decoderFor(name string) (transform.Transformer, error) {
	plain := func(s string) string {
		return strings.NewReplacer("-", "", "_", "", " ", "", "cp", "windows").Replace(strings.ToLower(s))
	}
	switch key := plain(name); {
	case strings.HasPrefix(key, "utf"), strings.HasSuffix(key, "ascii"), key == "iso88591", key == "latin1", key == "windows1252":
		return lenientUTF8{}, nil
	default:
		for _, code := range charmap.All {
			if page, ok := code.(*charmap.Charmap); ok && plain(page.String()) == key {
				return page.NewDecoder(), nil
			}
		}
	}
	return nil, fault.Formatf("the encoding %q is not read; save the file as UTF-8", name)
}
