package main

import (
	"fmt"

	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// model returns the terrain with the sea about it and the rest draped on it.
func (l *land) model() (*mesh.Node, error) {
	l.terrain.SetMaterial(mesh.Matt("ground", 0xb9b49c))
	root := (&mesh.Node{Name: "land"}).Add(&mesh.Node{Name: "terrain", Mesh: l.terrain})
	water := mesh.Matt("water", 0x3f7fa6)
	water.Roughness = 0.3
	if len(l.sea) > 0 {
		sea, err := mesh.Sheet(l.heights.Bounds().Set(), 0)
		if err != nil {
			return nil, err
		}
		sea.SetMaterial(water)
		root.Add(&mesh.Node{Name: "sea", Mesh: sea})
	}
	for _, layer := range []struct {
		shape    polygon.Set
		lift     float64 // metres
		material *mesh.Material
	}{
		{l.green, 0.02, mesh.Matt("green", 0x7f9d5a)},
		{l.water, 0.05, water},
		{l.paths, 0.08, mesh.Matt("paths", 0xcfc6b2)},
		{l.roads, 0.11, mesh.Matt("roads", 0x5c5d61)},
	} {
		draped, err := l.surface.Drape(layer.shape, layer.lift)
		if err != nil {
			return nil, fmt.Errorf("draping the %s: %w", layer.material.Name, err)
		}
		draped.SetMaterial(layer.material)
		root.Add(&mesh.Node{Name: layer.material.Name, Mesh: draped})
	}
	return root, nil
}
