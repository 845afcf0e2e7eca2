package csg_test

import (
	"errors"
	"math"
	"reflect"
	"strings"
	"testing"

	"github.com/worldsmith-go/worldsmith/csg"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/mesh"
)

// outcome is the volume, area and number of vertices of a result.
type outcome struct {
	volume, area float64
	vertices     int
}

func (o outcome) check(t *testing.T, what string, m *mesh.Mesh, slack float64) {
	t.Helper()
	volume, area := measure(m)
	wantNear(t, what+": volume", volume, o.volume, slack)
	wantNear(t, what+": area", area, o.area, slack)
	if len(m.Positions) != o.vertices {
		t.Errorf("%s has %d vertices, want %d", what, len(m.Positions), o.vertices)
	}
}

// prism returns the half of the unit cube in which x + y is below 1, or the half in which it is above.
func prism(upper bool) *mesh.Mesh {
	m := &mesh.Mesh{
		Positions: []mesh.Vec3{{0, 0, 0}, {1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 0, 1}, {0, 1, 1}},
		Triangles: [][3]uint32{{0, 2, 1}, {3, 4, 5}, {0, 1, 4}, {0, 4, 3}, {1, 2, 5}, {1, 5, 4}, {2, 0, 3}, {2, 3, 5}},
	}
	if upper {
		return placed(m, mesh.Axes(mesh.Vec3{-1, 0, 0}, mesh.Vec3{0, -1, 0}, mesh.Vec3{0, 0, 1}, mesh.Vec3{1, 1, 0}))
	}
	return m
}

func TestCoincidentFacesLeaveNoTrace(t *testing.T) {
	unit, nothing, half := outcome{1, 6, 8}, outcome{}, outcome{0.5, 3 + math.Sqrt2, 6}
	for _, c := range []struct {
		name              string
		a, b              *mesh.Mesh
		union, both, less outcome
	}{
		{"the same", cube(0, 0, 0, 1), cube(0, 0, 0, 1), unit, unit, nothing},
		{"a shared face", cube(0, 0, 0, 1), cube(1, 0, 0, 1), outcome{2, 10, 8}, nothing, unit},
		{"a shared edge", cube(0, 0, 0, 1), cube(1, 1, 0, 1), outcome{2, 12, 16}, nothing, unit},
		{"a shared corner", cube(0, 0, 0, 1), cube(1, 1, 1, 1), outcome{2, 12, 16}, nothing, unit},
		{"small on large", cube(0, 0, 0, 3), cube(1, 3, 1, 1), outcome{28, 58, 16}, nothing, outcome{27, 54, 8}},
		{"a flush pocket", cube(0, 0, 0, 3), cube(1, 2, 1, 1), outcome{27, 54, 8}, unit, outcome{26, 58, 16}},
		{"a flush corner", cube(0, 0, 0, 2), cube(1, 1, 1, 1), outcome{8, 24, 8}, unit, outcome{7, 24, 14}},
		{"a flush door", cuboid(mesh.Vec3{}, mesh.Vec3{3, 2, 1}), cube(1, 0, 0, 1), outcome{6, 22, 8}, unit, outcome{5, 22, 16}},
		{"a cavity", cube(0, 0, 0, 3), cube(1, 1, 1, 1), outcome{27, 54, 8}, unit, outcome{26, 60, 16}},
		{"a tilted face", prism(false), prism(true), unit, nothing, half},
		{"apart", cube(0, 0, 0, 1), cube(5, 0, 0, 1), outcome{2, 12, 16}, nothing, unit},
		{"nothing second", cube(0, 0, 0, 1), &mesh.Mesh{}, unit, nothing, unit},
		{"nothing first", &mesh.Mesh{}, cube(0, 0, 0, 1), unit, nothing, nothing},
		{"nothing twice", &mesh.Mesh{}, &mesh.Mesh{}, nothing, nothing, nothing},
	} {
		t.Run(c.name, func(t *testing.T) {
			rng, ok := testkit.Rand(1), checked(t)
			for round := range testkit.Rounds(12, 600) {
				pose, slack := mesh.Identity(), 1e-12
				if round > 0 {
					pose = randomTurn(rng)
				}
				if round%3 == 2 {
					pose, slack = pose.Then(mesh.Translation(mesh.Vec3{1e6, 0, -1e6})), 1e-7
				}
				a, b := placed(c.a, pose), placed(c.b, pose)
				c.union.check(t, "union", ok(csg.Union(a, b)), slack)
				c.both.check(t, "intersection", ok(csg.Intersect(a, b)), slack)
				c.less.check(t, "difference", ok(csg.Difference(a, b)), slack)
			}
		})
	}
}

