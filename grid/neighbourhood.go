package grid

import (
	"iter"

	"github.com/worldsmith-go/worldsmith/internal/enum"
)

// A Neighbourhood says which cells touch a cell.
type Neighbourhood int

// The neighbourhoods.
const (
	Four  Neighbourhood = iota // cells that share a side (von Neumann)
	Eight                      // cells that share a side or a corner (Moore)
	Hex                        // hexagons with a point at the top; odd rows lie half a cell further east
)

// neighbourOffsets holds the steps of each neighbourhood from an even and an odd row.
var neighbourOffsets = func() [3][2][]Point {
	e, se, s, sw := Point{X: 1}, Point{X: 1, Y: 1}, Point{Y: 1}, Point{X: -1, Y: 1}
	w, nw, n, ne := e.Mul(-1), se.Mul(-1), s.Mul(-1), sw.Mul(-1)
	four, eight := []Point{e, s, w, n}, []Point{e, se, s, sw, w, nw, n, ne}
	return [3][2][]Point{
		Four:  {four, four},
		Eight: {eight, eight},
		Hex:   {{e, s, sw, w, nw, n}, {e, se, s, w, n, ne}},
	}
}()

var neighbourhoodNames = enum.New[Neighbourhood]("grid", "Neighbourhood", "four", "eight", "hex")

// String returns the name of the neighbourhood.
func (n Neighbourhood) String() string { return neighbourhoodNames.String(n) }

// MarshalText returns the name of the neighbourhood.
func (n Neighbourhood) MarshalText() ([]byte, error) { return neighbourhoodNames.Marshal(n) }

// UnmarshalText reads the name of a neighbourhood, in any letter case.
func (n *Neighbourhood) UnmarshalText(text []byte) error {
	return neighbourhoodNames.Unmarshal(n, text)
}

// Around yields the cells that touch p on an endless grid, from the east toward the south.
func (n Neighbourhood) Around(p Point) iter.Seq[Point] {
	return func(yield func(Point) bool) {
		for _, step := range n.offsets(p.Y) {
			if !yield(p.Add(step)) {
				return
			}
		}
	}
}

// Steps returns the fewest steps between neighbours that lead from a to b.
func (n Neighbourhood) Steps(a, b Point) int {
	size := func(v int) int { return max(v, -v) }
	d := b.Sub(a)
	switch n {
	case Eight:
		return max(size(d.X), size(d.Y))
	case Hex:
		d.X -= b.Y>>1 - a.Y>>1 // along slanted columns
		return max(size(d.X), size(d.Y), size(d.X+d.Y))
	default:
		return size(d.X) + size(d.Y)
	}
}

// Neighbours yields the cells of the grid that touch p, with their values.
func (g Grid[T]) Neighbours(p Point, n Neighbourhood) iter.Seq2[Point, T] {
	return func(yield func(Point, T) bool) {
		for q := range n.Around(p) {
			if g.Contains(q.X, q.Y) && !yield(q, g.At(q.X, q.Y)) {
				return
			}
		}
	}
}

func (n Neighbourhood) valid() bool { return n >= Four && n <= Hex }

func (n Neighbourhood) offsets(row int) []Point { return neighbourOffsets[n][row&1] }

// reach returns how many columns further west and east a cell of the given row
// touches in the rows above and below it.
func (n Neighbourhood) reach(row int) (west, east int) {
	return [...]int{Four: 0, Eight: 1, Hex: 1 - row&1}[n], [...]int{Four: 0, Eight: 1, Hex: row & 1}[n]
}
