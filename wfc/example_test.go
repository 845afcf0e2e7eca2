package wfc_test

import (
	"context"
	"fmt"
	"log"
	"math/rand/v2"
	"slices"
	"strings"

	"github.com/worldsmith-go/worldsmith/grid"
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
