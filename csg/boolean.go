package csg

import (
	"cmp"

	"github.com/worldsmith-go/worldsmith/internal/parallel"
	"github.com/worldsmith-go/worldsmith/mesh"
)

// Union returns the solid made of all that is in a or b.
// Where faces of both coincide and remain, the result has b's.
func Union(a, b *mesh.Mesh, opts ...Option) (*mesh.Mesh, error) {
	return combine(union(), a, b, opts)
}

// Intersect returns the solid made of all that is in both a and b.
// Where faces of both coincide and remain, the result has b's.
func Intersect(a, b *mesh.Mesh, opts ...Option) (*mesh.Mesh, error) {
	return combine(intersection(), a, b, opts)
}

// Difference returns the solid made of all that is in a and not in b. The faces that b
// cuts into a have b's material and attributes. To take away many cutters, pass their
// [UnionAll].
func Difference(a, b *mesh.Mesh, opts ...Option) (*mesh.Mesh, error) {
	return combine(difference(), a, b, opts)
}

func combine(op operation, a, b *mesh.Mesh, opts []Option) (*mesh.Mesh, error) {
	cfg, err := configure(opts)
	if err != nil {
		return nil, err
	}
	k := newKernel()
	defer k.release()
	if err := k.load(a, b, cfg); err != nil {
		return nil, err
	}
	if err := cfg.checkTolerance(max(k.sides[0].bounds.width(), k.sides[1].bounds.width())); err != nil {
		return nil, err
	}
	return k.run(op, cfg)
}

func (k *kernel) load(a, b *mesh.Mesh, cfg config) error {
	meshes, names := [2]*mesh.Mesh{a, b}, [2]string{"the first operand", "the second operand"}
	workers := 1
	if a != nil && b != nil {
		workers = cfg.workersFor(len(a.Triangles) + len(b.Triangles))
	}
	var errs [2]error
	parallel.For(workers, 2, func(i int) { errs[i] = k.sides[i].load(meshes[i], names[i]) })
	return cmp.Or(errs[0], errs[1])
}
