package wfc

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"image"
	"math"
	"math/rand/v2"
	"slices"
	"sync"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/parallel"
	"github.com/worldsmith-go/worldsmith/internal/random"
)

const (
	defaultChunk, minChunk, maxChunk = 32, 8, 256 // cells along a side

	passes             = 3
	blockBudgetPerCell = 16
	maxCoordinate      = math.MaxInt / 4
)

// A World is a map with no end to the north, east, south or west. It never changes and
// holds no cells: any goroutine or process can make any part of it, and the parts agree.
//
// It starts from a background, a small map that wraps, repeated for ever. A first pass cuts
// that into blocks, and solves the inside of each afresh while its rim stays. Two more
// passes do the same, each shifted a third of a block along the diagonal, so that no cell
// is on a rim in all three. The map is valid after every pass, and a block that cannot be solved
// falls back to what was there. This is Paul Merrell's modifying in blocks, in
// the staggered form that Boris the Brave described for endless maps.
type World struct {
	rules      *Rules
	seed       random.Seed
	cfg        *config
	layers     int
	chunk, rim int
	background grid.Volume[int32] // of states, like the blocks
}

// A Patch is a part of an endless world.
type Patch struct {
	Bounds image.Rectangle
	Tiles  grid.Volume[int] // cell (0, 0) is at Bounds.Min; a flat map is Tiles.Layer(0)

	// Blocks counts the blocks that were solved to make the patch, and Fallbacks those of them
	// that kept what was there before. With many fallbacks, the background shows.
	Blocks, Fallbacks int
}

// WithChunkSize sets the side of an endless world's chunks and blocks: an even number of cells from
// 8 to 256, by default 32. Nothing that must close on itself, such as a wall, grows much larger.
func WithChunkSize(cells int) Option {
	problem := unless(cells >= minChunk && cells <= maxChunk && cells%2 == 0, "the size must be an even number from 8 to 256")
	return newOption("WithChunkSize", problem, func(c *config) { c.chunk = cells })
}

// NewWorld makes an endless world of the given number of layers, which is 1 unless the cells are cubes.
// It takes [WithChunkSize], [WithBackground], [WithBottomUp], [WithBudget] and constraints that are [Local].
// With no background given it looks for one, and fails if it finds none.
func NewWorld(ctx context.Context, rng *rand.Rand, r *Rules, layers int, opts ...Option) (*World, error) {
	if ctx == nil || rng == nil {
		return nil, fault.Invalidf("wfc: the context or the rng is nil")
	}
	seed := random.From(rng)
	cfg, err := configure(opts, worldOptions)
	if err != nil {
		return nil, err
	}
	cfg.overhang = true
	w := &World{rules: r, seed: seed, cfg: cfg, layers: layers, chunk: cmp.Or(cfg.chunk, defaultChunk), rim: 1}
	if err := r.checkFit([3]int{w.chunk, w.chunk, layers}, [3]bool{}); err != nil {
		return nil, err
	}
	if r.ground != nil && r.shape != Cube {
		return nil, fault.Invalidf("wfc: an endless world has no last row for the sample's ground")
	}
	for _, c := range cfg.constraints {
		local, ok := c.(Local)
		if !ok {
			return nil, fault.Invalidf("wfc: %s is about the whole map, and an endless world takes only Local constraints", describe(c))
		}
		if w.rim = max(w.rim, local.Reach()); w.rim > w.shift() {
			return nil, fault.Invalidf("wfc: %s reaches %d cells, and chunks of %d allow %d: raise WithChunkSize", describe(c), w.rim, w.chunk, w.shift())
		}
	}
	cfg.budget = cmp.Or(cfg.budget, blockBudgetPerCell*int64(w.chunk*w.chunk*layers))
	if cfg.background != nil {
		err = w.adoptBackground(ctx, *cfg.background)
	} else {
		err = w.findBackground(ctx)
	}
	if err != nil {
		return nil, err
	}
	return w, nil
}

// check refuses a world that [NewWorld] did not make.
func (w *World) check() error {
	if w == nil || w.rules == nil {
		return fault.Invalidf("wfc: the world is nil or empty: make it with NewWorld")
	}
	return nil
}

// ChunkSize returns the side of a chunk, in cells.
func (w *World) ChunkSize() int { return w.chunk }

