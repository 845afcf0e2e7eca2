package wfc_test

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/wfc"
)

func Example() {
	rules, err := wfc.Declare(wfc.Square, []wfc.Tile{
		{Name: "grass", Weight: 3, Symmetry: wfc.SymmetryX, Sockets: []string{"g", "g", "g", "g"}},
		{Name: "road", Weight: 2, Symmetry: wfc.SymmetryI, Sockets: []string{"r", "g", "r", "g"}},
		{Name: "bend", Symmetry: wfc.SymmetryL, Sockets: []string{"r", "r", "g", "g"}},
	})
	if err != nil {
		log.Fatal(err)
	}
	oneRoad := wfc.Connected(wfc.Walk{"road": {wfc.North, wfc.South}, "bend": {wfc.North, wfc.East}})
	tiles, err := wfc.Solve(context.Background(), rand.New(rand.NewPCG(1, 0)), rules, 16, 5,
		wfc.WithConstraints(oneRoad, wfc.Pin(grid.Point3{X: 0, Y: 2}, "road 1"), wfc.Pin(grid.Point3{X: 15, Y: 2}, "road 1")))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(grid.ASCII(tiles, func(variant int) rune { return []rune("·│─└┘┐┌")[variant] }))
	// Output:
	// ················
	// ················
	// ────┐·┌┐·····┌──
	// ····│┌┘│·····└─┐
	// ····└┘·└───────┘
}

func ExampleLearn() {
	sample, err := grid.ReadASCII(strings.NewReader("......\n.###..\n.#.#..\n.###..\n......\n"))
	if err != nil {
		log.Fatal(err)
	}
	learned, err := wfc.Learn([]grid.Grid[rune]{sample}, 3, wfc.WithWrappingSample())
	if err != nil {
		log.Fatal(err)
	}
	tiles, err := wfc.Solve(context.Background(), rand.New(rand.NewPCG(1, 0)), learned.Rules, 24, 6)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(grid.ASCII(learned.Decode(tiles), func(r rune) rune { return r }))
	// Output:
	// ..........##............
	// ..................###...
	// ..................#.#...
	// ..###..###...###..###..#
	// ..#.#..#.#...#.#.......#
	// ..###..###...###........
}

// mirror is a constraint of our own: a tile in the west has its twin in the east.
type mirror struct{ tile string }

func (m mirror) Start(w *wfc.Wave) (wfc.Check, error) {
	group, err := w.Group(m.tile)
	return func(w *wfc.Wave) {
		for p := range w.Changed() {
			twin := grid.Point3{X: w.Size().X - 1 - p.X, Y: p.Y}
			if w.Must(p, group) {
				w.Keep(twin, group)
			} else if !w.May(p, group) {
				w.Ban(twin, group)
			}
		}
	}, err
}

func ExampleConstraint() {
	anything := slices.Repeat([]string{"x"}, 4)
	rules, err := wfc.Declare(wfc.Square, []wfc.Tile{{Name: "floor", Sockets: anything}, {Name: "wall", Sockets: anything}})
	if err != nil {
		log.Fatal(err)
	}
	tiles, err := wfc.Solve(context.Background(), rand.New(rand.NewPCG(1, 0)), rules, 11, 4, wfc.WithConstraints(mirror{"wall"}))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(grid.ASCII(tiles, func(variant int) rune { return rune(".#"[variant]) }))
	// Output:
	// .##.#.#.##.
	// #.##...##.#
	// #.........#
	// #..#...#..#
}

func ExampleDiagnose() {
	rules, err := wfc.Declare(wfc.Square, []wfc.Tile{
		{Name: "land", Sockets: []string{"land", "land", "land", "land"}},
		{Name: "sea", Sockets: []string{"sea", "sea", "sea", "sea"}},
	})
	if err != nil {
		log.Fatal(err)
	}
	diagnosis, err := wfc.Diagnose(context.Background(), rules, 8, 8, 1,
		wfc.WithConstraints(wfc.Pin(grid.Point3{X: 1, Y: 1}, "land"), wfc.Pin(grid.Point3{X: 6, Y: 4}, "sea")))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(diagnosis)
	// Output:
	// conflict: at cell (6, 4), Pin((1, 1), "land") and Pin((6, 4), "sea") cannot hold together
	// unplaceable: "sea" can never be placed in this map
}

func ExampleWorld() {
	ctx := context.Background()
	world, err := wfc.NewWorld(ctx, rand.New(rand.NewPCG(1, 0)), roads(), 1)
	if err != nil {
		log.Fatal(err)
	}
	chunk, err := world.Chunk(ctx, -1_000_000, 3)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(chunk.Bounds, chunk.Blocks, chunk.Fallbacks)
	// Output: (-32000000,96)-(-31999968,128) 14 0
}

