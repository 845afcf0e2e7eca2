package polygon_test

import (
	"testing"

	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/polygon"
)

func TestHostileArguments(t *testing.T) {
	yard, shed := shape(box(0, 0, 9, 9), box(2, 2, 4, 4)), shape(xy(3, 3, 12, 3, 12, 6))
	lane := polygon.Path(xy(-1, 5, 5, 5, 7, 11))
	for _, boolean := range []func(a, b set) (set, error){polygon.Union, polygon.Intersect, polygon.Difference, polygon.Xor} {
		testkit.Hostile(t, boolean, yard, shed)
	}
	testkit.Hostile(t, polygon.UnionAll, []set{yard, shed})
	testkit.Hostile(t, polygon.Fill, polygon.EvenOdd, yard[0].Outer, shed[0].Outer)
	testkit.Hostile(t, polygon.Offset, yard, -0.5, polygon.WithJoin(polygon.RoundJoin))
	testkit.Hostile(t, polygon.OffsetPaths, []polygon.Path{lane}, 0.5, polygon.WithCap(polygon.RoundCap))
	testkit.Hostile(t, func(join polygon.Join, limit float64) (set, error) {
		return polygon.Offset(shed, 1, polygon.WithJoin(join), polygon.WithMitreLimit(limit))
	}, polygon.MitreJoin, 3.0)
	testkit.Hostile(t, func(end polygon.Cap, distance, tolerance float64) (set, error) {
		return polygon.OffsetPaths([]polygon.Path{lane}, distance, polygon.WithCap(end), polygon.WithArcTolerance(tolerance))
	}, polygon.RoundCap, 1.0, 0.1)
	testkit.Hostile(t, polygon.Triangulate, yard)
	testkit.Hostile(t, polygon.Simplify, yard, 0.5)
	testkit.Hostile(t, polygon.Split, yard, []polygon.Path{lane}, 0.25)
	testkit.Hostile(t, polygon.ClipPath, lane, yard)
	testkit.Hostile(t, polygon.Roomiest, yard, 0.01)
	testkit.Hostile(t, polygon.Rasterise, yard, 8, 8)
	testkit.Hostile(t, polygon.Circle, point{X: 1}, 2.0, 8)
	testkit.Hostile(t, polygon.Path.Resample, lane, 0.5)
	testkit.Hostile(t, set.Validate, yard)
	testkit.Hostile(t, polygon.Polygon.Validate, yard[0])
	testkit.Hostile(t, ring.Validate, yard[0].Outer)
	testkit.Hostile(t, polygon.Frame.Validate, polygon.Frame{Lon: 7, Lat: 43})
	testkit.Hostile(t, polygon.FillRule.MarshalText, polygon.EvenOdd)
	testkit.Hostile(t, polygon.Join.MarshalText, polygon.RoundJoin)
	testkit.Hostile(t, polygon.Cap.MarshalText, polygon.RoundCap)
	testkit.Hostile(t, (*polygon.FillRule).UnmarshalText, new(polygon.FillRule), []byte("positive"))
	testkit.Hostile(t, (*polygon.Join).UnmarshalText, new(polygon.Join), []byte("round"))
	testkit.Hostile(t, (*polygon.Cap).UnmarshalText, new(polygon.Cap), []byte("round"))
}
