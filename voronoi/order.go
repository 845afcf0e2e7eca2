package voronoi

import (
	"math"
	"math/bits"

	"github.com/worldsmith-go/worldsmith/internal/random"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// A site is a point with its index in the caller's slice.
type site struct {
	polygon.Point
	index int32
	key   uint32 // the bucket of the sort that is under way
}

const (
	roundBits   = 3  // each round is 2³ times as large as the one before
	rounds      = 10 // enough for the first to be tiny at maxPoints
	maxCurveBit = 10 // a sort's 4¹⁰ counters stay in the processor's cache
	sortedRun   = 12 // so few points are near each other in any order
)

// insertionOrder deals the points at random into rounds of growing size, and sorts
// each round along a Hilbert curve (Amenta, Choi and Rote, "Incremental constructions
// con BRIO"). Chance bounds the work on any input; the curve keeps walks short and
// memory warm. The chance is a hash of the coordinates and the sorts are stable, so
// equal points keep their order.
func insertionOrder(points []polygon.Point) []site {
	var ends [rounds + 1]int
	for _, p := range points {
		ends[roundOf(p)+1]++
	}
	for r := range rounds {
		ends[r+1] += ends[r]
	}
	dealt, sorted := make([]site, len(points)), make([]site, len(points))
	for i, p := range points {
		r := roundOf(p)
		dealt[ends[r]] = site{Point: p, index: int32(i)}
		ends[r]++
	}
	start := 0
	for _, end := range ends[:rounds] {
		sortAlongCurve(sorted[start:end], dealt[start:end])
		start = end
	}
	return sorted
}

func roundOf(p polygon.Point) int {
	const magnitude = 1<<63 - 1 // without the sign, −0 hashes as 0 does
	hash := random.Mix(uint64(random.Mix(math.Float64bits(p.X)&magnitude)) + math.Float64bits(p.Y)&magnitude)
	return max(0, rounds-1-bits.TrailingZeros64(uint64(hash))/roundBits)
}

// sortAlongCurve writes src to dst in Hilbert order, and spoils src. A crowded bucket
// is sorted again in its own bounds; those shrink at least by half each time, so the
// range of a float64 bounds the depth.
func sortAlongCurve(dst, src []site) {
	if len(src) <= sortedRun {
		copy(dst, src)
		return
	}
	lo, hi := src[0].Point, src[0].Point
	for i := range src {
		p := src[i].Point
		if p.X < lo.X || p.X > hi.X || p.Y < lo.Y || p.Y > hi.Y {
			lo = polygon.Point{X: min(lo.X, p.X), Y: min(lo.Y, p.Y)}
			hi = polygon.Point{X: max(hi.X, p.X), Y: max(hi.Y, p.Y)}
		}
	}
	depth := min(maxCurveBit, bits.Len(uint(len(src)))/2)
	side := uint32(1) << depth
	scale := float64(side) / max(hi.X-lo.X, hi.Y-lo.Y)
	if scale == 0 || math.IsInf(scale, 0) { // all points equal, or at the ends of a float64's range
		copy(dst, src)
		return
	}
	ends := make([]int32, side*side+1)
	for i := range src {
		s := &src[i]
		s.key = hilbert(min(uint32((s.X-lo.X)*scale), side-1), min(uint32((s.Y-lo.Y)*scale), side-1), depth)
	}
	for i := range src {
		ends[src[i].key+1]++
	}
	for k := range side * side {
		ends[k+1] += ends[k]
	}
	for _, s := range src {
		dst[ends[s.key]] = s
		ends[s.key]++
	}
	start := int32(0)
	for _, end := range ends[:side*side] {
		if end-start > sortedRun {
			copy(src[start:end], dst[start:end])
			sortAlongCurve(dst[start:end], src[start:end])
		}
		start = end
	}
}

// hilbert returns the place of cell (x, y) along the curve through 4^depth cells.
func hilbert(x, y uint32, depth int) uint32 {
	// For each of the curve's four attitudes and each quadrant, two bits give
	// the quadrant's place and two the attitude of the curve within it.
	const places, attitudes = 0x361e9cb4, 0x8fe65831
	var key, attitude uint32
	for bit := uint(depth); bit > 0; {
		bit--
		entry := (attitude<<3 | (x>>(bit&31)&1)<<2 | (y>>(bit&31)&1)<<1) & 31
		key = key<<2 | places>>entry&3
		attitude = attitudes >> entry & 3
	}
	return key
}
