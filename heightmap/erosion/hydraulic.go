package erosion

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/random"
)

const (
	// coarsest is the most samples along the longer side of the first stage.
	coarsest = 80

	// The finest stage takes this many steps, and each coarser one, with a quarter of
	// the samples, about twice as many up to the limit. So the work is linear in the samples.
	finestSteps, mostSteps = 6, 48
)

// Hydraulic returns m as running water would leave it: cut by branching valleys with sharp
// ridges between them, and with sediment on the valley floors and off the river mouths.
//
// The large shapes stay. The coast does not move, level ground far from a slope stays level,
// and all land drains to the sea, to the edge or to a basin that is kept. Valleys are sized
// to the map and its slopes, so the defaults suit any scale. It needs the whole map, with
// no voids: windows eroded apart do not agree.
//
// It takes [WithSeaLevel], [WithStrength], [WithSediment], [WithLakeDepth], [WithMask],
// [WithWorkers] and [WithProgress].
func Hydraulic(ctx context.Context, rng *rand.Rand, m *heightmap.Map, opts ...Option) (*heightmap.Map, error) {
	j, err := begin(ctx, "Hydraulic", m, opts, optSea, optStrength, optSediment, optLakeDepth, optMask, optWorkers, optProgress)
	if err != nil {
		return nil, err
	}
	if rng == nil {
		return nil, fault.Invalidf("erosion: rng is nil")
	}
	seed := random.From(rng)
	shares, err := j.shares(m.Lattice())
	if err != nil {
		return nil, err
	}
	eroded := j.erode(seed, m)
	if j.stopped() {
		return nil, wrap(ctx.Err())
	}
	for i, share := range shares {
		if share < 1 {
			eroded.Cells[i] = lerp(m.Cells[i], eroded.Cells[i], share)
		}
	}
	j.progress(1)
	return &heightmap.Map{Grid: eroded, Origin: m.Origin, Spacing: m.Spacing}, nil
}

// erode works from a coarse copy of m to m itself. Each stage inherits the change that the
// last one made, and cuts smaller valleys into the sides of its large ones.
func (j job) erode(seed random.Seed, m *heightmap.Map) grid.Grid[float32] {
	if j.strength == 0 || m.Cols < 3 || m.Rows < 3 {
		return m.Grid.Clone()
	}
	designs := []grid.Grid[float32]{m.Grid}
	for g := m.Grid; max(g.Cols, g.Rows) > coarsest && min(g.Cols, g.Rows) > coarsest/4; designs = append(designs, g) {
		g = j.halve(g)
	}
	steps := func(level int) int { return min((finestSteps+1)<<level-1, mostSteps) }
	var done, total float64
	for level, g := range designs {
		total += float64(float64(steps(level)+1) * float64(len(g.Cells)))
	}
	lowest, highest := m.Range()
	var coarser *stage
	for level, design := range slices.Backward(designs) {
		s := &stage{job: j, design: design, spacing: float32(math.Ldexp(m.Spacing, level)), level: level, depth: len(designs) - 1 - level}
		s.relief = highest - max(lowest, j.sea)
		s.start(seed.Index(int64(level)), coarser)
		for range steps(level) {
			if j.stopped() {
				return design
			}
			s.cut()
			done += float64(len(design.Cells))
			j.progress(done / total)
		}
		if level == 0 {
			s.deposit()
		}
		s.finishEdge()
		coarser = s
	}
	return coarser.ground
}
