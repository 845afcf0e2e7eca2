package wfc_test

import (
	"context"
	"errors"
	"image"
	"math"
	"slices"
	"sync"
	"testing"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/wfc"
)

func TestWeightsSetTheShares(t *testing.T) {
	rules := free(wfc.Square, map[string]float64{"a": 6, "b": 3}, "a", "b", "c")
	tiles := must(wfc.Solve(t.Context(), testkit.Rand(1), rules, 100, 100))
	for v, want := range []float64{6000, 3000, 1000} {
		if got := countOf(tiles.Cells, v); math.Abs(float64(got)-want) > 150 {
			t.Errorf("variant %d fills %d cells, want about %g", v, got, want)
		}
	}
}

func TestOneDrawIsTakenAndRulesAreShared(t *testing.T) {
	rules, results := roads(), make([]grid.Grid[int], 4)
	var group sync.WaitGroup
	for i := range results {
		group.Add(1)
		go func() {
			defer group.Done()
			rng, twin := testkit.Rand(7), testkit.Rand(7)
			results[i] = must(wfc.Solve(t.Context(), rng, rules, 20, 20, wfc.WithConstraints(wfc.Connected(lanes))))
			if twin.Uint64(); rng.Uint64() != twin.Uint64() {
				t.Error("Solve did not draw exactly once")
			}
		}()
	}
	group.Wait()
	for _, result := range results {
		if !slices.Equal(result.Cells, results[0].Cells) {
			t.Error("one seed gave two maps")
		}
	}
}

// terraces has contour lines that must close with the same side up, which fills a greedy search with dead ends.
func terraces() *wfc.Rules {
	const flat, up, down = "-", "low high", "high low"
	return must(wfc.Declare(wfc.Square, []wfc.Tile{
		{Name: "flat", Weight: 0.3, Symmetry: wfc.SymmetryX, Sockets: []string{flat, flat, flat, flat}},
		{Name: "step", Weight: 8, Symmetry: wfc.SymmetryT, Sockets: []string{flat, down, flat, up}},
		{Name: "spur", Symmetry: wfc.SymmetryL, Sockets: []string{up, down, flat, flat}},
		{Name: "dell", Weight: 0.1, Symmetry: wfc.SymmetryL, Sockets: []string{down, up, flat, flat}},
	}))
}

func TestRepairsFinishWhatBacktrackingCannot(t *testing.T) {
	rules, actions := terraces(), map[wfc.Action]int{}
	for seed := range testkit.Rounds(3, 100) {
		var last wfc.Step
		var progress []float64
		tiles, err := wfc.Solve(t.Context(), testkit.Rand(uint64(seed)), rules, 40, 40, wfc.WithWrap(true, true),
			wfc.WithProgress(func(done float64) { progress = append(progress, done) }),
			wfc.WithWatch(func(s wfc.Step) { actions[s.Action]++; last = s }))
		if err == nil {
			err = wfc.Validate(rules, tiles, wfc.WithWrap(true, true))
		}
		if err != nil || last.Done != 1 || !slices.IsSorted(progress) || progress[len(progress)-1] != 1 {
			t.Fatalf("seed %d: %v, with a last step of %v and progress %v", seed, err, last, progress)
		}
	}
	if actions[wfc.Undid] == 0 || actions[wfc.Cleared] == 0 {
		t.Errorf("the rules are too easy to test repairs: %v", actions)
	}
}

func TestErrorsTellImpossibleFromGaveUp(t *testing.T) {
	ctx, rng, rules := t.Context(), testkit.Rand(1), roads()
	_, err := wfc.Solve(ctx, rng, rules, 9, 9, wfc.WithConstraints(wfc.Pin(at(3, 4), "road 1"), wfc.Pin(at(4, 4), "well")))
	wantError(t, err, wfc.ErrImpossible, "(4, 4)", `Pin((4, 4), "well")`)
	var failure *wfc.SearchError
	if !errors.As(err, &failure) || failure.Cell != at(4, 4) || errors.Is(err, wfc.ErrGaveUp) {
		t.Errorf("the error's data is %+v", failure)
	}
	wantError(t, errOf(wfc.Solve(ctx, rng, rules, 9, 9, wfc.WithBudget(5))), wfc.ErrGaveUp, "5 choices")

	chess := must(wfc.Learn([]grid.Grid[rune]{drawing("#. .#")}, 2, wfc.WithWrappingSample())).Rules
	wantError(t, errOf(wfc.Solve(ctx, rng, chess, 47, 47, wfc.WithWrap(true, true))), wfc.ErrImpossible)

	// One road's end on a closed map is impossible by parity, which no local search can prove.
	_, err = wfc.Solve(ctx, rng, rules, 12, 12, wfc.WithWrap(true, true), wfc.WithBudget(3000), wfc.WithConstraints(wfc.Count(1, 1, "end"), wfc.Count(0, 0, "fork")))
	wantError(t, err, wfc.ErrGaveUp, "at cell")
}

