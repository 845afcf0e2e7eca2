package voronoi

import (
	"testing"

	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func TestHostileArguments(t *testing.T) {
	sites, bounds := uniform(1, 12), rect(-1, -1, 2, 2)
	region := polygon.Set{{Outer: box(0.1, 0.1, 0.9, 0.9), Holes: []polygon.Ring{box(0.4, 0.4, 0.6, 0.6)}}}
	field, err := NewField(testkit.Rand(1), 1)
	if err != nil {
		t.Fatal(err)
	}
	testkit.Hostile(t, Triangulate, sites)
	testkit.Hostile(t, (*Triangulation).Validate, triangulate(t, sites))
	testkit.Hostile(t, NewDiagram, sites, bounds)
	testkit.Hostile(t, (*Diagram).Validate, checkTiling(t, sites, bounds))
	testkit.Hostile(t, (*Diagram).Clip, checkTiling(t, sites, bounds), region)
	testkit.Hostile(t, Relax, sites, region, 1)
	testkit.Hostile(t, Scatter, testkit.Rand(1), region, 0.5)
	testkit.Hostile(t, NewField, testkit.Rand(1), 1, WithVaryingSpacing(4, ramp))
	testkit.Hostile(t, (*Field).Window, field, bounds)
	testkit.Hostile(t, func(widest, here float64) ([]polygon.Point, error) {
		return Scatter(testkit.Rand(1), region, 0.5, WithVaryingSpacing(widest, func(polygon.Point) float64 { return here }))
	}, 1, 0.75)
}
