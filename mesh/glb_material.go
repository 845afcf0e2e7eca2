package mesh

import (
	"fmt"

	"github.com/worldsmith-go/worldsmith/mesh/internal/gltf"
)

// addMaterial adds a material unless the file has an equal one. Triangles with
// no material get one too, because glTF's own default is bare metal.
func (g *glbWriter) addMaterial(material *Material) (*int, error) {
	key := material.resolved()
	if number, ok := g.materials[key]; ok {
		return number, nil
	}
	m := key
	colour, emissive := toLinear(m.Colour), toLinear(m.Emissive)
	out := gltf.Material{
		Name:        m.Name,
		PBR:         gltf.PBR{Colour: &colour, Metallic: &m.Metallic, Roughness: &m.Roughness},
		Emissive:    [3]float32(emissive[:3]),
		DoubleSided: m.DoubleSided,
	}
	if m.AlphaCutoff > 0 {
		out.AlphaMode, out.AlphaCutoff = "MASK", &m.AlphaCutoff
	} else if m.Blend || m.Colour.A < 255 {
		out.AlphaMode = "BLEND"
	}
	uses := textureUses(&out)
	for i, texture := range m.textures() {
		if texture == nil {
			continue
		}
		var err error
		if *uses[i], err = g.addTexture(texture); err != nil {
			return nil, err
		}
	}
	g.file.Materials = append(g.file.Materials, out)
	g.materials[key] = gltf.Last(g.file.Materials)
	return g.materials[key], nil
}

// textureUses returns the places of a material's textures, in the order of Material.textures.
func textureUses(m *gltf.Material) [5]**gltf.TextureUse {
	return [...]**gltf.TextureUse{&m.PBR.Texture, &m.NormalTexture, &m.PBR.RoughnessTexture, &m.OcclusionTexture, &m.EmissiveTexture}
}

func (g *glbWriter) addTexture(t *Texture) (*gltf.TextureUse, error) {
	if use, ok := g.textures[t]; ok {
		return use, nil
	}
	file, format, err := t.encode()
	if err != nil {
		return nil, err
	}
	if g.images[string(file)] == nil {
		view := g.file.AddView(0, 0)
		_, space := g.file.Extend(*view, len(file), 1)
		copy(space, file)
		g.file.Images = append(g.file.Images, gltf.Image{Name: t.Name, MimeType: format.mime, BufferView: view})
		g.images[string(file)] = gltf.Last(g.file.Images)
	}
	sampler := gltf.Sampler{MagFilter: gltf.Linear, MinFilter: gltf.LinearMipmapLinear}
	if t.Pixelated {
		sampler = gltf.Sampler{MagFilter: gltf.Nearest, MinFilter: gltf.NearestMipmapLinear}
	}
	if t.Clamp {
		sampler.WrapS, sampler.WrapT = gltf.ClampToEdge, gltf.ClampToEdge
	}
	if g.samplers[sampler] == nil {
		g.file.Samplers = append(g.file.Samplers, sampler)
		g.samplers[sampler] = gltf.Last(g.file.Samplers)
	}
	g.file.Textures = append(g.file.Textures, gltf.Texture{Sampler: g.samplers[sampler], Source: g.images[string(file)]})
	g.textures[t] = &gltf.TextureUse{Index: len(g.file.Textures) - 1}
	return g.textures[t], nil
}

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
	switch in.AlphaMode {
	case "BLEND":
		m.Blend = true
	case "MASK":
		m.AlphaCutoff = valueOr(in.AlphaCutoff, 0.5)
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
		if use.UVSet == read.mapping.UVSet {
			if *places[j], err = g.texture(use.Index); err != nil {
				return readMaterial{}, fmt.Errorf("texture %d: %w", use.Index, err)
			}
		}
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

// uvMap returns the function that applies the material's texture transform to a UV.
func (r readMaterial) uvMap() func([]float64) Vec2 {
	t := valueOr(r.mapping.Extensions.Transform, gltf.TextureTransform{})
	scale := valueOr(t.Scale, [2]float64{1, 1})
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
