package main

import (
	"context"
	"fmt"
	"math"
	"runtime"
	"strings"
	"sync/atomic"

	"golang.org/x/sync/errgroup"

	"github.com/worldsmith-go/worldsmith/building"
	"github.com/worldsmith-go/worldsmith/building/footprint"
	"github.com/worldsmith-go/worldsmith/examples/internal/cli"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

var blockWall, blockRoof = mesh.Matt("wall", 0xe6dcc8), mesh.Matt("roof", 0xb8735a)

// An outcome is what came of one footprint.
type outcome struct {
	nodes    []*mesh.Node // one for each part
	warnings []footprint.Warning
	tally
}

// raise returns a node for each building, and whatever went wrong with any.
func (s *settings) raise(ctx context.Context, job *cli.Job, place *footprint.Place, l *land) (*mesh.Node, []footprint.Warning, error) {
	var ground heightmap.Surface = l.surface
	if s.blocks { // they have no doors to meet the ground, and the heights are quicker to ask
		ground = l.heights
	}
	outcomes := make([]outcome, len(place.Buildings))
	progress := job.Progress("building")
	var (
		workers errgroup.Group
		next    atomic.Int64
	)
	for range runtime.GOMAXPROCS(0) {
		workers.Go(func() error {
			for i := next.Add(1) - 1; i < int64(len(outcomes)) && ctx.Err() == nil; i = next.Add(1) - 1 {
				outcomes[i] = s.build(job, &place.Buildings[i], ground)
				progress(float64(i) / float64(len(outcomes)))
			}
			return ctx.Err()
		})
	}
	if err := workers.Wait(); err != nil {
		return nil, nil, err
	}
	town := &mesh.Node{Name: "buildings"}
	var (
		warnings []footprint.Warning
		total    tally
	)
	for _, o := range outcomes {
		town.Add(o.nodes...)
		warnings = append(warnings, o.warnings...)
		total.add(o.tally)
	}
	if !s.blocks {
		total.print(job, s.lod == 0)
	}
	return town, warnings, nil
}

// build plans and models each part of a footprint. A part that fails becomes a plain block.
func (s *settings) build(job *cli.Job, f *footprint.Footprint, ground heightmap.Surface) (o outcome) {
	if s.blocks {
		o.addBlock(f, ground)
		return o
	}
	defer func() { // no map should cause a panic, but one that does must not cost the other buildings
		if cause := recover(); cause != nil {
			o = outcome{tally: tally{blocks: 1}}
			o.warn(f.ID, fmt.Sprint("built as a plain block, after a fault in the library: ", cause))
			o.addBlock(f, ground)
		}
	}()
	opts := []building.Option{building.WithGround(ground)}
	if s.lod > 0 {
		opts = append(opts, building.WithoutInterior())
	}
	plans, err := f.Generate(job.Rand(f.ID), opts...)
	if err != nil {
		o.warn(f.ID, "built as a plain block: "+strings.ReplaceAll(err.Error(), "\n", "; "))
	}
	parts := f.Solids()
	for i, plan := range plans {
		if part := &parts[i]; plan == nil || !o.addModel(part, plan, s.lod) {
			o.blocks++
			o.addBlock(part, ground)
		}
	}
	if o.count(f, plans); s.lod == 0 && o.interiors < o.large {
		o.warn(f.ID, "it has no interior")
	}
	return o
}

func (o *outcome) warn(id, reason string) {
	o.warnings = append(o.warnings, footprint.Warning{ID: id, Reason: reason})
}

// addModel reports whether the plan gave a model.
func (o *outcome) addModel(part *footprint.Footprint, plan *building.Building, detail int) bool {
	node, err := plan.Model(building.WithDetail(detail))
	if err != nil {
		o.warn(part.ID, "built as a plain block: "+err.Error())
		return false
	}
	for _, warning := range plan.Warnings {
		o.warn(part.ID, warning.Reason)
	}
	reasons, _ := node.Extras["warnings"].([]string)
	for _, reason := range reasons {
		o.warn(part.ID, reason)
	}
	o.models++
	o.countRoof(part, node.Find("roof"))
	node.Name = part.ID
	o.nodes = append(o.nodes, node)
	return true
}

func (o *outcome) addBlock(f *footprint.Footprint, ground heightmap.Surface) {
	block, err := blocks(f, ground)
	if err != nil {
		o.warnings = append(o.warnings, footprint.Warning{ID: f.ID, Reason: err.Error(), Lost: true})
		return
	}
	o.nodes = append(o.nodes, &mesh.Node{Name: f.ID, Mesh: block, Extras: map[string]any{"kind": "building"}})
}

// blocks extrudes a building, or each of its parts, from below the lowest ground under it.
func blocks(f *footprint.Footprint, ground heightmap.Surface) (*mesh.Mesh, error) {
	const sunk = 3 // metres, which is more than the terrain strays from the heights
	lowest, highest := math.Inf(1), math.Inf(-1)
	for _, p := range f.Outline.Outer {
		h := ground.HeightAt(p.X, p.Y)
		lowest, highest = min(lowest, h), max(highest, h)
	}
	all := new(mesh.Mesh)
	for _, part := range f.Solids() {
		bottom := lowest - sunk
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
