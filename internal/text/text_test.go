package text_test

import (
	"bytes"
	"compress/gzip"
	"encoding/binary"
	"encoding/xml"
	"errors"
	"strings"
	"testing"
	"testing/iotest"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/text"
)

func wide(order binary.AppendByteOrder, s string) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune(s)) {
		data = order.AppendUint16(data, unit)
	}
	return string(data)
}

func packed(s string) string {
	var data bytes.Buffer
	w := gzip.NewWriter(&data)
	_, _ = w.Write([]byte(s))
	_ = w.Close()
	return data.String()
}

func TestEverySavedFormReadsAlike(t *testing.T) {
	const want = "Würzburg €5"
	for name, saved := range map[string]string{
		"clean": want, "mark": "\ufeff" + want, "Windows-1252": "W\xfcrzburg \x805",
		"UTF-16LE": wide(binary.LittleEndian, "\ufeff"+want), "UTF-16BE": wide(binary.BigEndian, "\ufeff"+want),
		"unmarked LE": wide(binary.LittleEndian, want), "unmarked BE": wide(binary.BigEndian, want),
		"gzip": packed(wide(binary.LittleEndian, "\ufeff"+want)),
	} {
		if got, err := text.ReadAll(iotest.OneByteReader(strings.NewReader(saved)), 100); err != nil || string(got) != want {
			t.Errorf("%s: got %q, %v", name, got, err)
		}
	}
}

func TestDeclaredEncodingsAreHonoured(t *testing.T) {
	for saved, want := range map[string]string{
		"<?xml version='1.0' encoding='windows-1251'?><a>\xca\xe8\xbf\xe2</a>":             "Київ",
		"<?xml version='1.0' encoding='ISO-8859-1'?><a>\xfc</a>":                           "ü",
		wide(binary.LittleEndian, "\ufeff<?xml version='1.0' encoding='UTF-16'?><a>ü</a>"): "ü",
	} {
		d, err := text.NewDeclaredReader(strings.NewReader(saved), 1000)
		if err != nil {
			t.Fatal(err)
		}
		var got string
		if err := xml.NewDecoder(d).Decode(&got); err != nil || got != want {
			t.Errorf("got %q, %v; want %q", got, err, want)
		}
	}
}

func TestBadFilesGetTheirKindOfError(t *testing.T) {
	bomb := packed(strings.Repeat("a", 1<<20))
	if _, err := text.ReadAll(strings.NewReader(bomb), 1000); !errors.Is(err, fault.ErrLimit) {
		t.Errorf("too long: %v", err)
	}
	if _, err := text.ReadAll(strings.NewReader(bomb[:100]), 1<<30); !errors.Is(err, fault.ErrFormat) {
		t.Errorf("truncated: %v", err)
	}
	if _, err := text.NewDeclaredReader(strings.NewReader(`<?xml version="1.0" encoding="Big5"?><a/>`), 1000); !errors.Is(err, fault.ErrFormat) {
		t.Errorf("unknown encoding: %v", err)
	}
}

func TestParseFloat(t *testing.T) {
	for s, want := range map[string]float64{"22,5": 22.5, " −1.5e1": -15} {
		if got, err := text.ParseFloat(s); got != want || err != nil {
			t.Errorf("%q: got %v, %v", s, got, err)
		}
	}
	if got, err := text.ParseFloat("1,234.5"); err == nil {
		t.Errorf("a thousands separator read as %v", got)
	}
}

func FuzzReadAll(f *testing.F) {
	f.Add([]byte(packed("\xff\xfea\x00")))
	f.Add([]byte("a\xfc\xe2\x82"))
	f.Fuzz(func(t *testing.T, data []byte) {
		if got, err := text.ReadAll(bytes.NewReader(data), 1<<20); err == nil && !utf8.Valid(got) {
			t.Errorf("not UTF-8: %q", got)
		}
	})
}
