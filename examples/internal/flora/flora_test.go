package flora

import (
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
