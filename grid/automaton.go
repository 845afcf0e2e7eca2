package grid

import (
	"context"
	"encoding/binary"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/parallel"
)

const (
	maxRadius     = 7 // so that a count of neighbours fits a byte
	maxNeighbours = (2*maxRadius+1)*(2*maxRadius+1) - 1
	maxSteps      = 1 << 24
	blockCells    = 32      // that a rule takes at a time, one in each byte of four words
	bandCells     = 1 << 14 // the work between two looks at the context
)

// An Automaton says what each cell of a cellular automaton sees.
type Automaton[T any] struct {
	Neighbourhood Neighbourhood
	Radius        int  // a cell sees all within so many steps, at most 7; zero stands for 1
	Wrap          bool // opposite edges touch; hexagons then need an even number of rows
	Outside       T    // what lies beyond the edges if they do not wrap
}

// A Site is one cell as a rule sees it.
type Site[T any] struct {
	Point
	Step       int // how many steps went before this one
	Value      T
	Neighbours []T // row by row, without the cell itself; valid only during the call
}

// Evolve returns g after the given number of steps, in each of which every cell becomes
// next of its site, all at once. next is called from many goroutines; for chance that is
// the same on every run, give [Hash] the site's position and step.
func Evolve[T any](ctx context.Context, g Grid[T], a Automaton[T], steps int, next func(Site[T]) T, opts ...Option) (Grid[T], error) {
	if next == nil {
		return Grid[T]{}, fault.Invalidf("grid: the automaton's function is nil")
	}
	board, err := newBoard(ctx, g, a, steps, opts)
	if err != nil {
		return Grid[T]{}, err
	}
	return board.run(ctx, steps, func(step, y, first int, from, to []T) {
		offsets := board.offsets[y&1]
		site := Site[T]{Point: Point{Y: y}, Step: step, Neighbours: make([]T, len(offsets))}
		for x := range g.Cols {
			for k, offset := range offsets {
				site.Neighbours[k] = from[first+x+offset]
			}
			site.X, site.Value = x, from[first+x]
			to[first+x] = next(site)
		}
	})
}

// EvolveRule is [Evolve] for cells that are dead or alive, under a [Rule].
func EvolveRule(ctx context.Context, g Grid[bool], a Automaton[bool], steps int, rule Rule, opts ...Option) (Grid[bool], error) {
	bit := func(alive bool) byte {
		if alive {
			return 1
		}
		return 0
	}
	cells := Grid[byte]{Cols: g.Cols, Rows: g.Rows, Cells: make([]byte, len(g.Cells))}
	for i, alive := range g.Cells {
		cells.Cells[i] = bit(alive)
	}
	board, err := newBoard(ctx, cells, Automaton[byte]{a.Neighbourhood, a.Radius, a.Wrap, bit(a.Outside)}, steps, opts)
	if err != nil {
		return Grid[bool]{}, err
	}
	var fate fates
	for state, counts := range [][]int{rule.Birth, rule.Survival} {
		for _, n := range counts {
			if n < 0 || n > len(board.offsets[0]) {
				return Grid[bool]{}, fault.Invalidf("grid: the rule %v counts to %d, but a cell has %d neighbours", rule, n, len(board.offsets[0]))
			}
			fate[n] |= 1 << state
		}
	}
	cells, err = board.run(ctx, steps, func(_, y, first int, from, to []byte) {
		for i := first; i < first+g.Cols; i += blockCells {
			fate.advance((*[blockCells]byte)(to[i:]), from, i, board.offsets[y&1])
		}
	})
	if err != nil {
		return Grid[bool]{}, err
	}
	result := make([]bool, len(cells.Cells))
	for i, cell := range cells.Cells {
		result[i] = cell != 0
	}
	return Grid[bool]{Cols: g.Cols, Rows: g.Rows, Cells: result}, nil
}

// fates holds, for each count of neighbours, bit 0 if a dead cell comes alive and bit 1 if a live one stays so.
type fates [256]byte

// advance writes the next generation of the block of cells that begins at first.
func (f *fates) advance(to *[blockCells]byte, cells []byte, first int, offsets []int) {
	const lowBits = 0x0101010101010101
	order := binary.LittleEndian
	var a, b, c, d uint64
	for _, offset := range offsets {
		block := (*[blockCells]byte)(cells[first+offset : first+offset+blockCells])
		a, b, c, d = a+order.Uint64(block[:]), b+order.Uint64(block[8:]), c+order.Uint64(block[16:]), d+order.Uint64(block[24:])
	}
	own := (*[blockCells]byte)(cells[first:])
	for k, counts := range [...]uint64{a, b, c, d} {
		both := uint64(f[byte(counts)]) | uint64(f[byte(counts>>8)])<<8 |
			uint64(f[byte(counts>>16)])<<16 | uint64(f[byte(counts>>24)])<<24 |
			uint64(f[byte(counts>>32)])<<32 | uint64(f[byte(counts>>40)])<<40 |
			uint64(f[byte(counts>>48)])<<48 | uint64(f[byte(counts>>56)])<<56
		alive := order.Uint64(own[8*k:])
		order.PutUint64(to[8*k:], (both&^alive|both>>1&alive)&lowBits)
	}
}