func TestVolumesOfGridBoxesAddUp(t *testing.T) {
	rng, ok := testkit.Rand(2), checked(t)
	for round := range testkit.Rounds(300, 20000) {
		a, inA := gridBox(rng, gridSize)
		b, inB := gridBox(rng, gridSize)
		slack := 0.0
		if round%2 == 1 {
			turn := randomTurn(rng)
			a, b, slack = placed(a, turn), placed(b, turn), 1e-11
		}
		both := volumeOf(ok(csg.Intersect(a, b)))
		wantNear(t, "union and intersection", volumeOf(ok(csg.Union(a, b)))+both, volumeOf(a)+volumeOf(b), slack)
		inA.combine(inB, func(a, b bool) bool { return a && b })
		cells, _, _ := inA.measure()
		wantNear(t, "intersection", both, float64(cells), slack)
	}
}

func TestNothingBuildsUpOverALongChain(t *testing.T) {
	rng, ok := testkit.Rand(3), checked(t)
	turn := randomTurn(rng)
	wall := placed(cuboid(mesh.Vec3{}, mesh.Vec3{10, 3, 0.3}), turn)
	for range testkit.Rounds(200, 5000) {
		lo := mesh.Vec3{8 * rng.Float64(), float64(rng.IntN(2)) * rng.Float64(), 0}
		opening := placed(cuboid(lo, lo.Add(mesh.Vec3{1, 2, 0.3})), turn)
		wall = ok(csg.Union(ok(csg.Difference(wall, opening)), opening))
	}
	outcome{9, 67.8, 8}.check(t, "the mended wall", wall, 1e-11)
}

func TestWallWithManyWindows(t *testing.T) {
	wall, windows := wallAndWindows(20, 10)
	for _, pose := range []mesh.Mat4{mesh.Identity(), mesh.Yaw(0.7).Then(mesh.Translation(mesh.Vec3{1e6, 0, 1e6}))} {
		cutters := make([]*mesh.Mesh, len(windows))
		for i, w := range windows {
			cutters[i] = placed(w, pose)
		}
		face := 1800 - 200*1.2*1.4
		outcome{0.3 * face, 2*face + 0.3*(180+200*5.2), 8 + 200*8}.check(t, "the wall", checked(t)(lessAll(placed(wall, pose), cutters)), 1e-6)
	}
}

func TestCutFacesAreDelaunay(t *testing.T) {
	wall := must(lessAll(wallAndWindows(7, 5)))
	type side struct {
		from, to uint32
		normal   mesh.Vec3
	}
	facing := map[side]float64{} // the sum of the angles that face an edge within a plane
	for i, triangle := range wall.Triangles {
		c := wall.Corners(i)
		for j := range 3 {
			from, to := triangle[(j+1)%3], triangle[(j+2)%3]
			edge := side{min(from, to), max(from, to), wall.FaceNormal(i)}
			facing[edge] += math.Acos(c[(j+1)%3].Sub(c[j]).Unit().Dot(c[(j+2)%3].Sub(c[j]).Unit()))
			wantNear(t, "the excess over two right angles", max(0, facing[edge]-math.Pi), 0, 1e-5)
		}
	}
}

func TestMengerSponge(t *testing.T) {
	sponge := checked(t)(lessAll(spongeAndBars(2)))
	volume, area := measure(sponge)
	genus := 1 - (len(sponge.Positions)-len(sponge.Triangles)/2)/2
	if volume != 400 || area != 1056 || genus != 81 {
		t.Errorf("volume %v, area %v and genus %d, want 400, 1056 and 81", volume, area, genus)
	}
}

func TestUnionAllMatchesVoxels(t *testing.T) {
	for seed := range testkit.Rounds(8, 200) {
		rng := testkit.Rand(uint64(seed))
		solids, c := []*mesh.Mesh{{}}, chain{}
		for range seed % 40 * 5 {
			m, v := gridBox(rng, 3)
			solids = append(solids, m)
			c.cells.combine(v, func(a, b bool) bool { return a || b })
		}
		c.solid = checked(t)(csg.UnionAll(solids))
		cells, _, _ := c.cells.measure()
		wantNear(t, "volume", volumeOf(c.solid), float64(cells), 1e-9)
	}
}

