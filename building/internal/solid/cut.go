package solid

import (
	"github.com/worldsmith-go/worldsmith/csg"
	"github.com/worldsmith-go/worldsmith/mesh"
)

// Cut returns wall less the cutters. If they cannot be taken away together, it
// takes them one by one, and tells failed of each that had to be left in.
func Cut(wall *mesh.Mesh, cutters []*mesh.Mesh, failed func(cutter int, err error)) *mesh.Mesh {
	if len(cutters) == 0 {
		return wall
	}
	alone := csg.WithWorkers(1) // callers build many buildings at once
	if all, err := csg.UnionAll(cutters, alone); err == nil {
		if cut, err := csg.Difference(wall, all, alone); err == nil {
			return cut
		}
	}
	for i, cutter := range cutters {
		if cut, err := csg.Difference(wall, cutter, alone); err != nil {
			failed(i, err)
		} else {
			wall = cut
		}
	}
	return wall
}
