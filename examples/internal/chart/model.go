package chart

import (
	"cmp"
	"slices"

	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// Model paints a small model as seen from above, in the plain colours of its materials.
func (c *Chart) Model(root *mesh.Node) {
	m, err := mesh.Flatten(root)
	if err != nil {
		c.err = cmp.Or(c.err, err)
		return
	}
	var tops []int
	for t := range m.Triangles {
		if m.FaceNormal(t)[1] > 0 && m.Material(t) != nil {
			tops = append(tops, t)
		}
	}
	slices.SortStableFunc(tops, func(s, t int) int { return cmp.Compare(m.Corners(s)[0][1], m.Corners(t)[0][1]) })
	for _, t := range tops {
		at := m.Corners(t)
		c.Fill(m.Material(t).Colour, polygon.Set{{Outer: polygon.Ring{at[0].Plan(), at[1].Plan(), at[2].Plan()}}})
	}
}
