package building_test

import (
	"testing"

	"github.com/worldsmith-go/worldsmith/building"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func box(width, depth float64) polygon.Polygon {
	return polygon.Polygon{Outer: polygon.Rect{Max: polygon.Point{X: width, Y: depth}}.Ring()}
}

// generate returns a plan that has passed Validate.
func generate(tb testing.TB, seed uint64, outline polygon.Polygon, opts ...building.Option) *building.Building {
	tb.Helper()
	b, err := building.Generate(testkit.Rand(seed), outline, opts...)
	if err == nil {
		err = b.Validate()
	}
	if err != nil {
		tb.Fatalf("seed %d, outline %v: %v", seed, outline, err)
	}
	return b
}
