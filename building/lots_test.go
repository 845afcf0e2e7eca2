package building_test

import (
	"testing"

	"github.com/worldsmith-go/worldsmith/building"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func TestLotsFillAStraightStreet(t *testing.T) {
	north := func(l building.Lot) bool { return l.Ring().Centroid().Y < 0 }
	lots, err := building.Lots(testkit.Rand(1), []polygon.Path{{{}, {X: 100}}}, building.WithLotSize(10, 10, 20), building.WithLotFilter(north))
	if err != nil || len(lots) != 10 {
		t.Fatalf("got %d lots, %v; want 10", len(lots), err)
	}
}

func TestLotsKeepOffStreetsAndEachOther(t *testing.T) {
	for seed := range uint64(10) {
		rng := testkit.Rand(seed)
		streets := make([]polygon.Path, 3)
		for i := range 12 {
			streets[i%3] = append(streets[i%3], polygon.Point{X: 300 * rng.Float64(), Y: 300 * rng.Float64()})
		}
		lots, err := building.Lots(rng, streets)
		if err != nil || len(lots) < 20 {
			t.Fatalf("seed %d: %d lots, %v", seed, len(lots), err)
		}
		verges, _ := polygon.OffsetPaths(streets, 3.99, polygon.WithJoin(polygon.RoundJoin))
		all, sum := []polygon.Set{verges}, verges.Area()
		for _, lot := range lots {
			all, sum = append(all, polygon.Set{{Outer: lot.Ring()}}), sum+lot.Width*lot.Depth
		}
		if union, _ := polygon.UnionAll(all); sum-union.Area() > 0.01 {
			t.Errorf("seed %d: %.2f m² is taken twice", seed, sum-union.Area())
		}
	}
}
