package csg_test

import (
	"math"
	"testing"

	"github.com/worldsmith-go/worldsmith/csg"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/mesh"
)

func indexOf(t *testing.T, m *mesh.Mesh) *csg.Index {
	t.Helper()
	index, err := csg.NewIndex(m)
	if err != nil {
		t.Fatal(err)
	}
	return index
}

// firstHit returns how far a ray of unit direction goes before it meets m, by trying every triangle.
func firstHit(m *mesh.Mesh, from, along mesh.Vec3) float64 {
	least := math.Inf(1)
	for t := range m.Triangles {
		c, normal, over := m.Corners(t), m.FaceNormal(t), 0
		distance := normal.Dot(c[0].Sub(from)) / normal.Dot(along)
		for i, a := range c {
			if normal.Cross(c[(i+1)%3].Sub(a)).Dot(from.Add(along.Scale(distance)).Sub(a)) > 0 {
				over++
			}
		}
		if over == 3 && distance >= 0 {
			least = min(least, distance)
		}
	}
	return least
}

func TestIndexAgreesWithTryingEveryTriangle(t *testing.T) {
	rng := testkit.Rand(1)
	for range testkit.Rounds(15, 500) {
		m := soup(randomSolid(rng))
		index := indexOf(t, m)
		for range 40 {
			p, along := randomPoint(rng, 1.5), randomPoint(rng, 1).Unit()
			if got, want := index.Contains(p), windingAt(m, p) == 1; got != want {
				t.Errorf("Contains(%v) is %v", p, got)
			}
			nearest, _ := index.Nearest(p)
			wantNear(t, "the least distance", nearest.Distance, distanceTo(m, p), 1e-12)
			wantNear(t, "the distance to the nearest point", nearest.Point.Distance(p), nearest.Distance, 1e-12)

			want := firstHit(m, p, along)
			hit, found := index.Raycast(p, along.Scale(7), 1.5)
			if found != (want <= 1.5) {
				t.Fatalf("the ray from %v along %v hits: %v, but the surface is %v away", p, along, found, want)
			}
			if found {
				wantNear(t, "the error of the hit", hit.Point.Distance(p.Add(along.Scale(want))), 0, 1e-9)
				wantNear(t, "the error of its normal", hit.Normal.Distance(m.FaceNormal(hit.Triangle)), 0, 1e-12)
			}
		}
	}
}

func TestNoRaySlipsThroughAVertexOrAnEdge(t *testing.T) {
	m := ball(6)
	index := indexOf(t, m)
	for i := range m.Triangles {
		c := m.Corners(i)
		for _, target := range []mesh.Vec3{c[0], c[0].Lerp(c[1], 0.5)} {
			hit, _ := index.Raycast(mesh.Vec3{}, target, math.Inf(1))
			wantNear(t, "the distance from inside", hit.Distance, target.Length(), 1e-12)
			hit, _ = index.Raycast(target.Scale(1e6), target.Scale(-1), math.Inf(1))
			wantNear(t, "the error from afar", hit.Point.Distance(target), 0, 1e-8)
		}
	}
}

func TestBoxesAreHalfOpen(t *testing.T) {
	index := indexOf(t, cube(0, 0, 0, 2))
	for i := range 64 {
		p := mesh.Vec3{float64(i%4 - 1), float64(i/4%4 - 1), float64(i/16 - 1)}
		if want := min(p[0], p[1], p[2]) >= 0 && max(p[0], p[1], p[2]) < 2; index.Contains(p) != want {
			t.Errorf("Contains(%v) is not %v", p, want)
		}
	}
}

func TestSenselessQueriesFindNothing(t *testing.T) {
	index, in, nan := indexOf(t, cube(0, 0, 0, 2)), mesh.Vec3{1, 1, 1}, mesh.Vec3{math.NaN(), 1, 1}
	found := func(_ csg.Hit, ok bool) bool { return ok }
	for i, answer := range []bool{
		index.Contains(nan), found(index.Nearest(nan)), found(index.Raycast(nan, in, 9)), found(index.Raycast(in, nan, 9)),
		found(index.Raycast(in, mesh.Vec3{}, 9)), found(index.Raycast(in, in, -1)), found(index.Raycast(in, in, math.NaN())),
		new(csg.Index).Contains(mesh.Vec3{}), found(new(csg.Index).Nearest(in)), found(indexOf(t, &mesh.Mesh{}).Raycast(in, in, 9)),
	} {
		if answer {
			t.Errorf("query %d found something", i)
		}
	}
}

