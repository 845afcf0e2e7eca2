package dungeon

import (
	"image"
	"slices"
	"testing"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
)

func TestPackingPicksEachRangeOfTiles(t *testing.T) {
	rng := testkit.Rand(1)
	tiles := grid.Convert(grid.New[bool](75, 3), func(bool) Tile { return Tile(rng.IntN(len(tileCharacters))) })
	for first := TileWall; first <= TileStairsUp; first++ {
		for last := first; last <= TileStairsUp; last++ {
			want := grid.Convert(tiles, func(t Tile) bool { return first <= t && t <= last })
			if !slices.Equal(packTiles(tiles, first, last).unpack().Cells, want.Cells) {
				t.Errorf("the cells from %v to %v differ", first, last)
			}
		}
	}
}

func TestBitmapsAgreeWithCellsAcrossWordBoundaries(t *testing.T) {
	rng := testkit.Rand(1)
	for _, cols := range []int{1, 7, 63, 64, 65, 128, 131} {
		tiles := grid.Convert(grid.New[bool](cols, 9), func(bool) Tile { return Tile(rng.IntN(5)) })
		cells, b := grid.Convert(tiles, Tile.Walkable), packTiles(tiles, TileFloor, TileStairsUp)
		wantLabels, wantRegions := grid.Regions(tiles, grid.Four, Tile.Walkable)
		runs, regions := b.regions()
		if !slices.Equal(pack(cells).words, b.words) || !slices.Equal(regions, wantRegions) {
			t.Fatalf("%d columns: the bits or the regions differ", cols)
		}
		labels := grid.New[int32](tiles.Cols, tiles.Rows)
		label(labels, runs, nil)
		eroded, rim, pinches := b.eroded(2).unpack(), b.rim().unpack(), b.pinches().unpack()
		for p, in := range cells.All() {
			square := cells.Crop(image.Rect(0, 0, 2, 2).Add(p)).Cells
			got := [3]bool{eroded.At(p.X, p.Y), rim.At(p.X, p.Y), pinches.At(p.X, p.Y)}
			want := [3]bool{
				slices.Equal(square, []bool{true, true, true, true}),
				!in && slices.Contains(cells.Crop(cellRect(p).Inset(-1)).Cells, true),
				slices.Equal(square, []bool{in, !in, !in, in}),
			}
			if got != want || int(labels.At(p.X, p.Y)) != wantLabels.At(p.X, p.Y) {
				t.Fatalf("%d columns: at %v erosion, rim and pinch are %v, want %v, or the label differs", cols, p, got, want)
			}
		}
	}
}
