package main

import (
	"image"
	"image/color"
	"math"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/internal/parallel"
	"github.com/worldsmith-go/worldsmith/mesh"
)

const (
	supersampling = 2    // samples along each side of a pixel
	shadowPixels  = 3000 // along each side of what the sun sees
)

var (
	toSun      = mesh.Vec3{-0.45, 0.72, 0.53}.Unit()
	sunlight   = mesh.Vec3{0.80, 0.74, 0.62}
	skylight   = mesh.Vec3{0.52, 0.57, 0.66}
	bounce     = mesh.Vec3{0.44, 0.41, 0.36}
	background = mesh.Vec3{0.70, 0.78, 0.87}
	section    = mesh.Vec3{0.05, 0.045, 0.04} // the inside of what is cut open
)

// A stage is a scene as the camera and the sun see it.
type stage struct {
	*scene
	view, sun           *camera
	solid, clear, shade grid.Grid[hit]
}

// light draws the scene. Shadows are sharpest within a distance of what is looked at.
func light(sc *scene, view *camera, distance float64) *image.RGBA {
	span := sc.bounds.Size().Length()
	middle, width := sc.bounds.Centre(), span
	if !view.parallel && 5*distance < span {
		middle, width = view.eye.Add(view.ahead.Scale(2*distance)), 5*distance
	}
	sun := orthographic(middle.Add(toSun.Scale(span)), toSun.Scale(-1), shadowPixels/width, image.Pt(shadowPixels, shadowPixels))
	s := stage{sc, view, sun, rasterise(sc, view, false), rasterise(sc, view, true), rasterise(sc, sun, false)}

	picture := image.NewRGBA(image.Rectangle{Max: view.size.Div(supersampling)})
	parallel.For(0, picture.Rect.Dy(), func(y int) {
		for x := range picture.Rect.Dx() {
			sum := s.pixel(x, y)
			encode := func(v float64) uint8 { return uint8(255 * math.Sqrt(min(max(v, 0), 1))) }
			picture.SetRGBA(x, y, color.RGBA{encode(sum[0]), encode(sum[1]), encode(sum[2]), 255})
		}
	})
	return picture
}

// pixel averages a pixel's samples. One that shows what the last did takes its colour.
func (s *stage) pixel(x, y int) (mean mesh.Vec3) {
	const samples = supersampling * supersampling
	var colour mesh.Vec3
	var last [2]int
	for k := range samples {
		col, row := x*supersampling+k%supersampling, y*supersampling+k/supersampling
		if shown := [2]int{s.solid.At(col, row).facet, s.clear.At(col, row).facet}; k == 0 || shown != last {
			colour, last = s.sample(col, row), shown
		}
		mean = mean.Add(colour.Scale(1.0 / samples))
	}
	return mean
}

func (s *stage) sample(x, y int) mesh.Vec3 {
	solid, pane, colour := s.solid.At(x, y), s.clear.At(x, y), background
	if !math.IsInf(solid.z, 1) {
		colour = s.lit(x, y, solid)
	}
	if pane.z < solid.z {
		colour = colour.Lerp(s.lit(x, y, pane), s.facets[pane.facet].finish.opacity)
	}
	return colour
}

func (s *stage) lit(x, y int, h hit) mesh.Vec3 {
	f := s.facets[h.facet]
	p, pixel := s.view.unproject(x, y, h.z)
	c := f.corners()
	flat := c[1].Sub(c[0]).Cross(c[2].Sub(c[0])).Unit()
	facing := flat.Dot(s.view.toward(p))
	colour, glow, normal := f.look(p, flat, supersampling*pixel/math.Sqrt(max(math.Abs(facing), 0.01)))
	if facing < 0 {
		if !f.finish.twoSided {
			return section
		}
		flat, normal = flat.Scale(-1), normal.Scale(-1)
	}
	ambient := bounce.Lerp(skylight, (1+normal[1])/2).Scale(1 + 0.12*normal[0] + 0.06*normal[2])
	direct := sunlight.Scale(max(normal.Dot(toSun), 0) * s.sunshine(p, flat))
	return times(colour, ambient).Add(glow).Scale(s.openness(x, y, p, flat, pixel)).Add(times(colour, direct))
}

// sunshine returns the share of the sun that reaches p.
func (s *stage) sunshine(p, normal mesh.Vec3) (share float64) {
	texel := 1 / s.sun.scale
	at := s.sun.project(p.Add(normal.Scale(2 * texel)))
	x, y := math.Floor(at[0]-0.5), math.Floor(at[1]-0.5)
	u, v := at[0]-0.5-x, at[1]-0.5-y
	for k, weight := range [4]float64{(1 - u) * (1 - v), u * (1 - v), (1 - u) * v, u * v} {
		if col, row := int(x)+k%2, int(y)+k/2; !s.shade.Contains(col, row) || s.shade.At(col, row).z > at[2]-texel {
			share += weight
		}
	}
	return share
}

// openness darkens corners: it falls as the pixels nearby show things that rise over the surface at p.
func (s *stage) openness(x, y int, p, normal mesh.Vec3, pixel float64) float64 {
	const reach = 36 // pixels
	open := 1.0
	for _, step := range [...]image.Point{{5, 2}, {-3, 9}, {-14, -5}, {7, -19}, {-2, -4}, {12, 15}, {-24, 11}, {28, -9}} {
		if col, row := x+step.X, y+step.Y; s.solid.Contains(col, row) && !math.IsInf(s.solid.At(col, row).z, 1) {
			q, _ := s.view.unproject(col, row, s.solid.At(col, row).z)
			if d := q.Distance(p); d < 3*reach*pixel {
				open -= 0.09 * max(q.Sub(p).Dot(normal)/d-0.1, 0)
			}
		}
	}
	return open
}
