package mesh

import (
	"fmt"

	"github.com/worldsmith-go/worldsmith/mesh/internal/gltf"
)

// A readMaterial is a material from a file, with the use of its first texture, which decides its UVs.
type readMaterial struct {
	material *Material
	mapping  gltf.TextureUse
}

func (g *glbReader) material(i int) (readMaterial, error) {
	in, err := gltf.Item(g.file.Materials, i, "material")
	if err != nil {
		return readMaterial{}, err
	}
	if g.materials[i].material != nil {
		return g.materials[i], nil
	}
	m := &Material{
		Name:        in.Name,
		Colour:      visible(fromLinear(valueOr(in.PBR.Colour, [4]float32{1, 1, 1, 1}))),
		Roughness:   valueOr(in.PBR.Roughness, 1),
		Metallic:    valueOr(in.PBR.Metallic, 1),
		DoubleSided: in.DoubleSided,
	}
	if e := in.Emissive; e != [3]float32{} {
		m.Emissive = fromLinear([4]float32{e[0], e[1], e[2], 1})
	}
	switch cutoff := valueOr(in.AlphaCutoff, 0.5); {
	case in.AlphaMode == "BLEND":
		m.Blend = true
	case in.AlphaMode == "MASK" && cutoff > 0:
		m.AlphaCutoff = min(cutoff, 1)
	default:
		m.Colour.A = 255
	}
	read := readMaterial{material: m}
	places := [...]**Texture{&m.Texture, &m.NormalTexture, &m.RoughnessTexture, &m.OcclusionTexture, &m.EmissiveTexture}
	for j, place := range textureUses(in) {
		use := *place
		if use == nil {
			continue
		}
		if !m.textured() {
			read.mapping = *use
		}
		if use.Set() != read.mapping.Set() {
			continue
		}
		texture, err := g.texture(use.Index)
		if err != nil {
			return readMaterial{}, fmt.Errorf("texture %d: %w", use.Index, err)
		}
		own, first := scaleOf(*use), scaleOf(read.mapping)
		*places[j] = texture.repeated(Vec2{own[0] / first[0], own[1] / first[1]})
	}
	g.materials[i] = read
	return read, nil
}

func valueOr[T any](given *T, otherwise T) T {
	if given == nil {
		return otherwise
	}
	return *given
}

func scaleOf(use gltf.TextureUse) Vec2 {
	return valueOr(valueOr(use.Extensions.Transform, gltf.TextureTransform{}).Scale, [2]float64{1, 1})
}

// uvMap returns the function that applies the material's texture transform to a UV.
func (r readMaterial) uvMap() func([]float64) Vec2 {
	t := valueOr(r.mapping.Extensions.Transform, gltf.TextureTransform{})
	scale := scaleOf(r.mapping)
	sin, cos := sinCos(t.Rotation)
	transform := Axes(Vec3{cos, -sin}.Scale(scale[0]), Vec3{sin, cos}.Scale(scale[1]), Vec3{}, Vec3{t.Offset[0], t.Offset[1]})
	return func(uv []float64) Vec2 {
		p := transform.Apply(Vec3{uv[0], uv[1]})
		return Vec2(p[:2])
	}
}

func (g *glbReader) texture(i int) (*Texture, error) {
	in, err := gltf.Item(g.file.Textures, i, "texture")
	if err != nil {
		return nil, err
	}
	if g.textures[i] != nil || in.Source == nil {
		return g.textures[i], nil
	}
	image, err := gltf.Item(g.file.Images, *in.Source, "image")
	if err != nil {
		return nil, err
	}
	t := &Texture{Name: image.Name}
	if t.File, err = g.file.Picture(image); err != nil {
		return nil, err
	}
	if _, err := sniffPicture(t.File); err != nil {
		return nil, err
	}
	if in.Sampler != nil {
		sampler, err := gltf.Item(g.file.Samplers, *in.Sampler, "sampler")
		if err != nil {
			return nil, err
		}
		t.Clamp = sampler.WrapS == gltf.ClampToEdge && sampler.WrapT == gltf.ClampToEdge
		t.Pixelated = sampler.MagFilter == gltf.Nearest
	}
	g.textures[i] = t
	return t, nil
}