// A board holds two generations, each with a margin of the automaton's radius, and
// room at the end of each row to read and write a whole block.
type board[T any] struct {
	Automaton[T]
	config
	cols, rows int
	now, next  Grid[T]
	offsets    [2][]int // of the neighbours of a cell in an even and an odd row
}

func newBoard[T any](ctx context.Context, g Grid[T], a Automaton[T], steps int, opts []Option) (*board[T], error) {
	cfg, err := configure(ctx, config{}, opts)
	switch {
	case err != nil:
		return nil, err
	case !g.wellFormed():
		return nil, fault.Invalidf("grid: a grid of %d×%d has %d cells", g.Cols, g.Rows, len(g.Cells))
	case !a.Neighbourhood.valid():
		return nil, fault.Invalidf("grid: there is no %v", a.Neighbourhood)
	case a.Radius < 0 || a.Radius > maxRadius:
		return nil, fault.Invalidf("grid: the automaton's radius of %d is not between 1 and %d", a.Radius, maxRadius)
	case steps < 0 || steps > maxSteps:
		return nil, fault.Invalidf("grid: %d steps are not between 0 and %d", steps, maxSteps)
	case a.Wrap && a.Neighbourhood == Hex && g.Rows%2 != 0:
		return nil, fault.Invalidf("grid: hexagons wrap only in an even number of rows, not %d", g.Rows)
	}
	a.Radius = max(a.Radius, 1)
	b := &board[T]{Automaton: a, config: cfg, cols: g.Cols, rows: g.Rows}
	stride, rows := 2*a.Radius+blockCells, 2*a.Radius
	if len(g.Cells) > 0 {
		stride, rows = stride+g.Cols, rows+g.Rows
	}
	b.now, b.next = New[T](stride, rows), New[T](stride, rows)
	for y := 0; y < g.Rows && g.Cols > 0; y++ {
		copy(b.now.Cells[b.first(y):], g.Row(y))
	}
	side := 2*a.Radius + 1
	for parity := range 2 {
		b.offsets[parity] = make([]int, 0, side*side)
		for i := range side * side {
			d := Point{X: i%side - a.Radius, Y: i/side - a.Radius}
			if steps := a.Neighbourhood.Steps(Point{Y: parity}, Point{X: d.X, Y: parity + d.Y}); steps > 0 && steps <= a.Radius {
				b.offsets[parity] = append(b.offsets[parity], d.Y*stride+d.X)
			}
		}
	}
	return b, nil
}

func (g Grid[T]) wellFormed() bool {
	if g.Cols <= 0 || g.Rows <= 0 {
		return min(g.Cols, g.Rows) == 0 && len(g.Cells) == 0
	}
	return len(g.Cells)%g.Cols == 0 && len(g.Cells)/g.Cols == g.Rows
}

// first returns the index of the first cell of row y.
func (b *board[T]) first(y int) int { return (y+b.Radius)*b.now.Cols + b.Radius }

func (b *board[T]) run(ctx context.Context, steps int, row func(step, y, first int, from, to []T)) (Grid[T], error) {
	result := New[T](b.cols, b.rows)
	if len(result.Cells) == 0 {
		b.report(1)
		return result, nil
	}
	band := max(1, bandCells/b.cols)
	for step := range steps {
		b.fillMargin()
		err := parallel.Try(ctx, b.workers, (b.rows+band-1)/band, func(i int) error {
			for y := i * band; y < min((i+1)*band, b.rows); y++ {
				row(step, y, b.first(y), b.now.Cells, b.next.Cells)
			}
			return nil
		})
		if err != nil {
			return Grid[T]{}, err
		}
		b.now, b.next = b.next, b.now
		b.report(float64(step) / float64(steps))
	}
	for y := range b.rows {
		copy(result.Row(y), b.now.Cells[b.first(y):])
	}
	b.report(1)
	return result, nil
}

func (b *board[T]) fillMargin() {
	for y := -b.Radius; y < b.rows+b.Radius; y++ {
		first := b.first(y)
		for x := -b.Radius; x < b.cols+b.Radius; x++ {
			if x == 0 && y >= 0 && y < b.rows {
				x = b.cols
			}
			if b.Wrap {
				b.now.Cells[first+x] = b.now.Cells[b.first(wrapped(y, b.rows))+wrapped(x, b.cols)]
			} else {
				b.now.Cells[first+x] = b.Outside
			}
		}
	}
}

// wrapped returns i modulo n, from 0 up.
func wrapped(i, n int) int {
	if uint(i) < uint(n) {
		return i
	}
	return (i%n + n) % n
}
