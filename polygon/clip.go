package polygon

import (
	"cmp"
	"slices"
)

// ClipPath returns the stretches of path that lie inside s, in order. One that runs along
// the outline is kept or not as [Set.Contains] says. The polygons of s must not overlap.
func ClipPath(path Path, s Set) ([]Path, error) {
	var e extent
	e.points(path)
	if e.set(s); e.err != nil {
		return nil, e.err
	}
	index := newEdgeIndex(s.Rings())
	var stretches []Path
	var cuts []Point
	wasInside := false
	for i := 1; i < len(path); i++ {
		step := Segment{path[i-1], path[i]}
		cuts = append(cuts[:0], step.B)
		index.along(step, func(e ringEdge) {
			if p, ok := step.Intersection(e.Segment); ok {
				cuts = append(cuts, p)
			}
		})
		span := step.B.Sub(step.A)
		slices.SortStableFunc(cuts, func(p, q Point) int { return cmp.Compare(p.Sub(step.A).Dot(span), q.Sub(step.A).Dot(span)) })
		from := step.A
		for _, to := range cuts {
			if to == from {
				continue
			}
			inside := index.contains(from.Lerp(to, 0.5))
			switch last := len(stretches) - 1; {
			case inside && !wasInside:
				stretches = append(stretches, Path{from, to})
			case inside && from != step.A: // the outline only touched the path
				stretches[last][len(stretches[last])-1] = to
			case inside:
				stretches[last] = append(stretches[last], to)
			}
			from, wasInside = to, inside
		}
	}
	return stretches, nil
}
