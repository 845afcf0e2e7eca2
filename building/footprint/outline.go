package footprint

import (
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/polygon"
)

// Lengths are in metres, and areas in m².
const (
	shortestEdge   = 0.02      // finer than the seven decimals of a node can say
	thinnestSpike  = 0.05      // across its base
	smallestArea   = 0.05      // of a piece of an outline
	widestBuilding = 5_000     // a corner farther than this from the rest is misplaced
	frameReach     = 1_000_000 // beyond it, the frame stretches lengths by over 0.6%
)

// project returns the known positions that lie within reach of the frame, in unbroken runs.
func project(frame polygon.Frame, line []position) (runs []polygon.Path, dropped int) {
	var run polygon.Path
	for _, at := range line {
		if p := frame.Project(at.lon, at.lat); at.known() && p.Length() < frameReach {
			run = append(run, p)
			continue
		}
		if dropped++; len(run) > 0 {
			runs, run = append(runs, run), nil
		}
	}
	if len(run) > 0 {
		runs = append(runs, run)
	}
	return runs, dropped
}

// paths returns the element's lines, broken where a node is missing.
func (e *element) paths(frame polygon.Frame) (paths []polygon.Path) {
	for _, line := range e.outer {
		runs, dropped := project(frame, line)
		if dropped > 0 {
			e.warn("%d of its %d nodes are missing or far from the rest of the map", dropped, len(line))
		}
		for _, run := range runs {
			if run = slices.Compact(run); len(run) > 1 {
				paths = append(paths, run)
			}
		}
	}
	if len(paths) == 0 {
		e.lose("it has no length")
	}
	return paths
}

// shape returns the valid region that the element's rings enclose, which is empty if it is lost.
func (e *element) shape(frame polygon.Frame, built bool) polygon.Set {
	outer, inner := e.rings(frame, e.outer, built), e.rings(frame, e.inner, built)
	if len(e.warnings) > 0 { // a hole may have lost the ring about it
		inner = slices.DeleteFunc(inner, func(hole polygon.Ring) bool {
			return !slices.ContainsFunc(outer, func(r polygon.Ring) bool { return r.Contains(hole.Centroid()) })
		})
	}
	if len(outer) == 1 {
		if whole := (polygon.Polygon{Outer: outer[0], Holes: inner}); whole.Validate() == nil && whole.Area() >= smallestArea {
			return polygon.Set{whole.Oriented()}
		}
	}
	if slices.ContainsFunc(slices.Concat(outer, inner), func(r polygon.Ring) bool { return r.Validate() != nil }) {
		e.warn("its outline crosses or touches itself")
	}
	set, err := polygon.Fill(polygon.EvenOdd, slices.Concat(outer, inner)...)
	if err != nil {
		e.warn("%v", err)
	}
	if set = slices.DeleteFunc(set, func(p polygon.Polygon) bool { return p.Area() < smallestArea }); len(set) == 0 {
		e.lose("it has no area")
	}
	return set
}

func (e *element) rings(frame polygon.Frame, lines [][]position, built bool) (rings []polygon.Ring) {
	for _, line := range lines {
		runs, dropped := project(frame, line)
		ring := polygon.Ring(slices.Concat(runs...))
		if built {
			before := len(ring)
			ring = withoutStrays(ring)
			dropped += before - len(ring)
		}
		switch {
		case dropped > 0:
			e.warn("%d of the %d nodes of a ring are missing or far from the rest", dropped, len(line))
		case len(line) > 2 && line[0] != line[len(line)-1]:
			e.warn("its outline is not closed")
		}
		ring = slices.Compact(ring)
		if len(ring) > 1 && ring[0] == ring[len(ring)-1] {
			ring = ring[:len(ring)-1]
		}
		tidy := withoutSlivers(ring)
		if len(tidy) < len(ring) && len(ring) > 2 && built {
			e.warn("%d corners at spikes or at edges under %v m were dropped", len(ring)-len(tidy), shortestEdge)
		}
		if len(tidy) > 2 {
			rings = append(rings, tidy)
		}
	}
	return rings
}

func withoutStrays(ring polygon.Ring) polygon.Ring {
	if ring.Bounds().Size().Length() < widestBuilding {
		return ring
	}
	var xs, ys []float64
	for _, p := range ring[1:] {
		xs, ys = append(xs, p.X), append(ys, p.Y)
	}
	middle := polygon.Point{X: median(xs), Y: median(ys)}
	return slices.DeleteFunc(ring, func(p polygon.Point) bool { return p.Distance(middle) > widestBuilding })
}

// median sorts values, of which there must be at least one, and returns the middle one.
func median(values []float64) float64 {
	slices.Sort(values)
	return values[len(values)/2]
}

// withoutSlivers drops each corner that ends a tiny edge or is the tip of a spike.
func withoutSlivers(ring polygon.Ring) polygon.Ring {
	needless := func(a, b, c polygon.Point) bool {
		back, on := a.Sub(b), c.Sub(b)
		longer := max(back.Length(), on.Length())
		sharp := back.Unit().Dot(on.Unit()) > 0.95
		return on.Length() < shortestEdge || sharp && math.Abs(back.Cross(on)) < thinnestSpike*longer
	}
	kept := make(polygon.Ring, 0, len(ring))
	for _, p := range ring {
		for n := len(kept); n > 1 && needless(kept[n-2], kept[n-1], p); n-- {
			kept = kept[:n-1]
		}
		kept = append(kept, p)
	}
	for n := len(kept); n > 2; n = len(kept) { // where the ring closes
		switch {
		case needless(kept[n-2], kept[n-1], kept[0]):
			kept = kept[:n-1]
		case needless(kept[n-1], kept[0], kept[1]):
			kept = kept[1:]
		default:
			return kept
		}
	}
	return kept
}
