package picture_test

import (
	"errors"
	"runtime"
	"testing"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/picture"
)

func TestATIFFThatPointsFarPastItsEndCostsNoMemory(t *testing.T) {
	for _, file := range []string{"II*\x00\x08\x09\xff\x7f", "MM\x00*\x7f\xff\x09\x08"} {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := picture.Decode([]byte(file), func(int, int) error { return nil })
		runtime.ReadMemStats(&after)
		if used := after.TotalAlloc - before.TotalAlloc; !errors.Is(err, fault.ErrFormat) || used > 1<<20 {
			t.Errorf("%q: %v, after allocating %d bytes", file, err, used)
		}
	}
}
