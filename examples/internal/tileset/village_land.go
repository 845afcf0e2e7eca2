package tileset

import (
	"math"

	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
	"github.com/worldsmith-go/worldsmith/wfc"
)

const seaLevel = -0.8 // metres, against the ground of the same cell

func meadow(p pen) { p.floor(grass, -half, -half, half, half, 0) }

func (c *catalogue) addLand() {
	open := onGround(air, air, air, air, air)
	c.add("air", 10, wfc.SymmetryX, aloft(air, air))
	c.add("bedrock", 4, wfc.SymmetryX, onGround(bedrock, bedrock, bedrock, bedrock, bedrock))
	c.add("meadow", 1.5, wfc.SymmetryX, open, meadow)
	c.add("oak", 0.5, wfc.Turned, open, meadow, placed(0.5, -0.4, 1.25, broadleaf(leaves)), placed(-1.5, 1.5, 1, bush))
	c.add("grove", 0.4, wfc.Turned, open, meadow, placed(-1.1, -0.9, 0.9, broadleaf(lime)), placed(1.2, 1, 1.05, broadleaf(leaves)))
	c.add("cherry", 0.12, wfc.Turned, open, meadow, placed(0.3, 0.3, 1, broadleaf(blossom)))
	c.add("firs", 0.5, wfc.Turned, open, meadow, placed(-1.2, -1, 1.25, fir), placed(1.3, -0.4, 0.9, fir), placed(-0.1, 1.4, 1.05, fir))
	c.add("wheat", 0.9, wfc.SymmetryI, open, meadow, crop(wheat, 0.7))
	c.add("greens", 0.2, wfc.SymmetryI, open, meadow, crop(lime, 0.35))

	// A cliff's cell holds the brink of the terrace above it. The high side is to the north, or north-west.
	cliff := []course{{-0.75, storey, nil}, {-0.3, storey - 0.3, turf}, {-0.25, 1.8, rock}, {0.1, 1.5, darkRock}, {0.2, 0.3, rock}, {0.8, 0, turf}}
	c.add("cliff", 0.4, wfc.SymmetryT, onGround(bedrock, "rock air", air, "air rock", air), bank(straight, cliff, grass), placed(1, 1.6, 1.2, bush))
	c.add("bluff", 0.04, wfc.Turned, onGround("rock air", air, air, "air rock", air), bank(convex, cliff, grass), placed(1.3, 1.3, 1, fir))
	c.add("gully", 0.1, wfc.Turned, onGround(bedrock, "rock air", "air rock", bedrock, air), bank(concave, cliff, grass),
		func(p pen) { broadleaf(lime)(p.at(-1.2, storey, -1.2).scaled(0.85)) })
	c.add("steps", 0.15, wfc.SymmetryT, onGround(bedrock, "rock air", road, "air rock", "top top foot foot"), bank(straight, cliff, grass), steps)
	c.add("landing", 1, wfc.SymmetryT, []string{road, air, air, air, air, "top top foot foot"})
}

func (c *catalogue) addCoast() {
	open, surface := onGround(sea, sea, sea, sea, air), func(p pen) { p.floor(water, -half, -half, half, half, seaLevel) }
	c.add("sea", 5, wfc.SymmetryX, open, surface)
	c.add("boat", 0.03, wfc.Turned, open, surface, boat)
	c.add("skerry", 0.03, wfc.Turned, open, surface, func(p pen) {
		placed(0.6, 0.4, 1.5, boulder)(p.at(0, seaLevel, 0))
		placed(-0.9, -0.6, 0.9, boulder)(p.at(0, seaLevel, 0))
	})
	beach := []course{{-1.3, 0, nil}, {-1, -0.3, turf}, {0.5, seaLevel, sand}, {0.75, seaLevel, foam}, {1.9, seaLevel, shallows}}
	c.add("shore", 1, wfc.SymmetryT, onGround(air, "air sea", sea, "sea air", air), bank(straight, beach, water))
	c.add("cape", 0.6, wfc.Turned, onGround("air sea", sea, sea, "sea air", air), bank(convex, beach, water))
	c.add("bay", 0.6, wfc.Turned, onGround(air, "air sea", "sea air", air, air), bank(concave, beach, water), placed(-1.7, -1.7, 1.2, bush))
	c.add("jetty", 0.3, wfc.SymmetryT, onGround(road, "air sea", sea, "sea air", air), bank(straight, beach, water), jetty)
}

// A course is one band of a bank: it runs down from the course before to this
// height, at this distance toward the low side from the bank's line.
type course struct {
	out, height float64
	paint       paint
}

// The lines that a bank may take through a cell, from the middle of one side to the middle of another.
type bend int

const (
	straight bend = iota // high in the north
	convex               // high in the north-west corner alone
	concave              // low in the south-east corner alone
)

