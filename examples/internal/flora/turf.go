package flora

import (
	"bytes"
	"image"
	"image/jpeg"
	"math/rand/v2"
	"sync"

	"github.com/worldsmith-go/worldsmith/fractal"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/mesh"
)

// The bumps of the ground repeat every turfSize metres, which has turfPixels.
const turfSize, turfPixels = 8.0, 256

// roughen gives the material of a terrain small bumps, for those who stand on it: there a
// baked picture, of a pixel or two to the metre, is only a blur.
func roughen(material *mesh.Material, l heightmap.Lattice) error {
	files, err := turf()
	repeat := mesh.Vec2{float64(l.Cols) * l.Spacing / turfSize, float64(l.Rows) * l.Spacing / turfSize}
	material.NormalTexture = &mesh.Texture{Name: "bumps", File: files[0], Repeat: repeat}
	material.OcclusionTexture = &mesh.Texture{Name: "crevices", File: files[1], Repeat: repeat}
	return err
}

// turf returns JPEGs of tufts and clods that tile: their normals, and the light between them.
var turf = sync.OnceValues(func() (files [2][]byte, err error) {
	const depth = 0.11 // metres
	// A margin lets the slopes tile as the heights do.
	clods, err := fractal.FBM(rand.New(rand.NewPCG(1, 1)), heightmap.Lattice{Spacing: turfSize / turfPixels, Cols: turfPixels + 2, Rows: turfPixels + 2},
		fractal.WithPeriod(turfSize), fractal.WithWavelength(1), fractal.WithOctaves(5), fractal.WithRoughness(0.8), fractal.WithAmplitude(depth))
	if err != nil {
		return files, err
	}
	normals, err := clods.NormalMap()
	if err != nil {
		return files, err
	}
	light, err := clods.Grey(-depth, depth/8)
	if err != nil {
		return files, err
	}
	tile := image.Rect(0, 0, turfPixels, turfPixels).Add(image.Pt(1, 1))
	for i, picture := range []image.Image{normals.SubImage(tile), light.SubImage(tile)} {
		var file bytes.Buffer
		if err := jpeg.Encode(&file, picture, nil); err != nil {
			return files, err
		}
		files[i] = file.Bytes()
	}
	return files, nil
})
