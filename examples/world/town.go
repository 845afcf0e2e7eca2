package main

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"runtime"
	"slices"

	"golang.org/x/sync/errgroup"

	"github.com/worldsmith-go/worldsmith/building"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

const (
	mostHouses = 36
	yard       = 2.5 // metres of its lot left free on each side of a house
	steepest   = 3   // metres by which a lot's ground may differ from its street
)

var (
	houseShapes = []building.Shape{building.Rectangle, building.Rectangle, building.LShape, building.TShape}
	roofShapes  = []building.RoofShape{building.GabledRoof, building.GabledRoof, building.HippedRoof, building.HalfHippedRoof, building.GambrelRoof}
)

// markLots lines the streets near the square with lots, draws a house on each and levels its ground.
func (w *world) markLots(context.Context) error {
	lots, err := building.Lots(w.job.Rand("lots"), w.streets(),
		building.WithLotSize(14, 18, 15), building.WithVerge(roadBed/2), building.WithLotFilter(w.fitToBuildOn))
	if err != nil {
		return err
	}
	slices.SortStableFunc(lots, func(a, b building.Lot) int {
		return cmp.Compare(a.Street.Distance(w.square.at), b.Street.Distance(w.square.at))
	})
	rng := w.job.Rand("outlines")
	for _, lot := range lots[:min(len(lots), mostHouses)] {
		outline, err := building.Outline(rng, houseShapes[rng.IntN(len(houseShapes))], lot.Width-2*yard, lot.Depth-2*yard)
		if err != nil {
			return err
		}
		outline = outline.Transform(polygon.Translation(polygon.Point{X: yard, Y: yard}).Then(lot.Placement))
		w.houses = append(w.houses, house{lot: lot, outline: outline, level: heightAt(w.heights, lot.Street)})
	}
	for _, margin := range []float64{bankWidth, 0} { // the second round takes the neighbours' banks off each lot
		for _, h := range w.houses {
			if err := w.heights.LevelPolygon(polygon.Set{{Outer: h.lot.Ring()}}, h.level, margin); err != nil {
				return err
			}
		}
	}
	return nil
}

func (w *world) fitToBuildOn(lot building.Lot) bool {
	ring, level := lot.Ring(), heightAt(w.heights, lot.Street)
	if _, fromSquare := ring.Nearest(w.square.at); fromSquare < squareRadius+1 || fromSquare > 1.3*townRadius {
		return false
	}
	return !slices.ContainsFunc(append(ring, ring.Centroid(), lot.Street), func(p polygon.Point) bool {
		return heightAt(w.dryness, p) < bankWidth || math.Abs(heightAt(w.heights, p)-level) > steepest ||
			min(p.Distance(w.garden.at), p.Distance(w.cave.at)) < barrowSide
	})
}

// buildHouses plans and models every house, on all cores.
func (w *world) buildHouses(context.Context) error {
	town := &mesh.Node{Name: "town", Children: make([]*mesh.Node, len(w.houses))}
	var builders errgroup.Group
	builders.SetLimit(runtime.GOMAXPROCS(0))
	for i := range w.houses {
		builders.Go(func() (err error) {
			town.Children[i], err = w.buildHouse(&w.houses[i], fmt.Sprint("house ", i+1))
			return err
		})
	}
	w.scene.Add(town)
	return builders.Wait()
}

func (w *world) buildHouse(h *house, name string) (node *mesh.Node, err error) {
	rng, floors := w.job.Rand(name), 2
	if distance := h.lot.Street.Distance(w.square.at); distance < townRadius/3 {
		floors += rng.IntN(2)
	} else {
		floors -= rng.IntN(2)
	}
	roof := building.Roof{Shape: roofShapes[rng.IntN(len(roofShapes))], Overhang: 0.5}
	h.plan, err = building.Generate(rng, h.outline, building.WithFloors(floors), building.WithRoof(roof),
		building.WithGround(w.ground), building.WithStreet(h.lot.Street), building.WithNearest())
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	door := h.plan.Floors[0].Openings[h.plan.Entrances[0].Opening]
	street, _ := nearestOn(w.streets(), door.At.Add(door.Normal.Scale(yard+roadBed/2)))
	h.path = polygon.Path{street, door.At.Add(door.Normal.Scale(yard)), door.At}
	if node, err = h.plan.Model(); err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	node.Name = name
	return node, nil
}
