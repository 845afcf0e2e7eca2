package building_test

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/graph/topo"

	"github.com/worldsmith-go/worldsmith/building"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func TestRoutesStayOnTheFloorAndTheStairs(t *testing.T) {
	for seed := range rounds(2, 200) {
		b := ordinary(t, seed)
		ids := b.RoomIDs()
		if parts := topo.ConnectedComponents(b.Graph()); len(parts) != 1 || len(parts[0]) != len(ids) {
			t.Fatalf("seed %d: the graph has %d components", seed, len(parts))
		}
		var free []polygon.Set
		for floor := range b.Floors {
			free = append(free, standingRoom(t, b, floor))
		}
		for i := 0; i < len(ids); i += 1 + len(ids)/5 {
			from, to := ids[i], ids[len(ids)-1-i]
			route, err := b.Route(from, to)
			if err != nil {
				t.Fatal(err)
			}
			start, _ := b.RoomAt(route[0].At, route[0].Height)
			if end, _ := b.RoomAt(route[len(route)-1].At, route[len(route)-1].Height); start != from || end != to {
				t.Errorf("seed %d: the route from %v to %v runs from %v to %v", seed, from, to, start, end)
			}
			for k := 1; k < len(route); k++ {
				p, q := route[k-1], route[k]
				if p.Height != q.Height {
					if math.Abs(p.Height-q.Height) > 0.2 || p.At.Distance(q.At) > 1.6 {
						t.Fatalf("seed %d: it leaps from %v to %v", seed, p, q)
					}
				} else if on, _ := polygon.ClipPath(polygon.Path{p.At, q.At}, free[p.Room.Floor]); len(on) != 1 || on[0].Length() < p.At.Distance(q.At)-1e-6 {
					t.Fatalf("seed %d: it is blocked between %v and %v", seed, p, q)
				}
			}
		}
	}
}

func TestNoRoomIsInAWallOrTheOpenAir(t *testing.T) {
	b := generate(t, 1, box(8, 6), building.WithUse(building.OpenHall), building.WithRoomHeight(3))
	for at, want := range map[[3]float64]bool{{4, 3, 0.15}: true, {4, 3, 3}: true, {0.1, 3, 1}: false, {9, 3, 1}: false, {4, 3, 0}: false, {4, 3, 4}: false} {
		if _, got := b.RoomAt(polygon.Point{X: at[0], Y: at[1]}, at[2]); got != want {
			t.Errorf("at %v: got %v", at, got)
		}
	}
}
