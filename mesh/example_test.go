package mesh_test

import (
	"bytes"
	"fmt"
	"log"
	"strings"
	"testing/fstest"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func Example() {
	tree, err := mesh.Cone(2, 7, 8)
	if err != nil {
		log.Fatal(err)
	}
	tree.SetMaterial(mesh.Matt("needles", 0x2f5d3a))
	wood := &mesh.Node{Name: "wood"}
	for _, x := range []float64{0, 5, 10} {
		wood.Add(&mesh.Node{Mesh: tree, Placement: mesh.Translation(mesh.Vec3{x, 0, 0})})
	}

	var file bytes.Buffer
	if err := mesh.WriteGLB(&file, wood); err != nil {
		log.Fatal(err)
	}
	back, err := mesh.ReadGLB(&file)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(back.Name, len(back.Children), back.Bounds().Size())
	// Output: wood 3 [14 7 4]
}

func ExampleExtrude() {
	house, err := mesh.Extrude(polygon.Rect{Max: polygon.Point{X: 8, Y: 5}}.Set(), 0, 3)
	if err != nil {
		log.Fatal(err)
	}
	tiles, plaster := mesh.Matt("tiles", 0xb0543a), mesh.Matt("plaster", 0xe8dcc4)
	house.Paint(func(t int) *mesh.Material {
		if house.FaceNormal(t)[1] > 0 {
			return tiles
		}
		return plaster
	})
	fmt.Println(house.Volume(), len(house.Materials), house.CheckClosed())
	// Output: 120 2 <nil>
}

func ExampleGround_Drape() {
	valley := heightmap.Func(func(x, _ float64) float64 { return max(x-32, 32-x) })
	heights, err := heightmap.Sample(valley, heightmap.Lattice{Spacing: 1, Cols: 65, Rows: 65})
	if err != nil {
		log.Fatal(err)
	}
	land, err := mesh.Terrain(heights, mesh.WithMaxError(0.1))
	if err != nil {
		log.Fatal(err)
	}
	ground, err := mesh.NewGround(land)
	if err != nil {
		log.Fatal(err)
	}
	road, err := ground.Drape(polygon.Rect{Min: polygon.Point{X: 16, Y: 28}, Max: polygon.Point{X: 48, Y: 32}}.Set(), 0.25)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(land.Triangles), road.Bounds())
	// Output: 4 {[16 0.25 28] [48 16.25 32]}
}

func ExampleMesh_CheckClosed() {
	var lone mesh.Mesh
	lone.AddFace(nil, mesh.Vec3{0, 0, 0}, mesh.Vec3{0, 0, 1}, mesh.Vec3{1, 0, 0})
	fmt.Println(lone.CheckClosed())
	// Output: mesh: not closed: the edge from [0 0 0] to [0 0 1] has a triangle on one side only
}

func ExampleReadOBJ() {
	folder := fstest.MapFS{"sign.mtl": {Data: []byte("newmtl paint\nKd 1 0 0\n")}} // or os.DirFS(dir)
	const sign = "mtllib sign.mtl\nv 0 0 0\nv 2 0 0\nv 2 1 0\nv 0 1 0\nusemtl paint\nf 1 2 3 4\n"
	m, err := mesh.ReadOBJ(strings.NewReader(sign), mesh.WithFiles(folder))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(m.Triangles), m.Area(), m.Material(0).Colour)
	// Output: 2 2 {255 0 0 255}
}

func ExampleMesh_Buffers() {
	crate, err := mesh.Box(mesh.Vec3{}, mesh.Vec3{1, 1, 1})
	if err != nil {
		log.Fatal(err)
	}
	buffers, err := crate.Buffers()
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(crate.Positions), "positions become", len(buffers.Positions)/3, "vertices")
	// Output: 8 positions become 24 vertices
}
