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
	return heightmap.Cover(polygon.Rect{}.Grow(w.size/2), spacing)
}

// raiseIsland makes a fractal follow the shape of an island, erodes it, and finds its rivers.
func (w *world) raiseIsland(ctx context.Context) error {
	fine, errFine := w.lattice(spacing)
	coarse, errCoarse := w.lattice(surveySpacing)
	shape, err := control.Island(w.job.Rand("island"), polygon.Point{}, 0.47*w.size, w.size/12)
	if err := errors.Join(errFine, errCoarse, err); err != nil {
		return err
	}
	sketch, err := heightmap.Sample(shape, coarse)
	if err != nil {
		return err
	}
	rough, err := fractal.DiamondSquare(w.job.Rand("relief"), fine, fractal.WithControl(control.Follow(sketch, w.size/400)))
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
	if err := errors.Join(w.raiseBarrow(), w.levelRoads(1)); err != nil {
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
	water, err := mesh.Sheet(w.heights.Bounds().Set(), 0)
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