// Chunk returns the window whose corner is at ChunkSize times (x, y). Every chunk costs 14 blocks;
// a larger [World.Window] or a [Stream] shares them, and comes down toward 3 a chunk.
func (w *World) Chunk(ctx context.Context, x, y int, opts ...Option) (*Patch, error) {
	if err := w.check(); err != nil {
		return nil, err
	}
	if limit := maxCoordinate/w.chunk - 1; x < -limit || x > limit || y < -limit || y > limit {
		return nil, fault.Limitf("wfc: chunk (%d, %d) is past the limit of %d", x, y, limit)
	}
	return w.Window(ctx, w.chunkBounds(image.Pt(x, y)), opts...)
}

func (w *World) chunkBounds(at image.Point) image.Rectangle {
	return image.Rect(0, 0, w.chunk, w.chunk).Add(at.Mul(w.chunk))
}

// Window returns the cells within a rectangle. It takes [WithWorkers] and [WithProgress].
// For hexagons, start at an even row if the patch is to be drawn as a map of its own.
func (w *World) Window(ctx context.Context, area image.Rectangle, opts ...Option) (*Patch, error) {
	cfg, err := configure(opts, windowOptions)
	if err := cmp.Or(w.check(), err); err != nil {
		return nil, err
	}
	if area.Empty() {
		return nil, fault.Invalidf("wfc: the window %v is empty", area)
	}
	if !area.In(image.Rect(-maxCoordinate, -maxCoordinate, maxCoordinate, maxCoordinate)) {
		return nil, fault.Limitf("wfc: the window %v is past the limit of %d", area, maxCoordinate)
	}
	if checkSize([3]int{max(area.Dx(), w.chunk), max(area.Dy(), w.chunk), w.layers}) != nil {
		return nil, fault.Limitf("wfc: the window %v covers more than the limit of %d cells", area, maxCells)
	}
	return w.patch(ctx, area, blocks{}, cfg)
}

// A block is the square of states that one solve leaves: its inside, and its north and west rim.
type block struct {
	pass int
	at   image.Point
}

type blocks map[block]grid.Volume[int32]

// shift is even, so that rows of hexagons keep their parity.
func (w *World) shift() int { return w.chunk / passes &^ 1 }

// corner returns the first cell of a block. Those of the last pass are the chunks.
func (w *World) corner(b block) image.Point {
	offset := (passes - 1 - b.pass) * w.shift()
	return b.at.Mul(w.chunk).Add(image.Pt(offset, offset))
}

// blockAt returns the block of a pass that holds a cell.
func (w *World) blockAt(pass int, p image.Point) block {
	p = p.Sub(w.corner(block{pass: pass}))
	return block{pass, p.Sub(p.Mod(image.Rect(0, 0, w.chunk, w.chunk))).Div(w.chunk)}
}

// frame returns a block's cells together with its east and south rim.
func (w *World) frame(b block) image.Rectangle {
	return image.Rect(0, 0, w.chunk+w.rim, w.chunk+w.rim).Add(w.corner(b))
}

// missing lists for each pass the blocks that an area needs and that are not yet known.
func (w *World) missing(area image.Rectangle, known blocks) (todo [passes][]block) {
	areas := []image.Rectangle{area}
	for pass := passes - 1; pass >= 0; pass-- {
		var frames []image.Rectangle
		listed := map[block]bool{}
		for _, a := range areas {
			first, last := w.blockAt(pass, a.Min).at, w.blockAt(pass, a.Max.Sub(image.Pt(1, 1))).at
			for y := first.Y; y <= last.Y; y++ {
				for x := first.X; x <= last.X; x++ {
					if b := (block{pass, image.Pt(x, y)}); known[b].Cells == nil && !listed[b] {
						listed[b], todo[pass], frames = true, append(todo[pass], b), append(frames, w.frame(b))
					}
				}
			}
		}
		areas = frames
	}
	return todo
}

