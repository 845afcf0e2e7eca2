package main

import (
	"context"
	"image"
	"image/color"

	"github.com/worldsmith-go/worldsmith/examples/internal/flora"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/heightmap/biome"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

const (
	terrainCells = 128 // along a side of a mesh or a list of heights

	// margin is how many samples beyond a chunk are computed. With them its slopes, normals
	// and colours are those that its neighbours see.
	margin = 3
)

func (w *world) terrain(ctx context.Context, a address) ([]byte, error) {
	cells := terrainCells
	if a.format == "png" {
		cells = chunkPixels
	}
	ground, err := w.relief.window(a, cells, margin)
	if err != nil {
		return nil, err
	}
	// On a map, the landscape need not ask the noise again for each slope.
	land, err := w.land.On(ground)
	if err != nil {
		return nil, err
	}
	switch a.format {
	case "glb":
		return terrainGLB(ctx, a, ground, land)
	case "png":
		return terrainPNG(ctx, a, ground, land)
	}
	return terrainJSON(a, ground, land)
}

func terrainJSON(a address, ground *heightmap.Map, land *biome.Landscape) ([]byte, error) {
	inner, err := ground.Crop(ground.Grid.Bounds().Inset(margin))
	if err != nil {
		return nil, err
	}
	cover, err := land.Window(inner.Lattice())
	if err != nil {
		return nil, err
	}
	biomes := make([]int, len(cover.Biomes.Cells)) // bytes would be written as base64
	for i, b := range cover.Biomes.Cells {
		biomes[i] = int(b)
	}
	return encodeJSON(struct {
		header
		Spacing float64   `json:"spacing"`
		Cols    int       `json:"cols"`
		Rows    int       `json:"rows"`
		Heights []float32 `json:"heights"`
		Biomes  []int     `json:"biomes"`
	}{a.header(), inner.Spacing, inner.Cols, inner.Rows, inner.Cells, biomes})
}

func terrainGLB(ctx context.Context, a address, ground *heightmap.Map, land *biome.Landscape) ([]byte, error) {
	const errorSpacings, skirtSpacings = 0.05, 4
	local := &heightmap.Map{Grid: ground.Grid, Origin: ground.Origin.Sub(a.area().Min), Spacing: ground.Spacing}
	surface, err := mesh.Terrain(local, mesh.WithMargin(margin), mesh.WithMaxError(errorSpacings*ground.Spacing), mesh.WithSkirt(skirtSpacings*ground.Spacing))
	if err != nil {
		return nil, err
	}
	material, err := flora.Ground(ctx, land, ground.Lattice(), 2*ground.Cols)
	if err != nil {
		return nil, err
	}
	surface.SetMaterial(material)
	nodes := []*mesh.Node{{Name: "ground", Mesh: surface}}
	if lowest, _ := ground.Range(); lowest < seaLevel {
		sea, err := square(a, seaLevel)
		if err != nil {
			return nil, err
		}
		sea.SetMaterial(&mesh.Material{Name: "water", Colour: color.NRGBA{R: 40, G: 110, B: 160, A: 190}, Roughness: 0.2})
		nodes = append(nodes, &mesh.Node{Name: "water", Mesh: sea})
	}
	return encodeGLB(a, nodes...)
}

// square returns a level sheet over a chunk, measured from its corner.
func square(a address, height float64) (*mesh.Mesh, error) {
	return mesh.Sheet(polygon.Rect{Max: polygon.Point{X: a.size(), Y: a.size()}}.Set(), height)
}

// terrainPNG draws the ground in its own colours, lit from the north-west and under its sea.
func terrainPNG(ctx context.Context, a address, ground *heightmap.Map, land *biome.Landscape) ([]byte, error) {
	const levelLight, exaggeration = 160, 1.3
	// Pixels lie between the samples. Shading needs one more all round.
	pixels := heightmap.Lattice{Origin: a.area().Min.Add(polygon.Point{X: 0.5, Y: 0.5}.Scale(ground.Spacing)), Spacing: ground.Spacing, Cols: chunkPixels, Rows: chunkPixels}
	heights, err := heightmap.Sample(ground, heightmap.Lattice{Origin: pixels.Point(-1, -1), Spacing: pixels.Spacing, Cols: chunkPixels + 2, Rows: chunkPixels + 2})
	if err != nil {
		return nil, err
	}
	shade, err := heights.Hillshade(heightmap.WithExaggeration(exaggeration), heightmap.WithTint(func(float64) color.RGBA { return color.RGBA{R: levelLight, A: 255} }))
	if err != nil {
		return nil, err
	}
	baked, err := land.Bake(ctx, pixels, 1)
	if err != nil {
		return nil, err
	}
	for p, h := range heights.All() {
		if at := p.Sub(image.Pt(1, 1)); at.In(baked.Colour.Rect) {
			light := float64(shade.RGBAAt(p.X, p.Y).R) / levelLight
			tint(baked.Colour.Pix[baked.Colour.PixOffset(at.X, at.Y):], light, seaLevel-float64(h))
		}
	}
	return encodePNG(baked.Colour)
}

// tint lights a pixel of ground, and hides it under so many metres of water.
func tint(pixel []uint8, light, depth float64) {
	const clearness, darkness = 2.5, 25 // the depths that hide half of the bed, and take half of the water's light
	shallow, deep := [3]float64{74, 160, 184}, [3]float64{22, 62, 116}
	mix := func(a, b, share float64) float64 { return a + float64((b-a)*share) }
	for i := range 3 {
		value := min(float64(float64(pixel[i])*light), 255)
		if depth > 0 {
			value = mix(value, mix(shallow[i], deep[i], depth/(depth+darkness)), mix(0.45, 1, depth/(depth+clearness)))
		}
		pixel[i] = uint8(value)
	}
}
