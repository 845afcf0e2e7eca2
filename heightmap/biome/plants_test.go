package biome_test

import (
	"cmp"
	"math"
	"slices"
	"testing"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/heightmap/biome"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// wood returns a landscape with plants where mask says so.
func wood(ground, mask heightmap.Surface, plants ...biome.Plant) *biome.Landscape {
	b := plain("wood")
	b.Plants = plants
	return must(biome.New(testkit.Rand(1), ground, []biome.Biome{plain("bare"), b}, biome.WithMask("wood", mask)))
}

func westToEast(plants []biome.Placement) []biome.Placement {
	slices.SortFunc(plants, func(a, b biome.Placement) int {
		return cmp.Or(cmp.Compare(a.At.X, b.At.X), cmp.Compare(a.At.Y, b.At.Y))
	})
	return plants
}

func TestPlantsHaveTheirDensitySpacingAndSize(t *testing.T) {
	land := wood(peaks, level(1), biome.Plant{Kind: "elm", Spacing: 5, Density: 100, MinScale: 2, MaxScale: 3}, biome.Plant{Kind: "ash", Spacing: 5, Density: 40})
	for _, corner := range []float64{-500, 1e12} {
		plants, counts := westToEast(must(land.Plants(t.Context(), rect(corner, corner, corner+1000, corner+1000)))), map[string]float64{}
		for i, p := range plants {
			counts[p.Kind]++
			sized := p.Kind == "elm" && p.Scale >= 2 && p.Scale <= 3 || p.Kind == "ash" && p.Scale == 1
			if !sized || p.Turn < 0 || p.Turn >= 2*math.Pi || p.Height != peaks(p.At.X, p.At.Y) {
				t.Fatalf("%+v", p)
			}
			for _, q := range plants[i+1:] {
				if q.At.X > p.At.X+5 {
					break
				}
				if d := p.At.Distance(q.At); d < 5-corner*1e-15-1e-9 {
					t.Fatalf("%v and %v are %g m apart", p, q, d)
				}
			}
		}
		if math.Abs(counts["elm"]-10000) > 300 || math.Abs(counts["ash"]-4000) > 200 {
			t.Errorf("100 hectares have %v", counts)
		}
	}
}

func TestPlantsAreTheSameInAnyWindow(t *testing.T) {
	alone := landscapes(biome.WithWorkers(1))
	for name, land := range landscapes(biome.WithWorkers(3)) {
		var parts []biome.Placement
		for _, area := range []polygon.Rect{rect(-100, -100, 113.7, 300), rect(113.7, -100, 300, 90), rect(113.7, 90, 300, 300)} {
			parts = append(parts, must(alone[name].Plants(t.Context(), area))...)
		}
		if whole := must(land.Plants(t.Context(), rect(-100, -100, 300, 300))); len(whole) < 100 || !slices.Equal(westToEast(whole), westToEast(parts)) {
			t.Errorf("%s: %d plants in the whole, and %d in its parts", name, len(whole), len(parts))
		}
	}
}

func TestPlantsKeepOffWaterCliffsAndVoids(t *testing.T) {
	ground := heightmap.Func(func(x, y float64) float64 {
		if y > 400 {
			return math.NaN()
		}
		return min(x/10, 20) + min(max(3*(x-300), 0), 150)
	})
	plants := must(temperate(ground, biome.WithRegion("water", rect(400, 0, 500, 400).Set())).Plants(t.Context(), rect(-100, 50, 600, 500)))
	for _, p := range plants {
		if x, y := p.At.X, p.At.Y; x < 0 || x > 301 && x < 349 || x > 415 && x < 485 && y < 385 || y > 400 {
			t.Fatalf("%+v", p)
		}
	}
	if len(plants) < 500 {
		t.Errorf("only %d plants", len(plants))
	}
}

func TestPlantsThinTowardEdgesAndClump(t *testing.T) {
	// census returns the mean count in squares of 40 m, and the share of them that is empty.
	census := func(weight, clumping float64) (mean, empty float64) {
		counts := map[[2]int]int{}
		plants := must(wood(level(0), level(weight), biome.Plant{Spacing: 5, Density: 130, Clumping: clumping}).Plants(t.Context(), rect(0, 0, 1000, 1000)))
		for _, p := range plants {
			counts[[2]int{int(p.At.X / 40), int(p.At.Y / 40)}]++
		}
		return float64(len(plants)) / 625, 1 - float64(len(counts))/625
	}
	thick, noGaps := census(1, 0)
	edge, _ := census(0.5, 0)
	clumped, gaps := census(1, 1)
	if noGaps > 0 || gaps < 0.03 || math.Abs(edge/thick-0.25) > 0.03 || math.Abs(clumped/thick-0.5) > 0.1 {
		t.Errorf("%.1f plants to a square, %.1f at the edge, and %.1f in clumps, which leave %.2f empty", thick, edge, clumped, gaps)
	}
}

func TestOptionsOnlyLeavePlantsOut(t *testing.T) {
	land, area := temperate(level(50), biome.WithMoisture(level(1))), rect(0, 0, 400, 400)
	all := must(land.Plants(t.Context(), area))
	yard := polygon.Set{
		{Outer: polygon.Ring{{X: -50, Y: 20}, {X: 300, Y: 60}, {X: 150, Y: 500}}, Holes: []polygon.Ring{{{X: 100, Y: 100}, {X: 200, Y: 100}, {X: 150, Y: 250}}}},
		{Outer: polygon.Ring{{X: 200, Y: 0}, {X: 200, Y: 150}, {X: 380, Y: 150}}},
	}
	for _, margin := range []float64{0, 6, 1000} {
		want := slices.DeleteFunc(slices.Clone(all), func(p biome.Placement) bool {
			cleared := yard[:1].Contains(p.At) || yard[1:].Contains(p.At)
			for _, ring := range yard.Rings() {
				for i, a := range ring {
					cleared = cleared || polygon.Segment{A: a, B: ring[(i+1)%3]}.Distance(p.At) <= margin
				}
			}
			return cleared || p.Kind != "oak" && p.Kind != "bush"
		})
		if got := must(land.Plants(t.Context(), area, biome.WithClearing(yard, margin), biome.WithKinds("oak", "bush"))); !slices.Equal(got, want) {
			t.Errorf("a margin of %g m leaves %d plants, want %d", margin, len(got), len(want))
		}
	}
	half, tenth := must(land.Plants(t.Context(), area, biome.WithThinning(0.5))), must(land.Plants(t.Context(), area, biome.WithThinning(0.1)))
	nested := !slices.ContainsFunc(tenth, func(p biome.Placement) bool { return !slices.Contains(half, p) || !slices.Contains(all, p) })
	if !nested || math.Abs(float64(len(half))/float64(len(all))-0.5) > 0.05 {
		t.Errorf("%d plants thin to %d and %d; nested: %v", len(all), len(half), len(tenth), nested)
	}
}
