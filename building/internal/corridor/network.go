// Package corridor lays out the halls and corridors of a floor.
//
// It starts from a fixed set of straight lines on which a corridor could run:
// those that leave a stair or a door, and those that follow the outer walls at
// the depth of a room. It then uses as little of them as it can, first to join
// what must be joined, then to bring the whole floor within reach. A stretch is
// only ever added where it meets one in use, so the result is connected.
package corridor

import (
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/building/internal/cell"
	"github.com/worldsmith-go/worldsmith/polygon"
)

type point = polygon.Point

// A line is a place for a corridor.
type line struct {
	run    cell.Box  // all that it could be; the X axis is its middle, and the origin its anchor
	used   cell.Span // what it is, if it is active
	active bool
	group  int     // the stair or door that it is anchored to, or NoGroup
	worth  float64 // 1, or less if it would leave rooms too shallow
	harm   float64 // what is added to the cost of each metre, where it would cut through rooms

	// The cheapest way to it from the active lines.
	cost          float64
	from          *line   // good until a line is added
	leave, arrive float64 // where that way leaves the line before, and joins this one
	overrun       float64 // how far past that junction both must go to fill its corner
}

// NoGroup is the group of a line that has no anchor.
const NoGroup = -1

// A Network is a floor's corridors as they are being laid out.
type Network struct {
	region    cell.Cell
	obstacles []cell.Box
	width     float64
	shallow   float64
	lines     []line
	doors     []bool // for each group, whether its lines are alternatives, not a landing that joins them
}

// New returns a network without lines. Its corridors have the given width, keep
// off the obstacles, and try to leave no room shallower than shallow.
func New(region cell.Cell, obstacles []cell.Box, width, shallow float64) *Network {
	return &Network{region: region, obstacles: obstacles, width: width, shallow: shallow, lines: make([]line, 0, 6)}
}

// Clone returns a copy that can be extended on its own.
func (n *Network) Clone() *Network {
	m := *n
	m.lines, m.doors = append(make([]line, 0, len(n.lines)+4), n.lines...), slices.Clone(n.doors)
	return &m
}

// Landing starts a group of lines that are joined at their anchors.
func (n *Network) Landing() int { n.doors = append(n.doors, false); return len(n.doors) - 1 }

// Door starts a group of lines of which one is to be chosen.
func (n *Network) Door() int { n.doors = append(n.doors, true); return len(n.doors) - 1 }

// Add gives a group the line through its anchor at, if a corridor of that width fits there.
func (n *Network) Add(group int, at, dir point, width float64) bool {
	const slack = 0.35 // a door's wall may be slanted or hollow
	band := cell.Box{Origin: at, Axis: dir, Min: point{Y: -width / 2}, Max: point{Y: width / 2}}
	var buffer [4]cell.Span
	for _, run := range n.region.Runs(buffer[:0], band, n.obstacles, min(width, n.width)-0.01) {
		if run.Lo <= slack && run.Hi > 0 {
			band.Min.X, band.Max.X = min(run.Lo, 0), run.Hi
			n.lines = append(n.lines, line{run: band, group: group, worth: n.worthOf(&band)})
			return true
		}
	}
	return false
}

// Parallels returns how far along wall a corridor might meet it: in line with one
// that is in use or at a landing, or close by the side of an obstacle.
func (n *Network) Parallels(wall *cell.Edge) []float64 {
	var meets []float64
	for i := range n.lines {
		l := &n.lines[i]
		if (l.active || l.group != NoGroup) && math.Abs(l.run.Axis.Dot(wall.Dir)) < 0.1 && l.run.Max.Y-l.run.Min.Y <= n.width+0.01 {
			meets = append(meets, -l.run.Local(wall.A).Y/l.run.Axis.Cross(wall.Dir))
		}
	}
	for i := range n.obstacles {
		const near = 1.5 // metres from the wall
		lo, hi, gap := math.Inf(1), math.Inf(-1), math.Inf(1)
		for _, p := range n.obstacles[i].Corners() {
			lo, hi, gap = min(lo, wall.Along(p)), max(hi, wall.Along(p)), min(gap, math.Abs(wall.Side(p)))
		}
		if gap < near {
			meets = append(meets, lo-float64(n.width/2), hi+float64(n.width/2))
		}
	}
	return meets
}

// worthOf marks down a corridor that would leave a useless strip beside it.
func (n *Network) worthOf(run *cell.Box) float64 {
	worth := 1.0
	middle := run.At((run.Min.X+run.Max.X)/2, 0)
	for _, side := range [2]float64{-1, 1} {
		if hit, ok := n.region.Cast(middle, run.Axis.Perp().Scale(side)); ok {
			switch gap := hit.Distance - run.Max.Y; {
			case gap > 0.8 && gap < n.shallow:
				worth *= 0.6
			case gap > 0.1 && gap <= 0.8:
				worth *= 0.85
			case gap <= 0.1 && n.region[hit.Loop][hit.Edge].Tag&cell.Light != 0:
				worth *= 0.92 // a blind wall is the better one to give up
			}
		}
	}
	return worth
}

