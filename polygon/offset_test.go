package polygon_test

import (
	"encoding/json"
	"errors"
	"math"
	"reflect"
	"testing"

	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

var round = polygon.WithJoin(polygon.RoundJoin)

func TestRoundOffsetHoldsThePointsWithinItsDistance(t *testing.T) {
	rng := testkit.Rand(10)
	for range testkit.Rounds(150, 20000) {
		s := must(polygon.Fill(polygon.FillRule(rng.IntN(2)), tangle(rng, 3+rng.IntN(9), 12)))
		distance := 6*rng.Float64() - 3
		got := must(polygon.Offset(s, distance, round))
		wantValid(t, got)
		for range 60 {
			p := point{X: 18*rng.Float64() - 3, Y: 18*rng.Float64() - 3}
			if gap := s.SignedDistance(p) - distance; math.Abs(gap) > 0.0061 && got.Contains(p) != (gap < 0) {
				t.Fatalf("the offset of %v by %v is wrong at %v", s, distance, p)
			}
		}
	}
}

func TestRoundPathsHoldThePointsWithinTheirDistance(t *testing.T) {
	rng := testkit.Rand(11)
	for range testkit.Rounds(150, 20000) {
		path := polygon.Path(tangle(rng, 1+rng.IntN(8), 5))
		distance := 0.01 + 3*rng.Float64()
		got := must(polygon.OffsetPaths([]polygon.Path{path, nil}, distance, round, polygon.WithCap(polygon.RoundCap), polygon.WithArcTolerance(0.01)))
		wantValid(t, got)
		for range 60 {
			p := point{X: 10*rng.Float64() - 3, Y: 10*rng.Float64() - 3}
			if _, d := path.Nearest(p); math.Abs(d-distance) > 0.0101 && got.Contains(p) != (d < distance) {
				t.Fatalf("the offset of %v by %v is wrong at %v", path, distance, p)
			}
		}
	}
}

func TestMitredOffsetsAreExactOnADyadicGrid(t *testing.T) {
	ell := shape(xy(0, 0, 6, 0, 6, 2, 2, 2, 2, 5, 0, 5))
	bend := []polygon.Path{polygon.Path(xy(0, 0, 2, 0, 4, 0, 4, 4))}
	for name, c := range map[string]struct{ got, want set }{
		"outward":      {must(polygon.Offset(ell, 0.25)), shape(xy(-.25, -.25, 6.25, -.25, 6.25, 2.25, 2.25, 2.25, 2.25, 5.25, -.25, 5.25))},
		"inward":       {must(polygon.Offset(ell, -0.5)), shape(xy(.5, .5, 5.5, .5, 5.5, 1.5, 1.5, 1.5, 1.5, 4.5, .5, 4.5))},
		"to nothing":   {must(polygon.Offset(ell, -1)), nil},
		"hole closes":  {must(polygon.Offset(shape(box(0, 0, 4, 4), box(1, 1, 3, 3)), 1)), shape(box(-1, -1, 5, 5))},
		"shared edges": {must(polygon.Offset(set{{Outer: box(0, 0, 2, 4)}, {Outer: box(2, 0, 4, 4)}}, -1)), shape(box(1, 1, 3, 3))},
		"butt caps":    {must(polygon.OffsetPaths(bend, 1)), shape(xy(0, -1, 5, -1, 5, 4, 3, 4, 3, 1, 0, 1))},
		"square caps":  {must(polygon.OffsetPaths(bend, 1, polygon.WithCap(polygon.SquareCap))), shape(xy(-1, -1, 5, -1, 5, 5, 3, 5, 3, 1, -1, 1))},
		"a loop": {
			must(polygon.OffsetPaths([]polygon.Path{append(polygon.Path(box(0, 0, 4, 4)), point{})}, 1)),
			shape(box(-1, -1, 5, 5), xy(1, 1, 1, 3, 3, 3, 3, 1))},
	} {
		if !reflect.DeepEqual(c.got, c.want) {
			t.Errorf("%s: got %v, want %v", name, c.got, c.want)
		}
	}
}

func TestJoinsHaveTheirAreas(t *testing.T) {
	square := shape(box(0, 0, 10, 10))
	wantNear(t, "round", must(polygon.Offset(square, 1, round, polygon.WithArcTolerance(1e-6))).Area(), 140+math.Pi, 1e-5)
	wantNear(t, "square", must(polygon.Offset(square, 1, polygon.WithJoin(polygon.SquareJoin))).Area(), 140+8*(math.Sqrt2-1), 1e-9)
	spike := shape(xy(0, -1, 50, 0, 0, 1))
	wantNear(t, "tip", must(polygon.Offset(spike, 1, polygon.WithMitreLimit(3))).Bounds().Max.X, 53, 1e-9)
}

func TestAnInsetPastTheMiddleLeavesNothing(t *testing.T) {
	for sides := 3; sides < 12; sides++ {
		s := shape(must(polygon.Circle(point{}, 1, sides))).Transform(polygon.Rotation(0.7))
		if got := must(polygon.Offset(s, -1.01*math.Cos(math.Pi/float64(sides)))); got != nil {
			t.Errorf("%d sides: got %v", sides, got)
		}
	}
}

func TestJoinsCapsAndRulesAreSpeltInJSON(t *testing.T) {
	var style struct {
		Join polygon.Join
		Cap  polygon.Cap
		Rule polygon.FillRule
	}
	if err := json.Unmarshal([]byte(`{"Join":"Round","Cap":"square","Rule":"even-odd"}`), &style); err != nil {
		t.Fatal(err)
	}
	if got := string(must(json.Marshal(style))); style.Cap != polygon.SquareCap || got != `{"Join":"round","Cap":"square","Rule":"even-odd"}` {
		t.Errorf("got %s", got)
	}
	if err := style.Join.UnmarshalText([]byte("bevel")); !errors.Is(err, polygon.ErrInvalid) {
		t.Errorf("an unknown join gives %v", err)
	}
}

func TestOffsetRefusesWhatItCannotHonour(t *testing.T) {
	s := shape(box(0, 0, 1, 1))
	for i, err := range []error{
		errorOf(polygon.Offset(s, math.NaN())),
		errorOf(polygon.Offset(s, 1, nil)),
		errorOf(polygon.Offset(s, 1, polygon.WithJoin(3))),
		errorOf(polygon.Offset(s, 1, polygon.WithCap(polygon.ButtCap))),
		errorOf(polygon.Offset(s, 1, polygon.WithMitreLimit(0.5))),
		errorOf(polygon.Offset(s, 1, round, polygon.WithMitreLimit(3))),
		errorOf(polygon.Offset(s, 1, polygon.WithArcTolerance(0.1))),
		errorOf(polygon.Offset(s, 1, round, polygon.WithArcTolerance(0))),
		errorOf(polygon.OffsetPaths(nil, 0)),
		errorOf(polygon.OffsetPaths(nil, 1, polygon.WithCap(-1))),
		errorOf(polygon.Circle(point{}, 1, 2)),
	} {
		if !errors.Is(err, polygon.ErrInvalid) {
			t.Errorf("case %d: got %v", i, err)
		}
	}
	if _, err := polygon.Offset(s, 1, round, polygon.WithArcTolerance(1e-300)); !errors.Is(err, polygon.ErrLimit) {
		t.Errorf("a tiny tolerance gave %v", err)
	}
}
