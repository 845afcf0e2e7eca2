package cell_test

import (
	"math"
	"testing"

	"github.com/worldsmith-go/worldsmith/building/internal/cell"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// On a coarse grid, so that sides often touch and run along each other.
func TestCarveAgreesWithExactBooleansAndMergeUndoesIt(t *testing.T) {
	for seed := range uint64(testkit.Rounds(300, 30000)) {
		rng := testkit.Rand(seed)
		axis := polygon.Direction(float64(rng.IntN(2)) * rng.Float64())
		box := func() cell.Box {
			low := cell.Point{X: float64(rng.IntN(5)), Y: float64(rng.IntN(5))}
			return cell.Box{Axis: axis, Min: low, Max: low.Add(cell.Point{X: float64(1 + rng.IntN(5)), Y: float64(1 + rng.IntN(5))})}
		}
		first, second := box(), box()
		inside, outside, ok := cell.New(polygon.Polygon{Outer: first.Ring()}, 0).Carve(second, cell.Front)
		want, err := polygon.Intersect(polygon.Set{{Outer: first.Ring()}}, polygon.Set{{Outer: second.Ring()}})
		if !ok || err != nil || math.Abs(cell.TotalArea(inside)-want.Area()) > 1e-4 {
			t.Fatalf("seed %d: got %v m² (%v), want %v m² (%v)", seed, cell.TotalArea(inside), ok, want.Area(), err)
		}
		whole, ok := cell.Merge(append(inside, outside...)...)
		if !ok || len(whole) != 1 || len(whole[0].Walls(nil, 0)) != 4 {
			t.Fatalf("seed %d: merged to %v (%v)", seed, whole, ok)
		}
	}
}
