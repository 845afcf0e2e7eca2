package csg

import (
	"math"
	"slices"
)

// A shell is a connected part of a surface.
type shell struct {
	triangles    []int32 // each after the first shares an edge with an earlier one
	bounds       box
	volume, area float64 // the volume of a cavity is negative
}

// flat reports whether the shell is on average no thicker than thickness.
func (s *shell) flat(thickness float64) bool { return 2*math.Abs(s.volume) <= thickness*s.area }

// shells divides a surface into its shells.
type shells struct {
	list    []shell
	order   []int32
	reached []bool
}

func (f *shells) find(s *surface) {
	count := int(s.triangles())
	f.list = f.list[:0]
	f.order = resized(f.order, count)
	f.reached = filled(f.reached, count, false)
	free := f.order[:0]
	for t := range int32(count) {
		if f.reached[t] || s.from[3*t] == none {
			continue
		}
		found := f.flood(s, t, free)
		f.list = append(f.list, found)
		free = found.triangles[len(found.triangles):]
	}
}

// insideOut returns the shells that face inward and cannot be cavities, because they are
// not within the bounds of any larger shell that faces outward.
func (f *shells) insideOut() (strays []*shell) {
	if !slices.ContainsFunc(f.list, func(s shell) bool { return s.volume < 0 }) {
		return nil
	}
	var outer tree
	for i := range f.list {
		if s := &f.list[i]; s.volume > 0 {
			// A cavity may touch the outside, give or take rounding.
			outer.add(int32(i), s.bounds.padded(s.bounds.width()/1024))
		}
	}
	outer.build()
	for i := range f.list {
		s, held := &f.list[i], false
		if s.volume >= 0 {
			continue
		}
		outer.search(&s.bounds, func(j int32) {
			around := f.list[j].bounds.padded(f.list[j].bounds.width() / 1024)
			held = held || f.list[j].volume > -s.volume && around.holds(&s.bounds)
		})
		if !held {
			strays = append(strays, s)
		}
	}
	return strays
}

// flood returns the shell of a triangle, listing its triangles in the spare capacity of order.
func (f *shells) flood(s *surface, seed int32, order []int32) shell {
	origin := s.points[s.from[3*seed]]
	bounds := box{origin, origin}
	volume, area := 0.0, 0.0
	order = append(order, seed)
	f.reached[seed] = true
	for i := 0; i < len(order); i++ {
		t := order[i]
		a, b, c := s.corners(s.points, t)
		normal := b.sub(a).cross(c.sub(a))
		volume += normal.dot(a.sub(origin))
		area += normal.length()
		bounds.lo = lowest(lowest(bounds.lo, a), lowest(b, c))
		bounds.hi = highest(highest(bounds.hi, a), highest(b, c))
		for _, twin := range s.twin[3*t : 3*t+3] {
			if beside := triangleOf(twin); !f.reached[beside] {
				f.reached[beside] = true
				order = append(order, beside)
			}
		}
	}
	return shell{order, bounds, volume / 6, area / 2}
}
