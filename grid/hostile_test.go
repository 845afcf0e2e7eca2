package grid_test

import (
	"context"
	"image"
	"strings"
	"testing"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
)

func TestHostileSearches(t *testing.T) {
	from, to, level := image.Pt(1, 1), image.Pt(4, 3), func(_, _ grid.Point) float64 { return 1 }
	testkit.Hostile(t, grid.CheapestPath, 6, 5, from, to, grid.Hex, level, grid.WithLeastCost(1))
	testkit.Hostile(t, grid.DistanceField, 6, 5, []grid.Point{from, to}, grid.Eight, level)
	testkit.Hostile(t, func(price, least float64) error {
		_, _, err := grid.CheapestPath(6, 5, from, to, grid.Four, func(_, _ grid.Point) float64 { return price }, grid.WithLeastCost(least))
		return err
	}, 2, 1)
}

func TestHostileText(t *testing.T) {
	testkit.Hostile(t, grid.ReadASCII, strings.NewReader("#.\n.#"))
	testkit.Hostile(t, grid.ParseRule, "B3/S23")
	testkit.Hostile(t, grid.Rule.MarshalText, grid.Rule{Birth: []int{3}})
	testkit.Hostile(t, (*grid.Rule).UnmarshalText, new(grid.Rule), []byte("B3/S23"))
	testkit.Hostile(t, grid.Neighbourhood.MarshalText, grid.Hex)
	testkit.Hostile(t, (*grid.Neighbourhood).UnmarshalText, new(grid.Neighbourhood), []byte("Hex"))
}

func TestHostileAutomataAndWalks(t *testing.T) {
	g, a := soup(1, 6, 4), grid.Automaton[bool]{Neighbourhood: grid.Hex, Radius: 2, Wrap: true}
	testkit.Hostile(t, grid.Evolve[bool], t.Context(), g, a, 2, func(s grid.Site[bool]) bool { return s.Neighbours[0] }, grid.WithWorkers(2))
	testkit.Hostile(t, grid.EvolveRule, t.Context(), g, a, 2, grid.Rule{Birth: []int{3}, Survival: []int{2, 3}})
	chain := grid.Turning(grid.Four, 1, 1, 1)
	testkit.Hostile(t, grid.Chain.Validate, chain)
	testkit.Hostile(t, grid.Walk, testkit.Rand(1), image.Pt(1, 1), chain, func(grid.Point) bool { return true })
}

func TestHostileSyntheses(t *testing.T) {
	testkit.Hostile(t, grid.SynthesiseImage, t.Context(), testkit.Rand(1), spots(10), 6, 5, grid.WithTiling())
	testkit.Hostile(t, grid.SynthesiseHeights, t.Context(), testkit.Rand(1), hills(10), 6, 5, grid.WithTiling())
	testkit.Hostile(t, func(ctx context.Context, radius, workers int, report func(float64)) (*image.NRGBA, error) {
		return grid.SynthesiseImage(ctx, testkit.Rand(1), spots(10), 6, 5, grid.WithPatchRadius(radius), grid.WithWorkers(workers), grid.WithProgress(report))
	}, t.Context(), 2, 2, func(float64) {})
}
