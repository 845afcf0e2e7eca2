package tileset

import (
	"context"
	"fmt"
	"image"
	"math/rand/v2"
	"slices"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/wfc"
)

// GardenCell is the side of a garden's cells, in metres. The wall stands in the outermost ones.
const GardenCell = 3.0

const (
	bed            = GardenCell / 2
	smallestGarden = 5    // cells
	largestGarden  = 256  // cells
	footing        = 2.0  // metres that a garden reaches below its floor, to meet uneven ground
	gravel         = 0.75 // half the width of a path
	gateDepth      = 0.4  // half the thickness of the gate

	lawn, path, gardenWall = "lawn", "path", "wall"
)

// WalledGarden makes a garden of as many cells as fit a size in metres, which is 15 or more each way.
// See [Garden.Model] for how it stands.
func WalledGarden(ctx context.Context, rng *rand.Rand, width, depth float64) (*mesh.Node, error) {
	if !(min(width, depth) >= smallestGarden*GardenCell && max(width, depth) <= largestGarden*GardenCell) {
		return nil, fmt.Errorf("a garden is from %g to %g m each way, not %g×%g", smallestGarden*GardenCell, largestGarden*GardenCell, width, depth)
	}
	g, err := NewGarden()
	if err != nil {
		return nil, err
	}
	tiles, err := g.Solve(ctx, rng, int(width/GardenCell), int(depth/GardenCell))
	if err != nil {
		return nil, err
	}
	return g.Model(tiles)
}

// A Garden is a set of square tiles with models: hedged paths and flower beds, within a wall that is falling down.
type Garden struct {
	Rules *wfc.Rules

	models map[string]*mesh.Node
	walls  []string
	paths  wfc.Walk
}

// NewGarden draws the tiles.
func NewGarden() (*Garden, error) {
	var c catalogue
	walls, paths := c.addGardenWalls(), c.addPaths()
	c.addBeds()
	rules, err := wfc.Declare(wfc.Square, c.tiles)
	return &Garden{rules, c.models, walls, paths}, err
}

func gateOf(cols, rows int) grid.Point3 { return grid.Point3{X: cols / 2, Y: rows - 1} }

// Solve lays out a garden with a fountain in the middle, and a gate in the south wall from which every path can be reached.
func (g *Garden) Solve(ctx context.Context, rng *rand.Rand, cols, rows int, opts ...wfc.Option) (grid.Volume[int], error) {
	if min(cols, rows) < smallestGarden {
		return grid.Volume[int]{}, fmt.Errorf("a garden needs at least %d×%[1]d cells, not %d×%d", smallestGarden, cols, rows)
	}
	inside := wfc.Rect(image.Rect(1, 1, cols-1, rows-1))
	return wfc.SolveVolume(ctx, rng, g.Rules, cols, rows, 1, append(slices.Clip(opts), wfc.WithConstraints(
		wfc.Within(func(p grid.Point3) bool { return !inside(p) }, g.walls...),
		wfc.Pin(gateOf(cols, rows), "gate"), wfc.Count(1, 1, "gate"),
		wfc.Pin(grid.Point3{X: cols / 2, Y: rows / 2}, "fountain"), wfc.Spacing(6, "fountain"),
		wfc.Spacing(3, "statue"), wfc.Spacing(4, "pergola", "arch"), wfc.Spacing(3, "bench"), wfc.Spacing(4, "pond"),
		wfc.Count(cols*rows/45, cols*rows, "bench", "statue"), wfc.Connected(g.paths)))...)
}

// Model places the tiles of a garden, with its floor at height 0 and its middle at the origin. Empty
// nodes mark the "entrance", 0.8 m outside the gate, and a "room" at each bench, statue and pergola.
func (g *Garden) Model(tiles grid.Volume[int]) (*mesh.Node, error) {
	scene, err := wfc.Scene(g.Rules, tiles, g.models, vec{GardenCell, GardenCell, GardenCell})
	if err != nil {
		return nil, err
	}
	x, z := float64(float64(tiles.Cols)*bed), float64(float64(tiles.Rows)*bed)
	scene.Placement = mesh.Translation(vec{-x, 0, -z})
	marker := func(kind string, p grid.Point3, south float64) *mesh.Node {
		at := vec{along(bed-x, GardenCell, p.X), 0, along(bed-z, GardenCell, p.Y) + south}
		return &mesh.Node{Name: kind, Extras: map[string]any{"kind": kind}, Placement: mesh.Translation(at)}
	}
	garden := &mesh.Node{Name: "garden", Extras: map[string]any{"kind": "garden"}}
	garden.Add(scene, marker("entrance", gateOf(tiles.Cols, tiles.Rows), gateDepth+0.8))
	garden.Add(drawn("footing", func(p pen) { p.box(darkStone, -x, -footing, -z, x, -0.02, z) }))
	variants := g.Rules.Variants()
	for p, v := range tiles.All() {
		if v >= 0 && slices.Contains([]string{"bench", "statue", "pergola"}, variants[v].Name) {
			garden.Add(marker("room", p, 0))
		}
	}
	return garden, nil
}

