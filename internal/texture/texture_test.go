package texture

import (
	"image"
	"testing"

	"github.com/worldsmith-go/worldsmith/internal/testkit"
	"github.com/worldsmith-go/worldsmith/mesh"
)

// jump returns the mean difference between two columns, or two rows.
func jump(picture image.Image, a, b int, rows bool) float64 {
	sum := 0.0
	for i := range side {
		p, q := picture.At(a, i), picture.At(b, i)
		if rows {
			p, q = picture.At(i, a), picture.At(i, b)
		}
		_, g, _, _ := p.RGBA()
		_, h, _, _ := q.RGBA()
		sum += float64(max(g, h) - min(g, h))
	}
	return sum / side
}

func TestEdgesMeetAsWellAsAnyTwoLines(t *testing.T) {
	for _, draw := range []func(uint32) *mesh.Material{Stone, Flagstones, Cobbles, Rock, Earth, Planks} {
		material := draw(0xffffff)
		for _, rows := range []bool{false, true} {
			worst := 0.0
			for i := 1; i < side; i++ {
				worst = max(worst, jump(material.Texture.Image, i-1, i, rows))
			}
			if seam := jump(material.Texture.Image, side-1, 0, rows); worst == 0 || seam > 1.1*worst {
				t.Errorf("%s jumps by %.0f at its edge, and by at most %.0f within", material.Name, seam, worst)
			}
		}
	}
}

func TestGoldenPictures(t *testing.T) {
	testkit.Golden(t, "63a6c9b4605a9df2", Stone(0).Texture.Image, Rock(0).Texture.Image, Planks(0).Texture.Image)
}
