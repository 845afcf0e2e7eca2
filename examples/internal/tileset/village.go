package tileset

import (
	"context"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
	"github.com/worldsmith-go/worldsmith/wfc"
)

// The size of the village's cells, in metres.
const (
	plot   = 5.0
	half   = plot / 2
	storey = 3.0
)

// VillageLayers is the height in cells that leaves room for a tower on a hill.
const VillageLayers = 7

// The village's sockets. The ground is the floor of whichever cell stands on bedrock,
// so a street can lie at any height, and a plain side of it is just air.
const (
	air     = "air"
	bedrock = "rock"
	road    = "road"
	rampart = "wall"
	sea     = "sea"
	// A door fits a doorstep, and not another door.
	door     = "way in"
	doorstep = "in way"
)

// onGround returns the sockets of a tile that stands on the ground.
func onGround(north, east, south, west, up string) []string {
	return []string{north, east, south, west, up, bedrock}
}

// aloft returns the sockets of a tile with air all round it.
func aloft(up, down string) []string { return []string{air, air, air, air, up, down} }

// A Village is a set of cubic tiles: terraces, streets, timbered houses, castle walls and a coast.
type Village struct {
	Rules  *wfc.Rules
	Models map[string]*mesh.Node
	Cell   mesh.Vec3 // for wfc.Scene

	Streets wfc.Walk
	Options []wfc.Option // what any map of these tiles needs, endless or not
}

// NewVillage draws the tiles.
func NewVillage() (*Village, error) {
	var c catalogue
	c.addLand()
	c.addCoast()
	streets := c.addStreets()
	c.addHouses()
	c.addCastle()
	rules, err := wfc.Declare(wfc.Cube, c.tiles, c.pairs...)
	return &Village{
		Rules: rules, Models: c.models, Cell: vec{plot, storey, plot}, Streets: streets,
		Options: []wfc.Option{wfc.WithBottomUp(), wfc.WithConstraints(
			wfc.Beyond(wfc.Down, "bedrock"), wfc.Beyond(wfc.Up, "air"),
			wfc.Spacing(9, "windmill"), wfc.Spacing(6, "square"), wfc.Spacing(5, "market"), wfc.Spacing(9, "keep"),
			wfc.Spacing(5, "jetty"), wfc.Spacing(2, "corner tower", "end tower"),
		)},
	}, err
}

// Sizes of islands, in cells along the shorter side.
const (
	smallestIsland = 10
	castleIsland   = 22 // one that has room for a castle on a hill
	terracedIsland = 26 // and for a second terrace
	bailey         = 2  // cells from the keep to its walls
)

// Island solves a town on an island, about a keep. Its streets all join up.
func (v *Village) Island(ctx context.Context, rng *rand.Rand, cols, rows int, opts ...wfc.Option) (grid.Volume[int], error) {
	if min(cols, rows) < smallestIsland {
		return grid.Volume[int]{}, fmt.Errorf("an island needs at least %d×%[1]d cells, not %d×%d", smallestIsland, cols, rows)
	}
	// ring returns the lowest cells that lie between two shares of the way from the middle to the edge.
	ring := func(inner, outer float64) wfc.Region {
		return func(p grid.Point3) bool {
			share := polygon.Point{X: float64(2*p.X+1-cols) / float64(cols), Y: float64(2*p.Y+1-rows) / float64(rows)}.Length()
			return p.Z == 0 && share >= inner && share < outer
		}
	}
	shape := []wfc.Constraint{
		wfc.Within(ring(1.1, 2), "sea", "boat", "skerry"),
		wfc.Exclude(ring(0, min(0.78, 1-4/float64(min(cols, rows)))), "sea", "boat", "skerry", "shore", "cape", "bay", "jetty"),
		wfc.Exclude(ring(0.55, 2), "cliff", "bluff", "gully", "steps"),
		wfc.Connected(v.Streets),
		wfc.Count(1, 1, "keep"),
		wfc.Count(0, 0, "end tower"),
		wfc.Count(min(cols, rows)/12, math.MaxInt, "windmill"),
		wfc.Count(min(cols, rows)/8, math.MaxInt, "jetty"),
	}
	for _, side := range wfc.Square.Sides() {
		shape = append(shape, wfc.Border(side, "sea", "air"))
	}
	keep := grid.Point3{X: cols / 2, Y: rows / 2}
	if min(cols, rows) >= castleIsland {
		keep.Z = 1
		if min(cols, rows) >= terracedIsland {
			keep.Z = 2
		}
		shape = append(shape, castle(keep)...)
	} else {
		shape = append(shape, wfc.Count(0, 0, "corner tower"))
	}
	shape = append(shape, wfc.Pin(keep, "keep"))
	return wfc.SolveVolume(ctx, rng, v.Rules, cols, rows, VillageLayers, slices.Concat(opts, v.Options, []wfc.Option{wfc.WithConstraints(shape...)})...)
}

// castle rings a keep with walls, and allows no others.
func castle(keep grid.Point3) []wfc.Constraint {
	onWall := func(p grid.Point3) bool {
		return p.Z == keep.Z && max(p.X-keep.X, keep.X-p.X, p.Y-keep.Y, keep.Y-p.Y) == bailey
	}
	return []wfc.Constraint{
		wfc.Within(onWall, "wall", "gate", "corner tower"),
		wfc.Exclude(func(p grid.Point3) bool { return !onWall(p) }, "wall", "gate", "corner tower"),
		wfc.Pin(grid.Point3{X: keep.X, Y: keep.Y + bailey, Z: keep.Z}, "gate"),
		wfc.Count(1, 1, "gate"),
	}
}

// Model places the tiles of a map.
func (v *Village) Model(tiles grid.Volume[int]) (*mesh.Node, error) {
	return wfc.Scene(v.Rules, tiles, v.Models, v.Cell)
}