func TestCancellationStopsWithinAFewSteps(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	steps := 0
	_, err := wfc.Solve(ctx, testkit.Rand(1), roads(), 200, 200, wfc.WithWatch(func(wfc.Step) { steps++; cancel() }))
	if !errors.Is(err, context.Canceled) || steps > 300 {
		t.Errorf("got %v after %d steps", err, steps)
	}
}

func TestResolveChangesOnlyItsPart(t *testing.T) {
	learned := must(wfc.Learn([]grid.Grid[rune]{rooms}, 3, wfc.WithWrappingSample(), wfc.WithSymmetry(8))).Rules
	for _, rules := range []*wfc.Rules{roads(), learned} {
		part := image.Rect(8, 10, 30, 26)
		old := must(wfc.Solve(t.Context(), testkit.Rand(1), rules, 30, 30, wfc.WithMask(func(p grid.Point3) bool { return p.X+p.Y > 5 })))
		before := old.Clone()
		fresh := must(wfc.Resolve(t.Context(), testkit.Rand(2), rules, old, wfc.Rect(part)))
		for p, v := range fresh.All() {
			if !p.In(part) && v != old.At(p.X, p.Y) {
				t.Fatalf("cell %v changed", p)
			}
		}
		if err := wfc.Validate(rules, fresh); err != nil || slices.Equal(fresh.Cells, old.Cells) || !slices.Equal(old.Cells, before.Cells) {
			t.Errorf("nothing changed, or the input did, or %v", err)
		}
	}
}

func TestValidateFindsEachKindOfFault(t *testing.T) {
	rules := roads()
	grass, road := must(rules.Named("grass"))[0], must(rules.Named("road 1"))[0]
	row := func(cells ...int) grid.Grid[int] { return grid.Grid[int]{Cols: len(cells), Rows: 1, Cells: cells} }
	wantError(t, wfc.Validate(rules, row(grass, road)), wfc.ErrInvalid, `"road 1"`, "east")
	wantError(t, wfc.Validate(rules, row(road, -1, grass), wfc.WithWrap(true, false)), wfc.ErrInvalid, "west")
	wantError(t, wfc.Validate(rules, row(road, -1, road), wfc.WithConstraints(wfc.Connected(lanes))), wfc.ErrInvalid, "Connected")
	wantError(t, wfc.Validate(rules, row(99)), wfc.ErrInvalid, "99")
	learned := must(wfc.Learn([]grid.Grid[rune]{rooms}, 2)).Rules
	wantError(t, wfc.Validate(learned, grid.Grid[int]{Cols: 2, Rows: 2, Cells: []int{0, 1, 1, 0}}), wfc.ErrInvalid, "no sample")
}

func TestGoldenMaps(t *testing.T) {
	ctx := t.Context()
	learned := must(wfc.Learn([]grid.Grid[rune]{rooms}, 3, wfc.WithWrappingSample(), wfc.WithSymmetry(8))).Rules
	testkit.Golden(t, "470da793430bd526", must(wfc.Solve(ctx, testkit.Rand(1), learned, 24, 24)))
	testkit.Golden(t, "281224b5eea3ec73", must(wfc.Solve(ctx, testkit.Rand(1), terraces(), 24, 24, wfc.WithWrap(true, true))))
	testkit.Golden(t, "f772e1ffd46c6453", must(wfc.Solve(ctx, testkit.Rand(1), roads(), 16, 16,
		wfc.WithConstraints(wfc.Connected(lanes), wfc.Count(5, 9, "well"), wfc.Spacing(3, "well")))))
	testkit.Golden(t, "63d78c6721e4d9e0", must(wfc.SolveVolume(ctx, testkit.Rand(1), pipes(wfc.Cube), 6, 6, 4, wfc.WithBottomUp())))
	world := must(wfc.NewWorld(ctx, testkit.Rand(1), pipes(wfc.Hex), 1, wfc.WithChunkSize(8)))
	testkit.Golden(t, "f402523ed01bfc49", must(world.Chunk(ctx, -1_000_000, 7)))
}
