package walk_test

import (
	"testing"

	"github.com/worldsmith-go/worldsmith/building/internal/walk"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// A room of few pillars is searched edge by edge, and one of many through its index.
func TestClearAgreesWithThePlainDistance(t *testing.T) {
	rng := testkit.Rand(1)
	anywhere := func() polygon.Point { return polygon.Point{X: 40 * rng.Float64(), Y: 40 * rng.Float64()} }
	for _, count := range []int{4, 40} {
		rings := []polygon.Ring{polygon.Rect{Max: polygon.Point{X: 40, Y: 40}}.Ring()}
		for range count {
			rings = append(rings, polygon.Rect{Max: polygon.Point{X: 0.3, Y: 3}}.Ring().Transform(polygon.Rotation(7*rng.Float64())).Transform(polygon.Translation(anywhere())))
		}
		space, free := walk.New(polygon.Polygon{Outer: rings[0]}, rings[1:]...), 0
		for range 1000 {
			line, want := polygon.Segment{A: anywhere(), B: anywhere()}, true
			for _, ring := range rings {
				for a, b := range ring.Edges() {
					edge := polygon.Segment{A: a, B: b}
					_, crosses := edge.Intersection(line)
					want = want && !crosses && min(line.Distance(a), line.Distance(b), edge.Distance(line.A), edge.Distance(line.B)) >= walk.Radius
				}
			}
			if space.Clear(line.A, line.B) != want {
				t.Fatalf("among %d pillars, is %v clear? Want %v", count, line, want)
			} else if want {
				free++
			}
		}
		if free < 50 || free > 950 {
			t.Errorf("%d lines of 1000 are clear, which tests little", free)
		}
	}
}
