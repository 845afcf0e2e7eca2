package mesh

import (
	"math"

	"github.com/worldsmith-go/worldsmith/internal/portable"
)

// Rotation returns the map that turns space about an axis through the origin,
// counter-clockwise seen from the axis's tip. Quarter turns about the axes of
// space are exact. A zero axis turns nothing.
func Rotation(axis Vec3, angle float64) Mat4 {
	if axis = axis.Unit(); axis == (Vec3{}) {
		return Identity()
	}
	sin, cos := sinCos(angle)
	turn := func(v Vec3) Vec3 {
		along := axis.Scale(axis.Dot(v))
		return along.Add(v.Sub(along).Scale(cos)).Add(axis.Cross(v).Scale(sin))
	}
	return Axes(turn(Vec3{1, 0, 0}), turn(Vec3{0, 1, 0}), turn(Vec3{0, 0, 1}), Vec3{})
}

// Yaw returns the map that turns the plane by angle from east toward south,
// as angles on the plane are measured: clockwise seen from above.
func Yaw(angle float64) Mat4 { return Rotation(Vec3{0, -1, 0}, angle) }

// sinCos is exact at quarter turns, which a float64 angle just misses.
func sinCos(angle float64) (sin, cos float64) {
	const miss = 1e-15
	sin, cos = portable.SinCos(angle)
	switch {
	case math.Abs(sin) < miss:
		return 0, math.Copysign(1, cos)
	case math.Abs(cos) < miss:
		return math.Copysign(1, sin), 0
	}
	return sin, cos
}

// A quaternion is a rotation as glTF stores it: x, y, z, w.
type quaternion [4]float64

// matrix returns the rotation of q, whose length need not be one.
func (q quaternion) matrix() Mat4 {
	v, w := Vec3(q[:3]), q[3]
	k := 2 / (v.Dot(v) + float64(w*w))
	turn := func(p Vec3) Vec3 {
		t := v.Cross(p).Scale(k)
		return p.Add(t.Scale(w)).Add(v.Cross(t))
	}
	return Axes(turn(Vec3{1, 0, 0}), turn(Vec3{0, 1, 0}), turn(Vec3{0, 0, 1}), Vec3{})
}

// decompose splits the linear part of m into a scaling followed by a rotation.
// It cannot if m shears or flattens.
func (m Mat4) decompose() (rotation quaternion, scale Vec3, ok bool) {
	const shear = 1e-6 // the cosine between axes that the rounding of a float32 can cause
	x, y, z := m.column(0), m.column(1), m.column(2)
	scale = Vec3{x.Length(), y.Length(), z.Length()}
	if m.Determinant() < 0 {
		scale[0], x = -scale[0], x.Scale(-1)
	}
	x, y, z = x.Unit(), y.Unit(), z.Unit()
	if m.Determinant() == 0 || max(math.Abs(x.Dot(y)), math.Abs(y.Dot(z)), math.Abs(z.Dot(x))) > shear {
		return quaternion{}, Vec3{}, false
	}
	// Each row is the quaternion times four times one of its own components.
	// The row with the largest diagonal loses least to rounding.
	rows := [4]quaternion{
		{1 + x[0] - y[1] - z[2], x[1] + y[0], z[0] + x[2], y[2] - z[1]},
		{x[1] + y[0], 1 - x[0] + y[1] - z[2], y[2] + z[1], z[0] - x[2]},
		{z[0] + x[2], y[2] + z[1], 1 - x[0] - y[1] + z[2], x[1] - y[0]},
		{y[2] - z[1], z[0] - x[2], x[1] - y[0], 1 + x[0] + y[1] + z[2]},
	}
	best := 3
	for i := range 3 {
		if rows[i][i] > rows[best][best] {
			best = i
		}
	}
	q := rows[best]
	length := math.Sqrt(Vec3(q[:3]).Dot(Vec3(q[:3])) + float64(q[3]*q[3]))
	return quaternion{q[0] / length, q[1] / length, q[2] / length, q[3] / length}, scale, true
}

// affine reports whether m is finite, with the bottom row 0, 0, 0, 1.
func (m Mat4) affine() bool {
	m.resolve()
	return inRange(m[:]...) && m[3] == 0 && m[7] == 0 && m[11] == 0 && m[15] == 1
}
