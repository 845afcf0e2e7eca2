package flora

import (
	"image"
	"image/draw"
	"math/rand/v2"
	"testing"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/heightmap/biome"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func TestShapesAreClosedAndFaceOutward(t *testing.T) {
	for kind, variants := range newShapes() {
		for _, m := range variants {
			if err := m.CheckClosed(); err != nil || m.Volume() <= 0 || len(m.Triangles) > 130 {
				t.Errorf("%s: %d triangles, volume %v, %v", kind, len(m.Triangles), m.Volume(), err)
			}
		}
	}
}

func TestShadeFallsUnderAPlant(t *testing.T) {
	lattice := heightmap.Lattice{Origin: polygon.Point{X: -100, Y: 50}, Spacing: 2, Cols: 20, Rows: 20}
	picture := image.NewRGBA(image.Rect(0, 0, 40, 40))
	draw.Draw(picture, picture.Rect, image.White, image.Point{}, draw.Src)
	Shade(picture, lattice, Node([]biome.Placement{{Kind: "oak", At: lattice.Point(5, 12), Scale: 1}}))
	if under, away := picture.RGBAAt(10, 24), picture.RGBAAt(24, 10); under.G > 150 || under != picture.RGBAAt(11, 25) || under.A != 255 || away.G != 255 {
		t.Errorf("%v under the tree, and %v away from it", under, away)
	}
}

func TestGrowKeepsToItsBudgetAndSharesMeshes(t *testing.T) {
	level := func(height float64) heightmap.Func { return func(_, _ float64) float64 { return height } }
	land, err := biome.New(rand.New(rand.NewPCG(1, 1)), level(20), biome.Defaults(0, 100))
	if err != nil {
		t.Fatal(err)
	}
	root, err := Grow(t.Context(), land, polygon.Rect{Max: polygon.Point{X: 2000, Y: 2000}}, level(50), 1000)
	if err != nil {
		t.Fatal(err)
	}
	meshes := map[*mesh.Mesh]bool{}
	for _, plant := range root.Children {
		meshes[plant.Mesh] = true
		if foot := plant.Placement.Apply(mesh.Vec3{}); foot[1] > 50 || foot[1] < 49 {
			t.Fatalf("a plant stands at %v, on ground at 50 m", foot)
		}
	}
	if n := len(root.Children); n < 800 || n > 1200 || len(meshes) > 14 {
		t.Errorf("%d plants with %d meshes", n, len(meshes))
	}
}
