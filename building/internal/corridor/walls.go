package corridor

import (
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/building/internal/cell"
)

// Serve extends the network along the walls of rooms until each of those in need
// has a door's span of wall on it. The room that is hardest to get to comes
// first, as the way to it tends to pass the others.
func (n *Network) Serve(rooms, need []cell.Cell, span float64) {
	for i := range n.lines {
		n.lines[i].harm = 1
	}
	n.lines = slices.Grow(n.lines, 4*len(rooms))
	for _, room := range rooms {
		n.hug(room)
	}
	walls := make([][]cell.Edge, len(need))
	for i, room := range need {
		walls[i] = room.Walls(nil, 0)
	}
	for len(walls) > 0 {
		n.explore(NoGroup)
		farthest, at := approach{}, -1
		for i := range walls {
			if a := n.approach(walls[i], span); a.cost > max(farthest.cost, 0.01) && !math.IsInf(a.cost, 1) {
				farthest, at = a, i
			}
		}
		if at < 0 {
			return
		}
		n.lay(farthest.line, farthest.Lo, farthest.Hi)
		walls = slices.Delete(walls, at, at+1)
	}
}

// hug adds a line inside each wall of a room. The less it would leave of the room, the more it costs.
func (n *Network) hug(room cell.Cell) {
	var wallBuffer [12]cell.Edge
	var runBuffer [4]cell.Span
	for _, wall := range room.Walls(wallBuffer[:0], 0) {
		hit, ok := room.Cast(wall.At(wall.Len/2), wall.Dir.Perp())
		if !ok || wall.Len < 1 {
			continue
		}
		harm := float64(3 * max(n.shallow+0.4-(hit.Distance-n.width), 0))
		if wall.Tag&cell.Light != 0 {
			harm++
		}
		band := cell.Box{Origin: wall.A.Add(wall.Dir.Perp().Scale(n.width / 2)), Axis: wall.Dir, Min: point{Y: -n.width / 2}, Max: point{Y: n.width / 2}}
		for _, run := range n.region.Runs(runBuffer[:0], band, n.obstacles, n.width) {
			if band.Min.X, band.Max.X = max(run.Lo, -n.width), min(run.Hi, wall.Len+n.width); band.Max.X-band.Min.X > n.width {
				n.lines = append(n.lines, line{run: band, group: NoGroup, worth: 1, harm: harm})
			}
		}
	}
}

// An approach is the stretch of a line that would give a room its door.
type approach struct {
	line int
	cell.Span
	cost float64
}

// approach returns the cheapest stretch that runs beside one of a room's walls, or ends on it.
func (n *Network) approach(walls []cell.Edge, span float64) approach {
	const slack = 0.01
	best := approach{cost: math.Inf(1)}
	for i := range n.lines {
		l := &n.lines[i]
		if l.cost >= best.cost {
			continue
		}
		try := func(lo, hi float64) {
			if cost := max(l.toll(lo), l.toll(hi)); cost < best.cost && lo >= l.run.Min.X-slack && hi <= l.run.Max.X+slack {
				best = approach{i, cell.Span{Lo: lo, Hi: hi}, cost}
			}
		}
		for k := range walls {
			a, b := l.run.Local(walls[k].A), l.run.Local(walls[k].B)
			lo, hi, half := max(min(a.X, b.X), l.run.Min.X), min(max(a.X, b.X), l.run.Max.X), l.run.Max.Y
			switch {
			case max(math.Abs(a.Y), math.Abs(b.Y)) < half+slack && hi-lo >= span+slack:
				try(lo, lo+span+slack)
				try(hi-span-slack, hi)
			case math.Abs(a.X-b.X) < slack && min(max(a.Y, b.Y), half)-max(min(a.Y, b.Y), -half) >= span:
				try(a.X, a.X)
			}
		}
	}
	return best
}
