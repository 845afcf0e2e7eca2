package main

import (
	"image"
	"image/color"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

const (
	portraitWidth = 1280 // pixels
	oversampling  = 2    // samples across each pixel

	// shadowBias is how far a surface is lifted before it is tested for shadow, in pixels of the sun's view.
	shadowBias = 1.5
)

var (
	toEye = mesh.Vec3{0.5, 0.72, 0.85}.Unit()
	toSun = mesh.Vec3{-0.55, 0.8, 0.5}.Unit()

	skyLight, sunLight = mesh.Vec3{0.6, 0.64, 0.74}, mesh.Vec3{0.56, 0.5, 0.36}
	backdrop           = mesh.Vec3{240, 238, 230}
)

// A camera sees a box from afar, and keeps the nearest surface in each of its pixels.
type camera struct {
	toPixels      mesh.Mat4 // the third coordinate rises toward the camera
	width, height int
	scale         float64 // pixels to a metre
	depth         []float32
}

func newCamera(from mesh.Vec3, stage mesh.Bounds, width int) *camera {
	right := mesh.Vec3{0, 1, 0}.Cross(from).Unit()
	turn, _ := mesh.Axes(right, right.Cross(from), from, mesh.Vec3{}).Inverse()
	var corners []mesh.Vec3
	for i := range 8 {
		ends := [2]mesh.Vec3{stage.Min, stage.Max}
		corners = append(corners, turn.Apply(mesh.Vec3{ends[i&1][0], ends[i>>1&1][1], ends[i>>2][2]}))
	}
	seen := mesh.BoundsOf(corners...)
	margin := mesh.Vec3{1, 1, 0}.Scale(seen.Size()[0] / 50)
	seen = mesh.Bounds{Min: seen.Min.Sub(margin), Max: seen.Max.Add(margin)}
	c := &camera{width: width, scale: float64(width) / max(seen.Size()[0], seen.Size()[1], 1)}
	c.height = (int(seen.Size()[1]*c.scale)/oversampling + 1) * oversampling
	c.toPixels = turn.Then(mesh.Translation(seen.Min.Scale(-1))).Then(mesh.Scaling(mesh.Vec3{c.scale, c.scale, c.scale}))
	c.depth = slices.Repeat([]float32{float32(math.Inf(-1))}, c.width*c.height)
	return c
}

// draw calls paint for each pixel in which a triangle faces the camera and is the nearest so far.
func (c *camera) draw(corners [3]mesh.Vec3, paint func(pixel int, at mesh.Vec3)) {
	var flat [3]polygon.Point
	var depths mesh.Vec3
	for i, corner := range corners {
		p := c.toPixels.Apply(corner)
		flat[i], depths[i] = polygon.Point{X: p[0], Y: p[1]}, p[2]
	}
	area := flat[1].Sub(flat[0]).Cross(flat[2].Sub(flat[0]))
	if area >= 0 {
		return
	}
	box := polygon.Ring(flat[:]).Bounds()
	for y := max(int(box.Min.Y), 0); y <= min(int(box.Max.Y), c.height-1); y++ {
		for x := max(int(box.Min.X), 0); x <= min(int(box.Max.X), c.width-1); x++ {
			p := polygon.Point{X: float64(x) + 0.5, Y: float64(y) + 0.5}
			a, b, d := flat[0].Sub(p), flat[1].Sub(p), flat[2].Sub(p)
			shares := mesh.Vec3{b.Cross(d), d.Cross(a), a.Cross(b)}.Scale(1 / area)
			if pixel := y*c.width + x; min(shares[0], shares[1], shares[2]) >= -1e-9 && float32(shares.Dot(depths)) > c.depth[pixel] {
				c.depth[pixel] = float32(shares.Dot(depths))
				paint(pixel, corners[0].Scale(shares[0]).Add(corners[1].Scale(shares[1])).Add(corners[2].Scale(shares[2])))
			}
		}
	}
}

// sees reports whether nothing that the camera has drawn hides a point.
func (c *camera) sees(at mesh.Vec3) bool {
	p := c.toPixels.Apply(at)
	x, y := int(p[0]), int(p[1])
	return x < 0 || y < 0 || x >= c.width || y >= c.height || float32(p[2]) >= c.depth[y*c.width+x]
}

func eachTriangle(scene *mesh.Node, visit func(corners [3]mesh.Vec3, material *mesh.Material)) {
	for node, placement := range scene.All() {
		for t := 0; node.Mesh != nil && t < len(node.Mesh.Triangles); t++ {
			c := node.Mesh.Corners(t)
			if placement.Determinant() < 0 {
				c[1], c[2] = c[2], c[1]
			}
			visit([3]mesh.Vec3{placement.Apply(c[0]), placement.Apply(c[1]), placement.Apply(c[2])}, node.Mesh.Material(t))
		}
	}
}

// portrait draws what lies within a box of a scene, from the south-east and in sunshine.
func portrait(scene *mesh.Node, stage mesh.Bounds, width int) *image.NRGBA {
	sun, eye := newCamera(toSun, stage, width*oversampling), newCamera(toEye, stage, width*oversampling)
	eachTriangle(scene, func(corners [3]mesh.Vec3, _ *mesh.Material) { sun.draw(corners, func(int, mesh.Vec3) {}) })
	samples := slices.Repeat([]color.NRGBA{rounded(backdrop)}, len(eye.depth))
	eachTriangle(scene, func(corners [3]mesh.Vec3, material *mesh.Material) {
		normal := corners[1].Sub(corners[0]).Cross(corners[2].Sub(corners[0])).Unit()
		sky := skyLight.Scale(0.9 + normal.Dot(mesh.Vec3{0, 0.1, 0.04}))
		shaded, lit := under(sky, material.Colour), under(sky.Add(sunLight.Scale(max(normal.Dot(toSun), 0))), material.Colour)
		lift := normal.Scale(shadowBias / sun.scale)
		eye.draw(corners, func(pixel int, at mesh.Vec3) {
			if samples[pixel] = shaded; sun.sees(at.Add(lift)) {
				samples[pixel] = lit
			}
		})
	})
	picture := image.NewNRGBA(image.Rect(0, 0, width, eye.height/oversampling))
	for i := range width * picture.Rect.Dy() {
		var sum mesh.Vec3
		x, y := i%width, i/width
		for k := range oversampling * oversampling {
			c := samples[(y*oversampling+k/oversampling)*eye.width+x*oversampling+k%oversampling]
			sum = sum.Add(mesh.Vec3{float64(c.R), float64(c.G), float64(c.B)})
		}
		picture.SetNRGBA(x, y, rounded(sum.Scale(1.0/(oversampling*oversampling))))
	}
	return picture
}

// trimmed cuts most of the empty sky from a portrait.
func trimmed(picture *image.NRGBA) image.Image {
	box, i := picture.Rect, 0
	for i < box.Dx()*(box.Dy()-1) && picture.NRGBAAt(i%box.Dx(), i/box.Dx()) == rounded(backdrop) {
		i++
	}
	box.Min.Y = max(i/box.Dx()-box.Dx()/50, 0)
	return picture.SubImage(box)
}

func under(light mesh.Vec3, c color.NRGBA) color.NRGBA {
	return rounded(mesh.Vec3{light[0] * float64(c.R), light[1] * float64(c.G), light[2] * float64(c.B)})
}

func rounded(c mesh.Vec3) color.NRGBA {
	return color.NRGBA{uint8(min(c[0], 255)), uint8(min(c[1], 255)), uint8(min(c[2], 255)), 255}
}
