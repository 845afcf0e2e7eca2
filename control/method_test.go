package control_test

import (
	"errors"
	"math"
	"strings"
	"testing"

	"github.com/worldsmith-go/worldsmith/control"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func pt(x, y float64) polygon.Point { return polygon.Point{X: x, Y: y} }

// sample returns a sample of level 2 and size 8 with an amplitude of 10.
func sample(mean, draw float64) *control.Sample {
	return &control.Sample{Level: 2, Size: 8, Amplitude: 10, Draw: draw, Mean: mean, Height: mean + 10*draw}
}

func TestEachMethodKeepsItsRule(t *testing.T) {
	flat := control.Flat
	for _, c := range []struct {
		rule             string
		method           control.Method
		mean, draw, want float64
	}{
		{"bounds leave what is between them", control.Bounds(flat(0), flat(9)), 1, 0.5, 6},
		{"bounds clamp from above", control.Bounds(flat(0), flat(4)), 1, 0.5, 4},
		{"bounds clamp from below", control.Bounds(flat(0), flat(4)), 1, -0.5, 0},
		{"equal bounds are a surface", control.Bounds(flat(2), flat(2), control.WithGapScaling()), 1, -0.5, 2},
		{"a floor has no ceiling", control.Bounds(flat(0), nil), 900, 0.5, 905},
		{"a ceiling has no floor", control.Bounds(nil, flat(0)), -900, -0.5, -905},
		{"an offset is scaled to half the gap", control.Bounds(flat(0), flat(4), control.WithGapScaling()), 1, 0.5, 2},
		{"a wide gap scales nothing", control.Bounds(flat(-50), flat(50), control.WithGapScaling()), 1, 0.5, 6},
		{"noise on a bound overshoots it", control.Bounds(nil, flat(4), control.WithOvershoot(2)), 1, 0.5, 5},
		{"noise fades away from a bound", control.Bounds(nil, flat(7), control.WithOvershoot(2)), 1, 0.5, 6.5},
		{"there is no noise far from a bound", control.Bounds(nil, flat(9), control.WithOvershoot(2)), 1, 0.5, 6},
		{"a slack spring does nothing", control.Spring(flat(26), 0), 1, 0.5, 6},
		{"a spring pulls by its share", control.Spring(flat(26), 0.25), 1, 0.5, 11},
		{"a full spring gives the surface", control.Spring(flat(26), 1), 1, 0.5, 26},
		{"a near surface draws the offset up", control.Directed(flat(5)), 1, -0.5, 3},
		{"a near surface draws the offset down", control.Directed(flat(-3)), 1, 0.25, 0},
		{"a far surface directs nothing", control.Directed(flat(9)), 1, -0.5, -4},
		{"early levels are read", control.Interpolate(flat(26), 3), 1, 0.5, 26},
		{"later levels are free", control.Interpolate(flat(26), 2), 1, 0.5, 6},
		{"a level that fits is not damped", control.Follow(flat(100), 20), 0, 0.5, 105},
		{"a level that is too large is damped", control.Follow(flat(100), 10), 0, 0.5, 101.25},
		{"no tolerance gives the target", control.Follow(flat(100), 0), 0.3, 0.5, 100},
		{"spring, then bounds", control.Chain(control.Spring(flat(26), 0.5), control.Bounds(nil, flat(4))), 1, 0.5, 4},
		{"bounds, then spring", control.Chain(control.Bounds(nil, flat(4)), control.Chain(control.Spring(flat(26), 0.5))), 1, 0.5, 15},
		{"a second Follow only confines", control.Chain(control.Follow(flat(100), 20), control.Follow(flat(104), 2)), 0, 0.5, 105},
	} {
		s := sample(c.mean, c.draw)
		if err := c.method.Steer(s); err != nil || s.Height != c.want {
			t.Errorf("%s: got %g, %v; want %g", c.rule, s.Height, err, c.want)
		}
	}
}

func TestFollowBendsAwayFromItsToleranceWithoutGoingFlat(t *testing.T) {
	last := math.Inf(-1)
	for mean := -3.0; mean <= 3; mean += 0.01 {
		s := sample(mean, 0)
		if err := control.Follow(control.Flat(0), 4).Steer(s); err != nil || s.Height <= last || math.Abs(s.Height) >= 4 {
			t.Fatalf("a mean of %g tolerances gives %g after %g, %v", mean, s.Height, last, err)
		}
		last = s.Height
	}
}

func TestFinerLevelsInheritNeitherPinsNorTargets(t *testing.T) {
	pin, follow := control.PinPoint(pt(0, 0), 70, 5), control.Follow(control.Flat(100), 20)
	s := new(control.Sample) // a chain must cope with one that was used before
	for _, c := range []struct {
		method            control.Method
		height, inherited float64
	}{{control.Chain(follow, pin), 70, 0.25}, {control.Chain(pin), 70, 5}, {control.Chain(), 5, 5}} {
		s.Amplitude, s.Draw, s.Mean, s.Height = 10, 0.5, 0, 5
		if err := c.method.Steer(s); err != nil || s.Height != c.height || s.Inherited() != c.inherited {
			t.Errorf("got %g, passing on %g, %v; want %g and %g", s.Height, s.Inherited(), err, c.height, c.inherited)
		}
	}
}

func pinned(t *testing.T, pin control.Method, x, y float64) float64 {
	t.Helper()
	s := &control.Sample{At: pt(x, y)}
	if err := pin.Steer(s); err != nil {
		t.Fatal(err)
	}
	return s.Height
}

func TestAPinnedPathIsExactOnItsLineAndHasNoStepInABend(t *testing.T) {
	pin := control.PinPath(polygon.Path{pt(0, 0), pt(40, 0), pt(40, 0), pt(40, 40)}, []float64{10, 30, 30, 50}, 6, 20)
	if a, b, c := pinned(t, pin, 10, 0), pinned(t, pin, 40, 0), pinned(t, pin, 42, 30); a != 15 || b != 30 || c != 45 {
		t.Errorf("got %g, %g and %g", a, b, c)
	}
	for x := 0.0; x < 70; x += 0.01 {
		if rise := math.Abs(pinned(t, pin, x+0.01, 8) - pinned(t, pin, x, 8)); !(rise < 0.06) {
			t.Fatalf("a step of %g m at x = %g", rise, x)
		}
	}
	if got := pinned(t, control.PinPath(polygon.Path{pt(1, 1)}, []float64{7}, 2, 0), 1.5, 1); got != 7 {
		t.Errorf("a path of one point gives %g", got)
	}
}

func TestAPinnedPolygonLeavesItsHolesAndOwnsItsOutline(t *testing.T) {
	region := polygon.Set{{
		Outer: polygon.Rect{Max: pt(30, 30)}.Ring(),
		Holes: []polygon.Ring{polygon.Rect{Min: pt(10, 10), Max: pt(20, 20)}.Ring()},
	}}
	pin := control.PinPolygon(region, 8, 2)
	clear(region[0].Outer)
	for x, want := range map[float64]float64{-2: 0, -1: 4, 0: 8, 5: 8, 11: 4, 15: 0, 30: 8} {
		if got := pinned(t, pin, x, 15); got != want {
			t.Errorf("at x = %g: got %g, want %g", x, got, want)
		}
	}
}

func TestBadMethodsSayWhatIsWrong(t *testing.T) {
	ground, nan, line := control.Flat(0), math.NaN(), polygon.Path{pt(0, 0), pt(1, 0)}
	for _, c := range []struct {
		method control.Method
		want   string
	}{
		{nil, "nil"}, {control.Func(nil), "nil"},
		{control.Follow(nil, 1), "target is nil"}, {control.Follow(heightmap.Func(nil), 1), "nil"},
		{control.Follow((*heightmap.Map)(nil), 1), "target"}, {control.Follow(new(heightmap.Map), 1), "target"},
		{control.Follow(ground, -1), "negative"}, {control.Follow(ground, nan), "NaN"}, {control.Follow(ground, math.Inf(1)), "Inf"},
		{control.FollowVarying(ground, nil), "tolerance is nil"},
		{control.Bounds(nil, nil), "both"}, {control.Bounds(ground, heightmap.Func(nil)), "upper"}, {control.Bounds(ground, nil, nil), "option 1"},
		{control.Bounds(ground, nil, control.WithGapScaling()), "WithGapScaling"},
		{control.Bounds(ground, nil, control.WithOvershoot(-1)), "WithOvershoot"},
		{control.Bounds(control.Flat(1), ground), "cross at (0, 0)"},
		{control.Spring(ground, 1.1), "strength"}, {control.Spring(ground, nan), "strength"}, {control.Spring(nil, 1), "nil"},
		{control.Directed(nil), "nil"}, {control.Interpolate(nil, 1), "nil"}, {control.Interpolate(ground, -1), "negative"},
		{control.PinPoint(pt(nan, 0), 0, 1), "NaN"}, {control.PinPoint(pt(0, 0), 1e300, 1), "height"}, {control.PinPoint(pt(0, 0), 0, -1), "margin"},
		{control.PinPath(nil, nil, 1, 1), "no points"}, {control.PinPath(line, []float64{1}, 1, 1), "1 heights for 2"},
		{control.PinPath(line, []float64{1, nan}, 1, 1), "height"}, {control.PinPath(line, []float64{1, 1}, -1, 1), "width"},
		{control.PinPolygon(nil, 0, 1), "empty"}, {control.PinPolygon(polygon.Set{{}}, 0, 1), "no points"},
	} {
		if err := control.Chain(c.method).Steer(sample(0, 0)); !errors.Is(err, control.ErrInvalid) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want an error about %q", err, c.want)
		}
	}
}
