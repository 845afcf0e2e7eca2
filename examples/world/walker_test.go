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

// A probe holds a scene's triangles by the square metres that they may lie over.
type probe map[image.Point][]*triangle

type triangle struct {
	corners [3]mesh.Vec3
	water   bool
}

func cellOf(p polygon.Point) image.Point {
	return image.Pt(int(math.Floor(p.X)), int(math.Floor(p.Y)))
}

func stepAt(p polygon.Point) image.Point { return cellOf(p.Scale(1 / stride)) }

func newProbe(scene *mesh.Node, area polygon.Rect) probe {
	pr := probe{}
	for node, placement := range scene.All() {
		for t := 0; node.Mesh != nil && t < len(node.Mesh.Triangles); t++ {
			tri := &triangle{node.Mesh.Corners(t), node.Name == "water"}
			for k, p := range tri.corners {
				tri.corners[k] = placement.Apply(p)
			}
			if placement.Determinant() < 0 {
				tri.corners[1], tri.corners[2] = tri.corners[2], tri.corners[1]
			}
			b := mesh.BoundsOf(tri.corners[:]...)
			box := polygon.Rect{Min: b.Min.Plan(), Max: b.Max.Plan()}.Intersect(area)
			for y := cellOf(box.Min).Y; y <= cellOf(box.Max).Y && !box.Empty(); y++ {
				for x := cellOf(box.Min).X; x <= cellOf(box.Max).X; x++ {
					pr[image.Pt(x, y)] = append(pr[image.Pt(x, y)], tri)
				}
			}
		}
	}
	return pr
}

// footing returns the height at p for one who steps there from a height. There is none
// over a drop, in water, under a low ceiling, or inside a solid.
func (pr probe) footing(p polygon.Point, from float64) (foot float64, ok bool) {
	foot, ceiling, inside, water := math.Inf(-1), math.Inf(1), false, math.Inf(-1)
	for _, tri := range pr[cellOf(p)] {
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

// walk returns the height of each step within an area that can be reached from start.
func (pr probe) walk(start mesh.Vec3, within polygon.Set) (map[image.Point]float64, error) {
	corner, far := stepAt(within.Bounds().Min), stepAt(within.Bounds().Max)
	toSteps := polygon.Scaling(1/stride, 1/stride).Then(polygon.Translation(polygon.Point{X: float64(-corner.X), Y: float64(-corner.Y)}))
	allowed, err := polygon.Rasterise(within.Transform(toSteps), far.X-corner.X+1, far.Y-corner.Y+1)
	queue := []image.Point{stepAt(start.Plan())}
	reached := map[image.Point]float64{queue[0]: start[1]}
	for ; len(queue) > 0; queue = queue[1:] {
		for next := range grid.Four.Around(queue[0]) {
			p := polygon.Point{X: float64(next.X) + 0.5, Y: float64(next.Y) + 0.5}.Scale(stride)
			at := next.Sub(corner)
			if _, seen := reached[next]; seen || !allowed.Contains(at.X, at.Y) || !allowed.At(at.X, at.Y) {
				continue
			}
			if foot, ok := pr.footing(p, reached[queue[0]]); ok {
				reached[next], queue = foot, append(queue, next)
			}
		}
	}
	return reached, err
}
