package main

import (
	"image"
	"math"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// The walker, in metres.
const (
	stride   = 0.2
	climb    = 0.25
	headroom = 1.8
)

// bucket is the side, in strides, of the squares by which a walker keeps triangles.
const bucket = 5

// A walker steps over a scene's own triangles, within an area.
type walker struct {
	corner  polygon.Point
	allowed grid.Grid[bool]
	over    grid.Grid[[]*triangle] // nil where no step is allowed
}

type triangle struct {
	corners [3]mesh.Vec3
	water   bool
}

func (wk *walker) stepAt(p polygon.Point) image.Point {
	return image.Pt(int(math.Floor((p.X-wk.corner.X)/stride)), int(math.Floor((p.Y-wk.corner.Y)/stride)))
}

func newWalker(scene *mesh.Node, within polygon.Set) (wk *walker, err error) {
	wk = &walker{corner: within.Bounds().Min}
	size := wk.stepAt(within.Bounds().Max)
	toSteps := polygon.Translation(wk.corner.Scale(-1)).Then(polygon.Scaling(1/stride, 1/stride))
	wk.allowed, err = polygon.Rasterise(within.Transform(toSteps), size.X, size.Y)
	wk.over = grid.New[[]*triangle](size.X/bucket+1, size.Y/bucket+1)
	for p, allowed := range wk.allowed.All() {
		if allowed {
			wk.over.Set(p.X/bucket, p.Y/bucket, []*triangle{})
		}
	}
	for node, placement := range scene.All() {
		for t := 0; node.Mesh != nil && t < len(node.Mesh.Triangles); t++ {
			tri := &triangle{node.Mesh.Corners(t), node.Name == "water"}
			for k, p := range tri.corners {
				tri.corners[k] = placement.Apply(p)
			}
			if placement.Determinant() < 0 {
				tri.corners[1], tri.corners[2] = tri.corners[2], tri.corners[1]
			}
			wk.add(tri)
		}
	}
	return wk, err
}

func (wk *walker) add(tri *triangle) {
	b := mesh.BoundsOf(tri.corners[:]...)
	box := image.Rectangle{Min: wk.stepAt(b.Min.Plan()).Div(bucket), Max: wk.stepAt(b.Max.Plan()).Div(bucket).Add(image.Pt(1, 1))}
	box = box.Intersect(wk.over.Bounds())
	for y := box.Min.Y; y < box.Max.Y; y++ {
		for x, row := box.Min.X, wk.over.Row(y); x < box.Max.X; x++ {
			if row[x] != nil {
				row[x] = append(row[x], tri)
			}
		}
	}
}

// footing returns the height at a step for one who steps there from a height. There is none
// over a drop, in water, under a low ceiling, or inside a solid.
func (wk *walker) footing(step image.Point, from float64) (foot float64, ok bool) {
	p := wk.corner.Add(polygon.Point{X: float64(step.X) + 0.5, Y: float64(step.Y) + 0.5}.Scale(stride))
	foot, ceiling, inside, water := math.Inf(-1), math.Inf(1), false, math.Inf(-1)
	for _, tri := range wk.over.At(step.X/bucket, step.Y/bucket) {
		a, b, c := tri.corners[0].Plan().Sub(p), tri.corners[1].Plan().Sub(p), tri.corners[2].Plan().Sub(p)
		u, v, w := b.Cross(c), c.Cross(a), a.Cross(b)
		if min(u, v, w) < 0 && max(u, v, w) > 0 || u+v+w == 0 {
			continue
		}
		switch h, up := (u*tri.corners[0][1]+v*tri.corners[1][1]+w*tri.corners[2][1])/(u+v+w), u+v+w < 0; {
		case tri.water:
			water = max(water, h)
		case h <= from+climb:
			foot = max(foot, h)
		case h < ceiling:
			ceiling, inside = h, up
		}
	}
	return foot, foot >= from-climb && foot > water && ceiling >= foot+headroom && !inside
}

// walk returns the height of each step that can be reached from start.
func (wk *walker) walk(start mesh.Vec3) map[image.Point]float64 {
	queue := []image.Point{wk.stepAt(start.Plan())}
	reached := map[image.Point]float64{queue[0]: start[1]}
	for ; len(queue) > 0; queue = queue[1:] {
		for next, allowed := range wk.allowed.Neighbours(queue[0], grid.Four) {
			if _, seen := reached[next]; seen || !allowed {
				continue
			}
			if foot, ok := wk.footing(next, reached[queue[0]]); ok {
				reached[next], queue = foot, append(queue, next)
			}
		}
	}
	return reached
}
