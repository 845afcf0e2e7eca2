package grid

import (
	"context"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/parallel"
	"github.com/worldsmith-go/worldsmith/internal/random"
)

// Synthesis finds a source in the sample for each cell, from coarse to fine, after
// Lefebvre and Hoppe's "Parallel controllable texture synthesis". At each scale it sweeps
// the result a few times, and gives each cell the source whose patch is nearest to the
// cell's own. As in PatchMatch (Barnes and others), it tries only the sources that would
// continue a neighbour, and a few at random. All sums are in integers.
const (
	defaultPatchRadius = 3
	maxPatchRadius     = 6
	lookRange          = 1 << 12
	sweepRows          = 16  // a band: wider than a patch, so that alternate bands never meet
	fineSweeps         = 2   // each coarser scale has one more
	guesses            = 3   // random sources tried for a cell in each sweep
	guessHandicap      = 2   // a guess must be so many times nearer, or flat parts would spread
	sweepCols          = 256 // between two looks at the context
)

// A look is what synthesis compares of a cell.
type look [4]int16

// A source is a position in the sample.
type source struct{ x, y int16 }

type synthesis struct {
	config
	seed random.Seed
	size Point
}

// A scale is the result at one resolution. It always wraps at its edges.
type scale struct {
	sample  Grid[look] // blurred to this scale, at its full size
	step    int        // cells of the sample to one of this scale
	radius  int
	offsets []int // of a patch's cells in the sample, row by row
	sources Grid[source]
	looks   Grid[look]
}

// run returns the sources of at least s.size cells.
func (s *synthesis) run(ctx context.Context, sample Grid[look]) (Grid[source], error) {
	stack := []Grid[look]{sample}
	// The coarsest patch covers at most half the sample's side, which leaves it a choice.
	for 4*s.patchRadius<<len(stack) <= min(sample.Cols, sample.Rows) {
		if err := ctx.Err(); err != nil {
			return Grid[source]{}, err
		}
		stack = append(stack, blurLooks(stack[len(stack)-1], 1<<(len(stack)-1)))
	}
	size := s.size
	if !s.tiling { // the wrap falls outside what is kept
		size = size.Add(Point{X: 4 * s.patchRadius, Y: 4 * s.patchRadius})
	}
	total, done := 0.0, 0.0
	work := func(level int) float64 { return math.Ldexp(1, -2*level) }
	for level := range stack {
		total += float64(work(level) * float64(fineSweeps+level))
	}
	var coarser *scale
	for level := len(stack) - 1; level >= 0; level-- {
		seed := s.seed.Index(int64(level))
		sc := newScale(stack[level], 1<<level, s.patchRadius, size)
		if err := sc.start(ctx, seed, coarser); err != nil {
			return Grid[source]{}, err
		}
		for sweep := range fineSweeps + level {
			s.report(done / total)
			if err := sc.sweep(ctx, s.workers, seed.Index(int64(sweep)), sweep%2 == 1); err != nil {
				return Grid[source]{}, err
			}
			done += work(level)
		}
		coarser = sc
	}
	return coarser.sources, nil
}

// blurLooks applies a 1-2-1 filter whose taps lie reach cells apart.
func blurLooks(g Grid[look], reach int) Grid[look] {
	for _, d := range []Point{{X: reach}, {Y: reach}} {
		blurred := New[look](g.Cols, g.Rows)
		for p, middle := range g.All() {
			a, b := g.At(max(p.X-d.X, 0), max(p.Y-d.Y, 0)), g.At(min(p.X+d.X, g.Cols-1), min(p.Y+d.Y, g.Rows-1))
			for k, v := range middle {
				blurred.Row(p.Y)[p.X][k] = int16((int(a[k]) + 2*int(v) + int(b[k])) / 4)
			}
		}
		g = blurred
	}
	return g
}

func newScale(sample Grid[look], step, radius int, size Point) *scale {
	cols, rows := (size.X+step-1)/step, (size.Y+step-1)/step
	sc := &scale{sample: sample, step: step, radius: radius, sources: New[source](cols, rows), looks: New[look](cols, rows)}
	for dy := -radius; dy <= radius; dy++ {
		for dx := -radius; dx <= radius; dx++ {
			sc.offsets = append(sc.offsets, (dy*sample.Cols+dx)*step)
		}
	}
	return sc
}

// fits reports whether the patch around (x, y) lies within the sample.
func (sc *scale) fits(x, y int) bool {
	margin := sc.radius * sc.step
	return min(x, y) >= margin && x < sc.sample.Cols-margin && y < sc.sample.Rows-margin
}