// patch makes an area, and adds the blocks that it solves to those that are known.
func (w *World) patch(ctx context.Context, area image.Rectangle, known blocks, cfg *config) (*Patch, error) {
	if ctx == nil {
		return nil, fault.Invalidf("wfc: the context is nil")
	}
	patch, todo := &Patch{Bounds: area}, w.missing(area, known)
	total := float64(len(slices.Concat(todo[:]...)))
	var mu sync.Mutex
	for _, list := range todo {
		solved := make([]grid.Volume[int32], len(list))
		err := parallel.Try(ctx, cfg.workers, len(list), func(i int) (err error) {
			var fresh bool
			if solved[i], fresh, err = w.solveBlock(ctx, list[i], known); err != nil {
				return err
			}
			mu.Lock()
			defer mu.Unlock()
			if patch.Blocks++; !fresh {
				patch.Fallbacks++
			}
			if cfg.progress != nil {
				cfg.progress(float64(patch.Blocks) / total)
			}
			return nil
		})
		if ctx.Err() != nil {
			return nil, fmt.Errorf("wfc: %w", ctx.Err())
		}
		if err != nil {
			return nil, err
		}
		for i, b := range list {
			known[b] = solved[i]
		}
	}
	states := w.gather(passes-1, area, known)
	patch.Tiles = grid.NewVolume[int](states.Cols, states.Rows, w.layers)
	for p := range patch.Tiles.All() {
		patch.Tiles.Set(p.X, p.Y, p.Z, w.variantIn(states, p))
	}
	return patch, nil
}

// variantIn reads a cell from states, whose top patterns also decide the layers above them.
func (w *World) variantIn(states grid.Volume[int32], p grid.Point3) int {
	z := min(p.Z, states.Layers-1)
	return w.rules.variantAt(int(states.At(p.X, p.Y, z)), (p.Z-z)*w.rules.window[0]*w.rules.window[1])
}

// gather returns the states of an area after a pass. Before the first, they are the background.
func (w *World) gather(pass int, area image.Rectangle, known blocks) grid.Volume[int32] {
	out := grid.NewVolume[int32](area.Dx(), area.Dy(), w.background.Layers)
	for y := range out.Rows {
		for x := 0; x < out.Cols; {
			p := area.Min.Add(image.Pt(x, y))
			from, within := w.background, p.Mod(w.background.Layer(0).Bounds())
			if pass >= 0 {
				b := w.blockAt(pass, p)
				from, within = known[b], p.Sub(w.corner(b))
			}
			for z := range out.Layers {
				copy(out.Layer(z).Row(y)[x:], from.Layer(z).Row(within.Y)[within.X:])
			}
			x += from.Cols - within.X
		}
	}
	return out
}

// solveBlock returns a block's states, and whether they are fresh or fell back.
func (w *World) solveBlock(ctx context.Context, b block, known blocks) (states grid.Volume[int32], fresh bool, err error) {
	seed := w.seed.Index(int64(b.pass)).At(int64(b.at.X), int64(b.at.Y))
	wave, err := w.framed(ctx, seed, w.gather(b.pass-1, w.frame(b), known))
	if err == nil {
		err = wave.run(w.cfg)
	}
	if failure := (*SearchError)(nil); errors.As(err, &failure) {
		return w.gather(b.pass-1, w.chunkBounds(image.Point{}).Add(w.corner(b)), known), false, nil
	}
	if err != nil {
		return states, false, err
	}
	return wave.states(w.chunk, w.chunk), true, nil
}

// framed returns a wave whose rim is fixed to that of the given states.
func (w *World) framed(ctx context.Context, seed random.Seed, states grid.Volume[int32]) (*Wave, error) {
	wave, err := newWave(ctx, seed, w.rules, [3]int{states.Cols, states.Rows, w.layers}, w.cfg)
	if err != nil {
		return nil, err
	}
	i := 0
	for p, state := range states.All() {
		if min(p.X, p.Y) < w.rim || max(p.X, p.Y) >= w.chunk {
			wave.solver.Fix(i, int(state))
		}
		i++
	}
	return wave, nil
}

// states returns the states of the first columns and rows of a solved wave.
func (w *Wave) states(cols, rows int) grid.Volume[int32] {
	states := grid.NewVolume[int32](cols, rows, w.solver.Size[2])
	for row := range rows * states.Layers {
		first := w.solver.Index([3]int{0, row % rows, row / rows})
		for x := range cols {
			states.Cells[row*cols+x] = int32(w.solver.State(first + x))
		}
	}
	return states
}
