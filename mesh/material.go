package mesh

import (
	"cmp"
	"image/color"
)

// A Material says how a surface looks, in glTF's metallic-roughness model.
// Meshes share a material by pointing to it, and a file holds it once.
type Material struct {
	Name string

	// Colour is in sRGB, and multiplies Texture. An alpha below 255 lets what
	// lies behind show through. The zero value stands for opaque white.
	Colour    color.NRGBA
	Roughness float64     // from 0, polished, to 1, matt
	Metallic  float64     // from 0 to 1
	Emissive  color.NRGBA // light given off, in sRGB; its alpha is unused

	Texture          *Texture // colour and alpha
	NormalTexture    *Texture // tangent-space normals, green up
	RoughnessTexture *Texture // green multiplies Roughness, and blue Metallic
	OcclusionTexture *Texture // red is the share of ambient light that arrives
	EmissiveTexture  *Texture // multiplies Emissive

	// TextureSize is the length, in the units of the mesh's UVs, that one copy of
	// the textures covers: 2 repeats them every two metres. Zero stands for 1.
	TextureSize float64

	Blend       bool    // the alpha of Texture and of the mesh's Colours is transparency too
	AlphaCutoff float64 // if above 0, parts of lower alpha (0 to 1) are cut away and the rest is opaque
	DoubleSided bool    // the backs of triangles are drawn too
}

// Matt returns a plain, rough material whose colour is written as in CSS: 0xRRGGBB.
func Matt(name string, rgb uint32) *Material {
	return &Material{Name: name, Colour: color.NRGBA{uint8(rgb >> 16), uint8(rgb >> 8), uint8(rgb), 255}, Roughness: 1}
}

// resolved returns the material with each stand-in replaced by what it stands for.
func (m *Material) resolved() Material {
	r := Material{Roughness: 1}
	if m != nil {
		r = *m
	}
	r.Colour = cmp.Or(r.Colour, white)
	r.TextureSize = cmp.Or(r.TextureSize, 1)
	return r
}

func (m *Material) textures() [5]*Texture {
	return [...]*Texture{m.Texture, m.NormalTexture, m.RoughnessTexture, m.OcclusionTexture, m.EmissiveTexture}
}

func (m *Material) textured() bool { return m != nil && m.textures() != [5]*Texture{} }
