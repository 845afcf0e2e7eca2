package spatial_test

import (
	"math"
	"slices"
	"testing"

	"github.com/worldsmith-go/worldsmith/internal/spatial"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func TestNearAgreesWithASearchOfAll(t *testing.T) {
	rng := testkit.Rand(1)
	random := func() polygon.Rect {
		at := polygon.Point{X: rng.Float64()*200 - 100, Y: rng.Float64()*200 - 100}
		return polygon.Rect{Min: at, Max: at}.Grow(math.Pow(10, rng.Float64()*4-1.5))
	}
	index := spatial.NewIndex(5)
	for range 300 {
		index.Add(random())
		query := random()
		var want []int
		for i, r := range index.Bounds {
			if r.Overlaps(query) {
				want = append(want, i)
			}
		}
		if got := index.Near(query); !slices.Equal(got, want) {
			t.Fatalf("near %v: got %v, want %v", query, got, want)
		}
	}
}
