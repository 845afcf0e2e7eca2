package tileset

import (
	"fmt"
	"math"

	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/wfc"
)

const (
	lane   = 1.2  // half the width of a street, in metres
	paving = 0.06 // its height above the grass
)

// street paves the way to each side that has a road or a doorstep.
func street(sockets []string) func(pen) {
	return func(p pen) {
		meadow(p)
		p.post(cobbles, lane, 0, paving)
		for side, socket := range sockets[:4] {
			switch socket {
			case road:
				p.turned(side).box(cobbles, -lane, 0, -half, lane, paving, -lane)
			case doorstep:
				p.turned(side).box(cobbles, -0.7, 0, -half, 0.7, paving, -lane)
			}
		}
	}
}

// addStreets adds each form of street, with a doorstep on any of its free sides.
func (c *catalogue) addStreets() wfc.Walk {
	walk := wfc.Walk{
		"steps": {wfc.South, wfc.Up}, "landing": {wfc.North, wfc.Down}, "jetty": {wfc.North},
		"gate": {wfc.North, wfc.South}, "square": wfc.Square.Sides(), "market": {wfc.North, wfc.East, wfc.West}, "keep": {wfc.South},
	}
	for _, form := range []struct {
		name   string
		weight float64
		sides  []wfc.Side
	}{
		{"street", 0.5, []wfc.Side{wfc.North, wfc.South}},
		{"bend", 0.12, []wfc.Side{wfc.North, wfc.East}},
		{"fork", 0.15, []wfc.Side{wfc.North, wfc.East, wfc.South}},
		{"yard", 0.005, []wfc.Side{wfc.North}},
	} {
	choices:
		for doors := range 1 << 4 {
			sockets, weight := onGround(air, air, air, air, air), form.weight
			for side := range 4 {
				if doors>>side&1 != 0 {
					sockets[side], weight = doorstep, weight*4
				}
			}
			for _, side := range form.sides {
				if sockets[side] == doorstep {
					continue choices
				}
				sockets[side] = road
			}
			name := fmt.Sprintf("%s/%04b", form.name, doors)
			c.add(name, weight, wfc.Turned, sockets, street(sockets))
			walk[name] = form.sides
		}
	}
	paved := func(p pen) { p.post(cobbles, half, 0, paving) }
	c.add("square", 1, wfc.SymmetryX, onGround(road, road, road, road, air), paved, placed(0, 0, 1.2, fountain))
	c.add("market", 0.2, wfc.SymmetryT, onGround(road, road, air, road, air), paved, placed(-1.2, 1.6, 1, stall(crimson)), placed(1.2, 1.6, 1, stall(slate)))
	return walk
}

func stall(stripe paint) func(pen) {
	return func(p pen) {
		p.box(planks, -0.9, 0, -0.5, 0.9, 0.8, 0.4)
		for i := range 5 {
			cloth := []paint{stripe, linen}[i%2]
			p.at(along(-0.84, 0.42, i), 0, 0).turned(1).slab(cloth, -0.21, 0.21, -0.85, 1.8, 0.7, 1.8, 0, 2.3)
		}
		p.at(-0.85, 0, 0).post(timber, 0.05, 0.8, 1.8)
		p.at(0.85, 0, 0).post(timber, 0.05, 0.8, 1.8)
	}
}

// addHouses adds houses of up to three storeys in several colours. Each has its door to the south.
func (c *catalogue) addHouses() {
	for _, plaster := range []paint{mesh.Matt("cream", 0xf3e6c8), mesh.Matt("ochre", 0xeac27c), mesh.Matt("rose", 0xe8b4a0)} {
		name := plaster.Name
		c.add(name+" house", 2.2, wfc.Turned, onGround(air, air, door, air, name), meadow, groundFloor(plaster))
		c.add(name+" storey", 14, wfc.SymmetryX, aloft(name+"-above", name), upperFloor(plaster))
		c.add(name+" attic", 2.5, wfc.SymmetryX, aloft(name+"-top", name+"-above"), upperFloor(plaster))
		for i, tiles := range []paint{mesh.Matt("red", 0xc2563a), mesh.Matt("brown", 0x96503a), mesh.Matt("orange", 0xd97e45)} {
			roofName := name + " " + tiles.Name + " roof"
			c.add(roofName, 1, wfc.Turned, aloft(air, name), roof(plaster, tiles, i != 1))
			for _, top := range []string{name + " storey", name + " attic"} {
				c.pairs = append(c.pairs, wfc.Pair{A: top, Side: wfc.Up, B: roofName})
			}
		}
	}
	c.add("windmill", 0.1, wfc.SymmetryX, onGround(air, air, air, air, "mill"), meadow, func(p pen) {
		p.lathe(linen, 8, 1.9, 0, 1.55, storey)
		p.at(0, 0, 1.65).arch(timber, 0.45, 1.9, 0.15)
	})
	c.add("sails", 1, wfc.Turned, aloft(air, "mill"), sails)
}