// Start puts a group in use. The first line of a door's runs in by depth.
func (n *Network) Start(group int, depth float64) {
	for i := range n.lines {
		if l := &n.lines[i]; l.group == group {
			l.use(0, depth)
			if n.doors[group] {
				return
			}
		}
	}
}

// use extends the stretch in use to take in lo to hi, as far as the line goes.
func (l *line) use(lo, hi float64) {
	lo, hi = max(lo, l.run.Min.X), min(hi, l.run.Max.X)
	if l.active {
		lo, hi = min(lo, l.used.Lo), max(hi, l.used.Hi)
	}
	l.used, l.active = cell.Span{Lo: lo, Hi: hi}, true
}

// toll returns the length of corridor that it takes to get to position t on the line.
func (l *line) toll(t float64) float64 {
	if l.active {
		if t < l.used.Lo {
			return float64((l.used.Lo - t) * (1 + l.harm))
		} else if t > l.used.Hi {
			return float64((t - l.used.Hi) * (1 + l.harm))
		}
		return 0
	}
	return l.cost + float64(math.Abs(t-l.arrive)*(1/l.worth+l.harm))
}

// explore finds the cheapest way to each line, by Dijkstra's method. If it is
// given a group, it stops once the cheapest way to one of that group's anchors is known.
func (n *Network) explore(group int) {
	var buffer [64]*line
	open := buffer[:0]
	for i := range n.lines {
		l := &n.lines[i]
		if l.cost, l.from = 0, nil; !l.active {
			l.cost, open = math.Inf(1), append(open, l)
		}
	}
	for i := range n.lines {
		for k := 0; n.lines[i].active && k < len(open); k++ {
			n.relax(&n.lines[i], open[k])
		}
	}
	for enough := math.Inf(1); len(open) > 0; {
		next, least := -1, enough
		for k, l := range open {
			if l.cost < least {
				next, least = k, l.cost
			}
		}
		if next < 0 {
			return
		}
		from := open[next]
		if group != NoGroup && from.group == group {
			enough = min(enough, from.toll(0))
		}
		open[next], open = open[len(open)-1], open[:len(open)-1]
		for _, l := range open {
			if least+bend < l.cost {
				n.relax(from, l)
			}
		}
	}
}

// bend is the metres of corridor that a corner is worth.
const bend = 1.5

// relax tries the way to b that comes along a.
func (n *Network) relax(a, b *line) {
	const leastAngle = 0.2 // as a sine
	var leave, arrive, overrun float64
	if a.group != b.group || a.group == NoGroup || n.doors[a.group] {
		sin, offset := a.run.Axis.Cross(b.run.Axis), b.run.Origin.Sub(a.run.Origin)
		if math.Abs(sin) < leastAngle {
			return
		}
		leave, arrive = offset.Cross(b.run.Axis)/sin, offset.Cross(a.run.Axis)/sin
		if leave < a.run.Min.X || leave > a.run.Max.X || arrive < b.run.Min.X || arrive > b.run.Max.X {
			return
		}
		overrun = math.Abs(sin) / (1 + math.Abs(a.run.Axis.Dot(b.run.Axis)))
	}
	if cost := a.toll(leave) + bend; cost < b.cost {
		b.cost, b.from, b.leave, b.arrive, b.overrun = cost, a, leave, arrive, overrun
	}
}

// lay puts in use the way that explore found to line i, and that line from lo to hi.
func (n *Network) lay(i int, lo, hi float64) {
	for l := &n.lines[i]; ; {
		l.use(lo, hi)
		before := l.from
		if before == nil {
			return
		}
		l.use(l.arrive-float64(l.overrun*before.run.Max.Y), l.arrive+float64(l.overrun*before.run.Max.Y))
		lo, hi = l.leave-float64(l.overrun*l.run.Max.Y), l.leave+float64(l.overrun*l.run.Max.Y)
		l = before
	}
}

// Join connects a group to what is in use by the shortest corridor, unless that
// is longer than limit. It returns the anchor that was reached.
func (n *Network) Join(group int, limit float64) (polygon.Point, bool) {
	n.explore(group)
	best := -1
	for i := range n.lines {
		if l := &n.lines[i]; l.group == group && l.toll(0) < limit {
			best, limit = i, l.toll(0)
		}
	}
	if best < 0 {
		return point{}, false
	}
	n.lay(best, 0, 0)
	if !n.doors[group] {
		n.Start(group, 0)
	}
	return n.lines[best].run.Origin, true
}

// Boxes returns the corridors. Those that end near a wall go through it.
func (n *Network) Boxes() []cell.Box {
	const sliver = 1.0
	var boxes []cell.Box
	for i := range n.lines {
		l := &n.lines[i]
		inLanding := l.group != NoGroup && !n.doors[l.group] && max(-l.used.Lo, l.used.Hi) < float64(n.width/2)+0.01
		if l.active && !inLanding && l.used.Hi-l.used.Lo > 0.3 {
			b := l.run
			b.Min.X, b.Max.X = l.used.Lo, l.used.Hi
			boxes = append(boxes, n.region.Snug(b, sliver))
		}
	}
	return boxes
}
