package main

import (
	"image"
	"image/color"
	"math"

	"github.com/worldsmith-go/worldsmith/grid"
	"github.com/worldsmith-go/worldsmith/mesh"
)

// A finish is a material made ready to draw. Its colours are linear.
type finish struct {
	colour, glow   mesh.Vec3
	opacity        float64
	twoSided       bool
	levels         []grid.Grid[[3]float32] // the texture, halved again and again
	glowsByTexture bool
	tile           float64
}

// linear undoes a gamma of two, which is near enough to sRGB.
func linear(c color.NRGBA) mesh.Vec3 {
	v := mesh.Vec3{float64(c.R), float64(c.G), float64(c.B)}.Scale(1.0 / 255)
	return times(v, v)
}

func times(a, b mesh.Vec3) mesh.Vec3 { return mesh.Vec3{a[0] * b[0], a[1] * b[1], a[2] * b[2]} }

func newFinish(m *mesh.Material) (*finish, error) {
	f := &finish{colour: mesh.Vec3{1, 1, 1}, opacity: 1, tile: 1}
	if m == nil {
		return f, nil
	}
	f.twoSided, f.glow, f.glowsByTexture = m.DoubleSided, linear(m.Emissive), m.EmissiveTexture != nil
	if m.Colour != (color.NRGBA{}) {
		f.colour, f.opacity = linear(m.Colour), float64(m.Colour.A)/255
	}
	if m.TextureSize != 0 {
		f.tile = m.TextureSize
	}
	if m.Texture == nil {
		return f, nil
	}
	picture, err := m.Texture.Picture()
	if err == nil {
		f.levels = mipmap(picture)
	}
	return f, err
}

func mipmap(picture image.Image) []grid.Grid[[3]float32] {
	box := picture.Bounds()
	level := grid.New[[3]float32](box.Dx(), box.Dy())
	for p := range level.All() {
		r, g, b, _ := picture.At(box.Min.X+p.X, box.Min.Y+p.Y).RGBA()
		c := linear(color.NRGBA{R: uint8(r >> 8), G: uint8(g >> 8), B: uint8(b >> 8)})
		level.Set(p.X, p.Y, [3]float32{float32(c[0]), float32(c[1]), float32(c[2])})
	}
	levels := []grid.Grid[[3]float32]{level}
	for level.Cols > 1 && level.Rows > 1 {
		half := grid.New[[3]float32](level.Cols/2, level.Rows/2)
		for p := range half.All() {
			c := bilinear(level, (float64(p.X)+0.5)/float64(half.Cols), (float64(p.Y)+0.5)/float64(half.Rows))
			half.Set(p.X, p.Y, [3]float32{float32(c[0]), float32(c[1]), float32(c[2])})
		}
		level, levels = half, append(levels, half)
	}
	return levels
}

// bilinear reads a texture that repeats.
func bilinear(g grid.Grid[[3]float32], u, v float64) (c mesh.Vec3) {
	x, y := (u-math.Floor(u)+1)*float64(g.Cols)-0.5, (v-math.Floor(v)+1)*float64(g.Rows)-0.5
	col, row := int(x), int(y)
	x, y = x-float64(col), y-float64(row)
	for k, share := range [4]float64{(1 - x) * (1 - y), x * (1 - y), (1 - x) * y, x * y} {
		texel := g.At((col+k%2)%g.Cols, (row+k/2)%g.Rows)
		c = c.Add(mesh.Vec3{float64(texel[0]), float64(texel[1]), float64(texel[2])}.Scale(share))
	}
	return c
}

// look returns the colour, the glow and the shading normal of a facet at p, where a pixel covers so many metres of it.
func (f facet) look(p, flat mesh.Vec3, pixel float64) (colour, glow, normal mesh.Vec3) {
	m, t := f.part.Mesh, f.part.Triangles[f.triangle]
	a, b, c := f.part.placed[t[0]], f.part.placed[t[1]], f.part.placed[t[2]]
	area := b.Sub(a).Cross(c.Sub(a))
	u, v := p.Sub(a).Cross(c.Sub(a)).Dot(area)/area.Dot(area), b.Sub(a).Cross(p.Sub(a)).Dot(area)/area.Dot(area)
	mix := func(a, b, c mesh.Vec3) mesh.Vec3 { return a.Scale(1 - u - v).Add(b.Scale(u)).Add(c.Scale(v)) }

	colour, glow, normal = f.finish.colour, f.finish.glow, flat
	if m.Normals.Present() {
		n := m.Normals.Corners(m, f.triangle)
		normal = f.part.placement.ApplyDirection(mix(n[0], n[1], n[2]))
	}
	if m.Colours.Present() {
		k := m.Colours.Corners(m, f.triangle)
		colour = times(colour, mix(linear(k[0]), linear(k[1]), linear(k[2])))
	}
	if levels := f.finish.levels; levels != nil && m.UVs.Present() && !math.IsNaN(u+v) {
		var uv [3]mesh.Vec3
		for i, at := range m.UVs.Corners(m, f.triangle) {
			uv[i] = mesh.Vec3{at[0], at[1]}.Scale(1 / f.finish.tile)
		}
		stretch := math.Sqrt(uv[1].Sub(uv[0]).Cross(uv[2].Sub(uv[0])).Length() / area.Length())
		for len(levels) > 1 && pixel*stretch*float64(levels[0].Cols) > 2 {
			levels = levels[1:]
		}
		at := mix(uv[0], uv[1], uv[2])
		texel := bilinear(levels[0], at[0], at[1])
		if colour = times(colour, texel); f.finish.glowsByTexture {
			glow = times(glow, texel)
		}
	}
	return colour, glow, normal.Unit()
}
