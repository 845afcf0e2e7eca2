package mesh

import (
	"math"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/portable"
)

// SmoothNormals replaces the normals. Shading is smooth across each edge where
// the surface bends by at most the crease angle, from 0 to π, and sharp across
// the rest. Triangles count by their angle at the corner, so the way that a
// face was cut into triangles does not show.
func (m *Mesh) SmoothNormals(crease float64) error {
	if !(crease >= 0 && crease <= math.Pi) {
		return fault.Invalidf("mesh: crease angle %v must be from 0 to π radians", crease)
	}
	if err := m.Validate(); err != nil {
		return err
	}
	const slack = 1e-12 // so that rounding does not decide a bend of exactly the crease angle
	faces, limit := m.flatNormals().Values, portable.Cos(crease)-slack
	twins := m.twins()
	for h, twin := range twins {
		if twin != noHalfedge && faces[h/3].Dot(faces[twin/3]) < limit {
			twins[h] = noHalfedge
		}
	}
	fanOf, count := fans(twins)
	normals := make([]Vec3, count)
	for t, corners := range fanOf {
		p, twiceArea := m.Corners(t), m.areaVector(t).Length()
		for c, fan := range corners {
			angle := portable.Atan2(twiceArea, p[(c+1)%3].Sub(p[c]).Dot(p[(c+2)%3].Sub(p[c])))
			normals[fan] = normals[fan].Add(m.FaceNormal(t).Scale(angle))
		}
	}
	for i, n := range normals {
		normals[i] = unitOrUp(n)
	}
	m.Normals = Attribute[Vec3]{normals, fanOf}
	return nil
}

// unitOrUp returns n at length one, or up if n has no direction.
func unitOrUp(n Vec3) Vec3 {
	const shortest = 1e-300 // squared; below it, rounding ruins the length
	x, y, z := n[0], n[1], n[2]
	square := float64(x*x) + float64(y*y) + float64(z*z)
	if square < shortest {
		return Vec3{0, 1, 0}
	}
	length := math.Sqrt(square)
	return Vec3{x / length, y / length, z / length}
}

func (m *Mesh) flatNormals() Attribute[Vec3] {
	flat := Attribute[Vec3]{make([]Vec3, len(m.Triangles)), make([][3]uint32, len(m.Triangles))}
	for t := range m.Triangles {
		flat.Values[t] = unitOrUp(m.areaVector(t))
		flat.Index[t] = [3]uint32{uint32(t), uint32(t), uint32(t)}
	}
	return flat
}

// ProjectUVs replaces the UVs with ones in metres, measured in each triangle's
// own plane, so that nothing is stretched and coplanar faces line up. On walls
// and roofs a picture stands upright; on floors its top is to the north.
func (m *Mesh) ProjectUVs() { m.UVs = m.projectedUVs() }

func (m *Mesh) projectedUVs() Attribute[Vec2] {
	uvs := Attribute[Vec2]{make([]Vec2, 0, len(m.Positions)), make([][3]uint32, len(m.Triangles))}
	latest := make([]uint32, len(m.Positions)) // one more than the number of the position's last UV
	for t, corners := range m.Triangles {
		right, down := pictureAxes(unitOrUp(m.areaVector(t)))
		for c, i := range corners {
			uv := Vec2{right.Dot(m.Positions[i]), down.Dot(m.Positions[i])}
			if latest[i] == 0 || uvs.Values[latest[i]-1] != uv {
				uvs.Values = append(uvs.Values, uv)
				latest[i] = uint32(len(uvs.Values))
			}
			uvs.Index[t][c] = latest[i] - 1
		}
	}
	return uvs
}

// pictureAxes returns the directions of a picture's rows and columns on a face with the given unit normal.
func pictureAxes(normal Vec3) (right, down Vec3) {
	const level = 1e-6 // the slope below which a face is a floor or a ceiling
	right = Vec3{1, 0, 0}
	if normal.Plan().Length() > level {
		right = Vec3{normal[2], 0, -normal[0]}.Unit()
	}
	return right, right.Cross(normal)
}
