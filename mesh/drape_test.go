package mesh_test

import (
	"math"
	"testing"

	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func TestADrapeCoversItsShapeAndNeitherSinksNorFloats(t *testing.T) {
	for _, origin := range []float64{0, 1e6} {
		heights := sampled(origin-12, -12, 25, 25, hills)
		ground := must(mesh.NewGround(must(mesh.Terrain(heights, mesh.WithBase(-99)))))
		for seed := range uint64(testkit.Rounds(40, 3000)) {
			// Every other shape has its corners on the ground's own.
			s := randomRegion(seed).Transform(polygon.Rotation(float64(seed % 2 * seed)).Then(polygon.Translation(polygon.Point{X: origin})))
			if s.Validate() != nil {
				continue
			}
			m := must(ground.Drape(s, 0.5))
			check(t, m.Validate())
			near(t, "the area covered", planArea(m), s.Area(), 1e-7)
			for i := range m.Triangles {
				p := m.Corners(i)
				for _, q := range []mesh.Vec3{p[0], p[0].Lerp(p[1], 0.5), p[0].Lerp(p[1], 0.3).Lerp(p[2], 0.4)} {
					near(t, "the lift", q[1]-heights.MeshHeightAt(q[0], q[2]), 0.5, 1e-6) // a heightmap snaps to a sample from 1e-7 away
				}
			}
		}
	}
}

func TestADrapeIsOnePieceAndEndsWithTheGround(t *testing.T) {
	ground := must(mesh.NewGround(must(mesh.Terrain(sampled(0, 0, 41, 41, hills), mesh.WithMaxError(1)))))
	lake := polygon.Set{{Outer: polygon.Ring{{X: 3.1, Y: 2.7}, {X: 37.3, Y: 5.9}, {X: 21.2, Y: 17.3}, {X: 9.9, Y: 38.1}}}}
	m, outline := must(ground.Drape(lake, 0)), 0.0
	for _, edge := range openEdges(t, m) {
		outline += m.Positions[edge[0]].Plan().Distance(m.Positions[edge[1]].Plan())
	}
	near(t, "the length of the open edges", outline, lake.Perimeter(), 1e-9)
	near(t, "the area covered", planArea(must(ground.Drape(polygon.Set{{Outer: rectangle(-50, -50, 10, 90)}}, 0))), 400, 1e-9)
	refused(t, failure(ground.Drape(lake, math.NaN())), mesh.ErrInvalid, "lift")
	refused(t, failure(mesh.NewGround(nil)), mesh.ErrInvalid, "nil")
	near(t, "the area on no ground", must(must(mesh.NewGround(&mesh.Mesh{})).Drape(lake, 0)).Area(), 0, 0)
}
