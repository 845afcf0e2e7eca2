package heightmap_test

import (
	"math"
	"testing"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
)

// firstCrossing walks a ray in small steps until it changes sides of the ground.
func firstCrossing(m *heightmap.Map, from, direction [3]float64, limit float64) (float64, bool) {
	b, previous := m.Bounds(), nan
	for t := 0.0; t < limit; t += 0.002 {
		x, y := from[0]+t*direction[0], from[2]+t*direction[2]
		clearance := nan
		if x >= b.Min.X && x <= b.Max.X && y >= b.Min.Y && y <= b.Max.Y {
			clearance = from[1] + t*direction[1] - m.MeshHeightAt(x, y)
		}
		if previous*clearance <= 0 {
			return t, true
		}
		previous = clearance
	}
	return 0, false
}

func TestRaycastFindsTheFirstHit(t *testing.T) {
	m, rng, hits := rough(4, 9, 8), testkit.Rand(5), 0
	for i := range testkit.Rounds(200, 20000) {
		from := [3]float64{-10 + 19*rng.Float64(), -2 + 16*rng.Float64(), 9 + 16*rng.Float64()}
		direction := [3]float64{rng.NormFloat64(), rng.NormFloat64(), rng.NormFloat64()}
		if i%2 == 0 { // along the lattice's own lines and diagonals, and upright
			p := m.Lattice().Point(1+rng.IntN(7), 1+rng.IntN(6))
			from[0], from[2] = p.X, p.Y
			direction[0], direction[2] = float64(rng.IntN(3)-1), float64(rng.IntN(3)-1)
		}
		length := math.Sqrt(direction[0]*direction[0] + direction[1]*direction[1] + direction[2]*direction[2])
		unit := [3]float64{direction[0] / length, direction[1] / length, direction[2] / length}
		hit, ok := m.Raycast(from, direction)
		distance := 40.0
		if ok {
			hits++
			distance = (hit[0]-from[0])*unit[0] + (hit[1]-from[1])*unit[1] + (hit[2]-from[2])*unit[2]
			near(t, "height of the hit", hit[1], m.MeshHeightAt(hit[0], hit[2]), 1e-5)
			near(t, "the hit's place on the ray", hit[1], from[1]+max(distance, 0)*unit[1], 1e-6)
		}
		if earlier, crossed := firstCrossing(m, from, unit, distance-1e-6); crossed {
			t.Fatalf("ray %v, %v: hit %v (%v), but it crosses the ground after %v m", from, direction, hit, ok, earlier)
		}
	}
	if hits < 50 {
		t.Errorf("only %d rays hit", hits)
	}
}

func TestRaysMissVoidsAndNonsense(t *testing.T) {
	m, down := sample(plane, lattice(5, 5, 1)), [3]float64{0, -1, 0}
	m.Set(1, 1, float32(nan))
	for _, ray := range [][2][3]float64{
		{{1.2, 99, 1.2}, down}, {{9, 99, 2}, down}, {{nan, 99, 3}, down}, {{3, 99, 3}, {}}, {{3, 99, 3}, {0, 1, 0}}, {{3, 99, 3}, {nan, -1, 0}},
	} {
		if hit, ok := m.Raycast(ray[0], ray[1]); ok {
			t.Errorf("ray %v hit %v", ray, hit)
		}
	}
	if hit, ok := m.Raycast([3]float64{4, 99, 4}, down); !ok || hit != [3]float64{4, plane(4, 4), 4} {
		t.Errorf("the last corner is hit at %v (%v)", hit, ok)
	}
}
