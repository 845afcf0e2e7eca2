package erosion

import (
	"sort"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/portable"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// Carve returns m with a bed cut for each river, so that water drawn at the river's heights
// lies in the ground. The bed is a parabola, at least two spacings wide so that the samples
// can show it. Ground is only ever lowered. The map may be finer than the one that was
// drained, or a part of it. It takes [WithBedDepth].
func Carve(m *heightmap.Map, rivers []River, opts ...Option) (*heightmap.Map, error) {
	cfg, err := configure("Carve", opts, optBedDepth)
	if err != nil {
		return nil, err
	}
	if err := m.Validate(); err != nil {
		return nil, wrap(err)
	}
	carved := m.Clone()
	xs, ys := m.Lattice().Axes()
	for n, r := range rivers {
		if problem := r.check(); problem != "" {
			return nil, fault.Invalidf("erosion: river %d %s", n, problem)
		}
		for i := range len(r.Path) - 1 {
			carveReach(carved, m, xs, ys, r, i, cfg.bedDepth)
		}
	}
	return carved, nil
}

// carveReach cuts the bed from point i of a river to the next.
func carveReach(carved, m *heightmap.Map, xs, ys []float64, r River, i int, bedDepth float64) {
	half := max(r.Widths[i]/2, m.Spacing)
	depth, reach := bedDepth*r.Widths[i], float64(2*half) // the cut fades out over another half width
	box, along := r.Path[i:i+2].Bounds().Grow(reach), r.Path[i+1].Sub(r.Path[i])
	for y := sort.SearchFloat64s(ys, box.Min.Y); y < len(ys) && ys[y] <= box.Max.Y; y++ {
		for x := sort.SearchFloat64s(xs, box.Min.X); x < len(xs) && xs[x] <= box.Max.X; x++ {
			offset, t := polygon.Point{X: xs[x], Y: ys[y]}.Sub(r.Path[i]), 0.0
			if square := along.Dot(along); square > 0 {
				t = min(max(offset.Dot(along)/square, 0), 1)
			}
			out := offset.Distance(along.Scale(t)) / half
			bed := portable.Lerp(r.Heights[i], r.Heights[i+1], t) + float64(depth*(float64(out*out)-1))
			if cut := portable.Lerp(bed, float64(m.At(x, y)), portable.Smoothstep(1, 2, out)); out < 2 && cut < float64(carved.At(x, y)) {
				carved.Set(x, y, float32(cut))
			}
		}
	}
}