func lawnFloor(p pen) { p.floor(grass, -bed, -bed, bed, bed, 0) }

// masonry draws a wall from west to east in columns of the given heights, with a coping where it is whole.
func masonry(heights ...float64) func(pen) {
	const whole = 2.4
	return func(p pen) {
		width := GardenCell / float64(len(heights))
		for i, height := range heights {
			x0, x1 := along(-bed, width, i), along(-bed, width, i+1)
			p.box(darkStone, x0, 0, -0.36, x1, min(height, 0.5), 0.36)
			if height > 0.5 {
				p.box(stone, x0, 0.5, -0.3, x1, height, 0.3)
			}
			if height >= whole {
				p.box(darkStone, x0, height, -0.38, x1, height+0.14, 0.38)
			}
		}
	}
}

func pier(p pen) {
	p.post(stone, 0.48, 0, 2.9)
	p.post(darkStone, 0.58, 2.9, 3.08)
	p.at(0, 3.05, 0).ball(stone, 0.3)
}

func ivy(p pen) {
	for i := range 7 {
		p.at(along(-0.9, 0.28, i), 1.5+wobble(i, 1, 0.6), wobble(i, 2, 0.15)).ball(leaves, 0.48)
	}
}

// addGardenWalls adds walls whose outside, which nothing fits, is to the south.
func (c *catalogue) addGardenWalls() (names []string) {
	run, border := []string{lawn, gardenWall, "", gardenWall}, placed(0.6, -0.9, 0.9, bush)
	c.add("wall", 3, wfc.Turned, run, lawnFloor, masonry(2.4), func(p pen) { p.box(darkStone, -0.25, 0, 0.3, 0.25, 1.9, 0.6) })
	c.add("ivy wall", 1.5, wfc.Turned, run, lawnFloor, masonry(2.4), ivy, border)
	c.add("broken wall", 1, wfc.Turned, run, lawnFloor, masonry(2.4, 1.9, 1.2, 0.9, 1.5, 2.1), placed(-0.2, 0.9, 0.5, boulder), placed(0.5, -0.8, 0.4, boulder))
	c.add("corner", 1, wfc.Turned, []string{gardenWall, gardenWall, "", ""}, lawnFloor, pier, placed(0.9, -0.9, 1, bush), func(p pen) {
		for _, arm := range []pen{p, p.turned(3)} {
			masonry(2.4)(arm.at(bed/2, 0, 0).with(mesh.Scaling(vec{0.5, 1, 1})))
		}
	})
	c.add("gate", 1, wfc.Turned, []string{path, gardenWall, "", gardenWall}, lawnFloor, func(p pen) {
		p.box(sand, -gravel, 0, -bed, gravel, 0.03, bed)
		p.archway(stone, bed, 3.4, gateDepth, 0.9, 2)
		p.slab(darkStone, -0.5, 0.5, -1.65, 3.4, 1.65, 3.4, 0, 4.1)
	})
	return []string{"wall", "ivy wall", "broken wall", "corner", "gate"}
}

// gravelled draws a path to each side that has one, with a low hedge along the others if it is hedged.
func gravelled(sockets []string, hedged bool) func(pen) {
	return func(p pen) {
		lawnFloor(p)
		p.post(sand, gravel, 0, 0.03)
		for side, socket := range sockets {
			p := p.turned(side)
			if socket == path {
				p.box(sand, -gravel, 0, -bed, gravel, 0.03, -gravel)
			}
			if hedged {
				p.at(1.2, 0, -1.2).post(needles, 0.3, 0, 0.65)
			}
			if hedged && socket != path {
				p.box(needles, -0.9, 0, -bed, 0.9, 0.65, -0.9)
			}
		}
	}
}

