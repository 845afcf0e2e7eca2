package csg

import (
	"math"

	"github.com/worldsmith-go/worldsmith/mesh"
)

// A sample is the value of any attribute, as numbers that can be blended.
type sample struct{ a, b, c, d float64 }

// toward returns s + (to − from)·share.
func (s sample) toward(from, to sample, share float64) sample {
	return sample{
		s.a + float64((to.a-from.a)*share), s.b + float64((to.b-from.b)*share),
		s.c + float64((to.c-from.c)*share), s.d + float64((to.d-from.d)*share),
	}
}

func (s sample) near(t sample, slack float64) bool {
	return math.Abs(s.a-t.a) <= slack && math.Abs(s.b-t.b) <= slack &&
		math.Abs(s.c-t.c) <= slack && math.Abs(s.d-t.d) <= slack
}

// A channel carries one attribute over to the result.
type channel[T comparable] struct {
	of     func(*mesh.Mesh) *mesh.Attribute[T]
	absent func(*source) T // the value on an operand that lacks the attribute; nil if none does
	invert func(T) T       // the value on the back of a face; nil if it is the same
	lift   func(T) sample
	lower  func(sample, *source) T
	slack  float64 // values no farther apart than this are the same
}

// values returns the attribute at the corners of a source, on the side that the result shows.
func (c *channel[T]) values(s *source) (values [3]T) {
	if attribute := c.of(s.side.mesh); attribute.Present() {
		values = attribute.Corners(s.side.mesh, s.triangle)
	} else {
		v := c.absent(s)
		values = [3]T{v, v, v}
	}
	if s.side.reversed && c.invert != nil {
		for i, v := range values {
			values[i] = c.invert(v)
		}
	}
	return values
}

// blend returns the attribute at a point in the plane of a source whose corners have the values.
func (c *channel[T]) blend(s *source, values *[3]T, p vec) sample {
	first := c.lift(values[0])
	if values[0] == values[1] && values[0] == values[2] {
		return first
	}
	second, third := s.weights(p)
	return first.toward(first, c.lift(values[1]), second).toward(first, c.lift(values[2]), third)
}

// agree reports whether the attribute of base, extended over other, is that of other.
func (c *channel[T]) agree(base, other *source) bool {
	values := c.values(base)
	for i, v := range c.values(other) {
		if !c.blend(base, &values, other.corners[i]).near(c.lift(v), c.slack) {
			return false
		}
	}
	return true
}

// apply sets the attribute of m. Corners that an operand had keep their very values, and
// go first, so that blended corners beside them can share those.
func (c *channel[T]) apply(l *looks, m *mesh.Mesh, sources []int32) {
	const blended = math.MaxUint32
	table := valueTable[T]{first: filled[int32](nil, len(m.Positions), none)}
	table.values, table.later = make([]T, 0, len(m.Positions)), make([]int32, 0, len(m.Positions))
	index := make([][3]uint32, len(m.Triangles))
	s := &l.scratch[0]
	for t := range index {
		l.load(s, sources[t])
		values := c.values(s)
		for i, v := range &m.Triangles[t] {
			index[t][i] = blended
			p := vecOf(m.Positions[v])
			for j := range s.corners {
				if s.corners[j] == p {
					index[t][i] = table.place(v, values[j], func(old T) bool { return old == values[j] })
					break
				}
			}
		}
	}
	for t := range index {
		if max(index[t][0], index[t][1], index[t][2]) != blended {
			continue
		}
		l.load(s, sources[t])
		values := c.values(s)
		for i, v := range &m.Triangles[t] {
			if index[t][i] != blended {
				continue
			}
			value := values[0]
			if value != values[1] || value != values[2] {
				value = c.lower(c.blend(s, &values, vecOf(m.Positions[v])), s)
			}
			index[t][i] = table.place(v, value, func(old T) bool { return old == value || c.lift(old).near(c.lift(value), c.slack) })
		}
	}
	*c.of(m) = mesh.Attribute[T]{Values: table.values, Index: index}
}

// A valueTable lets the corners at a vertex share their values.
type valueTable[T any] struct {
	values       []T
	first, later []int32 // for each vertex, a list of its values, newest first
}

// place returns the index of a value at vertex v that matches, and adds value if it finds
// none. It looks only at the newest few, so the tip of a finely faceted cone costs no more.
func (t *valueTable[T]) place(v uint32, value T, matches func(T) bool) uint32 {
	const maxSearch = 16
	for i, tried := t.first[v], 0; i != none && tried < maxSearch; i, tried = t.later[i], tried+1 {
		if matches(t.values[i]) {
			return uint32(i)
		}
	}
	t.values, t.later = append(t.values, value), append(t.later, t.first[v])
	t.first[v] = int32(len(t.values) - 1)
	return uint32(t.first[v])
}
