package mesh

import "slices"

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
