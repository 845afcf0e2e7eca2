package corridor

import (
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/building/internal/cell"
)

// LongWalls returns up to n of the longest walls of a region, the longest first.
func LongWalls(region cell.Cell, n int) []cell.Edge {
	const least = 1.5
	walls := cell.Longest(region.Walls(make([]cell.Edge, 0, len(region[0])), 0), least)
	return walls[:min(n, len(walls))]
}

// Follow adds lines that follow the given walls: down the middle of a wing that
// is no more than two rooms deep, along the side of one that is too thin for
// that, and at intervals through a deeper one.
func (n *Network) Follow(walls []cell.Edge, roomDepth float64) {
	first := len(n.lines)
	for i := range n.lines {
		// A lane that leaves a stair lies wherever the stair happens to, so corridors soon turn off it.
		l := &n.lines[i]
		l.harm = max(l.run.Max.Y-l.run.Min.Y, n.width)/n.width - 0.6
	}
	for _, wall := range walls {
		for _, share := range [3]float64{0.5, 0.15, 0.85} {
			hit, ok := n.region.Cast(wall.At(share*wall.Len), wall.Dir.Perp())
			if !ok || share != 0.5 && wall.Len < 2*roomDepth {
				continue
			}
			switch depth := hit.Distance; {
			case depth < 2*n.shallow+n.width:
				n.guide(wall, n.width/2)
				n.guide(wall, float64(n.width/2)+0.4) // in case the wall is not quite straight
			case depth < 2*roomDepth+n.width:
				n.guide(wall, depth/2)
			default:
				pitch := float64(1.7*roomDepth) + n.width
				for offset := float64(pitch / 2); offset < float64(depth/2)+float64(pitch/4); offset += pitch {
					n.guide(wall, min(offset, depth/2))
				}
			}
		}
	}
	// Cross lines at their ends let a corridor step sideways into the next wing.
	if len(n.region) > 1 || len(walls) > 4 {
		for i, last := first, len(n.lines); i < last; i++ {
			run := n.lines[i].run
			for _, x := range [2]float64{run.Min.X + n.width, run.Max.X - n.width} {
				if n.Add(NoGroup, run.At(x, 0), run.Axis.Perp(), n.width) {
					n.lines[len(n.lines)-1].worth /= 2
				}
			}
		}
	}
}

// guide adds the lines at an offset from a wall, unless there are such already.
func (n *Network) guide(wall cell.Edge, offset float64) {
	band := cell.Box{Origin: wall.A.Add(wall.Dir.Perp().Scale(offset)), Axis: wall.Dir, Min: point{Y: -n.width / 2}, Max: point{Y: n.width / 2}}
	known := func(p point) bool {
		return slices.ContainsFunc(n.lines, func(l line) bool {
			return l.group == NoGroup && math.Abs(l.run.Axis.Cross(band.Axis)) < 0.05 && math.Abs(l.run.Local(p).Y) < 0.35 && l.run.Distance(p) == 0
		})
	}
	if known(band.At(0.2*wall.Len, 0)) && known(band.At(0.8*wall.Len, 0)) {
		return
	}
	var buffer [4]cell.Span
	for _, run := range n.region.Runs(buffer[:0], band, n.obstacles, 2*n.width) {
		if run.Hi > 0 && run.Lo < wall.Len {
			band.Min.X, band.Max.X = run.Lo, run.Hi
			n.lines = append(n.lines, line{run: band, group: NoGroup, worth: n.worthOf(&band)})
		}
	}
}

// A Reach says how far from a corridor rooms may extend.
type Reach struct{ Side, End float64 }

// Cover extends the network, greedily, until the samples are within reach of it
// or more corridor would serve less than least m². Each sample stands for share m².
func (n *Network) Cover(samples []point, share float64, reach Reach, least float64) {
	const price = 1.5 // m² that must be served for each m² of corridor
	samples = slices.Clone(samples)
	for range 2 * len(n.lines) {
		if samples = n.unserved(samples, reach); float64(len(samples))*share < least {
			return
		}
		n.explore(NoGroup)
		best, bestSpan, most := -1, cell.Span{}, 0.0
		for i := range n.lines {
			l := &n.lines[i]
			if math.IsInf(l.cost, 1) || l.group != NoGroup && n.doors[l.group] && !l.active {
				continue
			}
			span, count := l.serves(samples, reach)
			served := float64(count) * share
			length := l.toll(span.Lo) + l.toll(span.Hi) - l.cost
			if gain := float64(served*l.worth) - float64(price*length*(l.run.Max.Y-l.run.Min.Y)); served >= least && gain > most {
				best, bestSpan, most = i, span, gain
			}
		}
		if best < 0 {
			return
		}
		n.lay(best, bestSpan.Lo, bestSpan.Hi)
	}
}

// unserved filters out, in place, the samples that are within reach.
func (n *Network) unserved(samples []point, reach Reach) []point {
	for i := range n.lines {
		if l := &n.lines[i]; l.active {
			samples = slices.DeleteFunc(samples, func(p point) bool { return reach.covers(l.run.Local(p), l.used, 0.01) })
		}
	}
	return samples
}

func (r Reach) covers(p point, span cell.Span, slack float64) bool {
	return math.Abs(p.Y) <= r.Side && p.X >= span.Lo-r.End-slack && p.X <= span.Hi+r.End+slack
}

// serves returns how many samples the line could serve, and the stretch that it would take.
func (l *line) serves(samples []point, reach Reach) (span cell.Span, count int) {
	whole := cell.Span{Lo: l.run.Min.X, Hi: l.run.Max.X}
	span = cell.Span{Lo: l.arrive, Hi: l.arrive}
	if l.active {
		span = l.used
	}
	for _, sample := range samples {
		if p := l.run.Local(sample); reach.covers(p, whole, 0) {
			span.Lo, span.Hi = min(span.Lo, p.X+reach.End), max(span.Hi, p.X-reach.End)
			count++
		}
	}
	if !l.active && count > 0 {
		span.Lo, span.Hi = min(span.Lo, l.arrive-l.run.Max.Y), max(span.Hi, l.arrive+l.run.Max.Y)
	}
	return span, count
}
