package erosion

import (
	"context"
	"image"
	"slices"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/random"
	"github.com/worldsmith-go/worldsmith/polygon"
)

const (
	defaultRiverShare  = 1.0 / 400 // of the land
	defaultLakeSamples = 64
)

// A Drainage is where the rain on a map goes.
type Drainage struct {
	// Area is the square metres that drain through each sample, its own included.
	Area grid.Grid[float32]

	// Water is the ground with every hollow filled to the brim, and the sea to its level.
	Water *heightmap.Map

	Lakes  []Lake
	Rivers []River // each after the one that it joins

	SeaLevel float64 // −Inf if there is no sea
}

// A Lake is a hollow filled to the height at which it overflows.
type Lake struct {
	Level, Depth float64 // of its surface, and from there to its deepest point

	// Outline reaches the first dry samples, so a level sheet on it meets the ground all round.
	Outline polygon.Set

	Outflow polygon.Point // the sample over which it spills
}

// FillDepressions returns m with each hollow filled level to the height at which it
// overflows, so that a way that never climbs leads from every sample to the edge or the sea.
// No lower ground has that property. The map must have no voids.
//
// It takes [WithSeaLevel], [WithWorkers] and [WithProgress].
func FillDepressions(ctx context.Context, m *heightmap.Map, opts ...Option) (*heightmap.Map, error) {
	j, err := begin(ctx, "FillDepressions", m, opts, optSea, optWorkers, optProgress)
	if err != nil {
		return nil, err
	}
	f := j.flood(m.Grid, outlets(m.Grid, j.sea))
	j.progress(0.9)
	filled := *m
	if filled.Cells = f.levels(m.Cells); j.stopped() {
		return nil, wrap(ctx.Err())
	}
	j.progress(1)
	return &filled, nil
}

// Drain finds the flow of water over m, its lakes and its rivers. It needs the whole map,
// with no voids.
//
// It takes [WithSeaLevel], [WithRiverArea], [WithRiverWidth], [WithLakeArea],
// [WithWorkers] and [WithProgress].
func Drain(ctx context.Context, m *heightmap.Map, opts ...Option) (*Drainage, error) {
	j, err := begin(ctx, "Drain", m, opts, optSea, optRiverArea, optRiverWidth, optLakeArea, optWorkers, optProgress)
	if err != nil {
		return nil, err
	}
	w := &watershed{job: j, ground: m, cell: m.Spacing * m.Spacing, Drainage: &Drainage{SeaLevel: j.sea}}
	stages := []func(){w.fill, w.findLakes, w.accumulate, w.traceRivers}
	for i, stage := range stages {
		if stage(); j.stopped() {
			return nil, wrap(ctx.Err())
		}
		j.progress(float64(i+1) / float64(len(stages)))
	}
	return w.Drainage, nil
}

// A watershed is the working state of [Drain].
type watershed struct {
	job
	*Drainage
	ground *heightmap.Map
	cell   float64 // square metres to a sample

	order []int32 // all but the outlets, each after the sample that it drains to
	next  []int32 // that sample, or −1 at an outlet
	lake  []int32 // the lake on each sample, or −1
	count []int32 // the samples that drain through each
}

func (w *watershed) fill() {
	f := w.flood(w.ground.Grid, outlets(w.ground.Grid, w.sea))
	if w.stopped() {
		return
	}
	water := *w.ground
	water.Cells = f.levels(w.ground.Cells)
	w.Water, w.order, w.next = &water, f.order, f.from
}

func (w *watershed) findLakes() {
	if !w.has(optLakeArea) {
		w.lakeArea = defaultLakeSamples * w.cell
	}
	number, basins := flood{w.job, w.order, w.next}.basins(w.ground.Grid, w.Water.Cells)
	lakeOf := make([]int32, len(basins))
	for n, b := range basins {
		if lakeOf[n] = -1; float64(b.samples)*w.cell < w.lakeArea {
			continue
		}
		if w.stopped() {
			return
		}
		outline := w.outline(b.box, func(i int) bool { return number[i] == int32(n) })
		lakeOf[n] = int32(len(w.Lakes))
		w.Lakes = append(w.Lakes, Lake{float64(b.level), b.depth(), outline, w.point(b.spill)})
	}
	for i, n := range number {
		if n >= 0 {
			number[i] = lakeOf[n]
		}
	}
	w.lake = number
}

// outline returns the cells that have a wet sample, from within box, at a corner.
func (w *watershed) outline(box image.Rectangle, wet func(i int) bool) polygon.Set {
	cells, cols := grid.New[bool](box.Dx()+1, box.Dy()+1), w.ground.Cols
	for p := range cells.All() {
		i := (box.Min.Y-1+p.Y)*cols + box.Min.X - 1 + p.X
		cells.Set(p.X, p.Y, wet(i) || wet(i+1) || wet(i+cols) || wet(i+cols+1))
	}
	set, l := polygon.Outline(cells, func(wet bool) bool { return wet }), w.ground.Lattice()
	for _, ring := range set.Rings() {
		for i, p := range ring {
			ring[i] = l.Point(box.Min.X-1+int(p.X), box.Min.Y-1+int(p.Y))
		}
	}
	return set
}

func (w *watershed) point(i int32) polygon.Point {
	return w.ground.Lattice().Point(int(i)%w.ground.Cols, int(i)/w.ground.Cols)
}

// accumulate sends each sample's water to one neighbour. On a slope that is one of the two
// beside the steepest course, by a hash of the position and in proportion to their shares,
// so streams keep the true direction and not the nearest of eight. On level water it is the
// way that the flood came.
func (w *watershed) accumulate() {
	levels, around := w.Water.Cells, compass(w.ground.Cols)
	w.samples(len(levels), func(from, to int) {
		for i := int32(from); i < int32(to); i++ {
			if w.next[i] < 0 {
				continue
			}
			if c := steepest(levels, i, &around); c.straight != 0 {
				if w.next[i] = i + c.straight; float32(random.Mix(uint64(i)).Float()) < c.share {
					w.next[i] = i + c.diagonal
				}
			}
		}
	})
	w.count = slices.Repeat([]int32{1}, len(levels))
	for k := len(w.order) - 1; k >= 0 && !w.stoppedAt(k); k-- {
		w.count[w.next[w.order[k]]] += w.count[w.order[k]]
	}
	w.Area = grid.New[float32](w.ground.Cols, w.ground.Rows)
	for i, count := range w.count {
		w.Area.Cells[i], levels[i] = float32(float64(count)*w.cell), max(levels[i], float32(w.sea))
	}
}
