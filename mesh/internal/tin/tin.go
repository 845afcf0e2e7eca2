// Package tin chooses the triangles that stand for a grid of heights.
//
// The irregular network is that of Garland and Heckbert's "Fast Polygonal
// Approximation of Terrains and Height Fields": each triangle knows the sample
// furthest from it, and the worst of those joins a Delaunay triangulation until
// none is too far. Here "worst" is only to within a few per cent, which makes
// the queue a row of stacks and keeps successive points close in memory.
package tin

import (
	"math"

	"github.com/worldsmith-go/worldsmith/grid"
)

// MaxSide is the most samples along a side of a grid to be approximated.
const MaxSide = 1 << 16

// A Surface is triangles whose corners are samples. They have negative shoelace
// area, and so face up in space. None has a corner on a void.
type Surface struct {
	Samples   []uint32 // places in the grid's Cells; some may be unused if there are voids
	Triangles [][3]uint32
}

// Full returns two triangles for each cell, split from north-west to south-east.
func Full(g grid.Grid[float32]) Surface {
	s := Surface{make([]uint32, len(g.Cells)), make([][3]uint32, 0, 2*(g.Cols-1)*(g.Rows-1))}
	for i := range s.Samples {
		s.Samples[i] = uint32(i)
	}
	for y := range g.Rows - 1 {
		for x := range g.Cols - 1 {
			s.Triangles = appendCell(s.Triangles, g, y*g.Cols+x)
		}
	}
	return s
}

// appendCell adds those triangles of the cell south-east of a sample that have no void, by their samples.
func appendCell(triangles [][3]uint32, g grid.Grid[float32], sample int) [][3]uint32 {
	nw, sw := uint32(sample), uint32(sample+g.Cols)
	if void(g.Cells[nw]) || void(g.Cells[sw+1]) {
		return triangles
	}
	if !void(g.Cells[nw+1]) {
		triangles = append(triangles, [3]uint32{nw, sw + 1, nw + 1})
	}
	if !void(g.Cells[sw]) {
		triangles = append(triangles, [3]uint32{nw, sw, sw + 1})
	}
	return triangles
}

func void(h float32) bool { return math.IsNaN(float64(h)) }

// Approximate returns a surface that passes within tolerance of every sample,
// and has exactly the outline of the full one, along the border and around voids.
// It fails if it needs more than limit triangles.
func Approximate(g grid.Grid[float32], tolerance float64, limit int) (s Surface, ok bool) {
	r := refiner{heights: g, tolerance: tolerance, buckets: make([][]int32, bucketCount)}
	const samplesPerPoint = 4 // a guess, which only saves copying
	expected := min(len(g.Cells)/samplesPerPoint, 1<<18)
	r.points, r.triangles = make([]point, 0, expected), make([]triangle, 0, 2*expected)
	r.start(r.sample(0, 0), r.sample(g.Cols-1, 0), r.sample(g.Cols-1, g.Rows-1), r.sample(0, g.Rows-1))
	shores := shoreCells(g)
	t := int32(0)
	for _, p := range r.outline(shores) {
		t = r.locate(t, p)
		r.insert(t, p)
		if len(r.triangles) > limit {
			return Surface{}, false
		}
	}
	for t := range r.triangles {
		r.measure(int32(t))
	}
	for r.refine() {
		if len(r.triangles) > limit {
			return Surface{}, false
		}
	}
	return r.surface(shores), true
}

// A refiner adds samples to a network until it fits them all.
type refiner struct {
	network
	heights   grid.Grid[float32]
	tolerance float64
	buckets   [][]int32 // triangles by their error; an entry is stale if the triangle names another bucket
	top       uint16    // no bucket above it holds anything
	scanned   int64     // twice the area of all the triangles measured so far
}

// A bucket is numbered by the top bits of a float32 error.
const (
	bucketShift = 20
	bucketCount = 1 << (31 - bucketShift)
)

func (r *refiner) sample(x, y int) point {
	return point{uint16(x), uint16(y), r.heights.Cells[y*r.heights.Cols+x]}
}

// refine inserts the worst sample, and reports whether there was one.
func (r *refiner) refine() bool {
	for r.top > 0 {
		bucket := r.buckets[r.top]
		if len(bucket) == 0 {
			r.top--
			continue
		}
		t := bucket[len(bucket)-1]
		r.buckets[r.top] = bucket[:len(bucket)-1]
		tri := &r.triangles[t]
		if tri.bucket != r.top {
			continue
		}
		tri.bucket = 0
		r.insert(t, r.sample(int(tri.worstX), int(tri.worstY)))
		for _, changed := range r.star {
			r.measure(changed)
		}
		return true
	}
	return false
}

