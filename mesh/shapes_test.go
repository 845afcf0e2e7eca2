package mesh_test

import (
	"math"
	"slices"
	"testing"

	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func TestRoundShapesAreClosedAndShadedOutward(t *testing.T) {
	for _, n := range []int{3, 4, 7, 48} {
		unitArea := float64(n) / 2 * math.Sin(2*math.Pi/float64(n))
		ring := append(polygon.Path(rectangle(1, 0, 2, 3)), polygon.Point{X: 1})
		backward := slices.Clone(ring)
		slices.Reverse(backward)
		for m, volume := range map[*mesh.Mesh]float64{
			must(mesh.Cylinder(2, 3, n)): 12 * unitArea, must(mesh.Cone(2, 3, n)): 4 * unitArea,
			must(mesh.Revolve(ring, n)): 9 * unitArea, must(mesh.Revolve(backward, n)): 9 * unitArea,
		} {
			solid(t, m, volume, 1e-12)
			for i := range m.Triangles {
				for _, normal := range m.Normals.Corners(m, i) {
					near(t, "a normal's cosine with its face", normal.Dot(m.FaceNormal(i)), 1, 1-math.Cos(math.Pi/float64(n))+1e-12)
				}
			}
		}
	}
	solid(t, must(mesh.Sphere(3, 4)), 36, 1e-12) // an octahedron
	solid(t, must(mesh.Sphere(3, 64)), 36*math.Pi, 0.6)
}

// randomRegion has holes, islands, and rings that touch at points.
func randomRegion(seed uint64) polygon.Set {
	rng := testkit.Rand(seed)
	ring := make(polygon.Ring, 12)
	for i := range ring {
		ring[i] = polygon.Point{X: float64(rng.IntN(7)), Y: float64(rng.IntN(7))}
	}
	return must(polygon.Fill(polygon.EvenOdd, ring, rectangle(1, 1, 5, 5)))
}

func TestEveryPrismIsClosed(t *testing.T) {
	for seed := range uint64(testkit.Rounds(150, 20000)) {
		s := randomRegion(seed)
		m := must(mesh.Extrude(s, -1, 2))
		if open := openEdges(t, m); len(open) > 0 {
			t.Fatalf("seed %d: %d edges are open", seed, len(open))
		}
		near(t, "the volume", m.Volume(), 3*s.Area(), 1e-9)
		near(t, "the area", m.Area(), 2*s.Area()+3*s.Perimeter(), 1e-6)
	}
	solid(t, must(mesh.Extrude(nil, 0, 1)), 0, 0)
}

func TestSweepsKeepTheirSectionAndStayUpright(t *testing.T) {
	kerb := polygon.Set{{Outer: rectangle(0, 0, 1, 0.5)}}
	if got := must(mesh.Sweep(kerb, []mesh.Vec3{{}, {4, 0, 0}})).Bounds(); got != (mesh.Bounds{Max: mesh.Vec3{4, 0.5, 1}}) {
		t.Errorf("going east, the kerb fills %v, which is not above and south of its path", got)
	}
	pipe := polygon.Set{{Outer: rectangle(-1, -1, 1, 1), Holes: []polygon.Ring{rectangle(-0.5, -0.5, 0.5, 0.5)}}}
	solid(t, must(mesh.Sweep(pipe, []mesh.Vec3{{}, {0, 9, 0}, {9, 9, 0}, {9, 9, 9}, {9, 9, 9}, {9, 0, 9}})), 3*36, 1e-9)
	solid(t, must(mesh.Sweep(pipe, []mesh.Vec3{{}, {9, 0, 0}, {9, 0, 9}, {0, 0, 9}, {}})), 3*36, 1e-9)
	var helix []mesh.Vec3
	for i := range 60 {
		helix = append(helix, mesh.Vec3{5 * math.Cos(float64(i)/5), float64(i) / 2, 5 * math.Sin(float64(i)/5)})
	}
	rail := must(mesh.Sweep(polygon.Set{{Outer: rectangle(-1, 0, 1, 0.01)}}, helix))
	near(t, "the top of a helix", rail.Bounds().Max[1], 29.5, 0.02)
}

func TestShapesRefuseBadArguments(t *testing.T) {
	square := polygon.Set{{Outer: rectangle(0, 0, 1, 1)}}
	for _, bad := range []float64{0, -1, math.NaN(), math.Inf(1), 1e300} {
		refused(t, failure(mesh.Box(mesh.Vec3{}, mesh.Vec3{1, bad, 1})), mesh.ErrInvalid, "box")
		refused(t, failure(mesh.Cylinder(bad, 1, 8)), mesh.ErrInvalid, "radius")
		refused(t, failure(mesh.Cone(1, bad, 8)), mesh.ErrInvalid, "height")
		refused(t, failure(mesh.Sphere(bad, 8)), mesh.ErrInvalid, "radius")
		refused(t, failure(mesh.Extrude(square, 0, bad)), mesh.ErrInvalid, "extrude")
		refused(t, failure(mesh.Revolve(polygon.Path{{}, {X: bad}}, 8)), mesh.ErrInvalid, "profile")
	}
	refused(t, failure(mesh.Sphere(1, 0)), mesh.ErrInvalid, "at least 3")
	refused(t, failure(mesh.Sphere(1, math.MaxInt)), mesh.ErrLimit, "limit")
	refused(t, failure(mesh.Sweep(square, []mesh.Vec3{{}, {}})), mesh.ErrInvalid, "two different")
	refused(t, failure(mesh.Sweep(square, []mesh.Vec3{{}, {2, 0, 0}, {1, 0, 0}})), mesh.ErrInvalid, "back on itself at [2 0 0]")
}
