package mesh_test

import (
	"bytes"
	"errors"
	"image/color"
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func TestMapsComposeAndInvert(t *testing.T) {
	if got := mesh.Yaw(math.Pi / 2).Then(mesh.Translation(mesh.Vec3{0, 1, 0})).Apply(mesh.Vec3{1, 0, 0}); got != (mesh.Vec3{0, 1, 1}) {
		t.Errorf("east, turned south and raised, is %v", got)
	}
	m := mesh.Scaling(mesh.Vec3{2, -3, 4}).Then(mesh.Rotation(mesh.Vec3{1, 1, 1}, 2*math.Pi/3)).Then(mesh.Translation(mesh.Vec3{5, 6, 7}))
	near(t, "the error", m.Apply(mesh.Vec3{1, 1, 1}).Distance(mesh.Vec3{9, 8, 4}), 0, 1e-14)
	near(t, "the determinant", m.Determinant(), -24, 1e-13)
	inverse, _ := m.Inverse()
	near(t, "the inverse's error", inverse.Apply(mesh.Vec3{9, 8, 4}).Distance(mesh.Vec3{1, 1, 1}), 0, 1e-14)
	if _, ok := mesh.Scaling(mesh.Vec3{1, 0, 1}).Inverse(); ok {
		t.Error("a flattening map has an inverse")
	}
}

func TestAnUnsetPlacementComposesAsTheIdentity(t *testing.T) {
	var node mesh.Node
	p, step := mesh.Vec3{1, 2, 3}, mesh.Translation(mesh.Vec3{5, 0, 0})
	if node.Placement.Then(step) != step || step.Then(node.Placement) != step || node.Placement.Apply(p) != p {
		t.Error("the zero Mat4 is not the identity")
	}
	if inverse, ok := node.Placement.Inverse(); !ok || inverse != mesh.Identity() {
		t.Errorf("its inverse is %v", inverse)
	}
	m := cube()
	m.Transform(node.Placement)
	solid(t, m, 1, 0)
}

func TestMirroringKeepsTheOutsideOut(t *testing.T) {
	m := cube()
	check(t, m.SmoothNormals(0))
	m.Transform(mesh.Axes(mesh.Vec3{-2, 0, 0}, mesh.Vec3{1, 3, 0}, mesh.Vec3{0, 1, 1}, mesh.Vec3{1e9, 0, 0}))
	solid(t, m, 6, 1e-12)
	near(t, "the centroid's error", m.Centroid().Distance(mesh.Vec3{1e9 - 0.5, 2, 0.5}), 0, 1e-9)
	m.Flip()
	solid(t, m, -6, 1e-12)
	for i := range m.Triangles {
		near(t, "a normal's error", m.Normals.Corners(m, i)[1].Distance(m.FaceNormal(i)), 0, 1e-12)
	}
}

func TestValidateAndCheckClosedNameTheFault(t *testing.T) {
	for cause, spoil := range map[string]func(*mesh.Mesh){
		"position 3":     func(m *mesh.Mesh) { m.Positions[3][1] = math.NaN() },
		"position 8":     func(m *mesh.Mesh) { m.Triangles[2][0] = 8 },
		"8 positions":    func(m *mesh.Mesh) { m.Normals.Values = make([]mesh.Vec3, 3) },
		"UV index":       func(m *mesh.Mesh) { m.UVs.Index = make([][3]uint32, 1) },
		"material 0":     func(m *mesh.Mesh) { m.MaterialIndex = make([]uint32, 12) },
		"roughness 2":    func(m *mesh.Mesh) { m.SetMaterial(&mesh.Material{Roughness: 2}) },
		"neither":        func(m *mesh.Mesh) { m.SetMaterial(&mesh.Material{Texture: &mesh.Texture{}}) },
		"one side only":  func(m *mesh.Mesh) { m.Triangles = m.Triangles[1:] },
		"opposite ways":  func(m *mesh.Mesh) { slices.Reverse(m.Triangles[0][:]) },
		"has 3 triangle": func(m *mesh.Mesh) { m.Triangles = append(m.Triangles, m.Triangles[0]) },
	} {
		m := cube()
		spoil(m)
		refused(t, m.CheckClosed(), mesh.ErrInvalid, cause)
	}
	lidless := cube()
	lidless.Keep(func(t int) bool { return lidless.FaceNormal(t)[1] < 1 })
	var edge *mesh.EdgeError
	if err := lidless.CheckClosed(); !errors.As(err, &edge) || edge.From[1] != 1 || edge.To[1] != 1 {
		t.Errorf("a box with no lid gives %v", err)
	}
}

func TestMergeKeepsWhatEachCornerHad(t *testing.T) {
	red, blue := mesh.Matt("red", 0xff0000), mesh.Matt("blue", 0x0000ff)
	parts := []*mesh.Mesh{cube(), must(mesh.Sphere(1, 5)), must(mesh.Cone(1, 1, 4)), cube(), {}}
	parts[1].SetMaterial(red)
	parts[2].Paint(func(t int) *mesh.Material { return []*mesh.Material{blue, red}[t%2] })
	parts[3].Colours.Values = slices.Repeat([]color.NRGBA{{1, 2, 3, 4}}, 8)
	rng := testkit.Rand(3)
	for range 60 {
		rng.Shuffle(len(parts), func(i, j int) { parts[i], parts[j] = parts[j], parts[i] })
		merged := mesh.Merge(parts[0], nil, parts[1])
		merged.Append(parts[2:]...)
		merged.Append(merged)
		check(t, merged.CheckClosed())
		i := 0
		for _, part := range slices.Concat(parts, parts) {
			for j := range part.Triangles {
				normals := [3]mesh.Vec3{part.FaceNormal(j), part.FaceNormal(j), part.FaceNormal(j)}
				if part.Normals.Present() {
					normals = part.Normals.Corners(part, j)
				}
				if merged.Corners(i) != part.Corners(j) || merged.Material(i) != part.Material(j) || merged.Normals.Corners(merged, i) != normals ||
					part.UVs.Present() && merged.UVs.Corners(merged, i) != part.UVs.Corners(part, j) ||
					(merged.Colours.Corners(merged, i)[0].R == 1) != part.Colours.Present() {
					t.Fatalf("triangle %d changed", i)
				}
				i++
			}
		}
	}
}

func TestWeldClosesASoupWithinItsTolerance(t *testing.T) {
	rng, whole := testkit.Rand(4), cube()
	var soup mesh.Mesh
	for i := range whole.Triangles {
		p := whole.Corners(i)
		for c := range p {
			p[c] = p[c].Add(mesh.Vec3{rng.Float64() - 0.5, rng.Float64() - 0.5, rng.Float64() - 0.5}.Scale(5e-4))
		}
		soup.AddFace(nil, p[:]...)
	}
	soup.AddFace(nil, soup.Positions[0], soup.Positions[0], soup.Positions[1])
	for _, tooFine := range []float64{0, 5e-324, 1e-9} {
		check(t, soup.Weld(tooFine))
		near(t, "the number of positions", float64(len(soup.Positions)), 36, 0)
	}
	check(t, soup.Weld(1e-3))
	solid(t, &soup, 1, 2e-3)
	refused(t, soup.Weld(math.NaN()), mesh.ErrInvalid, "tolerance")
}

func TestNormalsAreSharpPastTheCrease(t *testing.T) {
	m := cube()
	check(t, m.SmoothNormals(1.5))
	near(t, "the number of sharp normals", float64(len(m.Normals.Values)), 24, 0)
	check(t, m.SmoothNormals(math.Pi/2))
	for i := range m.Triangles {
		near(t, "a normal's error", m.Normals.Corners(m, i)[2].Distance(m.Corners(i)[2].Sub(m.Centroid()).Unit()), 0, 1e-12)
	}
	refused(t, m.SmoothNormals(30), mesh.ErrInvalid, "radians")
}

func TestProjectedUVsAreMetresUprightAndUnmirrored(t *testing.T) {
	m := mesh.Merge(must(mesh.Sphere(3, 7)), cube())
	m.ProjectUVs()
	for i := range m.Triangles {
		p, uv := m.Corners(i), m.UVs.Corners(m, i)
		a, b := polygon.Point{X: uv[1][0] - uv[0][0], Y: uv[1][1] - uv[0][1]}, polygon.Point{X: uv[2][0] - uv[0][0], Y: uv[2][1] - uv[0][1]}
		near(t, "an edge in the picture", a.Length(), p[0].Distance(p[1]), 1e-12)
		if a.Cross(b) >= 0 || a.Y*(p[1][1]-p[0][1]) > 1e-12 {
			t.Fatalf("on %v the picture %v is mirrored or upside down", p, uv)
		}
	}
}

func TestBuffersSplitCornersAndGroupMaterials(t *testing.T) {
	m := must(mesh.Box(mesh.Vec3{2000.5, 0, 0}, mesh.Vec3{2001.5, 1, 4}))
	lid := &mesh.Material{Texture: &mesh.Texture{Image: chequer()}, TextureSize: 2}
	m.Paint(func(t int) *mesh.Material { return map[float64]*mesh.Material{1: lid}[m.FaceNormal(t)[1]] })
	b := must(m.Buffers())
	if want := []mesh.Group{{Count: 30}, {Material: lid, First: 30, Count: 6}}; !reflect.DeepEqual(b.Groups, want) || len(b.Positions) != 72 || b.Origin != (mesh.Vec3{2000}) {
		t.Fatalf("got the groups %v, %d numbers and the origin %v", b.Groups, len(b.Positions), b.Origin)
	}
	for _, i := range b.Indices[30:] {
		if b.Normals[3*i+1] != 1 || b.UVs[2*i+1] != b.Positions[3*i+2]/2 || b.UVs[2*i] != 40+b.Positions[3*i]/2 {
			t.Errorf("vertex %v of the lid has the UV %v", b.Positions[3*i:3*i+3], b.UVs[2*i:2*i+2])
		}
	}
}

func TestGoldenFiles(t *testing.T) {
	heights := sampled(-5, 2000, 17, 13, func(x, y float64) float64 { return float64(int(x*x*y) % 23) })
	land := must(mesh.Terrain(heights, mesh.WithMaxError(6), mesh.WithBase(-1)))
	land.SetMaterial(&mesh.Material{Colour: color.NRGBA{90, 140, 60, 255}, NormalTexture: &mesh.Texture{Image: chequer()}})
	shape := polygon.Set{{Outer: polygon.Ring{{X: 0.1, Y: 0.3}, {X: 7.7, Y: 1.1}, {X: 2.9, Y: 6.3}}}}
	rail := must(mesh.Sweep(shape, []mesh.Vec3{{}, {30, 3, 1}, {50, 9, 27}}))
	check(t, rail.SmoothNormals(1))
	root := (&mesh.Node{Mesh: land}).Add(
		&mesh.Node{Mesh: must(must(mesh.NewGround(land)).Drape(shape.Transform(polygon.Translation(polygon.Point{Y: 2001})), 0.1))},
		&mesh.Node{Mesh: must(mesh.Sphere(0.7, 5)), Placement: mesh.Rotation(mesh.Vec3{1, 2, 3}, 4)},
		&mesh.Node{Mesh: must(mesh.Blocks(grid.Volume[int]{Cols: 2, Rows: 2, Layers: 1, Cells: []int{1, 0, 0, 2}}, 0.3, blockMaterial))},
		&mesh.Node{Mesh: rail})
	var obj, stl bytes.Buffer
	check(t, mesh.WriteOBJ(&obj, root))
	check(t, mesh.WriteSTL(&stl, must(mesh.Flatten(throughGLB(root)))))
	testkit.Golden(t, "fee651ad7adef96e", glb(root), obj.Bytes(), stl.Bytes())
}
