package polygon

import (
	"fmt"
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/disjoint"
	"github.com/worldsmith-go/worldsmith/internal/fault"
)

// Validate is as [Set.Validate].
func (r Ring) Validate() error { return Set{{Outer: r}}.Validate() }

// Validate is as [Set.Validate].
func (p Polygon) Validate() error { return Set{p}.Validate() }

// Validate checks, exactly, that s is valid as OGC Simple Features has it: no ring crosses
// or touches itself; different rings meet at single points at most; holes lie inside
// their outer ring and do not cut the polygon in two; and polygons do not overlap.
// Rings may run either way and repeat a point. [Fill] repairs what fails.
func (s Set) Validate() error {
	if err := checkSet(s); err != nil {
		return fault.Invalidf("%w", err)
	}
	var v validator
	for i, p := range s {
		v.add(p.Outer, i, 0)
		for j, hole := range p.Holes {
			v.add(hole, i, j+1)
		}
	}
	for i, r := range v.rings {
		if len(r) < 3 {
			return fault.Invalidf("polygon: %v has fewer than three distinct points", v.names[i])
		}
	}
	v.index, v.trees = newEdgeIndex(v.rings), disjoint.New(len(v.rings))
	if err := v.checkEdges(); err != nil {
		return err
	}
	return v.checkNesting()
}

type validator struct {
	rings []Ring
	names []ringName
	index edgeIndex

	// The rings of a polygon and the points where they touch must form a forest.
	touchPoints map[ringPoint]int32 // by outer ring, the node of each point
	touching    map[ringPoint]bool
	trees       disjoint.Sets // over the rings, then the points
}

type ringName struct{ polygon, hole int } // hole 0 is the outer ring

type ringPoint struct {
	ring  int32
	point Point
}

func (n ringName) String() string {
	if n.hole == 0 {
		return fmt.Sprintf("the outer ring of polygon %d", n.polygon)
	}
	return fmt.Sprintf("hole %d of polygon %d", n.hole-1, n.polygon)
}

func (v *validator) add(r Ring, polygon, hole int) {
	v.rings = append(v.rings, r.distinct())
	v.names = append(v.names, ringName{polygon, hole})
}

func (v *validator) checkEdges() (err error) {
	for _, e := range v.index.edges {
		v.index.along(e.Segment, func(f ringEdge) {
			if err == nil && (e.ring < f.ring || e.ring == f.ring && e.at < f.at) {
				err = v.checkPair(e, f)
			}
		})
		if err != nil {
			return err
		}
	}
	return nil
}

func (v *validator) checkPair(e, f ringEdge) error {
	kind, at := e.meet(f.Segment)
	switch {
	case kind == apart:
		return nil
	case kind == crossing:
		return v.clash(e, f, "crosses", at)
	case kind == overlapping:
		return v.clash(e, f, "runs along", at)
	case e.ring == f.ring:
		if gap := int(f.at - e.at); gap == 1 || gap == len(v.rings[e.ring])-1 {
			return nil
		}
		return v.clash(e, f, "touches", at)
	}
	before, after := v.neighbours(e, at)
	from, to := v.neighbours(f, at)
	if inWedge(before, at, after, from) != inWedge(before, at, after, to) {
		return v.clash(e, f, "crosses or runs along", at)
	}
	if v.names[e.ring].polygon == v.names[f.ring].polygon && (!v.touch(e.ring, at) || !v.touch(f.ring, at)) {
		return fault.Invalidf("polygon: rings that touch at %v cut polygon %d in two", at, v.names[e.ring].polygon)
	}
	return nil
}

func (v *validator) clash(e, f ringEdge, verb string, at Point) error {
	if e.ring == f.ring {
		return fault.Invalidf("polygon: %v %s itself at %v", v.names[e.ring], verb, at)
	}
	return fault.Invalidf("polygon: %v %s %v at %v", v.names[f.ring], verb, v.names[e.ring], at)
}

// neighbours returns the points of e's ring before and after p, which lies on e.
func (v *validator) neighbours(e ringEdge, p Point) (before, after Point) {
	r := v.rings[e.ring]
	switch p {
	case e.A:
		return r[preceding(int(e.at), len(r))], e.B
	case e.B:
		return e.A, r[(int(e.at)+2)%len(r)]
	}
	return e.A, e.B
}

// inWedge reports whether p is strictly on the positive side of the corner abc.
func inWedge(a, b, c, p Point) bool {
	if orient(a, b, c) > 0 {
		return orient(a, b, p) > 0 && orient(b, c, p) > 0
	}
	return orient(a, b, p) > 0 || orient(b, c, p) > 0
}

// touch joins a ring to a point on it, and reports false if that closes a loop.
func (v *validator) touch(ring int32, p Point) bool {
	if v.touching == nil {
		v.touching, v.touchPoints = map[ringPoint]bool{}, map[ringPoint]int32{}
	}
	if v.touching[ringPoint{ring, p}] {
		return true
	}
	v.touching[ringPoint{ring, p}] = true
	key := ringPoint{ring - int32(v.names[ring].hole), p}
	node, known := v.touchPoints[key]
	if !known {
		node = int32(len(v.trees))
		v.touchPoints[key], v.trees = node, append(v.trees, node)
	}
	return v.trees.Union(int(ring), int(node))
}

// checkNesting finds, for rings that do not cross, which others enclose each one.
func (v *validator) checkNesting() error {
	// A ray that crosses an edge of ring i toward +Y counts weight[i].
	weight := make([]int, len(v.rings))
	for i, r := range v.rings {
		least := slices.Index(r, slices.MinFunc(r, comparePoints))
		weight[i] = orient(r[preceding(least, len(r))], r[least], r[following(least, len(r))])
		if v.names[i].hole > 0 {
			weight[i] = -weight[i]
		}
	}
	for i, r := range v.rings {
		name := v.names[i]
		own, all := 0, 0
		v.index.eastOf(r[0], func(e ringEdge) {
			if int(e.ring) == i {
				return
			}
			winding := weight[e.ring] * rayWinding(r[0], r[1], e.Segment)
			all += winding
			if v.names[e.ring].polygon == name.polygon {
				own += winding
			}
		})
		switch {
		case name.hole > 0 && own != 1:
			return fault.Invalidf("polygon: %v is outside the outer ring or inside another hole, at %v", name, r[0])
		case name.hole == 0 && all != 0:
			return fault.Invalidf("polygon: %v is inside another ring, at %v", name, r[0])
		}
	}
	return nil
}

// rayWinding returns the signed crossing of e with a ray toward +X that starts
// an infinitesimal step from p toward q.
func rayWinding(p, q Point, e Segment) int {
	south := func(v Point) bool { return v.Y > p.Y || v.Y == p.Y && q.Y < p.Y }
	side := orient(e.A, e.B, p)
	if side == 0 {
		side = orient(e.A, e.B, q)
	}
	if south(e.A) != south(e.B) && south(e.B) == (side > 0) {
		return side
	}
	return 0
}
