package polygon

import "slices"

// A siteSorter sorts sites in linear time if they are evenly spread, by dealing them into buckets.
type siteSorter struct {
	dealt []site
	ends  [3][]int32 // of the buckets, for each depth of dealing
}

func (s *siteSorter) sort(sites []site, depth int) {
	const few = 40
	if len(sites) <= few {
		for i := 1; i < len(sites); i++ {
			moving, j := sites[i], i
			for ; j > 0 && moving.before(sites[j-1].Point); j-- {
				sites[j] = sites[j-1]
			}
			sites[j] = moving
		}
		return
	}
	box := Rect{sites[0].Point, sites[0].Point}
	for _, p := range sites {
		box = box.reach(p.Point)
	}
	axis := Point{1, 0}
	if box.Min.X == box.Max.X {
		axis = Point{0, 1}
	}
	buckets, span := len(sites)/2, box.Size().Dot(axis)
	if depth == len(s.ends) || span < 1/maxCoordinate {
		slices.SortFunc(sites, func(p, q site) int { return comparePoints(p.Point, q.Point) })
		return
	}
	axis = axis.Scale(float64(buckets-1) / span)
	s.dealt, s.ends[depth] = append(s.dealt[:0], sites...), zeroed(s.ends[depth], buckets)
	ends := s.ends[depth]
	for _, p := range s.dealt {
		ends[int(p.Sub(box.Min).Dot(axis))]++
	}
	startsFromCounts(ends)
	for _, p := range s.dealt {
		end := &ends[int(p.Sub(box.Min).Dot(axis))]
		sites[*end] = p
		*end++
	}
	start := int32(0)
	for _, end := range ends {
		if end-start > 1 {
			s.sort(sites[start:end], depth+1)
		}
		start = end
	}
}

// startsFromCounts replaces each count by the sum of those before it.
func startsFromCounts(counts []int32) {
	sum := int32(0)
	for i, count := range counts {
		counts[i], sum = sum, sum+count
	}
}
