// Package text reads text files however they were saved.
//
// Its readers undo gzip, drop a byte-order mark, and turn UTF-16, UTF-32 and
// Windows-1252 (a superset of Latin-1) into UTF-8. Line ends are left alone.
// Errors carry a kind from package fault but no package name: see [Wrap].
package text

import (
	"bufio"
	"bytes"
	"compress/gzip"
	"errors"
	"fmt"
	"io"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"

	"github.com/worldsmith-go/worldsmith/internal/fault"
)

const bufferBytes = 32 << 10

// NewReader returns the text in r as UTF-8. Reading fails with [fault.ErrLimit]
// once the file, unpacked, passes limit bytes.
func NewReader(r io.Reader, limit int64) (io.Reader, error) {
	in, wide, err := open(r, limit)
	if err != nil || wide {
		return in, err
	}
	return transform.NewReader(in, new(lenientUTF8)), nil
}

// ReadAll returns all that [NewReader] would read.
func ReadAll(r io.Reader, limit int64) ([]byte, error) {
	in, err := NewReader(r, limit)
	if err != nil {
		return nil, err
	}
	return io.ReadAll(in)
}

// Gunzip returns the contents of r, unpacked if they are gzipped.
func Gunzip(r io.Reader) (io.Reader, error) {
	if r == nil {
		return nil, fault.Invalidf("the reader is nil")
	}
	in := bufio.NewReaderSize(r, bufferBytes)
	head, err := peek(in, 3)
	if err != nil || !bytes.Equal(head, []byte{0x1f, 0x8b, 8}) {
		return in, err
	}
	unpacked, err := gzip.NewReader(in)
	if err != nil {
		return nil, fault.Formatf("damaged gzip file: %w", err)
	}
	return gzipped{unpacked}, nil
}

// Wrap puts a package's name, and perhaps a place, before an error met while reading.
// An error that is not yet of a kind, such as a syntax error, becomes a [fault.ErrFormat].
func Wrap(prefix string, err error) error {
	if errors.Is(err, fault.ErrLimit) || errors.Is(err, fault.ErrInvalid) || errors.Is(err, fault.ErrFormat) {
		return fmt.Errorf("%s: %w", prefix, err)
	}
	return fault.Formatf("%s: %w", prefix, err)
}

// open unpacks and limits r and drops its mark. It decodes UTF-16 and UTF-32, and reports if it did.
func open(r io.Reader, limit int64) (in *bufio.Reader, wide bool, err error) {
	if r, err = Gunzip(r); err != nil {
		return nil, false, err
	}
	in = bufio.NewReaderSize(&limited{r: r, limit: limit}, bufferBytes)
	head, err := peek(in, 4)
	if err != nil {
		return nil, false, err
	}
	if code := wideEncoding(head); code != nil {
		return bufio.NewReader(code.NewDecoder().Reader(in)), true, nil
	}
	if bytes.HasPrefix(head, []byte("\ufeff")) {
		_, err = in.Discard(3)
	}
	return in, false, err
}

// wideEncoding tells UTF-16 and UTF-32 by their mark, or UTF-16 by the zeros in its first two letters.
func wideEncoding(head []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(head, []byte(mark)) }
	ascii := func(i int) bool {
		return len(head) == 4 && head[i] != 0 && head[i+2] != 0 && head[1-i] == 0 && head[3-i] == 0
	}
	switch {
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.UseBOM)
	case starts("\xff\xfe"), ascii(0):
		return unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)
	case starts("\xfe\xff"), ascii(1):
		return unicode.UTF16(unicode.BigEndian, unicode.UseBOM)
	}
	return nil
}

// peek returns up to n bytes; a shorter file is no error.
func peek(in *bufio.Reader, n int) ([]byte, error) {
	head, err := in.Peek(n)
	if errors.Is(err, io.EOF) {
		err = nil
	}
	return head, err
}

type gzipped struct{ r io.Reader }

func (g gzipped) Read(p []byte) (int, error) {
	n, err := g.r.Read(p)
	if err != nil && !errors.Is(err, io.EOF) {
		err = fault.Formatf("damaged or truncated gzip file: %w", err)
	}
	return n, err
}

type limited struct {
	r           io.Reader
	read, limit int64
}

func (l *limited) Read(p []byte) (int, error) {
	n, err := l.r.Read(p)
	if l.read += int64(n); l.read > l.limit {
		return 0, fault.Limitf("the file holds more than the limit of %d bytes", l.limit)
	}
	return n, err
}

// lenientUTF8 passes UTF-8 through, and reads each byte that is not part of it as Windows-1252.
type lenientUTF8 struct {
	transform.NopResetter
	guessed bool // it has met such a byte
}

func (l *lenientUTF8) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	if len(src) <= len(dst) && utf8.Valid(src) {
		return copy(dst, src), len(src), nil
	}
	for read < len(src) {
		if !atEOF && !utf8.FullRune(src[read:]) {
			return written, read, transform.ErrShortSrc
		}
		r, size := utf8.DecodeRune(src[read:])
		if r == utf8.RuneError && size == 1 {
			r, l.guessed = charmap.Windows1252.DecodeByte(src[read]), true
		}
		if written+utf8.RuneLen(r) > len(dst) {
			return written, read, transform.ErrShortDst
		}
		written += utf8.EncodeRune(dst[written:], r)
		read += size
	}
	return written, read, nil
}
