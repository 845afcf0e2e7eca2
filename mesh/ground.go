package mesh

import (
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/internal/exact"
	"github.com/worldsmith-go/worldsmith/mesh/internal/tin"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// A Ground is the triangles of a mesh that face up, indexed by where they lie on
// the plane. It is a [heightmap.Surface], and is safe to share between goroutines.
type Ground struct {
	mesh      *Mesh
	triangles []uint32
	// Box i of level 0 holds the i-th run of branching triangles, and box i of each
	// level above holds the i-th run of branching boxes below. The last level has one.
	levels [][]polygon.Rect
}

const branching = 4

// NewGround indexes m, which must not change while the Ground is in use.
func NewGround(m *Mesh) (*Ground, error) {
	if err := m.Validate(); err != nil {
		return nil, err
	}
	g := &Ground{mesh: m}
	bounds := m.Bounds()
	side := max(bounds.Size()[0], bounds.Size()[2])
	keys := make([]uint64, 0, len(m.Triangles))
	for t := range m.Triangles {
		if p := g.plan(uint32(t)); turn(p[0], p[1], p[2]) < 0 {
			at := p[0].Add(p[1]).Add(p[2]).Scale(1.0 / 3).Sub(bounds.Min.Plan())
			scale := func(x float64) uint16 { return uint16(max(0, min(x/side, 1)) * math.MaxUint16) }
			keys = append(keys, uint64(tin.ZOrder(scale(at.X), scale(at.Y)))<<32|uint64(t))
		}
	}
	slices.Sort(keys)
	g.triangles = make([]uint32, len(keys))
	for i, key := range keys {
		g.triangles[i] = uint32(key)
	}
	level := enclose(g.triangles, func(t uint32) polygon.Rect { return g.plan(t).box() })
	for g.levels = append(g.levels, level); len(level) > 1; g.levels = append(g.levels, level) {
		level = enclose(level, func(box polygon.Rect) polygon.Rect { return box })
	}
	return g, nil
}

// enclose returns a box around each run of items.
func enclose[T any](items []T, boxOf func(T) polygon.Rect) []polygon.Rect {
	boxes := make([]polygon.Rect, 0, len(items)/branching+1)
	for run := range slices.Chunk(items, branching) {
		all := boxOf(run[0])
		for _, item := range run[1:] {
			box := boxOf(item)
			all = polygon.Ring{all.Min, all.Max, box.Min, box.Max}.Bounds()
		}
		boxes = append(boxes, all)
	}
	return boxes
}

// A footprint is a triangle seen from above. One that faces up has negative shoelace area.
type footprint [3]polygon.Point

func (g *Ground) plan(t uint32) footprint {
	p := g.mesh.Corners(int(t))
	return footprint{p[0].Plan(), p[1].Plan(), p[2].Plan()}
}

func (f footprint) box() polygon.Rect { return polygon.Ring(f[:]).Bounds() }

func turn(a, b, c polygon.Point) int { return exact.Orient(a.X, a.Y, b.X, b.Y, c.X, c.Y) }

// sides returns where p is from each edge of f: 1 outside, 0 in line and −1 inside.
func (f footprint) sides(p polygon.Point) [3]int {
	return [3]int{turn(f[0], f[1], p), turn(f[1], f[2], p), turn(f[2], f[0], p)}
}

func within(sides [3]int) bool { return max(sides[0], sides[1], sides[2]) <= 0 }

// search visits the triangles in each box that passes the test, as do all the boxes around it.
func (g *Ground) search(test func(polygon.Rect) bool, visit func(t uint32)) {
	if len(g.triangles) > 0 {
		g.descend(len(g.levels)-1, 0, test, visit)
	}
}

func (g *Ground) descend(level, i int, test func(polygon.Rect) bool, visit func(t uint32)) {
	if !test(g.levels[level][i]) {
		return
	}
	if level == 0 {
		for _, t := range g.triangles[i*branching : min((i+1)*branching, len(g.triangles))] {
			visit(t)
		}
		return
	}
	for j := i * branching; j < min((i+1)*branching, len(g.levels[level-1])); j++ {
		g.descend(level-1, j, test, visit)
	}
}

func touching(a, b polygon.Rect) bool {
	return a.Min.X <= b.Max.X && b.Min.X <= a.Max.X && a.Min.Y <= b.Max.Y && b.Min.Y <= a.Max.Y
}

// HeightAt returns the height of the highest triangle over a point, or NaN if there is none.
func (g *Ground) HeightAt(x, y float64) float64 {
	p, height := polygon.Point{X: x, Y: y}, math.NaN()
	g.search(func(box polygon.Rect) bool { return touching(box, polygon.Rect{Min: p, Max: p}) }, func(t uint32) {
		if f := g.plan(t); within(f.sides(p)) {
			if h := blend(g.mesh.Corners(int(t)), f.weights(p))[1]; !(h <= height) {
				height = h
			}
		}
	})
	return height
}

// weights returns the share that each corner has in p, a point of f.
func (f footprint) weights(p polygon.Point) Vec3 {
	a, b, c := f[0].Sub(p), f[1].Sub(p), f[2].Sub(p)
	w := Vec3{max(0, c.Cross(b)), max(0, a.Cross(c)), max(0, b.Cross(a))}
	sum := w[0] + w[1] + w[2]
	if sum == 0 { // a sliver, thinner than rounding
		return Vec3{1, 0, 0}
	}
	return Vec3{w[0] / sum, w[1] / sum, w[2] / sum}
}

// blend returns a weighted mean. Where the corners agree, it agrees exactly.
func blend(corners [3]Vec3, weights Vec3) Vec3 {
	return corners[0].Add(corners[1].Sub(corners[0]).Scale(weights[1])).Add(corners[2].Sub(corners[0]).Scale(weights[2]))
}
