package polygon

import (
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/disjoint"
	"github.com/worldsmith-go/worldsmith/internal/fault"
)

// Split cuts s along the paths, as streets cut a town into blocks. A cut that parts nothing is
// ignored. Each piece is valid, and pieces that meet have the same points along their common
// edges, so their triangles make one mesh without cracks.
//
// If step is not zero it must be a power of two, and all points are rounded to multiples of it.
// That merges lines which miss each other by less, where the usual grid would leave a sliver.
func Split(s Set, cuts []Path, step float64) ([]Polygon, error) {
	if fraction, _ := math.Frexp(step); step != 0 && fraction != 0.5 {
		return nil, fault.Invalidf("polygon: Split: the step %v is not a power of two", step)
	}
	var e extent
	e.set(s)
	for _, cut := range cuts {
		e.points(cut)
	}
	if e.err != nil {
		return nil, e.err
	}
	o := newOverlay(e)
	defer o.release()
	if step != 0 {
		if 1/step > o.scale {
			return nil, fault.Limitf("polygon: Split: the step %v is finer than the grid of %v", step, 1/o.scale)
		}
		o.scale = 1 / step
	}
	o.addSet(s, everywhere, winding{outerA: 1}, winding{holesA: 1})
	for _, cut := range cuts {
		o.rounder.addPath(cut, o.scale, winding{cut: true})
	}
	if err := o.rounder.run(); err != nil {
		return nil, err
	}
	var pieces []Polygon
	for sides := o.sidesByFace(); len(sides) > 0; {
		count := 1
		for count < len(sides) && sides[count].face == sides[0].face {
			count++
		}
		pieces, sides = append(pieces, o.face(sides[:count])...), sides[count:]
	}
	return pieces, nil
}

// A faceSide is an edge with a face on its positive side.
type faceSide struct{ face, from, to int32 }

// sidesByFace returns the sides of the faces of the graph that are in the first operand, in order of face.
func (o *overlay) sidesByFace() []faceSide {
	g, s := &o.graph, &o.sweep
	type place struct {
		face    int32
		winding winding
	}
	faces := disjoint.New(len(g.edges) + 1) // the one outside, then one above each edge
	outside, above := place{}, make([]place, len(g.edges))
	sides := make([]faceSide, 0, 2*len(g.edges))
	s.start(g)
	for v := range g.vertices {
		s.advance(int32(v))
		below := outside
		if s.beneath != noEdge {
			below = above[s.beneath]
		}
		top := below.face
		if len(s.in) > 0 {
			top = above[s.in[len(s.in)-1]].face
		}
		for _, i := range s.out {
			e := g.edges[i]
			above[i] = place{i + 1, below.winding.plus(e.step)}
			if below.winding.inA() {
				sides = append(sides, faceSide{below.face, e.to, e.from})
			}
			if below = above[i]; below.winding.inA() {
				sides = append(sides, faceSide{below.face, e.from, e.to})
			}
		}
		faces.Union(int(below.face), int(top))
	}
	for i := range sides {
		sides[i].face = int32(faces.Find(int(sides[i].face)))
	}
	slices.SortFunc(sides, func(a, b faceSide) int { return int(a.face - b.face) })
	return sides
}

// face returns the polygon with the given sides. A cut with the face on both sides cancels.
func (o *overlay) face(sides []faceSide) Set {
	f := newOverlay(extent{})
	f.scale, f.keepStraight = o.scale, true
	for _, side := range sides {
		f.graph.addSite(o.graph.vertices[side.from])
		f.graph.addSite(o.graph.vertices[side.to])
	}
	f.graph.numberVertices()
	for i := range sides {
		f.graph.connect(f.graph.vertexOf[2*i], f.graph.vertexOf[2*i+1], winding{outerA: 1})
	}
	f.graph.arrange()
	return f.regionOfGraph(windsPositively)
}
