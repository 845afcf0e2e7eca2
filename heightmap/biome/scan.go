package biome

import (
	"cmp"
	"context"
	"math"
	"slices"
	"sync"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/heightmap/internal/span"
	"github.com/worldsmith-go/worldsmith/internal/noise"
	"github.com/worldsmith-go/worldsmith/internal/parallel"
	"github.com/worldsmith-go/worldsmith/internal/portable"
)

// Blocks of at most this many sites are scanned at a time: few enough to stay in the cache.
const blockCols, blockRows = 272, 32

// scan visits the site at each of the points (xs[i], ys[j]) on all workers, with the bits
// that [Landscape.visit] gives. Fields are the first few of the landscape's.
func (l *Landscape) scan(ctx context.Context, xs, ys []float64, fields []*noise.Sum, visit func(i, j int, s *site)) error {
	across, down := (len(xs)-1)/blockCols+1, (len(ys)-1)/blockRows+1
	cols, step := (len(xs)-1)/across+1, l.slopeStep()
	spare := sync.Pool{New: func() any { return new(block) }}
	return l.run(ctx, across*down, func(n int) error {
		left, top := n%across*cols, n/across*blockRows
		xs, ys := xs[left:min(left+cols, len(xs))], ys[top:min(top+blockRows, len(ys))]
		b, _ := spare.Get().(*block)
		defer spare.Put(b)
		b.fillNoise(fields, xs, ys)
		b.fillHeights(l.ground, step, xs, ys)
		s, perStep := &b.site, 1/step
		for j, y := range ys {
			north, here, south := b.row(b.ys.teeth[j][0]), b.row(b.ys.teeth[j][1]), b.row(b.ys.teeth[j][2])
			values := &b.noise[j]
			for i, at := range b.xs.teeth {
				s.x, s.y = xs[i], y
				for field := range fields {
					s.noise[field] = values[field][i]
				}
				s.survey(here[at[1]], here[at[0]], here[at[2]], north[at[1]], south[at[1]], perStep)
				if err := l.weigh(s); err != nil {
					return err
				}
				visit(left+i, top+j, s)
			}
		}
		return nil
	})
}

// run does numbered jobs on the landscape's workers, and reports their progress.
func (l *Landscape) run(ctx context.Context, jobs int, job func(n int) error) error {
	var mu sync.Mutex
	done := 0
	err := parallel.Try(ctx, l.workers, jobs, func(n int) error {
		if err := job(n); err != nil || l.progress == nil {
			return err
		}
		mu.Lock()
		defer mu.Unlock()
		done++
		l.progress(float64(done) / float64(jobs))
		return nil
	})
	return cmp.Or(wrap(ctx.Err()), err)
}

// A block holds the noise and the heights that a rectangle of sites needs.
type block struct {
	scanner noise.Scanner
	noise   [blockRows][fieldCount][blockCols]float32
	xs, ys  comb
	heights []float64 // at the points of the combs, row by row
	spans   []span.Span
	site    site
}

func (b *block) fillNoise(fields []*noise.Sum, xs, ys []float64) {
	for field, sum := range fields {
		if sum == nil {
			continue
		}
		for j := range ys {
			clear(b.noise[j][field][:len(xs)])
		}
		for k := range sum.Terms {
			b.scanner.Start(&sum.Terms[k], xs)
			for j, y := range ys {
				b.scanner.Add(b.noise[j][field][:], y)
			}
		}
	}
}

func (b *block) row(j int32) []float64 {
	return b.heights[int(j)*len(b.xs.points):][:len(b.xs.points)]
}

// fillHeights asks the ground once for each point that is a site or a step from one.
func (b *block) fillHeights(ground heightmap.Surface, step float64, xs, ys []float64) {
	b.xs.set(xs, step)
	b.ys.set(ys, step)
	b.heights = slices.Grow(b.heights[:0], len(b.xs.points)*len(b.ys.points))[:len(b.xs.points)*len(b.ys.points)]
	if m, ok := ground.(*heightmap.Map); ok {
		b.interpolate(m)
		return
	}
	for j, y := range b.ys.points {
		row := b.row(int32(j))
		for i, x := range b.xs.points {
			if b.xs.middle[i] || b.ys.middle[j] {
				row[i] = ground.HeightAt(x, y)
			}
		}
	}
}

// interpolate is [heightmap.Map.HeightAt] for the whole block, locating each column and row only once.
func (b *block) interpolate(m *heightmap.Map) {
	b.spans = b.spans[:0]
	for _, x := range b.xs.points {
		b.spans = append(b.spans, span.Locate((x-m.Origin.X)/m.Spacing, m.Cols))
	}
	for j, y := range b.ys.points {
		down, row := span.Locate((y-m.Origin.Y)/m.Spacing, m.Rows), b.row(int32(j))
		north, south := m.Row(down.Lo), m.Row(down.Hi)
		for i, across := range b.spans {
			row[i] = portable.Lerp(
				portable.Lerp(float64(north[across.Lo]), float64(north[across.Hi]), across.T),
				portable.Lerp(float64(south[across.Lo]), float64(south[across.Hi]), across.T), down.T)
		}
	}
}

// A comb is rising positions merged with those a step before and after each. Where the step
// is a whole number of their intervals, most of the three lists fall together.
type comb struct {
	points []float64
	middle []bool     // whether a point is one of the positions themselves
	teeth  [][3]int32 // for each position, the points before it, at it and after it
}

func (c *comb) set(positions []float64, step float64) {
	c.points, c.middle = c.points[:0], c.middle[:0]
	c.teeth = slices.Grow(c.teeth[:0], len(positions))[:len(positions)]
	var next [3]int
	head := func(list int) float64 {
		if next[list] == len(positions) {
			return math.Inf(1)
		}
		return positions[next[list]] + float64(float64(list-1)*step)
	}
	for next[2] < len(positions) {
		heads := [3]float64{head(0), head(1), head(2)}
		point := min(heads[0], heads[1], heads[2])
		for list, head := range heads {
			if head == point {
				c.teeth[next[list]][list] = int32(len(c.points))
				next[list]++
			}
		}
		c.points, c.middle = append(c.points, point), append(c.middle, heads[1] == point)
	}
}
