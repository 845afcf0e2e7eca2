package earclip

import (
	"maps"
	"math"
	"testing"

	"github.com/worldsmith-go/worldsmith/internal/testkit"
)

// fill triangulates rings. It fails unless the triangles' edges sum to the rings', and
// returns by how much the area that they cover exceeds the rings'.
func fill(t *testing.T, rings [][]point) float64 {
	t.Helper()
	c := Clipper{Noise: 1e-13, Slack: 1e-10}
	var points []point
	edges := map[[2]int32]int{}
	count := func(from, to int32, n int) { edges[[2]int32{from, to}] += n; edges[[2]int32{to, from}] -= n }
	excess := 0.0
	for _, ring := range rings {
		first := len(points)
		points = append(points, ring...)
		for i, p := range ring {
			from, to := int32(first+i), int32(first+(i+1)%len(ring))
			c.Add(from, p.x, p.y)
			c.Link(from, to)
			count(from, to, 1)
			excess -= p.x*points[to].y - p.y*points[to].x
		}
	}
	for ids := c.Triangulate(nil); len(ids) > 0; ids = ids[3:] {
		for i := range 3 {
			count(ids[i], ids[(i+1)%3], -1)
		}
		excess += math.Abs(turn(points[ids[0]], points[ids[1]], points[ids[2]]))
	}
	if maps.DeleteFunc(edges, func(_ [2]int32, n int) bool { return n == 0 }); len(edges) > 0 {
		t.Fatalf("the edges %v of %v are lost or added", edges, rings)
	}
	return excess / 2
}

func TestAnyRingsKeepTheirEdges(t *testing.T) {
	rng := testkit.Rand(1)
	for range testkit.Rounds(300, 30000) {
		rings, size := make([][]point, 1+rng.IntN(5)), 1+rng.IntN(20)
		for i := range rings {
			for range 1 + rng.IntN(15) {
				rings[i] = append(rings[i], point{float64(rng.IntN(size)), float64(rng.IntN(size))})
			}
		}
		fill(t, rings)
	}
}

func TestTrianglesAmongTouchingHolesDoNotOverlap(t *testing.T) {
	rng := testkit.Rand(2)
	for round := range testkit.Rounds(100, 5000) {
		sin, cos := math.Sincos(float64(round%2) * 7 * rng.Float64())
		at := func(x, y int) point { return point{cos*float64(x) - sin*float64(y), sin*float64(x) + cos*float64(y)} }
		rings := [][]point{{at(-1, -1), at(13, -1), at(13, 13), at(-1, 13)}}
		for x := range 12 {
			for y := x % 2; y < 12; y += 2 {
				// Holes touch at corners, but never so as to enclose an island.
				if x%3 != 2 && rng.IntN(2) == 0 {
					rings = append(rings, []point{at(x, y), at(x, y+1), at(x+1, y+1), at(x+1, y)})
				}
			}
		}
		if excess := fill(t, rings); excess > 1e-9 {
			t.Fatalf("round %d: the triangles overlap by %g", round, excess)
		}
	}
}
