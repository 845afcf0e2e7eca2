package mesh_test

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/mesh"
)

// worstError tests each sample in the box of each triangle of a map with a spacing of one.
func worstError(t testing.TB, ground *heightmap.Map, m *mesh.Mesh) (worst float64) {
	t.Helper()
	for i := range m.Triangles {
		p := m.Corners(i)
		normal, box := m.FaceNormal(i), mesh.BoundsOf(p[:]...)
		if !(normal[1] > 0) {
			t.Fatalf("triangle %v does not face up", p)
		}
		for z := box.Min[2]; z <= box.Max[2]; z++ {
			for x := box.Min[0]; x <= box.Max[0]; x++ {
				q := mesh.Vec3{x, float64(ground.At(int(x-ground.Origin.X), int(z-ground.Origin.Y))), z}
				inside := func(a, b mesh.Vec3) bool { return b.Sub(a).Cross(q.Sub(a))[1] >= 0 }
				if inside(p[0], p[1]) && inside(p[1], p[2]) && inside(p[2], p[0]) {
					worst = max(worst, math.Abs(q.Sub(p[0]).Dot(normal)/normal[1]))
				}
			}
		}
	}
	return worst
}

func TestAnySizeMeshesWithinItsError(t *testing.T) {
	for _, size := range [][2]int{{2, 2}, {2, 9}, {3, 3}, {100, 37}, {258, 258}} {
		ground := sampled(-40, 7, size[0], size[1], hills)
		for _, limit := range []float64{0, 0.8, 5, 1000} {
			if size[0] > 100 && (limit == 0 || testing.Short()) {
				continue
			}
			m := must(mesh.Terrain(ground, mesh.WithMaxError(limit)))
			check(t, m.Validate())
			near(t, fmt.Sprint("the error of ", size), worstError(t, ground, m), 0, limit+1e-7)
			near(t, "the area covered", planArea(m), float64((size[0]-1)*(size[1]-1)), 0)
		}
	}
}

func TestAPlaneIsTwoTriangles(t *testing.T) {
	m := must(mesh.Terrain(sampled(0, 0, 90, 70, func(x, y float64) float64 { return 1000 + 3*x - y/2 }), mesh.WithMaxError(0)))
	near(t, "the number of triangles", float64(len(m.Triangles)), 2, 0)
	for _, n := range m.Normals.Values {
		near(t, "the normal's error", n.Distance(mesh.Vec3{-3, 1, 0.5}.Unit()), 0, 1e-12)
	}
}

func TestFeetTouchTheFullGrid(t *testing.T) {
	ground, rng := sampled(5, -9, 20, 12, hills), testkit.Rand(1)
	m := must(mesh.Terrain(ground))
	surface := must(mesh.NewGround(m))
	for range 500 {
		x, y := 5+19*rng.Float64(), -9+11*rng.Float64()
		near(t, "the height", surface.HeightAt(x, y), ground.MeshHeightAt(x, y), 1e-9)
	}
	if h := surface.HeightAt(0, 0); !math.IsNaN(h) {
		t.Errorf("off the mesh the height is %v", h)
	}
	if first := m.UVs.Values[0]; first != (mesh.Vec2{0.5 / 20, 0.5 / 12}) {
		t.Errorf("the first sample has the UV %v, not the centre of the first pixel", first)
	}
}

func TestChunksAtDifferentErrorsMeetAcrossACliff(t *testing.T) {
	cliff := func(x, y float64) float64 { return hills(x, y) + 500*math.Floor(y/20) + 500*math.Floor(x/32) }
	seam := func(x0, limit float64) (points [][2]mesh.Vec3) {
		m := must(mesh.Terrain(sampled(x0-1, -1, 35, 35, cliff), mesh.WithMaxError(limit), mesh.WithMargin(1)))
		for i, p := range m.Positions {
			if p[0] == 32 {
				points = append(points, [2]mesh.Vec3{p, m.Normals.Values[i]})
			}
		}
		slices.SortFunc(points, func(a, b [2]mesh.Vec3) int { return int(a[0][2] - b[0][2]) })
		return points
	}
	if west, east := seam(0, 0.1), seam(32, 600); len(west) < 30 || !slices.Equal(west, east) {
		t.Errorf("the west chunk's border is\n%v\nand the east's\n%v", west, east)
	}
}

func TestVoidsLeaveTheSameHolesAtAnyErrorAndBasesClose(t *testing.T) {
	for seed := range uint64(testkit.Rounds(60, 5000)) {
		rng := testkit.Rand(seed)
		share, lake := []float64{0, 0.01, 0.2, 0.6}[seed%4], float64(seed%3*4)
		ground := sampled(0, 0, 2+rng.IntN(30), 2+rng.IntN(30), hills)
		for p := range ground.All() {
			if rng.Float64() < share || math.Hypot(float64(p.X-6), float64(p.Y-9)) < lake {
				ground.Set(p.X, p.Y, float32(math.NaN()))
			}
		}
		full, coarse := must(mesh.Terrain(ground)), must(mesh.Terrain(ground, mesh.WithMaxError(2)))
		check(t, full.Validate())
		check(t, coarse.Validate())
		near(t, "the area covered", planArea(coarse), planArea(full), 0)
		near(t, "the error", worstError(t, ground, coarse), 0, 2+1e-9)
		volume := 0.0
		for i := range coarse.Triangles {
			p := coarse.Corners(i)
			volume += p[1].Sub(p[0]).Cross(p[2].Sub(p[0]))[1] / 2 * ((p[0][1]+p[1][1]+p[2][1])/3 + 50)
		}
		solid(t, must(mesh.Terrain(ground, mesh.WithMaxError(2), mesh.WithBase(-50))), volume, 1e-6)
		solid(t, must(mesh.Terrain(ground, mesh.WithBase(-50))), volume, 2*planArea(full))
	}
}

func TestASkirtHangsOutward(t *testing.T) {
	m := must(mesh.Terrain(sampled(0, 0, 5, 4, func(_, _ float64) float64 { return 7 }), mesh.WithSkirt(2)))
	check(t, m.Validate())
	near(t, "the area", m.Area(), 4*3+2*14, 1e-12)
	near(t, "the open edges", float64(len(openEdges(t, m))), 14, 0)
	near(t, "the bottom", m.Bounds().Min[1], 5, 0)
}

func TestTerrainRefusesWhatItCannotMesh(t *testing.T) {
	ground := sampled(0, 0, 4, 4, hills)
	for cause, opts := range map[string][]mesh.TerrainOption{
		"WithMaxError(NaN)": {mesh.WithMaxError(math.NaN())},
		"WithMaxError(-1)":  {mesh.WithMaxError(-1)},
		"WithSkirt(0)":      {mesh.WithSkirt(0)},
		"lowest ground":     {mesh.WithBase(100)},
		"together":          {mesh.WithBase(-100), mesh.WithSkirt(1)},
		"no cell":           {mesh.WithMargin(math.MaxInt)},
		"nil":               {nil},
	} {
		refused(t, failure(mesh.Terrain(ground, opts...)), mesh.ErrInvalid, cause)
	}
	refused(t, failure(mesh.Terrain(nil)), mesh.ErrInvalid, "nil")
	refused(t, failure(mesh.Terrain(sampled(0, 0, 1, 9, hills))), mesh.ErrInvalid, "1×9")
	refused(t, failure(mesh.Terrain(sampled(0, 0, 65537, 2, hills), mesh.WithMaxError(1))), mesh.ErrLimit, "65536")
	ground.Set(1, 1, -3.4e38)
	refused(t, failure(mesh.Terrain(ground)), mesh.ErrInvalid, "NaN")
}
