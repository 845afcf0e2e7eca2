package polygon_test

import (
	"errors"
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func TestMeasuresIgnoreDirectionAndDistanceFromTheOrigin(t *testing.T) {
	far := point{X: 1e9, Y: -1e9}
	s := shape(append(box(4, 0, 0, 4), point{X: 4}), box(1, 1, 2, 2)).Transform(polygon.Translation(far))
	wantNear(t, "area", s.Area(), 15, 0)
	wantNear(t, "perimeter", s.Perimeter(), 20, 0)
	wantNear(t, "centroid", s.Centroid().X-far.X, (16*2-1.5)/15, 1e-6)
	wantNear(t, "distance", s.SignedDistance(far.Add(point{X: 2.5, Y: 1.5})), -0.5, 0)
	if want := (polygon.Rect{Min: far, Max: far.Add(point{X: 4, Y: 4})}); s.Bounds() != want {
		t.Errorf("bounds are %v, want %v", s.Bounds(), want)
	}
	if p := s.Oriented()[0]; len(p.Outer) != 4 || p.Outer.SignedArea() != 16 || p.Holes[0].SignedArea() != -1 {
		t.Errorf("oriented to %v", p)
	}
	if got := polygon.Path(xy(0, 0, 3, 4, 3, 9)).At(7); got != (point{X: 3, Y: 6}) {
		t.Errorf("7 m along is %v", got)
	}
}

func TestOfTilesExactlyOneContainsEachPoint(t *testing.T) {
	tiles := []ring{xy(0, 0, 4, 0, 2, 2), xy(4, 0, 2, 2, 4, 4), xy(4, 4, 0, 4, 2, 2), xy(0, 0, 0, 4, 2, 2)}
	for i := range 25 {
		p, count := point{X: float64(i % 5), Y: float64(i / 5)}, 0
		for _, tile := range tiles {
			if tile.Contains(p) {
				count++
			}
		}
		if (polygon.Rect{Max: point{X: 4, Y: 4}}).Contains(p) != (count == 1) || count > 1 {
			t.Errorf("%d tiles contain %v", count, p)
		}
	}
}

func TestValidateAgreesWithSimpleFeatures(t *testing.T) {
	rng := testkit.Rand(20)
	valid := 0
	for i := range testkit.Rounds(4000, 400000) {
		a, b := tangle(rng, 3+rng.IntN(2), 5), tangle(rng, 3, 5)
		s := [...]set{
			shape(tangle(rng, 3+rng.IntN(4), 4)), shape(a, b), {{Outer: a}, {Outer: b}},
			shape(box(0, 0, 4, 4), a, b), append(shape(box(-1, -1, 5, 5), a), shape(b)...),
		}[i%5]
		ours, theirs := s.Validate(), oracle(s).Validate()
		// It misplaces a hole that starts on another ring, so ask again from the other starts.
		for range 3 {
			copy(a, append(slices.Clone(a[1:]), a[0]))
			copy(b, append(slices.Clone(b[1:]), b[0]))
			if theirs != nil {
				break
			}
			theirs = oracle(s).Validate()
		}
		if (ours == nil) != (theirs == nil) || ours != nil && !errors.Is(ours, polygon.ErrInvalid) {
			t.Fatalf("%v: we say %v, they say %v", s, ours, theirs)
		}
		if ours == nil {
			valid++
		}
	}
	if valid < 300 {
		t.Errorf("only %d cases were valid", valid)
	}
}

func TestInverseUndoesAMap(t *testing.T) {
	m := polygon.Scaling(2, -3).Then(polygon.Rotation(math.Pi / 2)).Then(polygon.Translation(point{X: 5}))
	p := m.Apply(point{X: 1, Y: 1})
	wantNear(t, "image", p.Distance(point{X: 8, Y: 2}), 0, 1e-14)
	inverse, _ := m.Inverse()
	wantNear(t, "way back", inverse.Apply(p).Distance(point{X: 1, Y: 1}), 0, 1e-14)
	wantNear(t, "mirrored area", box(0, 0, 1, 1).Transform(m).SignedArea(), 6, 1e-14)
	if _, ok := polygon.Scaling(1, 0).Inverse(); ok {
		t.Error("a flattening map has an inverse")
	}
}

func TestFrameMatchesGeodesy(t *testing.T) {
	// At 45°, a degree of latitude is 111,131.78 m and one of longitude 78,846.84 m.
	f := polygon.Frame{Lon: 179.9995, Lat: 45}
	wantNear(t, "north", f.Project(f.Lon, 45.001).Y, -111.13178, 1e-4)
	wantNear(t, "east over the antimeridian", f.Project(-179.9995, 45).X, 78.84684, 1e-4)
	rng := testkit.Rand(21)
	for range 500 {
		f := polygon.Frame{Lon: 360*rng.Float64() - 180, Lat: max(min(200*rng.Float64()-100, 90), -90)}
		p := point{X: rng.NormFloat64(), Y: rng.NormFloat64()}.Scale(1e6)
		wantNear(t, "round trip", f.Project(f.Unproject(p)).Distance(p), 0, 1e-6)
	}
	if err := (polygon.Frame{Lat: 91}).Validate(); !errors.Is(err, polygon.ErrInvalid) {
		t.Errorf("latitude 91 gave %v", err)
	}
}

func TestHullAndSmallestRectangleMatchASearch(t *testing.T) {
	rng := testkit.Rand(22)
	for range testkit.Rounds(400, 100000) {
		whole := tangle(rng, 1+rng.IntN(14), 6)
		points := whole.Transform(polygon.Rotation(float64(rng.IntN(3))))
		hull := polygon.ConvexHull(points)
		wantNear(t, "hull area", hull.SignedArea(), oracle(shape(whole)).ConvexHull().Area(), 1e-9)
		least := points.Bounds().Area()
		for a, b := range hull.Edges() {
			least = min(least, points.Transform(polygon.Rotation(-b.Sub(a).Angle())).Bounds().Area())
		}
		r := polygon.SmallestRectangle(points)
		if math.Abs(r.Length*r.Width-least) > 1e-9 || r.Length < r.Width ||
			slices.ContainsFunc(points, func(p point) bool { return shape(r.Ring()).SignedDistance(p) > 1e-9 }) {
			t.Fatalf("%v gave %+v, want area %v", points, r, least)
		}
	}
}

func TestSimplifyStaysWithinItsTolerance(t *testing.T) {
	rng := testkit.Rand(23)
	for range 200 {
		r, tolerance := tangle(rng, 1+rng.IntN(30), 20), 8*rng.Float64()
		path, loop := polygon.Path(r).Simplify(tolerance), r.Simplify(tolerance)
		for _, p := range r {
			_, toPath := path.Nearest(p)
			if _, toLoop := loop.Nearest(p); max(toPath, toLoop) > tolerance+1e-12 {
				t.Fatalf("%v strays from %v", p, r)
			}
		}
		wantValid(t, must(polygon.Simplify(shape(r), tolerance)))
	}
	if got, want := xy(2, 0.01, 4, 0, 4, 3, 0, 3, -0.01, 1, 0, 0).Simplify(0.1), xy(4, 0, 4, 3, 0, 3, 0, 0); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestNoPointIsRoomierThanTheRoomiest(t *testing.T) {
	rng := testkit.Rand(24)
	for range testkit.Rounds(40, 3000) {
		s := must(polygon.Fill(polygon.EvenOdd, tangle(rng, 4+rng.IntN(12), 1000)))
		centre, radius, err := polygon.Roomiest(s, 0.01)
		if err != nil {
			t.Fatal(err)
		}
		wantNear(t, "radius", radius, -s.SignedDistance(centre), 1e-9)
		for _, p := range tangle(rng, 200, 1000) {
			if -s.SignedDistance(p) > radius+0.01 {
				t.Fatalf("%v is roomier than %v in %v", p, centre, s)
			}
		}
	}
	if centre, radius, err := polygon.Roomiest(shape(box(0, 0, 1000, 2)), 1e-9); centre != (point{X: 500, Y: 1}) || radius != 1 {
		t.Errorf("a corridor gave %v, %v, %v", centre, radius, err)
	}
	if _, _, err := polygon.Roomiest(nil, 1); !errors.Is(err, polygon.ErrInvalid) {
		t.Errorf("an empty set gave %v", err)
	}
}

func TestRasteriseUndoesOutline(t *testing.T) {
	rng := testkit.Rand(25)
	for range 100 {
		g := grid.New[bool](1+rng.IntN(14), 1+rng.IntN(14))
		for i := range g.Cells {
			g.Cells[i] = rng.IntN(3) > 0
		}
		s := polygon.Outline(g, func(c bool) bool { return c })
		wantValid(t, s)
		if got := must(polygon.Rasterise(s, g.Cols, g.Rows)); !reflect.DeepEqual(got, g) {
			t.Fatalf("%v came back as %v", g, got)
		}
	}
}

func TestRasteriseAgreesWithContains(t *testing.T) {
	rng := testkit.Rand(26)
	for range 100 {
		s := shape(tangle(rng, 7, 24)).Transform(polygon.Scaling(0.5, 0.5).Then(polygon.Translation(point{X: -2, Y: -2})))
		for i, got := range must(polygon.Rasterise(s, 8, 8)).Cells {
			if p := (point{X: float64(i%8) + 0.5, Y: float64(i/8) + 0.5}); got != s.Contains(p) {
				t.Fatalf("%v is wrong at %v", s, p)
			}
		}
	}
}

func TestClipPathKeepsWhatIsInside(t *testing.T) {
	s := shape(box(0, 0, 8, 8), box(2, 2, 4, 4), xy(6, 3, 7, 2, 5, 2))
	got := must(polygon.ClipPath(polygon.Path(xy(-8, 3, 7, 3, 7, 3, 7, 11)), s))
	if want := []polygon.Path{polygon.Path(xy(0, 3, 2, 3)), polygon.Path(xy(4, 3, 7, 3, 7, 8))}; !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
