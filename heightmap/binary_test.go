package heightmap_test

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func encoded(m *heightmap.Map) []byte {
	var file bytes.Buffer
	return must(&file, heightmap.WriteBinary(&file, m)).Bytes()
}

func TestBinaryIsLossless(t *testing.T) {
	m := rough(1, 211, 97)
	m.Set(3, 4, float32(nan))
	var packed bytes.Buffer
	z := gzip.NewWriter(&packed)
	if err := cmp.Or(heightmap.WriteBinary(z, m), z.Close()); err != nil {
		t.Fatal(err)
	}
	for _, file := range [][]byte{encoded(m), packed.Bytes()} {
		if testkit.Hash(must(heightmap.ReadBinary(bytes.NewReader(file)))) != testkit.Hash(m) {
			t.Error("the map changed")
		}
	}
}

func TestVersionOneStillLoads(t *testing.T) {
	m := must(heightmap.ReadBinary(bytes.NewReader(must(os.ReadFile("testdata/v1.wshm")))))
	want := heightmap.Lattice{Origin: polygon.Point{X: -10, Y: 20}, Spacing: 2.5, Cols: 3, Rows: 2}
	if m.Lattice() != want || fmt.Sprint(m.Cells) != "[1 2.5 -3 NaN 5 600]" {
		t.Errorf("got %v on %v", m.Cells, m.Lattice())
	}
}

func TestEveryDamageIsFound(t *testing.T) {
	file := encoded(rough(1, 3, 3))
	for i := range file {
		if _, err := heightmap.ReadBinary(bytes.NewReader(file[:i])); !errors.Is(err, heightmap.ErrFormat) || !strings.Contains(err.Error(), "truncated") {
			t.Errorf("cut at %d: %v", i, err)
		}
		damaged := slices.Clone(file)
		damaged[i] ^= 0x40
		if _, err := heightmap.ReadBinary(bytes.NewReader(damaged)); !errors.Is(err, heightmap.ErrFormat) && !errors.Is(err, heightmap.ErrLimit) {
			t.Errorf("byte %d changed: %v", i, err)
		}
	}
}

func FuzzReadBinary(f *testing.F) {
	f.Add(encoded(rough(1, 3, 2)))
	f.Fuzz(func(t *testing.T, file []byte) {
		if m, err := heightmap.ReadBinary(bytes.NewReader(file)); err == nil && m.Validate() != nil {
			t.Fatal(m.Validate())
		}
	})
}
