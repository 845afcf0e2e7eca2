package erosion_test

import (
	"math"
	"slices"
	"testing"

	"github.com/worldsmith-go/worldsmith/heightmap/erosion"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func TestThermalErosionConservesMass(t *testing.T) {
	for seed := range uint64(testkit.Rounds(20, 1000)) {
		m := awkward(seed)
		opts := []erosion.Option{erosion.WithTalus(float64(seed%4) / 5)}
		if seed%3 == 0 {
			opts = append(opts, erosion.WithMask(hills(seed+1, 40, 40)))
		}
		slumped, gained := must(erosion.Thermal(background, m, opts...)), 0.0
		for i, h := range slumped.Cells {
			gained += float64(h) - float64(m.Cells[i])
		}
		// Rounding to float32 moves each height by under 4 µm.
		if math.Abs(gained) > 4e-6*float64(len(m.Cells)) || slices.Max(slumped.Cells) > slices.Max(m.Cells) {
			t.Fatalf("seed %d: %v m gained over %d samples, or the summit rose", seed, gained, len(m.Cells))
		}
	}
}

func TestAPillarSlumpsToARoundHeapAtTheTalusAngle(t *testing.T) {
	pillar := sample(51, 51, func(_, _ float64) float64 { return 0 })
	pillar.Set(25, 25, 30000)
	heap := must(erosion.Thermal(background, pillar, erosion.WithTalus(math.Atan(0.5)), erosion.WithIterations(5000)))
	// A cone of that volume and slope is 89.5 m high.
	for angle := 0.0; angle < 2*math.Pi; angle += 0.2 {
		p := polygon.Direction(angle).Scale(100).Add(polygon.Point{X: 250, Y: 250})
		if h, slope := heap.HeightAt(p.X, p.Y), heap.SlopeAt(p.X, p.Y); math.Abs(h-39.5) > 2 || math.Abs(slope-0.5) > 0.03 {
			t.Fatalf("100 m out at %.1f radians the heap is %v m high with a slope of %v", angle, h, slope)
		}
	}
}

func TestGentleGroundDoesNotSlump(t *testing.T) {
	if m := cone(21, 0); !slices.Equal(must(erosion.Thermal(background, m)).Cells, m.Cells) {
		t.Error("a slope of 0.3 moved")
	}
}
