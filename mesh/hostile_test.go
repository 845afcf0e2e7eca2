package mesh_test

import (
	"bytes"
	"io"
	"io/fs"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func texturedCone() *mesh.Mesh {
	m := must(mesh.Cone(1, 2, 3))
	m.SetMaterial(&mesh.Material{Name: "brick", Texture: &mesh.Texture{File: chequerFile()}, NormalTexture: &mesh.Texture{Image: chequer()}})
	return m
}

func TestHostileShapes(t *testing.T) {
	lot := polygon.Set{{Outer: rectangle(0, 0, 4, 4), Holes: []polygon.Ring{rectangle(1, 1, 2, 2)}}}
	testkit.Hostile(t, mesh.Box, mesh.Vec3{}, mesh.Vec3{1, 2, 3})
	testkit.Hostile(t, mesh.Cylinder, 1.0, 2.0, 5)
	testkit.Hostile(t, mesh.Cone, 1.0, 2.0, 5)
	testkit.Hostile(t, mesh.Sphere, 1.0, 5)
	testkit.Hostile(t, mesh.Extrude, lot, 0.0, 3.0)
	testkit.Hostile(t, mesh.Sheet, lot, 1.0)
	testkit.Hostile(t, mesh.Revolve, polygon.Path{{}, {X: 1, Y: 1}, {Y: 2}}, 5)
	testkit.Hostile(t, mesh.Sweep, lot, []mesh.Vec3{{}, {9, 0, 0}, {9, 1, 9}})
	testkit.Hostile(t, mesh.Blocks[int], grid.Volume[int]{Cols: 2, Rows: 1, Layers: 2, Cells: []int{1, 0, 0, 1}}, 0.5,
		func(cell int) *mesh.Material { return blockMaterial(cell & 1) })

	heights := sampled(0, 0, 6, 6, hills)
	testkit.Hostile(t, mesh.Terrain, heights, mesh.WithSkirt(1))
	testkit.Hostile(t, mesh.Terrain, heights, mesh.WithMaxError(0.1), mesh.WithBase(-99))
	testkit.Hostile(t, func(maxError, skirt float64, margin int) (*mesh.Mesh, error) {
		return mesh.Terrain(heights, mesh.WithMaxError(maxError), mesh.WithSkirt(skirt), mesh.WithMargin(margin))
	}, 0.1, 1.0, 1)
	testkit.Hostile(t, func(base float64) (*mesh.Mesh, error) { return mesh.Terrain(heights, mesh.WithBase(base)) }, -99.0)
	land := must(mesh.Terrain(heights))
	testkit.Hostile(t, mesh.NewGround, land)
	testkit.Hostile(t, (*mesh.Ground).Drape, must(mesh.NewGround(land)), lot, 0.1)
}

func TestHostileMeshes(t *testing.T) {
	m := texturedCone()
	testkit.Hostile(t, (*mesh.Mesh).Validate, m)
	testkit.Hostile(t, (*mesh.Mesh).CheckClosed, m)
	testkit.Hostile(t, (*mesh.Mesh).Buffers, m)
	testkit.Hostile(t, (*mesh.Mesh).SmoothNormals, m, 1.0)
	testkit.Hostile(t, (*mesh.Mesh).Weld, m, 0.01)
	testkit.Hostile(t, (*mesh.Texture).Picture, m.Materials[0].Texture)
}

func TestHostileScenesAndFiles(t *testing.T) {
	root := &mesh.Node{Mesh: texturedCone(), Placement: mesh.Yaw(1), Extras: map[string]any{"kind": "tent"}}
	root.Add(&mesh.Node{Mesh: cube()})
	save := func(string, []byte) error { return nil }
	testkit.Hostile(t, (*mesh.Node).Validate, root)
	testkit.Hostile(t, mesh.Flatten, root)
	testkit.Hostile(t, mesh.WriteGLB, io.Discard, root, mesh.WithoutFlatNormals())
	testkit.Hostile(t, mesh.WriteOBJ, io.Discard, root, mesh.WithMaterialLibrary("tent", save))
	testkit.Hostile(t, mesh.WriteSTL, io.Discard, root.Mesh)
	testkit.Hostile(t, func(notice string) error { return mesh.WriteGLB(io.Discard, root, mesh.WithCopyright(notice)) }, "ours")
	testkit.Hostile(t, func(name string, save func(string, []byte) error) error {
		return mesh.WriteOBJ(io.Discard, root, mesh.WithMaterialLibrary(name, save))
	}, "tent", save)

	var stl bytes.Buffer
	check(t, mesh.WriteSTL(&stl, root.Mesh))
	folder := fstest.MapFS{"a.mtl": {Data: []byte("newmtl a")}}
	testkit.Hostile(t, mesh.ReadSTL, bytes.NewReader(stl.Bytes()))
	testkit.Hostile(t, mesh.ReadGLB, bytes.NewReader(glb(root)), mesh.WithFiles(folder))
	testkit.Hostile(t, mesh.ReadOBJ, strings.NewReader(tetrahedronOBJ), mesh.WithFiles(folder))
	testkit.Hostile(t, func(fsys fs.FS) (*mesh.Mesh, error) {
		return readOBJ("mtllib a.mtl\n"+tetrahedronOBJ, mesh.WithFiles(fsys))
	}, folder)
}