func TestUnionAllLeavesDisjointSolidsAsTheyAre(t *testing.T) {
	_, windows := wallAndWindows(25, 20)
	if got, want := checked(t)(csg.UnionAll(windows)), mesh.Merge(windows...); !reflect.DeepEqual(got, want) {
		t.Error("the windows were not merely merged")
	}
}

// soup gives every triangle positions of its own, as an STL file does.
func soup(m *mesh.Mesh) *mesh.Mesh {
	loose := &mesh.Mesh{}
	for t := range m.Triangles {
		corners, n := m.Corners(t), uint32(3*t)
		loose.Positions, loose.Triangles = append(loose.Positions, corners[:]...), append(loose.Triangles, [3]uint32{n, n + 1, n + 2})
	}
	return loose
}

func TestRepeatedVerticesAreWelded(t *testing.T) {
	ok := checked(t)
	pinched := cube(0, 0, 0, 1)
	pinched.Triangles = append([][3]uint32{{0, 0, 1}}, pinched.Triangles...)
	for name, m := range map[string]*mesh.Mesh{"loose": soup(cube(0, 0, 0, 1)), "with a collapsed triangle": soup(pinched), "closed but for one": pinched} {
		outcome{0.875, 6, 14}.check(t, name, ok(csg.Difference(m, soup(cube(0.5, 0.5, 0.5, 1)))), 0)
		outcome{1, 6, 8}.check(t, name, ok(csg.UnionAll([]*mesh.Mesh{m})), 0)
	}
	// Welded, cubes that share an edge have four triangles on it.
	pair := soup(mesh.Merge(cube(0, 0, 0, 1), cube(1, 1, 0, 1)))
	outcome{2, 12, 16}.check(t, "the pair", ok(csg.UnionAll([]*mesh.Mesh{pair})), 0)
	outcome{1, 8, 16}.check(t, "half of the pair", ok(csg.Difference(pair, cube(0, 0, 0.5, 2))), 0)
}

func TestAClosedMeshIsNotRewelded(t *testing.T) {
	stacked := mesh.Merge(cube(0, 0, 0, 1), cube(0, 1, 0, 1))
	outcome{3, 18, 24}.check(t, "the union", checked(t)(csg.Union(stacked, cube(5, 0, 0, 1))), 0)
}

func TestOperandsThatCrossThemselvesGiveClosedResults(t *testing.T) {
	rng := testkit.Rand(4)
	for range testkit.Rounds(8, 3000) {
		var tangles [2]*mesh.Mesh
		for i := range tangles {
			tangles[i] = mesh.Merge(randomSolid(rng), randomSolid(rng), ball(3))
			for v := range rng.IntN(2) * 8 {
				tangles[i].Positions[v%len(tangles[i].Positions)] = randomPoint(rng, 1)
			}
		}
		if csg.Validate(tangles[0]) != nil || csg.Validate(tangles[1]) != nil {
			continue
		}
		for _, op := range []binary{csg.Union, csg.Intersect, csg.Difference} {
			checked(t)(op(tangles[0], tangles[1]))
		}
	}
	twice := mesh.Merge(cube(0, 0, 0, 2), cube(1, 1, 1, 2))
	wantNear(t, "the doubled volume", volumeOf(checked(t)(csg.Intersect(twice, cube(1.25, 1.25, 1.25, 0.5)))), 2*0.125, 0)
}

func TestTrianglesWithoutAreaAreCutLikeAnyOthers(t *testing.T) {
	// The edge from vertex 0 to 1 is split on one side only, and a triangle of no area fills the gap.
	seamed := cube(0, 0, 0, 1)
	seamed.Positions = append(seamed.Positions, mesh.Vec3{0.5, 0, 0})
	seamed.Triangles[4] = [3]uint32{0, 8, 4}
	seamed.Triangles = append(seamed.Triangles, [3]uint32{8, 1, 4}, [3]uint32{0, 1, 8})
	for _, x := range []float64{0.25, 0.5, 0.75} {
		cutter := cube(x, -1, -1, 3)
		outcome{x, 2 + 4*x, 8}.check(t, "the difference", checked(t)(csg.Difference(seamed, cutter)), 0)
		outcome{1 - x, 6 - 4*x, 8}.check(t, "the intersection", checked(t)(csg.Intersect(cutter, seamed)), 0)
	}
}

