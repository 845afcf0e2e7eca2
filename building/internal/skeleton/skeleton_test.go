package skeleton_test

import (
	"errors"
	"math"
	"testing"

	"github.com/worldsmith-go/worldsmith/building/internal/skeleton"
	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// tiling returns the faces of p, after checking that they cover it once.
func tiling(t *testing.T, p polygon.Polygon) []skeleton.Face {
	t.Helper()
	faces, err := skeleton.Faces(p)
	if err != nil {
		t.Fatalf("%v: %v", p, err)
	}
	var all polygon.Set
	for _, f := range faces {
		all = append(all, polygon.Polygon{Outer: f.Ring})
	}
	missed, _ := polygon.Xor(all, polygon.Set{p})
	if slack := 1e-4 * p.Area(); missed.Area() > slack || math.Abs(all.Area()-p.Area()) > slack {
		t.Fatalf("the faces of %v have area %v and miss %v", p, all.Area(), missed.Area())
	}
	return faces
}

// With right angles only, the skeleton's height is the distance to the outline in the maximum norm.
func TestOutlinesOfCellsRiseByTheirChebyshevDistance(t *testing.T) {
	rng := testkit.Rand(1)
	for range testkit.Rounds(60, 10000) {
		g := grid.New[bool](2+rng.IntN(8), 2+rng.IntN(8))
		for i := range g.Cells {
			g.Cells[i] = rng.IntN(5) > 0
		}
		s, _ := polygon.Offset(polygon.Outline(g, func(c bool) bool { return c }), 0.25)
		turn := polygon.Rotation(float64(rng.IntN(3)))
		back, _ := turn.Inverse()
		for _, p := range s {
			for _, f := range tiling(t, p.Transform(turn)) {
				for _, node := range f.Ring {
					q, want := back.Apply(node), math.Inf(1)
					for _, r := range p.Rings() {
						for a, b := range r.Edges() {
							gap := polygon.Segment{A: a, B: b}.Nearest(q).Sub(q)
							want = min(want, max(math.Abs(gap.X), math.Abs(gap.Y)))
						}
					}
					if got := f.Inward.Dot(node) - f.Offset; math.Abs(got-want) > 1e-3 {
						t.Fatalf("%v rises %v at %v, want %v", p, got, q, want)
					}
				}
			}
		}
	}
}

func TestSlantedOutlinesAreTiled(t *testing.T) {
	rng := testkit.Rand(2)
	for range testkit.Rounds(100, 20000) {
		r := make(polygon.Ring, 3+rng.IntN(14))
		for i := range r {
			r[i] = polygon.Point{X: float64(rng.IntN(10)), Y: float64(rng.IntN(10))}
		}
		s, _ := polygon.Fill(polygon.EvenOdd, r)
		s, _ = polygon.Offset(s, 0.1)
		for _, p := range s {
			if p.Area() > 0.01 {
				tiling(t, p)
			}
		}
	}
}

func TestARegularPolygonHasOneApex(t *testing.T) {
	for _, sides := range []int{3, 4, 16, 100} {
		r, _ := polygon.Circle(polygon.Point{X: 1e6}, 10, sides)
		for _, f := range tiling(t, polygon.Polygon{Outer: r}) {
			if d := f.Ring[2].Distance(polygon.Point{X: 1e6}); d > 0.2 || sides <= 4 && len(f.Ring) != 3 {
				t.Fatalf("%d sides: a face is %v", sides, f.Ring)
			}
		}
	}
}

func TestTooManyCornersAreRefused(t *testing.T) {
	r, _ := polygon.Circle(polygon.Point{}, 10, skeleton.MaxCorners+1)
	if _, err := skeleton.Faces(polygon.Polygon{Outer: r}); !errors.Is(err, fault.ErrLimit) {
		t.Errorf("got %v", err)
	}
}
