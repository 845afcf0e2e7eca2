package main

import (
	"fmt"
	"math"

	"github.com/worldsmith-go/worldsmith/mesh"
)

// A scene is a flat list of triangles.
type scene struct {
	facets []facet
	bounds mesh.Bounds
	cut    float64
}

// A part is one mesh in one place.
type part struct {
	*mesh.Mesh
	placement mesh.Mat4
	placed    []mesh.Vec3
	mirrored  bool
}

// A facet is one triangle of a part.
type facet struct {
	part     *part
	finish   *finish
	triangle int
}

func (f facet) corners() [3]mesh.Vec3 {
	t, at := f.part.Triangles[f.triangle], f.part.placed
	if f.part.mirrored {
		return [3]mesh.Vec3{at[t[0]], at[t[2]], at[t[1]]}
	}
	return [3]mesh.Vec3{at[t[0]], at[t[1]], at[t[2]]}
}

// gather lists the triangles below the named node, or all if name is empty.
func gather(root *mesh.Node, name string, cut float64) (*scene, error) {
	if name != "" {
		root = isolate(root, name)
	}
	sc, finishes := &scene{bounds: root.Bounds(), cut: cut}, map[*mesh.Material]*finish{}
	sc.bounds.Max[1] = math.Min(sc.bounds.Max[1], cut)
	for node, placement := range root.All() {
		if node.Mesh == nil {
			continue
		}
		p := &part{Mesh: node.Mesh, placement: placement, placed: make([]mesh.Vec3, len(node.Mesh.Positions))}
		p.mirrored = placement.Determinant() < 0
		for i, at := range p.Positions {
			p.placed[i] = placement.Apply(at)
		}
		for t := range p.Triangles {
			material := p.Material(t)
			if finishes[material] == nil {
				var err error
				if finishes[material], err = newFinish(material); err != nil {
					return nil, err
				}
			}
			sc.facets = append(sc.facets, facet{p, finishes[material], t})
		}
	}
	if len(sc.facets) == 0 {
		return nil, fmt.Errorf("no triangles to draw below node %q", name)
	}
	return sc, nil
}

// isolate returns the named node where it stands in the scene, or an empty one.
func isolate(root *mesh.Node, name string) *mesh.Node {
	for node, placement := range root.All() {
		if node.Name == name {
			return &mesh.Node{Mesh: node.Mesh, Children: node.Children, Placement: placement}
		}
	}
	return new(mesh.Node)
}
