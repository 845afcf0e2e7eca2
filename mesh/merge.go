package mesh

import (
	"image/color"
	"slices"
)

// Merge returns a new mesh with the triangles of all the others, as Append adds them.
func Merge(meshes ...*Mesh) *Mesh {
	merged := &Mesh{}
	merged.Append(meshes...)
	return merged
}

// Append adds copies of the others' triangles to m, passing over nil meshes. It
// welds nothing. Where only some have an attribute, the rest get what looks the
// same: flat normals, projected UVs or white.
func (m *Mesh) Append(others ...*Mesh) {
	materials := palette{list: slices.Clip(m.Materials)}
	for _, other := range others {
		if other != nil && len(other.Triangles) > 0 {
			part := *other // other may be m
			m.appendPart(&part, &materials)
		}
	}
}

func (m *Mesh) appendPart(part *Mesh, materials *palette) {
	m.Normals = join(m, part, m.Normals, part.Normals, (*Mesh).flatNormals)
	m.UVs = join(m, part, m.UVs, part.UVs, (*Mesh).projectedUVs)
	m.Colours = join(m, part, m.Colours, part.Colours, (*Mesh).whiteColours)
	if len(materials.list) > 0 || len(part.Materials) > 0 {
		if len(materials.list) == 0 && len(m.Triangles) > 0 {
			materials.slot(nil)
		}
		for t := range part.Triangles {
			slot := materials.slot(part.Material(t))
			if slot > 0 && len(m.MaterialIndex) == 0 {
				m.MaterialIndex = make([]uint32, len(m.Triangles)+t)
			} else if len(m.MaterialIndex) == 0 {
				continue
			}
			m.MaterialIndex = append(m.MaterialIndex, slot)
		}
		m.Materials = materials.list
	}
	m.Triangles = appendShifted(m.Triangles, part.Triangles, len(m.Positions))
	m.Positions = append(m.Positions, part.Positions...)
}

// join returns attribute a of m followed by attribute b of n. If just one is absent, standIn makes it.
func join[T any](m, n *Mesh, a, b Attribute[T], standIn func(*Mesh) Attribute[T]) Attribute[T] {
	switch {
	case !a.Present() && !b.Present():
		return a
	case !a.Present():
		a = standIn(m)
	case !b.Present():
		b = standIn(n)
	}
	if len(a.Index) > 0 || len(b.Index) > 0 || len(a.Values) != len(m.Positions) {
		a.detach(m)
		a.Index = appendShifted(a.Index, b.index(n), len(a.Values))
	}
	a.Values = append(a.Values, b.Values...)
	return a
}

// detach gives a an index of its own, so that it no longer depends on the positions of m.
func (a *Attribute[T]) detach(m *Mesh) {
	if len(a.Index) == 0 && a.Present() {
		a.Index = slices.Clone(m.Triangles)
	}
}

func appendShifted(index, more [][3]uint32, by int) [][3]uint32 {
	index = slices.Grow(index, len(more))
	shift := uint32(by)
	for _, t := range more {
		index = append(index, [3]uint32{t[0] + shift, t[1] + shift, t[2] + shift})
	}
	return index
}

func (m *Mesh) whiteColours() Attribute[color.NRGBA] {
	return Attribute[color.NRGBA]{Values: slices.Repeat([]color.NRGBA{white}, len(m.Positions))}
}

// AddFace adds a flat, convex face whose corners run counter-clockwise seen from
// outside. The corners become new positions: Weld joins faces up. Fewer than
// three corners add nothing.
func (m *Mesh) AddFace(material *Material, corners ...Vec3) {
	face := Mesh{Positions: corners, Materials: []*Material{material}}
	face.Triangles = appendFan(make([][3]uint32, 0, len(corners)), len(corners))
	m.Append(&face)
}

// appendFan adds the triangles of a convex face whose n corners are numbered from zero.
func appendFan(triangles [][3]uint32, n int) [][3]uint32 {
	for i := 2; i < n; i++ {
		triangles = append(triangles, [3]uint32{0, uint32(i - 1), uint32(i)})
	}
	return triangles
}
