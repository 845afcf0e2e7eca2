package csg

import (
	"fmt"

	"github.com/worldsmith-go/worldsmith/internal/fault"
	"github.com/worldsmith-go/worldsmith/internal/portable"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// Slice returns the plan of a solid at the given height. Heights are half-open: a slice
// at the level of a box's bottom is the box's plan, and one at the level of its top is empty.
// For another plane, transform the mesh first.
func Slice(m *mesh.Mesh, height float64) (polygon.Set, error) {
	if !portable.Finite(height) {
		return nil, fault.Invalidf("csg: cannot slice at height %g", height)
	}
	k := newKernel()
	defer k.release()
	s := &k.sides[0]
	if err := s.load(m, "the mesh"); err != nil {
		return nil, err
	}
	above := func(h int32) bool { return s.points[s.from[h]].y > height }
	traced := make([]bool, s.triangles())
	var rings []polygon.Ring
	for first := range int32(len(s.from)) {
		var ring polygon.Ring
		// Each triangle on the ring is entered by its rising edge, and left by its falling one.
		for h := first; !above(h) && above(next(h)) && !traced[triangleOf(h)]; {
			traced[triangleOf(h)] = true
			low, high := s.points[s.from[h]], s.points[s.to(h)]
			p := low.add(high.sub(low).scale((height - low.y) / (high.y - low.y)))
			ring = append(ring, polygon.Point{X: p.x, Y: p.z})
			if h = next(h); above(next(h)) {
				h = next(h)
			}
			h = s.twin[h]
		}
		if ring = straighten(ring, relativeTolerance*s.bounds.reach()); len(ring) >= 3 {
			rings = append(rings, ring)
		}
	}
	set, err := polygon.Fill(polygon.NonZero, rings...)
	if err != nil {
		return nil, fmt.Errorf("csg: slice at height %g: %w", height, err)
	}
	return set, nil
}

// straighten drops the points that lie within epsilon of the line between their
// neighbours, as those do where the slice crosses the diagonal of a face.
func straighten(ring polygon.Ring, epsilon float64) polygon.Ring {
	straight := func(a, b, c polygon.Point) bool {
		area := b.Sub(a).Cross(c.Sub(a))
		return max(area, -area) <= epsilon*a.Distance(c)
	}
	kept := ring[:0]
	for _, p := range ring {
		for len(kept) >= 2 && straight(kept[len(kept)-2], kept[len(kept)-1], p) {
			kept = kept[:len(kept)-1]
		}
		kept = append(kept, p)
	}
	for n := len(kept); n >= 3; n = len(kept) {
		switch {
		case straight(kept[n-2], kept[n-1], kept[0]):
			kept = kept[:n-1]
		case straight(kept[n-1], kept[0], kept[1]):
			kept = kept[1:]
		default:
			return kept
		}
	}
	return nil
}
