package mesh

import (
	"math"

	"github.com/worldsmith-go/worldsmith/polygon"
)

// A Vec3 is a position or a direction in metres: east, up and south.
// Its methods round every product, so they give the same bits on every processor.
type Vec3 [3]float64

// A Vec2 is a texture coordinate. As in glTF, (0, 0) is the top left corner of
// the picture, and the second number grows downward.
type Vec2 [2]float64

// Lift returns the point p of the plane at the given height.
func Lift(p polygon.Point, height float64) Vec3 { return Vec3{p.X, height, p.Y} }

// Plan returns where v lies on the plane, seen from above.
func (v Vec3) Plan() polygon.Point { return polygon.Point{X: v[0], Y: v[2]} }

// Add returns v + w.
func (v Vec3) Add(w Vec3) Vec3 { return Vec3{v[0] + w[0], v[1] + w[1], v[2] + w[2]} }

// Sub returns v − w.
func (v Vec3) Sub(w Vec3) Vec3 { return Vec3{v[0] - w[0], v[1] - w[1], v[2] - w[2]} }

// Scale returns v times k.
func (v Vec3) Scale(k float64) Vec3 {
	return Vec3{float64(v[0] * k), float64(v[1] * k), float64(v[2] * k)}
}

// Dot returns the dot product of v and w.
func (v Vec3) Dot(w Vec3) float64 {
	return float64(v[0]*w[0]) + float64(v[1]*w[1]) + float64(v[2]*w[2])
}

// Cross returns the right-handed cross product of v and w.
func (v Vec3) Cross(w Vec3) Vec3 {
	return Vec3{
		float64(v[1]*w[2]) - float64(v[2]*w[1]),
		float64(v[2]*w[0]) - float64(v[0]*w[2]),
		float64(v[0]*w[1]) - float64(v[1]*w[0]),
	}
}

// Length returns the distance of v from the origin.
func (v Vec3) Length() float64 { return math.Sqrt(v.Dot(v)) }

// Distance returns the distance between v and w.
func (v Vec3) Distance(w Vec3) float64 { return w.Sub(v).Length() }

// Unit returns v scaled to length one, or zero if v is zero.
func (v Vec3) Unit() Vec3 {
	length := v.Length()
	if length == 0 {
		return Vec3{}
	}
	return Vec3{v[0] / length, v[1] / length, v[2] / length}
}

// Lerp returns the point a share t of the way from v to w.
func (v Vec3) Lerp(w Vec3, t float64) Vec3 { return v.Add(w.Sub(v).Scale(t)) }
