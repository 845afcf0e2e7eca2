package tileset

import (
	"math"

	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/wfc"
)

const (
	wallTop     = 3.6 // metres
	wallDepth   = 0.7 // half the thickness
	towerRadius = 1.75
	keepHalf    = 2.1
)

// addCastle adds walls that run from tower to tower, and a keep.
func (c *catalogue) addCastle() {
	c.add("wall", 0.5, wfc.SymmetryI, onGround(air, rampart, air, rampart, air), meadow, curtain, func(p pen) { curtain(p.turned(2)) })
	gate := onGround(road, rampart, road, rampart, air)
	c.add("gate", 1.5, wfc.SymmetryI, gate, street(gate), func(p pen) {
		p.archway(stone, half, wallTop+0.9, wallDepth+0.3, lane, 1.9)
		for _, side := range []pen{p, p.turned(2)} {
			merlons(side.at(0, wallTop+0.9, wallDepth+0.3), 5)
			side.at(1.85, 0, wallDepth+0.3).slab(crimson, 0, 0.04, -0.3, 2.3, 0, 2, 0.3, 2.3, 0.3, 3.9, -0.3, 3.9)
		}
	})
	foot := func(p pen) { p.lathe(stone, 12, towerRadius+0.3, 0, towerRadius, 1.2, towerRadius, storey) }
	c.add("corner tower", 0.06, wfc.Turned, onGround(air, rampart, rampart, air, "foot"), meadow, foot, curtain, func(p pen) { curtain(p.turned(1)) })
	c.add("end tower", 0.002, wfc.Turned, onGround(air, rampart, air, air, "foot"), meadow, foot, curtain)
	c.add("tower", 1, wfc.SymmetryX, aloft("tower", "foot"), shaft)
	c.add("high tower", 1.5, wfc.SymmetryX, aloft("foot", "base"), shaft)
	c.pairs = append(c.pairs, wfc.Pair{A: "corner tower", Side: wfc.Up, B: "high tower"})
	c.add("spire", 1, wfc.SymmetryX, aloft(air, "tower"), spire)
	c.add("battlement", 0.3, wfc.SymmetryX, aloft(air, "tower"), func(p pen) {
		p.lathe(darkStone, 12, towerRadius, -0.5, 2.1, 0, 2.1, 0.4, 0, 0.4)
		for i := range 8 {
			p.with(mesh.Yaw(along(0, math.Pi/4, i))).box(stone, -0.45, 0.4, 1.65, 0.45, 1.1, 2)
		}
	})

	c.add("keep", 0.002, wfc.SymmetryT, onGround(air, air, road, air, "hall"), meadow, func(p pen) {
		p.lathe(darkStone, 4, 3.45, 0, 3, 1)
		p.post(stone, keepHalf, 0, storey)
		p.at(0, 0, keepHalf).arch(darkStone, 1.1, 2.8, 0.36)
		p.at(0, 0, keepHalf).arch(timber, 0.85, 2.5, 0.39)
	})
	c.add("hall", 1, wfc.SymmetryX, aloft("chamber", "hall"), keepStorey)
	c.add("chamber", 1, wfc.SymmetryX, aloft("solar", "chamber"), keepStorey)
	c.add("solar", 1, wfc.SymmetryX, aloft("crown", "solar"), keepStorey)
	c.add("crown", 1, wfc.SymmetryX, aloft(air, "crown"), func(p pen) {
		p.post(darkStone, keepHalf+0.2, 0, 0.4)
		p.lathe(slate, 4, 2.8, 0.4, 0, 5.4)
		flag(p.at(0, 5.2, 0).scaled(1.4))
		p.allRound(func(p pen) {
			turret := p.at(keepHalf, -0.3, keepHalf)
			turret.lathe(stone, 8, 0, -1.4, 0.65, -0.4, 0.65, 1.7)
			turret.lathe(slate, 8, 0, 1.7, 0.85, 1.7, 0, 3.5)
		})
	})
}

// curtain draws half a wall, from the middle of the cell to its east side.
func curtain(p pen) {
	p.box(darkStone, 0, 0, -wallDepth-0.12, half, 0.8, wallDepth+0.12)
	p.box(stone, 0, 0.8, -wallDepth, half, wallTop, wallDepth)
	merlons(p.at(half/2, wallTop, wallDepth), 2)
	merlons(p.at(half/2, wallTop, -wallDepth+0.3), 2)
}

// merlons draws a row of them along x, to the north of the origin.
func merlons(p pen, count int) {
	pitch := min(1.25, plot/float64(count))
	for i := range count {
		p.at(float64(float64(2*i+1-count)*pitch)/2, 0, 0).box(stone, -0.36, 0, -0.3, 0.36, 0.65, 0)
	}
}

func shaft(p pen) {
	p.lathe(stone, 12, towerRadius, 0, towerRadius, storey)
	p.lathe(darkStone, 12, towerRadius, 0, towerRadius+0.1, 0.1, towerRadius, 0.3)
	p.allRound(func(p pen) { p.at(0, 1.3, towerRadius-0.06).arch(glass, 0.17, 1.1, 0.04) })
}

func spire(p pen) {
	p.lathe(darkStone, 12, towerRadius, -0.4, 2, 0)
	p.lathe(slate, 12, 0, 0, 2.25, 0, 1.2, 1.6, 0, 4.6)
	flag(p.at(0, 4.4, 0))
}

func keepStorey(p pen) {
	p.post(darkStone, keepHalf+0.08, 0, 0.25)
	p.post(stone, keepHalf, 0.25, storey)
	p.allRound(func(p pen) {
		p.at(-0.8, 1.1, keepHalf).arch(glass, 0.28, 1.4, 0.04)
		p.at(0.8, 1.1, keepHalf).arch(glass, 0.28, 1.4, 0.04)
	})
}
