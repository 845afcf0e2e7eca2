package main

import (
	"image"

	"github.com/worldsmith-go/worldsmith/mesh"
)

const (
	nearest = 0.05 // metres from the eye to the first thing drawn
	focus   = 1.1  // the focal length as a share of the picture's height: a view of 49°
)

// A camera maps space to pixels.
type camera struct {
	eye, right, down, ahead mesh.Vec3
	size                    image.Point
	scale                   float64 // pixels to a metre: everywhere if parallel, else at a depth of one
	parallel                bool
}

func orthographic(eye, ahead mesh.Vec3, scale float64, size image.Point) *camera {
	right := ahead.Cross(mesh.Vec3{0, 1, 0}).Unit()
	if right == (mesh.Vec3{}) {
		right[0] = 1
	}
	return &camera{eye, right, ahead.Cross(right), ahead, size, scale, true}
}

func perspective(eye, at mesh.Vec3, size image.Point) *camera {
	c := orthographic(eye, at.Sub(eye).Unit(), focus*float64(size.Y), size)
	c.parallel = false
	return c
}

func (c *camera) depth(p mesh.Vec3) float64 { return p.Sub(c.eye).Dot(c.ahead) }

// project returns p in pixels, and a third number that rises with depth and is linear across the picture.
func (c *camera) project(p mesh.Vec3) mesh.Vec3 {
	p = p.Sub(c.eye)
	scale, z := c.scale, p.Dot(c.ahead)
	if !c.parallel {
		scale, z = scale/z, -1/z
	}
	return mesh.Vec3{p.Dot(c.right)*scale + float64(c.size.X)/2, p.Dot(c.down)*scale + float64(c.size.Y)/2, z}
}

// unproject undoes project at the centre of a pixel, and also gives the pixel's width there.
func (c *camera) unproject(x, y int, z float64) (p mesh.Vec3, width float64) {
	width = 1 / c.scale
	if !c.parallel {
		z = -1 / z
		width *= z
	}
	across, along := float64(2*x+1-c.size.X)/2, float64(2*y+1-c.size.Y)/2
	return c.eye.Add(c.right.Scale(across * width)).Add(c.down.Scale(along * width)).Add(c.ahead.Scale(z)), width
}

// toward returns the direction from p to the camera.
func (c *camera) toward(p mesh.Vec3) mesh.Vec3 {
	if c.parallel {
		return c.ahead.Scale(-1)
	}
	return c.eye.Sub(p).Unit()
}
