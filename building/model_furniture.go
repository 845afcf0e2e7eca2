package building

import (
	"image/color"
	"math"

	"github.com/worldsmith-go/worldsmith/building/internal/solid"
	"github.com/worldsmith-go/worldsmith/csg"
	"github.com/worldsmith-go/worldsmith/mesh"
)

// piece returns the mesh of a piece of furniture.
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
		c := block.Colour
		b.Box(block.Min, block.Max, m.painted(paint{"furniture", uint32(c.R)<<16 | uint32(c.G)<<8 | uint32(c.B), roomGlow}))
		boxes[k] = b.Mesh()
	}
	m.furniture[i] = mesh.Merge(boxes...)
	if blocksFlicker(p.Blocks) {
		if fused, err := csg.UnionAll(boxes, csg.WithWorkers(1)); err != nil {
			m.warn("the blocks of the %s are not fused: %v", p.Name, err)
		} else {
			m.furniture[i] = fused
		}
	}
	return m.shaded(m.furniture[i], ownAxis, p.Height)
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
