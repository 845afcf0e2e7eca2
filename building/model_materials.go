package building

import (
	"image/color"
	"sync"

	"github.com/worldsmith-go/worldsmith/building/internal/solid"
	"github.com/worldsmith-go/worldsmith/internal/texture"
	"github.com/worldsmith-go/worldsmith/mesh"
)

// A swatch is a pattern that is drawn when first needed, and then tinted for every surface that has it.
type swatch struct {
	drawn     func() *mesh.Material
	shade     float64 // the mean of its picture, from 0 to 1
	roughness float64
}

func newSwatch(draw func(rgb uint32) *mesh.Material, shade, roughness float64) swatch {
	return swatch{sync.OnceValue(func() *mesh.Material { return draw(0xffffff) }), shade, roughness}
}

// lay puts a pattern on a plain material, unless the model has no textures, and keeps its mean colour.
func (m *modeller) lay(s swatch, material *mesh.Material) {
	if m.plain {
		return
	}
	material.Texture, material.TextureSize = s.drawn().Texture, s.drawn().TextureSize
	material.Colour, material.Roughness = brightened(color.RGBA(material.Colour), 1/s.shade), s.roughness
}

var (
	swatches = [...]swatch{
		Plaster:   newSwatch(texture.Plaster, 0.96, 1),
		Brick:     newSwatch(texture.Brick, 0.77, 1),
		Planks:    newSwatch(texture.Planks, 0.8, 0.7),
		Tiles:     newSwatch(texture.Tiles, 0.91, 0.5),
		RoofTiles: newSwatch(texture.RoofTiles, 0.77, 0.9),
	}
	masonry       = newSwatch(texture.Stone, 0.72, 1)
	doorColours   = texture.DoorColours()
	drawnOpenings = sync.OnceValue(texture.Openings)
)

// A paint is the finish of something that has no surface code.
type paint struct {
	name string
	rgb  uint32
	glow float64 // see [modeller.lit]
}

var (
	joineryPaint   = paint{"joinery", texture.JoineryColour, roomGlow}
	leafPaint      = paint{"door", 0xb98f62, roomGlow}
	panelPaint     = paint{"door panel", 0xa67c50, roomGlow}
	handrailPaint  = paint{"handrail", 0x6e4a2c, roomGlow}
	thresholdPaint = paint{"threshold", 0x8d7354, floorGlow}
	corePaint      = paint{"wall core", 0x55504b, 0}
	dressingPaint  = paint{"dressing", texture.JoineryColour, 0}
	soffitPaint    = paint{"soffit", texture.JoineryColour, 0}
	stairPaint     = paint{"stair", texture.JoineryColour, roomGlow}
	plinthPaint    = paint{"plinth", 0x9d978c, 0}
	metalPaint     = paint{"brass", 0xd8b96a, roomGlow}
	glassPaint     = paint{"glass", 0x47677d, 0}
	panePaint      = paint{"dark glass", 0x4b626f, 0}
	lampPaint      = paint{"lamp", 0xfff3d6, 1}
	picturePaint   = paint{"openings", 0xffffff, 0}
	unknownPaint   = paint{"unknown surface", 0xcccccc, 0}
)

// A materialKey is either a code with a glow, or a paint.
type materialKey struct {
	code SurfaceCode
	paint
}

// painted returns the model's material for a paint.
func (m *modeller) painted(p paint) *mesh.Material {
	key := materialKey{paint: p}
	if material, ok := m.materials[key]; ok || m.collision {
		return material
	}
	material := mesh.Matt(p.name, p.rgb)
	switch p {
	case glassPaint:
		material.Colour.A, material.Roughness = 80, 0.1
	case metalPaint:
		material.Metallic, material.Roughness = 0.4, 0.4
	case plinthPaint:
		m.lay(masonry, material)
	case thresholdPaint:
		m.lay(swatches[Planks], material)
	case corePaint, soffitPaint, stairPaint:
		m.lay(swatches[Plaster], material)
	case picturePaint:
		*material = *drawnOpenings()
	}
	m.materials[key] = m.lit(material, p.glow)
	return material
}

// finish returns the model's material for a surface in the open air.
func (m *modeller) finish(code SurfaceCode) *mesh.Material { return m.glowing(code, 0) }

// glowing returns the model's material for a surface with a glow.
func (m *modeller) glowing(code SurfaceCode, glow float64) *mesh.Material {
	key := materialKey{code, paint{glow: glow}}
	if material, ok := m.materials[key]; ok || m.collision {
		return material
	}
	s, ok := m.Surface(code)
	if !ok {
		return m.painted(unknownPaint)
	}
	material := &mesh.Material{Name: s.Name, Colour: brightened(s.Colour, 1), Roughness: 1}
	switch {
	case m.plain:
	case len(s.Picture) > 0:
		material.Colour, material.Texture, material.TextureSize = grey(1), &mesh.Texture{Name: s.Name, File: s.Picture}, s.Size
	case s.Pattern != Plain:
		m.lay(swatches[s.Pattern], material)
	}
	m.materials[key] = m.lit(material, glow)
	return material
}

// brightened returns an opaque colour of the same hue, brighter by the gain or by as much as it can be.
func brightened(c color.RGBA, gain float64) color.NRGBA {
	gain = min(gain, 255/float64(max(c.R, c.G, c.B, 1)))
	channel := func(v uint8) uint8 { return uint8(min(float64(float64(v)*gain)+0.5, 255)) }
	return color.NRGBA{R: channel(c.R), G: channel(c.G), B: channel(c.B), A: 255}
}

// mapped gives a part of the structure its UVs. It passes nil on.
func (m *modeller) mapped(part *mesh.Mesh) *mesh.Mesh {
	if part != nil && !m.plain {
		solid.LayUVs(part, m.grain)
	}
	return part
}

// doorColour picks the paint of the front doors. It goes by the plan's finishes, since a model draws no lots.
func (m *modeller) doorColour() int {
	facade, _ := m.Surface(m.Outside.Facade)
	sum := int(facade.Colour.R) + int(facade.Colour.G)/3 + int(m.Outside.Roof.Exact)
	return sum % len(doorColours)
}
