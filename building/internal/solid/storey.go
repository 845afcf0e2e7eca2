package solid

import (
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// A Patch is a region with a finish. Patches lie inside their outline, and touch neither it nor each other.
type Patch struct {
	Shape    polygon.Polygon
	Material *mesh.Material
}

// A Face is one side of a slab.
type Face struct {
	Patches []Patch
	Between *mesh.Material
}

// A Slab is a plate whose two faces are divided into patches.
type Slab struct {
	Outline     polygon.Polygon
	Low, High   float64
	Top, Bottom Face
	Edge        *mesh.Material
	Wells       []Patch // holes through it, each inside a patch of both faces, with the finish of their edges
}

// Mesh returns the slab as one closed solid.
func (s Slab) Mesh() (*mesh.Mesh, error) {
	var b Builder
	columns := map[polygon.Point]uint32{}
	column := func(p polygon.Point) uint32 {
		i, ok := columns[p]
		if !ok {
			i = b.column(p, s.Low, s.High)
			columns[p] = i
		}
		return i
	}
	rim := func(shape polygon.Polygon, material *mesh.Material, hole bool) {
		slot := b.slot(material)
		for _, ring := range shape.Oriented().Rings() {
			for p, q := range ring.Edges() {
				if hole {
					p, q = q, p
				}
				b.side(slot, column(p), column(q))
			}
		}
	}
	rim(s.Outline, s.Edge, false)
	for _, well := range s.Wells {
		rim(well.Shape, well.Material, true)
	}
	for upper, face := range [...]Face{s.Bottom, s.Top} {
		for _, patch := range s.tile(face) {
			points, triangles, err := polygon.Triangulate(polygon.Set{patch.Shape})
			if err != nil {
				return nil, err
			}
			slot, up := b.slot(patch.Material), uint32(upper)
			for _, t := range triangles {
				b.triangle(slot, column(points[t[0]])+up, column(points[t[1+up]])+up, column(points[t[2-up]])+up)
			}
		}
	}
	b.mesh.Compact()
	return &b.mesh, nil
}

// tile returns patches that cover a face, all but its wells.
func (s Slab) tile(face Face) []Patch {
	patches := append([]Patch(nil), face.Patches...)
	for _, shape := range between(s.Outline, face.Patches) {
		patches = append(patches, Patch{shape, face.Between})
	}
	for _, well := range s.Wells {
		for i := range patches {
			if shape := &patches[i].Shape; shape.Contains(well.Shape.Outer[0]) {
				shape.Holes = append(shape.Holes[:len(shape.Holes):len(shape.Holes)], well.Shape.Outer)
				break
			}
		}
	}
	return patches
}

// between returns the outline less the patches. Since no rings cross, it only has to nest them, and moves no point.
func between(outline polygon.Polygon, patches []Patch) polygon.Set {
	set := polygon.Set{{Outer: outline.Outer}}
	holes := append([]polygon.Ring(nil), outline.Holes...)
	for _, patch := range patches {
		holes = append(holes, patch.Shape.Outer)
		for _, island := range patch.Shape.Holes {
			set = append(set, polygon.Polygon{Outer: island})
		}
	}
	for _, hole := range holes {
		home := &set[0]
		for i := 1; i < len(set); i++ {
			if set[i].Outer.Contains(hole[0]) && set[i].Outer.Area() < home.Outer.Area() {
				home = &set[i]
			}
		}
		home.Holes = append(home.Holes, hole)
	}
	return set
}

// Walls returns the prism on an outline less its rooms. The faces toward a room have its material.
func Walls(outline polygon.Polygon, rooms []Patch, low, high float64, facade, top *mesh.Material) (*mesh.Mesh, error) {
	m, err := mesh.Extrude(between(outline, rooms), low, high)
	if err != nil {
		return nil, err
	}
	finishes := map[polygon.Point]*mesh.Material{}
	for _, room := range rooms {
		for _, ring := range room.Shape.Rings() {
			for _, p := range ring {
				finishes[p] = room.Material
			}
		}
	}
	m.Paint(func(t int) *mesh.Material {
		c := m.Corners(t)
		if c[0][1] == high && c[1][1] == high && c[2][1] == high {
			return top
		}
		if finish, ok := finishes[c[0].Plan()]; ok {
			return finish
		}
		return facade
	})
	return m, nil
}
