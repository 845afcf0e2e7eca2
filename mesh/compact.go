package mesh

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