func TestToleranceFusesFacesThatFloat32Parted(t *testing.T) {
	rng := testkit.Rand(5)
	for range 20 {
		turn := randomTurn(rng)
		a, b := placed(cuboid(mesh.Vec3{}, mesh.Vec3{3, 2, 1}), turn), placed(cube(1, 0, 0, 1), turn)
		for _, m := range []*mesh.Mesh{a, b} {
			for i, p := range m.Positions {
				m.Positions[i] = mesh.Vec3{float64(float32(p[0])), float64(float32(p[1])), float64(float32(p[2]))}
			}
		}
		outcome{5, 22, 16}.check(t, "the door", checked(t)(csg.Difference(a, b, csg.WithTolerance(1e-5))), 1e-4)
	}
}

func TestAnyScaleCutsAlike(t *testing.T) {
	for _, size := range []float64{0x1p-60, 0x1p90} {
		m := checked(t)(csg.Difference(cube(0, 0, 0, 2*size), cube(size, size, size, size)))
		outcome{7, 24, 14}.check(t, "the notched cube", placed(m, mesh.Scaling(mesh.Vec3{1 / size, 1 / size, 1 / size})), 0)
	}
}

func TestWorkersAndEarlierCallsChangeNothing(t *testing.T) {
	a, b := twoBalls(17)
	a.ProjectUVs()
	solids := []*mesh.Mesh{a, b, shifted(a, 0.1, -0.4, 0), shifted(b, -0.3, 0, 0.1)}
	before := testkit.Hash(solids)
	one := checked(t)(csg.UnionAll(solids, csg.WithWorkers(1)))
	if three := must(csg.UnionAll(solids, csg.WithWorkers(3))); !reflect.DeepEqual(one, three) {
		t.Error("one worker and three disagree")
	}
	if testkit.Hash(solids) != before {
		t.Error("the operands were changed")
	}
}

func TestBadOperandsAreNamed(t *testing.T) {
	good := cube(0, 0, 0, 1)
	edit := func(change func(m *mesh.Mesh)) *mesh.Mesh {
		m := cube(7, 7, 7, 1)
		change(m)
		return m
	}
	for _, c := range []struct {
		m     *mesh.Mesh
		kind  error
		words []string
	}{
		{nil, csg.ErrInvalid, []string{"nil"}},
		{edit(func(m *mesh.Mesh) { m.Triangles = m.Triangles[:2] }), csg.ErrInvalid, []string{"not closed", "(7, 7, 7)"}},
		{edit(func(m *mesh.Mesh) { m.Triangles[0] = [3]uint32{0, 1, 2} }), csg.ErrInvalid, []string{"not closed", "(7, 7, 7)"}},
		{edit((*mesh.Mesh).Flip), csg.ErrInvalid, []string{"inside out", ", 7)"}},
		{mesh.Merge(cube(0, 0, 0, 3), edit((*mesh.Mesh).Flip)), csg.ErrInvalid, []string{"inside out", ", 7)"}},
		{cuboid(mesh.Vec3{7, 7, 7}, mesh.Vec3{8, 7, 8}), csg.ErrInvalid, []string{"(7, 7, 7)"}},
		{placed(cuboid(mesh.Vec3{}, mesh.Vec3{1, 0, 1}), randomTurn(testkit.Rand(1))), csg.ErrInvalid, []string{"flat"}},
		{cube(7, 7, 7, 0), csg.ErrInvalid, []string{"flat", "(7, 7, 7)"}},
		{edit(func(m *mesh.Mesh) { m.Positions[3][1] = math.NaN() }), csg.ErrInvalid, []string{"position 3", "NaN"}},
		{edit(func(m *mesh.Mesh) { m.Positions[3][1] = math.Inf(1) }), csg.ErrInvalid, []string{"position 3", "Inf"}},
		{cube(0, 0, 0, 1e300), csg.ErrInvalid, []string{"1e+300"}},
		{cube(0, 0, 0, 1e-25), csg.ErrLimit, []string{"1e-25 wide"}},
		{edit(func(m *mesh.Mesh) { m.Triangles[5][0] = 99 }), csg.ErrInvalid, []string{"triangle 5"}},
		{edit(func(m *mesh.Mesh) { m.UVs.Values = make([]mesh.Vec2, 3) }), csg.ErrInvalid, []string{"UV"}},
	} {
		_, _, splitErr := csg.Split(c.m, mesh.Vec3{}, mesh.Vec3{0, 1, 0})
		for name, errs := range map[string][]error{
			"the first operand":  {errorOf(csg.Union(c.m, good)), errorOf(csg.Difference(c.m, c.m))},
			"the second operand": {errorOf(csg.Intersect(good, c.m))},
			"operand 2":          {errorOf(csg.UnionAll([]*mesh.Mesh{good, good, c.m}))},
			"the mesh":           {csg.Validate(c.m), splitErr, errorOf(csg.Slice(c.m, 0)), errorOf(csg.Parts(c.m)), errorOf(csg.NewIndex(c.m))},
		} {
			for _, err := range errs {
				wantError(t, err, c.kind, append(c.words, "csg: "+name)...)
			}
		}
	}
}

