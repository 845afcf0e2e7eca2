package csg_test

import (
	"cmp"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"github.com/worldsmith-go/worldsmith/csg"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

var (
	posesFor  = flag.Duration("poses", 0, "keep TestRandomPoses going for this long")
	firstPose = flag.Uint64("firstpose", 0, "the seed that TestRandomPoses starts from")
)

// randomSolid returns a solid near the origin, some two metres wide.
func randomSolid(rng *rand.Rand) *mesh.Mesh {
	switch rng.IntN(8) {
	case 0:
		return ball(1 + rng.IntN(5))
	case 1:
		return lump(rng)
	case 2:
		return must(mesh.Cylinder(1, 1, 3+rng.IntN(14)))
	case 3:
		return must(mesh.Cone(1, 2, 3+rng.IntN(14)))
	case 4:
		return must(mesh.Revolve(polygon.Path{{X: 0.5}, {X: 1}, {X: 1, Y: 0.5}, {X: 0.5, Y: 1}, {X: 0.5}}, 4+rng.IntN(9)))
	case 5:
		m := cube(-1, -1, -1, 2)
		for range 4 {
			bite, _ := gridBox(rng, 4)
			m = must(csg.Difference(m, shifted(placed(bite, mesh.Scaling(mesh.Vec3{0.25, 0.25, 0.25})), -1, -1, -1)))
		}
		return m
	}
	return cuboid(mesh.Vec3{}, mesh.Vec3{float64(1+rng.IntN(4)) / 2, float64(1+rng.IntN(4)) / 2, float64(1+rng.IntN(4)) / 2})
}

// faceFrame returns the map that takes the plane z = 0 to that of a random triangle.
func faceFrame(rng *rand.Rand, m *mesh.Mesh, facing float64) mesh.Mat4 {
	t := rng.IntN(len(m.Triangles))
	c, z := m.Corners(t), m.FaceNormal(t).Scale(facing)
	x := c[1].Sub(c[0]).Unit()
	return mesh.Axes(x, z.Cross(x), z, c[0])
}

// awkwardPose returns a place for b that, more often than not, makes parts of it coincide with a.
func awkwardPose(rng *rand.Rand, a, b *mesh.Mesh) mesh.Mat4 {
	switch rng.IntN(6) {
	case 0:
		return mesh.Identity()
	case 1:
		var axis, shift mesh.Vec3
		axis[rng.IntN(3)] = 1
		for i := range shift {
			shift[i] = float64(rng.IntN(5)-2) / 2
		}
		return mesh.Rotation(axis, float64(rng.IntN(8))*math.Pi/4).Then(mesh.Translation(shift))
	case 2:
		p, q := a.Positions[rng.IntN(len(a.Positions))], b.Positions[rng.IntN(len(b.Positions))]
		return mesh.Translation(q.Scale(-1)).Then(randomTurn(rng)).Then(mesh.Translation(p))
	case 3:
		from, _ := faceFrame(rng, b, 1).Inverse()
		return from.Then(faceFrame(rng, a, float64(2*rng.IntN(2)-1)))
	case 4:
		size := math.Ldexp(1, rng.IntN(16)-8)
		return mesh.Scaling(mesh.Vec3{size, 1, size}).Then(randomTurn(rng))
	}
	return randomTurn(rng).Then(mesh.Translation(randomPoint(rng, 1)))
}

// checkPose puts two random solids in an awkward pose, shakes the second by the given
// angle and distance, and checks all three booleans and one more on their results.
func checkPose(rng *rand.Rand, angle, distance float64) error {
	a := randomSolid(rng)
	b := a
	if rng.IntN(3) > 0 {
		b = randomSolid(rng)
	}
	b = placed(b, awkwardPose(rng, a, b).Then(mesh.Rotation(randomPoint(rng, 1), angle)).Then(mesh.Translation(randomPoint(rng, distance))))
	scene := mesh.Identity()
	if rng.IntN(2) == 0 {
		scene = randomTurn(rng).Then(mesh.Translation(randomPoint(rng, math.Ldexp(1, rng.IntN(30)-10))))
	}
	a, b = placed(a, scene), placed(b, scene)

	var results [4]*mesh.Mesh
	for i, op := range []binary{csg.Union, csg.Intersect, csg.Difference, csg.Union} {
		first, second := a, b
		if i == 3 {
			first, second = results[2], results[1]
		}
		m, err := op(first, second)
		if err == nil {
			err = cmp.Or(watertight(m), csg.Validate(m))
		}
		if err != nil {
			return fmt.Errorf("operation %d: %w", i, err)
		}
		results[i] = m
	}
	return cmp.Or(checkVolumes(a, b, results), checkPoints(a, b, results, scene.Apply(randomPoint(rng, 1))))
}

func epsilonOf(a, b *mesh.Mesh) float64 {
	bounds, reach := a.Bounds().Union(b.Bounds()), 0.0
	for i := range 3 {
		reach = max(reach, bounds.Max[i], -bounds.Min[i])
	}
	return 0x1p-39 * reach
}

// checkVolumes is given a ∪ b, a ∩ b, a − b and (a − b) ∪ (a ∩ b).
func checkVolumes(a, b *mesh.Mesh, results [4]*mesh.Mesh) error {
	va, areaA := measure(a)
	vb, areaB := measure(b)
	union, both, less, again := volumeOf(results[0]), volumeOf(results[1]), volumeOf(results[2]), volumeOf(results[3])
	slack := 16 * epsilonOf(a, b) * (areaA + areaB)
	for i, excess := range []float64{union + both - va - vb, less + both - va, again - va, max(0, both-min(va, vb))} {
		if !(math.Abs(excess) <= slack) {
			return fmt.Errorf("volume identity %d is off by %g, more than %g", i, excess, slack)
		}
	}
	if excess := results[0].Area() + results[1].Area() - areaA - areaB; excess > 1e-4*(areaA+areaB) {
		return fmt.Errorf("folds add %g to an area of %g", excess, areaA+areaB)
	}
	return nil
}

func checkPoints(a, b *mesh.Mesh, results [4]*mesh.Mesh, p mesh.Vec3) error {
	inA, inB := windingAt(a, p), windingAt(b, p)
	for i, want := range []int{max(inA, inB), inA * inB, inA * (1 - inB), inA} {
		if got := windingAt(results[i], p); got != want && !nearSurface(p, 16*epsilonOf(a, b), a, b) {
			return fmt.Errorf("operation %d encloses %v %d times, want %d", i, p, got, want)
		}
	}
	return nil
}

func nearSurface(p mesh.Vec3, distance float64, solids ...*mesh.Mesh) bool {
	for _, m := range solids {
		if distanceTo(m, p) <= distance {
			return true
		}
	}
	return false
}

// distanceTo returns the distance from p to the surface of m, by trying every edge and triangle.
func distanceTo(m *mesh.Mesh, p mesh.Vec3) float64 {
	least := math.Inf(1)
	for t := range m.Triangles {
		c, normal, over := m.Corners(t), m.FaceNormal(t), 0
		for i, a := range c {
			side := c[(i+1)%3].Sub(a)
			least = min(least, p.Distance(a.Add(side.Scale(min(1, max(0, p.Sub(a).Dot(side)/side.Dot(side)))))))
			if normal.Cross(side).Dot(p.Sub(a)) > 0 {
				over++
			}
		}
		if over == 3 {
			least = min(least, math.Abs(normal.Dot(p.Sub(c[0]))))
		}
	}
	return least
}

// tremor returns zero, or a size anywhere from the last place of a float64 to a thousandth.
func tremor(rng *rand.Rand) float64 {
	if rng.IntN(2) == 0 {
		return 0
	}
	return math.Ldexp(1+rng.Float64(), -10-rng.IntN(44))
}

func TestRandomPoses(t *testing.T) {
	start, poses := time.Now(), uint64(0)
	for ; poses < uint64(testkit.Rounds(150, 20000)) || time.Since(start) < *posesFor; poses++ {
		rng := testkit.Rand(*firstPose + poses)
		if err := checkPose(rng, tremor(rng), tremor(rng)); err != nil {
			t.Errorf("seed %d: %v", *firstPose+poses, err)
		}
	}
	t.Logf("%d poses in %v", poses, time.Since(start))
}

func TestPosesThatAreKnownToBeHard(t *testing.T) {
	for seed, why := range map[uint64]string{
		4462:    "undoing the nudge turns a thin shell inside out",
		269329:  "a glancing cut by a solid that touches itself leaves holes that overlap",
		1142964: "the only collapse that retracts a thin wedge would fold it wider",
	} {
		rng := testkit.Rand(seed)
		if err := checkPose(rng, tremor(rng), tremor(rng)); err != nil {
			t.Errorf("where %s: %v", why, err)
		}
	}
}

func FuzzPoses(f *testing.F) {
	f.Add(uint64(1), 0.0, 0.0)
	f.Add(uint64(2), 1e-12, 1e-12)
	f.Fuzz(func(t *testing.T, seed uint64, angle, distance float64) {
		if !(math.Abs(angle) < 7 && math.Abs(distance) < 7) {
			t.Skip()
		}
		if err := checkPose(testkit.Rand(seed), angle, distance); err != nil {
			t.Fatal(err)
		}
	})
}
