package mesh

import "github.com/worldsmith-go/worldsmith/internal/portable"

// A Mat4 is an affine map of space, stored column by column: elements 12, 13
// and 14 are the translation, and the bottom row is 0, 0, 0, 1. The zero Mat4
// stands for [Identity].
type Mat4 [16]float64

// resolve replaces the zero Mat4 by what it stands for.
func (m *Mat4) resolve() {
	if m[15] == 0 && *m == (Mat4{}) {
		m[0], m[5], m[10], m[15] = 1, 1, 1, 1
	}
}

// Identity returns the map that moves nothing.
func Identity() Mat4 { return Scaling(Vec3{1, 1, 1}) }

// Axes returns the map that takes the three axes to x, y and z, and zero to origin.
func Axes(x, y, z, origin Vec3) Mat4 {
	return Mat4{x[0], x[1], x[2], 0, y[0], y[1], y[2], 0, z[0], z[1], z[2], 0, origin[0], origin[1], origin[2], 1}
}

// Translation returns the map that adds offset.
func Translation(offset Vec3) Mat4 {
	return Axes(Vec3{1, 0, 0}, Vec3{0, 1, 0}, Vec3{0, 0, 1}, offset)
}

// Scaling returns the map that stretches each axis by its factor. A negative factor mirrors.
func Scaling(factors Vec3) Mat4 { return Mat4{0: factors[0], 5: factors[1], 10: factors[2], 15: 1} }

// Mul returns the product m·n: the map that does n first, then m.
func (m Mat4) Mul(n Mat4) Mat4 {
	m.resolve()
	n.resolve()
	var product Mat4
	for col := 0; col < 16; col += 4 {
		for row := range 4 {
			product[col+row] = float64(m[row]*n[col]) + float64(m[row+4]*n[col+1]) +
				float64(m[row+8]*n[col+2]) + float64(m[row+12]*n[col+3])
		}
	}
	return product
}

// Then returns the map that does m first, then n.
func (m Mat4) Then(n Mat4) Mat4 { return n.Mul(m) }

// Apply returns where m takes the point p.
func (m Mat4) Apply(p Vec3) Vec3 { return m.ApplyDirection(p).Add(m.column(3)) }

// ApplyDirection returns where m takes the direction d, which no translation moves.
func (m Mat4) ApplyDirection(d Vec3) Vec3 {
	m.resolve()
	return Vec3{
		float64(m[0]*d[0]) + float64(m[4]*d[1]) + float64(m[8]*d[2]),
		float64(m[1]*d[0]) + float64(m[5]*d[1]) + float64(m[9]*d[2]),
		float64(m[2]*d[0]) + float64(m[6]*d[1]) + float64(m[10]*d[2]),
	}
}

// Determinant returns the factor by which m scales volumes. It is negative if m mirrors.
func (m Mat4) Determinant() float64 {
	m.resolve()
	return m.column(0).Cross(m.column(1)).Dot(m.column(2))
}

// Inverse returns the map that undoes m. There is none if m flattens space or is not finite.
func (m Mat4) Inverse() (inverse Mat4, ok bool) {
	det := m.Determinant()
	if det == 0 || !portable.Finite(m[:]...) {
		return Mat4{}, false
	}
	cofactors := m.cofactors()
	for col := range 3 {
		for row := range 3 {
			inverse[4*col+row] = cofactors[4*row+col] / det
		}
	}
	back := inverse.ApplyDirection(m.column(3))
	inverse[12], inverse[13], inverse[14], inverse[15] = -back[0], -back[1], -back[2], 1
	return inverse, true
}

func (m Mat4) column(i int) Vec3 { return Vec3(m[4*i : 4*i+3]) }

// cofactors returns the map that takes the cross product of two directions to
// the cross product of their images under m.
func (m Mat4) cofactors() Mat4 {
	m.resolve()
	x, y, z := m.column(0), m.column(1), m.column(2)
	return Axes(y.Cross(z), z.Cross(x), x.Cross(y), Vec3{})
}
