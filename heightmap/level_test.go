package heightmap_test

import (
	"testing"

	"github.com/worldsmith-go/worldsmith/polygon"
)

func TestLevelPolygonEasesByDistance(t *testing.T) {
	area := polygon.Set{
		{Outer: polygon.Ring{{X: 10, Y: 10}, {X: 70, Y: 14}, {X: 60, Y: 70}, {X: -20, Y: 60}}, Holes: []polygon.Ring{{{X: 20, Y: 25}, {X: 20, Y: 52}, {X: 50, Y: 40}}}},
		{Outer: polygon.Ring{{X: 80, Y: 80}, {X: 90, Y: 80}, {X: 90, Y: 90}, {X: 80, Y: 90}}},
	}
	for _, margin := range []float64{0, 7} {
		m := sample(hills, lattice(50, 50, 2))
		if err := m.LevelPolygon(area, 5, margin); err != nil {
			t.Fatal(err)
		}
		want := func(x, y float64) float64 {
			distance := area.SignedDistance(polygon.Point{X: x, Y: y})
			if distance <= 1e-9 {
				return 5
			}
			s := min(distance/margin, 1)
			return 5 + (hills(x, y)-5)*s*s*(3-2*s)
		}
		near(t, "error", worst(m, want), 0, 1e-4)
	}
}

func TestLevelPathGradesARoad(t *testing.T) {
	m := sample(hills, lattice(101, 41, 1))
	if err := m.LevelPath(polygon.Path{{X: 10, Y: 20}, {X: 50, Y: 20}, {X: 50, Y: 20}, {X: 90, Y: 20}}, []float64{0, 4, 4, 2}, 6, 5); err != nil {
		t.Fatal(err)
	}
	for _, y := range []float64{17, 20, 23} {
		near(t, "climb", m.HeightAt(30, y), 2, 1e-6)
		near(t, "descent", m.HeightAt(70, y), 3, 1e-6)
	}
	near(t, "round end", m.HeightAt(8, 20), 0, 0)
	near(t, "beyond the margin", m.HeightAt(30, 28), hills(30, 28), 1e-5)
}

func TestAHairpinLeavesNoStepBetweenItsLegs(t *testing.T) {
	m := sample(func(_, _ float64) float64 { return 5 }, lattice(100, 240, 0.25))
	if err := m.LevelPath(polygon.Path{{Y: 20}, {X: 200, Y: 30}, {Y: 40}}, []float64{0, 5, 10}, 4, 20); err != nil {
		t.Fatal(err)
	}
	for y := 1; y < m.Rows; y++ {
		near(t, "step", float64(m.At(10, y)), float64(m.At(10, y-1)), 0.5)
	}
}