// window draws one in a wall that faces south.
func window(p pen) {
	p.box(timber, -0.42, -0.08, 0, 0.42, 1.08, 0.05)
	p.box(glass, -0.33, 0, 0, -0.03, 1, 0.07)
	p.box(glass, 0.03, 0, 0, 0.33, 1, 0.07)
}

func groundFloor(plaster paint) func(pen) {
	const wall = 2.0
	return func(p pen) {
		p.post(darkStone, wall+0.06, 0, 0.7)
		p.post(plaster, wall, 0.7, storey)
		p.allRound(func(p pen) { p.at(wall-0.06, 0, wall-0.06).post(timber, 0.11, 0.7, storey) })
		for side := 1; side < 4; side++ {
			window(p.turned(side).at(-0.85, 1.25, wall))
			window(p.turned(side).at(0.85, 1.25, wall))
		}
		p.at(0, 0, wall).arch(timber, 0.6, 2.25, 0.09)
		p.at(0, 0, wall).arch(planks, 0.48, 2.13, 0.12)
		p.box(cobbles, -0.7, 0, wall, 0.7, paving, half)
		window(p.at(1.28, 1.25, wall).scaled(0.85))
	}
}

// upperFloor is timbered, and juts out over the floor below.
func upperFloor(plaster paint) func(pen) {
	const wall = 2.15
	return func(p pen) {
		p.post(timber, wall+0.06, 0, 0.22)
		p.post(plaster, wall, 0.22, storey)
		p.allRound(func(p pen) {
			p.at(wall-0.05, 0, wall-0.05).post(timber, 0.1, 0.22, storey)
			p = p.at(0, 0, wall)
			p.box(timber, -0.07, 0.22, 0, 0.07, storey, 0.04)
			p.box(timber, -wall, 1, 0, wall, 1.12, 0.03)
			p.slab(timber, 0, 0.02, -2, 0.22, -1.75, 0.22, -0.1, 1, -0.35, 1)
			p.slab(timber, 0, 0.02, 1.75, 0.22, 2, 0.22, 0.35, 1, 0.1, 1)
			window(p.at(-1.05, 1.35, 0))
			window(p.at(1.05, 1.35, 0))
		})
	}
}

func roof(plaster, tiles paint, chimney bool) func(pen) {
	const wall, ridge, rows = 2.15, 2.6, 4
	return func(p pen) {
		p.post(timber, wall+0.06, -0.05, 0.15)
		p.slab(plaster, -wall, wall, -wall, 0.15, wall, 0.15, 0, ridge)
		for _, side := range []pen{p, p.turned(2)} {
			for row := range rows { // each row of tiles laps the one below
				x0, y0 := along(2.48, -2.48/rows, row), along(-0.2, (ridge+0.2)/rows, row)
				x1, y1 := along(2.48, -2.48/rows, row+1), along(-0.2, (ridge+0.2)/rows, row+1)
				side.slab(tiles, -2.42, 2.42, x0, y0, x0, y0+0.28, x1, y1+0.14, x1, y1)
			}
			window(side.at(0, 0.6, wall).scaled(0.8))
		}
		p.box(timber, -0.1, ridge, -2.46, 0.1, ridge+0.22, 2.46)
		if chimney {
			p.at(1, 0, -1).post(darkStone, 0.28, 1, 3)
			p.at(1, 0, -1).post(darkRock, 0.35, 3, 3.15)
		}
	}
}

func sails(p pen) {
	p.lathe(linen, 8, 1.55, 0, 1.25, 2.4)
	p.lathe(timber, 8, 0, 2.4, 1.55, 2.4, 1.05, 3.5, 0, 4.1)
	hub := p.at(0, 2.6, 1.75)
	hub.box(timber, -0.15, -0.15, -0.6, 0.15, 0.15, 0.2)
	for blade := range 4 {
		arm := hub.with(mesh.Rotation(vec{0, 0, 1}, along(0.6, math.Pi/2, blade)))
		arm.box(timber, -0.06, 0, 0, 0.06, 3.2, 0.12)
		arm.box(linen, 0.06, 0.7, 0.03, 0.85, 3.15, 0.07)
	}
}
