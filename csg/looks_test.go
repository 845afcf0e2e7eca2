package csg_test

import (
	"image/color"
	"testing"

	"github.com/worldsmith-go/worldsmith/csg"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/mesh"
)

func uvAt(p mesh.Vec3) mesh.Vec2 { return mesh.Vec2{p[0] + 2*p[1], p[2] - p[1]} }

// dressed gives m a material, and UVs and colours that are linear in its positions.
func dressed(m *mesh.Mesh, material *mesh.Material) *mesh.Mesh {
	m.SetMaterial(material)
	for _, p := range m.Positions {
		m.UVs.Values = append(m.UVs.Values, uvAt(p))
		m.Colours.Values = append(m.Colours.Values, color.NRGBA{R: uint8(100 + 50*p[0]), A: 255})
	}
	return m
}

func TestAttributesSurviveAndCutFacesTakeTheCutters(t *testing.T) {
	brick, steel := mesh.Matt("brick", 0xaa5533), mesh.Matt("steel", 0x888888)
	block, centre := dressed(cube(0, 0, 0, 2), brick), mesh.Vec3{1.9, 1.7, 1.8}
	cutter := ball(6)
	cutter.Normals.Values = cutter.Positions
	cutter = shifted(cutter, centre[0], centre[1], centre[2])
	cutter.SetMaterial(steel)

	m := checked(t)(csg.Difference(block, cutter))
	for i := range m.Triangles {
		normal := m.FaceNormal(i)
		outer := max(normal[0], normal[1], normal[2], -normal[0], -normal[1], -normal[2]) > 1-1e-9
		if want := map[bool]*mesh.Material{true: brick, false: steel}[outer]; m.Material(i) != want {
			t.Fatalf("triangle %d is %s, want %s", i, m.Material(i).Name, want.Name)
		}
		for j, p := range m.Corners(i) {
			uv, n, tint := m.UVs.Corners(m, i)[j], m.Normals.Corners(m, i)[j], m.Colours.Corners(m, i)[j]
			if !outer {
				wantNear(t, "the error of a normal in the hollow", n.Distance(centre.Sub(p).Unit()), 0, 1e-9)
				wantNear(t, "green in the hollow", float64(tint.G), 255, 0)
				continue
			}
			wantNear(t, "u", uv[0], uvAt(p)[0], 1e-12)
			wantNear(t, "v", uv[1], uvAt(p)[1], 1e-12)
			wantNear(t, "red", float64(tint.R), 100+50*p[0], 0.5)
			wantNear(t, "the error of a flat normal", n.Distance(normal), 0, 1e-12)
		}
	}
}

func TestCornersThatSurviveKeepTheirVeryUVs(t *testing.T) {
	rng := testkit.Rand(1)
	a := ball(4)
	given := map[mesh.Vec3]mesh.Vec2{}
	for _, p := range a.Positions {
		given[p] = mesh.Vec2{rng.Float64(), rng.Float64()}
		a.UVs.Values = append(a.UVs.Values, given[p])
	}
	m, kept := checked(t)(csg.Difference(a, cube(0.3, 0.2, -2, 4))), 0
	for i := range m.Triangles {
		for j, p := range m.Corners(i) {
			if want, old := given[p]; old {
				if kept++; m.UVs.Corners(m, i)[j] != want {
					t.Errorf("the UV at %v is %v, want %v", p, m.UVs.Corners(m, i)[j], want)
				}
			}
		}
	}
	if kept == 0 {
		t.Error("no corner survived")
	}
}

func TestFacesFuseOnlyIfTheyLookAlike(t *testing.T) {
	brick, steel := mesh.Matt("brick", 0xaa5533), mesh.Matt("steel", 0x888888)
	left := dressed(cube(0, 0, 0, 1), brick)
	outcome{2, 10, 8}.check(t, "alike", checked(t)(csg.Union(left, dressed(cube(1, 0, 0, 1), brick))), 0)
	outcome{2, 10, 12}.check(t, "other UVs", checked(t)(csg.Union(left, shifted(left, 1, 0, 0))), 0)

	m := checked(t)(csg.Union(left, dressed(cube(1, 0, 0, 1), steel)))
	outcome{2, 10, 12}.check(t, "another material", m, 0)
	for i := range m.Triangles {
		c := m.Corners(i)
		if onLeft := c[0][0]+c[1][0]+c[2][0] < 3; onLeft != (m.Material(i) == brick) {
			t.Errorf("the triangle %v is %s", c, m.Material(i).Name)
		}
	}
}

func TestTexturedWallsStayAsSimpleAsPlainOnes(t *testing.T) {
	rng := testkit.Rand(2)
	for range 20 {
		pose := mesh.Yaw(7 * rng.Float64()).Then(mesh.Translation(randomPoint(rng, 1000)))
		textured := func(low, high mesh.Vec3) *mesh.Mesh {
			m := must(mesh.Box(low, high))
			m.Transform(pose)
			m.ProjectUVs()
			if err := m.SmoothNormals(0.5); err != nil {
				t.Fatal(err)
			}
			return m
		}
		wall := checked(t)(lessAll(textured(mesh.Vec3{}, mesh.Vec3{6, 3, 0.25}), []*mesh.Mesh{
			textured(mesh.Vec3{1, 0, 0}, mesh.Vec3{2, 2, 0.25}), textured(mesh.Vec3{3, 1, -1}, mesh.Vec3{5, 2, 1}),
		}))
		outcome{14 * 0.25, 28 + 28*0.25, 24}.check(t, "the wall", wall, 1e-9)
	}
}
