package polygon_test

import (
	"errors"
	"reflect"
	"testing"

	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func TestSplitKeepsJunctionsAndIgnoresLooseEnds(t *testing.T) {
	cuts := []polygon.Path{{{X: 2, Y: -1}, {X: 2, Y: 5}}, {{X: 9, Y: 1}, {X: 1, Y: 1}}}
	want := []polygon.Polygon{{Outer: xy(0, 0, 2, 0, 2, 1, 2, 4, 0, 4)}, {Outer: box(2, 0, 4, 1)}, {Outer: box(2, 1, 4, 4)}}
	if got := must(polygon.Split(shape(box(0, 0, 4, 4)), cuts, 0)); !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if _, err := polygon.Split(nil, nil, 0.1); !errors.Is(err, polygon.ErrInvalid) {
		t.Errorf("a step of 0.1 gave %v", err)
	}
}

func TestSplitPiecesMeetEdgeToEdge(t *testing.T) {
	rng := testkit.Rand(30)
	for i := range testkit.Rounds(200, 20000) {
		cuts := []polygon.Path{polygon.Path(tangle(rng, rng.IntN(12), 16)), polygon.Path(tangle(rng, rng.IntN(12), 16))}
		area, unmatched := 0.0, map[polygon.Segment]bool{}
		for _, piece := range must(polygon.Split(shape(box(2, 2, 14, 14), box(4, 4, 8, 8)), cuts, float64(i%2))) {
			wantValid(t, set{piece})
			area += piece.Area()
			for _, r := range piece.Rings() {
				for a, b := range r.Edges() {
					if twin := (polygon.Segment{A: b, B: a}); unmatched[twin] {
						delete(unmatched, twin)
					} else {
						unmatched[polygon.Segment{A: a, B: b}] = true
					}
				}
			}
		}
		outline := 0.0
		for s := range unmatched {
			outline += s.Length()
		}
		wantNear(t, "area", area, 128, 1e-9)
		wantNear(t, "outline", outline, 64, 1e-9)
	}
}
