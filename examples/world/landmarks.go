package main

import (
	"context"
	"errors"

	"github.com/worldsmith-go/worldsmith/csg"
	"github.com/worldsmith-go/worldsmith/dungeon"
	"github.com/worldsmith-go/worldsmith/examples/internal/tileset"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

const (
	dungeonCells = 26

	// Lengths in metres.
	cellSize     = 2
	barrowSide   = dungeonCells * cellSize
	levelHeight  = 4
	tunnelLength = 8
)

func (w *world) layOutGarden(ctx context.Context) error {
	garden, err := tileset.WalledGarden(ctx, w.job.Rand("garden"), gardenSide, gardenSide)
	if err != nil {
		return err
	}
	garden.Placement = mesh.Translation(mesh.Vec3{0, terrainError + paving, -forecourt - gardenSide/2.0}).Then(w.garden.placement())
	w.scene.Add(garden)
	return nil
}

// levelGarden takes the banks of later earthworks off the garden.
func (w *world) levelGarden() error {
	return w.heights.LevelPolygon(w.garden.plot(forecourt-1.5*spacing, gardenSide+3*spacing), w.garden.level, spacing)
}

// raiseBarrow heaps earth wherever the hill does not cover the dungeon.
func (w *world) raiseBarrow() error {
	const cover = 1.5 + 2*terrainError
	heaped := w.heights.Clone()
	over, err := polygon.Offset(w.dungeonPlot, 1.5*spacing)
	if err != nil {
		return err
	}
	if err := heaped.LevelPolygon(over, w.cave.level+levelHeight+cover, 3*bankWidth); err != nil {
		return err
	}
	for i, h := range heaped.Cells {
		w.heights.Cells[i] = max(w.heights.Cells[i], h)
	}
	return w.heights.LevelPolygon(w.cave.plot(-spacing, forecourt+2*spacing), w.cave.level, spacing)
}

// planDungeon comes before the earthworks, which must cover it.
func (w *world) planDungeon(context.Context) (err error) {
	w.dungeon, err = dungeon.Scatter(w.job.Rand("dungeon"), dungeonCells, dungeonCells,
		dungeon.WithCellSize(cellSize), dungeon.WithLevelHeight(levelHeight), dungeon.WithEntrance(dungeon.South))
	if err != nil {
		return err
	}
	own := polygon.Rect{Max: polygon.Point{X: barrowSide, Y: barrowSide}}
	w.dungeonPlot = own.Set().Transform(polygon.Translation(w.dungeonCorner()).Then(w.cave.frame()))
	return nil
}

// dungeonCorner is where, in the cave's frame, the dungeon must start for the tunnel to meet its entrance.
func (w *world) dungeonCorner() polygon.Point {
	return polygon.Point{Y: -forecourt - tunnelLength}.Sub(w.dungeon.Entrance.Position)
}

// digDungeon hollows out the solid terrain for the dungeon, and cuts a tunnel to it.
func (w *world) digDungeon(context.Context) error {
	const half, wall, crown, floor = 0.95, 2.0, 2.7, -0.02
	corner := mesh.Lift(w.dungeonCorner(), 0)
	arch := polygon.Set{{Outer: polygon.Ring{
		{X: -half, Y: floor}, {X: half, Y: floor}, {X: half, Y: wall}, {X: half / 2, Y: crown}, {X: -half / 2, Y: crown}, {X: -half, Y: wall},
	}}}
	tunnel, errTunnel := mesh.Sweep(arch, []mesh.Vec3{{0, 0, -forecourt}, {0, 0, -forecourt - tunnelLength - 1}})
	errPortal := w.addPortal(arch)
	vault, errVault := mesh.Box(corner.Add(mesh.Vec3{-0.01, -1, -0.01}), corner.Add(mesh.Vec3{barrowSide + 0.01, levelHeight, barrowSide + 0.01}))
	model, errModel := w.dungeon.Model(dungeon.WithCeilings())
	if err := errors.Join(errTunnel, errPortal, errVault, errModel); err != nil {
		return err
	}
	hollow, err := csg.Union(tunnel, vault)
	if err != nil {
		return err
	}
	hollow.SetMaterial(mesh.Matt("rock", 0x57524b))
	hollow.Transform(w.cave.placement())
	terrain, err := csg.Difference(w.terrain, hollow)
	if err != nil {
		return err
	}
	model.Placement = mesh.Translation(corner).Then(w.cave.placement())
	w.scene.Add(&mesh.Node{Name: "terrain", Mesh: terrain}, model)
	return nil
}

// addPortal lines the tunnel with stone, from the open air to the dungeon.
func (w *world) addPortal(arch polygon.Set) error {
	outside, errOutside := polygon.Offset(arch, 0.7)
	inside, errInside := polygon.Offset(arch, -0.08)
	lining, err := polygon.Difference(outside, inside)
	if err := errors.Join(errOutside, errInside, err); err != nil {
		return err
	}
	portal, err := mesh.Sweep(lining, []mesh.Vec3{{0, 0, -forecourt - 0.5}, {0, 0, -forecourt - tunnelLength + 0.01}})
	if err != nil {
		return err
	}
	portal.Transform(w.cave.placement())
	w.add(portal, stonework("portal", 0xb4aea2, 0.4))
	return nil
}
