package grid_test

import (
	"errors"
	"image"
	"math"
	"slices"
	"testing"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
)

func stroll(t *testing.T, chain grid.Chain, open func(grid.Point) bool, steps int) (cells []grid.Point) {
	t.Helper()
	walk, err := grid.Walk(testkit.Rand(1), grid.Point{}, chain, open)
	if err != nil {
		t.Fatal(err)
	}
	for p := range walk {
		if cells = append(cells, p); len(cells) > steps {
			break
		}
	}
	return cells
}

func TestAWalkTurnsAsOftenAsItsChainSays(t *testing.T) {
	const steps = 20000
	for _, n := range []grid.Neighbourhood{grid.Four, grid.Eight, grid.Hex} {
		cells := stroll(t, grid.Turning(n, 7, 3, 0), nil, steps)
		ahead, before := 0, -1
		for i, p := range cells[1:] {
			heading := slices.Index(slices.Collect(n.Around(cells[i])), p)
			if heading < 0 || i > 0 && p == cells[i-1] {
				t.Fatalf("%v: step %d goes from %v to %v", n, i, cells[i], p)
			}
			if heading == before {
				ahead++
			}
			before = heading
		}
		if share := float64(ahead) / steps; math.Abs(share-0.7) > 0.015 {
			t.Errorf("%v: %v of the steps keep on, want 0.7", n, share)
		}
	}
}

func TestAWalkStaysWhereItIsOpenAndEndsOnlyWhenShutIn(t *testing.T) {
	lane := image.Rect(0, 0, 3, 1)
	got := stroll(t, grid.Turning(grid.Four, 1, 0, 0), func(p grid.Point) bool { return p.In(lane) }, 5)
	if want := []grid.Point{{X: 0}, {X: 1}, {X: 2}, {X: 1}, {X: 0}, {X: 1}}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
	if got := stroll(t, grid.Turning(grid.Hex, 1, 1, 1), func(grid.Point) bool { return false }, 5); len(got) != 1 {
		t.Errorf("a walker who is shut in visits %v", got)
	}
}

func TestBadChainsAreErrors(t *testing.T) {
	for i, chain := range []grid.Chain{
		{}, grid.Turning(9, 1, 1, 1), grid.Turning(grid.Four, 0, 0, 0), grid.Turning(grid.Four, -1, 4, 1),
		grid.Turning(grid.Four, math.NaN(), 1, 1), grid.Turning(grid.Four, math.Inf(1), 1, 1), {Weights: [][]float64{{1}, {1}, {1}, {1}}},
	} {
		if _, err := grid.Walk(testkit.Rand(1), grid.Point{}, chain, nil); !errors.Is(err, grid.ErrInvalid) {
			t.Errorf("chain %d: %v", i, err)
		}
	}
	if _, err := grid.Walk(nil, grid.Point{}, grid.Turning(grid.Four, 1, 1, 1), nil); !errors.Is(err, grid.ErrInvalid) {
		t.Errorf("with no rng: %v", err)
	}
}

func TestGoldenWalk(t *testing.T) {
	testkit.Golden(t, "95f676e6253c7c3f", stroll(t, grid.Turning(grid.Hex, 3, 2, 1), func(p grid.Point) bool { return p.X*p.X+p.Y*p.Y < 20 }, 200))
}
