package mesh

import (
	"image/color"
	"math"
	"slices"
)

// A vertex is a corner as a graphics card sees it.
type vertex struct {
	position, normal [3]float32
	uv               [2]float32
	colour           color.NRGBA
}

// A layout says which attributes vertices are to have.
type layout struct{ normals, uvs, colours bool }

// A batch is the triangles of a mesh that have one material.
type batch struct {
	material  *Material
	triangles []uint32
}

// A splitter turns corners into vertices, a batch at a time. It reuses its memory from mesh to mesh.
type splitter struct {
	mesh   *Mesh
	origin Vec3
	groups []batch

	vertices []vertex
	indices  []uint32

	order []uint32 // the triangles of all the groups
	// The vertices made from a position form a list, newest first. Links are
	// one more than a vertex's number, so that zero ends a list.
	newest, older []uint32
}

// load makes a valid mesh the one to be split.
func (s *splitter) load(m *Mesh) {
	s.mesh, s.origin = m, nearOrigin(m.Bounds())
	s.newest = slices.Grow(s.newest[:0], len(m.Positions))[:len(m.Positions)]
	s.order = slices.Grow(s.order[:0], len(m.Triangles))[:len(m.Triangles)]
	s.groups = s.groups[:0]
	if len(m.MaterialIndex) == 0 {
		for t := range s.order {
			s.order[t] = uint32(t)
		}
		if len(s.order) > 0 {
			s.groups = append(s.groups, batch{m.Material(0), s.order})
		}
		return
	}
	counts := make([]int, len(m.Materials))
	for _, slot := range m.MaterialIndex {
		counts[slot]++
	}
	free := s.order
	for slot, n := range counts {
		s.groups = append(s.groups, batch{m.Materials[slot], free[:0:n]})
		free = free[n:]
	}
	for t, slot := range m.MaterialIndex {
		s.groups[slot].triangles = append(s.groups[slot].triangles, uint32(t))
	}
	s.groups = slices.DeleteFunc(s.groups, func(b batch) bool { return len(b.triangles) == 0 })
}

// nearOrigin returns the point that a distant box is measured from in float32.
// It is whole metres, and toward zero from all of the box, so subtracting it
// rounds nothing that a float32 held before: chunks of terrain still meet.
func nearOrigin(b Bounds) (origin Vec3) {
	const near = 1024 // metres
	for axis := range origin {
		if b.Min[axis] >= near {
			origin[axis] = math.Floor(b.Min[axis])
		} else if b.Max[axis] <= -near {
			origin[axis] = math.Ceil(b.Max[axis])
		}
	}
	return origin
}

// split fills s.vertices and s.indices from a batch.
func (s *splitter) split(b batch, want layout) {
	m := s.mesh
	expected := min(len(m.Positions), 3*len(b.triangles))
	s.vertices, s.older = slices.Grow(s.vertices[:0], expected), slices.Grow(s.older[:0], expected)
	s.indices = slices.Grow(s.indices[:0], 3*len(b.triangles))
	// With one value for each position, a position has one vertex and needs no comparing.
	simple := len(m.Normals.Index)+len(m.UVs.Index)+len(m.Colours.Index) == 0 &&
		want == layout{m.Normals.Present(), m.UVs.Present(), m.Colours.Present()}
	perPicture := 1 / b.material.resolved().TextureSize
	var shift Vec2
	if want.uvs && b.material.repeats() {
		shift = wholePictures(s.uv(b.triangles[0], 0), perPicture)
	}
	flat := want.normals && !m.Normals.Present()
	for _, t := range b.triangles {
		var normal [3]float32
		if flat {
			normal = flatNormal(m, t)
		}
		for c, i := range m.Triangles[t] {
			if simple && s.newest[i] != 0 {
				s.indices = append(s.indices, s.newest[i]-1)
				continue
			}
			v := vertex{position: narrow(m.Positions[i].Sub(s.origin)), normal: normal}
			if want.normals && !flat {
				v.normal = narrow(unitOrUp(m.Normals.Values[m.Normals.index(m)[t][c]]))
			}
			if want.uvs {
				uv := s.uv(t, c)
				v.uv = [2]float32{float32(float64(uv[0]*perPicture) - shift[0]), float32(float64(uv[1]*perPicture) - shift[1])}
			}
			if want.colours {
				v.colour = m.Colours.Values[m.Colours.index(m)[t][c]]
			}
			s.indices = append(s.indices, s.intern(i, v))
		}
	}
	for _, t := range b.triangles {
		for _, i := range m.Triangles[t] {
			s.newest[i] = 0
		}
	}
}

