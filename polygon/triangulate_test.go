package polygon_test

import (
	"slices"
	"testing"

	"github.com/worldsmith-go/worldsmith/internal/exact"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// triangulated checks that the triangles of s are positive and use no side twice. It returns
// their area, and the length of the sides that have no twin.
func triangulated(tb testing.TB, s set) (area, outline float64) {
	tb.Helper()
	points, triangles, err := polygon.Triangulate(s)
	if err != nil {
		tb.Fatalf("%v: %v", s, err)
	}
	sides := map[[2]uint32]bool{}
	for _, tri := range triangles {
		a, b, c := points[tri[0]], points[tri[1]], points[tri[2]]
		if exact.Orient(a.X, a.Y, b.X, b.Y, c.X, c.Y) <= 0 {
			tb.Fatalf("triangle %v, %v, %v is not positive", a, b, c)
		}
		area += ring{a, b, c}.Area()
		for i := range 3 {
			side := [2]uint32{tri[i], tri[(i+1)%3]}
			if sides[side] {
				tb.Fatalf("side %v is used twice", side)
			}
			sides[side] = true
		}
	}
	for side := range sides {
		if !sides[[2]uint32{side[1], side[0]}] {
			outline += points[side[0]].Distance(points[side[1]])
		}
	}
	return area, outline
}

func TestTrianglesCoverAValidSetAndKeepItsOutline(t *testing.T) {
	rng := testkit.Rand(5)
	for range testkit.Rounds(200, 30000) {
		s := must(polygon.Fill(polygon.FillRule(rng.IntN(2)), tangle(rng, 3+rng.IntN(30), 3+rng.IntN(12))))
		area, outline := triangulated(t, s)
		wantNear(t, "area", area, s.Area(), 1e-9)
		wantNear(t, "outline", outline, s.Perimeter(), 1e-9)
	}
}

func TestTriangulateRepairsAsUnionDoes(t *testing.T) {
	rng := testkit.Rand(6)
	for i := range testkit.Rounds(1500, 200000) {
		s := shape(tangle(rng, 3+rng.IntN(5), 6))
		if i%2 == 0 {
			s = shape(box(0, 0, 5, 5), s[0].Outer, tangle(rng, 3, 6))
		}
		if i%3 == 0 {
			s = s.Transform(polygon.Rotation(rng.Float64()))
		}
		area, _ := triangulated(t, s)
		if want := must(polygon.Union(s, nil)).Area(); !(area > want-1e-7 && area < want+1e-7) {
			t.Fatalf("the triangles of %v have area %v, want %v", s, area, want)
		}
	}
}

func TestHolesThatShareAnEdgeAreBothLeftOut(t *testing.T) {
	s := shape(box(0, 0, 5, 5), xy(2, 0, 2, 3, 3, 4, 3, 2, 2, 4, 2, 1), xy(3, 4, 4, 0, 2, 3)).Transform(polygon.Rotation(0.05382))
	area, _ := triangulated(t, s)
	wantNear(t, "area", area, 22+1.0/3, 1e-7)
}

func TestTriangulateKeepsPointsInOrderAndSplitsATouchedEdge(t *testing.T) {
	outer, hole := xy(0, 0, 0, 4.1, 4.1, 4.1, 4.1, 1.7, 4.1, 0), xy(2, 0, 3, 1, 1, 1)
	s := shape(append(slices.Clone(outer), outer[0]), hole)
	points, _, err := polygon.Triangulate(s)
	if want := slices.Concat(outer, hole); err != nil || !slices.Equal(points, want) {
		t.Errorf("got %v, %v; want %v", points, err, want)
	}
	_, outline := triangulated(t, s)
	wantNear(t, "outline", outline, s.Perimeter(), 1e-12)
}

func TestNearlyStraightWallsGiveNoSlivers(t *testing.T) {
	rng := testkit.Rand(7)
	for range 100 {
		s := shape(xy(0, 0, 1, 0, 2, 0, 5, 0, 9, 0, 9, 2, 9, 3, 4, 3, 3, 3, 0, 3)).Transform(polygon.Rotation(7 * rng.Float64()))
		points, triangles, _ := polygon.Triangulate(s)
		for _, tri := range triangles {
			if area := (ring{points[tri[0]], points[tri[1]], points[tri[2]]}).Area(); area < 0.4 {
				t.Fatalf("%v has a triangle of area %v", s, area)
			}
		}
	}
}
