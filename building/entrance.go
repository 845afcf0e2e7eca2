package building

import (
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/building/internal/cell"
	"github.com/worldsmith-go/worldsmith/building/internal/storey"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// findWayIn finds the gates. If neighbours cover every wall, the nearest thing
// that works is a yard in one corner, for the door to open on.
func (g *generator) findWayIn() {
	const (
		yardWidth, yardDepth = 2.4, 2.0
		leastArea            = 12 // m² that can spare a yard
		tries                = 4
	)
	if g.minHeight > 0 || g.b.Floors[0].Height < minRoomHeight-1e-6 {
		return
	}
	whole, shared := g.tiers[0].outline, g.b.PartyWalls
	if g.gates = g.findGates(); len(g.gates) > 0 || !g.nearest || len(shared) == 0 || len(g.tiers) > 1 || whole.Area() < leastArea {
		return
	}
	rebuild := func(outline polygon.Polygon) {
		g.tiers[0], g.b.PartyWalls = tier{floors: len(g.b.Floors), outline: outline}, nil
		for i := range g.b.Floors {
			g.b.Floors[i].Outline = clonePolygon(outline)
		}
		g.raiseWalls()
		g.gates = g.findGates()
	}
	walls := cell.Longest(cell.New(whole, 0)[:1].Walls(nil, 0), yardWidth)
	for _, wall := range walls[:min(len(walls), tries)] {
		yard := cell.Box{Origin: wall.A, Axis: wall.Dir, Min: polygon.Point{X: -1, Y: -1}, Max: polygon.Point{X: yardWidth, Y: yardDepth}}
		if rest, err := polygon.Difference(polygon.Set{whole}, polygon.Set{{Outer: yard.Ring()}}); err == nil && len(rest) == 1 {
			if rebuild(rest[0]); len(g.gates) > 0 {
				g.warn(ChangedOutline, "neighbours cover every wall, so the door opens on a yard of %.1f m², with no way to the street", whole.Area()-rest.Area())
				return
			}
		}
	}
	rebuild(whole)
}

// findGates returns where the entrances should be, the main one first.
func (g *generator) findGates() []storey.Gate {
	t := &g.tiers[0]
	if t.region == nil {
		return nil
	}
	region := t.facade.Shade(t.region, g.b.Floors[0].Level, cell.Outer)
	walls := region.Walls(nil, cell.Outer)
	var gates []storey.Gate
	for i, p := range g.entrances {
		p, _ = t.outline.Nearest(p)
		if gate, ok := g.gateAt(walls, p); ok && (i == 0 || gate.Stretch.A.Distance(p) < entranceSlack) {
			gates = append(gates, gate)
		}
	}
	if len(gates) > 0 {
		return gates
	}
	// A door in a courtyard is the last resort.
	for _, choice := range [2][]cell.Edge{region[:1].Walls(nil, cell.Outer), walls} {
		if gate, ok := g.frontGate(choice); ok {
			return []storey.Gate{gate}
		}
	}
	return nil
}

// entranceSlack is how far, in metres, a door may be from the point on the outline where it was asked for.
const entranceSlack = 2

// doorRange returns the part of a wall where the middle of a door may be, with a hall behind it if there is space.
func (g *generator) doorRange(wall cell.Edge) (cell.Edge, bool) {
	const hall = 1.7
	margin := min(max(hall, g.door.width+0.4)/2, wall.Len/2)
	return wall.Part(margin, wall.Len-margin), wall.Len >= g.door.width+g.partition+0.1
}

// doorFits returns the depth of an entrance at distance s along a wall of the ground floor's region.
func (g *generator) doorFits(wall *cell.Edge, s float64) (float64, bool) {
	inward := wall.Dir.Perp()
	return g.tiers[0].facade.PierceDoor(wall.At(s).Add(inward.Scale(g.partition/2)), inward.Scale(-1), g.door.width, g.b.Floors[0].Level)
}

// gateAt returns the place nearest p where a door fits.
func (g *generator) gateAt(walls []cell.Edge, p polygon.Point) (gate storey.Gate, found bool) {
	least := math.Inf(1)
	for _, wall := range walls {
		stretch, ok := g.doorRange(wall)
		if !ok || stretch.Distance2(p) >= least*least {
			continue
		}
		for _, shift := range [...]float64{0, 0.5, -0.5, 1.2, -1.2, 3, -3} {
			s := min(max(stretch.Along(p)+shift, 0), stretch.Len)
			if d := stretch.At(s).Distance(p); d < least {
				if _, ok := g.doorFits(&stretch, s); ok {
					gate, least, found = storey.Gate{Stretch: stretch.Part(s, s)}, d, true
				}
			}
		}
	}
	return gate, found
}

// frontGate returns the wall that faces the street or, without one, a long wall near the level of the floor.
func (g *generator) frontGate(walls []cell.Edge) (gate storey.Gate, found bool) {
	least := math.Inf(1)
	for _, wall := range walls {
		stretch, ok := g.doorRange(wall)
		if !ok {
			continue
		}
		middle, out := stretch.At(stretch.Len/2), wall.Dir.Perp().Scale(-1)
		drop := g.groundLevel - g.groundAt(middle.Add(out), g.groundLevel)
		cost := float64(-0.2*min(wall.Len, 25)) - float64(0.5*out.Y) + float64(3*drop)
		if g.street != nil {
			cost = math.Sqrt(wall.Distance2(*g.street)) - float64(6*out.Dot(g.street.Sub(middle).Unit())) - min(wall.Len, 4) + float64(0.5*drop)
		}
		for _, share := range [...]float64{0.5, 0.25, 0.75, 0, 1} {
			if cost >= least {
				break
			}
			if _, ok := g.doorFits(&stretch, share*stretch.Len); ok {
				if share != 0.5 {
					stretch = stretch.Part(share*stretch.Len, share*stretch.Len)
				}
				gate, least, found = storey.Gate{Stretch: stretch}, cost, true
			}
		}
	}
	return gate, found
}

// falseDoors gives a solid ground floor a door at each gate.
func (g *generator) falseDoors(f *Floor) {
	for _, gate := range g.gates {
		s, out := gate.Stretch.Len/2, gate.Stretch.Dir.Perp().Scale(-1)
		depth, ok := g.doorFits(&gate.Stretch, s)
		at := gate.Stretch.At(s).Add(out.Scale((depth - g.partition) / 2))
		if ok && !slices.ContainsFunc(f.Openings, func(o Opening) bool { return o.At.Distance(at) < g.door.width+1 }) {
			f.Openings = append(f.Openings, Opening{Kind: Door, Shape: g.doorShape, Rooms: [2]int{NoRoom, NoRoom},
				At: at, Normal: out, Width: g.door.width, Depth: depth, Height: g.door.height, Hinge: 1})
		}
	}
}

// approach returns an entrance with its steps down to the ground.
func (g *generator) approach(opening int) Entrance {
	const (
		landing   = 1.3 // metres deep
		going     = 0.28
		cheek     = 0.35 // how much wider than the door the steps are on each side
		mostSteps = 120
		footing   = 0.3
	)
	floor := &g.b.Floors[0]
	door := floor.Openings[opening]
	half := float64(door.Width/2) + cheek
	box := cell.Box{Origin: door.At.Add(door.Normal.Scale(door.Depth / 2)), Axis: door.Normal, Min: polygon.Point{Y: -half}, Max: polygon.Point{X: landing, Y: half}}
	e := Entrance{Opening: opening, Outside: box.At(0.8, 0), Base: floor.Level}
	for top := floor.Level; ; top -= g.riser {
		c := box.Corners()
		e.Steps = append(e.Steps, Tread{polygon.Ring{c[3], c[0], c[1], c[2]}, top})
		for _, corner := range c {
			e.Base = min(e.Base, top-footing, g.groundAt(corner, top)-footing)
		}
		box.Min.X, box.Max.X = box.Max.X, box.Max.X+going
		if top-g.groundAt(box.Centre(), top) <= maxRiser || len(e.Steps) == mostSteps || floor.Outline.Contains(box.At(box.Max.X+landing/2, 0)) {
			return e
		}
	}
}

// checkEntrances compares the doors with the points where they were asked for.
func (g *generator) checkEntrances() error {
	if g.minHeight > 0 || len(g.b.Entrances) == 0 && g.nearest {
		return nil
	}
	floor := &g.b.Floors[0]
	for _, asked := range g.entrances {
		p, _ := floor.Outline.Nearest(asked)
		if !slices.ContainsFunc(g.b.Entrances, func(e Entrance) bool { return floor.Openings[e.Opening].At.Distance(p) <= entranceSlack }) {
			if err := g.settle(MovedEntrance, "no door fits within %d m of the entrance at (%.1f, %.1f)", entranceSlack, asked.X, asked.Y); err != nil {
				return err
			}
		}
	}
	return nil
}