// repeats reports whether the material looks the same when UVs move by whole pictures.
func (m *Material) repeats() bool {
	if !m.textured() {
		return false
	}
	textures := m.textures()
	return !slices.ContainsFunc(textures[:], func(t *Texture) bool { return t != nil && (t.Clamp || t.Repeat != Vec2{}) })
}

// wholePictures returns what to take from UVs near uv, so that a float32 still resolves their pixels.
func wholePictures(uv Vec2, perPicture float64) Vec2 {
	const step = 64 // pictures
	return Vec2{float64(step * math.Trunc(uv[0]*perPicture/step)), float64(step * math.Trunc(uv[1]*perPicture/step))}
}

// flatNormal returns the normal of triangle t, rounded so that the triangles of one face share their vertices.
func flatNormal(m *Mesh, t uint32) (normal [3]float32) {
	const steps = 1 << 20
	for axis, x := range unitOrUp(m.areaVector(int(t))) {
		normal[axis] = float32(math.RoundToEven(x*steps)) / steps
	}
	return normal
}

func (s *splitter) uv(t uint32, c int) Vec2 {
	m := s.mesh
	if m.UVs.Present() {
		return m.UVs.Values[m.UVs.index(m)[t][c]]
	}
	right, down := pictureAxes(unitOrUp(m.areaVector(int(t))))
	p := m.Positions[m.Triangles[t][c]]
	return Vec2{right.Dot(p), down.Dot(p)}
}

// intern returns the number of the vertex v of position i, adding it if it is new.
func (s *splitter) intern(i uint32, v vertex) uint32 {
	const longestSearch = 16 // past it, as at the tip of a cone, a duplicate is cheaper than the search
	for link, steps := s.newest[i], 0; link != 0 && steps < longestSearch; link, steps = s.older[link-1], steps+1 {
		if s.vertices[link-1] == v {
			return link - 1
		}
	}
	s.vertices, s.older = append(s.vertices, v), append(s.older, s.newest[i])
	s.newest[i] = uint32(len(s.vertices))
	return s.newest[i] - 1
}

func narrow(v Vec3) [3]float32 { return [3]float32{float32(v[0]), float32(v[1]), float32(v[2])} }

func widen(v [3]float32) Vec3 { return Vec3{float64(v[0]), float64(v[1]), float64(v[2])} }

// tangents returns, for each vertex, the direction in which its U grows, and
// then the sign that turns normal × tangent toward the top of the picture.
func (s *splitter) tangents() [][4]float32 {
	rights, ups := make([]Vec3, len(s.vertices)), make([]Vec3, len(s.vertices))
	for corners := range slices.Chunk(s.indices, 3) {
		a, b, c := s.vertices[corners[0]], s.vertices[corners[1]], s.vertices[corners[2]]
		ab, ac := widen(b.position).Sub(widen(a.position)), widen(c.position).Sub(widen(a.position))
		bu, bv := float64(b.uv[0]-a.uv[0]), float64(b.uv[1]-a.uv[1])
		cu, cv := float64(c.uv[0]-a.uv[0]), float64(c.uv[1]-a.uv[1])
		sign := math.Copysign(1, float64(bu*cv)-float64(bv*cu))
		right := ab.Scale(cv).Sub(ac.Scale(bv)).Unit().Scale(sign)
		up := ab.Scale(cu).Sub(ac.Scale(bu)).Unit().Scale(sign)
		for _, i := range corners {
			rights[i], ups[i] = rights[i].Add(right), ups[i].Add(up)
		}
	}
	tangents := make([][4]float32, len(s.vertices))
	for i, v := range s.vertices {
		const shortest = 1e-6
		normal := widen(v.normal)
		right := rights[i].Sub(normal.Scale(normal.Dot(rights[i])))
		if right.Length() < shortest {
			right, _ = pictureAxes(normal)
		}
		t, hand := narrow(right.Unit()), float32(1)
		if normal.Cross(right).Dot(ups[i]) < 0 {
			hand = -1
		}
		tangents[i] = [4]float32{t[0], t[1], t[2], hand}
	}
	return tangents
}
