package mesh

import "github.com/worldsmith-go/worldsmith/mesh/internal/gltf"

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
	if t.Repeat != (Vec2{}) {
		g.textures[t].Extensions.Transform = &gltf.TextureTransform{Scale: (*[2]float64)(&t.Repeat)}
		g.file.ExtensionsUsed = []string{gltf.TextureTransformExtension}
	}
	return g.textures[t], nil
}
