// Package flora dresses the examples' landscapes: low-poly plants that share a few meshes,
// and a material for the ground.
package flora

import (
	"bytes"
	"context"
	"image/jpeg"
	"math"
	"slices"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/heightmap/biome"
	"github.com/worldsmith-go/worldsmith/mesh"
	"github.com/worldsmith-go/worldsmith/polygon"
)

// sink is how far a plant is set into the ground, in metres at its usual size, so that it
// stands on a slope, and on a mesh that only approximates its ground.
const sink = 0.15

// Grow returns a node with at most about most of the trees, bushes and boulders that the
// default biomes put in area. If there are more it thins them, and enlarges the rest a little
// so that woods still read as woods. It leaves out grass.
//
// If ground is not nil, plants stand on it and not on the landscape's own heights: pass
// the mesh.Ground of a simplified terrain.
func Grow(ctx context.Context, land *biome.Landscape, area polygon.Rect, ground heightmap.Surface, most int, opts ...biome.PlantOption) (*mesh.Node, error) {
	const trial, mostEnlarged = 1.0 / 32, 2.2
	find := func(share float64) ([]biome.Placement, error) {
		return land.Plants(ctx, area, append(slices.Clip(opts), biome.WithKinds("oak", "birch", "pine", "bush", "boulder"), biome.WithThinning(share))...)
	}
	few, err := find(trial)
	if err != nil {
		return nil, err
	}
	share := min(float64(most)*trial/float64(len(few)+1), 1)
	plants, err := find(share)
	if err != nil {
		return nil, err
	}
	for i := range plants {
		plants[i].Scale *= min(1/math.Sqrt(math.Sqrt(share)), mostEnlarged)
		if p := plants[i].At; ground != nil {
			plants[i].Height = ground.HeightAt(p.X, p.Y)
		}
	}
	return Node(plants), nil
}

// Node returns a node named "plants" with a child for each placement. Kinds other than the
// default ones are drawn as bushes, and placements with no height are left out.
func Node(plants []biome.Placement) *mesh.Node {
	root, shapes := &mesh.Node{Name: "plants"}, newShapes()
	for _, p := range plants {
		if math.IsNaN(p.Height) {
			continue
		}
		variants, ok := shapes[p.Kind]
		if !ok {
			variants = shapes["bush"]
		}
		// The low digits of the turn are as good as a second random number.
		variant := variants[int(math.Abs(p.Turn)*1000)%len(variants)]
		foot := mesh.Vec3{p.At.X, p.Height - float64(sink*p.Scale), p.At.Y}
		root.Add(&mesh.Node{
			Mesh:      variant,
			Placement: mesh.Scaling(mesh.Vec3{p.Scale, p.Scale, p.Scale}).Then(mesh.Yaw(p.Turn)).Then(mesh.Translation(foot)),
		})
	}
	return root
}

// Ground returns the material for mesh.Terrain on a lattice: the landscape baked into a JPEG
// with at most about the given pixels along a side, and at least one for each sample.
// The plants of any nodes from [Grow] leave their shade on it.
func Ground(ctx context.Context, land *biome.Landscape, l heightmap.Lattice, pixels int, plants ...*mesh.Node) (*mesh.Material, error) {
	side := max(l.Cols, l.Rows, 1)
	baked, err := land.Bake(ctx, l, max((pixels+side/8)/side, 1))
	if err != nil {
		return nil, err
	}
	Shade(baked.Colour, l, plants...)
	var file bytes.Buffer
	if err := jpeg.Encode(&file, baked.Colour, &jpeg.Options{Quality: 88}); err != nil {
		return nil, err
	}
	material := &mesh.Material{Name: "ground", Roughness: 1, Texture: &mesh.Texture{Name: "ground", File: file.Bytes(), Clamp: true}}
	return material, roughen(material, l)
}
