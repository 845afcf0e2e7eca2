package building

import (
	"cmp"
	"image/color"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/building/internal/solid"
	"github.com/worldsmith-go/worldsmith/csg"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// piece returns the mesh of a piece of furniture. Its colours are on its corners, so that one call draws it.
func (m *modeller) piece(i int) *mesh.Mesh {
	if m.furniture == nil {
		m.furniture = make([]*mesh.Mesh, len(m.Pieces))
	}
	if m.furniture[i] != nil {
		return m.furniture[i]
	}
	p := m.Pieces[i]
	if len(p.Blocks) == 0 {
		wood := color.RGBA{R: 0xa8, G: 0x84, B: 0x5c}
		p.Blocks = []Block{{[3]float64{-p.Width / 2, 0, -p.Depth / 2}, [3]float64{p.Width / 2, p.Height, p.Depth / 2}, wood}}
	}
	boxes := make([]*mesh.Mesh, len(p.Blocks))
	for k, block := range p.Blocks {
		var b solid.Builder
		b.Box(block.Min, block.Max, m.painted(paint{"furniture", 0xffffff}))
		boxes[k] = b.Mesh()
		boxes[k].Colours.Values = slices.Repeat([]color.NRGBA{brightened(block.Colour, 1)}, len(boxes[k].Positions))
	}
	m.furniture[i] = mesh.Merge(boxes...)
	if blocksFlicker(p.Blocks) {
		if fused, err := csg.UnionAll(boxes, csg.WithWorkers(1)); err != nil {
			m.warn("the blocks of the %s are not fused: %v", p.Name, err)
		} else {
			m.furniture[i] = fused
		}
	}
	return m.furniture[i]
}

// blocksFlicker reports whether any two blocks overlap with a face in one plane.
func blocksFlicker(blocks []Block) bool {
	const near = 1e-6
	for i, a := range blocks {
		for _, b := range blocks[:i] {
			overlap, flush := true, false
			for k := range 3 {
				overlap = overlap && min(a.Max[k], b.Max[k])-max(a.Min[k], b.Min[k]) > near
				flush = flush || math.Abs(a.Min[k]-b.Min[k]) < near || math.Abs(a.Max[k]-b.Max[k]) < near
			}
			if overlap && flush {
				return true
			}
		}
	}
	return false
}

// trim returns the skirting boards and ceiling lamps of a floor, or nil.
func (m *modeller) trim(f *Floor) *mesh.Mesh {
	const (
		thickness, height     = 0.012, 0.09 // of a skirting board, in metres
		sunk                  = 0.004       // into the floor, the wall or the ceiling
		lampRadius, lampDepth = 0.17, 0.06
	)
	if m.collision {
		return nil
	}
	doorways := make([][]Opening, len(f.Rooms))
	for _, o := range f.Openings {
		for _, room := range o.Rooms {
			if room >= 0 && room < len(f.Rooms) && isDoorway(o) {
				doorways[room] = append(doorways[room], o)
			}
		}
	}
	var b solid.Builder
	for i, room := range f.Rooms {
		for _, ring := range room.Shape.Oriented().Rings() {
			for _, run := range skirtingRuns(ring, doorways[i]) {
				b.Ribbon(run, -sunk, thickness, func(int) (float64, float64) { return -sunk, height }, m.painted(joineryPaint))
			}
		}
		if shade, err := polygon.Circle(room.Spot, lampRadius, 8); err == nil {
			b.Prism(shade, f.Height-lampDepth, f.Height+sunk, m.painted(lampPaint), m.painted(lampPaint))
		}
	}
	return b.Mesh()
}

// skirtingRuns returns the stretches of a room's ring between its doorways.
func skirtingRuns(ring polygon.Ring, doorways []Opening) (runs []polygon.Path) {
	const least = 0.002 // metres between two points of a run
	var run polygon.Path
	extend := func(p polygon.Point) {
		if len(run) == 0 || p.Distance(run[len(run)-1]) > least {
			run = append(run, p)
		}
	}
	for p, q := range ring.Edges() {
		along, length := q.Sub(p).Unit(), p.Distance(q)
		var gaps [][2]float64
		for _, o := range doorways {
			to, half := o.At.Sub(p), float64(o.Width/2)+least
			at := to.Dot(along)
			if math.Abs(along.Dot(o.Normal)) < 0.5 && math.Abs(along.Cross(to)) < o.Depth && at+half > 0 && at-half < length {
				gaps = append(gaps, [2]float64{max(at-half, 0), min(at+half, length)})
			}
		}
		slices.SortFunc(gaps, func(a, b [2]float64) int { return cmp.Compare(a[0], b[0]) })
		extend(p)
		for _, gap := range gaps {
			extend(p.Add(along.Scale(gap[0])))
			runs, run = append(runs, run), polygon.Path{p.Add(along.Scale(gap[1]))}
		}
		extend(q)
	}
	if len(runs) > 0 { // the last goes on into the first
		for _, p := range runs[0] {
			extend(p)
		}
		runs[0] = run
	} else if len(run) > 2 { // it starts in the middle of a wall, where its ends can meet square
		middle := run[0].Lerp(run[1], 0.5)
		runs = append(runs, append(append(polygon.Path{middle}, run[1:]...), middle))
	}
	return slices.DeleteFunc(runs, func(run polygon.Path) bool { return len(run) < 2 })
}
