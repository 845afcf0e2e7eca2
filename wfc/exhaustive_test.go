package wfc_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/wfc"
)

// A puzzle is a small map with random rules and constraints, which can be searched in full.
type puzzle struct {
	shape        wfc.Shape
	cells        grid.Volume[bool] // true where masked
	wrapX, wrapY bool
	tiles        int
	allowed      map[[3]int]bool // tile, side, tile
	pairs        []wfc.Pair
	constraints  []wfc.Constraint
	tests        []func(tiles []int) bool // one for each constraint
}

func tileName(i int) string { return string(rune('a' + i)) }

func (z *puzzle) back(side int) int {
	sides := z.shape.Sides()
	step := stepOf(z.shape, sides[side], 0)
	return slices.IndexFunc(sides, func(s wfc.Side) bool {
		return stepOf(z.shape, s, step.Y) == grid.Point3{X: -step.X, Y: -step.Y, Z: -step.Z}
	})
}

func (z *puzzle) position(i int) grid.Point3 {
	return grid.Point3{X: i % z.cells.Cols, Y: i / z.cells.Cols % z.cells.Rows, Z: i / z.cells.Cols / z.cells.Rows}
}

// index returns the cell at p, or −1.
func (z *puzzle) index(p grid.Point3) int {
	if z.wrapX {
		p.X = (p.X + 8*z.cells.Cols) % z.cells.Cols
	}
	if z.wrapY {
		p.Y = (p.Y + 8*z.cells.Rows) % z.cells.Rows
	}
	if !z.cells.Contains(p.X, p.Y, p.Z) || z.cells.At(p.X, p.Y, p.Z) {
		return -1
	}
	return (p.Z*z.cells.Rows+p.Y)*z.cells.Cols + p.X
}

func (z *puzzle) step(p grid.Point3, side int) grid.Point3 {
	s := stepOf(z.shape, z.shape.Sides()[side], p.Y)
	return grid.Point3{X: p.X + s.X, Y: p.Y + s.Y, Z: p.Z + s.Z}
}

func newPuzzle(rng *rand.Rand) *puzzle {
	z := &puzzle{shape: wfc.Shape(rng.IntN(3)), tiles: 2 + rng.IntN(2), allowed: map[[3]int]bool{}, wrapX: rng.IntN(4) == 0}
	z.cells = grid.NewVolume[bool](1+rng.IntN(3), 1+rng.IntN(3), 1)
	if z.shape == wfc.Cube {
		z.cells = grid.NewVolume[bool](2, 1+rng.IntN(2), 2)
	}
	z.wrapY = rng.IntN(4) == 0 && (z.shape != wfc.Hex || z.cells.Rows%2 == 0)
	for i := 1; i < len(z.cells.Cells)-1; i++ {
		z.cells.Cells[i] = rng.IntN(8) == 0
	}
	density := 0.3 + 0.4*rng.Float64()
	for i := range z.tiles * z.tiles {
		for side, s := range z.shape.Sides() {
			if a, b := i/z.tiles, i%z.tiles; rng.Float64() < density {
				z.allowed[[3]int{a, side, b}], z.allowed[[3]int{b, z.back(side), a}] = true, true
				z.pairs = append(z.pairs, wfc.Pair{A: tileName(a), Side: s, B: tileName(b)})
			}
		}
	}
	for range rng.IntN(4) {
		z.constrain(rng)
	}
	return z
}

func (z *puzzle) constrain(rng *rand.Rand) {
	add := func(c wfc.Constraint, test func([]int) bool) {
		z.constraints, z.tests = append(z.constraints, c), append(z.tests, test)
	}
	tile, last := rng.IntN(z.tiles), len(z.cells.Cells)-1
	switch kind := rng.IntN(6); kind {
	case 0:
		add(wfc.Pin(z.position(last), tileName(tile)), func(tiles []int) bool { return tiles[last] == tile })
	case 1:
		least := rng.IntN(5)
		most := least + rng.IntN(2)
		add(wfc.Count(least, most, tileName(tile)), func(tiles []int) bool { n := countOf(tiles, tile); return n >= least && n <= most })
	case 2:
		steps := 2 + rng.IntN(2)
		add(wfc.Spacing(steps, tileName(tile)), func(tiles []int) bool { return z.spaced(tiles, tile, steps) })
	default:
		walk, open := wfc.Walk{}, map[[2]int]bool{}
		for tile := range z.tiles - rng.IntN(2) {
			for side, s := range z.shape.Sides() {
				if side == tile || rng.IntN(3) > 0 {
					walk[tileName(tile)], open[[2]int{tile, side}] = append(walk[tileName(tile)], s), true
				}
			}
		}
		walkable := func(tile int) bool { return walk[tileName(tile)] != nil }
		if kind == 3 {
			add(wfc.Linked(walk, z.position(0), z.position(last)), func(tiles []int) bool {
				return walkable(tiles[0]) && slices.Contains(z.reached(tiles, open, 0), last)
			})
			return
		}
		add(wfc.Connected(walk), func(tiles []int) bool {
			first := slices.IndexFunc(tiles, walkable)
			return first < 0 || len(z.reached(tiles, open, first)) == len(slices.DeleteFunc(slices.Clone(tiles), func(t int) bool { return !walkable(t) }))
		})
	}
}

