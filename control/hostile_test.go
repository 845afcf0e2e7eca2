package control_test

import (
	"testing"

	"github.com/worldsmith-go/worldsmith/control"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// read asks a surface that was accepted for some heights.
func read(s heightmap.Surface, err error) error {
	if err == nil {
		_, err = heightmap.Sample(s, heightmap.Lattice{Spacing: 3, Cols: 3, Rows: 3})
	}
	return err
}

func TestHostileSurfaces(t *testing.T) {
	at, path := pt(1, 2), polygon.Path{pt(0, 0), pt(9, 3), pt(9, 9)}
	for _, round := range []func(polygon.Point, float64, float64) (heightmap.Surface, error){control.Crater, control.Volcano} {
		testkit.Hostile(t, func(p polygon.Point, a, b float64) error { return read(round(p, a, b)) }, at, 5, 2)
	}
	for _, long := range []func(polygon.Path, float64, float64) (heightmap.Surface, error){control.Ridge, control.Valley} {
		testkit.Hostile(t, func(p polygon.Path, a, b float64) error { return read(long(p, a, b)) }, path, 5, 2)
	}
	testkit.Hostile(t, control.Island, testkit.Rand(1), at, 5, 2)
	testkit.Hostile(t, func(spots []control.Spot) error { return read(control.Spots(spots...)) },
		[]control.Spot{{At: at, Height: 3}, {At: pt(5, 5), Height: 1}})
	testkit.Hostile(t, func(start, a, b, end, centre polygon.Point, path polygon.Path) error {
		profile, err := control.NewProfile(start, control.Bezier(a, b, end), control.Line(pt(9, 0)))
		if err == nil {
			err = read(control.Revolve(profile, centre))
		}
		if err == nil {
			err = read(control.Sweep(profile, path))
		}
		return err
	}, at, pt(2, 1), pt(3, 4), pt(5, 1), at, path)
}

func TestHostileMethods(t *testing.T) {
	ground := must(heightmap.New(heightmap.Lattice{Spacing: 1, Cols: 2, Rows: 2}))
	steer := func(methods ...control.Method) error { return control.Chain(methods...).Steer(sample(1, 0.5)) }
	testkit.Hostile(t, func(s heightmap.Surface, v float64, levels int) error {
		return steer(control.Follow(s, v), control.FollowVarying(s, s), control.Spring(s, v), control.Directed(s),
			control.Interpolate(s, levels), control.Bounds(s, s, control.WithGapScaling(), control.WithOvershoot(v)))
	}, ground, 0.5, 3)
	testkit.Hostile(t, func(p polygon.Point, height, margin float64) error { return steer(control.PinPoint(p, height, margin)) }, pt(1, 1), 3, 4)
	testkit.Hostile(t, func(p polygon.Path, heights []float64, width, margin float64) error {
		return steer(control.PinPath(p, heights, width, margin))
	}, polygon.Path{pt(-1, 1), pt(5, 1)}, []float64{1, 2}, 1, 4)
	testkit.Hostile(t, func(region polygon.Set, height, margin float64) error {
		return steer(control.PinPolygon(region, height, margin))
	}, polygon.Rect{}.Grow(2).Set(), 3, 4)
	testkit.Hostile(t, control.Func.Steer, control.Func(func(*control.Sample) error { return nil }), sample(1, 0.5))
	testkit.Hostile(t, control.Chain(control.Follow(ground, 1), control.PinPoint(pt(0, 0), 1, 1)).Steer, sample(1, 0.5))
}
