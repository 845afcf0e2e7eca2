package polygon

import (
	"iter"
	"slices"
)

// A Ring is a closed outline: its last point joins its first.
type Ring []Point

// A Path is an open line through its points.
type Path []Point

// A Polygon is an outer ring less its holes.
type Polygon struct {
	Outer Ring
	Holes []Ring
}

// A Set is a region made of polygons whose interiors do not overlap.
type Set []Polygon

// Edges yields the two ends of each edge of r, the closing edge last.
func (r Ring) Edges() iter.Seq2[Point, Point] {
	return func(yield func(a, b Point) bool) {
		for i, a := range r {
			if !yield(a, r[following(i, len(r))]) {
				return
			}
		}
	}
}

// Rings returns the outer ring and then the holes. They share their points with p.
func (p Polygon) Rings() []Ring { return Set{p}.Rings() }

// Rings returns each polygon's outer ring and then its holes. They share their points with s.
func (s Set) Rings() []Ring {
	count := len(s)
	for _, p := range s {
		count += len(p.Holes)
	}
	rings := make([]Ring, 0, count)
	for _, p := range s {
		rings = append(append(rings, p.Outer), p.Holes...)
	}
	return rings
}

// Oriented returns a copy of p whose outer ring has positive area, whose holes have
// negative area, and in which no point repeats the one before it.
func (p Polygon) Oriented() Polygon {
	out := Polygon{Outer: p.Outer.oriented(true)}
	for _, hole := range p.Holes {
		out.Holes = append(out.Holes, hole.oriented(false))
	}
	return out
}

// Oriented returns a copy of s with each polygon as [Polygon.Oriented] makes it.
func (s Set) Oriented() Set { return mapped(s, Polygon.Oriented) }

func (r Ring) oriented(positive bool) Ring {
	out := r.distinct()
	if len(out) > 0 && (out.SignedArea() > 0) != positive {
		slices.Reverse(out[1:])
	}
	return out
}

// distinct returns a copy of r in which no edge has length zero.
func (r Ring) distinct() Ring {
	out := slices.Compact(slices.Clone(r))
	if n := len(out); n > 1 && out[0] == out[n-1] {
		out = out[:n-1]
	}
	return out
}

// following returns the index after i in a cycle of n.
func following(i, n int) int {
	if i+1 == n {
		return 0
	}
	return i + 1
}

// preceding returns the index before i in a cycle of n.
func preceding(i, n int) int {
	if i == 0 {
		return n - 1
	}
	return i - 1
}

// mapped returns f of each item, and nil for nil.
func mapped[S ~[]E, E any](items S, f func(E) E) S {
	if items == nil {
		return nil
	}
	out := make(S, len(items))
	for i, item := range items {
		out[i] = f(item)
	}
	return out
}
