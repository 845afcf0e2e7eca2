package mesh

import (
	"image/color"
	"slices"
)

// A Mesh is a surface made of triangles. Only Positions and Triangles are required.
//
// A position is shared by all the triangles that meet there, whatever their
// normals, UVs and materials, so whether a mesh is closed depends on its
// indices alone. Methods that return no error expect a mesh that passes Validate.
type Mesh struct {
	Positions []Vec3
	Triangles [][3]uint32 // indices into Positions, counter-clockwise seen from outside

	Normals Attribute[Vec3]        // unit vectors; without them, every triangle is shaded flat
	UVs     Attribute[Vec2]        // in metres or in pictures; see Material.TextureSize
	Colours Attribute[color.NRGBA] // sRGB; they multiply the material's colour

	// Triangle t has the material Materials[MaterialIndex[t]]. If MaterialIndex
	// is empty, all have the first. A nil or absent material is matt white.
	Materials     []*Material
	MaterialIndex []uint32
}

// An Attribute gives a value to each corner of each triangle of a mesh. It is
// absent if it has no Values.
//
// Corner c of triangle t has Values[Index[t][c]]. If Index is empty, there is
// one value for each position, and the mesh's Triangles serve as the index.
type Attribute[T any] struct {
	Values []T
	Index  [][3]uint32
}

// Present reports whether the attribute has any values.
func (a Attribute[T]) Present() bool { return len(a.Values) > 0 }

// Corners returns the values at the corners of triangle t of m, the mesh that a belongs to.
func (a Attribute[T]) Corners(m *Mesh, t int) [3]T {
	i := a.index(m)[t]
	return [3]T{a.Values[i[0]], a.Values[i[1]], a.Values[i[2]]}
}

func (a Attribute[T]) index(m *Mesh) [][3]uint32 {
	if len(a.Index) == 0 {
		return m.Triangles
	}
	return a.Index
}

func (a Attribute[T]) clone() Attribute[T] {
	return Attribute[T]{slices.Clone(a.Values), slices.Clone(a.Index)}
}

// Corners returns the positions of the corners of triangle t.
func (m *Mesh) Corners(t int) [3]Vec3 {
	i := m.Triangles[t]
	return [3]Vec3{m.Positions[i[0]], m.Positions[i[1]], m.Positions[i[2]]}
}

// FaceNormal returns the outward unit normal of triangle t, or zero if it has no area.
func (m *Mesh) FaceNormal(t int) Vec3 { return m.areaVector(t).Unit() }

// areaVector returns the normal of triangle t, as long as twice its area.
func (m *Mesh) areaVector(t int) Vec3 {
	// Spelt out in numbers, which the compiler keeps in registers as it never does an array.
	i := &m.Triangles[t]
	a, b, c := &m.Positions[i[0]], &m.Positions[i[1]], &m.Positions[i[2]]
	ux, uy, uz := b[0]-a[0], b[1]-a[1], b[2]-a[2]
	vx, vy, vz := c[0]-a[0], c[1]-a[1], c[2]-a[2]
	return Vec3{float64(uy*vz) - float64(uz*vy), float64(uz*vx) - float64(ux*vz), float64(ux*vy) - float64(uy*vx)}
}

// Bounds returns the smallest box that holds the positions, or zero if there are none.
func (m *Mesh) Bounds() Bounds { return BoundsOf(m.Positions...) }

// Clone returns a copy that shares only its *Material values with m.
func (m *Mesh) Clone() *Mesh {
	return &Mesh{
		Positions:     slices.Clone(m.Positions),
		Triangles:     slices.Clone(m.Triangles),
		Normals:       m.Normals.clone(),
		UVs:           m.UVs.clone(),
		Colours:       m.Colours.clone(),
		Materials:     slices.Clone(m.Materials),
		MaterialIndex: slices.Clone(m.MaterialIndex),
	}
}

// Material returns the material of triangle t, or nil if it has none.
func (m *Mesh) Material(t int) *Material {
	switch {
	case len(m.Materials) == 0:
		return nil
	case len(m.MaterialIndex) == 0:
		return m.Materials[0]
	}
	return m.Materials[m.MaterialIndex[t]]
}

// SetMaterial gives every triangle the same material.
func (m *Mesh) SetMaterial(material *Material) {
	m.Materials, m.MaterialIndex = []*Material{material}, nil
}

// Paint gives each triangle t the material pick(t). While it runs, m.Material
// still returns the old ones, so pick can keep some.
func (m *Mesh) Paint(pick func(t int) *Material) {
	var materials palette
	index := make([]uint32, len(m.Triangles))
	for t := range index {
		index[t] = materials.slot(pick(t))
	}
	if len(materials.list) < 2 {
		index = nil
	}
	m.Materials, m.MaterialIndex = materials.list, index
}