// measure finds the worst sample of triangle t, and queues t if that is too far.
func (r *refiner) measure(t int32) {
	tri := &r.triangles[t]
	tri.bucket = 0
	a, b, c := r.points[tri.corner[0]], r.points[tri.corner[1]], r.points[tri.corner[2]]
	twiceArea := orient(a, b, c)
	if twiceArea == 1 || void(a.z) || void(b.z) || void(c.z) { // by Pick's theorem, the first has no sample but its corners
		return
	}
	x, y, distance := r.furthest(a, b, c, twiceArea)
	if distance == 0 {
		return
	}
	// Along a cliff the worst sample can lie beside the last one time after time,
	// and the same great triangles be scanned for each. Once that has cost
	// more than rough ground ever does, great triangles split at their middle.
	const patience, great = 200, 1 << 12
	if r.scanned += twiceArea; twiceArea > great && r.scanned > patience*int64(len(r.heights.Cells)) {
		middle := r.sample((int(a.x)+int(b.x)+int(c.x))/3, (int(a.y)+int(b.y)+int(c.y))/3)
		if min(orient(a, b, middle), orient(b, c, middle), orient(c, a, middle)) > 0 {
			x, y = int(middle.x), int(middle.y)
		}
	}
	tri.worstX, tri.worstY = uint16(x), uint16(y)
	tri.bucket = max(1, uint16(math.Float32bits(float32(min(distance, math.MaxFloat32)))>>bucketShift))
	r.buckets[tri.bucket] = append(r.buckets[tri.bucket], t)
	if tri.bucket > r.top {
		r.top = tri.bucket
	}
}

// furthest returns the sample of a triangle that is furthest above or below it,
// or a distance of zero if all are within tolerance. A triangle has the samples
// on its north and west edges, and its neighbours have those on the others.
func (r *refiner) furthest(a, b, c point, twiceArea int64) (worstX, worstY int, distance float64) {
	if b.y < a.y {
		a, b, twiceArea = b, a, -twiceArea
	}
	if c.y < b.y {
		b, c, twiceArea = c, b, -twiceArea
	}
	if b.y < a.y {
		a, b, twiceArea = b, a, -twiceArea
	}
	// All is measured from a, the northernmost corner.
	bx, by, bz := float64(int(b.x)-int(a.x)), float64(b.y-a.y), float64(b.z)-float64(a.z)
	cx, cy, cz := float64(int(c.x)-int(a.x)), float64(c.y-a.y), float64(c.z)-float64(a.z)
	perArea := 1 / float64(twiceArea)
	eastward := float64((float64(bz*cy) - float64(cz*by)) * perArea)
	southward := float64((float64(cz*bx) - float64(bz*cx)) * perArea)

	const noise = 0x1p-32 // the share of a height below which a distance may be mere rounding
	limit := r.tolerance
	if floor := (math.Abs(float64(a.z)) + math.Abs(bz) + math.Abs(cz)) * noise; floor > limit {
		limit = floor
	}
	// An edge crosses a row at a multiple of 1/65536, so adding just under one
	// and truncating rounds up, whatever error the steps have gathered.
	const roundUp = 1 - 0x1p-18
	long, longStep := float64(a.x)+roundUp, cx/cy
	short, shortStep := long, bx/by // not used if b is level with a
	worst, base := limit, float64(a.z)-float64(eastward*float64(a.x))
	cols := r.heights.Cols
	for y := int(a.y); y < int(c.y); y++ {
		if y == int(b.y) {
			short, shortStep = float64(b.x)+roundUp, (cx-bx)/(cy-by)
		}
		from, to := min(int(long), int(short)), max(int(long), int(short))
		plane := base + float64(eastward*float64(from))
		for i, h := range r.heights.Cells[y*cols+from : y*cols+to] {
			if d := float64(h) - plane; d > worst || d < -worst { // quicker than math.Abs on each
				worst, worstX, worstY = math.Abs(d), from+i, y
			}
			plane += eastward
		}
		long, short, base = long+longStep, short+shortStep, base+southward
	}
	if worst == limit {
		return 0, 0, 0
	}
	return worstX, worstY, worst
}