func TestTooManyCrossingsAreRefused(t *testing.T) {
	a, b := twoBalls(3)
	limit := csg.WithMaxSeams(5)
	_, unionErr := csg.Union(a, b, limit)
	_, allErr := csg.UnionAll([]*mesh.Mesh{a, b}, limit)
	_, _, splitErr := csg.Split(a, mesh.Vec3{}, mesh.Vec3{1, 2, 3}, limit)
	for _, err := range []error{unionErr, allErr, splitErr} {
		if !errors.Is(err, csg.ErrLimit) {
			t.Errorf("got %v, want ErrLimit", err)
		}
	}
	checked(t)(csg.Union(a, b))
}

func TestBadOptionsAndPlanesAreNamed(t *testing.T) {
	m, up := cube(0, 0, 0, 1), mesh.Vec3{0, 1, 0}
	split := func(point, normal mesh.Vec3, opts ...csg.Option) error {
		_, _, err := csg.Split(m, point, normal, opts...)
		return err
	}
	for word, opts := range map[string][]csg.Option{
		"nil":           {nil},
		"WithWorkers":   {csg.WithWorkers(0), csg.WithWorkers(-1)},
		"WithTolerance": {csg.WithTolerance(0), csg.WithTolerance(-1), csg.WithTolerance(math.NaN()), csg.WithTolerance(math.Inf(1)), csg.WithTolerance(0.5)},
	} {
		for _, opt := range opts {
			wantError(t, errorOf(csg.Union(m, m, opt)), csg.ErrInvalid, word)
			wantError(t, errorOf(csg.UnionAll([]*mesh.Mesh{m}, opt)), csg.ErrInvalid, word)
			wantError(t, split(up, up, opt), csg.ErrInvalid, word)
		}
	}
	wantError(t, split(up, mesh.Vec3{}), csg.ErrInvalid, "no plane")
	wantError(t, split(mesh.Vec3{math.NaN()}, up), csg.ErrInvalid, "no plane")
	wantError(t, errorOf(csg.Slice(m, math.NaN())), csg.ErrInvalid, "height NaN")
}

func errorOf[T any](_ T, err error) error { return err }

func wantError(t *testing.T, err, kind error, words ...string) {
	t.Helper()
	for _, word := range words {
		if !errors.Is(err, kind) || !strings.Contains(err.Error(), word) {
			t.Errorf("got error %v, want one of kind %q that says %q", err, kind, word)
		}
	}
}

func TestGoldenBooleans(t *testing.T) {
	a, b := twoBalls(3)
	a.ProjectUVs()
	if err := b.SmoothNormals(1); err != nil {
		t.Fatal(err)
	}
	block, bars := spongeAndBars(1)
	sponge := must(lessAll(block, bars))
	index, err := csg.NewIndex(b)
	if err != nil {
		t.Fatal(err)
	}
	hit, _ := index.Raycast(mesh.Vec3{3, 1, 2}, mesh.Vec3{-3, -1, -2}, 10)
	nearest, _ := index.Nearest(mesh.Vec3{3, 1, 2})
	testkit.Golden(t, "1fe2f750d73c3307", must(csg.Union(a, b)), must(csg.Difference(a, b)),
		must(csg.Intersect(placed(sponge, mesh.Yaw(1)), placed(shifted(sponge, 1, 0, 0), mesh.Yaw(1)))), hit, nearest)
}
