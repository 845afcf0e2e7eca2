package wfc_test

import (
	"image"
	"math"
	"slices"
	"testing"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/wfc"
)

// checkChunks makes side×side chunks about the origin in shuffled order, each from
// a world of its own, and compares them with one window over them all, which it returns.
func checkChunks(t *testing.T, side int, rules *wfc.Rules, layers int, opts ...wfc.Option) (blocks, fallbacks int, tiles grid.Volume[int]) {
	t.Helper()
	newWorld := func() *wfc.World { return must(wfc.NewWorld(t.Context(), testkit.Rand(5), rules, layers, opts...)) }
	size := newWorld().ChunkSize()
	whole := must(newWorld().Window(t.Context(), image.Rect(-size, -size, (side-1)*size, (side-1)*size)))
	for _, i := range testkit.Rand(1).Perm(side * side) {
		chunk := must(newWorld().Chunk(t.Context(), i%side-1, i/side-1, wfc.WithWorkers(1+i%2)))
		corner := chunk.Bounds.Min.Sub(whole.Bounds.Min)
		for p, v := range chunk.Tiles.All() {
			if v != whole.Tiles.At(corner.X+p.X, corner.Y+p.Y, p.Z) || chunk.Blocks != 14 {
				t.Fatalf("chunk %v of %d blocks differs at %v", chunk.Bounds, chunk.Blocks, p)
			}
		}
	}
	if err := wfc.Validate(rules, whole.Tiles); err != nil {
		t.Error(err)
	}
	return whole.Blocks, whole.Fallbacks, whole.Tiles
}

func TestChunksAgreeInEveryModel(t *testing.T) {
	small := wfc.WithChunkSize(10)
	flat := must(wfc.Learn([]grid.Grid[rune]{rooms}, 3, wfc.WithWrappingSample(), wfc.WithSymmetry(8))).Rules
	posts := grid.Volume[rune]{Cols: 3, Rows: 2, Layers: 3, Cells: []rune("======" + ".|...." + "......")}
	solid := must(wfc.LearnVolume([]grid.Volume[rune]{posts}, 2, wfc.WithWrappingSample(), wfc.WithGround())).Rules
	for _, rules := range []*wfc.Rules{terraces(), pipes(wfc.Hex), pipes(wfc.Cube), flat, solid} {
		layers := map[wfc.Shape]int{wfc.Square: 1, wfc.Hex: 1, wfc.Cube: 4}[rules.Shape()]
		if _, _, tiles := checkChunks(t, 3, rules, layers, small); slices.Min(tiles.Cells) == slices.Max(tiles.Cells) {
			t.Errorf("a world of %v cells is blank", rules.Shape())
		}
	}
}

func TestAWorldKeepsLocalConstraintsAcrossChunks(t *testing.T) {
	rules, spacing := roads(), wfc.WithConstraints(wfc.Spacing(5, "well"))
	_, fallbacks, tiles := checkChunks(t, 3, rules, 1, wfc.WithChunkSize(12), spacing)
	if err := wfc.Validate(rules, tiles, spacing); err != nil || fallbacks > 0 || countOf(tiles.Cells, 1) < 10 {
		t.Errorf("%d fallbacks and %d wells: %v", fallbacks, countOf(tiles.Cells, 1), err)
	}
}

func TestNoRowOrColumnKeepsTheBackground(t *testing.T) {
	rules := free(wfc.Square, map[string]float64{"background": 1e-12}, "background", "fresh")
	_, _, tiles := checkChunks(t, 2, rules, 1, wfc.WithChunkSize(8), wfc.WithBackground(grid.New[int](1, 1)))
	if slices.Contains(tiles.Cells, 0) {
		t.Errorf("the background shows: %v", tiles)
	}
	blocks, fallbacks, tiles := checkChunks(t, 2, rules, 1, wfc.WithChunkSize(8), wfc.WithBackground(grid.New[int](1, 1)), wfc.WithBudget(1))
	if fallbacks != blocks || slices.Contains(tiles.Cells, 1) {
		t.Errorf("with no budget, %d of %d blocks fell back", fallbacks, blocks)
	}
}

