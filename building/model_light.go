package building

import (
	"image/color"

	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// Glows: the share of its own sRGB colour that an indoor surface gives off, in place of the light that
// would reach it from the others. A viewer's sky lights a floor best and a ceiling least.
const (
	floorGlow   = 0.42
	roomGlow    = 0.58
	ceilingGlow = 0.7
)

// lit gives a material a glow, warm as lamplight, and returns it.
func (m *modeller) lit(material *mesh.Material, glow float64) *mesh.Material {
	if glow > 0 && !m.unlit {
		c := material.Colour
		material.Emissive = color.NRGBA{R: uint8(float64(c.R) * glow), G: uint8(float64(c.G) * glow * 0.975), B: uint8(float64(c.B) * glow * 0.93), A: 255}
		material.EmissiveTexture = material.Texture
	}
	return material
}

// ownAxis is the axis to shade a part by, in its own frame.
var ownAxis = polygon.Point{X: 1}

// shaded darkens the indoor faces of a mesh: upright ones the more they face along an axis, so that
// corners show, and toward the floor if a height is given. It passes nil on.
func (m *modeller) shaded(part *mesh.Mesh, axis polygon.Point, height float64) *mesh.Mesh {
	const (
		sideways, lowest = 0.28, 0.16 // the most that each takes away, in sRGB
		levels           = 128
		askew            = 0.3 // turns the axis, so that the two sides of a fold differ
	)
	if part == nil || m.unlit {
		return part
	}
	axis = axis.Add(axis.Perp().Scale(askew)).Unit()
	colours := mesh.Attribute[color.NRGBA]{Index: make([][3]uint32, len(part.Triangles))}
	var slots [levels + 1]uint32 // 1 + the index of each level in colours.Values
	for t := range part.Triangles {
		indoors, normal := part.Material(t).Emissive.A > 0, part.FaceNormal(t)
		facing := normal.Plan().Dot(axis)
		for k, corner := range part.Corners(t) {
			light := 1.0
			if indoors {
				light -= float64(sideways * facing * facing)
			}
			if indoors && height > 0 {
				light -= float64(lowest * (1 - min(max(corner[1]/height, 0), 1)))
			}
			level := int(light * levels)
			if slots[level] == 0 {
				colours.Values = append(colours.Values, grey(float64(level)/levels))
				slots[level] = uint32(len(colours.Values))
			}
			colours.Index[t][k] = slots[level] - 1
		}
	}
	part.Colours = colours
	return part
}

func grey(light float64) color.NRGBA {
	v := uint8(light * 255)
	return color.NRGBA{R: v, G: v, B: v, A: 255}
}
