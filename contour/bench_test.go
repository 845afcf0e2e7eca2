package contour_test

import (
	"bytes"
	"image"
	"io"
	"testing"

	"github.com/worldsmith-go/worldsmith/contour"
	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/heightmap/biome"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
)

// BenchmarkPictureToLandscape takes a PNG of 512² pixels to rough terrain of 1028² samples,
// with its splat maps and plants.
func BenchmarkPictureToLandscape(b *testing.B) {
	file := pictureFiles(must(must(contour.Extract(b.Context(), hills(512), 6)).Picture(1)))["png"]
	lattice := heightmap.Lattice{Spacing: 1, Cols: 1028, Rows: 1028}
	b.ReportAllocs()
	for b.Loop() {
		ctx, rng := b.Context(), testkit.Rand(1)
		s := must(contour.Trace(ctx, must(contour.ReadPicture(bytes.NewReader(file))), 1027.0/511))
		s = must(contour.Roughen(rng, must(contour.Assign(ctx, s, 10)), 4))
		ground := must(contour.AddDetail(rng, must(contour.Interpolate(ctx, s, lattice)), 3))
		land := must(biome.New(rng, ground, biome.Defaults(ground.Range())))
		must(land.Window(lattice))
		must(land.Plants(ctx, lattice.Bounds()))
	}
}

func BenchmarkLargeSheet(b *testing.B) {
	file := must(io.ReadAll(realFile(b, "topo/contours-large-bilevel.png")))
	b.ReportAllocs()
	for b.Loop() {
		terrainOf(b, must(contour.ReadPicture(bytes.NewReader(file))), 5)
	}
}

func BenchmarkStages(b *testing.B) {
	ctx, ground := b.Context(), hills(1024)
	drawn := must(contour.Extract(ctx, ground, 3))
	var picture image.Image = must(drawn.Picture(1))
	traced := must(contour.Trace(ctx, picture, 1))
	for _, stage := range []struct {
		name string
		run  func()
	}{
		{"Trace", func() { must(contour.Trace(ctx, picture, 1)) }},
		{"Assign", func() { must(contour.Assign(ctx, traced, 3)) }},
		{"Roughen", func() { must(contour.Roughen(testkit.Rand(1), drawn, 4)) }},
		{"Interpolate", func() { must(contour.Interpolate(ctx, drawn, ground.Lattice())) }},
		{"AddDetail", func() { must(contour.AddDetail(testkit.Rand(1), ground, 3)) }},
		{"Extract", func() { must(contour.Extract(ctx, ground, 3)) }},
		{"Picture", func() { must(drawn.Picture(1)) }},
	} {
		b.Run(stage.name, func(b *testing.B) {
			for b.Loop() {
				stage.run()
			}
		})
	}
}
