package polygon

import (
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/portable"
)

// An Affine is a map of the plane that keeps lines straight. It takes the point (x, y)
// to Origin + x·X + y·Y. Translation(Point{}) is the map that changes nothing.
type Affine struct{ X, Y, Origin Point }

// Translation returns the map that adds offset to each point.
func Translation(offset Point) Affine { return Affine{Point{1, 0}, Point{0, 1}, offset} }

// Rotation returns the map that turns about the origin by angle, from +X toward +Y.
func Rotation(angle float64) Affine {
	axis := Direction(angle)
	return Affine{X: axis, Y: axis.Perp()}
}

// Scaling returns the map that multiplies the coordinates by x and y.
func Scaling(x, y float64) Affine { return Affine{X: Point{x, 0}, Y: Point{0, y}} }

// Direction returns the unit vector at angle from +X toward +Y.
func Direction(angle float64) Point {
	sin, cos := portable.SinCos(angle)
	return Point{cos, sin}
}

// Angle returns the angle of p from +X toward +Y, between −π and π.
func (p Point) Angle() float64 { return portable.Atan2(p.Y, p.X) }

// Apply returns the image of p.
func (t Affine) Apply(p Point) Point { return t.linear(p).Add(t.Origin) }

func (t Affine) linear(p Point) Point { return t.X.Scale(p.X).Add(t.Y.Scale(p.Y)) }

// Then returns the map that applies t and then next.
func (t Affine) Then(next Affine) Affine {
	return Affine{next.linear(t.X), next.linear(t.Y), next.Apply(t.Origin)}
}

// Inverse returns the map that undoes t. There is none if t flattens the plane or is not finite.
func (t Affine) Inverse() (inverse Affine, ok bool) {
	det := t.X.Cross(t.Y)
	inverse = Affine{X: Point{t.Y.Y / det, -t.X.Y / det}, Y: Point{-t.Y.X / det, t.X.X / det}}
	inverse.Origin = Point{}.Sub(inverse.linear(t.Origin))
	if !portable.Finite(det, inverse.Origin.X, inverse.Origin.Y) {
		return Affine{}, false
	}
	return inverse, true
}

// Transform returns the image of p under t.
func (p Path) Transform(t Affine) Path { return mapped(p, t.Apply) }

// Transform returns the image of r under t. If t mirrors, the order of the points
// is reversed, so that the area keeps its sign.
func (r Ring) Transform(t Affine) Ring {
	out := mapped(r, t.Apply)
	if t.X.Cross(t.Y) < 0 {
		slices.Reverse(out)
	}
	return out
}

// Transform returns p with [Ring.Transform] applied to each ring.
func (p Polygon) Transform(t Affine) Polygon {
	return Polygon{p.Outer.Transform(t), mapped(p.Holes, func(r Ring) Ring { return r.Transform(t) })}
}

// Transform returns s with [Ring.Transform] applied to each ring.
func (s Set) Transform(t Affine) Set {
	return mapped(s, func(p Polygon) Polygon { return p.Transform(t) })
}
