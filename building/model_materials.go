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

var (
	swatches = [...]swatch{
		Plaster:   newSwatch(texture.Plaster, 0.96, 1),
		Brick:     newSwatch(texture.Brick, 0.77, 1),
		Planks:    newSwatch(texture.Planks, 0.8, 0.7),
		Tiles:     newSwatch(texture.Tiles, 0.91, 0.5),
		RoofTiles: newSwatch(texture.RoofTiles, 0.77, 0.9),
	}
	drawnOpenings = sync.OnceValue(texture.Openings)
)

// A paint is the finish of something that has no surface code.
type paint struct {
	name string
	rgb  uint32
}

var (
	joineryPaint   = paint{"joinery", texture.JoineryColour}
	leafPaint      = paint{"door", 0xe9e4d8}
	panelPaint     = paint{"door panel", 0xdad3c3}
	handrailPaint  = paint{"handrail", 0x6e4a2c}
	thresholdPaint = paint{"threshold", 0x8d7354}
	corePaint      = paint{"wall core", 0x55504b}
	plinthPaint    = paint{"plinth", 0x8f8a82}
	metalPaint     = paint{"brass", 0xb89b5a}
	glassPaint     = paint{"glass", 0x8fb4c8}
	panePaint      = paint{"dark glass", 0x4b626f}
	lampPaint      = paint{"lamp", 0xfff3d6}
	picturePaint   = paint{"openings", 0xffffff}
	unknownPaint   = paint{"unknown surface", 0xcccccc}
)

// A materialKey is either a code or a paint.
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
		material.Colour.A, material.Roughness = 90, 0.1
	case metalPaint:
		material.Metallic, material.Roughness = 0.4, 0.4
	case lampPaint:
		material.Emissive = material.Colour
	case picturePaint:
		*material = *drawnOpenings()
	}
	m.materials[key] = material
	return material
}

// finish returns the model's material for a surface.
func (m *modeller) finish(code SurfaceCode) *mesh.Material {
	key := materialKey{code: code}
	if material, ok := m.materials[key]; ok || m.collision {
		return material
	}
	s, ok := m.Surface(code)
	if !ok {
		return m.painted(unknownPaint)
	}
	material := &mesh.Material{Name: s.Name, Colour: brightened(s.Colour, 1), Roughness: 1}
	switch swatch := swatches[s.Pattern]; {
	case m.plain:
	case len(s.Picture) > 0:
		material.Colour, material.Texture, material.TextureSize = color.NRGBA{}, &mesh.Texture{Name: s.Name, File: s.Picture}, s.Size
	case s.Pattern != Plain:
		material.Texture, material.TextureSize = swatch.drawn().Texture, swatch.drawn().TextureSize
		material.Colour, material.Roughness = brightened(s.Colour, 1/swatch.shade), swatch.roughness
	}
	m.materials[key] = material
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
	return sum % len(texture.DoorColours())
}
