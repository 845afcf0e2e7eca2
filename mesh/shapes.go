package mesh

import (
	"math"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// Box returns the closed, axis-aligned box from low to high.
func Box(low, high Vec3) (*Mesh, error) {
	if size := high.Sub(low); !inRange(low[:]...) || !inRange(high[:]...) || min(size[0], size[1], size[2]) <= 0 {
		return nil, fault.Invalidf("mesh: a box from %v to %v must be finite and grow along every axis", low, high)
	}
	m := &Mesh{Positions: make([]Vec3, 8), Triangles: make([][3]uint32, 0, 12)}
	ends := [2]Vec3{low, high}
	for i := range m.Positions {
		m.Positions[i] = Vec3{ends[i&1][0], ends[i>>1&1][1], ends[i>>2][2]}
	}
	for _, face := range [...][4]uint32{{0, 4, 6, 2}, {1, 3, 7, 5}, {0, 1, 5, 4}, {2, 6, 7, 3}, {0, 2, 3, 1}, {4, 5, 7, 6}} {
		m.addQuad(face[0], face[1], face[2], face[3])
	}
	return m, nil
}

// Cylinder returns a closed, upright cylinder that stands on the origin.
// Like Cone and Sphere, it has the normals and UVs that [Revolve] gives.
func Cylinder(radius, height float64, segments int) (*Mesh, error) {
	if !positive(radius) || !positive(height) {
		return nil, fault.Invalidf("mesh: a cylinder's radius %v and height %v must be positive and finite", radius, height)
	}
	return Revolve(polygon.Path{{}, {X: radius}, {X: radius, Y: height}, {Y: height}}, segments)
}

// Cone returns a closed cone that stands on the origin and points up.
func Cone(radius, height float64, segments int) (*Mesh, error) {
	if !positive(radius) || !positive(height) {
		return nil, fault.Invalidf("mesh: a cone's radius %v and height %v must be positive and finite", radius, height)
	}
	return Revolve(polygon.Path{{}, {X: radius}, {Y: height}}, segments)
}

// Sphere returns a closed sphere about the origin, with the given number of
// segments around its equator and half as many from pole to pole.
func Sphere(radius float64, segments int) (*Mesh, error) {
	if !positive(radius) {
		return nil, fault.Invalidf("mesh: a sphere's radius %v must be positive and finite", radius)
	}
	bands := segments/2 + segments%2
	if err := checkSegments(segments, bands); err != nil {
		return nil, err
	}
	profile := make(polygon.Path, bands+1)
	for i := range profile {
		sin, cos := sinCos(math.Pi * (float64(i) / float64(bands)))
		profile[i] = polygon.Point{X: sin, Y: -cos}.Scale(radius)
	}
	m, err := Revolve(profile, segments)
	if err != nil {
		return nil, err
	}
	m.Normals = Attribute[Vec3]{Values: make([]Vec3, len(m.Positions))}
	for i, p := range m.Positions {
		m.Normals.Values[i] = unitOrUp(p)
	}
	return m, nil
}

func positive(x float64) bool { return x > 0 && inRange(x) }
