package csg

import (
	"context"
	"strconv"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/parallel"
	"github.com/worldsmith-go/worldsmith/mesh"
)

// UnionAll returns the solid made of all that is in any of the solids. Those whose
// bounding boxes are apart are merged without any cutting, so a wall less the UnionAll
// of its 500 windows costs one boolean. The union of no solids is the empty mesh.
func UnionAll(solids []*mesh.Mesh, opts ...Option) (*mesh.Mesh, error) {
	cfg, err := configure(opts)
	if err != nil {
		return nil, err
	}
	members, boxes, err := admit(solids, cfg)
	if err != nil {
		return nil, err
	}
	if len(members) == 0 {
		return &mesh.Mesh{}, nil
	}
	var layers []*mesh.Mesh
	for _, layer := range disjointLayers(members, boxes, cfg) {
		layers = append(layers, mesh.Merge(layer...))
	}
	for len(layers) > 1 {
		if layers, err = unitePairs(layers, cfg); err != nil {
			return nil, err
		}
	}
	return layers[0], nil
}

// admit checks the solids, and returns those that are not empty, closed by their indices,
// with their bounds.
func admit(solids []*mesh.Mesh, cfg config) (members []*mesh.Mesh, boxes []box, err error) {
	k := newKernel()
	defer k.release()
	s, widest, triangles := &k.sides[0], 0.0, 0
	for i, m := range solids {
		if err := s.load(m, "operand "+strconv.Itoa(i)); err != nil {
			return nil, nil, err
		}
		if triangles += len(m.Triangles); triangles > maxTriangles {
			return nil, nil, fault.Limitf("csg: the operands have more than %d triangles in all", maxTriangles)
		}
		if len(m.Triangles) == 0 {
			continue
		}
		if s.mended() {
			m = k.rebuild(cfg)
		}
		members, boxes, widest = append(members, m), append(boxes, s.bounds), max(widest, s.bounds.width())
	}
	return members, boxes, cfg.checkTolerance(widest)
}

// rebuild returns the first solid as a mesh in which every edge has two triangles.
func (k *kernel) rebuild(cfg config) *mesh.Mesh {
	// The empty mesh is always a solid, and crosses nothing.
	_ = k.sides[1].load(&mesh.Mesh{}, "")
	m, _ := k.run(union(), cfg)
	return m
}

// disjointLayers puts each solid in the first layer where no box comes near its own.
func disjointLayers(solids []*mesh.Mesh, boxes []box, cfg config) [][]*mesh.Mesh {
	all := noBox()
	for i := range boxes {
		all.cover(&boxes[i])
	}
	var t tree
	for i := range boxes {
		t.add(int32(i), boxes[i].padded(cfg.epsilon(all)))
	}
	t.build()
	var layers [][]*mesh.Mesh
	layerOf := make([]int, len(solids))
	barred := filled(nil, len(solids), none) // the last solid that could not join each layer
	for i, m := range solids {
		t.search(&t.boxes[i], func(j int32) {
			if int(j) < i {
				barred[layerOf[j]] = i
			}
		})
		for barred[layerOf[i]] == i {
			layerOf[i]++
		}
		if layerOf[i] == len(layers) {
			layers = append(layers, nil)
		}
		layers[layerOf[i]] = append(layers[layerOf[i]], m)
	}
	return layers
}

// unitePairs halves the number of solids. Doing so again and again cuts each triangle
// a logarithmic number of times.
func unitePairs(solids []*mesh.Mesh, cfg config) ([]*mesh.Mesh, error) {
	pairs, triangles := len(solids)/2, 0
	for _, m := range solids {
		triangles += len(m.Triangles)
	}
	workers := cfg.workersFor(triangles)
	cfg.workers = max(1, workers/pairs)
	united := make([]*mesh.Mesh, pairs, pairs+1)
	err := parallel.Try(context.Background(), workers, pairs, func(i int) (err error) {
		k := newKernel()
		defer k.release()
		if err := k.load(solids[2*i], solids[2*i+1], cfg); err != nil {
			return err
		}
		united[i], err = k.run(union(), cfg)
		return err
	})
	return append(united, solids[2*pairs:]...), err
}
