package storey

import (
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/building/internal/cell"
	"github.com/worldsmith-go/worldsmith/building/internal/corridor"
	"github.com/worldsmith-go/worldsmith/internal/random"
)

// doormat returns a box round a front door.
func (p *planner) doormat(door point) cell.Box {
	return cell.Box{Origin: door, Axis: point{X: 1}}.Grow(float64(p.divider.DoorSpan / 2))
}

// enter runs corridors to the gates, and returns where the main one meets the
// wall. If first is set, the network starts there.
func (p *planner) enter(l *level, net *corridor.Network, first bool, chance *random.Stream) point {
	const (
		farthest = 16 // metres of corridor that a side door is worth
		spares   = 8  // walls that are tried if no corridor gets to the main gate
	)
	entry, ok := p.mainWay(net, first, chance, p.Gates[0].Stretch)
	// A house can be entered through its living room instead.
	if !ok && p.Use != House {
		walls := corridor.LongWalls(l.region, spares)
		for i := range walls {
			margin := min(p.width, walls[i].Len)
			walls[i] = walls[i].Part(float64(margin/2), walls[i].Len-float64(margin/2))
		}
		entry, ok = p.mainWay(net, first, chance, walls...)
	}
	if !ok {
		entry = p.gateMiddle(0)
	}
	for i := 1; i < len(p.Gates) && p.Use != ShopAndFlats; i++ {
		group := net.Door()
		p.doorways(net, group, &p.Gates[i].Stretch)
		net.Join(group, farthest)
	}
	return entry
}

// mainWay runs a corridor to the best place in any of the walls, and returns that place.
func (p *planner) mainWay(net *corridor.Network, first bool, chance *random.Stream, walls ...cell.Edge) (point, bool) {
	group := net.Door()
	for i := range walls {
		wall := &walls[i]
		if !first {
			p.doorways(net, group, wall)
			continue
		}
		for _, share := range [4]float64{chance.Range(0.3, 0.7), 0.5, 0, 1} {
			if p.doorway(net, group, wall, share*wall.Len) {
				net.Start(group, chance.Range(2.3, 4))
				return wall.At(share * wall.Len), true
			}
		}
	}
	return net.Join(group, math.Inf(1))
}

// doorways gives a group a line at each likely place for a door in a wall.
func (p *planner) doorways(net *corridor.Network, group int, wall *cell.Edge) {
	places := []float64{0}
	if wall.Len > 0 {
		places = append(net.Parallels(wall), wall.Len/2, 0, wall.Len)
	}
	for _, s := range places {
		if s > -cell.Eps && s < wall.Len+cell.Eps {
			p.doorway(net, group, wall, s)
		}
	}
}

// doorway gives a group the line that starts at distance s along a wall, if a door and a corridor fit there.
func (p *planner) doorway(net *corridor.Network, group int, wall *cell.Edge, s float64) bool {
	_, ok := p.pierce(wall, s)
	return ok && net.Add(group, wall.At(s), wall.Dir.Perp(), p.width)
}

// corridors brings a level within reach of its stairs or, if it has none, of its front door.
// It returns where that door should be. No corridor is laid for less than least m².
func (p *planner) corridors(l *level, reach corridor.Reach, least float64, chance *random.Stream) (*corridor.Network, point) {
	net, entry := l.network.Clone(), p.gateMiddle(0)
	if len(l.cores) == 0 {
		entry = p.enter(l, net, true, chance)
	}
	net.Cover(l.samples, l.share, reach, least)
	return net, entry
}

// lobbies is like enter for a network that is laid out, and returns the corridors that the ways in take.
func (p *planner) lobbies(l *level, net *corridor.Network, chance *random.Stream) ([]cell.Box, point) {
	before := net.Boxes()
	entry := p.enter(l, net, false, chance)
	boxes := net.Boxes()
	fresh := slices.DeleteFunc(slices.Clone(boxes), func(b cell.Box) bool { return slices.Contains(before, b) })
	// A corridor that they lead into may have been trimmed, and must be whole again.
	return slices.DeleteFunc(boxes, func(b cell.Box) bool {
		return !slices.ContainsFunc(fresh, func(f cell.Box) bool { return f.Overlaps(&b) })
	}), entry
}
