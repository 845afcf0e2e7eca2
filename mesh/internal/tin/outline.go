package tin

import (
	"cmp"
	"math/bits"
	"slices"

	"github.com/worldsmith-go/worldsmith/grid"
)

// shoreCells returns, in order, the north-west samples of the cells that have both voids and heights.
func shoreCells(g grid.Grid[float32]) []int {
	if !slices.ContainsFunc(g.Cells, void) {
		return nil
	}
	var shores []int
	for y := range g.Rows - 1 {
		north, south := g.Row(y), g.Row(y+1)
		for x := range g.Cols - 1 {
			if v := void(north[x]); v != void(north[x+1]) || v != void(south[x]) || v != void(south[x+1]) {
				shores = append(shores, y*g.Cols+x)
			}
		}
	}
	return shores
}

// outline returns the samples that the network must have at any tolerance: those
// at which the border bends, and the corners of shore cells. An edge one cell long
// is in every Delaunay triangulation of its ends, so no triangle crosses a shore.
func (r *refiner) outline(shores []int) []point {
	cols, rows := r.heights.Cols, r.heights.Rows
	var points []point
	border := func(x, y, dx, dy int) {
		before, p, after := r.sample(x-dx, y-dy), r.sample(x, y), r.sample(x+dx, y+dy)
		if !void(p.z) && float64(p.z)-float64(before.z) != float64(after.z)-float64(p.z) {
			points = append(points, p)
		}
	}
	for x := 1; x < cols-1; x++ {
		border(x, 0, 1, 0)
		border(x, rows-1, 1, 0)
	}
	for y := 1; y < rows-1; y++ {
		border(0, y, 0, 1)
		border(cols-1, y, 0, 1)
	}
	for _, cell := range shores {
		x, y := cell%cols, cell/cols
		points = append(points, r.sample(x, y), r.sample(x+1, y), r.sample(x, y+1), r.sample(x+1, y+1))
	}
	// Along a Z-order curve, each point is a short walk from the last. Taking
	// ever denser selections of that order keeps the flips for each few.
	slices.SortFunc(points, func(p, q point) int { return cmp.Compare(ZOrder(p.x, p.y), ZOrder(q.x, q.y)) })
	points = slices.CompactFunc(points, func(p, q point) bool { return p.x == q.x && p.y == q.y })
	ordered := make([]point, 0, len(points))
	for step := 1 << bits.Len(uint(len(points))); step > 0; step /= 2 {
		for i := step - 1; i < len(points); i += 2 * step {
			ordered = append(ordered, points[i])
		}
	}
	return ordered
}

// ZOrder interleaves the bits of x and y, which numbers the plane so that near numbers are near places.
func ZOrder(x, y uint16) uint32 {
	v := uint64(x) | uint64(y)<<32
	v = (v | v<<8) & 0x00ff00ff00ff00ff
	v = (v | v<<4) & 0x0f0f0f0f0f0f0f0f
	v = (v | v<<2) & 0x3333333333333333
	v = (v | v<<1) & 0x5555555555555555
	return uint32(v | v>>31)
}

// surface returns the network, less its voids, and with shore cells split as the full grid splits them.
func (r *refiner) surface(shores []int) Surface {
	g := r.heights
	s := Surface{make([]uint32, len(r.points)), make([][3]uint32, 0, len(r.triangles))}
	for i, p := range r.points {
		s.Samples[i] = uint32(int(p.y)*g.Cols + int(p.x))
	}
	for _, t := range r.triangles {
		if len(shores) == 0 || r.inland(t, shores) {
			s.Triangles = append(s.Triangles, [3]uint32{uint32(t.corner[0]), uint32(t.corner[2]), uint32(t.corner[1])})
		}
	}
	if len(shores) == 0 {
		return s
	}
	pointOf := make(map[uint32]uint32, len(s.Samples))
	for i, sample := range s.Samples {
		pointOf[sample] = uint32(i)
	}
	for _, cell := range shores {
		for _, t := range appendCell(make([][3]uint32, 0, 2), g, cell) {
			s.Triangles = append(s.Triangles, [3]uint32{pointOf[t[0]], pointOf[t[1]], pointOf[t[2]]})
		}
	}
	return s
}

// inland reports whether a triangle is in neither a void nor a shore cell.
func (r *refiner) inland(t triangle, shores []int) bool {
	a, b, c := r.points[t.corner[0]], r.points[t.corner[1]], r.points[t.corner[2]]
	if void(a.z) || void(b.z) || void(c.z) {
		return false
	}
	x, y := min(a.x, b.x, c.x), min(a.y, b.y, c.y)
	if max(a.x, b.x, c.x) > x+1 || max(a.y, b.y, c.y) > y+1 {
		return true
	}
	_, onShore := slices.BinarySearch(shores, int(y)*r.heights.Cols+int(x))
	return !onShore
}
