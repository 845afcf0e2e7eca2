package main

import (
	"math"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/mesh"
)

// A hit is the nearest facet at a pixel.
type hit struct {
	z     float64 // as camera.project gives it; +Inf if there is none
	facet int
}

// rasterise finds what the camera sees of the opaque facets, or of the clear ones.
func rasterise(sc *scene, c *camera, translucent bool) grid.Grid[hit] {
	hits := grid.New[hit](c.size.X, c.size.Y)
	hits.Fill(hit{z: math.Inf(1), facet: -1})
	var buffers [2][5]mesh.Vec3
	for i, f := range sc.facets {
		if translucent != (f.finish.opacity < 1) {
			continue
		}
		corners := f.corners()
		face := clip(buffers[0][:0], corners[:], func(p mesh.Vec3) float64 { return sc.cut - p[1] })
		face = clip(buffers[1][:0], face, func(p mesh.Vec3) float64 { return c.depth(p) - nearest })
		for k, p := range face {
			face[k] = c.project(p)
		}
		for k := 2; k < len(face); k++ {
			fill(hits, face[0], face[k-1], face[k], i, f.finish.twoSided || !math.IsInf(sc.cut, 1))
		}
	}
	return hits
}

// clip appends the part of a convex face where room is not negative.
func clip(kept, face []mesh.Vec3, room func(mesh.Vec3) float64) []mesh.Vec3 {
	for i, p := range face {
		q := face[(i+1)%len(face)]
		here, there := room(p), room(q)
		if here >= 0 {
			kept = append(kept, p)
		}
		if (here < 0) != (there < 0) {
			kept = append(kept, p.Lerp(q, here/(here-there)))
		}
	}
	return kept
}

// fill draws a triangle that is given in pixels, row by row.
func fill(hits grid.Grid[hit], a, b, c mesh.Vec3, facet int, backs bool) {
	normal := b.Sub(a).Cross(c.Sub(a))
	if normal[2] == 0 || normal[2] > 0 && !backs {
		return
	}
	if normal[2] > 0 {
		a[2] -= 1e-6 * math.Abs(a[2]) // the inside of a cut wall hides the floor that it stands on
	}
	first := func(at float64, size int) int { return int(math.Ceil(min(max(at-0.5, 0), float64(size)))) }
	dx, dy := -normal[0]/normal[2], -normal[1]/normal[2]
	for y, end := first(min(a[1], b[1], c[1]), hits.Rows), first(max(a[1], b[1], c[1]), hits.Rows); y < end; y++ {
		level, left, right := float64(y)+0.5, math.Inf(1), math.Inf(-1)
		for _, edge := range [3][2]*mesh.Vec3{{&a, &b}, {&b, &c}, {&c, &a}} {
			if p, q := edge[0], edge[1]; (p[1] <= level) != (q[1] <= level) {
				x := p[0] + (q[0]-p[0])*(level-p[1])/(q[1]-p[1])
				left, right = min(left, x), max(right, x)
			}
		}
		row, z := hits.Row(y), a[2]+(level-a[1])*dy+(0.5-a[0])*dx
		for x, end := first(left, hits.Cols), first(right, hits.Cols); x < end; x++ {
			if z := z + float64(x)*dx; z < row[x].z {
				row[x] = hit{z, facet}
			}
		}
	}
}
