package biome_test

import (
	"image"
	"image/color"
	"math"
	"testing"

	"github.com/worldsmith-go/worldsmith/heightmap"
	"github.com/worldsmith-go/worldsmith/heightmap/biome"
	"github.com/worldsmith-go/worldsmith/internal/testkit"
)

func textured(ground heightmap.Surface, textures ...biome.Texture) *biome.Landscape {
	return must(biome.New(testkit.Rand(1), ground, []biome.Biome{{Textures: textures}}))
}

func TestTexturesMingleInPatchesByTheirShares(t *testing.T) {
	textures := []biome.Texture{{Share: 6}, {Share: 1}, {Share: 0}, {Share: 1}, {Share: 2}}
	cover := must(textured(level(0), textures...).Window(window(0, 0, 40, 100, 100)))
	if err := cover.Validate(); err != nil {
		t.Fatal(err)
	}
	for k, texture := range textures {
		mean, most := 0.0, 0.0
		for i := k % 4; i < len(cover.Splats[k/4].Pix); i += 4 {
			weight := float64(cover.Splats[k/4].Pix[i]) / 255
			mean, most = mean+weight/1e4, max(most, weight)
		}
		if math.Abs(mean-texture.Share/10) > 0.06 || (most > 0.3) != (texture.Share > 0) {
			t.Errorf("a share of %g in 10 has a mean weight of %.3f, and at most %.3f", texture.Share, mean, most)
		}
	}
	cover.Splats[1].Pix[0]++
	if cover.Validate() == nil {
		t.Error("weights that sum to 256 are valid")
	}
}

func TestATextureCoversItsHabitat(t *testing.T) {
	bank := heightmap.Func(func(x, _ float64) float64 { return max(x, 0) })
	cover := must(textured(bank, biome.Texture{Share: 1}, biome.Texture{Habitat: biome.Habitat{Slope: biome.Above(0.5, 0.1)}}).Window(window(-1, 0, 10, 3, 1)))
	if flat, steep := cover.Splats[0].NRGBAAt(0, 0), cover.Splats[0].NRGBAAt(2, 0); flat != (color.NRGBA{R: 255}) || steep != (color.NRGBA{G: 255}) {
		t.Errorf("flat ground has the weights %v, and steep ground %v", flat, steep)
	}
}

func TestDefaultsFitTwoSplatMaps(t *testing.T) {
	if cover := must(temperate(peaks).Window(window(0, 0, 1, 1, 1))); len(cover.Layers) != 8 || len(cover.Splats) != 2 {
		t.Errorf("%d layers in %d pictures", len(cover.Layers), len(cover.Splats))
	}
}

func TestBakeTilesAPictureAtItsSize(t *testing.T) {
	stripes, tilted := image.NewGray(image.Rect(5, 5, 13, 6)), image.NewRGBA(image.Rect(0, 0, 1, 1))
	copy(stripes.Pix, []byte{0, 0, 0, 0, 200, 200, 200, 200})
	tilted.SetRGBA(0, 0, color.RGBA{R: 204, G: 128, B: 229, A: 255}) // 0.6, 0, 0.8
	land := textured(level(0), biome.Texture{Picture: stripes, Normals: tilted, TileSize: 8, Share: 1})

	// The pixels' centres lie at −8.5, −7.5, … 7.5 m, and then some.
	baked := must(land.Bake(t.Context(), window(-4, 0, 2, 9, 1), 2))
	for x := range 18 {
		if got, want := baked.Colour.RGBAAt(x, 1).G, uint8((x+7)/4%2*200); got != want {
			t.Errorf("pixel %d is %d, want %d", x, got, want)
		}
	}
	if n := baked.Normals.RGBAAt(3, 0); n.R != 204 || n.G != 128 || n.B < 229 || n.B > 230 {
		t.Errorf("the normal is %v", n)
	}
	for _, grey := range must(land.Bake(t.Context(), window(0, 0, 9.1, 9, 1), 1)).Colour.Pix {
		if grey != 100 && grey != 255 {
			t.Fatalf("stripes finer than a pixel give %d, not their mean", grey)
		}
	}
}

func TestAColourWithNoGrainBakesAsItIs(t *testing.T) {
	want := color.RGBA{R: 10, G: 120, B: 250, A: 255}
	baked := must(textured(peaks, biome.Texture{Colour: want, Share: 1}).Bake(t.Context(), window(0, 0, 20, 20, 20), 1))
	for i := range 400 {
		if got := baked.Colour.RGBAAt(i%20, i/20); got != want || baked.Normals != nil {
			t.Fatalf("pixel %d is %v", i, got)
		}
	}
}
