package grow_test

import (
	"testing"

	"github.com/worldsmith-go/worldsmith/building/internal/cell"
	"github.com/worldsmith-go/worldsmith/building/internal/grow"
	"github.com/worldsmith-go/worldsmith/internal/random"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func TestFourSeedsShareASquare(t *testing.T) {
	square := cell.New(polygon.Polygon{Outer: polygon.Rect{Max: polygon.Point{X: 10, Y: 10}}.Ring()}, 0)
	stair := cell.Box{Axis: cell.Point{X: 1}, Min: cell.Point{X: 4}, Max: cell.Point{X: 6, Y: 3}}
	for seed := range random.Seed(50) {
		rooms, covered := grow.Rooms(square, []cell.Box{stair}, []float64{1, 1, 1, 1}, seed.Stream()), 0.0
		for i, room := range rooms {
			for _, other := range append(rooms[:i:i], stair) {
				if room.Overlaps(&other) || other != stair && room.Origin.Distance(other.Origin) < 3 {
					t.Errorf("seed %d: %v overlaps %v, or was sown next to it", seed, room, other)
				}
			}
			covered += room.Ring().Area()
		}
		if len(rooms) != 4 || covered < 70 {
			t.Errorf("seed %d: %d rooms cover %.0f m²", seed, len(rooms), covered)
		}
	}
}
