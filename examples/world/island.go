package main

import (
	"context"
	"errors"

	"github.com/worldsmith-go/worldsmith/control"
	"github.com/worldsmith-go/worldsmith/fractal"
	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/heightmap/erosion"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// Lengths in metres. The sea is at height zero.
const (
	spacing       = 2
	surveySpacing = 6
	narrowestBed  = 2 * spacing
	terrainError  = 0.12
)

func (w *world) lattice(spacing float64) (heightmap.Lattice, error) {
	return heightmap.Cover(polygon.Rect{}.Grow(float64(w.size/2)), spacing)
}

// raiseIsland makes a fractal follow the shape of an island, erodes it, and finds its rivers.
func (w *world) raiseIsland(ctx context.Context) error {
	fine, errFine := w.lattice(spacing)
	coarse, errCoarse := w.lattice(surveySpacing)
	sketch, err := w.sketch(coarse)
	if err := errors.Join(errFine, errCoarse, err); err != nil {
		return err
	}
	freedom := surfaceOf(func(p polygon.Point) float64 { return max(0.2, heightAt(sketch, p)/12) }) // calm shores, wild tops
	rough, err := fractal.DiamondSquare(w.job.Rand("relief"), fine, fractal.WithControl(control.FollowVarying(sketch, freedom)))
	if err != nil {
		return err
	}
	sea := erosion.WithSeaLevel(0)
	if w.heights, err = erosion.Hydraulic(ctx, w.job.Rand("erosion"), rough, sea); err != nil {
		return err
	}
	w.drainage, err = erosion.Drain(ctx, w.heights, sea, erosion.WithRiverArea(w.size*w.size/120), erosion.WithRiverWidth(20))
	if err != nil {
		return err
	}
	if w.survey, err = w.heights.Resample(coarse); err != nil {
		return err
	}
	return w.measureDryness()
}

// sketch returns the island's large shapes, with its foothills pressed down into plains for people to live on.
func (w *world) sketch(l heightmap.Lattice) (*heightmap.Map, error) {
	shape, errShape := control.Island(w.job.Rand("island"), polygon.Point{}, 0.49*w.size, 1)
	summit := 60 + w.size/24
	relief, errRelief := control.NewProfile(polygon.Point{X: -0.25, Y: -14},
		control.Bezier(polygon.Point{X: -0.15, Y: -14}, polygon.Point{X: -0.03, Y: -5}, polygon.Point{}),
		control.Bezier(polygon.Point{X: 0.03, Y: 5}, polygon.Point{X: 0.2, Y: 6}, polygon.Point{X: 0.33, Y: 16}),
		control.Bezier(polygon.Point{X: 0.5, Y: 30}, polygon.Point{X: 0.8, Y: summit}, polygon.Point{X: 1, Y: summit}))
	if err := errors.Join(errShape, errRelief); err != nil {
		return nil, err
	}
	coarse, err := heightmap.Sample(surfaceOf(func(p polygon.Point) float64 { return relief.At(heightAt(shape, p)) }), l)
	if err != nil {
		return nil, err
	}
	return coarse.Blur(surveySpacing)
}

func (w *world) measureDryness() error {
	carved, err := erosion.Carve(w.heights, w.drainage.Rivers)
	if err != nil {
		return err
	}
	wet := grid.New[bool](carved.Cols, carved.Rows)
	for i, h := range carved.Cells {
		wet.Cells[i] = h < w.drainage.Water.Cells[i]-0.1
	}
	metres := grid.Convert(grid.DistanceTransform(wet, func(wet bool) bool { return wet }), func(d float64) float32 { return float32(d * spacing) })
	w.dryness = &heightmap.Map{Grid: metres, Origin: carved.Origin, Spacing: spacing}
	return nil
}

// shapeGround ends the earthworks and meshes the ground as a solid.
func (w *world) shapeGround(context.Context) (err error) {
	if err := errors.Join(w.raiseBarrow(), w.levelRoads(1), w.levelGarden()); err != nil {
		return err
	}
	if w.heights, err = erosion.Carve(w.heights, w.drainage.Rivers); err != nil {
		return err
	}
	deepest, _ := w.heights.Range()
	if w.terrain, err = mesh.Terrain(w.heights, mesh.WithMaxError(terrainError), mesh.WithBase(deepest-1)); err != nil {
		return err
	}
	w.ground, err = mesh.NewGround(w.terrain)
	return err
}

// flood adds the sea, the lakes and the rivers.
func (w *world) flood(context.Context) error {
	water, err := mesh.Extrude(w.heights.Bounds().Grow(0.5).Set(), w.terrain.Bounds().Min[1]-0.5, 0)
	if err != nil {
		return err
	}
	for _, lake := range w.drainage.Lakes {
		sheet, err := mesh.Sheet(lake.Outline, lake.Level)
		if err != nil {
			return err
		}
		water.Append(sheet)
	}
	for _, river := range w.drainage.Rivers {
		water.Append(ribbon(river))
	}
	material := mesh.Matt("water", 0x2f7396)
	material.Roughness, material.Colour.A = 0.25, 0xc8
	w.add(water, material)
	return nil
}

// ribbon returns a river's surface, wide and low enough for its edges to hide in the banks.
func ribbon(river erosion.River) *mesh.Mesh {
	const below = 0.1 // metres
	river.Widths = append([]float64(nil), river.Widths...)
	for i, width := range river.Widths {
		river.Widths[i] = max(width, narrowestBed) + spacing
	}
	left, right := river.Banks()
	m := new(mesh.Mesh)
	for i, h := range river.Heights {
		m.Positions = append(m.Positions, mesh.Lift(left[i], h-below), mesh.Lift(right[i], h-below))
		if k := uint32(2 * i); i > 0 {
			m.Triangles = append(m.Triangles, [3]uint32{k - 2, k - 1, k}, [3]uint32{k - 1, k + 1, k})
		}
	}
	return m
}
