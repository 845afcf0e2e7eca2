package wfc_test

import (
	"bytes"
	"context"
	"image"
	"image/color"
	"io"
	"io/fs"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/wfc"
)

func voxelBlock() grid.Volume[color.NRGBA] {
	return grid.Volume[color.NRGBA]{Cols: 2, Rows: 2, Layers: 2, Cells: slices.Repeat([]color.NRGBA{{A: 255}}, 8)}
}

func TestHostileRules(t *testing.T) {
	tiles, picture := []wfc.Tile{{Name: "a", Weight: 2, Symmetry: wfc.Turned}}, image.Image(greyPicture(drawing("ab cd")))
	socketed := []wfc.Tile{{Name: "a", Weight: 2, Symmetry: wfc.Turned, Sockets: []string{"x", "x", "x", "x"}}}
	pictures, blocks := map[string]image.Image{"a": picture}, []grid.Volume[color.NRGBA]{voxelBlock()}

	testkit.Hostile(t, wfc.Declare, wfc.Square, socketed, wfc.Pair{A: "a", Side: wfc.East, B: "a 1"})
	testkit.Hostile(t, wfc.Learn[rune], []grid.Grid[rune]{rooms}, 2, wfc.WithWrappingSample())
	testkit.Hostile(t, wfc.Learn[rune], []grid.Grid[rune]{rooms}, 1, wfc.WithHexCells())
	testkit.Hostile(t, wfc.LearnVolume[color.NRGBA], blocks, 2, wfc.WithGround())
	testkit.Hostile(t, wfc.LearnPicture, []image.Image{picture}, 2, wfc.WithSymmetry(8))
	testkit.Hostile(t, wfc.LearnBlocks, blocks, 2, 1, wfc.WithGround())
	testkit.Hostile(t, func(count int) error { return errOf(wfc.Learn([]grid.Grid[rune]{rooms}, 2, wfc.WithSymmetry(count))) }, 2)
	testkit.Hostile(t, wfc.MatchPictures, tiles, pictures, 0.1)
	testkit.Hostile(t, func(block grid.Volume[color.NRGBA], tiles []wfc.Tile, tolerance float64) error {
		return errOf(wfc.MatchBlocks(tiles, map[string]grid.Volume[color.NRGBA]{"a": block}, tolerance))
	}, voxelBlock(), tiles, 0.1)
	testkit.Hostile(t, wfc.NewTileset, free(wfc.Square, nil, "a"), pictures)
	testkit.Hostile(t, (*wfc.Rules).Named, roads(), "road 1")

	testkit.Hostile(t, wfc.Shape.MarshalText, wfc.Hex)
	testkit.Hostile(t, wfc.Side.MarshalText, wfc.Up)
	testkit.Hostile(t, wfc.Symmetry.MarshalText, wfc.Turned)
	testkit.Hostile(t, wfc.ProblemKind.MarshalText, wfc.NoPartner)
	testkit.Hostile(t, (*wfc.Shape).UnmarshalText, new(wfc.Shape), []byte("hex"))
	testkit.Hostile(t, (*wfc.Side).UnmarshalText, new(wfc.Side), []byte("north-east"))
	testkit.Hostile(t, (*wfc.Symmetry).UnmarshalText, new(wfc.Symmetry), []byte("L"))
	testkit.Hostile(t, (*wfc.ProblemKind).UnmarshalText, new(wfc.ProblemKind), []byte("conflict"))
}

func TestHostileSolves(t *testing.T) {
	ctx, rng, rules, wrap := t.Context(), testkit.Rand(1), roads(), wfc.WithWrap(true, false)
	tiles, part := must(wfc.Solve(ctx, rng, rules, 6, 6, wrap)), wfc.Rect(image.Rect(1, 1, 4, 4))

	testkit.Hostile(t, wfc.Solve, ctx, rng, rules, 6, 6, wrap)
	testkit.Hostile(t, wfc.SolveVolume, ctx, rng, pipes(wfc.Cube), 3, 3, 3, wfc.WithBottomUp())
	testkit.Hostile(t, wfc.Resolve[grid.Grid[int]], ctx, rng, rules, tiles, part, wrap)
	testkit.Hostile(t, wfc.Validate[grid.Grid[int]], rules, tiles, wrap)
	testkit.Hostile(t, wfc.Diagnose, ctx, rules, 6, 6, 1, wrap)
	testkit.Hostile(t, wfc.Enclosed[grid.Grid[int]], rules, tiles, lanes, wrap)
	testkit.Hostile(t, wfc.Mend[grid.Grid[int]], ctx, rng, rules, tiles, wfc.Mending{Walk: lanes, Small: 2, Decoration: []string{"well"}, Interior: []string{"grass"}}, wrap)
}

