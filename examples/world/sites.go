package main

import (
	"context"
	"math"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// Lengths in metres.
const (
	squareRadius = 11
	townRadius   = 120
	gardenSide   = 33
	forecourt    = 9 // from where a road ends to the gate or the cave before it
	lowestLand   = 1.5
)

// A site is a place that a road leads to.
type site struct {
	at     polygon.Point // where the road ends
	inward polygon.Point // the way on from there, of length one
	level  float64
}

// frame takes the site's own plane to the world. There the road ends at (0, 0), and −Y leads in.
func (s site) frame() polygon.Affine {
	return polygon.Affine{X: s.inward.Perp(), Y: s.inward.Scale(-1), Origin: s.at}
}

// placement is frame for a model whose floor is at height zero.
func (s site) placement() mesh.Mat4 {
	f := s.frame()
	return mesh.Axes(mesh.Lift(f.X, 0), mesh.Vec3{0, 1, 0}, mesh.Lift(f.Y, 0), mesh.Lift(s.at, s.level))
}

// plot returns a square of land that starts a distance beyond the end of the road.
func (s site) plot(distance, side float64) polygon.Set {
	own := polygon.Rect{Min: polygon.Point{X: -side / 2, Y: -distance - side}, Max: polygon.Point{X: side / 2, Y: -distance}}
	return own.Set().Transform(s.frame())
}

// chooseSites puts the town on the gentlest ground, the garden on the next best, and the cave at the foot of a hill.
func (w *world) chooseSites(context.Context) error {
	trouble := w.survey.Clone()
	for p, h := range w.survey.All() {
		at := w.survey.Lattice().Point(p.X, p.Y)
		if trouble.Set(p.X, p.Y, 0.6); h > lowestLand {
			trouble.Set(p.X, p.Y, float32(w.survey.SlopeAt(at.X, at.Y)))
		}
	}
	region, err := trouble.Blur(townRadius / 2)
	if err != nil {
		return err
	}
	spot, err := trouble.Blur(gardenSide / 2)
	if err != nil {
		return err
	}
	hills, err := w.survey.Blur(barrowSide / 3)
	if err != nil {
		return err
	}

	mainland := w.mainland()
	w.square.at = cheapest(mainland, func(p polygon.Point) float64 {
		return float64(1.5*heightAt(region, p)) + heightAt(spot, p) + w.dampness(p, 2*squareRadius)
	})
	w.garden = cheapestSite(mainland, func(p polygon.Point) (site, float64) {
		s := site{at: p, inward: p.Sub(w.square.at).Unit()}
		middle := p.Add(s.inward.Scale(forecourt + gardenSide/2))
		return s, heightAt(spot, middle) + w.dampness(middle, gardenSide+4) + w.dampness(p, forecourt) + w.remoteness(p)
	})
	w.cave = cheapestSite(mainland, func(p polygon.Point) (site, float64) {
		s := site{at: p, inward: hills.GradientAt(p.X, p.Y).Unit()}
		middle := p.Add(s.inward.Scale(forecourt + tunnelLength + barrowSide/2))
		bareness := shortfall(heightAt(w.survey, middle)-heightAt(w.survey, p), barrowSide/3)
		crowding := shortfall(p.Distance(w.garden.at), 3*barrowSide) + shortfall(middle.Distance(w.square.at), townRadius+barrowSide)
		return s, heightAt(trouble, p) + bareness + crowding + w.dampness(middle, barrowSide) + w.dampness(p, 2*forecourt) + w.remoteness(p)
	})
	return nil
}

// mainland returns the points of the survey that lie on its largest stretch of dry land.
func (w *world) mainland() (points []polygon.Point) {
	labels, regions := grid.Regions(w.survey.Grid, grid.Four, func(h float32) bool { return h > lowestLand })
	largest := 0
	for i, r := range regions {
		if r.Size > regions[largest].Size {
			largest = i
		}
	}
	for p, label := range labels.All() {
		if label == largest {
			points = append(points, w.survey.Lattice().Point(p.X, p.Y))
		}
	}
	return points
}

// shortfall is the price of having less than is wanted: nothing if there is enough, and 4 for none.
func shortfall(have, want float64) float64 { return float64(4 * max(0, 1-have/want)) }

// dampness is the price of water within a distance.
func (w *world) dampness(p polygon.Point, distance float64) float64 {
	return float64(3 * shortfall(heightAt(w.dryness, p), distance))
}

// remoteness is the price of lying in the town, or a long walk or climb from it.
func (w *world) remoteness(p polygon.Point) float64 {
	distance, climb := p.Distance(w.square.at), math.Abs(heightAt(w.survey, p)-heightAt(w.survey, w.square.at))
	return shortfall(distance, 1.6*townRadius) + shortfall(distance*steepestRoad*0.7, climb+1) + distance/3000
}

func cheapestSite(points []polygon.Point, price func(polygon.Point) (site, float64)) site {
	s, _ := price(cheapest(points, func(p polygon.Point) float64 {
		_, cost := price(p)
		return cost
	}))
	return s
}

func cheapest(points []polygon.Point, price func(polygon.Point) float64) (best polygon.Point) {
	least := math.Inf(1)
	for _, p := range points {
		if cost := price(p); cost < least {
			best, least = p, cost
		}
	}
	return best
}

// surfaceOf makes a surface of a function of points.
func surfaceOf(f func(polygon.Point) float64) heightmap.Surface {
	return heightmap.Func(func(x, y float64) float64 { return f(polygon.Point{X: x, Y: y}) })
}
