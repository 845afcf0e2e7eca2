package main

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// Lengths in metres.
const (
	roadWidth    = 4.5
	roadBed      = roadWidth + 2*spacing // levelled, so that all the samples under the road are
	bankWidth    = 9                     // over which earthworks ease into the land
	bridgeReach  = 5                     // from the water to the end of a bridge, at least
	bridgeHeight = 1                     // over the water
	paving       = 0.04                  // over the ground
)

const (
	steepestRoad = 0.14
	lanes        = 5 // out from the square
)

// A road has a point about every spacing, and a height at each.
type road struct {
	path    polygon.Path
	heights []float64
}

// layRoads joins the square to the garden and the cave, and sends lanes out into the town.
func (w *world) layRoads(ctx context.Context) error {
	w.square.level = max(heightAt(w.heights, w.square.at), lowestLand)
	if err := w.levelSquare(bankWidth); err != nil {
		return err
	}
	for _, s := range []*site{&w.garden, &w.cave} {
		if err := w.layRoad(ctx, s.at); err != nil {
			return err
		}
		heights := w.roads[len(w.roads)-1].heights
		s.level = heights[len(heights)-1]
	}
	mainland := w.mainland()
	for range lanes {
		streets := w.streets()
		end := cheapest(mainland, func(p polygon.Point) float64 {
			if math.Abs(p.Distance(w.square.at)-townRadius) > townRadius/4 {
				return math.Inf(1)
			}
			_, fromRoads := nearestOn(streets, p)
			return w.survey.SlopeAt(p.X, p.Y) + shortfall(fromRoads, townRadius)/5 + w.dampness(p, 2*bridgeReach)
		})
		if _, fromRoads := nearestOn(streets, end); fromRoads > townRadius/3 {
			if err := w.layRoad(ctx, end); err != nil {
				return err
			}
		}
	}
	return errors.Join(
		w.heights.LevelPolygon(w.garden.plot(-spacing, gardenSide+forecourt+3*spacing), w.garden.level, 2*bankWidth),
		w.heights.LevelPolygon(w.cave.plot(-spacing, forecourt+2*spacing), w.cave.level, bankWidth),
	)
}

// layRoad finds the way from the square to a point, and builds the part that no road covers yet.
func (w *world) layRoad(ctx context.Context, to polygon.Point) error {
	toll, err := w.toll()
	if err != nil {
		return err
	}
	path, err := w.survey.Route(ctx, w.square.at, to, heightmap.WithToll(toll))
	if err != nil {
		return err
	}
	streets := w.streets()
	for i := len(path) - 2; i >= 0; i-- {
		if fork, distance := nearestOn(streets, path[i]); distance < roadBed {
			path = slices.Concat(polygon.Path{fork}, path[i+1:])
			break
		}
	}
	var r road
	if r.path, err = path.Resample(spacing); err != nil {
		return err
	}
	r.path = r.path.Smooth(8)
	if r.heights, err = w.heights.Grade(r.path, steepestRoad, surfaceOf(w.lowestRoad)); err != nil {
		return err
	}
	w.roads = append(w.roads, r)
	return w.heights.LevelPath(r.path, r.heights, roadBed, bankWidth)
}

// toll makes bridges dear, the sea and other sites far dearer, and roads that are there already free.
func (w *world) toll() (heightmap.Surface, error) {
	const newRoad, bridge, forbidden = 1, 20, 1000
	taken := slices.Concat(w.garden.plot(forecourt/2, gardenSide+2*forecourt), w.cave.plot(forecourt/2, 2*barrowSide))
	toll, err := heightmap.Sample(surfaceOf(func(p polygon.Point) float64 {
		switch dryness := heightAt(w.dryness, p); {
		case heightAt(w.drainage.Water, p) > heightAt(w.survey, p)+0.7, taken.Contains(p):
			return forbidden
		case dryness < roadBed:
			return bridge
		}
		return newRoad
	}), w.survey.Lattice())
	for i := 0; i < len(w.roads) && err == nil; i++ {
		err = toll.LevelPath(w.roads[i].path, make([]float64, len(w.roads[i].path)), surveySpacing, 0)
	}
	return toll, err
}

// lowestRoad keeps roads above the water beside them.
func (w *world) lowestRoad(p polygon.Point) float64 {
	if heightAt(w.dryness, p) < spacing {
		return heightAt(w.drainage.Water, p) + bridgeHeight
	}
	return lowestLand
}

// nearestOn returns the point of the paths that is nearest p. With no paths, the distance is infinite.
func nearestOn(paths []polygon.Path, p polygon.Point) (nearest polygon.Point, distance float64) {
	distance = math.Inf(1)
	for _, path := range paths {
		if at, d := path.Nearest(p); d < distance {
			nearest, distance = at, d
		}
	}
	return nearest, distance
}

func (w *world) levelSquare(margin float64) error {
	return w.heights.LevelPath(polygon.Path{w.square.at}, []float64{w.square.level}, 2*(squareRadius+spacing), margin)
}

// levelRoads undoes what later earthworks did to the roads. The oldest have the last word.
func (w *world) levelRoads(margin float64) (err error) {
	for _, r := range slices.Backward(w.roads) {
		err = errors.Join(err, w.heights.LevelPath(r.path, r.heights, roadBed, margin))
	}
	return err
}

func (w *world) streets() (paths []polygon.Path) {
	for _, r := range w.roads {
		paths = append(paths, r.path)
	}
	return paths
}

// pave lays the roads, the square and the paths to the doors on the ground, and bridges the rivers.
func (w *world) pave(context.Context) error {
	walks := []polygon.Path{
		{w.garden.at, w.garden.at.Add(w.garden.inward.Scale(forecourt))},
		{w.cave.at, w.cave.at.Add(w.cave.inward.Scale(forecourt))},
	}
	for _, h := range w.houses {
		walks = append(walks, h.path)
	}
	bridges, spans, err := w.bridges()
	roads, errRoads := polygon.OffsetPaths(w.streets(), roadWidth/2, polygon.WithCap(polygon.RoundCap))
	paths, errPaths := polygon.OffsetPaths(walks, 0.7)
	square, errSquare := polygon.Circle(w.square.at, squareRadius, 32)
	decks, errDecks := polygon.OffsetPaths(spans, deckWidth/2)
	if err := errors.Join(err, errRoads, errPaths, errSquare, errDecks); err != nil {
		return err
	}
	if w.paved, err = polygon.UnionAll([]polygon.Set{roads, paths, {{Outer: square}}}); err != nil {
		return err
	}
	onGround, err := polygon.Difference(w.paved, decks)
	if err != nil {
		return err
	}
	surface, err := w.ground.Drape(onGround, paving)
	if err != nil {
		return err
	}
	for _, p := range surface.Positions { // by the plan, so that the courses run on from one triangle to the next
		surface.UVs.Values = append(surface.UVs.Values, mesh.Vec2{p[0], p[2]})
	}
	w.add(surface, stonework("roads", 0xc4b59a, 0.2))
	w.add(bridges, stonework("bridges", 0xb4aea2, 0.3))
	return w.addFountain()
}
