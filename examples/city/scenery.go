package main

import (
	"context"
	"fmt"
	"math/rand/v2"

	"github.com/worldsmith-go/worldsmith/building/footprint"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// footing is how far, in metres, the edge of the land reaches below the sea or the lowest ground.
const footing = 4

// model returns the ground with the sea about it and the rest draped on it. Unless it is bare, it is textured and planted.
func (l *land) model(ctx context.Context, rng *rand.Rand, place *footprint.Place, bare bool) (*mesh.Node, error) {
	terrain, edge, err := l.dryLand()
	if err != nil {
		return nil, fmt.Errorf("cutting the land along the coast: %w", err)
	}
	root := (&mesh.Node{Name: "land"}).Add(&mesh.Node{Name: "terrain", Mesh: terrain}, &mesh.Node{Name: "edge", Mesh: edge})
	if !bare {
		ground, plants, err := l.plant(ctx, rng, place)
		if err != nil {
			return nil, err
		}
		terrain.SetMaterial(ground)
		l.layPicture(terrain)
		root.Add(plants)
	}
	water := mesh.Matt("water", 0x3a7396)
	water.Roughness = 0.3
	sea, err := mesh.Sheet(l.sea, 0)
	if err != nil {
		return nil, err
	}
	sea.SetMaterial(water)
	root.Add(&mesh.Node{Name: "sea", Mesh: sea})
	for _, layer := range []struct {
		shape    polygon.Set
		lift     float64 // metres
		material *mesh.Material
	}{
		{l.water, 0.04, water},
		{l.paths, 0.08, mesh.Matt("paths", 0xcfc6b2)},
		{l.roads, 0.12, mesh.Matt("roads", 0x66676b)},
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

// dryLand returns the ground cut off along the coast, and the wall that goes down from all its edges.
func (l *land) dryLand() (terrain, edge *mesh.Mesh, err error) {
	dry, err := polygon.Difference(l.heights.Bounds().Set(), l.sea)
	if err != nil {
		return nil, nil, err
	}
	if terrain, err = l.surface.Drape(dry, 0); err != nil {
		return nil, nil, err
	}
	terrain.SetMaterial(mesh.Matt("ground", 0xb9b49c))
	sides := make(map[[2]uint32]bool, 3*len(terrain.Triangles))
	for _, t := range terrain.Triangles {
		for k := range t {
			sides[[2]uint32{t[k], t[(k+1)%3]}] = true
		}
	}
	lowest, _ := l.heights.Range()
	edge, stone := new(mesh.Mesh), mesh.Matt("stone", 0x9a9283)
	for _, t := range terrain.Triangles {
		for k := range t {
			if from, to := t[k], t[(k+1)%3]; !sides[[2]uint32{to, from}] {
				p, q := terrain.Positions[from], terrain.Positions[to]
				edge.AddFace(stone, q, p, mesh.Lift(p.Plan(), lowest-footing), mesh.Lift(q.Plan(), lowest-footing))
			}
		}
	}
	return terrain, edge, nil
}

// layPicture gives a part of the ground the UVs of a picture with the middle of a pixel on each sample.
func (l *land) layPicture(m *mesh.Mesh) {
	cols, rows := float64(l.heights.Cols), float64(l.heights.Rows)
	m.UVs = mesh.Attribute[mesh.Vec2]{Values: make([]mesh.Vec2, len(m.Positions))}
	for i, p := range m.Positions {
		at := p.Plan().Sub(l.heights.Origin)
		m.UVs.Values[i] = mesh.Vec2{(at.X/l.heights.Spacing + 0.5) / cols, (at.Y/l.heights.Spacing + 0.5) / rows}
	}
}
