package voronoi

import (
	"math"
	"math/bits"

	"github.com/worldsmith-go/worldsmith/internal/random"
	"github.com/worldsmith-go/worldsmith/polygon"
)

const (
	roundBits   = 4  // each round is 2⁴ times as large as the one before
	rounds      = 8  // enough for the first to be tiny at maxPoints
	maxCurveBit = 10 // a sort's 4¹⁰ counters stay in the processor's cache
	sortedRun   = 12 // so few points are near each other in any order
)

// insertionOrder deals the points at random into rounds of growing size, and sorts
// each round along a Hilbert curve (Amenta, Choi and Rote, "Incremental constructions
// con BRIO"). Chance bounds the work on any input; the curve keeps walks short and
// memory warm. The chance is a hash of the coordinates and the sorts are stable, so
// equal points keep their order. spare is working space, two numbers to a point.
func insertionOrder(points []polygon.Point, spare []int) []int32 {
	dealt, keys := spare[:len(points)], spare[len(points):2*len(points)]
	var ends [rounds + 1]int
	for i, p := range points {
		keys[i] = roundOf(p)
		ends[keys[i]+1]++
	}
	for r := range rounds {
		ends[r+1] += ends[r]
	}
	for i, r := range keys {
		dealt[ends[r]] = i
		ends[r]++
	}
	order, start := make([]int32, len(points)), 0
	for _, end := range ends[:rounds] {
		sortAlongCurve(points, order[start:end], dealt[start:end], keys[start:end])
		start = end
	}
	return order
}

func roundOf(p polygon.Point) int {
	const magnitude = 1<<63 - 1 // without the sign, −0 hashes as 0 does
	hash := random.Mix(uint64(random.Mix(math.Float64bits(p.X)&magnitude)) + math.Float64bits(p.Y)&magnitude)
	return max(0, rounds-1-bits.TrailingZeros64(uint64(hash))/roundBits)
}

// sortAlongCurve writes the indices in src to dst in Hilbert order, and spoils src and keys.
// A crowded bucket is sorted again in its own bounds; those shrink at least by half each
// time, so the range of a float64 bounds the depth.
func sortAlongCurve(points []polygon.Point, dst []int32, src, keys []int) {
	for k, i := range src {
		dst[k] = int32(i)
	}
	if len(src) <= sortedRun {
		return
	}
	lo, hi := points[src[0]], points[src[0]]
	for _, i := range src {
		if p := points[i]; p.X < lo.X || p.X > hi.X || p.Y < lo.Y || p.Y > hi.Y {
			lo = polygon.Point{X: min(lo.X, p.X), Y: min(lo.Y, p.Y)}
			hi = polygon.Point{X: max(hi.X, p.X), Y: max(hi.Y, p.Y)}
		}
	}
	depth := min(maxCurveBit, bits.Len(uint(len(src)))/2)
	side := int32(1) << depth
	scale := float64(side) / max(hi.X-lo.X, hi.Y-lo.Y)
	if scale == 0 || math.IsInf(scale, 0) { // all points equal, or at the ends of a float64's range
		return
	}
	for k, i := range src {
		x, y := min(int32((points[i].X-lo.X)*scale), side-1), min(int32((points[i].Y-lo.Y)*scale), side-1)
		keys[k] = int(hilbert(uint32(x), uint32(y), depth))
	}
	ends := make([]int32, side*side+1)
	for _, key := range keys {
		ends[key+1]++
	}
	for k := range side * side {
		ends[k+1] += ends[k]
	}
	for k, key := range keys {
		dst[ends[key]] = int32(src[k])
		ends[key]++
	}
	start := int32(0)
	for _, end := range ends[:side*side] {
		if end-start > sortedRun {
			for k := start; k < end; k++ {
				src[k] = int(dst[k])
			}
			sortAlongCurve(points, dst[start:end], src[start:end], keys[start:end])
		}
		start = end
	}
}

// hilbertSteps holds, for each of the curve's four attitudes and each cell of a 4×4 block,
// the cell's place in the block, and above that the attitude of the curve within the cell.
var hilbertSteps = func() (steps [64]uint8) {
	// For each attitude and quadrant, two bits give the place and two the next attitude.
	const places, attitudes uint32 = 0x361e9cb4, 0x8fe65831
	for i := range uint32(len(steps)) {
		attitude, x, y, place := i>>4, i>>2&3, i&3, uint32(0)
		for _, quadrant := range [2]uint32{x&2 | y>>1, x&1<<1 | y&1} {
			entry := attitude<<3 | quadrant<<1
			place, attitude = place<<2|places>>entry&3, attitudes>>entry&3
		}
		steps[i] = uint8(attitude<<4 | place)
	}
	return steps
}()

// hilbert returns the place of cell (x, y) along the curve, for coordinates of up to depth bits.
func hilbert(x, y uint32, depth int) uint32 {
	var key, step uint32
	for bit := uint(depth+1) &^ 1; bit > 0; {
		bit -= 2
		step = uint32(hilbertSteps[step&0x30|(x>>(bit&31)&3)<<2|y>>(bit&31)&3])
		key = key<<4 | step&15
	}
	return key
}
