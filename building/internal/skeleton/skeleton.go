// Package skeleton finds the straight skeleton of a polygon with holes: the lines that its
// corners trace as all its edges move inward at one speed. Lifted by that distance, the faces
// between those lines are a hipped roof.
//
// Buildings are full of ties, in which many edges vanish or meet at the same instant. Instead of
// a rule for each, the corners are shaken by less than a millionth of the polygon's size, which
// leaves only the two simple events of Aichholzer and Aurenhammer. The result is then checked, and
// should rounding have misled an event, the corners are shaken another way. Last, nodes that only
// the shaking parted are joined again.
package skeleton

import (
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/random"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// MaxCorners bounds a polygon, as time and memory grow with the square of its corners.
const MaxCorners = 2000

// A Face is the area that one edge sweeps.
type Face struct {
	// Ring has positive area and starts with the two ends of the edge. Faces that meet have equal points there.
	Ring polygon.Ring
	// The edge reaches a point p of the face after moving Inward·p − Offset.
	Inward polygon.Point
	Offset float64
	// Next is the face of the edge that follows on the outline.
	Next int
}

// Shares of the polygon's size.
const (
	shake    = 0x1p-22
	sameNode = 0x1p-16
)

const attempts = 12

// Faces returns the face of each edge of a valid polygon whose rings do not touch,
// in the order of [polygon.Polygon.Oriented].
func Faces(p polygon.Polygon) ([]Face, error) {
	rings := p.Oriented().Rings()
	corners := slices.Concat(rings...)
	if len(corners) > MaxCorners {
		return nil, fault.Limitf("skeleton: %d corners are more than %d", len(corners), MaxCorners)
	}
	if slices.ContainsFunc(rings, func(r polygon.Ring) bool { return len(r) < 3 }) {
		return nil, fault.Invalidf("skeleton: a ring has fewer than three corners")
	}
	next := make([]int, 0, len(corners))
	for _, r := range rings {
		first := len(next)
		for i := range r {
			next = append(next, first+(i+1)%len(r))
		}
	}
	bounds := p.Bounds()
	size, centre := bounds.Size().Length(), bounds.Centre()
	shaken := make([]polygon.Point, len(corners))
	for attempt := range attempts {
		// Gentler shakes suit tiny edges, and harder ones long ties.
		reach := size * math.Ldexp(shake, [...]int{0, 2, -3}[attempt%3])
		draws := random.Seed(attempt).Stream()
		for i, corner := range corners {
			shaken[i] = corner.Sub(centre).Add(polygon.Point{X: draws.Range(-1, 1), Y: draws.Range(-1, 1)}.Scale(reach))
		}
		w := newWavefront(shaken, next, bounds.Size())
		if !w.run() {
			continue
		}
		if loops, ok := w.faceLoops(next, size*shake); ok {
			return w.faces(loops, w.joinedNodes(corners, centre, size*sameNode), next, centre), nil
		}
	}
	return nil, fault.GaveUpf("skeleton: no sound result in %d attempts", attempts)
}

// faceLoops returns the nodes around each face. It reports false unless each face lies on the plane
// that its edge sweeps and is monotone along that edge, as those of a true skeleton are.
func (w *wavefront) faceLoops(next []int, tolerance float64) ([][]int, bool) {
	loops, all := make([][]int, len(w.edges)), make([]int, 0, 3*len(w.nodes))
	for e, edge := range w.edges {
		start := len(all)
		travel, least, most := 0.0, math.Inf(1), math.Inf(-1)
		for at := e; at != e || len(all) == start; {
			here := &w.nodes[at]
			to, ok := next[e], true
			if at != e {
				to, ok = here.onward(e)
			}
			if !ok || len(all)-start > len(w.nodes) || !(math.Abs(edge.reaches(here.at)-here.time) <= tolerance) {
				return nil, false
			}
			along := here.at.Dot(edge.along)
			travel += math.Abs(w.nodes[to].at.Dot(edge.along) - along)
			least, most = min(least, along), max(most, along)
			all, at = append(all, at), to
		}
		if travel/(most-least+tolerance) > 2 {
			return nil, false
		}
		loops[e] = all[start:]
	}
	return loops, true
}

// joinedNodes returns where each node goes: a corner to its true place, and any
// other to the first of the nodes that are linked to it by arcs shorter than tolerance.
func (w *wavefront) joinedNodes(corners []polygon.Point, centre polygon.Point, tolerance float64) []polygon.Point {
	places := append(make([]polygon.Point, 0, len(w.nodes)), corners...)[:len(w.nodes)]
	placed := make([]bool, len(w.nodes))
	var pending []int
	for first := len(corners); first < len(w.nodes); first++ {
		for pending = append(pending, first); len(pending) > 0; {
			at := pending[len(pending)-1]
			pending = pending[:len(pending)-1]
			if at < len(corners) || placed[at] || w.nodes[at].at.Distance(w.nodes[first].at) > tolerance {
				continue
			}
			places[at], placed[at] = w.nodes[first].at.Add(centre), true
			for _, arc := range w.nodes[at].arcs {
				pending = append(pending, arc.to)
			}
		}
	}
	return places
}

func (w *wavefront) faces(loops [][]int, places []polygon.Point, next []int, centre polygon.Point) []Face {
	faces := make([]Face, len(loops))
	for e, loop := range loops {
		ring := make(polygon.Ring, len(loop))
		for i, at := range loop {
			ring[i] = places[at]
		}
		inward := w.edges[e].along.Perp()
		faces[e] = Face{slices.Compact(ring), inward, w.edges[e].offset + inward.Dot(centre), next[e]}
	}
	return faces
}
