package flora

import (
	"image"
	"math"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// Right under a plant the ground loses the share deepestShade of its light, and none at
// shadeReach times the radius of its crown.
const deepestShade, shadeReach = 0.45, 1.4

// Shade darkens a picture that was baked on a lattice under the plants of nodes from [Grow].
// Without that, they seem to float in a viewer that casts no shadows.
func Shade(picture *image.RGBA, l heightmap.Lattice, plants ...*mesh.Node) {
	detail := float64(picture.Rect.Dx() / l.Cols)
	radii := map[*mesh.Mesh]float64{}
	for _, root := range plants {
		for plant, placement := range root.All() {
			if plant.Mesh == nil {
				continue
			}
			if _, ok := radii[plant.Mesh]; !ok {
				radii[plant.Mesh] = plant.Mesh.Bounds().Size().Plan().Length() / (2 * math.Sqrt2)
			}
			samples := placement.Apply(mesh.Vec3{}).Plan().Sub(l.Origin).Scale(1 / l.Spacing)
			radius := placement.ApplyDirection(mesh.Vec3{radii[plant.Mesh], 0, 0}).Length()
			darken(picture, samples.Add(polygon.Point{X: 0.5, Y: 0.5}).Scale(detail), shadeReach*radius*detail/l.Spacing)
		}
	}
}

// darken draws one round shadow, measured in pixels.
func darken(picture *image.RGBA, centre polygon.Point, radius float64) {
	box := image.Rect(int(centre.X-radius), int(centre.Y-radius), int(centre.X+radius)+1, int(centre.Y+radius)+1).Intersect(picture.Rect)
	for y := box.Min.Y; y < box.Max.Y; y++ {
		for x := box.Min.X; x < box.Max.X; x++ {
			out := polygon.Point{X: float64(x) + 0.5, Y: float64(y) + 0.5}.Sub(centre)
			light := 1 - float64(deepestShade*max(1-out.Dot(out)/(radius*radius), 0))
			channels := picture.Pix[picture.PixOffset(x, y):][:3]
			for i, value := range channels {
				channels[i] = uint8(float64(value) * light)
			}
		}
	}
}
