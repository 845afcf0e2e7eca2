package mesh

import (
	"image/color"
	"slices"
)

// Transform moves the mesh by t. Normals follow, and if t mirrors, the triangles
// are rewound so that they still face outward.
func (m *Mesh) Transform(t Mat4) {
	for i, p := range m.Positions {
		m.Positions[i] = t.Apply(p)
	}
	turn, sign := t.cofactors(), 1.0
	if t.Determinant() < 0 {
		sign = -1
		m.rewind()
	}
	for i, n := range m.Normals.Values {
		m.Normals.Values[i] = turn.ApplyDirection(n).Unit().Scale(sign)
	}
}

// Flip turns the mesh inside out.
func (m *Mesh) Flip() {
	m.rewind()
	for i, n := range m.Normals.Values {
		m.Normals.Values[i] = Vec3{}.Sub(n)
	}
}

// indices returns the places of all that has an entry for each corner.
func (m *Mesh) indices() [4]*[][3]uint32 {
	return [...]*[][3]uint32{&m.Triangles, &m.Normals.Index, &m.UVs.Index, &m.Colours.Index}
}

// rewind reverses the order of each triangle's corners. It works on copies,
// since a caller may have used one slice for several indices.
func (m *Mesh) rewind() {
	for _, index := range m.indices() {
		*index = slices.Clone(*index)
		for t, corners := range *index {
			(*index)[t] = [3]uint32{corners[0], corners[2], corners[1]}
		}
	}
}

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

// Keep removes each triangle t for which keep(t) is false, and then compacts the mesh.
// The mesh does not change until keep has seen every triangle.
func (m *Mesh) Keep(keep func(t int) bool) {
	kept := make([]uint32, 0, len(m.Triangles))
	for t := range m.Triangles {
		if keep(t) {
			kept = append(kept, uint32(t))
		}
	}
	for _, index := range m.indices() {
		*index = gather(*index, kept)
	}
	m.MaterialIndex = gather(m.MaterialIndex, kept)
	m.Compact()
}

// Compact removes the positions, attribute values and materials that no triangle uses.
func (m *Mesh) Compact() {
	var used []uint32
	m.Triangles, used = renumber(m.Triangles, len(m.Positions))
	m.Positions = gather(m.Positions, used)
	m.Normals.compact(used)
	m.UVs.compact(used)
	m.Colours.compact(used)
	if len(m.Materials) > 0 {
		m.Paint(m.Material)
	}
}

func (a *Attribute[T]) compact(usedPositions []uint32) {
	used := usedPositions
	if len(a.Index) > 0 {
		a.Index, used = renumber(a.Index, len(a.Values))
	}
	a.Values = gather(a.Values, used)
}

// renumber closes the gaps in an index into n values. It returns the new index,
// and the old numbers of the values in use, in order.
func renumber(index [][3]uint32, n int) (renumbered [][3]uint32, used []uint32) {
	number := make([]uint32, n)
	for _, t := range index {
		number[t[0]], number[t[1]], number[t[2]] = 1, 1, 1
	}
	used = make([]uint32, 0, n)
	for i, seen := range number {
		if seen != 0 {
			number[i] = uint32(len(used))
			used = append(used, uint32(i))
		}
	}
	return remap(index, number), used
}

func remap(index [][3]uint32, number []uint32) [][3]uint32 {
	mapped := make([][3]uint32, len(index))
	for i, t := range index {
		mapped[i] = [3]uint32{number[t[0]], number[t[1]], number[t[2]]}
	}
	return mapped
}

// gather returns the values at the given places, or nil if there are no values.
func gather[T any](values []T, places []uint32) []T {
	if len(values) == 0 || len(places) == 0 {
		return nil
	}
	gathered := make([]T, len(places))
	for i, place := range places {
		gathered[i] = values[place]
	}
	return gathered
}