func TestWorldsThatCannotBeAreRefused(t *testing.T) {
	world := func(rules *wfc.Rules, opts ...wfc.Option) error {
		return errOf(wfc.NewWorld(t.Context(), testkit.Rand(1), rules, 1, opts...))
	}
	wantError(t, world(must(wfc.Learn([]grid.Grid[rune]{drawing("ab cd")}, 1)).Rules), wfc.ErrGaveUp, "WithBackground")
	wantError(t, world(roads(), wfc.WithConstraints(wfc.Connected(lanes))), wfc.ErrInvalid, "whole map")
	wantError(t, world(roads(), wfc.WithConstraints(wfc.Count(1, 2, "well"))), wfc.ErrInvalid, "whole map")
	wantError(t, world(roads(), wfc.WithConstraints(wfc.Spacing(20, "well"))), wfc.ErrInvalid, "WithChunkSize")
	wantError(t, world(roads(), wfc.WithConstraints(wfc.Spacing(2, "wall"))), wfc.ErrInvalid, `"wall"`)
	wantError(t, world(roads(), wfc.WithWrap(true, true)), wfc.ErrInvalid, "WithWrap")
	wantError(t, world(roads(), wfc.WithBackground(grid.Grid[int]{Cols: 1, Rows: 1, Cells: []int{4}})), wfc.ErrInvalid, "does not fit")
	w := must(wfc.NewWorld(t.Context(), testkit.Rand(1), roads(), 1))
	wantError(t, errOf(w.Chunk(t.Context(), math.MinInt, 0)), wfc.ErrLimit)
	wantError(t, errOf(w.Window(t.Context(), image.Rect(0, 0, 1, 1<<24))), wfc.ErrLimit)
	wantError(t, errOf(w.Window(t.Context(), image.Rectangle{})), wfc.ErrInvalid)
	wantError(t, errOf(w.Stream(math.MaxInt)), wfc.ErrLimit)
}

func TestAStreamSolvesTheNearestFirstAndForgets(t *testing.T) {
	world := must(wfc.NewWorld(t.Context(), testkit.Rand(1), roads(), 1, wfc.WithChunkSize(8)))
	stream, held := must(world.Stream(1)), map[image.Rectangle]bool{}
	for step := range 30 {
		viewer := image.Pt(-5*step, 3*step)
		for _, bounds := range must(stream.MoveTo(viewer)) {
			delete(held, bounds)
		}
		last := 0
		for chunk := must(stream.Next(t.Context())); chunk != nil; chunk = must(stream.Next(t.Context())) {
			distance := math.MaxInt
			for p := range chunk.Tiles.Layer(0).All() {
				d := chunk.Bounds.Min.Add(p).Sub(viewer)
				distance = min(distance, d.X*d.X+d.Y*d.Y)
			}
			if distance < last || held[chunk.Bounds] || !slices.Equal(chunk.Tiles.Cells, must(world.Window(t.Context(), chunk.Bounds)).Tiles.Cells) {
				t.Fatalf("chunk %v is out of order, made twice or wrong", chunk.Bounds)
			}
			last, held[chunk.Bounds] = distance, true
		}
		here := must(world.Window(t.Context(), image.Rect(0, 0, 1, 1).Add(viewer))).Tiles.Cells[0]
		if v, ok := stream.At(at(viewer.X, viewer.Y)); !ok || v != here || len(held) > 25 {
			t.Fatalf("step %d: the viewer's cell is %d, not %d, or %d chunks are held", step, v, here, len(held))
		}
	}
	if _, ok := stream.At(at(0, 0)); ok {
		t.Error("the start is still held")
	}
}
