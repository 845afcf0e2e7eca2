package mesh

import "slices"

// Buffers holds a mesh as a renderer wants it: flat arrays with one index for all attributes.
type Buffers struct {
	// Origin is to be added to each position. It is zero for a mesh that comes
	// within a kilometre of the origin, where a float32 resolves a tenth of a millimetre.
	Origin    Vec3
	Positions []float32 // three for each vertex
	Normals   []float32 // three for each vertex
	UVs       []float32 // two for each vertex, in pictures; nil if the mesh has neither UVs nor textures
	Colours   []float32 // four for each vertex, linear; nil if the mesh has none
	Indices   []uint32  // three for each triangle
	Groups    []Group
}

// A Group is a run of triangles with one material: Indices[First:First+Count].
type Group struct {
	Material     *Material
	First, Count int
}

// Buffers splits the positions of m wherever attributes or materials differ,
// and sorts its triangles by material. A mesh without normals gets flat ones.
func (m *Mesh) Buffers() (*Buffers, error) {
	if err := m.Validate(); err != nil {
		return nil, err
	}
	var s splitter
	s.load(m)
	want := layout{
		normals: true,
		uvs:     m.UVs.Present() || slices.ContainsFunc(m.Materials, (*Material).textured),
		colours: m.Colours.Present(),
	}
	b := &Buffers{Origin: s.origin, Indices: make([]uint32, 0, 3*len(m.Triangles))}
	for _, group := range s.groups {
		s.split(group, want)
		b.Groups = append(b.Groups, Group{group.material, len(b.Indices), len(s.indices)})
		first := uint32(len(b.Positions) / 3)
		for _, i := range s.indices {
			b.Indices = append(b.Indices, first+i)
		}
		for _, v := range s.vertices {
			b.Positions = append(b.Positions, v.position[:]...)
			b.Normals = append(b.Normals, v.normal[:]...)
			if want.uvs {
				b.UVs = append(b.UVs, v.uv[:]...)
			}
			if want.colours {
				light := toLinear(v.colour)
				b.Colours = append(b.Colours, light[:]...)
			}
		}
	}
	return b, nil
}