func TestHostileOptionsAndConstraints(t *testing.T) {
	rules, part := roads(), wfc.Rect(image.Rect(1, 1, 4, 4))
	solve := func(opts ...wfc.Option) error {
		return errOf(wfc.Solve(t.Context(), testkit.Rand(1), rules, 6, 6, opts...))
	}
	with := func(c ...wfc.Constraint) error { return solve(wfc.WithConstraints(c...)) }
	zoning := wfc.Zoning{Zones: []wfc.Zone{{Name: "z", Tiles: []string{"grass"}}}, Layout: grid.New[int](2, 2), Seam: 1, Corridor: lanes}

	testkit.Hostile(t, func(budget, workers int, mask wfc.Region, report func(float64), watch func(wfc.Step)) error {
		return solve(wfc.WithBudget(budget), wfc.WithWorkers(workers), wfc.WithMask(mask), wfc.WithProgress(report), wfc.WithWatch(watch))
	}, 1000, 1, part, func(float64) {}, func(wfc.Step) {})
	testkit.Hostile(t, func(z wfc.Zoning, weight float64) error {
		z.Zones = append(z.Zones, wfc.Zone{Weights: map[string]float64{"well": weight}})
		return solve(wfc.WithZones(z))
	}, zoning, 2.0)
	testkit.Hostile(t, wfc.Zoning.Region, zoning, "z", 6, 6)
	testkit.Hostile(t, func(p grid.Point3, names []string) error { return with(wfc.Pin(p, names...)) }, at(1, 1), []string{"well"})
	testkit.Hostile(t, func(r wfc.Region, name string) error { return with(wfc.Within(r, "grass"), wfc.Exclude(r, name)) }, part, "well")
	testkit.Hostile(t, func(side wfc.Side, name string) error { return with(wfc.Border(side, name), wfc.Beyond(side, name)) }, wfc.East, "grass")
	testkit.Hostile(t, func(least, most, steps int) error {
		return with(wfc.Count(least, most, "well"), wfc.Spacing(steps, "well"))
	}, 1, 3, 2)
	testkit.Hostile(t, func(side wfc.Side, points []grid.Point3) error {
		walk := wfc.Walk{"grass": nil, "end": {side}}
		return with(wfc.Connected(walk), wfc.Linked(walk, points...))
	}, wfc.South, []grid.Point3{at(1, 1), at(4, 4)})
	testkit.Hostile(t, func(p grid.Point3, side wfc.Side, name string) error { return with(prod{p, side, name}) }, at(1, 1), wfc.East, "well")
}

// prod is a constraint that hands its fields to every method of a wave.
type prod struct {
	p    grid.Point3
	side wfc.Side
	name string
}

func (c prod) Start(w *wfc.Wave) (wfc.Check, error) {
	g, err := w.Group(c.name)
	if err != nil {
		return nil, err
	}
	q, _ := w.Neighbour(c.p, c.side)
	w.Suggest(c.p, g)
	w.Keep(c.p, g)
	w.Ban(q, g)
	if !w.May(c.p, g) || !w.Must(c.p, g) || w.At(c.p) < 0 {
		w.Fail(c.p)
	}
	return nil, nil
}

func TestHostileWorlds(t *testing.T) {
	ctx, rng, rules := t.Context(), testkit.Rand(1), roads()
	world := must(wfc.NewWorld(ctx, rng, rules, 1, wfc.WithChunkSize(8)))

	testkit.Hostile(t, func(ctx context.Context, rng *rand.Rand, r *wfc.Rules, layers, chunk int, background grid.Grid[int]) error {
		return errOf(wfc.NewWorld(ctx, rng, r, layers, wfc.WithChunkSize(chunk), wfc.WithBackground(background)))
	}, ctx, rng, rules, 1, 8, grid.New[int](2, 2))
	testkit.Hostile(t, (*wfc.World).Chunk, world, ctx, 1, 1, wfc.WithWorkers(1))
	testkit.Hostile(t, (*wfc.World).Window, world, ctx, image.Rect(1, 1, 5, 5), wfc.WithWorkers(1))
	testkit.Hostile(t, (*wfc.World).Stream, world, 1)
	testkit.Hostile(t, (*wfc.Stream).MoveTo, must(world.Stream(1)), image.Pt(1, 1))
	testkit.Hostile(t, (*wfc.Stream).Next, must(world.Stream(1)), ctx)
}

func TestHostileFilesAndPictures(t *testing.T) {
	set, tiles := must(wfc.ReadTMX(filesWith("m.tmx", mapXML), "m.tmx", 1)), grid.New[int](2, 2)
	var saved bytes.Buffer
	must(0, wfc.WriteJSON(&saved, roads()))

	testkit.Hostile(t, wfc.ReadJSON, bytes.NewReader(saved.Bytes()))
	testkit.Hostile(t, wfc.WriteJSON, io.Discard, roads())
	testkit.Hostile(t, wfc.ReadVOX, bytes.NewReader(voxFile()))
	testkit.Hostile(t, wfc.ReadTileset, fs.FS(filesWith("s.xml", classicXML)), "s.xml", "One")
	testkit.Hostile(t, wfc.ReadTMX, fs.FS(filesWith("m.tmx", mapXML)), "m.tmx", 1, wfc.WithWrappingSample())
	testkit.Hostile(t, wfc.ReadWangSet, fs.FS(filesWith("t.tsx", tilesetXML)), "t.tsx", "w")
	testkit.Hostile(t, wfc.WriteTMX, io.Discard, set, tiles)
	testkit.Hostile(t, (*wfc.Tileset).Picture, set, tiles)
	testkit.Hostile(t, (*wfc.Blockset).Voxels, must(wfc.LearnBlocks([]grid.Volume[color.NRGBA]{voxelBlock()}, 2, 1)), grid.NewVolume[int](2, 2, 2))
	testkit.Hostile(t, wfc.Scene[grid.Grid[int]], free(wfc.Square, nil, "a"), tiles, map[string]*mesh.Node{"a": {}}, mesh.Vec3{1, 1, 1})

	hexes := hexTileset()
	must(wfc.Solve(t.Context(), testkit.Rand(1), hexes.Rules, 2, 2, wfc.WithWatch(func(step wfc.Step) {
		testkit.Hostile(t, (*wfc.Tileset).Preview, hexes, step.View)
	})))
}