func (sc *scale) guess(r *random.Stream) source {
	margin := sc.radius * sc.step
	return source{int16(margin + r.IntN(sc.sample.Cols-2*margin)), int16(margin + r.IntN(sc.sample.Rows-2*margin))}
}

func (sc *scale) set(x, y int, from source) {
	sc.sources.Set(x, y, from)
	sc.looks.Set(x, y, sc.sample.At(int(from.x), int(from.y)))
}

// start fills the scale from the one above, or else with random patches of the sample.
func (sc *scale) start(ctx context.Context, seed random.Seed, coarser *scale) error {
	side := sc.radius + 1
	for y := 0; y < sc.sources.Rows && ctx.Err() == nil; y++ {
		for x := range sc.sources.Cols {
			if coarser != nil {
				from := coarser.sources.At(x/2, y/2)
				sc.set(x, y, source{from.x + int16(x%2*sc.step), from.y + int16(y%2*sc.step)})
				continue
			}
			from := sc.guess(seed.At(int64(x/side), int64(y/side)).Stream())
			sc.set(x, y, source{from.x + int16((x%side-side/2)*sc.step), from.y + int16((y%side-side/2)*sc.step)})
		}
	}
	return ctx.Err()
}

// sweep corrects every cell. Bands that run together never touch, also across the wrap,
// so the result does not depend on the workers.
func (sc *scale) sweep(ctx context.Context, workers int, seed random.Seed, backward bool) error {
	cols, rows := sc.sources.Cols, sc.sources.Rows
	bands := max(1, rows/sweepRows&^1)
	for phase := range 2 {
		err := parallel.Try(ctx, workers, (bands+1-phase)/2, func(i int) error {
			band := 2*i + phase
			r, patch := seed.Index(int64(band)).Stream(), make([]look, len(sc.offsets))
			first, end := band*rows/bands*cols, (band+1)*rows/bands*cols
			for k := range end - first {
				if k%sweepCols == 0 && ctx.Err() != nil {
					return ctx.Err()
				}
				cell := first + k
				if backward {
					cell = end - 1 - k
				}
				sc.correct(r, cell%cols, cell/cols, patch)
			}
			return nil
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// correct gives cell (x, y) the nearest source that it can find. patch is working space.
func (sc *scale) correct(r *random.Stream, x, y int, patch []look) {
	cols, rows := sc.sources.Cols, sc.sources.Rows
	patch = patch[:0]
	for dy := -sc.radius; dy <= sc.radius; dy++ {
		row := sc.looks.Row(wrapped(y+dy, rows))
		for dx := -sc.radius; dx <= sc.radius; dx++ {
			patch = append(patch, row[wrapped(x+dx, cols)])
		}
	}
	best, least := source{}, int64(math.MaxInt64)
	tried := make([]source, 0, 9)
	for _, d := range [...]Point{{}, {X: -1}, {Y: -1}, {X: 1}, {Y: 1}, {X: -2, Y: -2}, {X: 2, Y: -2}, {X: -2, Y: 2}, {X: 2, Y: 2}} {
		from := sc.sources.At(wrapped(x+d.X, cols), wrapped(y+d.Y, rows))
		from = source{from.x - int16(d.X*sc.step), from.y - int16(d.Y*sc.step)}
		if !sc.fits(int(from.x), int(from.y)) || slices.Contains(tried, from) {
			continue
		}
		tried = append(tried, from)
		if distance := sc.distance(patch, from, least); distance < least {
			best, least = from, distance
		}
	}
	handicap, tries := int64(guessHandicap), guesses
	if len(tried) == 0 { // the piece ran off the sample, and another must begin here
		handicap, tries = 1, 16*guesses
	}
	limit := least / handicap
	for range tries {
		from := sc.guess(r)
		if distance := sc.distance(patch, from, limit); distance < limit {
			best, limit = from, distance
		}
	}
	sc.set(x, y, best)
}

// distance returns the sum of squared differences between a patch and the one
// around a source, or any number not below limit once it is clear that the sum is not.
func (sc *scale) distance(patch []look, from source, limit int64) int64 {
	centre, sum := int(from.y)*sc.sample.Cols+int(from.x), int64(0)
	for i, offset := range sc.offsets {
		a, b := &patch[i], &sc.sample.Cells[centre+offset]
		d0, d1, d2, d3 := int64(a[0]-b[0]), int64(a[1]-b[1]), int64(a[2]-b[2]), int64(a[3]-b[3])
		if sum += d0*d0 + d1*d1 + d2*d2 + d3*d3; sum >= limit {
			break
		}
	}
	return sum
}
