package csg_test

import (
	"testing"

	"github.com/worldsmith-go/worldsmith/csg"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/mesh"
)

func TestHostileArguments(t *testing.T) {
	plain, painted := cube(0, 0, 0, 1), must(mesh.Cone(1, 2, 3))
	painted.SetMaterial(mesh.Matt("clay", 0xb0543a))
	for _, op := range []binary{csg.Union, csg.Intersect, csg.Difference} {
		testkit.Hostile(t, op, plain, painted, csg.WithWorkers(1))
	}
	testkit.Hostile(t, csg.UnionAll, []*mesh.Mesh{painted, plain}, csg.WithWorkers(1))
	testkit.Hostile(t, func(workers int, tolerance float64) (*mesh.Mesh, error) {
		return csg.UnionAll([]*mesh.Mesh{plain, painted}, csg.WithWorkers(workers), csg.WithTolerance(tolerance))
	}, 2, 1e-6)
	testkit.Hostile(t, csg.Split, painted, mesh.Vec3{0, 1, 0}, mesh.Vec3{1, 1, 0}, csg.WithWorkers(1))
	testkit.Hostile(t, csg.Slice, painted, 0.5)
	testkit.Hostile(t, csg.Parts, painted)
	testkit.Hostile(t, csg.NewIndex, painted)
	testkit.Hostile(t, csg.Validate, painted)
}
