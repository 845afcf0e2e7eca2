package mesh

import (
	"fmt"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// Extrude returns the closed prism on s between two heights. Where rings touch
// at a point, each side gets a position of its own, so the result is always closed.
// An empty set gives an empty mesh.
func Extrude(s polygon.Set, bottom, top float64) (*Mesh, error) {
	if !inRange(bottom, top) || bottom >= top {
		return nil, fault.Invalidf("mesh: cannot extrude from %v to %v: both must be finite, and the top above the bottom", bottom, top)
	}
	lid, border, err := section(s)
	if err != nil {
		return nil, err
	}
	positions := make([]Vec3, 0, 2*len(lid.Positions))
	for _, height := range [...]float64{bottom, top} {
		for _, p := range lid.Positions {
			positions = append(positions, Lift(p.Plan(), height))
		}
	}
	return loft(lid, border, positions, false), nil
}

// Sheet returns s as a level, open surface at the given height, facing up.
func Sheet(s polygon.Set, height float64) (*Mesh, error) {
	points, triangles, err := polygon.Triangulate(s)
	if err != nil {
		return nil, fmt.Errorf("mesh: %w", err)
	}
	if !inRange(height) {
		return nil, fault.Invalidf("mesh: a sheet's height %v must be finite", height)
	}
	m := &Mesh{Positions: make([]Vec3, len(points)), Triangles: triangles}
	for i, p := range points {
		m.Positions[i] = Lift(p, height)
	}
	for i, t := range triangles {
		triangles[i] = [3]uint32{t[0], t[2], t[1]}
	}
	if err := m.Validate(); err != nil {
		return nil, err
	}
	return m, nil
}

// section returns s as a sheet with no pinched positions, and the sheet's border.
func section(s polygon.Set) (lid *Mesh, border [][2]uint32, err error) {
	if lid, err = Sheet(s, 0); err != nil {
		return nil, nil, err
	}
	twins := lid.twins()
	lid.Triangles, lid.Positions = unpinch(lid.Triangles, lid.Positions, twins)
	return lid, lid.border(twins), nil
}

// loft joins copies of a lid, whose positions are given one copy after another,
// each in front of the last. Unless they form a loop, the first and last are capped.
func loft(lid *Mesh, border [][2]uint32, positions []Vec3, loop bool) *Mesh {
	n, all := uint32(len(lid.Positions)), uint32(len(positions))
	if n == 0 {
		return &Mesh{}
	}
	end := all - n
	if loop {
		end = all
	}
	m := &Mesh{Positions: positions, Triangles: make([][3]uint32, 0, 2*(len(lid.Triangles)+len(border)*int(end/n)))}
	if !loop {
		m.Triangles = appendShifted(m.Triangles, lid.Triangles, int(end))
		for _, t := range lid.Triangles {
			m.Triangles = append(m.Triangles, [3]uint32{t[0], t[2], t[1]})
		}
	}
	for back := uint32(0); back < end; back += n {
		front := (back + n) % all
		for _, e := range border {
			m.addQuad(back+e[0], back+e[1], front+e[1], front+e[0])
		}
	}
	return m
}
