package testkit

import (
	"bufio"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"math"
	"reflect"
	"slices"
	"testing"
)

// Golden fails the test unless the values have the given [Hash].
// Tests that call it are named TestGolden…, and CI runs those on every processor.
func Golden(tb testing.TB, want string, values ...any) {
	tb.Helper()
	if got := Hash(values...); got != want {
		tb.Errorf("golden hash is %q, want %q; if the change is meant, say so in the changelog", got, want)
	}
}

// Hash digests every bit of the values, through pointers, slices and maps, which
// must hold no cycle. All NaNs count as one, as their bits differ between processors.
func Hash(values ...any) string { return digest(reflect.ValueOf(values)) }

func digest(values ...reflect.Value) string {
	sum := sha256.New()
	w := hasher{bufio.NewWriter(sum)}
	for _, v := range values {
		w.value(v)
	}
	_ = w.Flush() // a hash never fails to write
	return hex.EncodeToString(sum.Sum(nil)[:8])
}

type hasher struct{ *bufio.Writer }

func (h hasher) word(x uint64) { _, _ = h.Write(binary.AppendUvarint(h.AvailableBuffer(), x)) }

func (h hasher) text(s string) {
	h.word(uint64(len(s)))
	_, _ = h.WriteString(s)
}

func (h hasher) value(v reflect.Value) {
	switch kind := v.Kind(); {
	case v.CanInt():
		h.word(uint64(v.Int()))
	case v.CanUint():
		h.word(v.Uint())
	case v.CanFloat() && !math.IsNaN(v.Float()):
		h.word(math.Float64bits(v.Float()))
	case kind == reflect.Bool && v.Bool():
		h.word(1)
	case kind == reflect.String:
		h.text(v.String())
	case kind == reflect.Pointer || kind == reflect.Interface:
		h.value(v.Elem())
	case kind == reflect.Slice || kind == reflect.Array:
		h.word(uint64(v.Len()))
		for i := range v.Len() {
			h.value(v.Index(i))
		}
	case kind == reflect.Struct:
		for i := range v.NumField() {
			h.value(v.Field(i))
		}
	case kind == reflect.Map:
		var entries []string
		for key, value := range v.Seq2() {
			entries = append(entries, digest(key, value))
		}
		slices.Sort(entries)
		h.value(reflect.ValueOf(entries))
	default: // false, nil, NaN or a function
		h.word(uint64(kind) + 2)
	}
}
