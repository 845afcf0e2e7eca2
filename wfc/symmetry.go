package wfc

import (
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/enum"
)

// A Transform turns a tile anticlockwise, seen from above, and then may mirror it.
type Transform struct {
	Turns  int  // quarter turns, or sixths for hexagons
	Mirror bool // east and west change places
}

// A Symmetry says which turned and mirrored variants of a tile are made.
// Most are named after a letter that has the same symmetry as the unturned tile.
type Symmetry int

// The symmetries, with the number of variants of a square or cube, and of a hexagon.
const (
	Fixed     Symmetry = iota // 1, 1: never turned or mirrored
	Turned                    // 4, 6: turned, but never mirrored
	SymmetryX                 // 1, 1: the same however it is turned or mirrored
	SymmetryI                 // 2, 3: the same after a half turn, and with east and west swapped
	SymmetryT                 // 4, 6: the same with east and west swapped
	SymmetryL                 // 4, 6: the same in the mirror through its north-east corner
	SymmetryN                 // 2, 3: like SymmetryL, and the same after a half turn: a diagonal
	SymmetryF                 // 8, 12: no symmetry at all
)

var symmetryNames = enum.New[Symmetry]("wfc", "symmetry", "fixed", "turned", "X", "I", "T", "L", "N", "F")

func (s Symmetry) String() string { return symmetryNames.String(s) }

// MarshalText returns the symmetry's name.
func (s Symmetry) MarshalText() ([]byte, error) { return symmetryNames.Marshal(s) }

// UnmarshalText reads a symmetry's name.
func (s *Symmetry) UnmarshalText(text []byte) error { return symmetryNames.Unmarshal(s, text) }

// transforms lists the turns, and then the mirrored turns. A transform's place is its number.
func (g *geometry) transforms() []Transform {
	all := make([]Transform, 2*g.turns)
	for i := range all {
		all[i] = Transform{Turns: i % g.turns, Mirror: i >= g.turns}
	}
	return all
}

// then returns the transform that does a, and then b.
func (g *geometry) then(a, b Transform) Transform {
	if a.Mirror { // a turn seen in a mirror goes the other way
		b.Turns = g.turns - b.Turns
	}
	return Transform{Turns: (a.Turns + b.Turns) % g.turns, Mirror: a.Mirror != b.Mirror}
}

// move returns where a transform takes a side.
func (g *geometry) move(side int, t Transform) int {
	if side >= g.turns {
		return side
	}
	side = (side + g.turns - t.Turns) % g.turns
	switch {
	case !t.Mirror:
		return side
	case g.turns == 6: // the mirror passes through a corner
		return 5 - side
	default:
		return (4 - side) % 4
	}
}

// permits reports whether a tile of this symmetry may undergo t.
func (s Symmetry) permits(t Transform) bool {
	return s > Turned || !t.Mirror && (s == Turned || t.Turns == 0)
}

// invariants lists the transforms that leave a tile of this symmetry as it was.
func (g *geometry) invariants(s Symmetry) []Transform {
	half := g.turns / 2
	switch s {
	case SymmetryX:
		return g.transforms()
	case SymmetryI:
		return []Transform{{}, {half, false}, {0, true}, {half, true}}
	case SymmetryT:
		return []Transform{{}, {0, true}}
	case SymmetryL:
		return []Transform{{}, {1, true}}
	case SymmetryN:
		return []Transform{{}, {half, false}, {1, true}, {1 + half, true}}
	default:
		return []Transform{{}}
	}
}

// orbit returns one transform for each variant of a tile, and for
// each transform that the tile may undergo, the variant that it gives.
func (g *geometry) orbit(s Symmetry) (variants []Transform, gives map[Transform]int) {
	gives = map[Transform]int{}
	for _, t := range g.transforms() {
		if _, seen := gives[t]; seen || !s.permits(t) {
			continue
		}
		for _, same := range g.invariants(s) {
			gives[g.then(same, t)] = len(variants)
		}
		variants = append(variants, t)
	}
	return variants, gives
}

// turnCells returns a stack of cols×rows layers after a transform, with its new width.
func turnCells[T any](cells []T, cols, rows int, t Transform) (turned []T, width int) {
	if t == (Transform{}) {
		return slices.Clone(cells), cols
	}
	turned, width = make([]T, len(cells)), cols
	if t.Turns%2 == 1 {
		width = rows
	}
	for i, cell := range cells {
		layer := i - i%(cols*rows)
		x, y, w, h := i%cols, (i-layer)/cols, cols, rows
		for range t.Turns {
			x, y, w, h = y, w-1-x, h, w
		}
		if t.Mirror {
			x = w - 1 - x
		}
		turned[layer+y*w+x] = cell
	}
	return turned, width
}
