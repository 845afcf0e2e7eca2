package main

import (
	"context"
	"math"
	"runtime"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/worldsmith-go/worldsmith/building/footprint"
	"github.com/worldsmith-go/worldsmith/examples/internal/cli"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

var blockWall, blockRoof = mesh.Matt("wall", 0xe6dcc8), mesh.Matt("roof", 0xb8735a)

// raise returns a node for each building, and adds to the place's warnings whatever went wrong with one.
func (s *settings) raise(ctx context.Context, job *cli.Job, place *footprint.Place, ground heightmap.Surface) (*mesh.Node, error) {
	town := &mesh.Node{Name: "buildings", Children: make([]*mesh.Node, len(place.Buildings))}
	warnings := make([][]footprint.Warning, len(place.Buildings))
	progress := job.Progress("building")
	var (
		workers errgroup.Group
		next    atomic.Int64
	)
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() error {
			for i := next.Add(1) - 1; i < int64(len(warnings)) && ctx.Err() == nil; i = next.Add(1) - 1 {
				town.Children[i], warnings[i] = s.build(job, &place.Buildings[i], ground)
				progress(float64(i) / float64(len(warnings)))
			}
			return ctx.Err()
		})
	}
	err := workers.Wait()
	for _, list := range warnings {
		place.Warnings = append(place.Warnings, list...)
	}
	return town, err
}

func (s *settings) build(job *cli.Job, f *footprint.Footprint, ground heightmap.Surface) (*mesh.Node, []footprint.Warning) {
	node := &mesh.Node{Name: f.ID, Extras: map[string]any{"kind": "building"}}
	var err error
	if node.Mesh, err = blocks(f, ground); err != nil {
		return node, []footprint.Warning{{ID: f.ID, Reason: err.Error(), Lost: true}}
	}
	return node, nil
}

// blocks extrudes a building, or each of its parts, from below the lowest ground under it.
func blocks(f *footprint.Footprint, ground heightmap.Surface) (*mesh.Mesh, error) {
	const footing = 1 // metres
	lowest, highest := math.Inf(1), math.Inf(-1)
	for _, p := range f.Outline.Outer {
		h := ground.HeightAt(p.X, p.Y)
		lowest, highest = min(lowest, h), max(highest, h)
	}
	all := new(mesh.Mesh)
	for _, part := range f.Solids() {
		bottom := lowest - footing
		if part.MinHeight > 0 {
			bottom = highest + part.MinHeight
		}
		block, err := mesh.Extrude(polygon.Set{part.Outline}, bottom, highest+part.Top())
		if err != nil {
			return nil, err
		}
		block.Paint(func(t int) *mesh.Material {
			if block.FaceNormal(t)[1] > 0.5 {
				return blockRoof
			}
			return blockWall
		})
		all.Append(block)
	}
	return all, nil
}
