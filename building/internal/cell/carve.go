package cell

import (
	"math"
	"slices"
)

// Carve divides the cell into its parts inside and outside a box. The new edges
// get the given tag. It fails where the box all but follows an edge.
func (c Cell) Carve(b Box, tag Tag) (inside, outside []Cell, ok bool) {
	in, out := make([]Edge, 0, 6), make([]Edge, 0, len(c[0])+5)
	for _, l := range c {
		for i := range l {
			e := &l[i]
			lo, hi, crosses := b.Clip(e)
			if !crosses {
				out = append(out, *e)
				continue
			}
			in = append(in, e.Part(lo, hi))
			if lo > Eps {
				out = append(out, e.Part(0, lo))
			}
			if hi < e.Len-Eps {
				out = append(out, e.Part(hi, e.Len))
			}
		}
	}
	if len(in) == 0 && !c.Contains(b.Centre()) {
		return nil, []Cell{c}, true
	}
	oldIn, oldOut := len(in), len(out)
	stops := make([]float64, 0, 16)
	for _, side := range b.Sides(tag) {
		stops = append(stops[:0], 0, side.Len)
		stops = side.stops(side.stops(stops, in[:oldIn]), out[:oldOut])
		slices.Sort(stops)
		for i := 1; i < len(stops); i++ {
			part := side.Part(stops[i-1], stops[i])
			if middle := part.At(part.Len / 2); part.Len > Eps && c.Contains(middle) && c.Distance(middle) > Eps {
				in, out = append(in, part), append(out, part.reversed())
			}
		}
	}
	inside, okIn := chain(in)
	outside, okOut := chain(out)
	return inside, outside, okIn && okOut && sameArea(TotalArea(inside)+TotalArea(outside), c.Area())
}

// stops appends the distances along e at which the given edges start on it.
func (e *Edge) stops(dst []float64, edges []Edge) []float64 {
	for i := range edges {
		if math.Abs(e.Side(edges[i].A)) < 2*Eps {
			if s := e.Along(edges[i].A); s > Eps && s < e.Len-Eps {
				dst = append(dst, s)
			}
		}
	}
	return dst
}

// Merge takes away the walls between cells, and returns the cells that are left.
func Merge(cells ...Cell) ([]Cell, bool) {
	if len(cells) < 2 {
		return cells, true
	}
	var buffer [32]Edge
	all := buffer[:0]
	for _, c := range cells {
		// A sliver has no side that can be told from the others, and chain steps over the gap that it leaves.
		if c.Area() < 10*Eps {
			continue
		}
		for _, l := range c {
			all = append(all, l...)
		}
	}
	kept := make([]Edge, 0, len(all))
	shared := make([]Edge, 0, 8)
	for i := range all {
		e := &all[i]
		shared = e.against(shared[:0], all)
		reached := 0.0
		for _, part := range shared {
			if start := e.Along(part.A); start-reached > 10*Eps {
				kept = append(kept, e.Part(reached, start))
			}
			reached = max(reached, e.Along(part.B))
		}
		if e.Len-reached > 10*Eps {
			kept = append(kept, e.Part(reached, e.Len))
		}
	}
	merged, ok := chain(kept)
	return merged, ok && sameArea(TotalArea(merged), TotalArea(cells))
}

// TotalArea returns the sum of the cells' areas.
func TotalArea(cells []Cell) float64 {
	sum := 0.0
	for _, c := range cells {
		sum += c.Area()
	}
	return sum
}

func sameArea(a, b float64) bool { return math.Abs(a-b) < 0.01 }

// chain orders edges, in place, into loops, and nests those into cells.
func chain(edges []Edge) ([]Cell, bool) {
	const reach2 = (20 * Eps) * (20 * Eps)
	meets := func(p, q Point) bool { d := p.Sub(q); return d.Dot(d) < reach2 }
	var loops []Loop
	start := 0
	for last := range edges {
		e := &edges[last]
		next := -1
		if last > start && meets(e.B, edges[start].A) {
			next = start
		}
		// Where loops touch, the sharpest turn inward keeps to one of them.
		for j := last + 1; j < len(edges); j++ {
			if meets(e.B, edges[j].A) && (next < 0 || turn(e.Dir, edges[j].Dir) > turn(e.Dir, edges[next].Dir)) {
				next = j
			}
		}
		switch {
		case next > last:
			edges[last+1], edges[next] = edges[next], edges[last+1]
		case next == start:
			if l := Loop(edges[start : last+1 : last+1]).tidy(); len(l) >= 3 {
				loops = append(loops, l)
			}
			start = last + 1
		case last == start && meets(e.A, e.B):
			start++ // a speck that the loops have stepped over
		default:
			return nil, false
		}
	}
	return nest(loops), true
}

// turn rises with the angle from one unit vector to another, from −2 to 2.
func turn(from, to Point) float64 { return math.Copysign(1-from.Dot(to), from.Cross(to)) }
