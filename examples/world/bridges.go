package main

import (
	"errors"
	"slices"

	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// Lengths in metres.
const (
	parapetWidth  = 0.3
	parapetHeight = 0.9
	deckWidth     = roadWidth + 2*parapetWidth
	deckDepth     = 0.6
	deckRise      = 0.08 // over the paving, so that no grass shows through at the ends
)

// bridges returns a deck with parapets for each stretch of road that the rivers have cut, and those stretches.
func (w *world) bridges() (all *mesh.Mesh, spans []polygon.Path, err error) {
	all = new(mesh.Mesh)
	for k, r := range w.roads {
		others := slices.Delete(w.streets(), k, k+1)
		for _, stretch := range runs(r, func(p polygon.Point) bool { return heightAt(w.dryness, p) < bridgeReach+spacing }) {
			_, fromSpans := nearestOn(spans, stretch.path[0])
			if w.isCut(stretch) || fromSpans < deckWidth/2 { // a fork on a bridge starts as one
				spans = append(spans, stretch.path)
				err = errors.Join(err, addBridge(all, stretch, others))
			}
		}
	}
	return all, spans, err
}

// addBridge adds a deck, and parapets that leave a gap wherever another road meets them.
func addBridge(to *mesh.Mesh, along road, others []polygon.Path) error {
	inNobodysWay := func(p polygon.Point) bool {
		_, fromOthers := nearestOn(others, p)
		return fromOthers >= deckWidth/2
	}
	err := addBeam(to, along, deckWidth, -deckDepth, 0)
	for _, side := range []float64{-1, 1} {
		for _, wall := range runs(along.beside(side*(deckWidth-parapetWidth)/2), inNobodysWay) {
			err = errors.Join(err, addBeam(to, wall, parapetWidth, 0, parapetHeight))
		}
	}
	return err
}

// isCut reports whether the ground falls away anywhere under a road.
func (w *world) isCut(r road) bool {
	for i, p := range r.path {
		if heightAt(w.ground, p) < r.heights[i]-0.25 {
			return true
		}
	}
	return false
}

// runs returns the stretches of a road, of two points or more, whose points are all kept.
func runs(r road, keep func(polygon.Point) bool) (stretches []road) {
	for i := 0; i < len(r.path); i++ {
		start := i
		for i < len(r.path) && keep(r.path[i]) {
			i++
		}
		if i-start >= 2 {
			stretches = append(stretches, road{r.path[start:i], r.heights[start:i]})
		}
	}
	return stretches
}

// beside returns the line that keeps a distance to one side of a road.
func (r road) beside(distance float64) road {
	line := road{heights: r.heights}
	for i, p := range r.path {
		ahead := r.path[min(i+1, len(r.path)-1)].Sub(r.path[max(i-1, 0)]).Unit()
		line.path = append(line.path, p.Add(ahead.Perp().Scale(distance)))
	}
	return line
}

// addBeam sweeps a rectangle along a road, between two heights over its deck.
func addBeam(to *mesh.Mesh, along road, width, bottom, top float64) error {
	var line []mesh.Vec3
	for i, p := range along.path {
		line = append(line, mesh.Lift(p, along.heights[i]+paving+deckRise))
	}
	section := polygon.Rect{Min: polygon.Point{X: -width / 2, Y: bottom}, Max: polygon.Point{X: width / 2, Y: top}}
	beam, err := mesh.Sweep(section.Set(), line)
	if err != nil {
		return err
	}
	to.Append(beam)
	return nil
}
