package heightmap_test

import (
	"context"
	"errors"
	"math"
	"testing"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// ridgeWithAPass is 30 m high along x = 100, and falls to nothing about y = 160.
func ridgeWithAPass(t *testing.T) *heightmap.Map {
	t.Helper()
	m, err := heightmap.Sample(heightmap.Func(func(x, y float64) float64 {
		return max(0, 30-math.Abs(x-100)) * min(1, max(0, math.Abs(y-160)-15)/20)
	}), heightmap.Lattice{Spacing: 4, Cols: 51, Rows: 51})
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestARouteTakesThePass(t *testing.T) {
	m, from, to := ridgeWithAPass(t), polygon.Point{X: 11, Y: 41}, polygon.Point{X: 190, Y: 40}
	path, err := m.Route(t.Context(), from, to)
	if err != nil || path[0] != from || path[len(path)-1] != to || path.Length() > 340 {
		t.Fatalf("got %v, %v", path, err)
	}
	for _, p := range path {
		if h := m.HeightAt(p.X, p.Y); h > 2 {
			t.Errorf("the route climbs to %.1f m at %v", h, p)
		}
	}
	wall := heightmap.Func(func(x, _ float64) float64 { return map[bool]float64{true: math.Inf(1)}[x == 100] })
	if _, err := m.Route(t.Context(), from, to, heightmap.WithToll(wall)); !errors.Is(err, heightmap.ErrImpossible) {
		t.Errorf("across a wall: %v", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := m.Route(ctx, from, to); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: %v", err)
	}
}

func TestGradeCutsFillsAndClears(t *testing.T) {
	path, _ := polygon.Path{{Y: 40}, {X: 200, Y: 40}}.Resample(2)
	river := heightmap.Func(func(x, _ float64) float64 { return map[bool]float64{true: 12, false: math.NaN()}[x == 190] })
	heights, err := ridgeWithAPass(t).Grade(path, 0.25, river)
	if err != nil {
		t.Fatal(err)
	}
	// The summit lies halfway between the ridge, 30 m, and a cutting from its foot, 7.5 m.
	if heights[0] != 0 || math.Abs(heights[50]-18.75) > 0.3 || heights[95] != 12 {
		t.Errorf("heights at the start, the ridge and the river: %v, %v, %v", heights[0], heights[50], heights[95])
	}
	for i := 1; i < len(heights); i++ {
		if grade := math.Abs(heights[i]-heights[i-1]) / 2; grade > 0.25+1e-12 {
			t.Errorf("grade %v at %v", grade, path[i])
		}
	}
}
