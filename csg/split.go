package csg

import (
	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/portable"
	"github.com/worldsmith-go/worldsmith/mesh"
)

// Split cuts a solid along the plane through point that is square to normal, and returns
// the part that normal points into and the part behind. Both are solids, and either may be
// empty. The new faces have the material of m's first triangle and, if m has UVs, UVs in metres.
func Split(m *mesh.Mesh, point, normal mesh.Vec3, opts ...Option) (front, back *mesh.Mesh, err error) {
	cfg, err := configure(opts)
	if err != nil {
		return nil, nil, err
	}
	up := vecOf(normal)
	longest := (&box{up, up}).reach()
	if !portable.Finite(point[0], point[1], point[2], up.x, up.y, up.z) || longest == 0 {
		return nil, nil, fault.Invalidf("csg: no plane passes through %v with the normal %v", vecOf(point), up)
	}
	up = vec{up.x / longest, up.y / longest, up.z / longest}
	k := newKernel()
	defer k.release()
	s := &k.sides[0]
	if err := s.load(m, "the mesh"); err != nil {
		return nil, nil, err
	}
	if err := cfg.checkTolerance(s.bounds.width()); err != nil {
		return nil, nil, err
	}
	if len(m.Triangles) == 0 {
		return &mesh.Mesh{}, &mesh.Mesh{}, nil
	}
	cutter := halfSpace(&s.bounds, vecOf(point), up.scale(1/up.length()))
	if material := m.Material(0); material != nil {
		cutter.SetMaterial(material)
	}
	if err := k.sides[1].load(cutter, "the space in front of the plane"); err != nil {
		return nil, nil, err
	}
	if front, err = k.run(intersection(), cfg); err != nil {
		return nil, nil, err
	}
	if back, err = k.run(difference(), cfg); err != nil {
		return nil, nil, err
	}
	return front, back, nil
}

// halfSpace returns a tetrahedron that holds all of bounds that is in front of a plane, and
// nothing behind it. Its base is one triangle, so that the cut has no diagonal to mend.
func halfSpace(bounds *box, point, up vec) *mesh.Mesh {
	centre, radius := bounds.lo.add(bounds.hi).scale(0.5), bounds.width()
	right, _ := planeAxes(up)
	right = right.cross(up)
	right = right.scale(1 / right.length())
	ahead := up.cross(right)
	offset := centre.sub(point)
	foot := point.add(right.scale(right.dot(offset))).add(ahead.scale(ahead.dot(offset)))
	if height := up.dot(offset); height > radius || height < -radius {
		// The plane misses the bounds. One that barely does cuts the same, with less rounding.
		foot = centre.sub(up.scale(lesser(greater(height, -radius), radius)))
	}
	at := func(x, y, z float64) mesh.Vec3 {
		return foot.add(right.scale(x * radius)).add(ahead.scale(y * radius)).add(up.scale(z * radius)).array()
	}
	return &mesh.Mesh{
		Positions: []mesh.Vec3{at(-4, -2, 0), at(4, -2, 0), at(0, 4, 0), at(0, 0, 6)},
		Triangles: [][3]uint32{{0, 2, 1}, {0, 1, 3}, {1, 2, 3}, {2, 0, 3}},
	}
}