// bank draws a step in the ground, with grass above it and a given surface below.
func bank(b bend, courses []course, below paint) func(pen) {
	const segments = 6
	line := func(k, i int) vec {
		out, turn := courses[k].out, polygon.Direction(float64(i)*(math.Pi/2/segments))
		switch i {
		case 0:
		case segments:
			turn = polygon.Point{Y: 1}
		default: // the ends stay put, to meet the next cell
			out += wobble(i, int(b), 0.25) + wobble(i, 3+k, 0.07)
		}
		at := polygon.Point{X: along(half, -plot/segments, i), Y: out}
		switch b {
		case convex:
			at = turn.Scale(half + out).Sub(polygon.Point{X: half, Y: half})
		case concave:
			at = polygon.Point{X: half, Y: half}.Sub(polygon.Point{X: turn.Y, Y: turn.X}.Scale(half - out))
		case straight:
		}
		return mesh.Lift(at, courses[k].height)
	}
	// The corners of the cell that lie above and below the line, from its start to its end.
	corners := [][2][]polygon.Point{
		straight: {{{X: half, Y: -half}, {X: -half, Y: -half}}, {{X: half, Y: half}, {X: -half, Y: half}}},
		convex:   {{{X: -half, Y: -half}}, {{X: half, Y: -half}, {X: half, Y: half}, {X: -half, Y: half}}},
		concave:  {{{X: half, Y: -half}, {X: -half, Y: -half}, {X: -half, Y: half}}, {{X: half, Y: half}}},
	}[b]
	return func(p pen) {
		for i := range segments {
			for k := 1; k < len(courses); k++ {
				p.face(courses[k].paint, line(k-1, i), line(k-1, i+1), line(k, i+1))
				p.face(courses[k].paint, line(k-1, i), line(k, i+1), line(k, i))
			}
		}
		for side, k := range []int{0, len(courses) - 1} {
			// Fan out from the middle corner, which sees all of the line.
			ring, hub := corners[side], len(corners[side])/2
			var outline []vec
			for _, corner := range ring[:hub] {
				outline = append(outline, mesh.Lift(corner, courses[k].height))
			}
			for i := range segments + 1 {
				outline = append(outline, line(k, i))
			}
			for _, corner := range ring[hub+1:] {
				outline = append(outline, mesh.Lift(corner, courses[k].height))
			}
			for i, centre := 1, mesh.Lift(ring[hub], courses[k].height); i < len(outline); i++ {
				if side == 0 {
					p.face(grass, centre, outline[i], outline[i-1])
				} else {
					p.face(below, centre, outline[i-1], outline[i])
				}
			}
		}
	}
}

func crop(plants paint, height float64) func(pen) {
	return func(p pen) {
		p.post(soil, 2.25, 0, 0.08)
		for row := range 5 {
			p.at(along(-1.7, 0.85, row), 0.08, 0).slab(plants, -2.05, 2.05, -0.36, 0, 0.36, 0, 0.2, height, -0.2, height)
		}
	}
}

func steps(p pen) {
	const count = 12
	for i := range count {
		p.box(cobbles, -lane, 0, along(half, -0.28, i+1), lane, along(0, storey/count, i+1)+paving, along(half, -0.28, i))
	}
	p.box(cobbles, -lane, 0, -half, lane, storey+paving, along(half, -0.28, count))
	for _, x := range []float64{-lane - 0.15, lane + 0.15} {
		p.at(x, 0, 0).turned(1).slab(stone, -0.15, 0.15, -1.2, 0, half, 0, half, 0.7, -0.7, storey+0.6, -1.2, storey+0.6)
	}
}

func jetty(p pen) {
	for i := range 10 {
		p.box(planks, -0.95, -0.05, along(-half, 0.5, i), 0.95, 0.1, along(-half+0.44, 0.5, i))
	}
	for _, z := range []float64{0.2, 2.2} {
		p.at(-1, 0, z).post(timber, 0.11, seaLevel, 0.55)
		p.at(1, 0, z).post(timber, 0.11, seaLevel, 0.55)
	}
}

func boat(p pen) {
	p = p.at(0, seaLevel, 0).with(mesh.Yaw(0.5))
	p.loft(planks,
		[]vec{{-1.5, 0, -0.35}, {-1.5, 0, 0.35}, {0.6, 0, 0.45}, {1.5, 0, 0}, {0.6, 0, -0.45}},
		[]vec{{-1.8, 0.5, -0.55}, {-1.8, 0.5, 0.55}, {0.8, 0.5, 0.72}, {2.1, 0.5, 0}, {0.8, 0.5, -0.72}})
	p.at(0.4, 0, 0).post(timber, 0.06, 0.5, 4)
	p.slab(linen, -0.03, 0.03, -1.7, 1, 0.3, 0.9, 0.3, 3.9)
	p.slab(crimson, -0.03, 0.03, 0.5, 1, 1.9, 0.8, 0.5, 3.3)
}