func TestSplitPutsEachHalfOnItsSide(t *testing.T) {
	rng, ok := testkit.Rand(2), checked(t)
	for round := range testkit.Rounds(60, 3000) {
		m := randomSolid(rng)
		point, normal := randomPoint(rng, 1), randomPoint(rng, 1).Unit()
		if round%2 == 1 {
			face := rng.IntN(len(m.Triangles))
			point, normal = m.Corners(face)[0], m.FaceNormal(face)
		}
		front, back, err := csg.Split(m, point, normal.Scale(3))
		wantNear(t, "the sum of the halves", volumeOf(ok(front, err))+volumeOf(ok(back, err)), volumeOf(m), 1e-9)
		for side, half := range map[float64]*mesh.Mesh{1: front, -1: back} {
			for _, p := range half.Positions {
				wantNear(t, "the trespass of a vertex", min(0, side*normal.Dot(p.Sub(point))), 0, 1e-9)
			}
		}
	}
}

func TestSplitOfABox(t *testing.T) {
	m := dressed(cube(0, 0, 0, 2), mesh.Matt("cheese", 0xffdd55))
	whole := outcome{8, 24, 8}
	for height, want := range map[float64][2]outcome{
		0.5: {{6, 20, 8}, {2, 12, 8}}, 0: {whole, {}}, 2: {{}, whole}, -1e25: {whole, {}}, 1e300: {{}, whole},
	} {
		front, back, err := csg.Split(m, mesh.Vec3{1e9, height, -7}, mesh.Vec3{0, 1, 0})
		want[0].check(t, "the top", checked(t)(front, err), 0)
		want[1].check(t, "the bottom", checked(t)(back, err), 0)
		for i := range front.Triangles {
			if front.Material(i) != m.Material(0) {
				t.Errorf("triangle %d has lost its material", i)
			}
		}
	}
}

func TestSlicesOfASponge(t *testing.T) {
	sponge := shifted(must(lessAll(spongeAndBars(1))), 10, 0, 20)
	for height, want := range map[float64]struct{ area, polygons, points int }{
		-1: {}, 0: {8, 1, 8}, 0.3: {8, 1, 8}, 1: {4, 4, 16}, 2: {8, 1, 8}, 3: {},
	} {
		set, err := csg.Slice(sponge, height)
		if err != nil {
			t.Fatal(err)
		}
		points := 0
		for _, p := range set {
			points += len(p.Outer)
			for _, hole := range p.Holes {
				points += len(hole)
			}
		}
		if set.Area() != float64(want.area) || len(set) != want.polygons || points != want.points {
			t.Errorf("at %v the slice is %v, want %+v", height, set, want)
		}
	}
}

func TestSlicesHoldThePointsThatTheSolidDoes(t *testing.T) {
	rng := testkit.Rand(3)
	for range testkit.Rounds(30, 1000) {
		m, height := placed(randomSolid(rng), randomTurn(rng)), rng.Float64()-0.5
		set, err := csg.Slice(m, height)
		if err != nil {
			t.Fatal(err)
		}
		for range 20 {
			if p := randomPoint(rng, 1.2).Plan(); set.Contains(p) != (windingAt(m, mesh.Lift(p, height)) == 1) {
				t.Errorf("the slice at %v and the solid disagree about %v", height, p)
			}
		}
	}
}

// A ray along the row from each piece would make this take many seconds.
func TestLongRowsOfPiecesAreCutAndParted(t *testing.T) {
	const n = 1000
	for axis := range 3 {
		var posts, cavities []*mesh.Mesh
		for i := range n {
			var at mesh.Vec3
			at[axis] = float64(4 * i)
			posts, cavities = append(posts, cube(at[0], at[1], at[2], 3)), append(cavities, cube(at[0]+1, at[1]+1, at[2]+1, 1))
		}
		parts, err := csg.Parts(must(csg.Difference(mesh.Merge(posts...), mesh.Merge(cavities...))))
		if err != nil || len(parts) != n || volumeOf(parts[0]) != 26 || volumeOf(parts[n-1]) != 26 {
			t.Fatalf("along axis %d: %d parts and error %v, want %d of volume 26", axis, len(parts), err, n)
		}
	}
}

func TestPartsKeepTheirCavities(t *testing.T) {
	outer := must(csg.Difference(cube(0, 0, 0, 9), cube(1, 1, 1, 7)))
	inner := must(csg.Difference(cube(2, 2, 2, 5), cube(3, 3, 3, 3)))
	gold := mesh.Matt("gold", 0xddaa33)
	all := must(csg.UnionAll([]*mesh.Mesh{dressed(cube(4, 4, 4, 1), gold), inner, cube(9, 9, 0, 2), outer}))
	for _, m := range []*mesh.Mesh{all, soup(all)} {
		parts, err := csg.Parts(m)
		if err != nil || len(parts) != 4 {
			t.Fatalf("%d parts and error %v, want 4 parts", len(parts), err)
		}
		for i, want := range []float64{729 - 343, 125 - 27, 8, 1} {
			wantNear(t, "the volume of a part", volumeOf(checked(t)(parts[i], nil)), want, 0)
		}
		if core := parts[3]; m == all && (core.Material(0) != gold || core.UVs.Corners(core, 0)[0] != uvAt(core.Corners(0)[0])) {
			t.Error("the core has lost its looks")
		}
	}
}