func (c *catalogue) addPaths() wfc.Walk {
	walk := wfc.Walk{"gate": {wfc.North}}
	add := func(name string, weight float64, symmetry wfc.Symmetry, hedged bool, sides []wfc.Side, parts ...func(pen)) {
		sockets := []string{lawn, lawn, lawn, lawn}
		for _, side := range sides {
			sockets[side] = path
		}
		walk[name] = sides
		c.add(name, weight, symmetry, sockets, append(parts, gravelled(sockets, hedged))...)
	}
	through, end := []wfc.Side{wfc.North, wfc.South}, []wfc.Side{wfc.North}
	add("path", 1.2, wfc.SymmetryI, true, through)
	add("bend", 0.3, wfc.SymmetryL, true, []wfc.Side{wfc.North, wfc.East})
	add("fork", 0.3, wfc.SymmetryT, true, []wfc.Side{wfc.North, wfc.East, wfc.West})
	add("pergola", 0.6, wfc.SymmetryI, false, through, pergola)
	add("arch", 0.2, wfc.SymmetryI, false, through, func(p pen) {
		p.archway(stone, 1.35, 3.1, 0.28, 0.85, 1.9)
		p.box(stone, -1.35, 3.1, -0.28, -0.2, 3.5, 0.28)
		ivy(p.at(0.6, 2.1, 0).scaled(0.6))
	})
	add("bench", 0.25, wfc.SymmetryT, false, end, placed(0, 1.05, 1, bench), placed(-1.1, 1, 0.8, topiary), placed(1.1, 1, 0.8, topiary))
	add("statue", 0.2, wfc.SymmetryT, false, end, placed(0, 1.05, 1, func(p pen) {
		p.post(darkStone, 0.36, 0, 0.9)
		p.lathe(linen, 6, 0.3, 0.9, 0.16, 1.7, 0.28, 2.05, 0.07, 2.2)
		p.at(0, 2.16, 0).ball(linen, 0.15)
	}))
	add("fountain", 0.3, wfc.SymmetryX, false, wfc.Square.Sides(), placed(0, 0, 0.75, fountain), func(p pen) { p.lathe(sand, 12, 1.52, 0.02, 0, 0.02) })
	return walk
}

func (c *catalogue) addBeds() {
	open := []string{lawn, lawn, lawn, lawn}
	c.add("lawn", 1.2, wfc.SymmetryX, open, lawnFloor)
	for _, petals := range []paint{crimson, lavender, wheat} {
		c.add(petals.Name+" flowers", 0.7, wfc.SymmetryX, open, lawnFloor, func(p pen) {
			p.post(stone, 1.2, 0, 0.14)
			p.post(soil, 1.08, 0.14, 0.18)
			for i := range 9 {
				plant := p.at(along(-0.7, 0.7, i%3), 0.18, along(-0.7, 0.7, i/3))
				plant.lathe(leaves, 5, 0.1, 0, 0.33, 0.28)
				plant.lathe(petals, 5, 0.33, 0.28, 0.24, 0.5, 0, 0.58)
			}
		})
	}
	c.add("tree", 0.12, wfc.Turned, open, lawnFloor, placed(0, 0, 1.15, broadleaf(lime)))
	c.add("cherry", 0.1, wfc.Turned, open, lawnFloor, broadleaf(blossom))
	c.add("topiary", 0.6, wfc.SymmetryX, open, lawnFloor, placed(0, 0, 1.5, topiary))
	c.add("pond", 0.8, wfc.SymmetryX, open, lawnFloor, func(p pen) {
		p.lathe(stone, 8, 1.45, 0, 1.45, 0.3, 1.25, 0.3, 1.25, 0.15)
		p.lathe(water, 8, 1.25, 0.18, 0, 0.18)
		p.at(0.4, 0, 0.3).lathe(lime, 6, 0.25, 0.2, 0, 0.2)
		p.at(-0.3, 0, -0.5).lathe(lime, 6, 0.2, 0.2, 0, 0.2)
	})
	c.add("columns", 0.07, wfc.Turned, open, lawnFloor, placed(-0.7, -0.6, 1, column(3)), placed(0.8, -0.6, 1, column(1.3)), func(p pen) {
		p.at(0.9, 0.24, 0.6).with(mesh.Rotation(vec{0.3, 0, 1}, 1.57)).lathe(stone, 8, 0, 0, 0.27, 0, 0.27, 1.5, 0, 1.5)
	})
}

func column(height float64) func(pen) {
	return func(p pen) {
		p.post(darkStone, 0.4, 0, 0.25)
		p.lathe(stone, 8, 0.3, 0.25, 0.25, height, 0, height+0.08)
	}
}

func topiary(p pen) {
	p.lathe(timber, 5, 0.07, 0, 0.07, 0.3)
	p.lathe(needles, 8, 0, 0.25, 0.42, 0.25, 0.36, 0.8, 0, 1.9)
}

func bench(p pen) {
	p.box(planks, -0.7, 0.4, -0.22, 0.7, 0.48, 0.22)
	p.box(planks, -0.7, 0.55, 0.18, 0.7, 0.9, 0.24)
	p.box(darkStone, -0.62, 0, -0.2, -0.48, 0.4, 0.2)
	p.box(darkStone, 0.48, 0, -0.2, 0.62, 0.4, 0.2)
}

func pergola(p pen) {
	p.allRound(func(p pen) { p.at(1.05, 0, 1.05).post(linen, 0.09, 0, 2.4) })
	p.box(linen, -1.12, 2.4, -1.45, -0.98, 2.54, 1.45)
	p.box(linen, 0.98, 2.4, -1.45, 1.12, 2.54, 1.45)
	for i := range 5 {
		rafter := p.at(0, 2.54, along(-1.2, 0.6, i))
		rafter.box(linen, -1.4, 0, -0.05, 1.4, 0.12, 0.05)
		rafter.at(wobble(i, 5, 1.1), -0.1, 0).ball([]paint{leaves, lavender}[i%2], 0.36)
	}
}