func ExampleWorld_Stream() {
	ctx := context.Background()
	world, err := wfc.NewWorld(ctx, rand.New(rand.NewPCG(1, 0)), roads(), 1, wfc.WithChunkSize(16))
	if err != nil {
		log.Fatal(err)
	}
	stream, err := world.Stream(1)
	if err != nil {
		log.Fatal(err)
	}
	for frame := range 3 {
		if _, err := stream.MoveTo(grid.Point{X: 5*frame + 2, Y: 6}); err != nil {
			log.Fatal(err)
		}
		chunk, err := stream.Next(ctx) // nil once all nine are made
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(chunk.Bounds)
	}
	// Output:
	// (0,0)-(16,16)
	// (0,-16)-(16,0)
	// (16,0)-(32,16)
}

func ExampleWithZones() {
	zoning := wfc.Zoning{
		Zones: []wfc.Zone{
			{Name: "common", Tiles: []string{"grass"}},
			{Name: "spa", Tiles: []string{"grass", "well"}, Weights: map[string]float64{"well": 10}},
		},
		Layout:   grid.Grid[int]{Cols: 3, Rows: 1, Cells: []int{1, 0, 1}},
		Corridor: lanes, // a Walk over roads, bends, forks and ends
	}
	tiles, err := wfc.Solve(context.Background(), rand.New(rand.NewPCG(1, 0)), roads(), 27, 7, wfc.WithZones(zoning))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(grid.ASCII(tiles, func(variant int) rune { return []rune("·o│─└┘┐┌┴┤┬├╵╴╷╶")[variant] }))
	// Output:
	// ·o·oo·oo············oo·oo·o
	// o·o···o···········┌┐ooooooo
	// o·o··o··o·┌─╴·····├┘··ooo··
	// o·oo╶┬────┴──┐···┌┴───╴····
	// ooo·o└───╴···├───┘·oo··o··o
	// ····o╶───────┘····o·o·o·oo·
	// ··oo····o···········o·oo··o
}

func ExampleMend() {
	anything := slices.Repeat([]string{"x"}, 4)
	rules, err := wfc.Declare(wfc.Square, []wfc.Tile{
		{Name: "floor", Sockets: anything}, {Name: "wall", Sockets: anything}, {Name: "rubble", Weight: 1e-6, Sockets: anything},
	})
	if err != nil {
		log.Fatal(err)
	}
	ctx, rng := context.Background(), rand.New(rand.NewPCG(1, 0))
	before, err := wfc.Solve(ctx, rng, rules, 20, 4)
	if err != nil {
		log.Fatal(err)
	}
	after, err := wfc.Mend(ctx, rng, rules, before, wfc.Mending{Walk: wfc.Floors("floor"), Small: 2, Decoration: []string{"rubble"}})
	if err != nil {
		log.Fatal(err)
	}
	glyph := func(variant int) rune { return rune(".#*"[variant]) }
	fmt.Print(grid.ASCII(before, glyph), "\n", grid.ASCII(after, glyph))
	// Output:
	// .....###.#.###.#..##
	// ###.###.##.##.###...
	// .##.#...#.##...###..
	// ...#.#.#..#.....#...
	//
	// .....###*#*###*#..##
	// .##.###.##*##.###...
	// .##.......##...###..
	// ...#*#.#............
}

func ExampleScene() {
	rules, err := wfc.Declare(wfc.Cube, []wfc.Tile{
		{Name: "air", Sockets: []string{"-", "-", "-", "-", "open", "open"}},
		{Name: "crate", Sockets: []string{"-", "-", "-", "-", "lid", "lid"}},
	}, wfc.Pair{A: "crate", Side: wfc.Up, B: "air"})
	if err != nil {
		log.Fatal(err)
	}
	tiles, err := wfc.SolveVolume(context.Background(), rand.New(rand.NewPCG(1, 0)), rules, 4, 4, 3,
		wfc.WithBottomUp(), wfc.WithConstraints(wfc.Count(20, 20, "crate")))
	if err != nil {
		log.Fatal(err)
	}
	crate, err := mesh.Box(mesh.Vec3{-0.45, 0, -0.45}, mesh.Vec3{0.45, 1, 0.45}) // or a node from mesh.ReadGLB
	if err != nil {
		log.Fatal(err)
	}
	scene, err := wfc.Scene(rules, tiles, map[string]*mesh.Node{"air": nil, "crate": {Mesh: crate}}, mesh.Vec3{1, 1, 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(scene.Children), "nodes share one mesh")
	// Output: 20 nodes share one mesh
}
