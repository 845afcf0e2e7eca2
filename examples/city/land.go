package main

import (
	"errors"
	"fmt"
	"io"
	"math"

	"golang.org/x/sync/errgroup"

	"github.com/worldsmith-go/worldsmith/building/footprint"
	"github.com/worldsmith-go/worldsmith/examples/internal/cli"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/heightmap/dem"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// Lengths in metres.
const (
	margin        = 40 // of land about the buildings
	finestSpacing = 4
	quayHeight    = 1.5 // land by the sea is no lower
	shoreWidth    = 20  // over which the land comes down to that
)

// mostSamples bounds the terrain, so that a larger place gets a coarser one.
const mostSamples = 400_000

// A land is the ground of a place and what lies flat on it.
type land struct {
	heights *heightmap.Map
	surface *mesh.Ground // the triangles that stand for the heights

	sea, water, green, roads, paths polygon.Set
}

func newLand(place *footprint.Place, demPath string) (*land, error) {
	bounds := place.Bounds().Grow(margin)
	lattice, err := heightmap.Cover(bounds, max(finestSpacing, math.Ceil(math.Sqrt(bounds.Area()/mostSamples))))
	if err != nil {
		return nil, err
	}
	l := new(land)
	if l.heights, err = readHeights(demPath, place.Frame, lattice); err != nil {
		return nil, err
	}
	var work errgroup.Group
	work.Go(func() error { return l.cover(place, lattice.Bounds()) })
	work.Go(func() error { return l.shape(place) })
	return l, work.Wait()
}

// shape finds the sea, and turns the heights into triangles.
func (l *land) shape(place *footprint.Place) (err error) {
	if l.sea, err = place.Sea(l.heights.Bounds()); err != nil {
		return err
	}
	if err := l.meetSea(); err != nil {
		return err
	}
	terrain, err := mesh.Terrain(l.heights, mesh.WithMaxError(l.heights.Spacing/16))
	if err != nil {
		return err
	}
	l.surface, err = mesh.NewGround(terrain)
	return err
}

func readHeights(path string, frame polygon.Frame, lattice heightmap.Lattice) (*heightmap.Map, error) {
	if path == "" {
		return heightmap.New(lattice)
	}
	return cli.Read(path, func(r io.Reader) (*heightmap.Map, error) {
		raster, err := dem.Read(r, path)
		if err != nil {
			return nil, err
		}
		heights, err := raster.Project(frame, lattice)
		if err != nil {
			return nil, err
		}
		if share := 100 * heights.Voids() / len(heights.Cells); share > 50 {
			return nil, fmt.Errorf("it has no heights for %d%% of the place", share)
		}
		return heights.FillVoids()
	})
}

// cover works out what lies on the ground within bounds.
func (l *land) cover(place *footprint.Place, bounds polygon.Rect) error {
	const widestPath = 2.5
	var roads, paths []footprint.Line
	for _, line := range place.Roads {
		if line.Width > widestPath {
			roads = append(roads, line)
		} else {
			paths = append(paths, line)
		}
	}
	var errs [4]error
	l.water, errs[0] = region(bounds, place.Waters, place.Streams)
	l.green, errs[1] = region(bounds, place.Greens, nil)
	l.roads, errs[2] = region(bounds, nil, roads)
	l.paths, errs[3] = region(bounds, nil, paths)
	return errors.Join(errs[:]...)
}

// region returns what the areas and the lines above ground cover within bounds.
func region(bounds polygon.Rect, areas []footprint.Area, lines []footprint.Line) (polygon.Set, error) {
	var pieces []polygon.Set
	for _, area := range areas {
		if area.Shape.Bounds().Overlaps(bounds) {
			pieces = append(pieces, area.Shape)
		}
	}
	for _, line := range lines {
		if !line.Tunnel && line.Path.Bounds().Grow(line.Width).Overlaps(bounds) {
			band, err := polygon.OffsetPaths([]polygon.Path{line.Path.Simplify(line.Width / 10)}, line.Width/2, polygon.WithCap(polygon.SquareCap))
			if err != nil {
				return nil, fmt.Errorf("%s: %w", line.ID, err)
			}
			pieces = append(pieces, band)
		}
	}
	all, err := polygon.UnionAll(pieces)
	if err != nil {
		return nil, err
	}
	return polygon.Intersect(all, bounds.Set())
}

// meetSea makes the ground agree with the coast, which a map knows far better than elevation
// data does. The sea is levelled with the quays, so that whatever is mapped over it stands on a pier.
func (l *land) meetSea() error {
	if len(l.sea) == 0 {
		return nil
	}
	for i, h := range l.heights.Cells {
		l.heights.Cells[i] = max(h, quayHeight)
	}
	return l.heights.LevelPolygon(l.sea, quayHeight, shoreWidth)
}