func (z *puzzle) reached(tiles []int, open map[[2]int]bool, from int) []int {
	found := []int{from}
	for k := 0; k < len(found); k++ {
		for side := range z.shape.Sides() {
			j := z.index(z.step(z.position(found[k]), side))
			if j >= 0 && open[[2]int{tiles[found[k]], side}] && open[[2]int{tiles[j], z.back(side)}] && !slices.Contains(found, j) {
				found = append(found, j)
			}
		}
	}
	return found
}

func (z *puzzle) spaced(tiles []int, tile, steps int) bool {
	for i := range tiles {
		near := []grid.Point3{z.position(i)}
		for n := 1; n < steps && tiles[i] == tile; n++ {
			for _, p := range near {
				for side := range z.shape.Sides() {
					near = append(near, z.step(p, side))
				}
			}
		}
		if slices.ContainsFunc(near, func(p grid.Point3) bool { return p != near[0] && z.index(p) >= 0 && tiles[z.index(p)] == tile }) {
			return false
		}
	}
	return true
}

// search reports whether the first cells can be completed, with the tiles that choices gives each.
func (z *puzzle) search(tiles []int, choices func(i int) []int) bool {
	i := len(tiles)
	if i == len(z.cells.Cells) {
		return !slices.ContainsFunc(z.tests, func(test func([]int) bool) bool { return !test(tiles) })
	}
	if z.cells.Cells[i] {
		return z.search(append(tiles, -1), choices)
	}
	return slices.ContainsFunc(choices(i), func(tile int) bool {
		tiles := append(tiles, tile)
		for side := range z.shape.Sides() {
			if j := z.index(z.step(z.position(i), side)); j >= 0 && j <= i && !z.allowed[[3]int{tile, side, tiles[j]}] {
				return false
			}
		}
		return z.search(tiles, choices)
	})
}

func TestSolveAgreesWithAFullSearch(t *testing.T) {
	outcomes := map[bool]int{}
	for seed := range testkit.Rounds(400, 30000) {
		rng := testkit.Rand(uint64(seed))
		z := newPuzzle(rng)
		rules := must(wfc.Declare(z.shape, []wfc.Tile{{Name: "a"}, {Name: "b"}, {Name: "c"}}[:z.tiles], z.pairs...))
		opts := []wfc.Option{wfc.WithWrap(z.wrapX, z.wrapY), wfc.WithConstraints(z.constraints...), wfc.WithMask(func(p grid.Point3) bool { return z.index(p) >= 0 })}
		tiles, err := wfc.SolveVolume(t.Context(), rng, rules, z.cells.Cols, z.cells.Rows, z.cells.Layers, opts...)
		outcomes[err == nil]++
		story := fmt.Sprint("seed ", seed, ", ", z.shape, z.constraints)
		switch {
		case err == nil:
			if !z.search(nil, func(i int) []int { return tiles.Cells[i : i+1] }) || countOf(tiles.Cells, -1) != countOf(z.cells.Cells, true) {
				t.Fatalf("%s: %v is wrong", story, tiles)
			}
			if err := wfc.Validate(rules, tiles, opts...); err != nil {
				t.Fatalf("%s: %v", story, err)
			}
		case !errors.Is(err, wfc.ErrImpossible):
			t.Fatalf("%s: %v", story, err)
		case z.search(nil, func(int) []int { return []int{0, 1, 2}[:z.tiles] }):
			t.Fatalf("%s: there is a map, but %v", story, err)
		}
	}
	if outcomes[true] < 50 || outcomes[false] < 50 {
		t.Errorf("the puzzles are one-sided: %v", outcomes)
	}
}
