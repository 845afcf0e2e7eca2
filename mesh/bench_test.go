package mesh_test

import (
	"image/png"
	"io"
	"math"
	"os"
	"testing"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// fuji decodes a Terrain-RGB picture, with its samples a metre apart.
func fuji(tb testing.TB) *heightmap.Map {
	file := must(os.Open(testkit.Data(tb, "dem/fuji-terrain-rgb.png")))
	defer file.Close()
	picture := must(png.Decode(file))
	return sampled(0, 0, 512, 512, func(x, y float64) float64 {
		r, g, b, _ := picture.At(int(x), int(y)).RGBA()
		return float64(r>>8<<16|g>>8<<8|b>>8)/10 - 10000
	})
}

func TestFujiNeedsFewTriangles(t *testing.T) {
	ground := fuji(t)
	m := must(mesh.Terrain(ground, mesh.WithMaxError(5)))
	near(t, "the error", worstError(t, ground, m), 0, 5+1e-9)
	near(t, "the number of triangles", float64(len(m.Triangles)), 123000, 3690)
}

func benchmarkTerrain(b *testing.B, ground *heightmap.Map, opts ...mesh.TerrainOption) {
	var m *mesh.Mesh
	for b.Loop() {
		m = must(mesh.Terrain(ground, opts...))
	}
	b.ReportMetric(float64(len(m.Triangles)), "triangles")
}

func BenchmarkTerrainFuji(b *testing.B) { benchmarkTerrain(b, fuji(b), mesh.WithMaxError(5)) }

func BenchmarkTerrainFull(b *testing.B) { benchmarkTerrain(b, sampled(0, 0, 1025, 1025, hills)) }

func BenchmarkTerrainCliff(b *testing.B) {
	benchmarkTerrain(b, sampled(0, 0, 2049, 2049, func(x, y float64) float64 { return 500 * math.Floor((x+y/3)/1500) }), mesh.WithMaxError(1))
}

// BenchmarkDrape lays 250 km of winding streets, 6 m wide, on 4 km² of ground with a sample every 4 m.
func BenchmarkDrape(b *testing.B) {
	heights := sampled(0, 0, 513, 513, hills)
	heights.Spacing = 4
	land := must(mesh.Terrain(heights))
	var streets polygon.Set
	for street := range 125 {
		ring := make(polygon.Ring, 400)
		for i := range 200 {
			p := polygon.Point{X: 10 * float64(i), Y: 16*float64(street) + 9 + 4*math.Sin(float64(i+street)/4)}
			ring[i], ring[399-i] = p, p.Add(polygon.Point{Y: 6})
		}
		streets = append(streets, polygon.Polygon{Outer: ring})
	}
	var m *mesh.Mesh
	for b.Loop() {
		m = must(must(mesh.NewGround(land)).Drape(streets, 0.1))
	}
	b.ReportMetric(float64(len(m.Triangles)), "triangles")
}

func benchmarkGLB(b *testing.B, root *mesh.Node) {
	b.ReportAllocs()
	for b.Loop() {
		check(b, mesh.WriteGLB(io.Discard, root))
	}
	b.ReportMetric(float64(len(glb(root)))/1e6, "MB")
}

func BenchmarkWriteGLBCity(b *testing.B) {
	rng, root := testkit.Rand(1), &mesh.Node{}
	outline := polygon.Set{{Outer: polygon.Ring{{}, {X: 12}, {X: 12, Y: 5}, {X: 6, Y: 5}, {X: 6, Y: 9}, {Y: 9}}}}
	for range 23000 {
		at := polygon.Point{X: 6000*rng.Float64() - 3000, Y: 6000*rng.Float64() - 3000}
		m := must(mesh.Extrude(outline.Transform(polygon.Translation(at)), 0, 9))
		m.Paint(func(t int) *mesh.Material { return blockMaterials[1+int(max(0, m.FaceNormal(t)[1]))] })
		root.Add(&mesh.Node{Name: "way/123456789", Mesh: m, Extras: map[string]any{"kind": "building"}})
	}
	benchmarkGLB(b, root)
}

func BenchmarkWriteGLBForest(b *testing.B) {
	rng, root, tree := testkit.Rand(1), &mesh.Node{}, must(mesh.Cone(2, 7, 8))
	for range 10000 {
		size, at := 1+rng.Float64(), mesh.Vec3{rng.Float64(), rng.Float64() / 9, rng.Float64()}.Scale(900)
		root.Add(&mesh.Node{Mesh: tree, Placement: mesh.Scaling(mesh.Vec3{size, size, size}).Then(mesh.Yaw(6 * rng.Float64())).Then(mesh.Translation(at))})
	}
	benchmarkGLB(b, root)
}

func BenchmarkBlocks(b *testing.B) {
	v := grid.NewVolume[int](128, 128, 64)
	for p := range v.All() {
		if float64(p.Z) < 32+hills(float64(p.X), float64(p.Y)) {
			v.Set(p.X, p.Y, p.Z, 1+p.Z/32)
		}
	}
	for b.Loop() {
		must(mesh.Blocks(v, 1, blockMaterial))
	}
}
