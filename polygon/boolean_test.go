package polygon_test

import (
	"errors"
	"math"
	"reflect"
	"slices"
	"testing"

	"github.com/peterstace/simplefeatures/geom"

	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

var operations = []struct {
	name   string
	ours   func(a, b set) (set, error)
	theirs func(a, b geom.Geometry) (geom.Geometry, error)
}{
	{"union", polygon.Union, geom.Union},
	{"intersection", polygon.Intersect, geom.Intersection},
	{"difference", polygon.Difference, geom.Difference},
	{"xor", polygon.Xor, geom.SymmetricDifference},
}

func TestBooleansOnACoarseGridAgreeWithSimpleFeatures(t *testing.T) {
	rng := testkit.Rand(1)
	operand := func() set {
		for {
			s := shape(tangle(rng, 3+rng.IntN(4), 6))
			if rng.IntN(3) == 0 {
				s = shape(box(0, 0, 5, 5), s[0].Outer)
			}
			if s.Validate() == nil {
				return s
			}
		}
	}
	for range testkit.Rounds(250, 20000) {
		a, b := operand(), operand()
		for _, op := range operations {
			got := must(op.ours(a, b))
			wantValid(t, got)
			if err := oracle(got).Validate(); err != nil {
				t.Fatalf("%s of %v and %v: %v", op.name, a, b, err)
			}
			wantNear(t, op.name, got.Area(), must(op.theirs(oracle(a), oracle(b))).Area(), 1e-9)
		}
	}
}

func TestFillFollowsTheWindingNumber(t *testing.T) {
	rules := map[polygon.FillRule]func(int) bool{
		polygon.NonZero:  func(w int) bool { return w != 0 },
		polygon.EvenOdd:  func(w int) bool { return w%2 != 0 },
		polygon.Positive: func(w int) bool { return w > 0 },
	}
	rng := testkit.Rand(2)
	for range testkit.Rounds(100, 10000) {
		size := 3 + rng.IntN(12)
		rings := []ring{tangle(rng, 3+rng.IntN(30), size), tangle(rng, rng.IntN(20), size)}
		rule := polygon.FillRule(rng.IntN(3))
		got := must(polygon.Fill(rule, rings...))
		wantValid(t, got)
		for range 30 {
			p := point{X: rng.Float64(), Y: rng.Float64()}.Scale(float64(size))
			if got.Contains(p) != rules[rule](windingAt(p, rings...)) {
				t.Fatalf("%v fill of %v is wrong at %v", rule, rings, p)
			}
		}
	}
}

// Here the whole drawing is a few steps of the grid wide, so rounding bends nearly every edge.
func TestFillIsValidAtTheScaleOfItsGrid(t *testing.T) {
	rng := testkit.Rand(3)
	for range testkit.Rounds(150, 100000) {
		r := tangle(rng, 3+rng.IntN(60), 2+rng.IntN(40))
		if rng.IntN(2) == 0 { // long edges that run close together
			for i := 0; i < len(r); i += 2 {
				r[i] = r[i].Sub(point{X: 1 << 39, Y: 3 << 36})
			}
		}
		got := must(polygon.Fill(polygon.FillRule(rng.IntN(3)), r.Transform(polygon.Translation(point{X: 1 << 39}))))
		wantValid(t, got)
	}
}

func TestChainsOfTurnedBooleansStayValidAndKeepTheirArea(t *testing.T) {
	rng := testkit.Rand(4)
	for range testkit.Rounds(10, 1000) {
		place := polygon.Rotation(rng.Float64() * 7).Then(polygon.Translation(point{X: 1e6, Y: -1e6}))
		var got set
		cells := map[[2]int]bool{}
		for range 40 {
			x, y, w, h, add := rng.IntN(8), rng.IntN(8), 1+rng.IntN(4), 1+rng.IntN(4), rng.IntN(2)
			tool := shape(box(float64(x), float64(y), float64(x+w), float64(y+h))).Transform(place)
			got = must(operations[2-2*add].ours(got, tool))
			wantValid(t, got)
			for i := range w * h {
				if cell := [2]int{x + i%w, y + i/w}; add == 1 {
					cells[cell] = true
				} else {
					delete(cells, cell)
				}
			}
			wantNear(t, "area", got.Area(), float64(len(cells)), 1e-3)
		}
	}
}

func TestBooleansGiveExactCanonicalRings(t *testing.T) {
	for name, c := range map[string]struct{ got, want set }{
		"neighbours merge": {
			must(polygon.Union(shape(box(0, 0, 1.25, 1)), shape(box(3, 0, 1.25, 1)))), shape(box(0, 0, 3, 1))},
		"corners stay apart": {
			must(polygon.UnionAll([]set{shape(box(1, 1, 2, 2)), shape(box(0, 0, 1, 1))})),
			set{{Outer: box(0, 0, 1, 1)}, {Outer: box(1, 1, 2, 2)}}},
		"a hole touches the outside": {
			must(polygon.Difference(shape(box(0, 0, 4, 4)), shape(xy(0, 0, 2, 1, 1, 2)))),
			shape(box(0, 0, 4, 4), xy(0, 0, 1, 2, 2, 1))},
		"a bow tie keeps both wings": {
			must(polygon.Union(shape(xy(0, 0, 2, 2, 2, 0, 0, 2)), nil)),
			set{{Outer: xy(0, 0, 1, 1, 0, 2)}, {Outer: xy(1, 1, 2, 0, 2, 2)}}},
		"a hole that sticks out adds nothing": {
			must(polygon.Union(nil, shape(box(0, 0, 2, 2), box(1, -1, 3, 3)))), shape(box(0, 0, 1, 2))},
		"an edge has no area": {must(polygon.Intersect(shape(box(0, 0, 1, 1)), shape(box(1, 0, 2, 1)))), nil},
		"nothing":             {must(polygon.Union(set{{}}, nil)), nil},
	} {
		if !reflect.DeepEqual(c.got, c.want) {
			t.Errorf("%s: got %v, want %v", name, c.got, c.want)
		}
	}
}

func TestThousandsOfCopiesUniteAsOne(t *testing.T) {
	pair := []set{shape(box(0, 0, 2, 2)), shape(box(1, 1, 3, 3))}
	if got, want := must(polygon.UnionAll(slices.Repeat(pair, 5000))), shape(xy(0, 0, 2, 0, 2, 1, 3, 1, 3, 3, 1, 3, 1, 2, 0, 2)); !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestBadCoordinatesAreNamedErrors(t *testing.T) {
	for bad, want := range map[float64]error{math.NaN(): polygon.ErrInvalid, math.Inf(-1): polygon.ErrInvalid, 1e300: polygon.ErrLimit} {
		s := shape(box(0, 0, 9, 9), xy(1, 1, 2, bad, 3, 1))
		for name, err := range failuresOn(s) {
			if !errors.Is(err, want) {
				t.Errorf("%s with a coordinate of %v: got %v, want %v", name, bad, err, want)
			}
		}
	}
	if _, err := polygon.Fill(7); !errors.Is(err, polygon.ErrInvalid) {
		t.Errorf("an unknown rule gave %v", err)
	}
}

func errorOf[T any](_ T, err error) error { return err }

func failuresOn(s set) map[string]error {
	_, _, triangulating := polygon.Triangulate(s)
	_, _, searching := polygon.Roomiest(s, 1)
	return map[string]error{
		"Fill":        errorOf(polygon.Fill(polygon.NonZero, s.Rings()...)),
		"Union":       errorOf(polygon.Union(nil, s)),
		"Intersect":   errorOf(polygon.Intersect(s, nil)),
		"UnionAll":    errorOf(polygon.UnionAll([]set{nil, s})),
		"Triangulate": triangulating,
		"Offset":      errorOf(polygon.Offset(s, 1)),
		"OffsetPaths": errorOf(polygon.OffsetPaths([]polygon.Path{polygon.Path(s[0].Holes[0])}, 1)),
		"Simplify":    errorOf(polygon.Simplify(s, 1)),
		"ClipPath":    errorOf(polygon.ClipPath(nil, s)),
		"Split":       errorOf(polygon.Split(s, nil, 0)),
		"Rasterise":   errorOf(polygon.Rasterise(s, 4, 4)),
		"Roomiest":    searching,
	}
}
